#pragma once

#include <optional>
#include <span>

#include "core/presolve/linearised.hpp"
#include "core/presolve/presolve.hpp"
#include "core/presolve/profits.hpp"
#include "core/presolve/scaled_limits.hpp"

namespace tka::detail {

/// A model on one input, presolved and in integers, and the way back to its own numbers. Every
/// query starts from it, but for those that DirectRows serves.
class Problem {
 public:
  /// Throws InputError for a negative weight, load or factor.
  Problem(Evaluator& evaluator, const Questions& questions, Context& context);
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  const Questions& questions() const { return questions_; }
  const Choices& choices() const { return linear_.choices; }
  const ScaledForm& weights() const { return weights_; }
  const Profits& profits() const { return profits_; }
  /// Whether the paper's algorithms apply. If not, `obstacle` says what is in their way.
  bool has_one_budget() const { return obstacle_ == nullptr; }
  const char* obstacle() const { return obstacle_; }
  /// Whether its instances have side constraints, if only counts.
  bool has_side() const { return limits_.has_value(); }
  /// Whether every answer to its instances truly fits.
  bool limits_are_exact() const {
    return weights_.is_exact() && (!limits_ || limits_->are_exact());
  }
  bool is_exact() const { return limits_are_exact() && profits_.are_exact(); }
  bool has_penalties() const { return !side_.penalty_list.empty(); }
  bool has_registers() const { return !side_.registers.empty(); }
  /// Whether an answer may earn more than the search states, as it need not have served each vertex
  /// from its nearest centre.
  bool may_understate() const { return !profits_.are_plain() && !side_.needs_centre.empty(); }
  /// Whether the objective has a term that belongs to no vertex.
  bool has_constant() const { return has_constant_; }

  /// The caller's capacity within the model's own limits on the weight, or else the limit that has
  /// become the budget.
  Budget budget_for(const Capacity& capacity, bool is_equality) const;
  bool has_moved_budget() const { return presolved_.has_moved_budget; }
  /// Whether an answer then weighs something else in the model, which its sets must tell.
  bool has_true_weights() const { return presolved_.true_weight.size() > 0; }
  Rational true_weight_of(std::span<const Sets> sets) const;

  /// Until the next call, the instances have no answer that puts the vertex in any of these sets.
  void forbid(Vertex vertex, Sets sets) { forbidden_ = {vertex, sets}; }
  /// For a problem that is beyond the paper. From now on, every answer differs from this one in so
  /// many memberships of the `shown` sets.
  void keep_apart_from(std::span<const Sets> sets, Sets shown, int differ);

  /// Null if the budget plainly leaves no answer. It is valid until the next call.
  const Instance* instance_within(const Budget& budget);
  /// For one budget: the options of an instance, with their numbers as they were before rounding.
  WideInstance widened(const Instance& instance, const Budget& budget) const;

  // These test an answer in exact arithmetic. `taken` is each vertex's choice.

  Rational profit_of(std::span<const ChoiceId> taken) const;
  bool fits(std::span<const ChoiceId> taken, const Budget& budget) const;
  /// For a problem that is beyond the paper: excludes an answer that does not fit or, if it does,
  /// one that earns too little. The cuts hold until they are dropped.
  void cut_off(std::span<const ChoiceId> taken, const Budget& budget);
  void drop_cuts();
  /// True only if one set decides, and just the options that are in it weigh or earn anything.
  bool members_show_in_totals() const { return members_show_in_totals_; }
  /// Whether two choices of a vertex have the same weight, profit and numbers in each register.
  bool are_alike(ChoiceId a, ChoiceId b) const;
  /// For a problem that is beyond the paper.
  const ScaledLimits& side_limits() const { return limits_.value(); }

 private:
  Marks drop_heavy_choices();
  Automaton counting_automaton() const;
  const char* find_obstacle(const Questions& questions) const;
  void add_side(const Questions& questions, Context& context);
  void lay_out_options(Sets deciding_sets, Context& context);

  Questions questions_;
  Linearised linear_;    // its model has gone to the next
  Presolved presolved_;  // its weight has gone to `weights_`, and its limits to `limits_`
  std::optional<Ceiling> highest_;
  bool has_constant_;
  Marks is_too_heavy_;
  SideConstraints side_;
  ScaledForm weights_;
  ScaledRegisters registers_;
  AccountUnits units_;
  Profits profits_;
  const char* obstacle_;
  std::optional<Rules> counting_rules_;
  std::optional<ScaledLimits> limits_;
  bool has_lower_weight_limit_ = false;
  Instance whole_;
  std::int64_t heaviest_option_ = 0;
  bool members_show_in_totals_ = false;
  Instance smaller_;
  std::pair<Vertex, Sets> forbidden_{};
};

}  // namespace tka::detail
