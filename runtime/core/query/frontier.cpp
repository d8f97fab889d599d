#include "core/query/frontier.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/paper/by_lists.hpp"
#include "core/query/curve.hpp"

namespace tka::detail {
namespace {

/// Profits from products that differ by less than this share are one profit.
constexpr Real same_profit = 1e-14L;

/// Below the segments, for one budget.
Frontier<std::int64_t> lower_curve(PaperMethods& paper, const UpperCurve& upper, double epsilon,
                                   const Strategy& strategy) {
  const Instance lower = with_capacity(paper.keyed(), upper.rest);
  const Goal goal{.sets = false, .frontier = true};
  Frontier<std::int64_t> curve;
  const auto by_lists = [&] {
    strategy.context().stats.method = "lists";
    curve = solve_by_lists(lower, goal, false, paper.allowance()).frontier;
  };
  if (!paper.rows().may_be_sparse() && paper.search_finishes(by_lists)) return curve;
  const bool is_bounded = !upper.points.empty() && epsilon == 0;
  return by_rows(lower, goal, strategy,
                 is_bounded ? integer_bound(upper.points.back().profit) : infinity, epsilon)
      .frontier;
}

/// The part of the curve that the problem's integers tell, which is all of it if they are exact.
UpperCurve scaled_curve(const Problem& problem, const Instance& instance, double epsilon,
                        const Strategy& strategy) {
  UpperCurve curve{{}, instance.capacity};
  PaperMethods paper(instance, {.sets = false, .frontier = true}, strategy);
  std::optional<Solution> rest = paper.before_search();
  if (!rest && strategy.context().may_use(Technique::curve_by_segments)) {
    strategy.context().stats.method = problem.has_one_budget() ? "bound" : "limits";
    paper.search_finishes(
        [&] { trace_curve(instance, problem.profits(), epsilon, curve, paper.allowance()); });
  }
  if (curve.rest < 0 || !problem.has_one_budget()) return curve;

  const Frontier<std::int64_t> lower =
      rest ? std::move(rest->frontier) : lower_curve(paper, curve, epsilon, strategy);
  for (std::size_t i = lower.size(); i-- > 0;) {
    const CurvePoint point{lower[i].weight, static_cast<Real>(lower[i].profit)};
    if (!problem.profits().error_is_negligible(point.profit)) return curve;
    curve.points.push_back(point);
    curve.rest = point.weight - 1;
  }
  curve.rest = -1;
  return curve;
}

/// Appends the points within a budget, by falling weight, where the integers cannot tell them.
void add_exact_points(Optimiser& optimiser, Budget budget, Findings& findings,
                      std::vector<ExactTotals>& points) {
  Problem& problem = optimiser.problem();
  while (!problem.has_one_budget()) {
    Findings top;
    optimiser.find_richest(budget, 0, top, same_profit);
    if (!top.answer) return;
    findings.is_proven = findings.is_proven && top.is_proven;
    budget.capacity = Ceiling{points.emplace_back(*top.answer).weight, true};
  }
  const Instance* const instance = problem.instance_within(budget);
  if (instance == nullptr) return;
  const Strategy& strategy = optimiser.strategy();
  strategy.context().stats.method = "lists";
  const WideInstance wide = problem.widened(*instance, budget);
  const Frontier<Wide> lower =
      solve_by_lists(wide, {.sets = false, .frontier = true}, false, strategy.allowance).frontier;
  for (std::size_t i = lower.size(); i-- > 0;) {
    points.push_back(
        {problem.weights().wide_value(lower[i].weight),
         problem.profits().shown(problem.profits().scaled().wide_value(lower[i].profit))});
  }
}

/// Drops the dominated points, and those that earn within `epsilon` of a lighter one that stays.
void thin_out(std::vector<ExactTotals>& points, double epsilon, Real noise) {
  std::size_t kept = 0;
  for (const ExactTotals& point : points) {
    if (kept > 0) {
      const Rational& last = points[kept - 1].profit;
      if (point.profit <= last) continue;
      if (noise > 0 && (point.profit - last).real() <= noise * std::abs(last.real())) continue;
      if (epsilon > 0 && &point != &points.back() &&
          is_within(epsilon, last.real(), point.profit.real()))
        continue;
    }
    points[kept++] = point;
  }
  points.resize(kept);
}

}  // namespace

void find_frontier(Optimiser& optimiser, const std::optional<Ceiling>& capacity, double epsilon,
                   Findings& findings) {
  Problem& problem = optimiser.problem();
  const Profits& profits = problem.profits();
  problem.drop_cuts();
  const Instance* const instance = problem.instance_within({capacity});
  if (instance == nullptr) return;

  // Half of epsilon is for finding the points, and half for thinning them.
  const bool is_faithful =
      profits.are_real() || (profits.are_exact() && profits.scaled().is_linear());
  std::vector<ExactTotals> points;
  if (problem.limits_are_exact() && !problem.has_penalties()) {
    const UpperCurve curve =
        scaled_curve(problem, *instance, is_faithful ? epsilon / 2 : 0, optimiser.strategy());
    points.reserve(curve.points.size());
    for (const auto& [weight, profit] : curve.points)
      points.push_back({problem.weights().value(weight), profits.value(profit)});
    if (curve.rest >= 0)
      add_exact_points(optimiser, {Ceiling{problem.weights().value(curve.rest)}}, findings, points);
  } else {
    add_exact_points(optimiser, {capacity}, findings, points);
  }
  std::ranges::reverse(points);
  thin_out(points, epsilon / 2, profits.are_real() ? same_profit : 0);
  findings.frontier = std::move(points);
}

}  // namespace tka::detail
