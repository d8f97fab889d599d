#include "core/query/curve.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/search/core.hpp"
#include "core/search/search.hpp"
#include "core/search/search_instance.hpp"

namespace tka::detail {
namespace {

/// Rows take about this for each edge and point.
constexpr double work_an_edge_and_point = 4;
constexpr double points_always_allowed = 3000;
constexpr double first_depth = 0.01;  // of the mean profit of an option

/// In mean weights. A narrower span would not shorten the lists.
constexpr double options_a_span = 4;
/// What a segment's prices count as at least. Kept ones cost less, but do not last.
constexpr double passes_for_prices = 10;

/// The depth doubles where a segment finds nothing, and else follows the span in small steps. Lists
/// with several resources grow so quickly that there even the first step is small.
constexpr double depth_after_nothing = 2;
constexpr double depth_after_nothing_with_limits = 1.1;
constexpr double depth_after_too_little = 1.4;
constexpr double depth_after_enough = 0.85;
/// The span grows until lists cost as much as prices, and shrinks once they cost this many times
/// more.
constexpr double costly_lists = 3;
constexpr double span_after_cheap_lists = 1.5;
constexpr double span_after_costly_lists = 0.8;

/// Of the upper hull of all answers.
struct Corner : CurvePoint {
  double error;                ///< by how much rounding may have let it fall short
  bool has_neighbour = false;  ///< the next lighter one that is known is next on the hull
};

class CurveTracer {
 public:
  CurveTracer(const Instance& instance, const Profits& profits, double epsilon, const Graph& graph,
              const AnswerBasis& basis, UpperCurve& curve, Trails& trails, Allowance& allowance)
      : instance_(instance),
        profits_(profits),
        epsilon_(graph.has_side() ? 0 : epsilon),
        graph_(graph),
        basis_(basis),
        curve_(curve),
        trails_(trails),
        allowance_(allowance),
        pricer_(graph, allowance),
        depth_(first_depth * pricer_.profit_scale() /
               static_cast<double>(instance.options.size())) {}

  void trace() {
    const double start = allowance_.spent();
    if (epsilon_ > 0) start_corners();
    for (int stalls = 0; take_corners(), curve_.rest >= 0 && !is_in_doubt_;) {
      const double before = allowance_.spent();
      const double points = points_always_allowed + static_cast<double>(curve_.points.size());
      const double for_rows =
          work_an_edge_and_point * points * static_cast<double>(graph_.edges.size());
      Allowance part(allowance_, has_one_budget(instance_) ? for_rows - (before - start)
                                                           : Allowance::unlimited);
      const std::size_t trails_before = trails_.size();
      const std::int64_t top = curve_.rest;
      if (!part.covers([&] {
            take_segment(part);
            stalls = curve_.rest == top && !is_in_doubt_ ? stalls + 1 : 0;
            // With one resource, a deeper line is the cheaper thing to try first.
            if (stalls > (graph_.has_side() ? 0 : 2)) find_top(part);
          }))
        return;
      trails_.truncate(trails_before);
      adapt(top - curve_.rest, allowance_.spent() - before);
      allowance_.context().progress.report(
          0.9 *
          (1 - static_cast<double>(curve_.rest) / (static_cast<double>(instance_.capacity) + 1)));
    }
  }

 private:
  /// A lighter answer earns at most `error` more.
  void take(const CurvePoint& point, double error = 0) {
    is_in_doubt_ = is_in_doubt_ || !profits_.error_is_negligible(point.profit);
    if (is_in_doubt_) return;
    allowance_.context().make_room(curve_.points, 1, "the frontier");
    curve_.points.push_back(point);
    curve_.rest = point.weight - 1;
    top_profit_ = point.profit + error;
  }

  Corner corner_at(double price) {
    const MasterColumn column = pricer_.best({price, 0}).value();
    same_prices_from_ = no_limit;
    return {{column.weight, column.profit}, 2 * column.margin};
  }

  void start_corners() {
    corners_ = {corner_at(2 * pricer_.profit_scale()), corner_at(0)};
    if (corners_.back().weight <= curve_.rest && corners_.back().error < 1) take(corners_.back());
  }

  // No answer that is lighter than a corner earns more, but for the pricer's rounding.
  void take_corners() {
    while (corners_.size() > 1 && corners_.back().weight > curve_.rest) {
      const Corner heavy = corners_.back();
      const Corner light = corners_.end()[-2];
      const Real most = std::min<Real>(heavy.profit + heavy.error, top_profit_);
      if (light.weight > curve_.rest || light.profit > (1 - epsilon_ + 0x1p-40) * most) {
        if (light.weight <= curve_.rest) take(light, light.error);
        corners_.pop_back();
        continue;
      }
      if (heavy.has_neighbour) return;
      const auto slope =
          static_cast<double>((heavy.profit - light.profit) / (heavy.weight - light.weight));
      const Corner between = corner_at(std::max(slope, 0.0));
      corners_.back().has_neighbour =
          between.weight <= light.weight || between.weight >= heavy.weight;
      if (!corners_.back().has_neighbour) corners_.insert(corners_.end() - 1, between);
    }
  }

  Graph within_rest(Marks keep, Allowance& allowance) const {
    Graph open = restricted(graph_, std::move(keep), trails_, allowance, curve_.rest);
    start_from(prices_, open.resources);
    return open;
  }

  /// Where a segment has found nothing: the best profit within the rest, for the next one.
  void find_top(Allowance& allowance) {
    Incumbent top({.profits_are_whole = graph_.real_width == 0,
                   .tolerance = graph_.real_width == 0 ? 0 : rounding_tolerance});
    Search({basis_, top, trails_, allowance})
        .run(within_rest(Marks(graph_.edges.size(), 1), allowance));
    if (const auto& answer = top.answer()) {
      top_profit_ = answer->profit;
    } else {
      curve_.rest = -1;
    }
  }

  /// Prices at which the relaxation weighs about `weight`. False if nothing is that light.
  bool price_near(std::int64_t weight) {
    if (weight >= same_prices_from_ && weight <= pricer_.resources()[weight_resource].limit)
      return true;
    // Prices change smoothly, so those of the last two segments tell the next.
    Prices start = prices_;
    if (earlier_.price > 0 && latest_.price > 0 && earlier_.weight > latest_.weight) {
      const double ahead =
          (latest_.weight - static_cast<double>(weight)) / (earlier_.weight - latest_.weight);
      start[weight_resource] *=
          std::clamp(std::pow(latest_.price / earlier_.price, ahead), 0.5, 2.0);
    }
    pricer_.restart(weight, start);
    auto reached = static_cast<double>(weight);
    const auto goes_on = [this, &reached](const MasterColumn& column, double bound) {
      const bool is_near = !graph_.has_side() && column.bound == bound &&
                           std::abs(column.excess[weight_resource]) < span_ / 3;
      if (is_near) reached = static_cast<double>(column.weight);
      return !is_near && bound >= pricer_.min_profit();
    };
    const DualOptions options{.slack = depth_ / 8, .expected_change = 0.01, .visit = goes_on};
    const Dual dual = solve_dual(pricer_, options, allowance_).value();
    same_prices_from_ = no_limit;
    if (dual.bound < pricer_.min_profit()) return false;
    for (const Dual::Part& part : dual.mix) {
      if (!graph_.has_side()) same_prices_from_ = std::min(same_prices_from_, part.column.weight);
    }

    prices_ = dual.prices;
    earlier_ = std::exchange(latest_, {reached, prices_[weight_resource]});
    pricer_.pass_up(prices_);
    return true;
  }

  void take_segment(Allowance& allowance) {
    const double start = allowance_.spent();
    const std::int64_t top = curve_.rest;
    const auto below_top = [&](double span) { return top - std::min(integer_bound(span), top); };
    const std::int64_t middle = below_top(span_);
    const std::int64_t bottom = below_top(3 * span_);
    if (!price_near(middle) && !price_near(top)) {
      curve_.rest = -1;
      return;
    }
    allowance_.context().count(Technique::curve_by_segments);

    // Values count the price of what is left of the top budget.
    const double price = prices_[weight_resource];
    const Real to_top = price * static_cast<Real>(top - pricer_.resources()[weight_resource].limit);
    const Real level = std::min(top_profit_, pricer_.bound() + to_top) - depth_;
    const Real margin = pricer_.margin() + 0x1p-50 * std::abs(to_top);
    Graph open = within_rest(edges_that_reach(pricer_, level - to_top - margin), allowance);
    work_for_prices_ = std::max(allowance_.spent() - start, passes_for_prices * graph_.work());

    Incumbent wanted({.profits_are_whole = false, .min_profit = level - margin});
    Enumeration enumeration{.weight_price = price, .min_weight = bottom - 1};
    Search({basis_, wanted, trails_, allowance, &enumeration}).run(std::move(open));
    Vector<CurvePoint>& found = enumeration.points;
    if (!std::ranges::is_sorted(found, lighter)) std::ranges::sort(found, lighter);
    std::size_t steps = 0;
    for (const CurvePoint& answer : found) {
      if (steps == 0 || answer.profit > found[steps - 1].profit) found[steps++] = answer;
    }
    // Any answer that beat a step within its budgets would be above the level, and so be here.
    const Real least_gain = graph_.real_width == 0 ? 1 : 0;
    while (steps-- > 0 && curve_.rest >= bottom && !is_in_doubt_) {
      const CurvePoint& step = found[steps];
      if (step.profit + least_gain + price * static_cast<Real>(top - curve_.rest) < level) break;
      if (enumeration.rounding > list_rounding * std::abs(step.profit)) {
        is_in_doubt_ = true;
      } else if (step.weight >= bottom) {
        take(step);
      } else {
        curve_.rest = step.weight;  // a lighter one may earn as much
        top_profit_ = step.profit;
      }
    }
  }

  /// A deeper line gives more points at once, but its lists grow quickly. The depth follows what a
  /// span needs, and the span keeps the lists about as costly as the prices.
  void adapt(std::int64_t progress, double work) {
    const bool is_short = static_cast<double>(progress) <= span_;
    const double for_lists = work - work_for_prices_;
    const bool is_costly = for_lists > costly_lists * work_for_prices_;
    if (progress == 0) {
      depth_ *= graph_.has_side() ? depth_after_nothing_with_limits : depth_after_nothing;
    } else {
      depth_ *= is_short && !(is_costly && graph_.has_side()) ? depth_after_too_little
                                                              : depth_after_enough;
    }
    span_ *= for_lists < work_for_prices_ ? span_after_cheap_lists
             : is_costly && progress > 0  ? span_after_costly_lists
                                          : 1;

    const double an_option =
        graph_.resources[weight_resource].magnitude / static_cast<double>(instance_.options.size());
    span_ = std::min(std::max(span_, options_a_span * an_option), static_cast<double>(curve_.rest));
  }

  struct PricedWeight {
    double weight = 0;
    double price = 0;
  };

  const Instance& instance_;
  const Profits& profits_;
  double epsilon_;
  const Graph& graph_;
  AnswerBasis basis_;
  UpperCurve& curve_;
  Trails& trails_;
  Allowance& allowance_;
  Pricer pricer_;
  Vector<Corner> corners_;  // by rising weight; all but the last may be within the rest
  Prices prices_;
  std::int64_t same_prices_from_ = no_limit;  // the light end of the hull's edge at those
  PricedWeight latest_;
  PricedWeight earlier_;
  Real top_profit_ = -no_profit;  // no answer within the rest earns more
  double depth_;                  // of the line, below that
  double span_ = 0;               // from the top of a segment to its middle
  double work_for_prices_ = 0;

  bool is_in_doubt_ = false;
};

}  // namespace

void trace_curve(const Instance& instance, const Profits& profits, double epsilon,
                 UpperCurve& curve, Allowance& allowance) {
  Trails trails(allowance.context());
  Vector<Sets> decided;
  Graph graph = graph_for_search(instance, nullptr, decided, trails, allowance);
  if (graph.empty()) {
    curve.rest = -1;
    return;
  }
  // Sets are needed only to branch on, and to take the rounding off a real profit.
  if (!graph.has_side()) {
    decided.clear();
    for (Edge& edge : graph.edges) edge.trail = 0;
  }
  const AnswerBasis basis{.decided = decided, .side = instance.side};
  CurveTracer(instance, profits, epsilon, graph, basis, curve, trails, allowance).trace();
}

}  // namespace tka::detail
