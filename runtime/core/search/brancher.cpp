#include "core/search/brancher.hpp"

#include <algorithm>

#include "core/search/core.hpp"

namespace tka::detail {

/// With no answer to aim at, it is about where the lists gave up.
Real Brancher::gap_of(const SearchNode& node) const {
  const Real gap = node.dual_bound - node.cutoff(solver_.incumbent());
  const bool has_aim =
      !node.graph.has_shares && (solver_.incumbent().answer() || solver_.is_enumerating());
  const Real known = node.gap > 0 ? node.gap : node.parent_gap;
  return has_aim || known == 0 ? gap : std::min(gap, known);
}

/// Without the marked edges, and through one of them.
Brancher::Children Brancher::split(const SearchNode& node, Pricer& pricer, const Marks& edges) {
  const Real cutoff = node.cutoff(solver_.incumbent());
  const Marks wanted = edges_that_reach(pricer, cutoff);
  const auto child = [&](Marks keep) {
    std::ranges::transform(keep, wanted, keep.begin(), std::bit_and<char>());
    return node.child(solver_.tightened(restricted(node.graph, std::move(keep), solver_.trails(),
                                                   solver_.allowance()),
                                        pricer, cutoff),
                      node.floor);
  };
  auto [without, through] = branches_on(node.graph, edges);
  return {child(std::move(without)), child(std::move(through))};
}

Brancher::Children Brancher::split_and_price(const SearchNode& node, Pricer& pricer,
                                             const Marks& edges) {
  Children children = split(node, pricer, edges);
  for (SearchNode& child : children) {
    child.is_branch = true;
    child.parent_gap = gap_of(node);
    child.copy_prices = node.copy_prices;
    bounder_.price_branch(child);
  }
  return children;
}

/// Where the mix is not divided on any vertex.
Brancher::Children Brancher::on_any_edge(const SearchNode& node, Pricer& pricer) {
  const Graph& graph = node.graph;
  const auto last =
      std::adjacent_find(graph.edges.rbegin(), graph.edges.rend(),
                         [](const Edge& a, const Edge& b) { return a.result == b.result; });
  if (last == graph.edges.rend()) {  // there is just one derivation
    const std::optional<MasterColumn> only = pricer.best(prices_in(graph.resources));
    if (only && fits(*only, graph.resources)) solver_.offer(graph, *only);
    return {};
  }
  Marks edges(graph.edges.size());
  edges[graph.edges.rend() - last - 1] = 1;
  return split_and_price(node, pricer, edges);
}

Brancher::Children Brancher::branch(const SearchNode& node, Pricer& pricer) {
  if (node.variables.empty()) return on_any_edge(node, pricer);
  const Incumbent& incumbent = solver_.incumbent();
  const Fractional& variable = *std::ranges::max_element(
      node.variables, {},
      [&](const Fractional& own) { return score_of(pseudo_costs_.expected_falls(own)); });
  const EdgeChoices choices(node.graph, solver_.trails(), solver_.allowance());
  const Real gap = gap_of(node);
  Children children =
      split_and_price(node, pricer, choices.edges_that_put(variable.vertex, variable.set));
  const auto fall_to = [&](const SearchNode& child) {
    return static_cast<double>(
        std::max<Real>(child.is_pruned(incumbent) ? gap : node.dual_bound - child.dual_bound, 0));
  };
  auto& [without, with] = children;
  pseudo_costs_.note(variable, {fall_to(without), fall_to(with)});
  if (with.is_pruned(incumbent) ||
      (!without.is_pruned(incumbent) && without.dual_bound > with.dual_bound))
    std::swap(without, with);
  return children;
}

Brancher::Children Brancher::bisect(const SearchNode& node, Pricer& pricer) {
  solver_.allowance().context().count(Technique::bisection);
  const Bisection& bisection = node.bisection.value();
  Children children = split(node, pricer, bisection.edges_in(node.graph));
  if (bisection.flow <= 0.5) std::swap(children[0], children[1]);
  return children;
}

}  // namespace tka::detail
