#include "core/search/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>

#include "core/graph/edge_choices.hpp"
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
/// How much less likely an edge outside the focus is.
constexpr double outside_the_focus = 30;
/// For each further edge: the edges of a focus on a subtree at least, and on limits at most. A
/// focus must offer a choice, or the same neighbourhoods would come again.
constexpr double edges_of_a_subtree = 4;
constexpr double edges_of_limits = 6;
constexpr double passes_for_a_draw = 4;

}  // namespace

bool search_part(const CoreSolver& solver, const Graph& graph, Marks keep, double work) {
  Trails& trails = solver.trails();
  const std::size_t trails_before = trails.size();
  Graph part = restricted(graph, std::move(keep), trails, solver.allowance());
  // The graph may be a core for a level that no answer reaches.
  for (Resource& resource : part.resources)
    resource.leeway = resource.is_soft() ? max_total_use : 0;
  Incumbent own = solver.incumbent().for_a_part();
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
  const double usual_cost = std::min(reduced_cost_at(pricer, smallest_core), pricer.profit_scale());
  for (EdgeId id = 0; id < graph_.edges.size(); ++id) {
    reduced_costs_.push_back(static_cast<float>(
        std::min((pricer.bound() - pricer.bound_through(id)) / usual_cost, 1e30)));
    if (pricer.shortfall(id) == 0) best_priced_[graph_.edges[id].result] = id;
  }
}

/// Between 0 and 1. The standard's distributions differ between libraries, but its engines do not.
double NeighbourhoodSearch::draw() { return (static_cast<double>(random_()) + 0.5) * 0x1p-32; }

void NeighbourhoodSearch::follow(const CoreSolver& solver) {
  const RealAnswer& answer = solver.incumbent().answer().value();
  if (std::exchange(followed_, answer.profit) == answer.profit) return;
  preferred_ =
      EdgeChoices(graph_, solver.trails(), solver.allowance()).edges_nearest_to(answer.sets);
  Marks is_in_incumbent(graph_.items());
  is_in_incumbent.back() = 1;
  for (Item item = graph_.root(); item > 0; --item) {
    if (is_in_incumbent[item] == 0) {
      preferred_[item] = best_priced_[item];
    } else {
      const Edge& edge = graph_.edges[preferred_[item]];
      is_in_incumbent[edge.a] = is_in_incumbent[edge.b] = 1;
    }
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
  Vector<std::uint64_t> used(graph_.items());
  const auto used_by = [&](EdgeId id) {
    std::uint64_t sum = used[graph_.edges[id].a] + used[graph_.edges[id].b];
    for (const auto& [resource, amount] : graph_.uses_of(id))
      sum += hashes[resource] * static_cast<std::uint64_t>(amount);
    return sum;
  };
  for (Item item = 1; item <= graph_.root(); ++item) used[item] = used_by(preferred_[item]);
  for (EdgeId id = 0; id < edges; ++id)
    marks[id] = static_cast<char>(used_by(id) != used[graph_.edges[id].result]);
  return marks;
}

Marks NeighbourhoodSearch::neighbourhood(Focus focus, double size) {
  const Marks is_in_focus = edges_in(focus, size);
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

void NeighbourhoodSearch::improve(const CoreSolver& solver, double work) {
  solver.allowance().spend(passes_for_a_draw * graph_.work());
  follow(solver);
  const std::size_t focus = tries_++ % foci;
  double& size = sizes_[focus];
  const bool finishes =
      search_part(solver, graph_, neighbourhood(static_cast<Focus>(focus), size), work);
  size = std::clamp(size * (finishes ? growth_after_finishing : growth_after_running_out),
                    least_size, least_size + static_cast<double>(graph_.edges.size()));
}

}  // namespace tka::detail
