// Each predicate of grammar/std.tka against what its description says, computed from the graph.

#include <doctest/doctest.h>

#include <algorithm>
#include <map>

#include "compiler/run_machine.hpp"
#include "support/random.hpp"

namespace tkac::testing {
namespace {

/// The figures of a set that the predicates speak of.
struct Measures {
  static constexpr int far = 1000;
  int closest_pair = far;
  int farthest_from_set = 0;
  int components = 0;
  int max_neighbours = 0;
  int max_children = 0;
  int bare_edges = 0;
  int edges_entering = 0;
  int edges_leaving = 0;
  bool has_nested_pair = false;
  bool has_sibling_pair = false;
};

std::vector<int> distances_from(const tka::Tree& tree, int source) {
  std::vector<int> distance(tree.size(), Measures::far);
  distance[source] = 0;
  for (std::size_t round = 0; round < tree.size(); ++round) {
    for (int v = 0; v < std::ssize(tree); ++v) {
      for (const tka::Vertex child : tree.children(v)) {
        distance[child] = std::min(distance[child], distance[v] + 1);
        distance[v] = std::min(distance[v], distance[child] + 1);
      }
    }
  }
  return distance;
}

Measures measure(const tka::Tree& tree, const std::vector<bool>& set) {
  Measures m;
  for (int v = 0; v < std::ssize(tree); ++v) {
    const std::vector<int> distance = distances_from(tree, v);
    const tka::Vertex parent = tree.parents()[v];
    int nearest = Measures::far;
    int neighbours = 0;
    int children = 0;
    for (int u = 0; u < std::ssize(tree); ++u) {
      if (!set[u]) continue;
      nearest = std::min(nearest, distance[u]);
      if (tree.parents()[u] == v) ++children;
      if (!set[v] || u == v) continue;
      if (distance[u] == 1) ++neighbours;
      m.closest_pair = std::min(m.closest_pair, distance[u]);
      m.has_sibling_pair = m.has_sibling_pair || tree.parents()[u] == parent;
    }
    m.farthest_from_set = std::max(m.farthest_from_set, nearest);
    m.max_neighbours = std::max(m.max_neighbours, neighbours);
    m.max_children = std::max(m.max_children, children);
    if (set[v] && (parent < 0 || !set[parent])) ++m.components;
    if (parent < 0) continue;
    if (!set[parent]) ++(set[v] ? m.edges_entering : m.bare_edges);
    if (set[parent] && !set[v]) ++m.edges_leaving;
    for (tka::Vertex above = parent; above >= 0; above = tree.parents()[above]) {
      m.has_nested_pair = m.has_nested_pair || (set[v] && set[above]);
    }
  }
  return m;
}

std::map<std::string, bool> verdicts(const Measures& m) {
  std::map<std::string, bool> expected{{"forall u, v in X: not adjacent(u, v)", m.closest_pair > 1},
                                       {"forall u, v in X: not sibling(u, v)", !m.has_sibling_pair},
                                       {"independent(X)", m.closest_pair > 1},
                                       {"rooted(X)", m.edges_entering == 0},
                                       {"descendant_closed(X)", m.edges_leaving == 0},
                                       {"connected(X)", m.components <= 1},
                                       {"path(X)", m.components <= 1 && m.max_neighbours <= 2},
                                       {"antichain(X)", !m.has_nested_pair},
                                       {"vertex_cover(X)", m.bare_edges == 0},
                                       {"dominating(X)", m.farthest_from_set <= 1}};
  for (int k = 0; k <= 5; ++k) {
    const std::string arguments = "(X, " + std::to_string(k) + ')';
    expected["components" + arguments] = m.components <= k;
    expected["covering" + arguments] = m.farthest_from_set <= k;
    expected["separated" + arguments] = m.closest_pair > k;
    expected["max_children" + arguments] = m.max_children <= k;
  }
  return expected;
}

TEST_CASE("the standard library means what it says") {
  std::map<std::string, Machine> machines;
  for (const auto& entry : verdicts({})) {
    machines[entry.first] = machine_of("require " + entry.first + ';');
    CHECK_MESSAGE(!machines[entry.first].order_matters, entry.first);
  }
  for (int seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const tka::Tree tree = random_forest(random, seed % 15);
    const Memberships sets = random_sets(random, 1, tree.size());
    for (const auto& entry : verdicts(measure(tree, sets[0]))) {
      CAPTURE(seed);
      CAPTURE(entry.first);
      REQUIRE(machine_allows(machines[entry.first], tree, {}, sets) == entry.second);
    }
  }
}

}  // namespace
}  // namespace tkac::testing
