#pragma once

#include "core/limits/list_builder.hpp"

namespace tka::detail::limits {

struct RootList {
  ParetoList answers;  ///< they fit. With `keeps_weight`, coordinate 0 is their weight
  std::size_t coordinates = 0;
  bool is_complete = false;  ///< no list was cut
};

/// Whether a point needs just one profit: there is no product, or one and nothing besides. A factor
/// then scales a list, and keeps its order.
bool has_one_kind_of_profit(const Graph& graph);

/// The answers of such a graph, by Pareto lists from the leaves up. Without a product they are
/// pruned, at the graph's own prices and around them.
RootList answers_by_lists(Pricer& pricer, const ListTerms& terms, Trails& trails,
                          Allowance& allowance);

/// The graph in which each rated item whose list is within the width has just that list as its
/// edges. Its cap then needs no price, and leaves no gap.
Graph with_rated_lists(Pricer& pricer, const ListTerms& terms, Trails& trails,
                       Allowance& allowance);

}  // namespace tka::detail::limits
