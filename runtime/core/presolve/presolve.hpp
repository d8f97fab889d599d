#pragma once

#include "core/presolve/linear_model.hpp"
#include "core/presolve/questions.hpp"

namespace tka::detail {

/// A linear model whose wording no longer matters. It has the same answers, with the same profits.
struct Presolved {
  LinearModel model;  ///< with no `limits`
  Vector<UpperLimit> limits{};
  /// The automaton's counters that still matter, and the limits for those that are linear.
  Vector<Counter> counters{};
  Vector<UpperLimit> count_limits{};

  bool has_shares = false;  ///< as in SideConstraints

  /// What the model's own limits ask of the weight, whatever the capacity.
  Budget budget{};
  /// Whether a limit has become the budget. The capacity then says nothing more, and the answers
  /// truly weigh `true_weight`.
  bool has_moved_budget = false;
  Form true_weight{};
};

/// Applies these reductions, each in time linear in the terms. A count is a limit like any other,
/// unless one of the paper's methods is asked for.
///
/// - constant_product: a product that no choice changes becomes part of the plain profit.
/// - root_limit: a limit on each subtree becomes one on the whole tree, if the root's rating is the
///   least.
/// - parallel_limit: a limit on a multiple of the weight becomes a ceiling on the budget.
/// - redundant_limit: a limit goes if no choice within the budget could break it.
/// - budget_from_limit: the tightest limit becomes the budget, if it leaves the capacity redundant.
Presolved presolve(LinearModel model, const Request& request, const Choices& choices,
                   const Questions& questions, Context& context);

}  // namespace tka::detail
