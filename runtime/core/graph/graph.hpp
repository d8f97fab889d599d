#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "core/control/allowance.hpp"
#include "core/graph/trails.hpp"
#include "core/model/side_constraints.hpp"

namespace tka::detail {

/// A node of the curried tree in one state of the automaton. Item 0 is the empty choice.
using Item = std::uint32_t;
using EdgeId = std::uint32_t;
inline constexpr EdgeId no_edge = UINT32_MAX;

/// One way to derive an item: from two others, and some vertices that are decided on the spot.
struct Edge {
  Item result;
  Item a;
  Item b;
  Trail trail;
  std::int64_t weight;
  std::int64_t profit;
  std::int32_t members;
  std::uint32_t uses_end = 0;
};

/// A resource's limit, and its Lagrangian multiplier.
struct Resource {
  enum class Sense : std::uint8_t { at_most, exactly, at_least };

  std::int64_t limit = no_limit;
  Sense sense = Sense::at_most;
  /// Whether labels must track it. If not, it cannot bind, or the other limits imply it.
  bool is_tracked = true;
  double price = 0;
  double magnitude = 0;  ///< the sizes of any answer's uses add up to no more
  /// Of a soft limit: no answer that reaches the graph's level goes further beyond it. At 0 the
  /// limit is hard.
  std::int64_t leeway = 0;
  bool is_paid_into = false;  ///< by a register, so that the edges do not show all its uses
  bool has_penalty = false;   ///< that adds to its use

  bool is_soft() const { return leeway > 0; }
  /// No answer that matters uses more than the first, and up to the second, less gains nothing.
  std::int64_t max_fitting() const { return limit + leeway; }
  std::int64_t always_fitting() const { return has_penalty ? limit - max_total_use : limit; }

  /// For a use that is `excess` above the limit.
  bool admits(double excess) const {
    return excess == 0 || sense == (excess < 0 ? Sense::at_most : Sense::at_least);
  }
};

/// The limit on one load in the subtree of one vertex.
struct Cap {
  static constexpr std::int32_t none = -1;

  std::int32_t load;   ///< a resource
  std::int32_t outer;  ///< the next cap up the tree, which is earlier in the list
};

/// Where an item stands among the caps.
struct Scope {
  std::int32_t cap = Cap::none;    ///< the innermost that it lies under
  std::int64_t rating = no_limit;  ///< that cap's limit, if the item is its whole subtree

  bool is_rated() const { return rating != no_limit; }
};

/// What a graph has besides its edges.
struct GraphLimits {
  /// As side_constraints.hpp numbers them, and then one with the limit 0 for each cap.
  Vector<Resource> resources;
  std::size_t first_load = first_side_resource;
  Vector<Cap> caps;
  double profit_magnitude = 0;
  // As in SideConstraints.
  bool has_real_profits = false;
  std::span<const Register> registers;
  bool has_shares = false;
  bool has_scaled_uses = false;
  Penalties penalties;
};

/// The runs of the automaton on the tree, as a DP hypergraph (Martin, Rardin and Campbell, 1990).
/// An answer is a *derivation*: one edge of the root, and one of each operand of an edge taken.
///
/// Edges are sorted by result, operands come before results, and the two operands of an edge cover
/// different vertices. An item with no alternatives is folded into the edges that use it, so the
/// size follows the decisions that are still open. The graph carries its limits and their latest
/// prices, so every part that is cut from it starts warm.
struct Graph : GraphLimits {
  Vector<Edge> edges{};
  Vector<Use> uses{};           ///< of the side resources
  Vector<Real> real_profits{};  ///< by edge
  /// By edge, then register. An edge joins its operands and its own x, and then takes its step.
  Vector<Real> starts{};
  Vector<Real> steps{};
  Vector<ScaledUse> scaled_uses{};
  Vector<std::uint32_t> first_scaled_use{};  ///< by edge, and one past the last, if it has any
  Vector<Scope> scopes{};                    ///< by item; empty if there are no caps

  bool empty() const { return edges.empty(); }
  Item root() const { return edges.back().result; }
  std::size_t items() const { return std::size_t{root()} + 1; }
  std::int64_t capacity() const { return resources[weight_resource].limit; }
  std::size_t first_cap() const { return resources.size() - caps.size(); }
  std::size_t loads() const { return first_cap() - first_load; }
  /// The registers are priced in one of two ways: as shares that come down, or as hulls that go up.
  std::size_t shares() const { return has_shares ? registers.size() : 0; }
  bool has_hulls() const { return !registers.empty() && !has_shares; }
  bool has_registers() const { return !registers.empty(); }

  /// Whether edges have more than a weight, a whole profit and members.
  bool has_side() const {
    return has_real_profits || has_registers() || resources.size() > first_side_resource;
  }
  /// Whether labels need no more than a weight.
  bool has_one_resource() const;

  std::span<const Use> uses_of(EdgeId edge) const {
    return {uses.data() + (edge == 0 ? 0 : edges[edge - 1].uses_end),
            uses.data() + edges[edge].uses_end};
  }
  std::span<const ScaledUse> scaled_uses_of(EdgeId edge) const {
    if (!has_scaled_uses) return {};
    return {scaled_uses.data() + first_scaled_use[edge],
            scaled_uses.data() + first_scaled_use[edge + 1]};
  }
  std::span<const Real> starts_of(EdgeId edge) const {
    return {starts.data() + edge * registers.size(), registers.size()};
  }
  std::span<const Real> steps_of(EdgeId edge) const {
    return {steps.data() + edge * registers.size(), registers.size()};
  }
  /// Without what registers pay.
  Real plain_profit(EdgeId edge) const {
    return has_real_profits ? real_profits[edge] : static_cast<Real>(edges[edge].profit);
  }
  Scope scope_of(Item item) const { return scopes.empty() ? Scope{} : scopes[item]; }

  /// Of one pass, in the units of Allowance.
  double work() const {
    return static_cast<double>(5 * edges.size() + 2 * (uses.size() + scaled_uses.size()));
  }
  double bytes() const;

  /// The same limits and prices, and no edges.
  Graph blank() const { return {GraphLimits(*this)}; }
  /// By item, and one past the last: its first edge.
  Vector<EdgeId> first_edges() const;
  /// The invariants above, for assertions.
  bool is_well_formed() const;
};

/// Marks the edges of the derivation that takes a chosen edge at each of its items.
Marks edges_of_derivation(const Graph& graph, std::span<const EdgeId> chosen);

/// The graph of the derivations that use only the marked edges, and weigh at most `capacity` if
/// that is given. It takes linear time.
Graph restricted(const Graph& graph, Marks keep, Trails& trails, Allowance& allowance,
                 std::optional<std::int64_t> capacity = {});

}  // namespace tka::detail
