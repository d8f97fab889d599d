#pragma once

#include <optional>

#include "core/rows/algebra.hpp"
#include "core/rows/axis.hpp"
#include "core/rows/light_subtrees.hpp"

namespace tka::detail {

/// The methods on rows, for one instance and one index.
class RowSolver {
 public:
  /// No answer earns more than `bound`. With `for_each`, only `each` may be asked.
  RowSolver(const Instance& instance, const Plan& plan, Index index, std::int64_t bound,
            bool for_each, Context& context);

  const Extremes& extremes() const { return extremes_; }

  /// Whether a few rows fit in memory at all.
  bool is_possible() const;
  /// A floor under the work of a solve, found at once, in the units of Allowance.
  double min_work() const;
  /// The work of a solve, from a dry run. It errs low for constraints of high diversity.
  double work(const Goal& goal);

  /// Whether the rows are so short, and the calls so few, that a solve takes less than `work`. What
  /// it prepares to find that out is not prepared again.
  bool is_surely_within(double work);

  Solution solve(const Goal& goal, Method method);
  EachOptimum each(Each each);

 private:
  struct Forecast {
    double work;
    double bytes;
  };

  void prepare(bool may_tabulate = true);
  void check_memory(const Goal& goal);
  Forecast forecast(const Goal& goal, double enough);
  Window window_for(const Goal& goal) const;
  std::optional<Solution> attempt(const Goal& goal, Method method, const Window& window);

  const Instance& instance_;
  const Plan& plan_;
  Context& context_;
  Extremes extremes_;
  bool by_profit_ = false;
  bool ready_ = false;
  std::optional<Layout> layout_;
  std::optional<Axis> axis_;
  std::optional<Moves> moves_;
  std::optional<LightSubtrees> light_subtrees_;
};

}  // namespace tka::detail
