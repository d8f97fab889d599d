#include "core/graph/ranges.hpp"

#include <algorithm>

namespace tka::detail {
namespace {

/// A quarter of a gigabyte.
constexpr std::size_t max_ranges = 8'000'000;

/// Propagation takes this many resources at a time, so that their ranges stay in the cache.
constexpr std::size_t resources_at_once = 12;

using Range = Ranges::Range;

/// With `fixed_width` 1, the loops over the coordinates compile away. Only lists need to know what
/// always fits.
template <std::size_t fixed_width, bool is_for_lists>
class RangePasses {
 public:
  RangePasses(const Graph& graph, Ranges& all) : graph_(graph), all_(all), width_(all.width()) {}

  void run() {
    std::fill_n(at(0), width(), Range{0, 0, -no_limit, no_limit});
    for (EdgeId id = 0; id < graph_.edges.size(); ++id) pass_up(id);
    for (std::size_t i = 0; i < width(); ++i) {
      Range& range = at(graph_.root())[i];
      range.max_fitting = graph_.resources[all_.resources[i]].max_fitting();
      range.always_fitting = graph_.resources[all_.resources[i]].always_fitting();
    }
    for (auto id = static_cast<EdgeId>(graph_.edges.size()); id-- > 0;) pass_down(id);
  }

 private:
  std::size_t width() const { return fixed_width != 0 ? fixed_width : width_; }
  Range* at(Item item) const { return all_.ranges.data() + item * width(); }

  /// Lowers fields of the load that an item is rated on to its rating.
  void apply_rating(Item item, auto... fields) const {
    if (fixed_width == 1) return;
    const Scope scope = graph_.scope_of(item);
    if (!scope.is_rated() || all_.coordinates[graph_.caps[scope.cap].load] < 0) return;
    Range& range = at(item)[all_.coordinates[graph_.caps[scope.cap].load]];
    ((range.*fields = std::min(range.*fields, scope.rating)), ...);
  }

  void pass_up(EdgeId id) {
    const Edge edge = graph_.edges[id];
    const std::int64_t* const own = all_.own_uses(id);
    const Range* const a = at(edge.a);
    const Range* const b = at(edge.b);
    Range* const result = at(edge.result);
    for (std::size_t i = 0, end = width(); i < end; ++i) {
      result[i].min = std::min(result[i].min, own[i] + a[i].min + b[i].min);
      result[i].max = std::max(result[i].max, own[i] + a[i].max + b[i].max);
    }
    apply_rating(edge.result, &Range::max);
  }

  void pass_down(EdgeId id) {
    const Edge& edge = graph_.edges[id];
    if (at(edge.result)->max_fitting == -no_limit) return;  // no derivation uses it
    apply_rating(edge.result, &Range::max_fitting, &Range::always_fitting);
    const std::int64_t* const own = all_.own_uses(id);
    const Range* const whole = at(edge.result);
    const auto widen = [&, end = width()](Range* one, const Range* other) {
      for (std::size_t i = 0; i < end; ++i) {
        one[i].max_fitting =
            std::max(one[i].max_fitting, whole[i].max_fitting - own[i] - other[i].min);
        if (is_for_lists)
          one[i].always_fitting =
              std::min(one[i].always_fitting, whole[i].always_fitting - own[i] - other[i].max);
      }
    };
    if (is_for_lists || edge.a != 0) widen(at(edge.a), at(edge.b));
    if (is_for_lists || edge.b != 0) widen(at(edge.b), at(edge.a));
  }

  const Graph& graph_;
  Ranges& all_;
  std::size_t width_;
};

double bytes_for_ranges(const Graph& graph, std::size_t resources) {
  return static_cast<double>(
      (graph.items() * sizeof(Range) + graph.edges.size() * sizeof(std::int64_t)) * resources);
}

Vector<std::int32_t> tracked_resources(const Graph& graph) {
  Vector<std::int32_t> tracked;
  for (std::size_t resource = 0; resource < graph.first_cap(); ++resource) {
    if (graph.resources[resource].is_tracked && !graph.resources[resource].is_paid_into)
      tracked.push_back(static_cast<std::int32_t>(resource));
  }
  return tracked;
}

/// It keeps the storage of `all`.
template <bool is_for_lists>
void find_ranges(const Graph& graph, std::span<const std::int32_t> resources, Ranges& all,
                 Allowance& allowance) {
  all.resources.assign(resources.begin(), resources.end());
  all.coordinates.assign(graph.first_cap(), -1);
  for (std::int32_t coordinate = 0; const std::int32_t resource : resources)
    all.coordinates[resource] = coordinate++;
  const std::size_t count = graph.items() * all.width();
  allowance.context().memory.need(bytes_for_ranges(graph, all.width()), "the lists");
  allowance.spend(graph.work() + static_cast<double>(5 * graph.edges.size() * all.width()));
  all.ranges.assign(count, {no_limit, -no_limit, -no_limit, no_limit});
  const std::size_t width = all.width();
  all.own.assign(graph.edges.size() * width, 0);
  const bool has_weight = all.coordinates[weight_resource] == 0;
  for (EdgeId id = 0; id < graph.edges.size(); ++id) {
    std::int64_t* const own = all.own.data() + id * width;
    if (has_weight) own[0] = graph.edges[id].weight;
    for (const auto& [resource, amount] : graph.uses_of(id)) {
      if (const std::int32_t i = all.coordinates[resource]; i >= 0) own[i] = amount;
    }
  }
  width == 1 && has_weight ? RangePasses<1, is_for_lists>(graph, all).run()
                           : RangePasses<0, is_for_lists>(graph, all).run();
}

/// Shows `drop` the edges that cannot fit some resources, and marks the caps on them that some item
/// can overload. Each rating comes down to what its item can reach, which sharpens the bound.
void propagate(Graph& graph, const Ranges& all, auto drop, Marks& is_overloadable) {
  const std::size_t width = all.width();
  for (EdgeId id = 0; id < graph.edges.size(); ++id) {
    const Edge& edge = graph.edges[id];
    const auto total = [own = all.own_uses(id), a = all.of(edge.a), b = all.of(edge.b)](
                           std::size_t i, std::int64_t Range::*end) {
      return own[i] + a[i].*end + b[i].*end;
    };
    const std::span<const Range> result = all.of(edge.result);
    bool is_too_much = false;
    for (std::size_t i = 0; i < width; ++i)
      is_too_much |= total(i, &Range::min) > result[i].max_fitting;
    if (is_too_much) drop(id);
    const Scope scope = graph.scope_of(edge.result);
    const std::int32_t load = scope.is_rated() ? all.coordinates[graph.caps[scope.cap].load] : -1;
    if (load < 0) continue;
    if (!is_too_much && total(load, &Range::max) > scope.rating) is_overloadable[scope.cap] = 1;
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

std::optional<Ranges> ranges_of(const Graph& graph, Allowance& allowance) {
  const Vector<std::int32_t> tracked = tracked_resources(graph);
  const std::size_t count = graph.items() * tracked.size();
  if (tracked.size() > 1 && (count > max_ranges || !allowance.context().memory.fits(
                                                       bytes_for_ranges(graph, tracked.size()))))
    return {};
  Ranges all;
  find_ranges<true>(graph, tracked, all, allowance);
  return all;
}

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
    find_ranges<false>(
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
