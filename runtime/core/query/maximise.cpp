#include "core/query/maximise.hpp"

#include <algorithm>
#include <cmath>

#include "core/graph/option_graph.hpp"
#include "core/search/search_instance.hpp"
#include "core/search/tree_fixing.hpp"

namespace tka::detail {
namespace {

/// Runs a step that the answer does not depend on, as far as some work and the memory allow.
bool try_step(Context& context, double work, auto step) {
  Allowance allowance(context, work);
  return shortcut_finishes(
      allowance, [&] { step(allowance); }, [] { return true; });
}

Real offer(Solution solution, Incumbent& incumbent) {
  if (!solution.answer) return no_profit;
  const auto profit = static_cast<Real>(solution.answer->profit);
  incumbent.offer(std::move(*solution.answer));
  return profit;
}

void maximise_exactly(const Instance& instance, const Strategy& strategy, Prices& prices,
                      Incumbent& incumbent) {
  const Goal goal{.sets = strategy.wants_sets};
  PaperMethods paper(instance, goal, strategy);
  if (std::optional<Solution> best = paper.before_search(integer_bound(incumbent.upper_bound())))
    return incumbent.tighten(offer(std::move(*best), incumbent));

  std::optional<Marks> open;
  if (paper.search_finishes([&] {
        fix_and_search(instance, strategy.plan, prices, incumbent, open, paper.allowance());
      }))
    return;
  if (incumbent.cutoff() == no_profit)
    return incumbent.tighten(offer(paper.rows().solve(goal, Method::automatic), incumbent));

  // A few more passes save rows much more than they cost.
  Instance rest = open ? paper.keyed().only(*open) : paper.keyed();
  if (strategy.context().may_use(Technique::row_fixing)) {
    strategy.context().count(Technique::row_fixing);
    try_step(strategy.context(), paper.allowance().spent(), [&](Allowance& allowance) {
      rest = rest.only(options_that_reach(rest, incumbent.cutoff(), allowance));
    });
  }
  incumbent.tighten_after_pruning(
      offer(by_rows(rest, goal, strategy, integer_bound(incumbent.upper_bound())), incumbent));
}

std::int64_t floor_divide(std::int64_t value, std::int64_t by) {
  return value / by - (value % by < 0 ? 1 : 0);
}

// The FPTAS. Counting profits in a unit of epsilon / n of a profit that some answer reaches loses
// at most epsilon of the optimum. Without negative profits, the richest option that any answer
// takes is such a profit, and at least 1 / n of the optimum: so rows by profit have at most about
// n^2 / epsilon cells. With them the guarantee holds but not the time, and an optimum that is not
// positive is found exactly.
void maximise_in_units(const Instance& instance, const Strategy& strategy, Incumbent& incumbent) {
  Real reached = incumbent.answer() ? incumbent.answer()->profit : 0;
  Instance coarse = instance;
  const bool are_usable = try_step(strategy.context(), Allowance::unlimited, [&](Allowance& own) {
    const Marks usable =
        usable_options(instance.side != nullptr ? with_counts_in_keys(instance) : instance, own);
    coarse = instance.only(usable);
  });
  if (are_usable && extremes_of(coarse).losses == 0 && !instance.exact_weight) {
    for (const Option& option : coarse.options) reached = std::max<Real>(reached, option.profit);
  }
  const auto n = static_cast<Real>(std::max(instance.vertices(), 1));
  const std::int64_t unit = std::max<std::int64_t>(
      1, integer_bound(incumbent.cutoffs().epsilon * (1 - 0x1p-40) * reached / n));
  for (Option& option : coarse.options) option.profit = floor_divide(option.profit, unit);

  const auto take_answer = [&](const RealAnswer& answer) {
    incumbent.offer(answer_for(instance, answer.sets));
  };
  const auto take_bound = [&](Real bound) {
    const Real with_losses = bound * unit + n * (unit - 1);
    if (bound == no_profit || std::abs(with_losses) < 0x1p62L) incumbent.tighten(with_losses);
  };
  Incumbent in_units({}, {take_answer, take_bound});
  if (std::isfinite(incumbent.upper_bound()))
    in_units.tighten(floor_divide(integer_bound(incumbent.upper_bound()), unit));
  Strategy with_sets = strategy;
  with_sets.wants_sets = true;
  Prices prices;
  maximise_exactly(coarse, with_sets, prices, in_units);
}

}  // namespace

void maximise(const Instance& instance, const Strategy& strategy, Prices& prices,
              Incumbent& incumbent) {
  if (incumbent.cutoffs().epsilon == 0 || !has_one_budget(instance))
    return maximise_exactly(instance, strategy, prices, incumbent);

  // The bounds alone mostly come near enough, with work in proportion to the tree.
  const bool may_prune = strategy.method == Method::automatic;
  constexpr double for_cores = 1e7;
  constexpr double for_an_option = 2e4;
  const double work = for_cores + for_an_option * static_cast<double>(instance.options.size());
  try_step(strategy.context(), may_prune ? work : Allowance::unlimited, [&](Allowance& allowance) {
    std::optional<Marks> open;
    may_prune ? fix_and_search(instance, strategy.plan, prices, incumbent, open, allowance)
              : search_instance(instance, {.root_only = true}, prices, incumbent, allowance);
  });
  if (!incumbent.is_settled() || (!may_prune && incumbent.answer()))
    maximise_in_units(instance, strategy, incumbent);
}

}  // namespace tka::detail
