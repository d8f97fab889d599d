// Exchanges and the local search, on random hypergraphs.

#include "core/search/local_search.hpp"

#include <doctest/doctest.h>

#include "solver/random_graph.hpp"

namespace tkac::testing {
namespace {

using namespace tka::detail;

/// By row, as Exchanges numbers them, for a graph that counts no members.
std::vector<double> totals_of_derivation(const Graph& graph, std::span<const EdgeId> chosen) {
  std::vector<double> totals(graph.resources.size() + 1);
  for (std::vector<Item> open{graph.root()}; !open.empty();) {
    const Item item = open.back();
    open.pop_back();
    if (item == 0) continue;
    const Edge& edge = graph.edges[chosen[item]];
    REQUIRE(edge.result == item);
    totals[weight_resource] += static_cast<double>(edge.weight);
    totals.back() += static_cast<double>(edge.profit);
    for (const auto [resource, amount] : graph.uses_of(chosen[item]))
      totals[resource] += static_cast<double>(amount);
    open.insert(open.end(), {edge.a, edge.b});
  }
  return totals;
}

TEST_CASE("the effects of exchanges that may be made together add up") {
  Context context{tka::Options{}};
  Allowance allowance(context, Allowance::unlimited);
  int made_together = 0;
  for (const std::uint64_t seed : seeds(300)) {
    INFO("seed ", seed);
    Random random(seed);
    Trails trails(context);
    const Graph graph = random_graph(random, true, trails, context).graph;
    Vector<float> costs;
    while (costs.size() < graph.edges.size())
      costs.push_back(static_cast<float>(1 + below(random, 5)));
    Exchanges exchanges(graph, graph.first_edges(), costs, allowance);
    std::vector totals(exchanges.totals().begin(), exchanges.totals().end());
    for (std::size_t flips = 0; flips < 4 * exchanges.size(); ++flips) {
      const auto number = static_cast<std::size_t>(below(random, exchanges.size()));
      if (!exchanges.may_flip(number)) continue;
      exchanges.flip(number);
      for (const auto [row, amount] : exchanges.terms_of(number))
        totals[row] += exchanges.is_made(number) ? amount : -amount;
      CHECK(totals == totals_of_derivation(graph, exchanges.chosen_after(exchanges.made())));
      made_together += std::ranges::count(exchanges.made(), 1) > 1 ? 1 : 0;
    }
  }
  CHECK(made_together > 0);
}

TEST_CASE("the local search offers only answers, and on a small graph mostly the best") {
  Context context{tka::Options{}};
  Allowance allowance(context, Allowance::unlimited);
  int feasible = 0;
  int solved = 0;
  for (const std::uint64_t seed : seeds(200)) {
    INFO("seed ", seed);
    Random random(seed);
    Trails trails(context);
    const RandomGraph drawn = random_graph(random, true, trails, context);
    Pricer pricer(drawn.graph, allowance);
    pricer.pass_up(prices_in(drawn.graph.resources));
    LocalSearch search(drawn.graph, pricer, Vector<float>(drawn.graph.edges.size()));
    Incumbent incumbent;
    for (int round = 0; round < 100; ++round) search.run_round({{}, incumbent, trails, allowance});
    feasible += drawn.optimum != no_profit ? 1 : 0;
    if (const std::optional<RealAnswer>& found = incumbent.answer()) {
      CHECK(found->profit <= drawn.optimum);
      solved += found->profit == drawn.optimum ? 1 : 0;
    }
  }
  CHECK(solved > 0.8 * feasible);
}

}  // namespace
}  // namespace tkac::testing
