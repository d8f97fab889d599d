#include "core/search/list_builder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/labels/box_tree.hpp"
#include "core/labels/penalty_bounds.hpp"

namespace tka::detail {
namespace {

/// A coordinate with no more values than this is a count, for the test of dominance.
constexpr std::int64_t values_of_a_count = 256;

/// For each label of the width: the boxes that the two sides may look into where they meet.
constexpr double boxes_per_label = 200;

Marks count_coordinates(const Graph& graph, const Ranges& ranges) {
  Marks is_count;
  for (const Ranges::Range& range : ranges.of(graph.root()))
    is_count.push_back(static_cast<char>(range.max - range.min <= values_of_a_count));
  return is_count;
}

}  // namespace

template <bool has_use_vectors>
ListBuilder<has_use_vectors>::ListBuilder(Pricer& pricer, const Ranges& ranges,
                                          const ListOptions& options, Trails& trails)
    : pricer_(pricer),
      graph_(pricer.graph()),
      ranges_(ranges),
      options_(options),
      trails_(trails),
      allowance_(pricer.allowance()),
      merger_(graph_.resources[weight_resource].sense == Resource::Sense::exactly, false, trails,
              allowance_),
      sweeper_(trails),
      lists_(2 * graph_.items() + 1) {
  filter_.bucket_width = options.bucket_width;
  vector_filter_.keeps_dominated = options.ranks > 0;
  if (graph_.has_real_profits) find_unit();
  find_bounds();
  if (has_use_vectors)
    merger_.use(further_.emplace(vector_filter_, count_coordinates(graph_, ranges), allowance_));
  reset_truncation();
  for (LabelList* empty_choice : {&inside(0), &outside(graph_.root())}) {
    empty_choice->emplace_back();
    empty_choice->uses.resize(has_use_vectors ? ranges.width() : 0);
    ++labels_;
  }
}

/// The finest in which the profits of any part of an answer fit.
template <bool has_use_vectors>
void ListBuilder<has_use_vectors>::find_unit() {
  Vector<Real> sizes(graph_.items());
  Real greatest = 0;
  for (EdgeId id = 0; id < graph_.edges.size(); ++id) {
    const Edge& edge = graph_.edges[id];
    const Real size = sizes[edge.a] + sizes[edge.b] + std::abs(graph_.real_profits[id]);
    greatest = std::max(greatest, sizes[edge.result] = std::max(sizes[edge.result], size));
  }
  if (!graph_.penalties.empty()) greatest = std::max(greatest, -pricer_.min_profit());
  if (std::isnormal(greatest)) unit_ = std::ldexp(Real{1}, std::ilogb(greatest) - 60);
}

template <bool has_use_vectors>
Real ListBuilder<has_use_vectors>::rounding() const {
  return graph_.has_real_profits ? unit_ * static_cast<Real>(graph_.items() + 1) : 0;
}

template <bool has_use_vectors>
Real ListBuilder<has_use_vectors>::decoded(std::int64_t profit) const {
  return static_cast<Real>(profit) * unit_;
}

template <bool has_use_vectors>
std::int64_t ListBuilder<has_use_vectors>::encoded(Real profit) const {
  const Real units = profit / unit_;
  const auto whole = static_cast<std::int64_t>(units);
  return whole + (static_cast<Real>(whole) < units ? 1 : 0);
}

template <bool has_use_vectors>
void ListBuilder<has_use_vectors>::find_bounds() {
  prices_.push_back(prices_in(graph_.resources));
  if (options_.other_prices != nullptr && graph_.caps.empty()) {
    // Labels can be charged only for what they track.
    Prices& other = prices_.emplace_back(graph_.resources.size());
    for (const std::int32_t resource : ranges_.resources) {
      if (std::cmp_less(resource, graph_.first_load))
        other[resource] = (*options_.other_prices)[resource];
    }
  }
  const std::size_t count = prices_.size();
  allowance_.context().memory.need(static_cast<double>(lists_.size() * count * sizeof(double)),
                                   "the lists");
  at_least_.assign(lists_.size() * count, -HUGE_VAL);
  const Real per_unit = 1 / unit_;
  for (std::size_t test = count; test-- > 0;) {
    pricer_.pass_up(prices_[test]);
    pricer_.pass_down();
    for (Item item = 0; options_.level != no_profit && item <= graph_.root(); ++item) {
      at_least_[item * count + test] = static_cast<double>(
          (options_.level - pricer_.bound_outside(item) - pricer_.rating_value(item)) * per_unit);
      at_least_[(graph_.items() + item) * count + test] =
          static_cast<double>((options_.level - pricer_.bound_inside(item)) * per_unit);
    }
  }

  const auto price = [&](std::size_t test, std::size_t resource) {
    return static_cast<double>(prices_[test][resource] * per_unit);
  };
  for (; !has_use_vectors && filter_.test_count < count; ++filter_.test_count) {
    filter_.tests[filter_.test_count] = {price(filter_.test_count, weight_resource),
                                         price(filter_.test_count, member_resource), 0};
  }
  if (!has_use_vectors) return;
  vector_filter_.windows.resize(ranges_.width());

  vector_filter_.per_member = price(0, member_resource);
  for (const std::int32_t resource : ranges_.resources) {
    vector_filter_.prices.push_back(price(0, resource));
    if (count > 1) vector_filter_.other_prices.push_back(price(1, resource));
  }
}

/// Sets the filters for one list.
template <bool has_use_vectors>
void ListBuilder<has_use_vectors>::set_filter_for(Item item, bool is_outside) {
  const auto window_for = [&](std::size_t coordinate) -> VectorLabelFilter::Window {
    const Ranges::Range& range = ranges_.of(item)[coordinate];
    const auto resource = static_cast<std::size_t>(ranges_.resources[coordinate]);
    const Resource& own = graph_.resources[resource];
    if (is_outside && resource >= graph_.first_load) return {0, no_limit, 0};
    if (is_outside) return {own.always_fitting() - range.max, own.max_fitting() - range.min};
    if (range.max_fitting == -no_limit) return {0, -no_limit};  // no derivation uses the item
    const std::int64_t always_fitting =
        coordinate == 0 && options_.min_weight
            ? range.always_fitting - (own.limit - *options_.min_weight)
            : range.always_fitting;
    return {has_use_vectors ? std::min(always_fitting, range.max) : always_fitting,
            range.max_fitting};
  };
  const double* const at_least =
      &at_least_[(is_outside ? graph_.items() + item : item) * prices_.size()];
  const VectorLabelFilter::Window of_weight = window_for(0);
  filter_.max_weight = of_weight.max_fitting;
  if (!has_use_vectors) {
    filter_.always_fitting = std::max<std::int64_t>(of_weight.always_fitting, 0);
    for (std::size_t i = 0; i < filter_.test_count; ++i) filter_.tests[i].at_least = at_least[i];
    return;
  }
  allowance_.spend(static_cast<double>(100 + 10 * ranges_.width()));
  vector_filter_.at_least = at_least[0];
  if (prices_.size() > 1) vector_filter_.other_at_least = at_least[1];
  const std::int32_t cap = is_outside ? Cap::none : graph_.scope_of(item).cap;
  for (std::size_t i = 0; i < ranges_.width(); ++i) {
    vector_filter_.windows[i] = window_for(i);
    const auto resource = static_cast<std::size_t>(ranges_.resources[i]);
    if (resource >= graph_.first_load)
      vector_filter_.prices[i] =
          static_cast<double>(pricer_.load_prices(cap)[resource - graph_.first_load] / unit_);
  }
}

template <bool has_use_vectors>
void ListBuilder<has_use_vectors>::add(const LabelList& a, const LabelList& b, EdgeId id) {
  const Edge& edge = graph_.edges[id];
  const ParetoLabel own{edge.weight,
                        graph_.has_real_profits ? encoded(graph_.real_profits[id]) : edge.profit,
                        edge.trail, edge.members};
  merger_.add(a, b, own, filter_, {a.uses.data(), b.uses.data(), ranges_.own_uses(id)});
}

template <bool has_use_vectors>
void ListBuilder<has_use_vectors>::finish(LabelList& list) {
  merger_.finish(list, &list.uses);

  labels_ += list.size();
  sweeper_.sweep_if_due(lists_);
  const std::size_t label_bytes =
      sizeof(ParetoLabel) + (has_use_vectors ? ranges_.width() * sizeof(std::int64_t) : 0);
  allowance_.context().memory.need(
      static_cast<double>(2 * labels_ * label_bytes) + 2 * trails_.bytes(), "the lists");
}

template <bool has_use_vectors>
void ListBuilder<has_use_vectors>::build_inside(Item item, EdgeId first, EdgeId end) {
  set_filter_for(item, false);
  for (EdgeId id = first; id < end; ++id)
    add(inside(graph_.edges[id].a), inside(graph_.edges[id].b), id);
  finish(inside(item));
}

template <bool has_use_vectors>
void ListBuilder<has_use_vectors>::build_outside(Item item, std::span<const EdgeId> users) {
  set_filter_for(item, true);
  for (const EdgeId id : users) {
    const Edge& edge = graph_.edges[id];
    add(outside(edge.result), inside(edge.a == item ? edge.b : edge.a), id);
  }
  finish(outside(item));
}

template <bool has_use_vectors>
void ListBuilder<has_use_vectors>::take_if_better(const ParetoLabel& a, const ParetoLabel& b,
                                                  std::int64_t penalty) {
  const Sums sums{a.weight + b.weight, a.profit + b.profit - penalty};
  if (has_enough() && !richer(sums, best().back())) return;
  if (has_enough()) best().pop_back();
  const ParetoLabel both{sums.weight, sums.profit, trails_.join(a.trail, b.trail)};
  best().insert(std::ranges::upper_bound(best(), both, richer), both);
}

template <>
void ListBuilder<false>::meet_at(Item item) {
  const LabelList& rest = outside(item);
  allowance_.spend(4 * static_cast<double>(rest.size() + inside(item).size()));
  const Resource& budget = graph_.resources[weight_resource];
  auto partner = rest.rbegin();
  for (const ParetoLabel& own : inside(item)) {
    while (partner != rest.rend() && partner->weight > budget.limit - own.weight) ++partner;
    if (partner == rest.rend()) return;
    if (budget.admits(static_cast<double>(own.weight + partner->weight - budget.limit)))
      take_if_better(own, *partner);
  }
}

// A profit is a Lagrangian value plus the price of the uses, and no use is above its limit.
template <>
void ListBuilder<true>::meet_at(Item item) {
  const bool outside_is_shorter = outside(item).size() < inside(item).size();
  const LabelList& indexed = outside_is_shorter ? outside(item) : inside(item);
  const LabelList& others = outside_is_shorter ? inside(item) : outside(item);
  if (indexed.empty()) return;
  set_filter_for(item, true);
  const std::size_t width = ranges_.width();
  allowance_.spend(static_cast<double>(indexed.size() * (100 + 30 * width)));
  const BoxTree tree(indexed, indexed.uses.data(), vector_filter_);
  const auto margin = static_cast<double>((pricer_.margin() + pricer_.penalty_value()) / unit_);
  std::optional<PenaltyBounds> penalties;
  if (!graph_.penalties.empty()) penalties.emplace(graph_, ranges_, vector_filter_.prices, unit_);
  const auto level = static_cast<double>(options_.level / unit_);
  Vector<std::int64_t> unused(width);
  for (std::size_t at = 0; at < others.size(); ++at) {
    if (boxes_ > boxes_per_label * static_cast<double>(options_.width))
      return merger_.note_truncation();
    const ParetoLabel& own = others[at];
    for (std::size_t i = 0; i < width; ++i)
      unused[i] = graph_.resources[ranges_.resources[i]].limit - others.uses[at * width + i];
    const auto members_left =
        static_cast<double>(graph_.resources[member_resource].limit - own.tag);
    const double own_bound =
        static_cast<double>(own.profit) + vector_filter_.per_member * members_left + margin;
    std::size_t boxes = 0;
    const auto may_hold = [&](const BoxTree::Box& box) {
      ++boxes;
      double bound = own_bound + box.value;
      std::int64_t least_penalty = 0;
      if (penalties) {
        if (!penalties->admit(box.min, unused)) return false;
        bound += penalties->most_added(box.max, unused);
        least_penalty = penalties->paid();
      }
      for (std::size_t i = 0; !penalties && i < width; ++i) {
        if (box.min[i] > unused[i]) return false;
        bound += vector_filter_.prices[i] * static_cast<double>(std::min(box.max[i], unused[i]));
      }
      return bound >= level &&
             (!has_enough() || (bound >= static_cast<double>(best().back().profit) &&
                                own.profit + box.profit - least_penalty > best().back().profit));
    };
    tree.search(may_hold, [&](std::size_t other) {
      const std::int64_t* const uses = &indexed.uses[other * width];
      if (penalties ? penalties->admit(uses, unused)
                    : std::equal(unused.begin(), unused.end(), uses, std::greater_equal()))
        take_if_better(own, indexed[other], penalties ? penalties->paid() : 0);
    });
    allowance_.spend(static_cast<double>(boxes * (8 + 3 * width)));
    allowance_.context().stats.pairs += boxes / 8;
    boxes_ += static_cast<double>(boxes);
  }
}

template class ListBuilder<false>;
template class ListBuilder<true>;

}  // namespace tka::detail
