#include "core/bound/counts.hpp"

#include <algorithm>

#include "core/bound/by_bounds.hpp"
#include "core/bound/core.hpp"
#include "core/bound/members.hpp"
#include "core/bound/option_graph.hpp"

namespace tka::detail {
namespace {

// Pricing builds the graph at least twice and solves several cores, which costs about as much as
// the graph for this many layers.
constexpr Layer layers_worth_pricing = 12;
// From this size on the graph outgrows the caches, and memory is the greater worry.
constexpr Vertex large_tree = 200'000;
constexpr Layer layers_worth_pricing_on_a_large_tree = 3;

constexpr double first_core = 100;  // edges: about as many as a relaxation leaves undecided
constexpr double core_growth = 4;   // so the earlier cores cost less than the last
/// A core larger than this share of the graph saves too little. Any graph gets the first core.
constexpr double max_core_share = 1.0 / 8;

/// The limit that the optimum of `dual` breaks, if it breaks one.
std::optional<std::int64_t> broken_limit(const Dual& dual, std::int64_t capacity,
                                         const Counters::Range& range) {
  const double members = dual.members(capacity);
  if (members > static_cast<double>(range.max)) return range.max;
  if (members < static_cast<double>(range.min)) return range.min;
  return {};
}

}  // namespace

bool is_worth_pricing_counts(const Instance& instance) {
  return instance.rules->counters().layers() >= (instance.vertices() < large_tree
                                                     ? layers_worth_pricing
                                                     : layers_worth_pricing_on_a_large_tree);
}

std::optional<Instance> narrowed_by_pricing_counts(const Instance& instance, Incumbent& incumbent,
                                                   Allowance& allowance) {
  const auto proven = [&] {
    incumbent.prove();
    return std::nullopt;
  };
  const Rules& rules = *instance.rules;
  const Counters::Range range = rules.counters().widest_counter();
  const Rules plain_rules = rules.without_counters();
  Instance relaxed = instance.changed([&](Node, Option& option) {
    option.is_member = range.counts(rules.layer_of(option.key));
    option.key = plain_rules.key(rules.state_of(option.key), 0);
    return true;
  });
  relaxed.rules = &plain_rules;

  OptionGraph options(relaxed, allowance);
  const Graph& graph = options.graph();
  if (graph.empty()) return proven();
  Pricer pricer(graph, instance.capacity, magnitudes_of(instance), allowance);
  Bracket bracket{pricer.extreme(Pricer::Extreme::lightest),
                  pricer.extreme(Pricer::Extreme::heaviest)};
  if (bracket.light.weight > instance.capacity) return proven();
  if (bracket.heavy.weight <= instance.capacity) bracket.heavy = bracket.light;

  const OnDerivation ignore = [](const Derivation&) {};
  const Dual dual = minimise(pricer, {}, std::move(bracket), instance.exact, ignore);
  const std::optional<std::int64_t> limit = broken_limit(dual, instance.capacity, range);
  const Prices prices =
      limit ? price_member_limit(pricer, dual, *limit, instance.exact) : dual.prices;
  pricer.settle_at(prices);
  incumbent.tighten(integer_bound(pricer.bound()));
  const bool ties = has_many_ties(pricer, prices, dual);
  const Prices for_cores =
      ties ? tilted_prices(pricer, dual, limit, instance.exact, ignore) : prices;

  const std::optional<Answer>& best = incumbent.answer();
  for (double count = first_core; count <= std::max(graph.size() * max_core_share, first_core);
       count *= core_growth) {
    const Core core = least_decided(pricer, for_cores, count);
    if (!ties && best && !reaches(core.floor, best->profit)) break;
    // A core's bound says nothing of the rest.
    Incumbent in_core({}, {.on_answer = [&](const Answer& answer) { incumbent.offer(answer); }});
    BoundSolver(instance.only(options.options_of(core.keep)), 0, in_core, allowance).solve();
    if (incumbent.is_proven()) return {};
  }
  const std::int64_t aim = best ? best->profit + 1 : minus_infinity;
  return instance.only(options.options_of(edges_that_reach(pricer, {&prices, 1}, aim)));
}

}  // namespace tka::detail
