#include <algorithm>
#include <numeric>

#include "support/random.hpp"

namespace tkac::testing {

tka::Tree random_forest(Random& random, int vertices) {
  std::vector<tka::Vertex> order(static_cast<std::size_t>(vertices));
  std::iota(order.begin(), order.end(), 0);
  for (int i = 1; i < vertices; ++i) std::swap(order[i], order[below(random, i + 1)]);

  enum Style { any_parent, deep, bushy, several_trees, styles };
  const int style = below(random, styles);
  std::vector<tka::Vertex> parents(order.size(), -1);
  for (int i = 1; i < vertices; ++i) {
    if (style == several_trees && below(random, 3) == 0) continue;
    const int near = below(random, std::min(i, 2));
    const int parent = style == deep ? i - 1 - near : style == bushy ? near : below(random, i);
    parents[order[i]] = order[parent];
  }
  return tka::Tree(std::move(parents));
}

Memberships random_sets(Random& random, std::size_t sets, std::size_t vertices) {
  Memberships memberships(sets);
  for (std::vector<bool>& set : memberships) {
    const int density = 1 + below(random, 5);
    while (set.size() < vertices) set.push_back(below(random, 6) < density);
  }
  return memberships;
}

}  // namespace tkac::testing
