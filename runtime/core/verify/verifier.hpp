#pragma once

#include <optional>
#include <vector>

#include "core/input/evaluator.hpp"
#include "core/verify/acceptor.hpp"
#include "core/verify/findings.hpp"
#include "tka/options.hpp"

namespace tka::detail {

/// The one exit of the solver: a solution checker that reads the caller's own model and tree.
///
/// It checks an answer's sets against the constraint, the capacity, each limit, the target and the
/// totals that the search states, and checks that no answer lies above the bound. Of an answer or a
/// frontier with no sets, it checks the totals. `each` and `least_capacity` have nothing to check
/// them by. It takes a pass over the tree for the constraint and one for each sum, and shares only
/// the evaluation of expressions, in core/input, with the search.
class Verifier {
 public:
  Verifier(Evaluator& evaluator, const Options& options)
      : evaluator_(evaluator), options_(options) {}
  /// The same checks, for another thread.
  Verifier(Evaluator& evaluator, const Verifier& other) : Verifier(evaluator, other.options_) {}

  /// Throws InternalError if a check fails. `storage`, if given, is taken for the result's sets.
  Result<Choice> result_of(const Findings& findings, const Capacity& capacity,
                           std::vector<std::vector<Vertex>>* storage = nullptr);

  /// Of their answer, before it is rounded for printing.
  Rational profit_of(const Findings& findings);
  /// What is lost from the best answer, which earns `most`, by what was found without a member.
  Loss loss_of(const Rational& most, std::size_t set, Vertex member, const Findings& without,
               const Capacity& capacity);
  /// That the last of some plans is no better than a proven earlier one, and far enough from each.
  void check_last_plan(std::span<const Findings> plans, int differ) const;

 private:
  ExactTotals checked_sets(const Findings& findings, Report& report);
  void check_weight(const Rational& weight, const Capacity& capacity) const;
  void check_frontier(const Findings& findings, const Capacity& capacity) const;

  Evaluator& evaluator_;
  const Options& options_;
  std::optional<Acceptor> acceptor_;
  Rational profit_;            // of the latest answer
  double size_of_profit_ = 0;  // of its terms
  bool own_profit_is_rounded_ = false;
};

/// The result of a solve that a limit ended before it could evaluate the model.
Result<Choice> result_with_no_answer(Limit limit, std::string reason);

}  // namespace tka::detail
