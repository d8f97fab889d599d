#include <algorithm>

#include "core/bound/by_bounds.hpp"
#include "core/strategy/strategy.hpp"

namespace tka::detail {
namespace {

std::int64_t floor_divide(std::int64_t value, std::int64_t by) {
  return value / by - (value % by < 0 ? 1 : 0);
}

/// Whether the bounds alone come near enough, with work in proportion to the tree.
bool settles_by_bounds(const Instance& instance, double epsilon, const Strategy& strategy,
                       Findings& findings) {
  const bool may_prune = strategy.method == Method::automatic;
  const double work = 1e7 + 2e4 * static_cast<double>(instance.options.size());
  Allowance allowance(strategy.governor, may_prune ? work : Allowance::unlimited);
  BoundSolver bounds(instance, epsilon, allowance);
  strategy.governor.stats.method = "bound";
  bool settled = may_prune;
  try {
    may_prune ? bounds.solve() : bounds.find_first_answer();
  } catch (const Exhausted&) {
    settled = false;
  } catch (const Interrupted& interrupted) {
    improve(findings, bounds.findings());
    if (interrupted.limit != Limit::memory) throw;
    settled = false;
  }
  improve(findings, bounds.findings());
  return settled || findings.bound == least;
}

}  // namespace

// Counting profits in a unit of epsilon / n of a profit that some answer reaches loses at most
// epsilon of the optimum. Without negative profits, the richest option that any answer takes is
// such a profit, and at least 1 / n of the optimum: so rows by profit have at most about n^2 /
// epsilon cells. With them the guarantee holds but not the time, and an optimum that is not
// positive is found exactly.
void solve_approximately(const Instance& instance, double epsilon, const Strategy& strategy,
                         Findings& findings) {
  if (settles_by_bounds(instance, epsilon, strategy, findings)) return;
  std::int64_t reached = findings.answer ? findings.answer->profit : 0;
  std::optional<Instance> narrowed;
  try {
    Allowance allowance(strategy.governor, Allowance::unlimited);
    narrowed = without_unusable_options(instance, allowance);
  } catch (const Interrupted& interrupted) {
    if (interrupted.limit != Limit::memory) throw;  // else go on, with a finer unit than need be
  }
  const Instance& usable = narrowed ? *narrowed : instance;
  if (narrowed && extremes_of(usable).losses == 0 && !instance.exact) {
    for (const Option& option : usable.options) reached = std::max(reached, option.profit);
  }
  const std::int64_t n = std::max<std::int64_t>(instance.vertices(), 1);
  const std::int64_t unit = std::max<std::int64_t>(
      1, roof_for(epsilon * (1 - 0x1p-40) * static_cast<double>(reached) / static_cast<double>(n)));
  const Instance coarse = usable.changed([&](Node, Option& option) {
    option.profit = floor_divide(option.profit, unit);
    return true;
  });

  Findings rough{.answer = {}, .bound = floor_divide(findings.bound, unit), .frontier = {}};
  const auto take_over = [&] {
    if (!rough.answer) return;
    const std::int64_t lost = (unit - 1) * n;
    const std::int64_t bound =
        rough.bound > (most - lost) / unit ? most : rough.bound * unit + lost;
    improve(findings, {answer_for(instance, std::move(rough.answer->sets)), bound, {}});
  };
  try {
    solve_exactly(coarse, {}, strategy, rough);
  } catch (const Interrupted&) {
    take_over();
    throw;
  }
  take_over();
}

}  // namespace tka::detail
