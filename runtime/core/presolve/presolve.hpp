#pragma once

#include <optional>

#include "core/presolve/linear_model.hpp"

namespace tka::detail {

/// A form with no constant, and its limit.
struct UpperLimit {
  Form uses;
  Ceiling ceiling;
};

/// One for `<=` or `>=`, and two for `=`.
void add_upper_limits(LinearLimit limit, Vector<UpperLimit>& out);

/// A linear model whose wording no longer matters. It has the same answers, with the same profits.
struct Presolved {
  LinearModel model;  ///< with no `limits`
  Vector<UpperLimit> limits{};
  /// If a limit has become the budget: its ceiling, and what the answers truly weigh.
  std::optional<Ceiling> budget{};
  Form true_weight{};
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
