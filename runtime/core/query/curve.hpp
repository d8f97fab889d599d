#pragma once

#include "core/presolve/profits.hpp"
#include "core/search/core_solver.hpp"

namespace tka::detail {

/// The upper part of a budget curve, in an instance's integers.
struct UpperCurve {
  Vector<CurvePoint> points;  ///< by falling weight; one may earn as much as the one before
  std::int64_t rest;  ///< the greatest budget that they do not serve; below 0 if there is none
};

/// Extends `curve` downwards, a segment at a time. It stops early at a profit whose rounding is not
/// negligible and, with one budget, where it would take longer than rows of its points.
///
/// Within a segment one price of weight decides nearly every vertex. A search on the others lists
/// all the answers that come within some depth of the relaxation's line. Where their staircase
/// stays above that depth, no other answer can beat it. Where the line lies far above the curve,
/// the answers are split into parts, each with a line of its own.
///
/// With `epsilon`, a point need only come near a bound. With one resource, the corners of the hull
/// serve for as long as they are that near each other, and between them lists that are thinned out.
void trace_curve(const Instance& instance, const Profits& profits, double epsilon,
                 UpperCurve& curve, Allowance& allowance);

}  // namespace tka::detail
