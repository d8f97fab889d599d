#include "core/query/curve.hpp"

#include <algorithm>
#include <cmath>
#include <list>
#include <optional>

#include "core/graph/edge_choices.hpp"
#include "core/labels/pareto.hpp"
#include "core/query/curve_corners.hpp"
#include "core/query/curve_part.hpp"
#include "core/search/core.hpp"
#include "core/search/search.hpp"
#include "core/search/search_instance.hpp"

namespace tka::detail {
namespace {

/// Rows take about this for each edge and point.
constexpr double work_per_edge_and_point = 4;
constexpr double points_always_allowed = 3000;
constexpr double first_depth = 0.01;  // of the mean profit of an option

/// In mean weights. A narrower span would not shorten the lists.
constexpr double options_per_span = 4;
/// A segment's prices are those of one span under its top, and serve about this many. A rough one
/// need not be as sharp.
constexpr double spans_per_segment = 3;
constexpr double spans_per_rough_segment = 5;
/// The dual stops at a derivation this share of a span from the middle, or at a bound that is
/// within this share of the depth. Sharper prices would hardly shrink the core.
constexpr double near_the_middle = 1.0 / 3;
constexpr double slack_of_a_segment = 1.0 / 8;
/// With one resource, a deeper line is cheaper than a search for the top, and gets this many tries.
constexpr int stalls_with_one_resource = 2;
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

/// A part is split where one price serves this many spans, and its bound is too high by this many
/// depths.
constexpr double spans_of_a_jump = 6;
constexpr double depths_of_a_gap = 3;

/// Each part is about as large as the graph, and may have to be priced for each segment.
constexpr std::size_t max_edges_of_parts = 3'000'000;
constexpr std::size_t max_parts = 64;

/// A rough segment has about so many open edges, and lists with this many labels for each loss that
/// epsilon allows. It is tried where that loss is this many depths.
constexpr std::size_t rough_core = 150;
constexpr double labels_per_loss = 3;
constexpr double depths_for_a_rough_segment = 2;
/// Of a rough segment's progress. Its prices serve about as far above their weight as below.
constexpr double next_rough_span = 0.4;

/// The budgets that one search serves, and the line above which it lists their answers.
struct Segment {
  std::int64_t top;
  std::int64_t middle;
  std::int64_t bottom;
  double price = 0;
  Real level = 0;  ///< of the line, at the top
  /// If not 0, the segment is *rough*: its lists keep one label for each such range of weights.
  std::int64_t bucket_width = 0;

  Real line_at(std::int64_t budget) const {
    return level - price * static_cast<Real>(top - budget);
  }
};

class CurveTracer {
 public:
  CurveTracer(const Instance& instance, const Profits& profits, double epsilon, const Graph& graph,
              const AnswerBasis& basis, UpperCurve& curve, Trails& trails, Allowance& allowance)
      : instance_(instance),
        profits_(profits),
        epsilon_(epsilon),
        graph_(graph),
        basis_(basis),
        curve_(curve),
        trails_(trails),
        allowance_(allowance) {
    depth_ = first_depth * parts_.emplace_back(graph, allowance).pricer().profit_scale() /
             static_cast<double>(instance.options.size());
    if (may_be_rough() && allowance.context().may_use(Technique::curve_corners))
      corners_.emplace(graph, allowance);
  }

  void trace() {
    // A near curve has few points, but rows would still have to find them all.
    const double unseen_points =
        points_always_allowed + (epsilon_ > 0 ? static_cast<double>(instance_.options.size()) : 0);
    double work = 0;
    while (take_corners(), curve_.rest >= 0 && !is_in_doubt_) {
      const double points = unseen_points + static_cast<double>(curve_.points.size());
      const double for_rows =
          work_per_edge_and_point * points * static_cast<double>(graph_.edges.size());
      Allowance part(allowance_,
                     has_one_budget(instance_) ? for_rows - work : Allowance::unlimited);
      const std::size_t trails_before = trails_.size();
      if (!part.covers([&] {
            if (!takes_rough_segment(part)) take_segment(part);
          }))
        return;
      work += part.spent();

      trails_.truncate(trails_before);
      allowance_.context().progress.report(
          0.9 *
          (1 - static_cast<double>(curve_.rest) / (static_cast<double>(instance_.capacity) + 1)));
    }
  }

 private:
  bool may_be_rough() const { return epsilon_ > 0 && !graph_.has_side(); }

  /// No lighter answer earns more than `bound`.
  void take(const CurvePoint& point, Real bound) {
    is_in_doubt_ = is_in_doubt_ || !profits_.error_is_negligible(point.profit);
    if (is_in_doubt_) return;
    allowance_.context().make_room(curve_.points, 1, "the frontier");
    curve_.points.push_back(point);
    curve_.rest = point.weight - 1;
    top_profit_ = std::min(top_profit_, bound);
  }

  void take_corners() {
    while (corners_ && curve_.rest >= 0 && !is_in_doubt_) {
      const auto corner = corners_->near_the_best(curve_.rest, top_profit_, epsilon_);
      allowance_.context().count(Technique::curve_corners);
      if (!corner) return;
      take(*corner, corner->profit + corner->error);
    }
  }

  Graph within_rest(const Graph& graph, Marks keep, const Prices& prices,
                    Allowance& allowance) const {
    Graph open = restricted(graph, std::move(keep), trails_, allowance, curve_.rest);
    start_from(prices, open.resources);
    return open;
  }

  /// Where a segment has found nothing: the best profit within the rest, for the next one.
  void find_top(Allowance& allowance) {
    Incumbent top({.profits_are_whole = !graph_.has_real_profits,
                   .tolerance = graph_.has_real_profits ? rounding_tolerance : 0});
    Search({basis_, top, trails_, allowance})
        .run(
            within_rest(graph_, Marks(graph_.edges.size(), 1), parts_.front().prices(), allowance));
    if (const auto& answer = top.answer()) {
      top_profit_ = answer->profit;
    } else {
      curve_.rest = -1;
    }
  }

  Segment segment_with(double span, double spans) const {
    const auto below_top = [&](double by) {
      return curve_.rest - std::min(integer_bound(by), curve_.rest);
    };
    return {curve_.rest, below_top(span), below_top(spans * span)};
  }

  /// False if none of the part's answers is within the rest.
  bool price(CurvePart& part, const Segment& segment) const {
    const double near = near_the_middle * static_cast<double>(segment.top - segment.middle);
    return part.price_near(segment.middle, near, slack_of_a_segment * depth_) ||
           part.price_near(segment.top, near, slack_of_a_segment * depth_);
  }

  /// Replaces the first part by two, if its relaxation jumps. With no side there are no trails.
  bool splits_first_part(Allowance& allowance) {
    const CurvePart& part = parts_.front();
    if (part.bound_at(curve_.rest) - top_profit_ <= depths_of_a_gap * depth_ ||
        parts_.size() >= std::min(max_parts, max_edges_of_parts / graph_.edges.size()) ||
        !allowance.context().may_use(Technique::bisection))
      return false;
    const Marks edges = part.edges_of_a_jump(spans_of_a_jump * span_);
    if (edges.empty()) return false;
    allowance.context().count(Technique::bisection);
    for (Marks& keep : branches_on(part.graph(), edges)) {
      Graph half = within_rest(part.graph(), std::move(keep), part.prices(), allowance);
      if (!half.empty()) parts_.emplace_back(std::move(half), allowance_);
    }
    parts_.pop_front();
    return true;
  }

  /// Puts first the part with the highest bound at a segment's top, priced for the segment. False
  /// if no answer is left, which ends the curve.
  bool find_best_part(const Segment& segment, Allowance& allowance) {
    const auto bound = [&](const CurvePart& part) { return part.bound_at(segment.top); };
    for (Vector<const CurvePart*> priced; !parts_.empty();) {
      parts_.splice(parts_.begin(), parts_, std::ranges::max_element(parts_, {}, bound));
      if (std::ranges::count(priced, &parts_.front()) > 0) {
        if (!splits_first_part(allowance)) return true;
        priced.clear();
      } else if (price(parts_.front(), segment)) {
        priced.push_back(&parts_.front());
      } else {
        parts_.pop_front();
      }
    }
    curve_.rest = -1;
    return false;
  }

  /// Adds a part's answers that are above the segment's line, and some others.
  void list_answers(CurvePart& part, const Segment& segment, Enumeration& found,
                    Allowance& allowance) {
    // Values count the price of what is left of the top budget. At a lower price than the line's,
    // that is less.
    found.weight_price = std::min(part.price(), segment.price);
    const Real level = segment.line_at(segment.bottom) +
                       found.weight_price * static_cast<Real>(segment.top - segment.bottom);
    Pricer& pricer = part.pricer();
    const Real to_top = part.bound_at(segment.top) - pricer.bound();
    const Real margin =
        pricer.margin() + 0x1p-50 * (std::abs(to_top) + std::abs(segment.level - level));
    Real for_edges = level - to_top - margin;
    if (segment.bucket_width > 0)
      for_edges = std::max<Real>(for_edges, pricer.bound() - reduced_cost_at(pricer, rough_core));
    const double start = allowance_.spent();
    Graph open =
        within_rest(part.graph(), edges_that_reach(pricer, for_edges), part.prices(), allowance);
    work_for_prices_ += allowance_.spent() - start;
    Incumbent wanted({.profits_are_whole = false, .min_profit = level - margin});
    CoreSolver solver(basis_, wanted, trails_, allowance, &found);
    segment.bucket_width > 0 ? void(solver.solve(open, {level, SIZE_MAX}))
                             : void(Search(solver).run(std::move(open)));
  }

  /// Those of every part, as a staircase by rising weight. The segment is cut short where a part
  /// with a lower price rises far above its line.
  Enumeration answers_in(Segment& segment, Allowance& allowance) {
    allowance.context().count(Technique::curve_by_segments);
    const auto height = [&](const CurvePart& part, std::int64_t budget) {
      return part.bound_at(budget) - segment.line_at(budget);
    };
    const auto reaches_the_line = [&](const CurvePart& part) {
      return height(part, segment.top) >= 0 || height(part, segment.bottom) >= 0;
    };
    parts_.remove_if([&](CurvePart& part) {
      return &part != &parts_.front() && reaches_the_line(part) && !price(part, segment);
    });
    const Real highest = height(parts_.front(), segment.top) + depth_;
    for (const CurvePart& part : parts_) {
      if (part.price() >= segment.price || height(part, segment.bottom) <= highest) continue;
      const Real room = std::max<Real>(highest - height(part, segment.top), depth_);
      segment.bottom =
          std::max(segment.bottom,
                   segment.top -
                       std::min(integer_bound(room / (segment.price - part.price())), segment.top));
    }
    Enumeration all{.min_weight = segment.bottom - 1, .bucket_width = segment.bucket_width};
    for (CurvePart& part : parts_) {
      if (reaches_the_line(part)) list_answers(part, segment, all, allowance);
    }
    keep_undominated(all.points);
    return all;
  }

  /// Takes the steps from the top down, for as long as each is near enough the best within the
  /// rest. `unlisted(budget)` bounds the answers that are not among them.
  void take_steps(const Enumeration& listed, std::int64_t bottom, auto unlisted) {
    for (auto step = listed.points.rbegin();
         step != listed.points.rend() && curve_.rest >= bottom && !is_in_doubt_; ++step) {
      const Real bound = std::max(step->profit, std::min(top_profit_, unlisted(curve_.rest)));
      if (!is_within(epsilon_, step->profit, bound)) break;
      if (listed.rounding > list_rounding * std::abs(step->profit)) {
        is_in_doubt_ = true;
      } else if (step->weight >= bottom || (step->profit < bound && !graph_.has_side())) {
        take(*step, std::max(step->profit, unlisted(std::max(step->weight, bottom))));
      } else {
        // A lighter one may earn as much. With side resources, its stated weight may exceed the
        // true one.
        if (step->profit < bound) return;
        curve_.rest = step->weight;
        top_profit_ = bound;
      }
    }
  }

  void take_segment(Allowance& allowance) {
    const double start = allowance_.spent();
    Segment segment = segment_with(span_, spans_per_segment);
    if (!find_best_part(segment, allowance)) return;
    segment.price = parts_.front().price();
    segment.level = std::min(top_profit_, parts_.front().bound_at(segment.top)) - depth_;
    work_for_prices_ = allowance_.spent() - start;
    const Enumeration listed = answers_in(segment, allowance);
    work_for_prices_ = std::max(work_for_prices_, passes_for_prices * graph_.work());

    take_steps(listed, segment.bottom, [&](std::int64_t budget) {
      return Cutoffs{.profits_are_whole = !graph_.has_real_profits}.just_below(
          segment.line_at(budget));
    });
    stalls_ = curve_.rest == segment.top && !is_in_doubt_ ? stalls_ + 1 : 0;
    const Real known_top = top_profit_;
    if (stalls_ > (graph_.has_side() ? 0 : stalls_with_one_resource)) find_top(allowance);
    adapt(segment.top - curve_.rest, allowance_.spent() - start);
    // After a near point, the depth may have grown only because the bound was loose.
    if (may_be_rough() && top_profit_ < known_top)
      depth_ = std::min(depth_, reduced_cost_at(parts_.front().pricer(), rough_core));
  }

  /// Whether a rough segment made progress. It proves nothing, so it is held to the parts' bounds.
  bool takes_rough_segment(Allowance& allowance) {
    const auto loss = static_cast<double>(epsilon_ * top_profit_);
    if (!may_be_rough() || stalls_ > 0 || !std::isfinite(loss) ||
        loss < depths_for_a_rough_segment * depth_ ||
        !allowance.context().may_use(Technique::rough_segments))
      return false;
    allowance.context().count(Technique::rough_segments);
    Segment segment =
        segment_with(std::max(rough_span_, least_span() / 2), spans_per_rough_segment);
    if (!find_best_part(segment, allowance)) return true;
    segment.price = parts_.front().price();
    segment.level = std::min(top_profit_, parts_.front().bound_at(segment.top)) - loss;
    segment.bucket_width =
        std::max<std::int64_t>(integer_bound(loss / (labels_per_loss * segment.price)), 1);
    const Enumeration listed = answers_in(segment, allowance);
    take_steps(listed, segment.bottom, [&](std::int64_t budget) {
      Real bound = no_profit;
      for (const CurvePart& part : parts_) bound = std::max(bound, part.bound_at(budget));
      return bound;
    });
    const auto progress = static_cast<double>(segment.top - curve_.rest);
    rough_span_ = std::max(next_rough_span * progress, rough_span_ / 2);
    return curve_.rest < 0 || is_in_doubt_ || progress > least_span() / 2;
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
    span_ *= for_lists < work_for_prices_ && !is_short ? span_after_cheap_lists
             : is_costly && progress > 0               ? span_after_costly_lists
                                                       : 1;

    span_ = std::min(std::max(span_, least_span()), static_cast<double>(curve_.rest));
  }

  double least_span() const {
    return options_per_span * graph_.resources[weight_resource].magnitude /
           static_cast<double>(instance_.options.size());
  }

  const Instance& instance_;
  const Profits& profits_;
  double epsilon_;
  const Graph& graph_;
  AnswerBasis basis_;
  UpperCurve& curve_;
  Trails& trails_;
  Allowance& allowance_;
  std::list<CurvePart> parts_;  // each answer is in one
  std::optional<CurveCorners> corners_;

  Real top_profit_ = -no_profit;  // no answer within the rest earns more
  double depth_;                  // of the line, below that
  double span_ = 0;               // from the top of a segment to its middle
  double rough_span_ = 0;
  double work_for_prices_ = 0;
  int stalls_ = 0;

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
