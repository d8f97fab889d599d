#include "core/graph/option_graph.hpp"

#include "core/graph/ranges.hpp"
#include "core/graph/unfold.hpp"

namespace tka::detail {

OptionGraph::OptionGraph(const Instance& instance, Allowance& allowance)
    : trails_(allowance.context()),
      graph_(unfold(instance, trails_, allowance, {.option_edges = &option_edges_})) {}

Marks OptionGraph::options_of(const Marks& edges) const {
  Marks options(option_edges_.size());
  for (std::size_t i = 0; i < options.size(); ++i) {
    options[i] = option_edges_[i] == no_edge ? char{1} : edges[option_edges_[i]];
  }
  return options;
}

Marks usable_options(const Instance& instance, Allowance& allowance) {
  OptionGraph options(instance, allowance);
  const Graph& graph = options.graph();
  if (graph.empty()) return Marks(instance.options.size());
  const Ranges ranges = ranges_of(graph, allowance).value();
  Marks usable(graph.edges.size());
  for (std::size_t i = 0; i < usable.size(); ++i) {
    const Edge& edge = graph.edges[i];
    usable[i] =
        static_cast<char>(edge.weight + ranges.of(edge.a)[0].min + ranges.of(edge.b)[0].min <=
                          ranges.of(edge.result)[0].max_fitting);
  }
  return options.options_of(usable);
}

}  // namespace tka::detail
