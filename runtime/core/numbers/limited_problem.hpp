#pragma once

#include <optional>
#include <vector>

#include "core/numbers/exact_profit.hpp"
#include "core/numbers/real_profits.hpp"
#include "core/numbers/resource_row.hpp"

namespace tka::detail {

/// A linear model in the numbers that the search works with, and the way back.
class LimitedProblem {
 public:
  /// No capacity will be above `highest_capacity`. With `exact_weight`, a capacity is also a lower
  /// limit.
  LimitedProblem(const Tree& tree, const Rules& rules, const Choices& choices,
                 const LinearModel& model, const Capacity& highest_capacity, bool exact_weight,
                 Deadline& deadline);

  const limits::Problem& problem() const { return problem_; }
  const RealProfits& profits() const { return profits_; }
  const ResourceRow& weights() const { return rows_[0].uses; }
  /// Whether every answer that the search finds truly fits.
  bool is_exact() const;

  /// Changes just the problem's limits.
  void set_capacity(const std::optional<Ceiling>& capacity, bool exact_weight);
  /// The rows added since there were `count` go.
  void keep_rows(std::size_t count);
  std::size_t rows() const { return rows_.size(); }
  void add_row(Form form, const Ceiling& ceiling);

  /// For an answer that fits only by rounding: a form that is 0 for it, and at most -1 for every
  /// answer that truly fits.
  std::optional<Form> cut_for(std::span<const Sets> sets) const;
  /// `taken` must outlive the result.
  ExactProfit exact_profit(std::span<const ChoiceId> taken) const {
    return {*problem_.tree, *problem_.choices, model_, taken};
  }
  const LinearModel& model() const { return model_; }

  /// Each vertex's choice.
  std::vector<ChoiceId> choices_of(std::span<const Sets> sets) const;

 private:
  struct Row {
    ResourceRow uses;
    std::optional<Ceiling> ceiling;
  };

  struct Load {
    ResourceRow uses;
    const SubtreeLimit* limit;
  };

  void add_limit(const LinearLimit& limit);
  void add_load(const SubtreeLimit& limit);
  void lay_out_uses();
  Form lighter_somewhere(const ResourceRow& row, std::span<const ChoiceId> taken, Vertex top) const;

  const LinearModel& model_;
  Deadline& deadline_;
  limits::Problem problem_;
  RealProfits profits_;
  bool has_lower_weight_row_;  // it is row 1
  std::vector<Row> rows_;
  std::vector<Load> loads_;
};

}  // namespace tka::detail
