#pragma once

#include <utility>
#include <vector>

#include "automaton/stepwise.hpp"

namespace tkac {

/// Which of two automata must accept.
enum class Accept { both, first_only, both_or_neither, exactly_one };

/// Runs two automata side by side. The result is minimal.
Stepwise product(const Stepwise& a, const Stepwise& b, Accept accept, Budget& budget);

/// Each pair of views that one tree has in `a` and in `b`. The second may be `dead`.
std::vector<std::pair<int, int>> views_together(const Stepwise& a, const Stepwise& b,
                                                Budget& budget);

}  // namespace tkac
