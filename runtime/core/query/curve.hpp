#pragma once

#include "core/control/allowance.hpp"
#include "core/model/goal.hpp"

namespace tka::detail {

/// The upper part of a budget curve.
struct UpperCurve {
  Frontier<std::int64_t> points;  ///< by falling weight
  std::int64_t rest;  ///< the greatest budget that they do not serve; below 0 if there is none
};

/// Extends `curve` downwards, a segment at a time. It stops early where that would take longer than
/// rows of its points.
///
/// Within a segment one price of weight decides nearly every vertex. Lists on the others give all
/// the answers that come within some depth of the relaxation's line, and where the steps between
/// those stay above that depth, no answer is missing. With `epsilon`, the relaxation's own corners
/// serve for as long as they are that near each other.
void trace_curve(const Instance& instance, double epsilon, UpperCurve& curve, Allowance& allowance);

}  // namespace tka::detail
