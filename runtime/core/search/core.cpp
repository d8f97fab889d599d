#include "core/search/core.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {

Marks edges_that_reach(Pricer& pricer, Real level) {
  pricer.pass_down();
  const auto lowest = static_cast<double>(level);  // the margin covers this rounding
  Marks keep(pricer.graph().edges.size());
  for (EdgeId edge = 0; edge < keep.size(); ++edge)
    keep[edge] = static_cast<char>(pricer.bound_through(edge) >= lowest);
  return keep;
}

double reduced_cost_at(Pricer& pricer, std::size_t rank) {
  pricer.pass_down();
  constexpr std::size_t sampled_rank = 64;  // which a sample estimates to about an eighth
  const auto stride = static_cast<EdgeId>(rank / sampled_rank | 1);
  Vector<double> costs;
  for (EdgeId edge = 0; edge < pricer.graph().edges.size(); edge += stride) {
    const double cost = pricer.bound() - pricer.bound_through(edge);
    if (cost > 4 * pricer.margin()) costs.push_back(cost);
  }
  if (rank / stride >= costs.size()) return HUGE_VAL;
  const auto nth = costs.begin() + static_cast<std::ptrdiff_t>(rank / stride);
  std::ranges::nth_element(costs, nth);
  return *nth;
}

bool has_many_ties(Pricer& pricer, const Dual& dual) {
  pricer.pass_down();
  const Graph& graph = pricer.graph();
  Marks is_in_mix(graph.edges.size());
  for (const Dual::Part& part : dual.mix) {
    for (const EdgeId edge : part.column.edges) is_in_mix[edge] = 1;
  }
  // The prices are only as good as the master problem makes them.
  const double inexact =
      std::min(1e-9 * pricer.profit_scale(), graph.real_width == 0 ? 0.01 : HUGE_VAL);
  const double tie = pricer.bound() - 4 * pricer.margin() - inexact;
  std::size_t others = 0;
  Item last = 0;
  for (EdgeId edge = 0; edge < is_in_mix.size(); ++edge) {
    if (pricer.bound_through(edge) < tie) continue;
    // Columns that differ at many separate items show as many ties.
    const bool is_second =
        std::exchange(last, graph.edges[edge].result) == graph.edges[edge].result;
    others += is_in_mix[edge] == 0 || is_second ? 1 : 0;
  }
  return others > 16 + is_in_mix.size() / 8;
}

Graph perturbed_core(const Graph& graph, std::size_t edges, Trails& trails, Allowance& allowance) {
  constexpr double perturbation = 1e-4;  // of the price of weight
  Pricer pricer(graph, allowance);
  const Resource& weight = pricer.resources()[weight_resource];
  const double per_weight =
      perturbation *
      std::max(std::abs(weight.price), 1e-3 * pricer.profit_scale() / (weight.magnitude + 1));
  pricer.perturb(per_weight);
  const DualOptions options{.expected_change = perturbation / 2};
  pricer.pass_up(solve_dual(pricer, options, allowance).value().prices);
  const double level = pricer.bound() - reduced_cost_at(pricer, edges) - 4 * pricer.margin();
  return restricted(graph, edges_that_reach(pricer, level), trails, allowance);
}

}  // namespace tka::detail
