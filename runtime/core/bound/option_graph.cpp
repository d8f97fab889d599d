#include "core/bound/option_graph.hpp"

namespace tka::detail {

OptionGraph::OptionGraph(const Instance& instance, Allowance& allowance)
    : trails_(allowance.context()),
      graph_(build_graph(instance, trails_, allowance, {.option_edges = &option_edges_})) {}

Marks OptionGraph::options_of(const Marks& edges) const {
  Marks options(option_edges_.size());
  for (std::size_t i = 0; i < options.size(); ++i) {
    options[i] = option_edges_[i] == no_edge ? char{1} : edges[option_edges_[i]];
  }
  return options;
}

Instance without_unusable_options(const Instance& instance, Allowance& allowance) {
  OptionGraph options(instance, allowance);
  const Graph& graph = options.graph();
  if (graph.empty()) return instance;
  const WeightRanges ranges = weight_ranges(graph, allowance);
  Marks usable(graph.edges.size());
  for (std::size_t i = 0; i < usable.size(); ++i) {
    usable[i] = static_cast<char>(ranges.lightest_through(graph.edges[i]) <= instance.capacity);
  }
  return instance.only(options.options_of(usable));
}

}  // namespace tka::detail
