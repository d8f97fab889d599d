#pragma once

#include <optional>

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

  Form excess;
  Relation relation;  ///< of that to 0
};

/// A limit on the load of each subtree.
struct SubtreeLimit {
  const LimitRule* rule;
  Form load;
  bool is_strict;
  std::vector<std::optional<Rational>> ratings;  ///< by choice of the vertex at the top
};

/// A limit that register sums or penalties pay into, or a soft one: its *room* must be at least 0.
struct Account {
  Form room;  ///< the plain part
  bool is_strict = false;
  const LimitRule* rule = nullptr;  ///< none for a soft limit
};

/// A penalty on some accounts, before its floor has been moved to 0.
struct FlooredPenalty : Penalty {
  std::optional<Rational> floor;  ///< none if it may be as low as the excesses are
};

struct LinearModel {
  Form weight;
  Form profit;
  std::vector<RegisterSum> registers;
  std::vector<Account> accounts;
  std::vector<FlooredPenalty> penalties;
  std::vector<LinearLimit> limits;
  std::vector<SubtreeLimit> subtree_limits;

  /// Those of the profit come first.
  bool profit_has_penalties() const {
    return !penalties.empty() && penalties[0].account == profit_account;
  }
  const Form& plain_part_of(std::int32_t account) const {
    return account == profit_account ? profit : accounts[account].room;
  }
  Form& plain_part_of(std::int32_t account) {
    return account == profit_account ? profit : accounts[account].room;
  }
};

/// Throws VertexError for a negative weight, load, length or factor, or a division by zero, and
/// InputError for a `min`, `max` or `abs` that the data turns the wrong way.
LinearModel linearise(Evaluator& evaluator, const Choices& choices);

/// By vertex: the sum over its subtree.
Fractions subtree_loads(const Tree& tree, Fractions own_loads);

/// For a counter that `is_linear`.
LinearLimit count_limit(const Counter& counter, const Choices& choices);

/// One for `<=` or `>=`, and two for `=`.
Vector<UpperLimit> upper_limits_of(LinearLimit limit);

}  // namespace tka::detail
