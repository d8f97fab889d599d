#include "core/graph/edge_choices.hpp"

#include <algorithm>

namespace tka::detail {

EdgeChoices::EdgeChoices(const Graph& graph, const Trails& trails, Allowance& allowance)
    : graph_(graph) {
  first_.reserve(graph.edges.size() + 1);
  choices_.reserve(2 * graph.edges.size());
  Vector<Trail> open;
  for (const Edge& edge : graph.edges) {
    open.push_back(edge.trail);
    trails.for_each(open, [&](Vertex vertex, Sets sets) { choices_.push_back({vertex, sets}); });
    first_.push_back(static_cast<std::uint32_t>(choices_.size()));
  }
  allowance.spend(graph.work() + static_cast<double>(8 * choices_.size()));
}

Marks EdgeChoices::edges_that_put(Vertex vertex, Sets sets) const {
  Marks marks(graph_.edges.size());
  for (auto choice = choices_.begin(); choice != choices_.end(); ++choice) {
    if (choice->vertex == vertex && (choice->sets & sets) != 0)
      marks[std::ranges::upper_bound(first_, choice - choices_.begin()) - first_.begin() - 1] = 1;
  }
  return marks;
}

Marks EdgeChoices::most_agreeing(std::span<const Sets> sets, auto is_counted) const {
  Vector<std::int32_t> of_item(graph_.items(), INT32_MIN);
  Vector<std::int32_t> of_edge(graph_.edges.size());
  of_item[0] = 0;
  for (EdgeId id = 0; id < graph_.edges.size(); ++id) {
    const Edge& edge = graph_.edges[id];
    std::int32_t& score = of_edge[id] = of_item[edge.a] + of_item[edge.b];
    for (const auto [vertex, own] : of(id)) {
      if (is_counted(vertex)) score += own == sets[vertex] ? 1 : sets[vertex] == 0 ? -1 : 0;
    }
    of_item[edge.result] = std::max(of_item[edge.result], score);
  }
  Marks marks(graph_.edges.size());
  for (EdgeId id = 0; id < marks.size(); ++id)
    marks[id] = static_cast<char>(of_edge[id] == of_item[graph_.edges[id].result]);
  return marks;
}

Vector<EdgeId> EdgeChoices::edges_nearest_to(std::span<const Sets> sets) const {
  const Marks marks = most_agreeing(sets, [](Vertex) { return true; });
  Vector<EdgeId> nearest(graph_.items(), no_edge);
  for (auto id = static_cast<EdgeId>(marks.size()); id-- > 0;) {
    if (marks[id] != 0) nearest[graph_.edges[id].result] = id;
  }
  return nearest;
}

Marks EdgeChoices::edges_that_agree(std::span<const Sets> sets, const Marks& is_free) const {
  return most_agreeing(sets, [&](Vertex vertex) { return is_free[vertex] == 0; });
}

// A flow of 1 goes down from the root, and each item splits it among its edges at random, modulo
// 2^64. All of it comes to a choice that every derivation makes, and to another only by chance.
Vector<Certainty> certainties(const Graph& graph, const EdgeChoices& choices,
                              std::span<const ChoiceId> ids, std::size_t count) {
  const auto ids_of = [&](EdgeId id) {
    return ids.subspan(choices.of(id).data() - choices.all().data(), choices.of(id).size());
  };
  Vector<std::uint64_t> of_item(graph.items());
  Vector<std::uint64_t> of_choice(count);
  of_item.back() = 1;
  std::uint64_t random = 1;
  for (auto id = static_cast<EdgeId>(graph.edges.size()); id-- > 0;) {
    const Edge& edge = graph.edges[id];
    std::uint64_t flow = of_item[edge.result];
    if (id > 0 && graph.edges[id - 1].result == edge.result) {
      random = (random ^ random >> 29) * 0x9e3779b97f4a7c15 + 1;
      flow = random;
    }
    of_item[edge.result] -= flow;
    of_item[edge.a] += flow;
    of_item[edge.b] += flow;
    for (const ChoiceId choice : ids_of(id)) of_choice[choice] += flow;
  }
  // The guess stands if no derivation makes fewer of those choices than all.
  Vector<std::int64_t> fewest(graph.items(), infinity);
  fewest[0] = 0;
  for (EdgeId id = 0; id < graph.edges.size(); ++id) {
    const Edge& edge = graph.edges[id];
    const auto own =
        std::ranges::count_if(ids_of(id), [&](ChoiceId choice) { return of_choice[choice] == 1; });
    fewest[edge.result] = std::min(fewest[edge.result], own + fewest[edge.a] + fewest[edge.b]);
  }
  const bool stands = fewest.back() == std::ranges::count(of_choice, 1);
  Vector<Certainty> all(count);
  for (const ChoiceId id : ids)
    all[id] = stands && of_choice[id] == 1 ? Certainty::always : Certainty::sometimes;
  return all;
}

// The operands of an edge cover different vertices. So an answer takes a marked edge exactly when
// each of its items that could lead to one does.
std::array<Marks, 2> branches_on(const Graph& graph, const Marks& edges) {
  Marks leads_there(graph.items());
  Marks without(graph.edges.size());
  Marks through(graph.edges.size());
  for (EdgeId id = 0; id < through.size(); ++id) {
    const Edge& edge = graph.edges[id];
    without[id] = static_cast<char>(edges[id] == 0);
    through[id] = static_cast<char>(edges[id] | leads_there[edge.a] | leads_there[edge.b]);
    leads_there[edge.result] = static_cast<char>(leads_there[edge.result] | through[id]);
  }
  for (EdgeId id = 0; leads_there.back() != 0 && id < through.size(); ++id)
    through[id] = static_cast<char>(through[id] | (leads_there[graph.edges[id].result] ^ 1));
  return {std::move(without), std::move(through)};
}

}  // namespace tka::detail
