#include "core/search/brancher.hpp"

#include <algorithm>

#include "core/search/core.hpp"

namespace tka::detail {
namespace {

/// With fewer soft limits, lists keep a band well enough wherever it lies.
constexpr int limits_worth_a_room = 14;
/// Widths of a room. Down to the first it is halved before all else: the limits are then nearly
/// hard, and can be knapsacks. Down to the second, it competes with the vertices.
constexpr double narrow_room = 0.3;
constexpr double negligible_room = 0.02;

}  // namespace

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
    Graph part = restricted(node.graph, std::move(keep), solver_.trails(), solver_.allowance());
    limit_penalties(part, pricer, cutoff);
    // A decomposition propagates once it has removed edges of its own.
    return node.child(
        node.copy_prices.empty() ? solver_.tightened(std::move(part)) : std::move(part),
        node.floor);
  };
  auto [without, through] = branches_on(node.graph, edges);
  return {child(std::move(without)), child(std::move(through))};
}

void Brancher::price_branches(const SearchNode& node, Children& children) {
  for (SearchNode& child : children) {
    child.is_branch = true;
    child.parent_gap = gap_of(node);
    child.copy_prices = node.copy_prices;
    bounder_.price_branch(child);
  }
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
  Children children = split(node, pricer, edges);
  price_branches(node, children);
  return children;
}

Brancher::Children Brancher::on_a_vertex(const SearchNode& node, Pricer& pricer,
                                         const Fractional& variable) {
  const EdgeChoices choices(node.graph, solver_.trails(), solver_.allowance());
  Children children = split(node, pricer, choices.edges_that_put(variable.vertex, variable.set));
  price_branches(node, children);
  return children;
}

Brancher::Children Brancher::on_a_room(const SearchNode& node, Pricer& pricer,
                                       const SharedRoom& room) {
  solver_.allowance().context().count(Technique::room_branching);
  const Graph core = solver_.core_of(pricer, node.cutoff(solver_.incumbent()));
  const bool is_narrow = room.width() / 2 <= narrow_room;
  const auto child = [&](std::size_t penalty) {
    Graph part = core;
    room.give_half_to(penalty, part);
    if (is_narrow) room.limit_leeway(part);
    SearchNode own = node.child(solver_.tightened(std::move(part)), node.floor);
    own.may_reprice = own.has_just_narrowed = is_narrow && node.copy_prices.empty();
    return own;
  };
  Children children{child(0), child(1)};
  price_branches(node, children);
  for (SearchNode& own : children) own.bisects = false;  // each half would go on halving the room
  return children;
}

double Brancher::score_for(const Fractional& variable) const {
  return score_of(pseudo_costs_.expected_falls(variable));
}

// An answer may lie in both halves, and a ranking wants it once.
std::optional<SharedRoom> Brancher::room_to_branch_on(const SearchNode& node,
                                                      double score_to_beat) const {
  if (solver_.incumbent().ranks() > 0 ||
      !solver_.allowance().context().may_use(Technique::room_branching))
    return {};
  const std::optional<SharedRoom> room = SharedRoom::widest_in(node.graph, limits_worth_a_room);
  if (!room || room->width() > narrow_room) return room;
  const Fractional variable = variable_for(*room);
  const bool is_better = !node.copy_prices.empty() && room->width() > negligible_room &&
                         (!pseudo_costs_.knows(variable) || score_for(variable) > score_to_beat);
  return is_better ? room : std::nullopt;
}

Brancher::Children Brancher::branch(const SearchNode& node, Pricer& pricer, bool may_decompose) {
  const auto vertex = std::ranges::max_element(
      node.variables, {}, [this](const Fractional& own) { return score_for(own); });
  const bool has_vertex = vertex != node.variables.end();
  const std::optional<SharedRoom> room =
      may_decompose ? room_to_branch_on(node, has_vertex ? score_for(*vertex) : 0) : std::nullopt;
  if (!room && !has_vertex) return on_any_edge(node, pricer);

  const Incumbent& incumbent = solver_.incumbent();
  const Real gap = gap_of(node);
  Children children = room ? on_a_room(node, pricer, *room) : on_a_vertex(node, pricer, *vertex);
  const auto fall_to = [&](const SearchNode& child) {
    return static_cast<double>(
        std::max<Real>(child.is_pruned(incumbent) ? gap : node.dual_bound - child.dual_bound, 0));
  };
  auto& [without, with] = children;
  pseudo_costs_.note(room ? variable_for(*room) : *vertex, {fall_to(without), fall_to(with)});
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
