#pragma once

#include <algorithm>
#include <bit>
#include <span>

#include "base/pages.hpp"
#include "tka/detail/plan.hpp"
#include "tka/detail/pricing.hpp"

namespace tka::detail {

/// What a generated solver's `Steps` spells out for pricing, as loops over the transitions.
class InterpretedSteps {
 public:
  InterpretedSteps(const Automaton& automaton, const Plan& plan)
      : lines(plan.lines),
        up_(automaton, &Transition::result, &Transition::left, &Transition::right),
        to_left_(automaton, &Transition::left, &Transition::result, &Transition::right),
        to_right_(automaton, &Transition::right, &Transition::result, &Transition::left) {}

  template <class Worth>
  void up(const Worth* left, const Worth* right, Worth* both) const {
    up_.run(left, right, both);
  }

  void down(const std::int64_t* outside, const std::int64_t* left, const std::int64_t* right,
            std::int64_t* outside_left, std::int64_t* outside_right) const {
    to_left_.run(outside, right, outside_left);
    to_right_.run(outside, left, outside_right);
  }

  /// The states of the left and the right side from which `result` has its best value.
  std::pair<std::uint32_t, std::uint32_t> best_sides(std::uint32_t result, const std::int64_t* left,
                                                     const std::int64_t* right) const {
    return up_.best_pair(result, left, right);
  }

  std::span<const State> lines;

 private:
  /// The transitions by one of their states, so that each best sum stays in a register.
  class Sums {
   public:
    Sums(const Automaton& automaton, State Transition::*target, State Transition::*a,
         State Transition::*b) {
      for (State state = 0; state < automaton.states; ++state) {
        for (const Transition& step : automaton.transitions) {
          if (step.*target == state) options_.emplace_back(step.*a, step.*b);
        }
        ends_.push_back(static_cast<std::uint32_t>(options_.size()));
      }
    }

    template <class Worth>
    void run(const Worth* a, const Worth* b, Worth* out) const {
      const auto* const options = options_.data();
      std::uint32_t i = 0;
      for (const std::uint32_t end : ends_) {
        Worth sum{no_choice};
        for (; i < end; ++i) sum = best(sum, a[options[i].first] + b[options[i].second]);
        *out++ = sum;
      }
    }

    std::pair<std::uint32_t, std::uint32_t> best_pair(std::uint32_t target, const std::int64_t* a,
                                                      const std::int64_t* b) const {
      std::int64_t greatest = INT64_MIN;
      std::uint32_t winner = 0;
      for (std::uint32_t i = target == 0 ? 0 : ends_[target - 1]; i < ends_[target]; ++i) {
        const std::int64_t sum = a[options_[i].first] + b[options_[i].second];
        winner += (i - winner) * static_cast<std::uint32_t>(sum > greatest);
        greatest = std::max(greatest, sum);
      }
      return options_[winner];
    }

   private:
    Vector<std::pair<std::uint32_t, std::uint32_t>> options_;
    Vector<std::uint32_t> ends_;
  };

  Sums up_;
  Sums to_left_;
  Sums to_right_;
};

/// With room for a fixed number of states, so that a pass copies a slot without a loop.
template <std::size_t width>
struct PaddedSteps {
  static constexpr std::size_t states = width;

  void up(const auto* left, const auto* right, auto* both) const { loops.up(left, right, both); }
  void down(auto... sides) const { loops.down(sides...); }

  const InterpretedSteps& loops;
  std::span<const State> lines = loops.lines;
};

inline std::size_t padded(std::size_t states) {
  return states <= 8 ? std::max<std::size_t>(states + states % 2, 4) : std::bit_ceil(states);
}

/// Calls `pass` with the steps for `padded(states)`.
template <std::size_t width = 4>
void with_padded(const InterpretedSteps& loops, std::size_t states, auto pass) {
  if constexpr (width < max_states_in_passes) {
    if (states > width)
      return with_padded<(width < 8 ? width + 2 : 2 * width)>(loops, states, pass);
  }
  pass(PaddedSteps<width>{loops});
}

}  // namespace tka::detail
