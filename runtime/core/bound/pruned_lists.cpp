#include "core/bound/pruned_lists.hpp"

namespace tka::detail {

std::optional<Point> best_by_pruned_lists(Pricer& pricer, std::span<const Prices> cuts,
                                          std::int64_t aim, bool exact, Trails& trails,
                                          Allowance& allowance) {
  const Graph& graph = pricer.graph();
  cuts = cuts.last(std::min(cuts.size(), Sieve::max_tests));
  Sieve sieve{.test_count = cuts.size()};
  std::vector<std::vector<double>> at_least(cuts.size());
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    sieve.tests[i] = {cuts[i].per_weight, cuts[i].per_member, 0};
    pricer.settle_at(cuts[i]);
    for (Item item = 0; item < graph.items(); ++item) {
      at_least[i].push_back(static_cast<double>(aim) - pricer.bound_outside(item));
    }
  }
  const WeightRanges ranges = weight_ranges(graph, allowance);
  std::vector<Item> last_user(graph.items());
  for (const Edge& edge : graph.edges) last_user[edge.a] = last_user[edge.b] = edge.result;

  std::vector<std::vector<Point>> lists(graph.items());
  lists[0].emplace_back();
  std::size_t points = 0;
  Merger merger(exact, false, trails, allowance);
  TrailSweeper sweeper(trails);
  for (auto first = graph.edges.begin(), last = first; first != graph.edges.end(); first = last) {
    const Item item = first->result;
    sieve.max_weight = pricer.capacity() - ranges.outside[item].min;
    sieve.roomy_weight = std::max<std::int64_t>(pricer.capacity() - ranges.outside[item].max, 0);
    for (std::size_t i = 0; i < cuts.size(); ++i) sieve.tests[i].at_least = at_least[i][item];
    for (; last != graph.edges.end() && last->result == item; ++last) {
      merger.add(lists[last->a], lists[last->b], {last->weight, last->profit, last->trail, last->members},
                 sieve);
    }
    merger.finish(lists[item]);
    points += lists[item].size();
    for (const Edge& edge : std::span(first, last)) {
      for (const Item operand : {edge.a, edge.b}) {
        if (operand != 0 && last_user[operand] == item) points -= std::exchange(lists[operand], {}).size();
      }
    }
    sweeper.sweep_if_due(lists);
    allowance.governor().need_memory(static_cast<double>(2 * points * sizeof(Point)) + 2 * trails.bytes(),
                                     "the lists");
  }
  if (lists.back().empty() || lists.back().back().profit < aim) return {};
  return lists.back().back();
}

}  // namespace tka::detail
