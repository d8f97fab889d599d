#include "core/bound/counts.hpp"

#include <algorithm>
#include <limits>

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

constexpr double usual_core = 100;  // about as many options as a relaxation leaves undecided

/// The limit that the optimum of `dual` breaks, if it breaks one.
std::optional<std::int64_t> broken_limit(const Dual& dual, std::int64_t capacity,
                                         const Counters::Range& range) {
  const double members = dual.members(capacity);
  if (members > static_cast<double>(range.max)) return range.max;
  if (members < static_cast<double>(range.min)) return range.min;
  return {};
}

OptionBounds bounds_at(const Prices& prices, Pricer& pricer, const OptionGraph& options) {
  pricer.settle_at(prices);
  const auto edges = options.option_edges();
  OptionBounds bounds{.reduced_costs = Vector<float>(edges.size()),
                      .greatest = pricer.bound(),
                      .tie = pricer.bound() - lowest_tie(pricer),
                      .without_counters = prices,
                      .error = pricer.tolerance() * static_cast<double>(edges.size())};
  std::ranges::transform(edges, bounds.reduced_costs.begin(), [&](std::uint32_t edge) {
    const double cost = edge == no_edge ? 0 : pricer.bound() - pricer.bound_through(edge);
    return static_cast<float>(std::min<double>(cost, std::numeric_limits<float>::max()));
  });
  return bounds;
}

}  // namespace

WithoutCounters::WithoutCounters(const Instance& original)
    : counted(original.rules->counters().widest_counter()),
      rules(original.rules->without_counters()),
      instance(original.changed([&](Node, Option& option) {
        option.is_member = counted.counts(original.rules->layer_of(option.key));
        option.key = original.rules->state_of(option.key);
        return true;
      })) {
  instance.rules = &rules;
}

bool is_worth_pricing_counts(const Instance& instance) {
  return instance.rules->counters().layers() >= (instance.vertices() < large_tree
                                                     ? layers_worth_pricing
                                                     : layers_worth_pricing_on_a_large_tree);
}

std::optional<Narrowed> narrowed_by_pricing_counts(const Instance& instance, Incumbent& incumbent,
                                                   Allowance& allowance) {
  const auto proven = [&] {
    incumbent.prove();
    return std::nullopt;
  };
  const WithoutCounters relaxed(instance);
  OptionGraph options(relaxed.instance, allowance);
  const Graph& graph = options.graph();
  if (graph.empty()) return proven();
  Pricer pricer(graph, instance.capacity, magnitudes_of(instance), allowance);
  Bracket bracket{pricer.extreme(Pricer::Extreme::lightest),
                  pricer.extreme(Pricer::Extreme::heaviest)};
  if (bracket.light.weight > instance.capacity) return proven();
  if (bracket.heavy.weight <= instance.capacity) bracket.heavy = bracket.light;

  const OnDerivation ignore = [](const Derivation&) {};
  const Dual dual = minimise(pricer, {}, std::move(bracket), instance.exact, ignore);
  const std::optional<std::int64_t> limit = broken_limit(dual, instance.capacity, relaxed.counted);
  const Prices prices =
      limit ? price_member_limit(pricer, dual, *limit, instance.exact) : dual.prices;
  const OptionBounds bounds = bounds_at(prices, pricer, options);
  incumbent.tighten(integer_bound(pricer.bound()));
  std::optional<OptionBounds> tilted;
  if (has_many_ties(pricer, prices, dual)) {
    tilted = bounds_at(tilted_prices(pricer, dual, limit, instance.exact, ignore), pricer, options);
  }
  return narrowed_by_cores(instance, bounds, tilted ? &*tilted : nullptr, usual_core, incumbent,
                           allowance);
}

}  // namespace tka::detail
