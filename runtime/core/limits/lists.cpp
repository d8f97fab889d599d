#include "core/limits/lists.hpp"

#include <algorithm>
#include <optional>

#include "core/limits/ranges.hpp"

namespace tka::detail::limits {

bool has_one_kind_of_profit(const Graph& graph) {
  const auto earns = [](const Graph::Edge& edge) { return edge.profit != 0; };
  return graph.products == 0 ||
         (graph.products == 1 &&
          std::ranges::none_of(std::span(graph.edges).first(graph.begin(graph.root())), earns));
}

RootList answers_by_lists(Pricer& pricer, const ListTerms& terms, Trails& trails,
                          Allowance& allowance) {
  const Graph& graph = pricer.graph();
  const std::optional<Ranges> ranges = ranges_of(graph, allowance);
  if (!ranges) return {};
  std::vector<Item> last_user(graph.items.size());
  for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
    for (const Item operand : graph.operands_of(edge))
      last_user[operand] = graph.edges[edge].result;
  }
  ListBuilder builder(pricer, *ranges, terms, trails, allowance);
  bool is_complete = true;
  for (Item item = 0; item <= graph.root(); ++item) {
    if (!builder.build(item, terms.beam > 0)) is_complete = false;
    if (!is_complete && terms.beam == 0) return {};
    for (EdgeId edge = graph.begin(item); edge < graph.end(item); ++edge) {
      for (const Item operand : graph.operands_of(edge)) {
        if (last_user[operand] == item) builder.release(operand);
      }
    }
  }
  return {std::move(builder.list(graph.root())), ranges->width(), is_complete};
}

Graph with_rated_lists(Pricer& pricer, const ListTerms& terms, Trails& trails,
                       Allowance& allowance) {
  const Graph& graph = pricer.graph();
  const std::optional<Ranges> ranges = ranges_of(graph, allowance);
  if (!ranges) return graph;
  ListBuilder builder(pricer, *ranges, terms, trails, allowance);
  Marks has_list(graph.items.size());
  for (Item item = 0; item <= graph.root(); ++item) {
    bool can_have = graph.items[item].scope != Cap::none;
    for (EdgeId edge = graph.begin(item); edge < graph.end(item); ++edge) {
      for (const Item operand : graph.operands_of(edge))
        can_have = can_have && has_list[operand] != 0;
    }
    has_list[item] = static_cast<char>(can_have && builder.build(item, false));
  }
  // Only the topmost lists are written out.
  Marks is_needed(graph.items.size());
  is_needed.back() = 1;
  const auto is_listed = [&](Item item) {
    return has_list[item] != 0 && graph.items[item].rating != no_limit;
  };
  for (auto edge = static_cast<EdgeId>(graph.edges.size()); edge-- > 0;) {
    const Item item = graph.edges[edge].result;
    if (is_needed[item] == 0 || is_listed(item)) continue;
    for (const Item operand : graph.operands_of(edge)) is_needed[operand] = 1;
  }

  Graph out = graph.blank();
  for (Item item = 0; item <= graph.root(); ++item) {
    const ParetoList& list = builder.list(item);
    for (std::size_t at = 0; is_needed[item] != 0 && is_listed(item) && at < list.size(); ++at) {
      for (std::size_t i = 0; i < ranges->width(); ++i) {
        const std::int64_t amount = list.uses[at * ranges->width() + i];
        if (amount != 0) out.uses.push_back({ranges->resources[i], amount});
      }
      out.close_edge(list.points[at].profit, list.points[at].trail);
    }
    for (EdgeId edge = graph.begin(item);
         is_needed[item] != 0 && !is_listed(item) && edge < graph.end(item); ++edge) {
      for (const Item operand : graph.operands_of(edge)) out.operands.push_back(operand);
      for (const Use& use : graph.uses_of(edge)) out.uses.push_back(use);
      out.close_edge(graph.edges[edge].profit, graph.edges[edge].trail);
    }
    out.close_item(graph.items[item].scope, graph.items[item].rating);
  }
  return restricted(out, Marks(out.edges.size(), 1), trails, allowance);
}

}  // namespace tka::detail::limits
