#pragma once

#include <array>
#include <optional>

#include "core/relax/dual.hpp"
#include "core/relax/pricer.hpp"

namespace tka::detail {

/// Some edges of one item, on which to branch: an answer takes one of them, or none.
struct Branching {
  EdgeId first = 0;
  EdgeId end = 0;
  double flow = 0;    ///< the share of the mix that takes them
  double spread = 0;  ///< about how far the bound could fall once that is decided
  int chain = 0;      ///< of a bisection: the edges that it halves
};

/// The edge on which the mix is most divided. If no item has two edges, the spread is negative. It
/// takes a pass for each column and each limit with a price.
Branching most_divided_edge(const Pricer& pricer, const Dual& dual);

/// The item halfway along a chain of edges by which the mix's heaviest and lightest columns
/// differ, if there is one.
///
/// That happens on deep trees, where taking a far vertex means taking the whole way to it. The mix
/// is then far from any answer, and the bound is loose. This branching halves the chain on both
/// sides.
std::optional<Branching> bisecting_item(const Graph& graph, const Dual& dual);

/// The marks of the edges of the two branches. The likelier comes last.
std::array<Marks, 2> branches(const Graph& graph, const Branching& branching);

}  // namespace tka::detail
