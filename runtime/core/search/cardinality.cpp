#include "core/search/cardinality.hpp"

#include <cmath>

#include "core/search/search.hpp"

namespace tka::detail {
namespace {

/// The search for the most members mostly ends at its root. One that needs much more than a dual is
/// as hard as the problem itself.
constexpr double passes_for_the_search = 150;
constexpr double work_on_any_graph = 2e5;

/// A proven limit on the members of any answer that fits, if it is at most `useful`.
std::optional<std::int64_t> most_members(Graph graph, std::int64_t useful, Trails& trails,
                                         Allowance& allowance) {
  for (Edge& edge : graph.edges) edge.profit = edge.members;
  graph.profit_magnitude = graph.resources[member_resource].magnitude;
  graph.has_real_profits = false;
  graph.real_profits.clear();
  for (Resource& resource : graph.resources) resource.price = 0;
  Allowance part(allowance, work_on_any_graph + passes_for_the_search * graph.work());
  Incumbent incumbent({.enough = static_cast<Real>(useful + 1)});
  part.covers([&] { Search({{}, incumbent, trails, part}, {.is_auxiliary = true}).run(graph); });
  const Real limit = std::max<Real>(incumbent.upper_bound(), 0);
  return limit <= useful ? std::optional(static_cast<std::int64_t>(limit)) : std::nullopt;
}

/// Whether every answer that earns the cutoff has more than `members`, whatever it weighs.
bool needs_more_members(Graph graph, std::int64_t members, Real cutoff, Allowance& allowance) {
  for (Edge& edge : graph.edges) edge.weight = edge.members;
  graph.resources[weight_resource] = {.limit = members,
                                      .magnitude = graph.resources[member_resource].magnitude};
  Pricer pricer(graph, allowance);
  const DualOptions options{
      .visit = [&](const MasterColumn&, double bound) { return bound >= cutoff; }};
  return solve_dual(pricer, options, allowance).value().bound < cutoff;
}

}  // namespace

std::optional<Resource> cardinality_cut(const Graph& graph, double members, Real cutoff,
                                        Trails& trails, Allowance& allowance) {
  const auto below = static_cast<std::int64_t>(std::ceil(members)) - 1;
  if (below < 0) return {};
  Resource cut = graph.resources[member_resource];
  if (const auto limit = most_members(graph, below, trails, allowance)) {
    cut.limit = *limit;
  } else if (static_cast<double>(below + 1) > members &&
             needs_more_members(graph, below, cutoff, allowance)) {
    cut.limit = below + 1;
    cut.sense = Resource::Sense::at_least;
  } else {
    return {};
  }
  return cut;
}

}  // namespace tka::detail
