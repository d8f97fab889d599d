#include "core/relax/master.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace tka::detail {
namespace {

constexpr double least_reduced_cost = 1e-13;  // a smaller one is rounding
constexpr double least_pivot = 1e-9;          // of the largest entry of its column

/// With four running sums, since one would wait for each addition.
double dot(const double* a, std::span<const double> b) {
  std::array<double, 4> sums{};
  std::size_t i = 0;
  for (; i + sums.size() <= b.size(); i += sums.size()) {
    for (std::size_t lane = 0; lane < sums.size(); ++lane) sums[lane] += a[i + lane] * b[i + lane];
  }
  for (; i < b.size(); ++i) sums[0] += a[i] * b[i];
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

}  // namespace

Master::Master(std::size_t rows, Allowance& allowance)
    : rows_(rows),
      allowance_(allowance),
      objectives_(2 * rows),
      duals_(rows + 1),
      direction_(rows + 1) {}

void Master::add_column(double objective, std::span<const double> excess) {
  objectives_.push_back(objective);
  entries_.insert(entries_.end(), excess.begin(), excess.end());
  entries_.push_back(1);
}

void Master::add_ray(double objective, std::span<const double> excess) {
  add_column(objective, excess);
  entries_.back() = 0;
  ++rays_;
}

void Master::start_from_last_column() {
  const std::size_t column = objectives_.size() - 1;
  basis_.assign(size(), column);
  values_.assign(size(), 1);
  inverse_.assign(size() * size(), 0);
  inverse_.back() = 1;
  for (std::size_t row = 0; row < rows_; ++row) {
    const double excess = entries_of(column)[row];
    basis_[row] = excess > 0 ? rows_ + row : row;
    inverse_[row * size() + row] = excess > 0 ? -1 : 1;
    values_[row] = inverse_[row * size() + rows_] = std::abs(excess);
  }
  pivots_ = 0;
}

void Master::update_duals() {
  std::ranges::fill(duals_, 0);
  for (std::size_t at = 0; at < size(); ++at) {
    const double objective = objectives_[basis_[at]];
    if (objective == 0) continue;
    for (std::size_t row = 0; row < size(); ++row)
      duals_[row] += objective * inverse_[at * size() + row];
  }
}

std::size_t Master::entering() const {
  std::size_t best = objectives_.size();
  double best_gain = least_reduced_cost;
  for (std::size_t variable = 0; variable < objectives_.size(); ++variable) {
    double gain = objectives_[variable];
    if (variable < 2 * rows_) {
      gain += variable < rows_ ? -duals_[variable] : duals_[variable - rows_];
    } else {
      gain -= dot(duals_.data(), entries_of(variable));
    }
    if (gain > best_gain && std::ranges::find(basis_, variable) == basis_.end()) {
      best = variable;
      best_gain = gain;
    }
  }
  return best;
}

bool Master::pivot_on(std::size_t variable) {
  double largest = 0;
  for (std::size_t at = 0; at < size(); ++at) {
    const double* const row = &inverse_[at * size()];
    direction_[at] = variable < rows_       ? row[variable]
                     : variable < 2 * rows_ ? -row[variable - rows_]
                                            : dot(row, entries_of(variable));
    largest = std::max(largest, std::abs(direction_[at]));
  }
  std::size_t leaving = size();
  for (std::size_t at = 0; at < size(); ++at) {
    if (direction_[at] <= least_pivot * largest) continue;
    // The nudge sends a tie to the larger pivot.
    constexpr double nudge = 1e-14;
    if (leaving == size() ||
        (values_[at] + nudge) * direction_[leaving] < (values_[leaving] + nudge) * direction_[at]) {
      leaving = at;
    }
  }
  if (leaving == size()) return false;

  double* const pivot_row = &inverse_[leaving * size()];
  for (std::size_t row = 0; row < size(); ++row) pivot_row[row] /= direction_[leaving];
  values_[leaving] /= direction_[leaving];
  for (std::size_t at = 0; at < size(); ++at) {
    const double times = direction_[at];
    if (at == leaving || times == 0) continue;
    for (std::size_t row = 0; row < size(); ++row)
      inverse_[at * size() + row] -= times * pivot_row[row];
    values_[at] = std::max(values_[at] - times * values_[leaving], 0.0);
  }
  basis_[leaving] = variable;
  ++pivots_;
  return true;
}

void Master::solve(std::span<const double> low, std::span<const double> high) {
  for (std::size_t row = 0; row < rows_; ++row) {
    objectives_[row] = low[row];
    objectives_[rows_ + row] = -high[row];
  }
  // Errors build up in the inverse, and a fresh start costs a few pivots a row.
  const std::size_t max_pivots = 100 + 30 * rows_;
  if (basis_.empty() || pivots_ > 2 * max_pivots) start_from_last_column();
  update_duals();
  for (std::size_t pivot = 0; pivot < max_pivots; ++pivot) {
    allowance_.spend(static_cast<double>(entries_.size() + 2 * inverse_.size()));
    const std::size_t variable = entering();
    if (variable == objectives_.size() || !pivot_on(variable)) return;
    update_duals();
  }
}

Vector<std::pair<std::size_t, double>> Master::mix() const {
  Vector<std::pair<std::size_t, double>> columns;
  for (std::size_t at = 0; at < size(); ++at) {
    if (basis_[at] >= 2 * rows_ + rays_ && values_[at] > 0)
      columns.emplace_back(basis_[at] - 2 * rows_ - rays_, values_[at]);
  }
  return columns;
}

}  // namespace tka::detail
