#include "core/graph/slack_items.hpp"

#include <algorithm>

#include "core/graph/graph_builder.hpp"
#include "core/graph/register_ranges.hpp"

namespace tka::detail {
namespace {

constexpr double work_per_pair_of_items = 60;

struct SlackItem {
  Real x;
  Part part;
};

/// An edge on two of those.
struct SlackEdge {
  Real x;
  EdgeId id;
  std::size_t a;
  std::size_t b;

  auto key() const { return std::pair(x, std::signbit(x)); }
};

}  // namespace

std::optional<Graph> with_slack_in_items(const Graph& graph, std::size_t most_edges, Trails& trails,
                                         Allowance& allowance) {
  const Register& own = graph.registers[0];
  const RegisterRanges<Real> ranges(graph, {graph.registers, graph.starts, graph.steps}, allowance);
  Graph blank = graph.blank();
  blank.registers = {};
  GraphBuilder builder(std::move(blank), graph.edges.size(), trails, allowance.context());
  Vector<SlackItem> items{{own.identity(), nothing_chosen}};
  Vector<std::size_t> first_item{0, 1};  // by old item, and one past the last
  const Vector<EdgeId> first_edge = graph.first_edges();
  Vector<SlackEdge> edges;
  std::size_t pairs = 0;
  for (Item item = 1; item <= graph.root(); ++item) {
    const MinMax<Real>& contexts = ranges.of(item)->contexts;
    edges.clear();
    for (EdgeId id = first_edge[item]; !contexts.empty() && id < first_edge[item + 1]; ++id) {
      const Edge& edge = graph.edges[id];
      for (std::size_t a = first_item[edge.a]; a < first_item[edge.a + 1]; ++a) {
        for (std::size_t b = first_item[edge.b]; b < first_item[edge.b + 1]; ++b) {
          if (++pairs > most_edges) return {};
          allowance.spend(work_per_pair_of_items);
          const Transfer<Real> next =
              along_edge(own, items[a].x, items[b].x, graph.starts[id], graph.steps[id]);
          const Real x = item == graph.root() ? 0 : useful_part_of(next.number, own, contexts);
          if (next.is_allowed) edges.push_back({x, id, a, b});
        }
      }
    }
    std::ranges::stable_sort(edges, {}, &SlackEdge::key);
    for (const SlackEdge& edge : edges) {
      builder.add(builder.sum(builder.own_part(graph, edge.id), items[edge.a].part),
                  items[edge.b].part);
      const bool is_last = &edge == &edges.back() || (&edge)[1].key() != edge.key();
      if (!is_last || item == graph.root()) continue;
      if (const Part part = builder.close(graph.scope_of(item)); !part.is_gone())
        items.push_back({edge.x, part});
    }
    first_item.push_back(items.size());
  }
  // Many of the items lead nowhere.
  const Graph all = std::move(builder).finish();
  return restricted(all, Marks(all.edges.size(), 1), trails, allowance);
}

}  // namespace tka::detail
