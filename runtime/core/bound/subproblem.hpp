#pragma once

#include <optional>

#include "core/bound/pricer.hpp"

namespace tka::detail {

/// A graph, with what is known of its answers. It always holds every one of them that beats the
/// best derivation known, so stopping anywhere leaves a true bound.
struct Subproblem {
  static constexpr std::size_t first_beam = 32;
  /// Too few edges to have a core.
  static constexpr double tiny = 120;

  Graph graph;
  /// None of them earns more, unless the best one known does too.
  std::int64_t upper_bound = infinity;
  /// To prune it with: for weight alone, and then perhaps for a limit on members as well.
  Vector<Prices> multipliers{};
  std::size_t beam = first_beam;  ///< the narrowest that has not been tried on it
  bool members_tried = false;
  bool has_ties = false;  ///< many edges tie at the price of weight

  std::optional<std::int64_t> member_limit() const {
    return multipliers.size() > 1 ? std::optional(multipliers[1].member_limit) : std::nullopt;
  }
};

}  // namespace tka::detail
