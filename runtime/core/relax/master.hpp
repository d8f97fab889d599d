#pragma once

#include <span>

#include "base/pages.hpp"
#include "core/control/allowance.hpp"

namespace tka::detail {

/// The restricted master problem, which picks the next prices to try: the best convex combination
/// of the known columns. Artificial columns keep each price within a box (boxstep stabilisation).
/// With m rows, a pivot takes O(m^2 + m columns).
///
/// It is the primal simplex method on a dense inverse. Any prices give a true bound, so nothing
/// rests on its accuracy. A search solves thousands of these, each of a few rows and in
/// microseconds; an LP library's set-up for one takes longer than that.
class Master {
 public:
  /// Rows and objectives should be scaled to about 1.
  Master(std::size_t rows, Allowance& allowance);

  /// A variable with no upper bound, which is no part of the combination. These come first.
  void add_ray(double objective, std::span<const double> excess);
  /// At least one comes before the first solve.
  void add_column(double objective, std::span<const double> excess);
  /// Goes on from the last basis.
  void solve(std::span<const double> low, std::span<const double> high);

  double value() const { return duals_.back(); }
  double price(std::size_t row) const { return duals_[row]; }
  /// The columns of the mix, with their weights.
  Vector<std::pair<std::size_t, double>> mix() const;

 private:
  // The variables are each row's slack, each row's excess, the rays, and then the columns.
  std::size_t size() const { return rows_ + 1; }
  std::span<const double> entries_of(std::size_t variable) const {
    return std::span(entries_).subspan((variable - 2 * rows_) * size(), size());
  }
  void start_from_last_column();
  void update_duals();
  /// Past the last variable if there is none.
  std::size_t entering() const;
  bool pivot_on(std::size_t variable);

  std::size_t rows_;
  std::size_t rays_ = 0;
  Allowance& allowance_;
  Vector<double> objectives_;
  Vector<double> entries_;  // by column, with a last entry of 1, or for a ray 0
  Vector<std::size_t> basis_;
  Vector<double> inverse_;  // by position in the basis
  Vector<double> values_;
  Vector<double> duals_;
  Vector<double> direction_;
  std::size_t pivots_ = 0;  // since the inverse was exact
};

}  // namespace tka::detail
