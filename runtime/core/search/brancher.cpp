#include "core/search/brancher.hpp"

#include <algorithm>

#include "core/search/core.hpp"

namespace tka::detail {
namespace {

/// Of a search's work, and the most variables at one node besides the first. The first few hold
/// nearly all the gain.
constexpr double share_for_trials = 0.25;
constexpr int max_trials = 6;

}  // namespace

Marks Brancher::edges_wanted(const SearchNode& node, Pricer& pricer) const {
  return edges_that_reach(pricer, node.cutoff(solver_.incumbent()));
}

/// With no answer to aim at, it is about where the lists gave up.
Real Brancher::gap_of(const SearchNode& node) const {
  const Real gap = node.dual_bound - node.cutoff(solver_.incumbent());
  const bool has_aim =
      node.graph.products() == 0 && (solver_.incumbent().answer() || solver_.is_enumerating());
  const Real known = node.gap > 0 ? node.gap : node.parent_gap;
  return has_aim || known == 0 ? gap : std::min(gap, known);
}

/// Without the marked edges, and through one of them.
Brancher::Children Brancher::split(const SearchNode& node, const Marks& wanted,
                                   const Marks& edges) {
  const auto child = [&](Marks keep) {
    std::ranges::transform(keep, wanted, keep.begin(), std::bit_and<char>());
    return node.child(solver_.tightened(restricted(node.graph, std::move(keep), solver_.trails(),
                                                   solver_.allowance())),
                      node.floor);
  };
  auto [without, through] = branches_on(node.graph, edges);
  return {child(std::move(without)), child(std::move(through))};
}

Brancher::Children Brancher::split_and_price(const SearchNode& node, const Marks& wanted,
                                             const Marks& edges) {
  Children children = split(node, wanted, edges);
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
    const MasterColumn only = pricer.best(prices_in(graph.resources)).value();
    if (fits(only, graph.resources)) solver_.offer(graph, only);
    return {};
  }
  Marks edges(graph.edges.size());
  edges[graph.edges.rend() - last - 1] = 1;
  return split_and_price(node, edges_wanted(node, pricer), edges);
}

Brancher::Children Brancher::branch(const SearchNode& node, Pricer& pricer) {
  if (node.variables.empty()) return on_any_edge(node, pricer);
  Allowance& allowance = solver_.allowance();
  const Incumbent& incumbent = solver_.incumbent();
  const Marks wanted = edges_wanted(node, pricer);
  const EdgeChoices choices(node.graph, solver_.trails(), allowance);
  Vector<std::pair<double, std::size_t>> ranking;
  for (const Fractional& variable : node.variables)
    ranking.emplace_back(-score_of(pseudo_costs_.expected_falls(variable)), ranking.size());
  std::ranges::sort(ranking);
  const Real gap = gap_of(node);
  Children best{};
  double best_score = -1;
  for (int trials = 0; const auto& [negated_score, index] : ranking) {
    const Fractional& variable = node.variables[index];
    if (trials > 0) {
      if (trials > max_trials || work_for_trials_ > share_for_trials * allowance.spent() ||
          !allowance.context().may_use(Technique::strong_branching))
        break;
      if (pseudo_costs_.knows(variable) && -negated_score <= best_score) continue;
      allowance.context().count(Technique::strong_branching);
    }
    const double start = allowance.spent();
    Children children =
        split_and_price(node, wanted, choices.edges_that_put(variable.vertex, variable.set));
    if (++trials > 1) work_for_trials_ += allowance.spent() - start;
    const auto fall_to = [&](const SearchNode& child) {
      return static_cast<double>(
          std::max<Real>(child.is_pruned(incumbent) ? gap : node.dual_bound - child.dual_bound, 0));
    };
    const std::array falls{fall_to(children[0]), fall_to(children[1])};
    pseudo_costs_.note(variable, falls);
    const bool prunes = children[0].is_pruned(incumbent) || children[1].is_pruned(incumbent);
    if (!prunes && score_of(falls) <= best_score) continue;
    best_score = score_of(falls);
    best = std::move(children);
    if (prunes) break;
  }
  if (best[1].is_pruned(incumbent) ||
      (!best[0].is_pruned(incumbent) && best[0].dual_bound > best[1].dual_bound))
    std::swap(best[0], best[1]);
  return best;
}

Brancher::Children Brancher::bisect(const SearchNode& node, Pricer& pricer) {
  solver_.allowance().context().count(Technique::bisection);
  const Bisection& bisection = node.bisection.value();
  Children children = split(node, edges_wanted(node, pricer), bisection.edges_in(node.graph));
  if (bisection.flow <= 0.5) std::swap(children[0], children[1]);
  return children;
}

}  // namespace tka::detail
