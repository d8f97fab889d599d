#pragma once

#include <optional>
#include <vector>

#include "core/presolve/exact_profit.hpp"
#include "core/presolve/linearised.hpp"
#include "core/presolve/real_profits.hpp"
#include "core/presolve/resource_row.hpp"

namespace tka::detail {

/// A linear model in the numbers that the search works with, and the way back.
class LimitedProblem {
 public:
  /// No capacity will be above the request's. With `exact_weight`, a capacity is also a lower
  /// limit.
  LimitedProblem(const Request& request, const Linearised& linear, const Presolved& presolved,
                 bool exact_weight, Context& context);
  LimitedProblem(const LimitedProblem&) = delete;
  LimitedProblem& operator=(const LimitedProblem&) = delete;

  /// Its capacity is no limit: each search sets its own.
  const Instance& instance() const { return instance_; }
  const SideConstraints& side() const { return side_; }
  const RealProfits& profits() const { return profits_; }
  const ResourceRow& weights() const { return rows_[0].uses; }
  /// For the latest capacity.
  std::int64_t weight_limit() const { return weights().limit(rows_[0].ceiling); }

  /// Whether every answer that the search finds truly fits.
  bool is_exact() const;

  /// Changes just the limits.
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
    return {*side_.tree, *side_.choices, model_, taken};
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

  void add_load(const SubtreeLimit& limit);
  void lay_out_uses();
  Form lighter_somewhere(const ResourceRow& row, std::span<const ChoiceId> taken, Vertex top) const;

  const LinearModel& model_;
  Context& context_;
  SideConstraints side_;
  RealProfits profits_;
  bool has_lower_weight_row_;  // it is row 1
  std::vector<Row> rows_;      // the weight, and then the side resources
  std::vector<Load> loads_;
  Instance instance_;
};

}  // namespace tka::detail
