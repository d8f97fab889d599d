#include "core/limits/list_builder.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/limits/box_tree.hpp"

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

/// In four lanes, which the compiler may not choose for itself.
double least_of(const double* values, std::size_t count) {
  std::array least{values[0], values[0], values[0], values[0]};
  for (std::size_t i = 1; i + 4 <= count; i += 4) {
    for (std::size_t lane = 0; lane < 4; ++lane)
      least[lane] = std::min(least[lane], values[i + lane]);
  }
  return std::ranges::min(least);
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

}  // namespace

ListBuilder::ListBuilder(Pricer& pricer, const Ranges& ranges, const ListTerms& terms,
                         Trails& trails, Allowance& allowance)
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
      prices_(probes_.prices),
      of_item_(narrow_coordinates(graph_, ranges), trails, allowance),
      whole_(width_),
      of_step_(narrow_coordinates(graph_, ranges), trails, allowance),
      window_(width_),
      bounds_(probes_.count) {}

bool ListBuilder::build(Item item, bool may_cut) {
  item_ = item;
  may_cut_ = may_cut;
  was_cut_ = false;
  for (std::size_t load = 0; load < graph_.loads(); ++load) {
    const std::int32_t coordinate = ranges_.coordinates[graph_.first_load + load];
    if (coordinate >= 0) prices_[coordinate] = pricer_.load_prices(graph_.items[item].scope)[load];
  }
  for (EdgeId edge = graph_.begin(item); edge < graph_.end(item) && !has_given_up(); ++edge)
    add_edge(edge);
  thin(of_item_);
  of_item_.move_to(lists_[item]);
  if (has_given_up()) lists_[item] = {};
  points_ += lists_[item].size();
  return !was_cut_;
}

void ListBuilder::note_cut() {
  was_cut_ = true;
  if (may_cut_) max_size_ = terms_.beam;
}

void ListBuilder::thin(Candidates& candidates) {
  // A candidate, with the room to sort it, takes a few times what a point does.
  const std::size_t points = points_ + 8 * candidates.size();
  allowance_.context().memory.need(
      static_cast<double>(points * (sizeof(ParetoList::Point) + width_ * sizeof(std::int64_t))),
      "the lists");
  if (!candidates.thin(max_size_, std::max<std::size_t>(terms_.beam, 1))) note_cut();
}

double ListBuilder::worth_of(Real profit, const std::int64_t* uses) const {
  auto worth = static_cast<double>(profit);
  for (std::size_t i = 0; i < width_; ++i) worth -= prices_[i] * static_cast<double>(uses[i]);
  return worth;
}

void ListBuilder::find_worths(const ParetoList& list) {
  worths_.resize(list.size());
  for (std::size_t i = 0; i < list.size(); ++i)
    worths_[i] = worth_of(list.points[i].profit, list.uses.data() + i * width_);
}

double ListBuilder::regret_of(const ParetoList& list) {
  if (list.size() < 2) return HUGE_VAL;
  find_worths(list);
  std::partial_sort(worths_.begin(), worths_.begin() + 2, worths_.end(), std::greater());
  return worths_[0] - worths_[1];
}

void ListBuilder::add_to_rest(Partial& partial, Item operand, int sign) const {
  const double* const inside = &probes_.inside[operand * probes_.count];
  for (std::size_t probe = 0; probe < probes_.count; ++probe)
    partial.rest_worth[probe] += sign * inside[probe];
  for (std::size_t i = 0; i < width_; ++i) {
    partial.rest[i].min += sign * ranges_.of(operand)[i].min;
    partial.rest[i].max += sign * ranges_.of(operand)[i].max;
  }
}

void ListBuilder::start_edge(EdgeId edge) {
  ranges_.sum_edge(graph_, edge, whole_);
  const Real scaled = graph_.products > 0 ? graph_.scaled_profits_of(edge)[0] : 0;
  front_.list.points.assign(1, {graph_.edges[edge].profit + scaled, graph_.edges[edge].trail});
  front_.list.uses.assign(width_, 0);
  for (const auto& [resource, amount] : graph_.uses_of(edge)) {
    if (const std::int32_t i = ranges_.coordinates[resource]; i >= 0) front_.list.uses[i] = amount;
  }
  front_.rest.assign(width_, {});
  const double* const outside = &probes_.outside[item_ * probes_.count];
  front_.rest_worth.assign(outside, outside + probes_.count);
  for (const Item operand : graph_.operands_of(edge)) add_to_rest(front_, operand, 1);

  back_.list.points.assign(1, {0, 0});
  back_.list.uses.assign(width_, 0);
  if (item_ != graph_.root()) return;
  back_.rest = whole_;
  back_.rest_worth = front_.rest_worth;
  const std::int64_t* const own = front_.list.uses.data();
  for (std::size_t probe = 0; probe < probes_.count; ++probe) {
    back_.rest_worth[probe] += worth_of(front_.list.points[0].profit, own);
    for (std::size_t i = 0; i < width_; ++i) {
      back_.rest_worth[probe] -=
          probes_.shifts[i * probes_.count + probe] * static_cast<double>(own[i]);
    }
  }
}

void ListBuilder::extend(Partial& partial, Item operand) {
  add_to_rest(partial, operand, -1);
  merge(partial, lists_[operand], of_step_);
  thin(of_step_);
  of_step_.move_to(partial.list);
}

void ListBuilder::add_edge(EdgeId edge) {
  const std::span<const Item> operands = graph_.operands_of(edge);
  allowance_.spend(
      static_cast<double>((1 + operands.size()) * (100 + probes_.count + 10 * width_)));
  start_edge(edge);
  order_.clear();
  for (const Item operand : operands)
    order_.push_back({operand, operands.size() > 1 ? regret_of(lists_[operand]) : 0});
  order_merges(order_, ranges_, probes_.prices);

  factor_ = 1;
  const bool meets_in_the_middle =
      item_ == graph_.root() && !terms_.keeps_weight && graph_.products == 0;
  std::size_t first = 0;
  for (std::size_t last = order_.size(); first + (meets_in_the_middle ? 0 : 1) < last;) {
    if (front_.list.size() == 0 || back_.list.size() == 0 || has_given_up()) return;
    const std::size_t grown = back_.list.size() * lists_[order_[last - 1].operand].size();
    const bool is_only_one_for_back = back_.list.size() == 1 && first + 1 == last;
    if (meets_in_the_middle && (grown <= front_.list.size() || is_only_one_for_back)) {
      extend(back_, order_[--last].operand);
    } else {
      extend(front_, order_[first++].operand);
    }
  }
  if (meets_in_the_middle) return join_halves();
  if (graph_.products > 0) factor_ = graph_.factors_of(edge)[0];
  if (order_.empty()) return merge(front_, back_.list, of_item_);
  add_to_rest(front_, order_[first].operand, -1);
  merge(front_, lists_[order_[first].operand], of_item_);
}

void ListBuilder::set_window(const Partial& partial) {
  for (std::size_t i = 0; i < width_; ++i) {
    const Ranges::Range& own = ranges_.of(item_)[i];
    window_[i] = {std::min(own.safe, whole_[i].max) - partial.rest[i].max,
                  own.room - partial.rest[i].min};
  }
  if (terms_.keeps_weight) window_[0].raise_to = -no_limit;
}

void ListBuilder::merge(const Partial& partial, const ParetoList& other, Candidates& out) {
  set_window(partial);
  const bool is_longer = partial.list.size() >= other.size();
  const ParetoList& longer = is_longer ? partial.list : other;
  const ParetoList& shorter = is_longer ? other : partial.list;
  find_worths(shorter);
  shifts_.clear();
  for (const double worth : worths_) shifts_.emplace_back(-worth, shifts_.size());
  std::ranges::sort(shifts_);
  find_worths(longer);
  // As the shifts lose more, ever fewer points can follow them.
  viable_.resize(longer.size());
  std::iota(viable_.begin(), viable_.end(), 0);
  std::size_t pairs = 0;
  for (const auto& [loss, shift] : shifts_) {
    const double needed = aim_ - partial.rest_worth[0] + loss;
    std::erase_if(viable_, [&](std::uint32_t i) { return worths_[i] < needed; });
    if (viable_.empty() || has_given_up()) return;
    if (pairs > pairs_a_point * max_size_) return note_cut();
    pairs += viable_.size();
    const std::size_t work_per_pair = 30 + 3 * width_ + probes_.count * probes_.varied.size() / 3;
    allowance_.spend(static_cast<double>(viable_.size() * work_per_pair));
    allowance_.context().stats.pairs += viable_.size();
    for (const std::uint32_t i : viable_) add_pair(longer, i, shorter, shift, partial, out);
    out.end_run();
    if (out.size() > candidates_a_point * max_size_) thin(out);
  }
}

void ListBuilder::join_halves() {
  if (front_.list.size() == 0 || back_.list.size() == 0 || has_given_up()) return;
  front_.rest.assign(width_, {});
  std::copy_n(&probes_.outside[item_ * probes_.count], probes_.count, front_.rest_worth.begin());
  set_window(front_);
  const ParetoList& front = front_.list;
  const ParetoList& back = back_.list;
  find_worths(back);
  allowance_.spend(static_cast<double>(back.size() * (100 + 30 * width_)));
  const BoxTree tree(back, worths_, prices_);
  for (std::size_t a = 0; a < front.size(); ++a) {
    const std::int64_t* const uses = front.uses.data() + a * width_;
    const double worth = worth_of(front.points[a].profit, uses) + front_.rest_worth[0];
    std::size_t boxes = 0;
    const auto may_hold = [&](const BoxTree::Box& box) {
      ++boxes;
      double bound = worth + box.worth;
      for (std::size_t i = 0; i < width_; ++i) {
        if (uses[i] + box.min[i] > window_[i].room) return false;
        bound -= prices_[i] * static_cast<double>(std::max<std::int64_t>(
                                  window_[i].raise_to - uses[i] - box.max[i], 0));
      }
      return bound >= aim_ && front.points[a].profit + box.profit > best_profit_;
    };
    tree.search(may_hold, [&](std::size_t b) {
      const Real profit = front.points[a].profit + back.points[b].profit;
      if (profit <= best_profit_ || !add_pair(front, a, back, b, front_, of_item_)) return;
      of_item_.end_run();
      best_profit_ = profit;
      aim_ = std::max(aim_, static_cast<double>(profit));
    });
    allowance_.spend(static_cast<double>(boxes * (8 + 3 * width_)));
    allowance_.context().stats.pairs += boxes / 8;
  }
}

bool ListBuilder::add_pair(const ParetoList& a, std::size_t in_a, const ParetoList& b,
                           std::size_t in_b, const Partial& partial, Candidates& out) {
  std::int64_t* const uses = out.next_uses();
  for (std::size_t i = 0; i < width_; ++i) {
    const std::int64_t use = a.uses[in_a * width_ + i] + b.uses[in_b * width_ + i];
    if (use > window_[i].room) return false;
    uses[i] = std::max(use, window_[i].raise_to);
  }
  const Real profit = factor_ * (a.points[in_a].profit + b.points[in_b].profit);
  const double worth = worth_of(profit, uses);
  const std::size_t count = probes_.count;
  double* __restrict const bounds = bounds_.data();
  std::copy_n(partial.rest_worth.data(), count, bounds);
  for (const std::size_t i : probes_.varied) {
    const double* __restrict const shifts = &probes_.shifts[i * count];
    const auto use = static_cast<double>(uses[i]);
    for (std::size_t probe = 0; probe < count; ++probe) bounds[probe] -= shifts[probe] * use;
  }
  const double bound = worth + least_of(bounds, count);
  if (bound >= aim_) out.add(profit, a.points[in_a].trail, b.points[in_b].trail, worth, bound);
  return bound >= aim_;
}

}  // namespace tka::detail::limits
