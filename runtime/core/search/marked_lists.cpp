#include "core/search/marked_lists.hpp"

#include <algorithm>

#include "core/search/list_builder.hpp"

namespace tka::detail {

bool answers_by_mark(Pricer& pricer, const ListOptions& options, Trails& trails,
                     const std::function<void(std::int32_t, const ListResult&)>& visit) {
  const Graph& graph = pricer.graph();
  const std::optional<Ranges> ranges = ranges_of(graph, pricer.allowance());
  if (!ranges) return false;
  TKA_ASSERT(ranges->width() == 1);
  ListBuilder<false> lists(pricer, *ranges, options, trails);
  const Vector<EdgeId> first = graph.first_edges();
  Marks is_marked(graph.items());
  Vector<std::uint32_t> readers(2 * graph.items());  // of each inside list, and then each outside
  Vector<std::pair<Item, EdgeId>> ways_down;
  for (EdgeId id = 0; id < graph.edges.size(); ++id) {
    const Edge& edge = graph.edges[id];
    if (edge.members != 0 || is_marked[edge.a] != 0 || is_marked[edge.b] != 0)
      is_marked[edge.result] = 1;
    ++readers[graph.items() + edge.result];
    for (const Item operand : {edge.a, edge.b})
      is_marked[operand] != 0 ? void(ways_down.emplace_back(operand, id))
                              : void(++readers[operand]);
  }
  std::ranges::sort(ways_down);
  const auto release = [&](EdgeId id) {
    const Edge& edge = graph.edges[id];
    for (const Item operand : {edge.a, edge.b}) {
      if (operand != 0 && is_marked[operand] == 0 && --readers[operand] == 0)
        lists.release(lists.inside(operand));
    }
    if (--readers[graph.items() + edge.result] == 0) lists.release(lists.outside(edge.result));
  };

  for (Item item = 1; item < graph.root() && !lists.was_truncated(); ++item) {
    if (is_marked[item] != 0) continue;
    lists.build_inside(item, first[item], first[item + 1]);
    for (EdgeId id = first[item]; id < first[item + 1]; ++id) release(id);
  }
  Vector<EdgeId> users;
  for (Item item = graph.root(); item > 0 && !lists.was_truncated(); --item) {
    if (is_marked[item] == 0) continue;
    for (users.clear(); !ways_down.empty() && ways_down.back().first == item; ways_down.pop_back())
      users.push_back(ways_down.back().second);
    if (item != graph.root()) lists.build_outside(item, users);
    std::ranges::for_each(users, release);
    for (EdgeId id = first[item]; id < first[item + 1]; ++id) {
      if (graph.edges[id].members == 0) continue;
      lists.build_inside(item, id, id + 1);
      lists.meet_at(item);
      for (const ParetoLabel& best : lists.best())
        visit(graph.edges[id].members,
              {{{best.weight, lists.decoded(best.profit), best.trail}}, false, lists.rounding()});
      lists.best().clear();
      lists.release(lists.inside(item));
      release(id);
    }
  }
  return !lists.was_truncated();
}

}  // namespace tka::detail
