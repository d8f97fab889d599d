#include "core/bound/counts.hpp"

#include <algorithm>

#include "core/bound/by_bounds.hpp"
#include "core/bound/core.hpp"
#include "core/bound/members.hpp"

namespace tka::detail {
namespace {

/// The limit that the optimum of `dual` breaks, if it breaks one.
std::optional<std::int64_t> broken_limit(const Dual& dual, std::int64_t capacity,
                                         const Tally::Range& range) {
  const double members = dual.members(capacity);
  if (members > static_cast<double>(range.most)) return range.most;
  if (members < static_cast<double>(range.least)) return range.least;
  return {};
}

}  // namespace

std::optional<Instance> narrowed_by_pricing_counts(const Instance& instance, Allowance& allowance,
                                                   Findings& findings) {
  const Rules& rules = *instance.rules;
  const Tally::Range range = rules.tally().widest_counter();
  Automaton uncounted = rules.automaton();
  uncounted.counters = {};
  const Rules plain_rules(uncounted, instance.vertices());
  Instance relaxed = instance.changed([&](Node, Option& option) {
    option.is_member = range.counts(rules.layer_of(option.key));
    option.key = plain_rules.key(rules.state_of(option.key), 0);
    return true;
  });
  relaxed.rules = &plain_rules;

  Trails trails;
  BigVector<std::uint32_t> option_edges;
  const Graph graph = build_graph(relaxed, trails, allowance, &option_edges);
  if (graph.empty()) return {};
  Pricer pricer(graph, instance.capacity, magnitudes_of(instance), allowance);
  Bracket bracket{pricer.extreme(Pricer::Extreme::lightest),
                  pricer.extreme(Pricer::Extreme::heaviest)};
  if (bracket.light.weight > instance.capacity) return {};
  if (bracket.heavy.weight <= instance.capacity) bracket.heavy = bracket.light;

  const Spectator ignore = [](const Derivation&) {};
  const Dual dual = minimise(pricer, {}, std::move(bracket), instance.exact, ignore);
  const std::optional<std::int64_t> limit = broken_limit(dual, instance.capacity, range);
  const Prices prices =
      limit ? price_member_limit(pricer, dual, *limit, instance.exact) : dual.prices;
  pricer.settle_at(prices);
  findings.bound = std::min(findings.bound, roof_for(pricer.bound()));
  const bool ties = has_many_ties(pricer, prices, dual);
  const Prices for_cores =
      ties ? tilted_prices(pricer, dual, limit, instance.exact, ignore) : prices;

  for (double count = 100; count < std::max(graph.size() / 8, 200.0); count *= 4) {
    const Core core = least_decided(pricer, for_cores, count);
    if (!ties && findings.answer && !reaches(core.floor, findings.answer->profit)) break;
    const Instance part = with_options(instance, option_edges, core.keep);
    BoundSolver solver(part, 0, allowance);
    solver.solve();
    improve(findings, {solver.findings().answer, most, {}});
    if (findings.answer && findings.answer->profit >= findings.bound) return {};
  }
  const std::int64_t aim = findings.answer ? findings.answer->profit + 1 : least;
  return with_options(instance, option_edges, edges_that_reach(pricer, {&prices, 1}, aim));
}

}  // namespace tka::detail
