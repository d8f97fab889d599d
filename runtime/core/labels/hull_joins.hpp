#pragma once

// Which pairs of two hulls of one register can be on the hull of their join. Each function shows
// `visit(a, b)` those pairs by the rising x of the join, in time linear in the points.

#include "core/labels/point_sets.hpp"

namespace tka::detail {

/// Where the x are added and nothing is paid: a Minkowski sum, which takes the edges of both hulls
/// by their slopes.
void for_sums(const PointSets& points, PointSets::Span first, PointSets::Span second, auto visit) {
  const auto slope = [&](std::uint32_t point, std::uint32_t end) {
    return point + 1 == end ? -HUGE_VAL
                            : (points.only_value(point + 1) - points.only_value(point)) /
                                  (points.only_number(point + 1) - points.only_number(point));
  };
  std::uint32_t a = first.first;
  std::uint32_t b = second.first;
  double of_a = slope(a, first.end);
  double of_b = slope(b, second.end);
  for (visit(a, b); a + 1 < first.end || b + 1 < second.end; visit(a, b)) {
    if (b + 1 == second.end || (a + 1 < first.end && of_a >= of_b)) {
      of_a = slope(++a, first.end);
    } else {
      of_b = slope(++b, second.end);
    }
  }
}

/// Where the lesser slack counts, each point goes with the best of the other side that has no less.
void for_minima(const PointSets& points, PointSets::Span first, PointSets::Span second,
                auto visit) {
  for (std::uint32_t a = first.first, b = second.first; a < first.end && b < second.end;) {
    visit(a, b);
    const double of_a = points.only_number(a);
    const double of_b = points.only_number(b);
    a += of_a <= of_b ? 1 : 0;
    b += of_b <= of_a ? 1 : 0;
  }
}

/// Each centre goes with the best of the points that wait. `worth` is that of a unit paid.
void for_services(const PointSets& points, PointSets::Span centres, PointSets::Span waiting,
                  bool is_slack, double worth, auto visit) {
  // A nearer centre needs less slack, and makes more weight worth serving.
  std::uint32_t best = is_slack ? waiting.end - 1 : waiting.first;
  for (std::uint32_t centre = centres.first; centre < centres.end; ++centre) {
    const double x = points.only_number(centre);
    const auto served = [&](std::uint32_t point) {
      return points.only_value(point) + worth * x * points.only_number(point);
    };
    while (is_slack && best > waiting.first && points.only_number(best - 1) + x >= 0) --best;
    while (!is_slack && best + 1 < waiting.end && served(best + 1) >= served(best)) ++best;
    visit(centre, best);
  }
}

}  // namespace tka::detail
