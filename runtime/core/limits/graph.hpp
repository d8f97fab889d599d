#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "core/control/allowance.hpp"
#include "core/limits/problem.hpp"
#include "core/lists/trails.hpp"

namespace tka::detail::limits {

using Item = std::uint32_t;
using EdgeId = std::uint32_t;

inline constexpr Real no_profit = -std::numeric_limits<Real>::infinity();

struct Resource {
  std::int64_t limit = no_limit;
  double price = 0;
  bool may_bind = true;  ///< if not, the graph leaves its uses out
};

/// The limit on one load at one vertex. Its rating is with each item for that whole subtree.
struct Cap {
  static constexpr std::int32_t none = -1;

  std::int32_t resource;
  std::int32_t outer;  ///< the next cap up the tree, which is earlier in the list
  double price = 0;
};

/// The runs of the automaton that are still open, as an and-or graph: an answer takes one edge of
/// the root, and one of each operand of an edge that it takes. Operands come before their users,
/// and the operands of one edge cover different vertices.
///
/// The graph carries its limits and their latest prices, so every part cut from it starts warm.
struct Graph {
  struct Head {
    EdgeId end;                      ///< of its edges
    std::int32_t scope = Cap::none;  ///< the innermost cap that it lies under, or is rated by
    std::int64_t rating = no_limit;
  };

  struct Edge {
    Real profit;
    std::uint32_t operands_end;
    std::uint32_t uses_end;
    Trail trail;
    Item result;
  };

  std::vector<Resource> resources;
  std::size_t first_load = 0;
  std::vector<Cap> caps;

  Vector<Head> items;
  Vector<Edge> edges;
  Vector<Item> operands;
  Vector<Use> uses;

  /// By edge, then product. The factor scales the edge's own scaled profit, and its operands'.
  std::size_t products = 0;
  Vector<Real> factors;
  Vector<Real> scaled_profits;

  bool empty() const { return items.empty(); }
  Item root() const { return static_cast<Item>(items.size()) - 1; }
  EdgeId begin(Item item) const { return item == 0 ? 0 : items[item - 1].end; }
  EdgeId end(Item item) const { return items[item].end; }
  std::size_t loads() const { return resources.size() - first_load; }
  /// The work of one pass, in about nanoseconds.
  double work() const {
    return static_cast<double>(4 * edges.size() + 2 * (operands.size() + uses.size()));
  }

  std::span<const Item> operands_of(EdgeId edge) const {
    return {operands.data() + (edge == 0 ? 0 : edges[edge - 1].operands_end),
            operands.data() + edges[edge].operands_end};
  }
  /// `operand` is an element of `operands`.
  std::size_t index_of(const Item& operand) const {
    return static_cast<std::size_t>(&operand - operands.data());
  }
  std::span<const Use> uses_of(EdgeId edge) const {
    return {uses.data() + (edge == 0 ? 0 : edges[edge - 1].uses_end),
            uses.data() + edges[edge].uses_end};
  }
  std::span<const Real> factors_of(EdgeId edge) const {
    return {factors.data() + edge * products, products};
  }
  std::span<const Real> scaled_profits_of(EdgeId edge) const {
    return {scaled_profits.data() + edge * products, products};
  }

  /// The same limits and prices, and no items yet.
  Graph blank() const { return {resources, first_load, caps, {}, {}, {}, {}, products, {}, {}}; }

  /// Ends an edge of the next item, whose operands and uses are those appended since the last one.
  /// Empty spans are factors of 1 and no scaled profits.
  void close_edge(Real profit, Trail trail, std::span<const Real> its_factors = {},
                  std::span<const Real> its_scaled_profits = {});
  Item close_item(std::int32_t scope, std::int64_t rating = no_limit) {
    items.push_back({static_cast<EdgeId>(edges.size()), scope, rating});
    return root();
  }

  double bytes() const;
};

/// The graph of the answers that take only marked edges. An item with one edge is folded into its
/// users, so the size follows the decisions that are still open.
Graph restricted(const Graph& graph, Marks keep, Trails& trails, Allowance& allowance);

}  // namespace tka::detail::limits
