#pragma once

#include <span>

#include "core/graph/exchanges.hpp"

namespace tka::detail {

/// What a local search minimises. The rows are as in Exchanges: the resources, and then the profit.
///
/// The cost of a derivation is its reduced cost, plus some of the price of the room that it leaves
/// unused, plus a *weight* for each unit by which it breaks a limit. Weights rise where the search
/// is stuck, as in Feasibility Jump (Luteberget and Sartor, 2023), and otherwise decay.
class WeightedRows {
 public:
  using Terms = std::span<const Exchanges::Term>;

  /// At the graph's prices. `exchanges` tell the usual amounts. `usual_cost` is a low reduced cost.
  WeightedRows(const Graph& graph, const Exchanges& exchanges, double usual_cost);

  std::size_t size() const { return rows_.size(); }
  std::uint32_t profit_row() const { return static_cast<std::uint32_t>(rows_.size()) - 1; }
  /// Of the profit's row, it is the profit.
  double excess_of(std::size_t row) const { return rows_[row].excess; }
  /// The mean size of an exchange's term.
  double unit_of(std::size_t row) const { return rows_[row].unit; }
  /// It replaces the contents of `broken`.
  void list_broken(Vector<std::uint32_t>& broken) const;

  void set_totals(std::span<const double> totals);
  void add(Terms terms, double times);
  double reduced_cost_of(Terms terms) const;
  /// What `add` would add to the cost.
  double cost_of(Terms terms, double times) const;

  void raise_weight(std::size_t row);
  void scale_weights(double factor);

 private:
  struct Row {
    double limit = 0;
    double price = 0;
    bool has_upper_limit = false;
    bool has_lower_limit = false;
    double unit = 0;
    double least_weight = 0;
    double weight = 0;
    double excess = 0;

    bool breaks_at(double own_excess) const {
      return (own_excess > 0 && has_upper_limit) || (own_excess < 0 && has_lower_limit);
    }
    double cost_at(double own_excess) const;
  };

  void find_units(const Graph& graph, const Exchanges& exchanges);

  Vector<Row> rows_;
};

}  // namespace tka::detail
