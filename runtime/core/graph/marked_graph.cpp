#include "core/graph/marked_graph.hpp"

#include <algorithm>
#include <cmath>

#include "core/graph/graph_builder.hpp"

namespace tka::detail {

Graph with_one_mark(const Graph& graph, std::span<const Mark> marks, Trails& trails,
                    Allowance& allowance) {
  allowance.spend(6 * graph.work());
  Graph blank = graph.blank();
  for (const Mark& mark : marks)
    blank.profit_magnitude = std::max(
        blank.profit_magnitude, graph.profit_magnitude + static_cast<double>(std::abs(mark.bonus)));
  GraphBuilder builder(std::move(blank), 2 * graph.edges.size(), trails, allowance.context());
  Vector<Real> no_starts;
  for (const Register& own : graph.registers) no_starts.push_back(own.identity());
  Vector<Part> plain(graph.items());
  Vector<Part> marked(graph.items());
  plain[0] = nothing_chosen;
  const auto add = [&](EdgeId id, const Part& mark, const Part& a, const Part& b) {
    if (a.is_gone() || b.is_gone()) return;
    Part own = builder.own_part(graph, id);
    own.members = 0;
    builder.add(builder.sum(builder.sum(own, mark), a), b, graph.steps_of(id));
  };
  const auto part_for = [&](const Mark& mark) -> Part {
    if (graph.has_real_profits)
      return {
          .item = 0, .members = mark.number, .side = builder.side_of({}, mark.bonus, no_starts)};
    return {.item = 0, .profit = static_cast<std::int64_t>(mark.bonus), .members = mark.number};
  };

  const Vector<EdgeId> first = graph.first_edges();
  for (Item item = 1; item <= graph.root(); ++item) {
    for (EdgeId id = first[item]; item != graph.root() && id < first[item + 1]; ++id)
      add(id, nothing_chosen, plain[graph.edges[id].a], plain[graph.edges[id].b]);
    plain[item] = builder.close();
    for (EdgeId id = first[item]; id < first[item + 1]; ++id) {
      const Edge& edge = graph.edges[id];
      add(id, nothing_chosen, marked[edge.a], plain[edge.b]);
      add(id, nothing_chosen, plain[edge.a], marked[edge.b]);
      for (; !marks.empty() && marks[0].edge == id; marks = marks.subspan(1))
        add(id, part_for(marks[0]), plain[edge.a], plain[edge.b]);
    }
    if (item != graph.root()) marked[item] = builder.close();
  }
  return std::move(builder).finish();
}

}  // namespace tka::detail
