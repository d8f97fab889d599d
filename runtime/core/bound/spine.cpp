#include "core/bound/spine.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace tka::detail {

Spine::Spine(const Graph& graph) : bits(graph.items()), holds(graph.items()) {
  Vector<float> of_larger(graph.items());
  Item open = 0;
  for (const Edge& edge : graph.edges) {
    const float own = bits[edge.a] + bits[edge.b];
    float& sum = bits[edge.result];
    // Within a tenth of a bit of log(2^sum + 2^own).
    const float spread = std::max(1 - std::abs(sum - own) / 4, 0.0F);
    sum = std::exchange(open, edge.result) != edge.result ? own
                                                          : std::max(sum, own) + spread * spread;
    of_larger[edge.result] = std::max(of_larger[edge.result], bits[larger(edge)]);
  }
  // It goes on while that makes the longer of the two lists shorter.
  holds.back() = 1;
  for (Item item = 1; item < graph.root(); ++item)
    holds[item] = static_cast<char>(bits[item] + of_larger[item] > bits.back());
  for (std::size_t i = graph.edges.size(); i-- > 0;) {
    const Edge& edge = graph.edges[i];
    // Rounding, and items that no answer uses, are no reason to break what `holds` promises.
    holds[smaller(edge)] = 0;
    if (holds[edge.result] == 0) holds[larger(edge)] = 0;
    if (holds[edge.result] != 0) edges.push_back(static_cast<std::uint32_t>(i));
  }
  std::ranges::sort(edges, std::greater(),
                    [&](std::uint32_t edge) { return std::pair(larger(graph.edges[edge]), edge); });
}

}  // namespace tka::detail
