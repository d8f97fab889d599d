#pragma once

#include <optional>
#include <vector>

#include "core/presolve/counts.hpp"
#include "core/presolve/linear_model.hpp"

namespace tka::detail {

/// An upper limit on a sum, as it is written.
struct Ceiling {
  Rational value;
  bool is_strict = false;

  bool admits(const Rational& sum) const { return is_strict ? sum < value : sum <= value; }
  /// The greatest count on a scale that it admits.
  Wide on(const Scale& scale) const {
    return is_strict ? scale.limit(value, Rounding::up) - 1 : scale.limit(value, Rounding::down);
  }
};

/// A form with no constant, and its limit.
struct UpperLimit {
  Form uses;
  Ceiling ceiling;
};

/// One for `<=` or `>=`, and two for `=`.
void add_upper_limits(LinearLimit limit, std::vector<UpperLimit>& out);

/// The counts of a form's terms, by term.
std::optional<Counts> count_terms(const Form& form, std::int64_t max_total, Context& context);

/// A linear model whose wording no longer matters. It has the same answers, with the same profits.
struct Presolved {
  LinearModel model;  ///< with no `limits`
  std::vector<UpperLimit> limits{};
  /// If a limit has become the budget: its ceiling, and what the answers truly weigh.
  std::optional<Ceiling> budget{};
  Form true_weight{};

  bool has_side_constraints() const {
    return !limits.empty() || !model.subtree_limits.empty() || !model.products.empty();
  }
};

/// Applies these reductions, each in time linear in the terms:
///
/// - constant_product: a product that no choice changes becomes part of the plain profit.
/// - redundant_limit: a limit goes if no choice within the capacity could break it.
/// - budget_from_limit: if the weight has no limit, the tightest one takes its place. That needs
///   `may_replace_weight`: a question that is not about weights.
///
/// No capacity will be above `highest_capacity`.
Presolved presolve(LinearModel model, const Tree& tree, const Choices& choices,
                   const Capacity& highest_capacity, bool may_replace_weight, Context& context);

}  // namespace tka::detail
