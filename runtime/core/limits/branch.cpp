#include "core/limits/branch.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail::limits {
namespace {

struct Fork {
  EdgeId edge = 0;
  double flow = 0;  ///< the share of the mix that takes it
};

/// An item's edges differ by the price of all that the mix uses under each. The fork is where that
/// is furthest from its mean.
Fork widest_fork(const Pricer& pricer, const Dual& dual) {
  const Graph& graph = pricer.graph();
  std::vector<double> flows(graph.edges.size());
  std::vector<double> costs(graph.edges.size());  // times the flow
  std::vector<double> below(graph.items.size());
  for (const auto& [weight, edges] : dual.mix) {
    for (std::size_t i = edges.size(); i-- > 0;) {
      double cost = pricer.cost(edges[i]);
      for (const Item operand : graph.operands_of(edges[i])) cost += below[operand];
      below[graph.edges[edges[i]].result] = cost;
      flows[edges[i]] += weight;
      costs[edges[i]] += weight * cost;
    }
  }
  Fork best;
  double widest = -1;
  for (Item item = graph.root() + 1; item-- > 0;) {
    if (graph.end(item) - graph.begin(item) < 2) continue;
    double flow = 0;
    double cost = 0;
    for (EdgeId edge = graph.begin(item); edge < graph.end(item); ++edge) {
      flow += flows[edge];
      cost += costs[edge];
    }
    for (EdgeId edge = graph.begin(item); edge < graph.end(item); ++edge) {
      // The second term speaks where nothing has a price.
      const double spread = flow == 0 ? 0
                                      : std::abs(costs[edge] - flows[edge] / flow * cost) +
                                            1e-200 * flows[edge] * (flow - flows[edge]);
      if (spread <= widest) continue;
      widest = spread;
      best = {edge, flows[edge]};
    }
  }
  return best;
}

// The operands of an edge cover different vertices. So an answer takes the edge exactly when each
// of its items that could lead there does.
Marks marks_through(const Graph& graph, EdgeId wanted) {
  Marks keep(graph.edges.size(), 1);
  Marks leads_there(graph.items.size());
  for (Item item = graph.edges[wanted].result; item <= graph.root(); ++item) {
    const auto goes_on = [&](EdgeId edge) {
      return edge == wanted || std::ranges::any_of(graph.operands_of(edge), [&](Item operand) {
               return leads_there[operand] != 0;
             });
    };
    for (EdgeId edge = graph.begin(item); edge < graph.end(item); ++edge) {
      if (goes_on(edge)) leads_there[item] = 1;
    }
    for (EdgeId edge = graph.begin(item); leads_there[item] != 0 && edge < graph.end(item);
         ++edge) {
      keep[edge] = static_cast<char>(goes_on(edge));
    }
  }
  if (leads_there.back() == 0) keep.assign(keep.size(), 0);
  return keep;
}

}  // namespace

std::array<Marks, 2> branches(const Pricer& pricer, const Dual& dual) {
  const Fork fork = widest_fork(pricer, dual);
  std::array both{marks_through(pricer.graph(), fork.edge), Marks(pricer.graph().edges.size(), 1)};
  both[1][fork.edge] = 0;
  if (fork.flow > 0.5) std::swap(both[0], both[1]);
  return both;
}

}  // namespace tka::detail::limits
