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
  RowSolver(const Instance& instance, const Extremes& extremes, const Plan& plan, Index index,
            std::int64_t bound, bool for_each, Context& context);

  bool may_be_sparse() const;
  /// Of a few dense rows.
  double min_bytes() const;
  bool is_possible() const { return context_.memory.fits(min_bytes()); }
  /// A floor under the work of a solve, found at once, in the units of Allowance.
  double min_work() const;
  /// The work of a solve, from a dry run. It errs low for constraints of high diversity.
  double work(const Goal& goal);

  /// Unless an index was asked for, rows are sparse for as long as that is the less work. With
  /// `epsilon`, their frontier may be short by that share. The automatic method is HLRecDP, or
  /// divide where that takes far fewer steps.
  Solution solve(const Goal& goal, Method method, double epsilon = 0);
  EachOptimum each(Each each, Method method);

 private:
  struct Forecast {
    double work;
    double bytes;
  };

  void prepare(bool may_tabulate);
  Method prepare_for(const Goal& goal, Method method);
  void check_memory(const Goal& goal, Method method);
  Forecast forecast(const Goal& goal, Method method, double enough);
  std::optional<Solution> by_sparse_rows(const Goal& goal, Method method, double epsilon);
  Solution by_layout(const Layout& layout, const Goal& goal, Method method, Allowance& allowance);
  Window window_for(const Goal& goal) const;
  std::optional<Solution> attempt(const Layout& layout, const Goal& goal, Method method,
                                  const Window& window, Allowance& allowance);

  const Instance& instance_;
  const Plan& plan_;
  Context& context_;
  Extremes extremes_;
  Index index_;
  bool by_profit_ = false;
  std::optional<Layout> layout_;
  std::optional<Axis> axis_;
  std::optional<Moves> moves_;
  std::optional<LightSubtrees> light_subtrees_;
};

}  // namespace tka::detail
