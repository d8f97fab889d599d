#include "core/search/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/search/core.hpp"
#include "core/search/search.hpp"

namespace tka::detail {
namespace {

/// In further edges. Lists solve so many at once, whatever the limits.
constexpr double first_size = 24;
constexpr double least_size = 6;
/// So about one neighbourhood in four is too large to finish.
constexpr double growth_after_finishing = 1.05;
constexpr double growth_after_running_out = 0.85;
/// How much less likely an edge outside the focus is. Where vertices are drawn, each further limit
/// that they touch costs passes over the whole graph.
constexpr double outside_the_focus = 30;
constexpr double vertex_outside_the_focus = 500;
/// For each further edge: the edges of a focus on a subtree at least, and on limits at most. A
/// focus must offer a choice, or the same neighbourhoods would come again.
constexpr double edges_of_a_subtree = 4;
constexpr double edges_of_limits = 6;
constexpr double passes_for_a_draw = 4;
/// Fixed vertices leave most edges of such a graph, so this is some 150 passes for the duals.
constexpr double work_per_edge_with_registers = 6000;

}  // namespace

bool search_part(const CoreSolver& solver, const Graph& graph, Marks keep, double work) {
  Trails& trails = solver.trails();
  const std::size_t trails_before = trails.size();
  Graph part = restricted(graph, std::move(keep), trails, solver.allowance());
  // The graph may be a core for a level that no answer reaches.
  for (Resource& resource : part.resources)
    resource.leeway = resource.is_soft() ? max_total_use : 0;
  Incumbent own = solver.incumbent().for_a_heuristic();
  Allowance allowance(solver.allowance(), work);
  const bool finishes = allowance.covers([&] {
    Search({solver.basis(), own, trails, allowance}, {.is_auxiliary = true}).run(std::move(part));
  });
  trails.truncate(trails_before);
  return finishes;
}

NeighbourhoodSearch::NeighbourhoodSearch(Graph graph, Pricer& pricer)
    : graph_(std::move(graph)), best_priced_(graph_.items()) {
  sizes_.fill(first_size);
  Vector<EdgeId> all(graph_.edges.size());
  std::iota(all.begin(), all.end(), 0);
  Vector<double> costs = pricer.estimates_through(all);
  for (double& cost : costs) cost = pricer.bound() - cost;
  const double usual_cost =
      std::min(cost_at_rank(costs, smallest_core, pricer.tie()), pricer.profit_scale());
  for (const EdgeId id : all) {
    reduced_costs_.push_back(static_cast<float>(std::min(costs[id] / usual_cost, 1e30)));
    if (!graph_.has_registers() && pricer.shortfall(id) == 0)
      best_priced_[graph_.edges[id].result] = id;
  }
}

/// Between 0 and 1. The standard's distributions differ between libraries, but its engines do not.
double NeighbourhoodSearch::draw() { return (static_cast<double>(random_()) + 0.5) * 0x1p-32; }

void NeighbourhoodSearch::follow(const CoreSolver& solver) {
  const RealAnswer& answer = solver.incumbent().answer().value();
  if (std::exchange(followed_, answer.profit) == answer.profit) return;
  preferred_ =
      EdgeChoices(graph_, solver.trails(), solver.allowance()).edges_nearest_to(answer.sets);
  const Marks is_in_incumbent = edges_of_derivation(graph_, preferred_);
  for (Item item = 1; item <= graph_.root(); ++item) {
    if (is_in_incumbent[preferred_[item]] == 0) preferred_[item] = best_priced_[item];
  }
}

Marks NeighbourhoodSearch::edges_in(Focus focus, double size) {
  const auto edges = static_cast<EdgeId>(graph_.edges.size());
  Marks marks(edges, static_cast<char>(focus == Focus::anywhere));
  const auto any_edge = [&] { return static_cast<EdgeId>(draw() * edges); };
  if (focus == Focus::a_subtree) {
    // The edges under an item mostly come just before its own.
    const EdgeId last = any_edge();
    const auto span =
        static_cast<EdgeId>(std::min<double>(last, edges_of_a_subtree * size / draw()));
    std::fill(marks.begin() + last - span, marks.begin() + last + 1, 1);
  }
  if (focus != Focus::some_limits || graph_.uses.empty()) return marks;
  // Limits that share an edge are taken together, until they have a few edges for each wanted.
  Vector<std::uint64_t> hashes(graph_.resources.size());
  const double uses_per_limit =
      static_cast<double>(graph_.uses.size()) / static_cast<double>(graph_.first_cap());
  for (double left = std::max(2.0, edges_of_limits * size * draw() / uses_per_limit); left > 0;
       --left)
    hashes[graph_.uses[static_cast<std::size_t>(draw() * static_cast<double>(graph_.uses.size()))]
               .resource] = random_();
  Vector<std::uint64_t> used(graph_.items());  // all 0 with registers, whose marks are by own uses
  const auto used_by = [&](EdgeId id) {
    std::uint64_t sum = used[graph_.edges[id].a] + used[graph_.edges[id].b];
    for (const auto& [resource, amount] : graph_.uses_of(id))
      sum += hashes[resource] * static_cast<std::uint64_t>(amount);
    return sum;
  };
  for (Item item = 1; item < preferred_.size(); ++item) used[item] = used_by(preferred_[item]);
  for (EdgeId id = 0; id < edges; ++id)
    marks[id] = static_cast<char>(used_by(id) != used[graph_.edges[id].result]);
  return marks;
}

Marks NeighbourhoodSearch::by_edges(const Marks& is_in_focus, double size) {
  const auto edges = static_cast<EdgeId>(graph_.edges.size());
  // An edge's rank is the worst on the way down to it, so those of a low rank are all reached.
  constexpr float unreached = HUGE_VALF;
  Vector<float> of_item(graph_.items(), unreached);
  Vector<float> of_edge(edges);
  Vector<float> further;
  of_item.back() = 0;
  const double evenness = draw();
  for (EdgeId id = edges; id-- > 0;) {
    const Edge& edge = graph_.edges[id];
    float& rank = of_edge[id] = of_item[edge.result];
    if (id != preferred_[edge.result]) {
      rank = std::max(rank, static_cast<float>((reduced_costs_[id] + evenness) * draw() *
                                               (is_in_focus[id] != 0 ? 1 : outside_the_focus)));
      further.push_back(rank);
    }
    of_item[edge.a] = std::min(of_item[edge.a], rank);
    of_item[edge.b] = std::min(of_item[edge.b], rank);
  }
  float worst = unreached;
  if (const auto count = static_cast<std::ptrdiff_t>(size); count < std::ssize(further)) {
    std::ranges::nth_element(further, further.begin() + count);
    worst = further[count];
  }
  Marks keep(edges);
  std::ranges::transform(of_edge, keep.begin(), [worst](float rank) { return rank <= worst; });
  return keep;
}

void NeighbourhoodSearch::find_costs_of_vertices(const EdgeChoices& choices, std::size_t vertices) {
  costs_of_vertices_.assign(vertices, HUGE_VALF);
  for (EdgeId id = 0; id < graph_.edges.size(); ++id) {
    for (const auto [vertex, own] : choices.of(id))
      costs_of_vertices_[vertex] = std::min(costs_of_vertices_[vertex], reduced_costs_[id]);
  }
}

// No edge tells what it costs to drop a member, so the members have a draw of their own. Those that
// the prices do not want come first.
Marks NeighbourhoodSearch::by_vertices(const Marks& is_in_focus, double size,
                                       const CoreSolver& solver) {
  const std::span<const Sets> sets = solver.incumbent().answer().value().sets;
  const EdgeChoices choices(graph_, solver.trails(), solver.allowance());
  if (costs_of_vertices_.empty()) find_costs_of_vertices(choices, sets.size());
  const Vector<float>& costs = costs_of_vertices_;
  Marks vertices_in_focus(sets.size());
  for (EdgeId id = 0; id < graph_.edges.size(); ++id) {
    if (is_in_focus[id] == 0) continue;
    for (const auto [vertex, own] : choices.of(id)) vertices_in_focus[vertex] = 1;
  }
  const double evenness = draw();
  std::array<Vector<std::pair<double, Vertex>>, 2> ranks;  // of the others, and of the members
  for (Vertex vertex = 0; vertex < std::ssize(sets); ++vertex) {
    if (costs[vertex] == HUGE_VALF) continue;
    const bool is_member = sets[vertex] != 0;
    const double cost = is_member ? 1 / (evenness + costs[vertex]) : evenness + costs[vertex];
    ranks[is_member ? 1 : 0].emplace_back(
        cost * draw() * (vertices_in_focus[vertex] != 0 ? 1 : vertex_outside_the_focus), vertex);
  }
  Marks is_free(sets.size());
  for (auto& own : ranks) {
    const auto end = own.begin() + std::min(static_cast<std::ptrdiff_t>(size), std::ssize(own));
    std::ranges::nth_element(own, end);
    std::for_each(own.begin(), end, [&](const auto& entry) { is_free[entry.second] = 1; });
  }
  return choices.edges_that_agree(sets, is_free);
}

void NeighbourhoodSearch::improve(const CoreSolver& solver, double work) {
  solver.allowance().spend(passes_for_a_draw * graph_.work());
  if (graph_.has_registers()) {
    work = std::max(work, work_per_edge_with_registers * static_cast<double>(graph_.edges.size()));
  } else {
    follow(solver);
  }
  const std::size_t focus = tries_++ % foci;
  double& size = sizes_[focus];
  const Marks is_in_focus = edges_in(static_cast<Focus>(focus), size);
  const bool finishes = search_part(
      solver, graph_,
      graph_.has_registers() ? by_vertices(is_in_focus, size, solver) : by_edges(is_in_focus, size),
      work);
  size = std::clamp(size * (finishes ? growth_after_finishing : growth_after_running_out),
                    least_size, least_size + static_cast<double>(graph_.edges.size()));
}

}  // namespace tka::detail
