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

void cut_down(std::vector<Point>& list, std::size_t beam, std::span<const Prices> multipliers) {
  Marks kept(list.size());
  for (const Prices& prices : multipliers) mark_beam(list, beam / multipliers.size(), prices, kept);
  std::erase_if(list, [&](const Point& point) {
    return kept[static_cast<std::size_t>(&point - list.data())] == 0;
  });
}

/// What the graph's edges weigh and earn: their own 64-bit sums.
struct OwnEdges {
  const Graph& graph;
  std::int64_t capacity;
  Sums unit{1, 1};
};
Sums sums_of(const OwnEdges& own, std::size_t edge) {
  return {own.graph.edges[edge].weight, own.graph.edges[edge].profit};
}
const WideSums& sums_of(const WideEdges& wide, std::size_t edge) { return wide.sums[edge]; }

/// For each of the multipliers and each item, the least priced profit that can still reach the aim.
std::vector<std::vector<double>> thresholds(Pricer& pricer, std::span<const Prices> multipliers,
                                            std::int64_t aim, bool is_rounded) {
  std::vector<std::vector<double>> all;
  for (const Prices& prices : multipliers) {
    pricer.settle_at(prices);
    // Rounding raised the aim, and lowered the capacity, by less than a unit each.
    const double slack = is_rounded ? 1 + std::abs(prices.per_weight) : 0;
    std::vector<double>& by_item = all.emplace_back();
    for (Item item = 0; item < pricer.graph().items(); ++item) {
      by_item.push_back(static_cast<double>(aim) - slack - pricer.bound_outside(item));
    }
  }
  return all;
}

/// The richest point of the root. `after_merge` may cut down each item's list.
template <class Int, class Edges, class AfterMerge>
std::optional<BasicPoint<Int>> richest_point(Pricer& pricer, std::span<const Prices> multipliers,
                                             std::int64_t aim, bool exact, const Edges& edges,
                                             AfterMerge after_merge, Trails& trails,
                                             Allowance& allowance) {
  using Points = std::vector<BasicPoint<Int>>;
  const Graph& graph = pricer.graph();
  const auto at_least = thresholds(pricer, multipliers, aim, IsWide<Int>);
  const WeightRanges ranges = weight_ranges(graph, allowance);
  BigVector<Item> last_user(graph.items());
  for (const Edge& edge : graph.edges) last_user[edge.a] = last_user[edge.b] = edge.result;

  std::vector<Points> lists(graph.items());
  lists[0].emplace_back();
  std::size_t points = 0;
  Sieve<Int> sieve{.test_count = multipliers.size(), .unit = edges.unit};
  Merger<Int> merger(exact, false, trails, allowance);
  TrailSweeper sweeper(trails);
  for (std::size_t first = 0, last = 0; first < graph.edges.size(); first = last) {
    const Item item = graph.edges[first].result;
    sieve.max_weight = edges.capacity - ranges.outside[item].min * edges.unit.weight;
    if (edges.unit.weight == 1) {
      sieve.roomy_weight = std::max<Int>(edges.capacity - ranges.outside[item].max, 0);
    }
    for (std::size_t i = 0; i < multipliers.size(); ++i) {
      sieve.tests[i] = {multipliers[i].per_weight, multipliers[i].per_member, at_least[i][item]};
    }
    for (; last < graph.edges.size() && graph.edges[last].result == item; ++last) {
      const Edge& edge = graph.edges[last];
      const auto& [weight, profit] = sums_of(edges, last);
      merger.add(lists[edge.a], lists[edge.b], {weight, profit, edge.trail, edge.members}, sieve);
    }
    merger.finish(lists[item]);
    after_merge(lists[item]);
    points += lists[item].size();
    for (const Edge& edge : std::span(graph.edges).subspan(first, last - first)) {
      for (const Item operand : {edge.a, edge.b}) {
        if (operand != 0 && last_user[operand] == item) {
          points -= std::exchange(lists[operand], Points()).size();
        }
      }
    }
    sweeper.sweep_if_due(lists);
    allowance.context().memory.need(
        static_cast<double>(2 * points * sizeof(BasicPoint<Int>)) + 2 * trails.bytes(),
        "the lists");
  }
  if (lists.back().empty()) return {};
  return lists.back().back();
}

}  // namespace

ListResult best_by_pruned_lists(Pricer& pricer, std::span<const Prices> multipliers,
                                std::int64_t aim, bool exact, std::size_t beam, Trails& trails,
                                Allowance& allowance) {
  bool proven = true;
  const auto keep_to_beam = [&](std::vector<Point>& list) {
    if (list.size() / 3 <= beam / 2) return;
    allowance.spend(50 * static_cast<double>(list.size()));
    cut_down(list, beam, multipliers);
    proven = false;
  };
  std::optional<Point> best = richest_point<std::int64_t>(
      pricer, multipliers, aim, exact, OwnEdges{pricer.graph(), pricer.capacity()}, keep_to_beam,
      trails, allowance);
  if (best && best->profit < aim) best.reset();
  return {best, proven};
}

std::optional<BasicPoint<Wide>> best_by_wide_lists(Pricer& pricer,
                                                   std::span<const Prices> multipliers,
                                                   std::int64_t rounded_aim, bool exact,
                                                   const WideEdges& edges, Trails& trails,
                                                   Allowance& allowance) {
  return richest_point<Wide>(
      pricer, multipliers, rounded_aim, exact, edges, [](auto&) {}, trails, allowance);
}

}  // namespace tka::detail
