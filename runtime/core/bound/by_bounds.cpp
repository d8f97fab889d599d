#include "core/bound/by_bounds.hpp"

#include "core/bound/core.hpp"

namespace tka::detail {

BoundSolver::BoundSolver(const Instance& instance, double epsilon, Allowance& allowance)
    : instance_(instance),
      allowance_(allowance),
      terms_{instance.capacity, instance.exact, magnitudes_of(instance), epsilon},
      search_(terms_, trails_, allowance) {}

void BoundSolver::solve() {
  front_.graph = build_graph(instance_, trails_, allowance_);
  search_.close(front_);
}

void BoundSolver::find_first_answer() {
  front_.graph = build_graph(instance_, trails_, allowance_);
  search_.relax(front_);
}

Findings BoundSolver::findings() const {
  Findings findings{.answer = {}, .bound = front_.roof, .frontier = {}};
  if (const auto& best = search_.best()) {
    std::vector<Sets> sets(static_cast<std::size_t>(instance_.vertices()));
    trails_.unroll(best->trails, sets);
    findings.answer = Answer{best->sums.weight, best->sums.profit, std::move(sets)};
    findings.bound = std::max(findings.bound, best->sums.profit);
  }
  return findings;
}

Instance BoundSolver::narrowed() const {
  Allowance allowance(allowance_.governor(), Allowance::unlimited);
  Trails trails;
  BigVector<std::uint32_t> edges;
  if (!search_.best() || front_.cuts.empty()) return instance_;
  const Graph graph = build_graph(instance_, trails, allowance, &edges);
  Pricer pricer(graph, terms_.capacity, terms_.magnitudes, allowance);
  return with_options(instance_, edges, edges_that_reach(pricer, front_.cuts, search_.aim()));
}

Instance without_unusable_options(const Instance& instance, Allowance& allowance) {
  Trails trails;
  BigVector<std::uint32_t> edges;
  const Graph graph = build_graph(instance, trails, allowance, &edges);
  if (graph.empty()) return instance;
  const WeightRanges ranges = weight_ranges(graph, allowance);
  std::size_t option = 0;
  return instance.changed([&](Node, const Option&) {
    return ranges.lightest_through(graph.edges[edges[option++]]) <= instance.capacity;
  });
}

}  // namespace tka::detail
