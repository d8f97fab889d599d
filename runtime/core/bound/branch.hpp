#pragma once

#include <optional>

#include "core/bound/dual.hpp"

namespace tka::detail {

/// An item to branch on, where the two derivations of a dual differ by a long stretch of the tree.
///
/// That happens on deep trees, where taking a far vertex means taking the whole way to it. The mix
/// of the two is then far from any answer, and the bound is loose. An item halfway along the
/// difference halves that jump on both branches.
std::optional<Item> item_to_branch_on(const Graph& graph, const Dual& dual);

/// Marks the edges of the derivations that avoid an item, or of those that use it.
Marks edges_avoiding(const Graph& graph, Item item);
Marks edges_through(const Graph& graph, Item item);

}  // namespace tka::detail
