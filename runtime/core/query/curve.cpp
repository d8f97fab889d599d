#include "core/query/curve.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/graph/unfold.hpp"
#include "core/search/core.hpp"
#include "core/search/lists.hpp"

namespace tka::detail {
namespace {

/// Rows take about this for each vertex and point.
constexpr double work_a_vertex_and_point = 2;
constexpr double points_always_allowed = 3000;
constexpr double first_spare_depth = 0.01;  // of the mean profit of an option

/// A corner of the upper hull of all answers.
struct Corner : Sums {
  double price;      ///< at which it is best
  double error = 0;  ///< by how much rounding may have let it fall short of the best
};

class CurveTracer {
 public:
  CurveTracer(const Instance& instance, const Graph& graph, UpperCurve& curve, Allowance& allowance)
      : instance_(instance),
        curve_(curve),
        allowance_(allowance),
        trails_(allowance.context()),
        graph_(graph),
        pricer_(graph, allowance) {}

  void trace(double epsilon) {
    corners_.push_back(
        {totals_of(pricer_.extreme(Pricer::Extreme::lightest)), Allowance::unlimited});
    if (corners_[0].weight > curve_.rest) {
      curve_.rest = -1;
      return;
    }
    corners_.push_back({totals_of(pricer_.extreme(Pricer::Extreme::richest)), 0});
    if (corners_[1].weight <= curve_.rest) take(corners_[1]);

    if (epsilon > 0) take_corners(epsilon);

    spare_depth_ = first_spare_depth * (1 + graph_.profit_magnitude) /
                   static_cast<double>(instance_.options.size());
    const double start = allowance_.spent();
    while (curve_.rest >= corners_[0].weight) {
      const double points = points_always_allowed + static_cast<double>(curve_.points.size());
      Allowance part(allowance_,
                     work_a_vertex_and_point * points * static_cast<double>(graph_.edges.size()) -
                         (allowance_.spent() - start));
      if (!part.covers([&] { take_segment(part); })) return;
      allowance_.context().progress.report(
          0.9 *
          (1 - static_cast<double>(curve_.rest) / (static_cast<double>(instance_.capacity) + 1)));
    }
    curve_.rest = -1;
  }

 private:
  static Sums totals_of(const MasterColumn& column) {
    return {column.weight, static_cast<std::int64_t>(column.profit)};
  }

  void take(const Sums& point) {
    curve_.points.push_back(point);
    curve_.rest = point.weight - 1;
  }

  /// The known corner that is next above a weight.
  auto corner_above(std::int64_t weight) {
    return std::ranges::upper_bound(corners_, weight, {}, &Corner::weight);
  }

  static double slope(const Corner& light, const Corner& heavy) {
    return static_cast<double>(heavy.profit - light.profit) /
           static_cast<double>(heavy.weight - light.weight);
  }

  /// Looks for a corner between the two around `weight`. False if they are neighbours.
  bool refine_at(std::int64_t weight, double price) {
    const Sums found = totals_of(pricer_.best({price, 0}).value());
    const auto heavy = corner_above(weight);
    if (found.weight <= heavy[-1].weight || found.weight >= heavy->weight) return false;
    corners_.insert(heavy, {found, price, 2 * pricer_.margin()});
    return true;
  }
  bool refine_at(std::int64_t weight) {
    const auto heavy = corner_above(weight);
    return refine_at(weight, slope(heavy[-1], *heavy));
  }

  // No answer that is lighter than a corner earns more, but for its error.
  void take_corners(double epsilon) {
    while (curve_.rest >= corners_[0].weight) {
      const auto heavy = corner_above(curve_.rest);
      if (static_cast<double>(heavy[-1].profit) >
          (1 - epsilon + 0x1p-40) * (static_cast<double>(heavy->profit) + heavy->error)) {
        take(heavy[-1]);
      } else if (!refine_at(curve_.rest)) {
        return;
      }
    }
  }

  /// A price at which the relaxation weighs about `weight`.
  double price_near(std::int64_t weight) {
    for (bool may_guess = true;;) {
      const auto heavy = corner_above(weight);
      const Corner& light = heavy[-1];
      const auto width = static_cast<double>(heavy->weight - light.weight);
      const auto above_light = static_cast<double>(weight - light.weight);
      if (width - above_light < reach_ / 3) return heavy->price;
      if (above_light < reach_ / 3 && light.price < Allowance::unlimited) return light.price;
      // Prices change smoothly, so the corners just above tell the next one.
      if (std::exchange(may_guess, false) && heavy + 1 != corners_.end() && heavy[1].price > 0) {
        const double ahead =
            (width - above_light) / static_cast<double>(heavy[1].weight - heavy->weight);
        const double guess = heavy->price * std::pow(heavy->price / heavy[1].price, ahead);
        may_guess = guess < light.price && std::isfinite(guess) && refine_at(weight, guess);
      } else if (!refine_at(weight)) {
        return slope(light, *heavy);
      }
    }
  }

  void take_segment(Allowance& allowance) {
    const double start = allowance_.spent();
    const std::int64_t top = curve_.rest;
    const auto below_top = [&](double span) {
      return top - static_cast<std::int64_t>(std::min(
                       span, static_cast<double>(top - corners_[0].weight) * (1 - 0x1p-50)));
    };
    const std::int64_t middle = below_top(reach_);
    allowance_.context().count(Technique::curve_by_segments);
    const double price = price_near(middle);
    pricer_.pass_up({price, 0});
    const auto value = [&](std::int64_t weight, std::int64_t profit) {
      return static_cast<double>(profit) + price * static_cast<double>(instance_.capacity - weight);
    };
    const double reached =
        curve_.points.empty() ? pricer_.bound() : value(top, curve_.points.back().profit);
    const double level = std::min(reached, pricer_.bound()) - spare_depth_;
    Graph open = restricted(graph_, edges_that_reach(pricer_, level), trails_, allowance, top);
    open.resources[weight_resource].price = price;
    const double for_prices = allowance_.spent() - start;

    const std::int64_t bottom = below_top(3 * reach_);
    Vector<ListResult::Answer> found;
    if (!open.empty()) {
      Pricer pricer(open, allowance);
      const double min_value =
          level - price * static_cast<double>(instance_.capacity - top) - pricer_.margin();
      found =
          answers_by_lists(pricer, {.level = min_value, .min_weight = bottom - 1}, trails_).answers;
    }
    // Any answer that beat a point within its budgets would be above the level, and so be here.
    for (auto point = found.rbegin(); point != found.rend() && curve_.rest >= bottom; ++point) {
      const auto profit = static_cast<std::int64_t>(point->profit);
      if (value(curve_.rest, profit + 1) < level + pricer_.margin()) break;
      if (point->weight >= bottom) {
        take({point->weight, profit});
      } else {
        curve_.rest = point->weight;  // a lighter one may earn as much
      }
    }

    const double for_lists = allowance_.spent() - start - for_prices;
    spare_depth_ *= curve_.rest == top ? 2 : curve_.rest >= middle ? 1.4 : 0.85;
    if (reach_ == 0 && curve_.rest < top)
      reach_ = graph_.resources[weight_resource].magnitude /
               static_cast<double>(instance_.options.size());
    reach_ *= for_lists < for_prices                               ? 1.5
              : for_lists > 3 * for_prices && curve_.rest < middle ? 0.8
                                                                   : 1;
    reach_ = std::min(reach_, static_cast<double>(top));
  }

  const Instance& instance_;
  UpperCurve& curve_;
  Allowance& allowance_;
  Trails trails_;
  const Graph& graph_;
  Pricer pricer_;
  Vector<Corner> corners_;  // by rising weight
  double reach_ = 0;        // from the top of a segment to its middle
  double spare_depth_ = 0;  // below the last point
};

}  // namespace

void trace_curve(const Instance& instance, double epsilon, UpperCurve& curve,
                 Allowance& allowance) {
  Trails trails(allowance.context());
  Graph graph = unfold(instance, trails, allowance);
  for (Edge& edge : graph.edges) edge.trail = 0;  // a curve needs no sets
  if (graph.empty()) {
    curve.rest = -1;
  } else {
    CurveTracer(instance, graph, curve, allowance).trace(epsilon);
  }
}

}  // namespace tka::detail
