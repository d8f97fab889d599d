#include "core/graph/propagation.hpp"

#include <algorithm>

#include "core/graph/ranges.hpp"

namespace tka::detail {
namespace {

/// It takes this many resources at a time, so that their ranges stay in the cache.
constexpr std::size_t resources_at_once = 12;

/// Shows `drop` the edges that cannot fit some resources, and marks the caps on them that some item
/// can overload. Each rating comes down to what its item can reach, which sharpens the bound.
void propagate(Graph& graph, const Ranges& all, auto drop, Marks& is_overloadable) {
  const std::size_t width = all.width();
  for (EdgeId id = 0; id < graph.edges.size(); ++id) {
    const Edge& edge = graph.edges[id];
    const auto total = [own = all.own_uses(id), a = all.of(edge.a), b = all.of(edge.b)](
                           std::size_t i, std::int64_t Ranges::Range::*end) {
      return own[i] + a[i].*end + b[i].*end;
    };
    const std::span<const Ranges::Range> result = all.of(edge.result);
    bool is_too_much = false;
    for (std::size_t i = 0; i < width; ++i)
      is_too_much |= total(i, &Ranges::Range::min) > result[i].max_fitting;
    if (is_too_much) drop(id);
    const Scope scope = graph.scope_of(edge.result);
    const std::int32_t load = scope.is_rated() ? all.coordinates[graph.caps[scope.cap].load] : -1;
    if (load < 0) continue;
    if (!is_too_much && total(load, &Ranges::Range::max) > scope.rating)
      is_overloadable[scope.cap] = 1;
    graph.scopes[edge.result].rating = all.of(edge.result)[load].max;
  }
}

/// Of a graph with no caps. The limit of a group is used under few items, and the rest are as the
/// empty one to it. So each batch of resources is propagated on a graph of just those items.
class Projections {
 public:
  Projections(const Graph& whole, std::span<const std::int32_t> tracked)
      : whole_(whole), part_(whole.blank()), batches_under_(whole.items()) {
    Vector<std::uint64_t> bits(whole.first_cap());
    for (std::size_t i = 0; i < tracked.size(); ++i) bits[tracked[i]] = bit_of(i);
    for (EdgeId id = 0; id < whole.edges.size(); ++id) {
      const Edge& edge = whole.edges[id];
      std::uint64_t own = batches_under_[edge.a] | batches_under_[edge.b];
      own |= edge.weight != 0 ? bits[weight_resource] : 0;
      for (const Use& use : whole.uses_of(id)) own |= bits[use.resource];
      batches_under_[edge.result] |= own;
    }
    batches_under_.back() = UINT64_MAX;
  }

  /// For the batch with that one of the tracked resources. It is valid until the next call.
  Graph& project(std::size_t tracked) {
    part_.edges.clear();
    part_.uses.clear();
    origins_.clear();
    numbers_.assign(whole_.items(), 0);
    Item count = 0;
    for (EdgeId id = 0; id < whole_.edges.size(); ++id) {
      const Edge& edge = whole_.edges[id];
      if ((batches_under_[edge.result] & bit_of(tracked)) == 0) continue;
      if (numbers_[edge.result] == 0) numbers_[edge.result] = ++count;
      for (const Use& use : whole_.uses_of(id)) part_.uses.push_back(use);
      part_.edges.push_back({numbers_[edge.result], numbers_[edge.a], numbers_[edge.b], 0,
                             edge.weight, 0, 0, static_cast<std::uint32_t>(part_.uses.size())});
      origins_.push_back(id);
    }
    return part_;
  }
  /// The edge of the whole graph.
  EdgeId origin_of(EdgeId edge) const { return origins_[edge]; }

 private:
  /// Batches that share a bit only make each other's graphs larger.
  static std::uint64_t bit_of(std::size_t tracked) {
    return std::uint64_t{1} << tracked / resources_at_once % 64;
  }

  const Graph& whole_;
  Graph part_;
  Vector<std::uint64_t> batches_under_;  // by item
  Vector<Item> numbers_;
  Vector<EdgeId> origins_;
};

void drop_slack_caps(Graph& graph, const Marks& is_overloadable) {
  const std::size_t first_cap = graph.first_cap();
  Vector<Cap> kept;
  Vector<std::int32_t> renumbered;
  const auto new_cap = [&](std::int32_t old) { return old == Cap::none ? old : renumbered[old]; };
  for (std::size_t cap = 0; cap < graph.caps.size(); ++cap) {
    const auto [load, outer] = graph.caps[cap];
    renumbered.push_back(is_overloadable[cap] != 0 ? static_cast<std::int32_t>(kept.size())
                                                   : new_cap(outer));
    if (is_overloadable[cap] == 0) continue;
    graph.resources[first_cap + kept.size()] = graph.resources[first_cap + cap];
    kept.push_back({load, new_cap(outer)});
  }
  for (Scope& scope : graph.scopes) {
    if (scope.is_rated() && is_overloadable[scope.cap] == 0) scope.rating = no_limit;
    scope.cap = new_cap(scope.cap);
  }
  graph.resources.resize(first_cap + kept.size());
  graph.caps = std::move(kept);
  for (std::size_t load = graph.first_load; load < first_cap; ++load)
    graph.resources[load].is_tracked = false;
  for (const Cap& cap : graph.caps) graph.resources[cap.load].is_tracked = true;
}

}  // namespace

Graph propagated(Graph graph, Trails& trails, Allowance& allowance) {
  Context& context = allowance.context();
  const Vector<std::int32_t> tracked = tracked_resources(graph);
  if (graph.empty() || graph.items() * tracked.size() > max_ranges ||
      !context.may_use(Technique::propagation) ||
      !context.memory.fits(bytes_for_ranges(graph, std::min(tracked.size(), resources_at_once))))
    return graph;
  Marks keep(graph.edges.size(), 1);
  Marks is_overloadable(graph.caps.size());
  std::ptrdiff_t removed = 0;
  std::optional<Projections> projections;
  if (graph.caps.empty() && tracked.size() > 2 * resources_at_once)
    projections.emplace(graph, tracked);
  const auto drop = [&](EdgeId id) { keep[projections ? projections->origin_of(id) : id] = 0; };
  Ranges all;
  for (std::size_t first = 0; first < tracked.size(); first += resources_at_once) {
    Graph& part = projections ? projections->project(first) : graph;
    find_fitting_ranges(
        part,
        std::span(tracked).subspan(first, std::min(resources_at_once, tracked.size() - first)), all,
        allowance);
    propagate(part, all, drop, is_overloadable);
    for (std::size_t i = 0; i < all.width(); ++i) {
      const auto number = static_cast<std::size_t>(all.resources[i]);
      Resource& resource = graph.resources[number];
      if (number == weight_resource || number >= graph.first_load ||
          all.of(part.root())[i].max > resource.always_fitting())
        continue;
      resource = {.is_tracked = false};
      ++removed;
    }
  }
  removed += std::ranges::count(keep, 0) + std::ranges::count(is_overloadable, 0);
  drop_slack_caps(graph, is_overloadable);
  if (removed == 0) return graph;
  context.count(Technique::propagation, static_cast<std::uint64_t>(removed));
  return restricted(graph, std::move(keep), trails, allowance);
}

}  // namespace tka::detail
