#include "core/bound/pruned_lists.hpp"

#include <algorithm>
#include <cmath>

#include "core/bound/beam.hpp"
#include "core/bound/spine.hpp"

namespace tka::detail {
namespace {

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

/// Merging two lists under a beam tries this many pairs, or a few for each point that it keeps.
constexpr double pairs_under_any_beam = 1 << 17;
constexpr double pairs_a_point_of_the_beam = 16;

/// The Pareto lists of a graph's items, without the points that cannot reach an aim.
template <class Int, class Edges>
class PrunedLists {
 public:
  using Points = Vector<BasicPoint<Int>>;

  PrunedLists(Pricer& pricer, std::span<const Prices> multipliers, double aim, bool exact,
              const Edges& edges, std::size_t beam, Trails& trails, Allowance& allowance)
      : graph_(pricer.graph()),
        multipliers_(multipliers),
        exact_(exact),
        edges_(edges),
        beam_(beam),
        trails_(trails),
        allowance_(allowance),
        ranges_(weight_ranges(graph_, allowance)),
        merger_(exact, false, trails, allowance),
        sweeper_(trails),
        lists_(2 * graph_.items() + 1),
        uses_left_(lists_.size()) {
    for (const Prices& prices : multipliers) {
      pricer.settle_at(prices);
      // Rounding raised the aim, and lowered the capacity, by less than a unit each.
      const double wanted = aim - (IsWide<Int> ? 1 + std::abs(prices.per_weight) : 0);
      Vector<double>& at_least = at_least_.emplace_back(lists_.size());
      for (Item item = 0; item < graph_.items(); ++item) {
        at_least[item] = wanted - pricer.bound_outside(item);
        at_least[outside(item)] = wanted - pricer.bound_inside(item);
      }
    }
    lists_[0].emplace_back();
    uses_left_[0] = 1;  // so it stays
    for (const Edge& edge : graph_.edges) {
      ++uses_left_[edge.a];
      ++uses_left_[edge.b];
    }
  }

  bool is_complete() const { return is_complete_; }

  Points answers_from(const Int& min_weight) {
    build_inside(Marks(graph_.items()), min_weight);
    return std::move(lists_[graph_.root()]);
  }

  std::optional<BasicPoint<Int>> richest() {
    const Spine spine(graph_);
    build_inside(spine.holds, edges_.capacity);
    Points& best = lists_.back();
    lists_[outside(graph_.root())].emplace_back();
    ++points_;
    for (const std::uint32_t edge : spine.edges) ++uses_left_[outside(graph_.edges[edge].result)];

    for (auto next = spine.edges.begin(); next != spine.edges.end();) {
      const Item item = spine.larger(graph_.edges[*next]);
      const auto first = next;
      const Sieve<Int> sieve = sieve_for(outside(item), ranges_.inside[item], edges_.capacity);
      for (; next != spine.edges.end() && spine.larger(graph_.edges[*next]) == item; ++next) {
        add(outside(graph_.edges[*next].result), spine.smaller(graph_.edges[*next]), *next, sieve);
      }
      finish(outside(item));
      if (spine.holds[item] == 0) meet_at(item, best);
      for (auto edge = first; edge != next; ++edge) {
        for (const std::size_t list :
             {outside(graph_.edges[*edge].result), std::size_t{graph_.edges[*edge].a},
              std::size_t{graph_.edges[*edge].b}})
          release(list);
      }
    }
    return best.empty() ? std::nullopt : std::optional(best[0]);
  }

 private:
  /// The number of the list of what is outside an item. The list of its own points has its number.
  std::size_t outside(Item item) const { return graph_.items() + item; }

  /// `rest` is what the other part of an answer may weigh.
  Sieve<Int> sieve_for(std::size_t list, const WeightRange& rest, const Int& min_weight) const {
    Sieve<Int> sieve{.max_weight = edges_.capacity - rest.min * edges_.unit.weight,
                     .test_count = multipliers_.size(),
                     .unit = edges_.unit};
    if (edges_.unit.weight == 1) sieve.roomy_weight = std::max<Int>(min_weight - rest.max, 0);
    for (std::size_t i = 0; i < multipliers_.size(); ++i) {
      sieve.tests[i] = {multipliers_[i].per_weight, multipliers_[i].per_member, at_least_[i][list]};
    }
    return sieve;
  }

  void build_inside(const Marks& left_out, const Int& min_weight) {
    for (std::size_t first = 0, last = 0; first < graph_.edges.size(); first = last) {
      const Item item = graph_.edges[first].result;
      while (last < graph_.edges.size() && graph_.edges[last].result == item) ++last;
      if (left_out[item] != 0) continue;
      const Sieve<Int> sieve = sieve_for(item, ranges_.outside[item], min_weight);
      for (std::size_t edge = first; edge < last; ++edge)
        add(graph_.edges[edge].a, graph_.edges[edge].b, edge, sieve);
      finish(item);
      for (std::size_t edge = first; edge < last; ++edge) {
        release(graph_.edges[edge].a);
        release(graph_.edges[edge].b);
      }
    }
  }

  void add(std::size_t a, std::size_t b, std::size_t edge, const Sieve<Int>& sieve) {
    BasicList<Int> longer = lists_[lists_[a].size() >= lists_[b].size() ? a : b];
    BasicList<Int> shorter = lists_[lists_[a].size() >= lists_[b].size() ? b : a];
    if constexpr (!IsWide<Int>) {
      const double max_pairs =
          std::max(pairs_under_any_beam, pairs_a_point_of_the_beam * static_cast<double>(beam_));
      if (static_cast<double>(longer.size()) * static_cast<double>(shorter.size()) >
          3 * max_pairs) {
        Points& sample = samples_.emplace_back(shorter.begin(), shorter.end());
        keep_to(static_cast<std::size_t>(max_pairs) / longer.size(), sample);
        shorter = sample;
      }
    }
    const auto& [weight, profit] = sums_of(edges_, edge);
    merger_.add(shorter, longer,
                {weight, profit, graph_.edges[edge].trail, graph_.edges[edge].members}, sieve);
  }

  void keep_to(std::size_t beam, Vector<Point>& list) {
    if (list.size() / 3 <= beam / 2) return;
    allowance_.spend(20 * static_cast<double>(list.size()));
    cut_down(list, beam, multipliers_);
    is_complete_ = false;
  }

  void finish(std::size_t list) {
    merger_.finish(lists_[list]);
    samples_.clear();
    if constexpr (!IsWide<Int>) keep_to(beam_, lists_[list]);
    points_ += lists_[list].size();
    sweeper_.sweep_if_due(lists_);
    allowance_.context().memory.need(
        static_cast<double>(2 * points_ * sizeof(BasicPoint<Int>)) + 2 * trails_.bytes(),
        "the lists");
  }

  void release(std::size_t list) {
    if (--uses_left_[list] == 0) points_ -= std::exchange(lists_[list], Points()).size();
  }

  /// The best pair of a point inside an item and one outside it replaces `best`, if it is better.
  void meet_at(Item item, Points& best) {
    const Points rest = std::exchange(lists_[outside(item)], Points());
    points_ -= rest.size();
    allowance_.spend(point_cost<Int> * 4 * static_cast<double>(rest.size() + lists_[item].size()));
    auto partner = rest.rbegin();
    for (const BasicPoint<Int>& own : lists_[item]) {
      while (partner != rest.rend() && partner->weight > edges_.capacity - own.weight) ++partner;
      if (partner == rest.rend()) return;
      const BasicSums<Int> sums{own.weight + partner->weight, own.profit + partner->profit};
      if ((exact_ && sums.weight != edges_.capacity) || (!best.empty() && !richer(sums, best[0])))
        continue;
      best.assign(1, {sums.weight, sums.profit, trails_.join(own.trail, partner->trail)});
    }
  }

  const Graph& graph_;
  std::span<const Prices> multipliers_;
  bool exact_;
  const Edges& edges_;
  std::size_t beam_;
  Trails& trails_;
  Allowance& allowance_;
  WeightRanges ranges_;
  Merger<Int> merger_;
  TrailSweeper sweeper_;
  Vector<Points> lists_;  // and last the best answer, whose trail is thus swept with theirs
  Vector<std::uint32_t> uses_left_;
  Vector<Vector<double>>
      at_least_;  // by multiplier, then list: the priced profit that can reach the aim
  Vector<Points> samples_;
  std::size_t points_ = 0;
  bool is_complete_ = true;
};

}  // namespace

ListResult best_by_pruned_lists(Pricer& pricer, std::span<const Prices> multipliers,
                                std::int64_t aim, bool exact, std::size_t beam, Trails& trails,
                                Allowance& allowance) {
  const OwnEdges edges{pricer.graph(), pricer.capacity()};
  PrunedLists<std::int64_t, OwnEdges> lists(pricer, multipliers, static_cast<double>(aim), exact,
                                            edges, beam, trails, allowance);
  std::optional<Point> best = lists.richest();
  if (best && best->profit < aim) best.reset();
  return {best, lists.is_complete()};
}

Vector<Point> answers_by_pruned_lists(Pricer& pricer, const Prices& prices, double min_worth,
                                      std::int64_t min_weight, Trails& trails,
                                      Allowance& allowance) {
  const OwnEdges edges{pricer.graph(), pricer.capacity()};
  return PrunedLists<std::int64_t, OwnEdges>(pricer, {&prices, 1}, min_worth, false, edges, no_beam,
                                             trails, allowance)
      .answers_from(min_weight);
}

std::optional<BasicPoint<Wide>> best_by_wide_lists(Pricer& pricer,
                                                   std::span<const Prices> multipliers,
                                                   std::int64_t rounded_aim, bool exact,
                                                   const WideEdges& edges, Trails& trails,
                                                   Allowance& allowance) {
  return PrunedLists<Wide, WideEdges>(pricer, multipliers, static_cast<double>(rounded_aim), exact,
                                      edges, no_beam, trails, allowance)
      .richest();
}

}  // namespace tka::detail
