#include "core/limits/ranges.hpp"

#include <algorithm>

namespace tka::detail::limits {
namespace {

constexpr std::size_t max_ranges = 8'000'000;

using Range = Ranges::Range;

std::span<Range> ranges_at(Ranges& all, Item item) {
  return {all.ranges.data() + item * all.width(), all.width()};
}

/// The range of the load that an item is rated on, if it is.
Range* rated_range(const Graph& graph, Ranges& all, Item item) {
  const Graph::Head& head = graph.items[item];
  if (head.rating == no_limit) return nullptr;
  return &ranges_at(all, item)[all.coordinates[graph.caps[head.scope].resource]];
}

void pass_up(const Graph& graph, Ranges& all) {
  std::vector<Range> sums(all.width());
  for (Item item = 0; item <= graph.root(); ++item) {
    const std::span<Range> own = ranges_at(all, item);
    for (EdgeId edge = graph.begin(item); edge < graph.end(item); ++edge) {
      all.sum_edge(graph, edge, sums);
      for (std::size_t i = 0; i < own.size(); ++i) {
        own[i].min = std::min(own[i].min, sums[i].min);
        own[i].max = std::max(own[i].max, sums[i].max);
      }
    }
    if (Range* rated = rated_range(graph, all, item)) {
      rated->max = std::min(rated->max, graph.items[item].rating);
    }
  }
}

void pass_down(const Graph& graph, Ranges& all) {
  for (std::size_t i = 0; i < all.width(); ++i) {
    Range& range = ranges_at(all, graph.root())[i];
    range.room = range.safe = graph.resources[all.resources[i]].limit;
  }
  std::vector<Range> sums(all.width());
  for (Item item = graph.root() + 1; item-- > 0;) {
    if (Range* rated = rated_range(graph, all, item)) {
      rated->room = std::min(rated->room, graph.items[item].rating);
      rated->safe = std::min(rated->safe, graph.items[item].rating);
    }
    const std::span<const Range> own = all.of(item);
    for (EdgeId edge = graph.begin(item); edge < graph.end(item); ++edge) {
      if (graph.operands_of(edge).empty()) continue;
      all.sum_edge(graph, edge, sums);
      for (const Item operand : graph.operands_of(edge)) {
        const std::span<Range> its = ranges_at(all, operand);
        for (std::size_t i = 0; i < own.size(); ++i) {
          its[i].room = std::max(its[i].room, own[i].room - (sums[i].min - its[i].min));
          its[i].safe = std::min(its[i].safe, own[i].safe - (sums[i].max - its[i].max));
        }
      }
    }
  }
}

/// Drops the caps that no item can overload. Of the others, each rating comes down to what its item
/// can reach, which sharpens the bound.
void drop_idle_caps(Graph& graph, const Marks& is_overloadable, const Ranges& all) {
  std::vector<Cap> kept;
  std::vector<std::int32_t> renumbered;
  const auto new_scope = [&](std::int32_t old) { return old == Cap::none ? old : renumbered[old]; };
  for (std::size_t cap = 0; cap < graph.caps.size(); ++cap) {
    const auto [resource, outer, price] = graph.caps[cap];
    if (is_overloadable[cap] != 0) kept.push_back({resource, new_scope(outer), price});
    renumbered.push_back(is_overloadable[cap] != 0 ? static_cast<std::int32_t>(kept.size()) - 1
                                                   : new_scope(outer));
  }
  for (Item item = 0; item <= graph.root(); ++item) {
    Graph::Head& head = graph.items[item];
    if (head.rating != no_limit) {
      const std::int32_t coordinate = all.coordinates[graph.caps[head.scope].resource];
      head.rating = is_overloadable[head.scope] != 0 ? all.of(item)[coordinate].max : no_limit;
    }
    head.scope = new_scope(head.scope);
  }
  graph.caps = std::move(kept);
  for (Resource& load : std::span(graph.resources).subspan(graph.first_load)) load.may_bind = false;
  for (const Cap& cap : graph.caps) graph.resources[cap.resource].may_bind = true;
}

}  // namespace

void Ranges::sum_edge(const Graph& graph, EdgeId edge, std::span<Range> sums) const {
  std::ranges::fill(sums, Range{});
  for (const auto& [resource, amount] : graph.uses_of(edge)) {
    if (const std::int32_t i = coordinates[resource]; i >= 0) sums[i].min = sums[i].max = amount;
  }
  for (const Item operand : graph.operands_of(edge)) {
    const std::span<const Range> its = of(operand);
    for (std::size_t i = 0; i < sums.size(); ++i) {
      sums[i].min += its[i].min;
      sums[i].max += its[i].max;
    }
  }
}

std::optional<Ranges> ranges_of(const Graph& graph, Allowance& allowance) {
  Ranges all;
  for (const Resource& resource : graph.resources) {
    if (resource.may_bind)
      all.resources.push_back(static_cast<std::int32_t>(all.coordinates.size()));
    all.coordinates.push_back(resource.may_bind ? static_cast<std::int32_t>(all.width()) - 1 : -1);
  }
  const std::size_t count = graph.items.size() * all.width();
  if (count > max_ranges ||
      !allowance.context().memory.fits(static_cast<double>(count * sizeof(Range)))) {
    return {};
  }
  allowance.spend(graph.work() * static_cast<double>(1 + all.width()));
  all.ranges.assign(count, {no_limit, -no_limit, -no_limit, no_limit});
  pass_up(graph, all);
  pass_down(graph, all);
  return all;
}

Graph simplified(Graph graph, bool keeps_weight, Trails& trails, Allowance& allowance) {
  const std::optional<Ranges> all = graph.empty() ? std::nullopt : ranges_of(graph, allowance);
  if (!all) return graph;
  Marks keep(graph.edges.size(), 1);
  Marks is_overloadable(graph.caps.size());
  std::vector<Range> sums(all->width());
  for (EdgeId edge = 0; edge < keep.size(); ++edge) {
    const Item item = graph.edges[edge].result;
    all->sum_edge(graph, edge, sums);
    for (std::size_t i = 0; i < sums.size(); ++i) {
      if (sums[i].min > all->of(item)[i].room) keep[edge] = 0;
    }
    const Graph::Head& head = graph.items[item];
    if (keep[edge] != 0 && head.rating != no_limit &&
        sums[all->coordinates[graph.caps[head.scope].resource]].max > head.rating) {
      is_overloadable[head.scope] = 1;
    }
  }
  bool has_changed = std::ranges::count(keep, 0) + std::ranges::count(is_overloadable, 0) > 0;
  for (std::size_t i = keeps_weight ? 1 : 0; i < all->width(); ++i) {
    Resource& resource = graph.resources[all->resources[i]];
    if (std::cmp_less(all->resources[i], graph.first_load) &&
        all->of(graph.root())[i].max <= resource.limit) {
      resource = {.may_bind = false};
      has_changed = true;
    }
  }
  drop_idle_caps(graph, is_overloadable, *all);
  return has_changed ? restricted(graph, std::move(keep), trails, allowance) : std::move(graph);
}

}  // namespace tka::detail::limits
