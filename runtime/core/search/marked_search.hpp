#pragma once

#include <span>

#include "core/search/core_solver.hpp"

namespace tka::detail {

/// The answers of a marked graph that take one mark.
struct MarkedAnswers {
  Incumbent incumbent;
  Real floor = 0;        ///< the mark's bonus is minus this, and no answer below it is looked for
  bool is_sharp = true;  ///< false once rounding of real profits has hidden whether one was better
};

/// How finely a marked graph is searched.
struct MarkedSteps {
  double gap;    ///< under a mark's bound, of its first level
  double price;  ///< the factor between two prices of weight
};

/// The least bound that some prices of weight give each of several things, and the price for it.
struct Rung {
  double bound = HUGE_VAL;
  double price = 0;
};

/// Tries prices up and down from the graph's own, for as long as one lowers a bound that is still
/// above `enough`. `edges` pair each thing's number with the edges that bound it. A price takes an
/// inside and an outside pass. With shares, the bounds are only estimates. After `most_work` it
/// returns what it has.
Vector<Rung> climb_ladder(const Graph& graph, std::span<const std::pair<std::size_t, EdgeId>> edges,
                          std::span<const Real> enough, const MarkedSteps& steps, double most_work,
                          Allowance& allowance);

/// Branch and bound for all the marks of a graph with no registers at once. `all` are by mark, from
/// 1. Each incumbent gets the best answer that reaches its floor, but no bound.
///
/// A node's marks fall into *bands* by the price that bounds them best. The marks of a band share
/// each core and its lists, at levels that fall from their bounds. Where the lists grow long, it
/// branches on a vertex that the relaxation is divided on.
void search_marks(const Graph& graph, std::span<MarkedAnswers> all, const MarkedSteps& steps,
                  const AnswerBasis& basis, Trails& trails, Allowance& allowance);

}  // namespace tka::detail
