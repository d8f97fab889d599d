#include "core/query/paper_methods.hpp"

#include <algorithm>

#include "core/paper/by_lists.hpp"
#include "core/rows/short_rows.hpp"
#include "core/search/tree_fixing.hpp"

namespace tka::detail {

PaperMethods::PaperMethods(const Instance& instance, const Goal& goal, const Strategy& strategy,
                           bool for_each)
    : instance_(instance),
      goal_(goal),
      strategy_(strategy),
      for_each_(for_each),
      allowance_(strategy.allowance, work_always_allowed(), [this] { return extended_work(); }) {}

std::optional<Solution> PaperMethods::before_search(std::int64_t bound) {
  Context& context = strategy_.context();
  if (!has_one_budget(instance_)) return {};
  if (strategy_.method == Method::standard) {
    context.stats.method = "standard";
    Allowance allowance(context, Allowance::unlimited);
    return solve_by_lists(keyed(), goal_, true, allowance);
  }
  if (strategy_.method != Method::automatic) return by_rows(keyed(), goal_, strategy_, bound);

  if (instance_.side != nullptr || strategy_.index == Index::profit ||
      !context.may_use(Technique::short_rows))
    return {};
  const double work = work_for_short_rows(
      instance_.vertices(), goal_.is_plain() && !instance_.exact_weight,
      is_worth_fixing_on_the_tree(instance_.vertices(), strategy_.plan, context));
  return solve_by_short_rows(instance_, strategy_.plan, goal_, work, context);
}

double work_for_short_rows(Vertex vertices, bool is_plain, bool may_fix_on_the_tree) {
  constexpr double to_start = 3e4;
  constexpr double for_a_first_core = 6e5;
  constexpr double a_vertex_fixed_on_the_tree = 100;
  constexpr double a_vertex_in_a_graph = 700;
  constexpr double a_vertex_in_long_rows = 2000;
  const double work =
      to_start + (is_plain ? a_vertex_in_a_graph : a_vertex_in_long_rows) * vertices;
  if (!is_plain || !may_fix_on_the_tree) return work;
  return std::min(work, for_a_first_core + a_vertex_fixed_on_the_tree * vertices);
}

/// Enough for most searches, so that the cost of rows need not be looked into.
double PaperMethods::work_always_allowed() const {
  constexpr double for_cores = 5e6;
  constexpr double for_a_vertex = 300;
  return has_one_budget(instance_) ? for_cores + for_a_vertex * instance_.vertices()
                                   : Allowance::unlimited;
}

// A floor under the work of rows is found at once, and the estimate takes a dry run.
double PaperMethods::extended_work() {
  // A search that gives way has done nothing for rows, but a curve is then partly found.
  const double usual_share = goal_.frontier && !for_each_ ? 1 : 0.2;
  // Lists take far less memory than long rows, so the more those would need, the longer it goes on.
  constexpr double modest_bytes = 128 << 20;
  constexpr double greatest_share = 5;
  const double share_for_the_search =
      std::clamp(usual_share * rows().min_bytes() / modest_bytes, usual_share, greatest_share);
  if (++extensions_ > 2) return 0;
  return work_always_allowed() +
         share_for_the_search * (extensions_ == 1 ? rows().min_work() : rows().work(goal_));
}

const Instance& PaperMethods::keyed() {
  if (instance_.side == nullptr) return instance_;
  return keyed_ ? *keyed_ : keyed_.emplace(with_counts_in_keys(instance_));
}

RowSolver& PaperMethods::rows() {
  return rows_ ? *rows_
               : rows_.emplace(keyed(), extremes_of(keyed()), strategy_.plan, strategy_.index,
                               infinity, for_each_, strategy_.context());
}

Solution by_rows(const Instance& instance, const Goal& goal, const Strategy& strategy,
                 std::int64_t bound, double epsilon) {
  return RowSolver(instance, extremes_of(instance), strategy.plan, strategy.index, bound, false,
                   strategy.context())
      .solve(goal, strategy.method, epsilon);
}

}  // namespace tka::detail
