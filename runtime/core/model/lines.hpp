#pragma once

#include <array>
#include <span>

#include "core/model/instance.hpp"

namespace tka::detail {

/// The passes on the tree read a table with the same slots, or *lines*, for every vertex: as many
/// for each first state as any vertex could have options with it. This puts each option in one.
class Lines {
 public:
  /// A key has this many bits below its state.
  explicit Lines(std::span<const State> states, int layer_bits = 0) : layer_bits_(layer_bits) {
    for (std::size_t line = states.size(); line-- > 0;) {
      first_[states[line]] = static_cast<std::uint8_t>(line);
      if (line + 1 < states.size()) ++counts_[states[line]];
    }
  }

  /// For a first state. The other lines of that state follow.
  std::size_t first_of(State state) const { return first_[state]; }
  /// The last line, the top's, does not count.
  std::size_t count_of(State state) const { return counts_[state]; }

  /// Calls `visit(line, option)` for each of some options, or letters.
  void assign(const auto& options, auto visit) const {
    std::uint32_t taken = 0;
    for (const auto& option : options) {
      std::size_t line = first_[option.key >> layer_bits_];
      while ((taken >> line & 1U) != 0) ++line;
      taken |= 1U << line;
      visit(line, option);
    }
  }

 private:
  int layer_bits_;
  std::array<std::uint8_t, max_states_in_passes> first_{};
  std::array<std::uint8_t, max_states_in_passes> counts_{};
};

}  // namespace tka::detail
