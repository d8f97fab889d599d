#include "core/search/weighted_rows.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {
namespace {

/// Of a limit's price: what its unused room costs. At 1 the cost would be the lost profit, and the
/// search would cling to the limits.
constexpr double share_for_unused_room = 0.3;
/// Of its weight: what that room is worth. So a limit that binds with no price gets one.
constexpr double credit_for_room = 0.1;
/// A usual term weighs at least this share of the usual cost. Where most edges tie, that cost is
/// too high, so it is at most a share of a usual profit.
constexpr double least_weight_of_a_term = 0.2;
constexpr double greatest_usual_cost = 0.03;
/// A broken limit counts as this many usual terms more, so that a slight excess is mended too.
constexpr double cost_of_breaking = 0.1;
constexpr double rise_of_a_weight = 1.1;
constexpr double range_of_a_weight = 1e15;  // for a limit that cannot be kept

}  // namespace

WeightedRows::WeightedRows(const Graph& graph, const Exchanges& exchanges, double usual_cost) {
  for (const Resource& own : graph.resources) {
    rows_.push_back(own.is_tracked ? Row{static_cast<double>(own.limit), own.price, !own.admits(1),
                                         !own.admits(-1)}
                                   : Row{});
  }
  rows_.push_back({.price = -1});
  find_units(graph, exchanges);
  usual_cost = std::min(usual_cost, greatest_usual_cost * rows_.back().unit);
  for (Row& row : rows_) {
    row.least_weight = least_weight_of_a_term * usual_cost / row.unit;
    row.weight = std::max(row.least_weight, std::abs(row.price));
  }
}

// A row that only penalties pay into has their unit.
void WeightedRows::find_units(const Graph& graph, const Exchanges& exchanges) {
  Vector<double> counts(rows_.size());
  for (std::size_t number = 0; number < exchanges.size(); ++number) {
    for (const auto [row, amount] : exchanges.terms_of(number))
      rows_[row].unit += (std::abs(amount) - rows_[row].unit) / ++counts[row];
  }
  for (std::size_t last = graph.penalties.all.size(); last-- > 0;) {
    const auto [first, end, account] = graph.penalties.all[last];
    const bool is_profit = account == profit_account;
    if (double& unit = rows_[is_profit ? profit_row() : account].unit; unit == 0)
      unit = rows_[first].unit * (is_profit ? graph.penalties.cost : 1);
  }
  for (Row& row : rows_) row.unit = row.unit > 0 ? row.unit : 1;
}

inline double WeightedRows::Row::cost_at(double own_excess) const {
  const double size = std::abs(own_excess);
  if (breaks_at(own_excess)) return weight * (size + cost_of_breaking * unit);
  return size * (share_for_unused_room * std::abs(price) - credit_for_room * weight);
}

void WeightedRows::list_broken(Vector<std::uint32_t>& broken) const {
  broken.clear();
  for (std::uint32_t row = 0; row < profit_row(); ++row) {
    if (rows_[row].breaks_at(rows_[row].excess)) broken.push_back(row);
  }
}

void WeightedRows::set_totals(std::span<const double> totals) {
  for (std::size_t row = 0; row < size(); ++row) rows_[row].excess = totals[row] - rows_[row].limit;
}

void WeightedRows::add(Terms terms, double times) {
  for (const auto [row, amount] : terms) rows_[row].excess += times * amount;
}

double WeightedRows::reduced_cost_of(Terms terms) const {
  double cost = 0;
  for (const auto [row, amount] : terms) cost += rows_[row].price * amount;
  return cost;
}

double WeightedRows::cost_of(Terms terms, double times) const {
  double cost = 0;
  for (const auto [number, amount] : terms) {
    const Row& row = rows_[number];
    cost += row.price * times * amount;
    if (row.has_upper_limit || row.has_lower_limit)
      cost += row.cost_at(row.excess + times * amount) - row.cost_at(row.excess);
  }
  return cost;
}

void WeightedRows::raise_weight(std::size_t row) {
  Row& own = rows_[row];
  own.weight = std::min(rise_of_a_weight * own.weight, range_of_a_weight * own.least_weight);
}

void WeightedRows::scale_weights(double factor) {
  for (Row& row : rows_) row.weight = std::max(row.least_weight, factor * row.weight);
}

}  // namespace tka::detail
