#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/input/evaluator.hpp"
#include "core/presolve/form.hpp"
#include "core/presolve/register_sum.hpp"

namespace tka::detail {

// A model on one input, as exact linear functions of the choices. Solving and exporting start from
// here; the verifier does not.

/// A limit on the whole tree, or on one group.
struct LinearLimit {
  const LimitRule* rule;  ///< none for a counter
  std::optional<std::string_view> group;
  Form left;
  Relation relation;
  Form right;
};

/// A limit on the load of each subtree.
struct SubtreeLimit {
  const LimitRule* rule;
  Form load;
  bool is_strict;
  std::vector<std::optional<Rational>> ratings;  ///< by choice of the vertex at the top
};

/// A limit on a total that has register sums. What those earn is taken off its uses.
struct RegisterLimit : UpperLimit {
  const LimitRule* rule;
};

struct LinearModel {
  Form weight;
  Form profit;
  std::vector<RegisterSum> registers;
  std::vector<RegisterLimit> register_limits;
  std::vector<LinearLimit> limits;
  std::vector<SubtreeLimit> subtree_limits;
};

/// Throws VertexError for a negative weight, load, length or factor, or a division by zero.
LinearModel linearise(Evaluator& evaluator, const Choices& choices);

/// By vertex: the sum over its subtree.
Fractions subtree_loads(const Tree& tree, Fractions own_loads);

/// For a counter that `is_linear`.
LinearLimit count_limit(const Counter& counter, const Choices& choices);

/// One for `<=` or `>=`, and two for `=`.
Vector<UpperLimit> upper_limits_of(LinearLimit limit);

}  // namespace tka::detail
