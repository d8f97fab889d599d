#pragma once

// Seeded inputs for property tests. A seed gives the same input with every standard library.

#include <cstddef>
#include <random>
#include <string>
#include <vector>

#include "tka/tree.hpp"
#include "verify/check.hpp"

namespace tkac::testing {

using Random = std::mt19937_64;

/// From 0 to `count - 1`.
inline int below(Random& random, std::size_t count) { return static_cast<int>(random() % count); }

/// Deep, bushy or in several trees, with the vertices in any order.
tka::Tree random_forest(Random& random, int vertices);

/// Each set has a density of its own, so that strict constraints are met now and then.
Memberships random_sets(Random& random, std::size_t sets, std::size_t vertices);

struct ConstraintShape {
  int sets = 1;    ///< X, Y and Z, which cost weight, weight2, ... and earn profit, profit2, ...
  int labels = 1;  ///< L, M and N
  int depth = 3;   ///< of the formulas
  bool set_quantifiers = true;
  bool subtrees = false;
};

/// The text of a constraint that draws on the whole language. A few are too large to compile.
std::string random_constraint(Random& random, const ConstraintShape& shape = {});

/// The text of a constraint that is one automaton.
std::string random_rules(Random& random, const ConstraintShape& shape = {});

}  // namespace tkac::testing
