#include "core/limits/lists.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/limits/probes.hpp"

namespace tka::detail::limits {
namespace {

/// A coordinate with no more values than this is a count, for the test of dominance.
constexpr std::int64_t narrow_range = 256;
/// Merging two lists may take this many pairs, or this many candidates, for each point allowed.
constexpr std::size_t pairs_a_point = 100;
constexpr std::size_t candidates_a_point = 6;

Marks narrow_coordinates(const Graph& graph, const Ranges& ranges) {
  Marks is_narrow;
  for (const Ranges::Range& range : ranges.of(graph.root())) {
    is_narrow.push_back(static_cast<char>(range.max - range.min <= narrow_range));
  }
  return is_narrow;
}

double wanted_gap(Pricer& pricer, Real aim) {
  pricer.pass_up(prices_in(pricer.graph()));
  if (pricer.graph().products > 0) return 0;
  pricer.pass_down();
  double lowest = pricer.bound();
  for (EdgeId edge = 0; edge < pricer.graph().edges.size(); ++edge) {
    const double bound = pricer.bound_through(edge);
    if (bound >= aim && std::isfinite(bound)) lowest = std::min(lowest, bound);
  }
  // Where all edges tie, any shift tells how far a point strays.
  return std::max(pricer.bound() - lowest, 1000 * pricer.margin());
}

class ListBuilder {
 public:
  ListBuilder(Pricer& pricer, const Ranges& ranges, const ListTerms& terms, Trails& trails,
              Allowance& allowance)
      : pricer_(pricer),
        graph_(pricer.graph()),
        ranges_(ranges),
        terms_(terms),
        aim_(static_cast<double>(graph_.products > 0 ? no_profit : terms.aim)),
        width_(ranges.width()),
        max_size_(terms.width),
        allowance_(allowance),
        probes_(probes_for(pricer, ranges, wanted_gap(pricer, terms.aim), terms.min_budget_price)),
        lists_(graph_.items.size()),
        of_step_(narrow_coordinates(graph_, ranges), trails, allowance),
        of_item_(narrow_coordinates(graph_, ranges), trails, allowance),
        prices_(probes_.prices),
        rest_(width_),
        window_(width_),
        rest_worth_(probes_.count),
        bounds_(probes_.count) {}

  /// The lists of an item's operands must be there. False if a list was cut; without `may_cut` it
  /// then leaves none.
  bool build(Item item, bool may_cut) {
    may_cut_ = may_cut;
    was_cut_ = false;
    for (std::size_t load = 0; load < graph_.loads(); ++load) {
      const std::int32_t coordinate = ranges_.coordinates[graph_.first_load + load];
      if (coordinate >= 0)
        prices_[coordinate] = pricer_.load_prices(graph_.items[item].scope)[load];
    }
    for (EdgeId edge = graph_.begin(item); edge < graph_.end(item) && !has_given_up(); ++edge) {
      add_edge(item, edge);
    }
    thin(of_item_);
    of_item_.move_to(lists_[item]);
    if (has_given_up()) lists_[item] = {};
    points_ += lists_[item].size();
    allowance_.context().memory.need(bytes_of(points_), "the lists");
    return !was_cut_;
  }

  ParetoList& list(Item item) { return lists_[item]; }
  void release(Item item) { points_ -= std::exchange(lists_[item], {}).size(); }

 private:
  /// What a coordinate of a partial answer is raised to, since less gains nothing, and may reach.
  struct Window {
    std::int64_t raise_to;
    std::int64_t room;
  };

  bool has_given_up() const { return was_cut_ && !may_cut_; }
  double bytes_of(std::size_t points) const {
    return static_cast<double>(points *
                               (sizeof(ParetoList::Point) + width_ * sizeof(std::int64_t)));
  }

  void note_cut() {
    was_cut_ = true;
    if (may_cut_) max_size_ = terms_.beam;
  }

  void thin(Candidates& candidates) {
    if (!candidates.thin(max_size_, std::max<std::size_t>(terms_.beam, 1))) note_cut();
  }

  double worth_of(Real profit, const std::int64_t* uses) const {
    auto worth = static_cast<double>(profit);
    for (std::size_t i = 0; i < width_; ++i) worth -= prices_[i] * static_cast<double>(uses[i]);
    return worth;
  }

  /// The operands whose second best point loses most come first: they add few points, and the
  /// probes bite once the easy ways to repair an answer are behind.
  void order_operands(EdgeId edge) {
    order_.clear();
    for (const Item operand : graph_.operands_of(edge)) {
      const ParetoList& list = lists_[operand];
      std::array best{-HUGE_VAL, -HUGE_VAL};
      for (std::size_t i = 0; i < list.size(); ++i) {
        best[1] = std::max(best[1], worth_of(list.points[i].profit, list.uses.data() + i * width_));
        if (best[1] > best[0]) std::swap(best[0], best[1]);
      }
      order_.emplace_back(
          list.size() < 2 ? -HUGE_VAL : (getenv("ASC") ? -1 : 1) * (best[1] - best[0]), operand);
    }
    std::ranges::sort(order_);
  }

  void add_edge(Item item, EdgeId edge) {
    allowance_.spend(static_cast<double>((1 + graph_.operands_of(edge).size()) *
                                         (100 + probes_.count + 10 * width_)));
    ranges_.sum_edge(graph_, edge, rest_);
    whole_ = rest_;
    partial_.points.assign(1, {graph_.edges[edge].profit, graph_.edges[edge].trail});
    if (graph_.products > 0) partial_.points[0].profit += graph_.scaled_profits_of(edge)[0];
    const Real factor = graph_.products > 0 ? graph_.factors_of(edge)[0] : 1;
    partial_.uses.assign(width_, 0);
    for (const auto& [resource, amount] : graph_.uses_of(edge)) {
      const std::int32_t i = ranges_.coordinates[resource];
      if (i < 0) continue;
      partial_.uses[i] = amount;
      rest_[i].min -= amount;
      rest_[i].max -= amount;
    }
    std::copy_n(&probes_.outside[item * probes_.count], probes_.count, rest_worth_.begin());
    for (const Item operand : graph_.operands_of(edge)) add_to_rest(operand, 1);

    order_operands(edge);
    if (order_.empty()) {
      nothing_.uses.resize(width_);
      merge(item, nothing_, factor, of_item_);
    }
    for (std::size_t k = 0; k < order_.size() && partial_.size() > 0 && !has_given_up(); ++k) {
      const Item operand = order_[k].second;
      add_to_rest(operand, -1);
      for (std::size_t i = 0; i < width_; ++i) {
        rest_[i].min -= ranges_.of(operand)[i].min;
        rest_[i].max -= ranges_.of(operand)[i].max;
      }
      if (k + 1 == order_.size()) return merge(item, lists_[operand], factor, of_item_);
      merge(item, lists_[operand], 1, of_step_);
      thin(of_step_);
      of_step_.move_to(partial_);
    }
  }

  void add_to_rest(Item operand, double sign) {
    const double* const inside = &probes_.inside[operand * probes_.count];
    for (std::size_t probe = 0; probe < probes_.count; ++probe)
      rest_worth_[probe] += sign * inside[probe];
  }

  void set_window(Item item) {
    for (std::size_t i = 0; i < width_; ++i) {
      const Ranges::Range& own = ranges_.of(item)[i];
      window_[i] = {std::min(own.safe, whole_[i].max) - rest_[i].max, own.room - rest_[i].min};
    }
    if (terms_.keeps_weight) window_[0].raise_to = -no_limit;
  }

  void merge(Item item, const ParetoList& other, Real factor, Candidates& out) {
    set_window(item);
    factor_ = factor;
    const bool is_longer = partial_.size() >= other.size();
    const ParetoList& longer = is_longer ? partial_ : other;
    const ParetoList& shorter = is_longer ? other : partial_;
    worths_.clear();
    for (std::size_t i = 0; i < longer.size(); ++i) {
      worths_.push_back(worth_of(longer.points[i].profit, longer.uses.data() + i * width_));
    }
    shifts_.clear();
    for (std::size_t i = 0; i < shorter.size(); ++i) {
      shifts_.emplace_back(-worth_of(shorter.points[i].profit, shorter.uses.data() + i * width_),
                           i);
    }
    std::ranges::sort(shifts_);
    // As the shifts lose more, ever fewer points can follow them.
    viable_.resize(longer.size());
    std::iota(viable_.begin(), viable_.end(), 0);
    std::size_t pairs = 0;
    for (const auto& [loss, shift] : shifts_) {
      const double needed = aim_ - rest_worth_[0] + loss;
      std::erase_if(viable_, [&](std::uint32_t i) { return worths_[i] < needed; });
      if (viable_.empty() || has_given_up()) return;
      if (pairs > pairs_a_point * max_size_) return note_cut();
      pairs += viable_.size();
      allowance_.spend(static_cast<double>(viable_.size() * (10 + probes_.count * width_ / 4)));
      allowance_.context().stats.pairs += viable_.size();
      for (const std::uint32_t i : viable_) add_pair(longer, i, shorter, shift, out);
      out.end_run();
      if (out.size() > candidates_a_point * max_size_) thin(out);
    }
  }

  void add_pair(const ParetoList& a, std::size_t in_a, const ParetoList& b, std::size_t in_b,
                Candidates& out) {
    std::int64_t* const uses = out.next_uses();
    for (std::size_t i = 0; i < width_; ++i) {
      const std::int64_t use = a.uses[in_a * width_ + i] + b.uses[in_b * width_ + i];
      if (use > window_[i].room) return;
      uses[i] = std::max(use, window_[i].raise_to);
    }
    const Real profit = factor_ * (a.points[in_a].profit + b.points[in_b].profit);
    const double worth = worth_of(profit, uses);
    const std::size_t count = probes_.count;
    double* __restrict const bounds = bounds_.data();
    std::copy_n(rest_worth_.data(), count, bounds);
    for (std::size_t i = 0; i < width_; ++i) {
      const double* __restrict const shifts = &probes_.shifts[i * count];
      const auto use = static_cast<double>(uses[i]);
      for (std::size_t probe = 0; probe < count; ++probe) bounds[probe] -= shifts[probe] * use;
    }
    const double bound = worth + *std::min_element(bounds, bounds + count);
    if (bound >= aim_) out.add(profit, a.points[in_a].trail, b.points[in_b].trail, worth, bound);
  }

  Pricer& pricer_;
  const Graph& graph_;
  const Ranges& ranges_;
  const ListTerms& terms_;
  double aim_;
  std::size_t width_;
  std::size_t max_size_;
  Allowance& allowance_;
  Probes probes_;

  std::vector<ParetoList> lists_;
  std::size_t points_ = 0;
  bool may_cut_ = true;
  bool was_cut_ = false;

  // Of the edge in hand.
  Candidates of_step_;
  Candidates of_item_;
  ParetoList partial_;
  Real factor_ = 1;
  ParetoList nothing_{{{0, 0}}, {}};
  std::vector<double> prices_;
  std::vector<Ranges::Range> whole_;
  std::vector<Ranges::Range> rest_;
  std::vector<Window> window_;
  std::vector<double> rest_worth_;
  std::vector<double> bounds_;
  std::vector<std::pair<double, Item>> order_;
  std::vector<double> worths_;
  std::vector<std::pair<double, std::size_t>> shifts_;
  std::vector<std::uint32_t> viable_;
};

}  // namespace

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
