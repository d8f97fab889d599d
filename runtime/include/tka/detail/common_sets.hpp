#pragma once

// The chosen sets that all the vertices under a state are in. A state that is not `mixed` is
// forced. The planner asks this of an automaton, and Method::divide of an instance.

#include <algorithm>
#include <span>

#include "tka/detail/program.hpp"

namespace tka::detail::common_sets {

/// Any other value is a mask of sets.
inline constexpr int unreached = -3;
inline constexpr int no_vertices = -2;
inline constexpr int mixed = -1;

inline int join(int a, int b) { return std::min(a, b) < mixed || a == b ? std::max(a, b) : mixed; }

/// Takes `masks`, by state, from those of the first states to those of all.
inline void spread(std::span<const Transition> transitions, std::span<int> masks) {
  for (bool changed = true; changed;) {
    changed = false;
    for (const auto& [left, right, result] : transitions) {
      if (masks[left] == unreached || masks[right] == unreached) continue;
      const int mask = join(masks[result], join(masks[left], masks[right]));
      changed = changed || mask != masks[result];
      masks[result] = mask;
    }
  }
}

}  // namespace tka::detail::common_sets
