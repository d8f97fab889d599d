#include "core/bound/pruned_lists.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace tka::detail {
namespace {

// Points are kept at ranks that grow apart geometrically. The best ones combine into good answers,
// but an answer that fills the capacity may need a few that the prices think poor.
void mark_beam(List list, std::size_t beam, const Prices& prices, Marks& kept) {
  // Loss, a hash that spreads ties over the weights, and index.
  using Rank = std::tuple<double, std::uint32_t, std::uint32_t>;
  std::vector<Rank> ranks;
  ranks.reserve(list.size());
  for (const Point& point : list) {
    const double loss = prices.per_weight * static_cast<double>(point.weight) +
                        prices.per_member * point.tag - static_cast<double>(point.profit);
    const auto hash = static_cast<std::uint64_t>(point.weight) * 0x9e3779b97f4a7c15 >> 32;
    ranks.push_back({std::round(16 * loss), static_cast<std::uint32_t>(hash),
                     static_cast<std::uint32_t>(ranks.size())});
  }
  std::sort(ranks.begin(), ranks.end());

  const std::size_t best = beam / 3;
  const double growth = std::pow(static_cast<double>(list.size()) / static_cast<double>(best),
                                 1 / static_cast<double>(beam - best));
  for (double rank = 0; rank < static_cast<double>(list.size());
       rank = std::max(rank + 1, rank * growth)) {
    kept[std::get<2>(ranks[static_cast<std::size_t>(rank)])] = 1;
  }
}

void cut_down(std::vector<Point>& list, std::size_t beam, std::span<const Prices> cuts) {
  Marks kept(list.size());
  for (const Prices& prices : cuts) mark_beam(list, beam / cuts.size(), prices, kept);
  std::erase_if(list, [&](const Point& point) {
    return kept[static_cast<std::size_t>(&point - list.data())] == 0;
  });
}

}  // namespace

ListResult best_by_pruned_lists(Pricer& pricer, std::span<const Prices> cuts, std::int64_t aim,
                                bool exact, std::size_t beam, Trails& trails,
                                Allowance& allowance) {
  const Graph& graph = pricer.graph();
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
  BigVector<Item> last_user(graph.items());
  for (const Edge& edge : graph.edges) last_user[edge.a] = last_user[edge.b] = edge.result;

  std::vector<std::vector<Point>> lists(graph.items());
  lists[0].emplace_back();
  std::size_t points = 0;
  bool proven = true;
  Merger merger(exact, false, trails, allowance);
  TrailSweeper sweeper(trails);
  for (auto first = graph.edges.begin(), last = first; first != graph.edges.end(); first = last) {
    const Item item = first->result;
    sieve.max_weight = pricer.capacity() - ranges.outside[item].min;
    sieve.roomy_weight = std::max<std::int64_t>(pricer.capacity() - ranges.outside[item].max, 0);
    for (std::size_t i = 0; i < cuts.size(); ++i) sieve.tests[i].at_least = at_least[i][item];
    for (; last != graph.edges.end() && last->result == item; ++last) {
      merger.add(lists[last->a], lists[last->b],
                 {last->weight, last->profit, last->trail, last->members}, sieve);
    }
    merger.finish(lists[item]);
    if (lists[item].size() / 3 > beam / 2) {
      allowance.spend(50 * static_cast<double>(lists[item].size()));
      cut_down(lists[item], beam, cuts);
      proven = false;
    }
    points += lists[item].size();
    for (const Edge& edge : std::span(first, last)) {
      for (const Item operand : {edge.a, edge.b}) {
        if (operand != 0 && last_user[operand] == item)
          points -= std::exchange(lists[operand], std::vector<Point>()).size();
      }
    }
    sweeper.sweep_if_due(lists);
    allowance.governor().need_memory(
        static_cast<double>(2 * points * sizeof(Point)) + 2 * trails.bytes(), "the lists");
  }
  if (lists.back().empty() || lists.back().back().profit < aim) return {{}, proven};
  return {lists.back().back(), proven};
}

}  // namespace tka::detail
