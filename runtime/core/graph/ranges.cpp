#include "core/graph/ranges.hpp"

#include <algorithm>

namespace tka::detail {
namespace {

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

}  // namespace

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

void find_fitting_ranges(const Graph& graph, std::span<const std::int32_t> resources, Ranges& all,
                         Allowance& allowance) {
  find_ranges<false>(graph, resources, all, allowance);
}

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

}  // namespace tka::detail
