#include "core/rows/each.hpp"

#include "core/labels/best_totals.hpp"

namespace tka::detail {
namespace {

/// Reads optima off rows that cover a part of the tree.
class Reader {
 public:
  Reader(Hlrec& hlrec, const Axis& axis, const Instance& original)
      : algebra_(hlrec.algebra()), axis_(axis), original_(original) {
    taken_off_before_.push_back({0, 0});
    for (Node node = 0; node < original.tree->size(); ++node) {
      const Extremes own = extremes_at(original, node);
      const Sums before = taken_off_before_.back();
      taken_off_before_.push_back({before.weight + own.min_weight, before.profit + own.min_profit});
    }
  }

  Sums inside(Node node) const {
    return minus(taken_off_before_[node + 1], taken_off_before_[original_.tree->first(node)]);
  }
  Sums outside(Node node) const { return minus(taken_off_before_.back(), inside(node)); }

  /// Raises `optimum` to the best answer in those layers of `row` that `accepts(layer)`.
  template <class Accepts>
  void read(LazyRow& row, const Sums& taken_off, Accepts accepts,
            std::optional<std::int64_t>& optimum) {
    algebra_.compute(row);
    if (!row) return;
    const std::int64_t last =
        axis_.by_profit ? axis_.layout.last_cell : original_.capacity - taken_off.weight;
    BestTotals totals(original_);
    for (const auto& [layer, plane] : row->planes) {
      if (!accepts(layer)) continue;
      algebra_.tape().scan(plane, axis_.by_profit ? 0 : last, last, [&](auto cell, auto value) {
        totals.offer(axis_.totals(cell, value, taken_off));
        return true;
      });
    }
    if (totals.best()) optimum = std::max(optimum.value_or(minus_infinity), totals.best()->profit);
  }

 private:
  static Sums minus(const Sums& a, const Sums& b) {
    return {a.weight - b.weight, a.profit - b.profit};
  }

  Algebra& algebra_;
  const Axis& axis_;
  const Instance& original_;
  Vector<Sums> taken_off_before_;
};

// One run up a heavy path passes every subtree on it. A vertex is under at most log n paths.
EachOptimum every_subtree(Hlrec& hlrec, Reader& reader, Context& context) {
  const Curried& tree = *hlrec.instance().tree;
  const Rules& rules = *hlrec.instance().rules;
  const int demand = hlrec.moves().plan().every_state;
  EachOptimum optimum(static_cast<std::size_t>(hlrec.instance().vertices()));
  const auto run_path = [&](Node top) {
    LazyRows rows;
    for (const Node node : tree.heavy_path(top)) {
      if (tree.is_leaf(node)) {
        hlrec.apply(node, demand, hlrec.algebra().unit(), rows);
      } else {
        hlrec.advance(node, demand, rows);
      }
      if (!tree.is_whole(node) || node == tree.root()) continue;
      for (State state = 0; state < rules.states(); ++state) {
        const auto accepts = [&](Layer layer) {
          return rules.accepts_as_root(rules.key(state, layer));
        };
        reader.read(rows[state], reader.inside(node), accepts, optimum[tree.vertex(node)]);
      }
    }
  };
  for (Node node = 0; node < tree.size(); ++node) {
    if (!tree.is_leaf(node)) run_path(Curried::light(node));
    context.progress.report(0.5 * node / tree.size());
  }
  run_path(tree.root());
  return optimum;
}

/// The rows outside a node say, for each state that it might have, what the rest of the tree can
/// add.
///
/// They go down a heavy path by applying each light side. For a light side they would need the
/// whole heavy side applied, so instead the path is halved again and again: each half gets the rows
/// for everything but itself, by the states in which it is entered and left. Halving by size
/// applies each vertex O(log n) times over all the paths above it.
class Complements {
 public:
  Complements(Hlrec& hlrec, Reader& reader, Context& context)
      : hlrec_(hlrec),
        reader_(reader),
        context_(context),
        tree_(*hlrec.instance().tree),
        rules_(*hlrec.instance().rules),
        states_(static_cast<std::size_t>(rules_.states())),
        optimum_(static_cast<std::size_t>(hlrec.instance().vertices())) {}

  EachOptimum solve() {
    LazyRows outside(states_);
    for (const State state : rules_.automaton().accepting) outside[state] = hlrec_.algebra().unit();
    descend(tree_.root(), outside);
    return std::move(optimum_);
  }

 private:
  /// By the state below a stretch of the path, then the state at its top.
  using Around = Vector<LazyRows>;

  LazyRows applied(Node light, const LazyRow& row) {
    LazyRows rows;
    hlrec_.apply(light, hlrec_.moves().plan().every_state, row, rows);
    return rows;
  }

  void settle(LazyRows& rows) {
    for (LazyRow& row : rows) hlrec_.algebra().compute(row);
  }

  void read_without(Node node, LazyRow& row) {
    const auto accepts = [&](Layer layer) { return rules_.counters().accepts(layer); };
    reader_.read(row, reader_.outside(node), accepts, optimum_[tree_.vertex(node)]);
  }

  /// From the rows outside a step to those outside its heavy side. With `read`, also the optimum
  /// without the heavy side, which must then be the child.
  LazyRows absorb_from_above(Node step, const LazyRows& outside, bool read) {
    LazyRows below(states_);
    for (State result = 0; result < rules_.states(); ++result) {
      if (!outside[result]) continue;
      LazyRows rows = applied(Curried::light(step), outside[result]);
      if (read) read_without(tree_.heavy(step), rows[result]);
      for (State light = 0; light < rules_.states(); ++light) {
        for (State heavy = 0; rows[light] && heavy < rules_.states(); ++heavy) {
          if (hlrec_.next_state(step, heavy, light) == result)
            hlrec_.algebra().include(below[heavy], rows[light]);
        }
      }
    }
    settle(below);
    return below;
  }

  void absorb_from_below(Node step, Around& around) {
    for (std::size_t top = 0; top < states_; ++top) {
      LazyRows rows;
      for (const LazyRows& by_top : around) rows.push_back(by_top[top]);
      hlrec_.advance(step, hlrec_.moves().plan().every_state, rows);
      settle(rows);
      for (std::size_t below = 0; below < states_; ++below) around[below][top] = rows[below];
    }
  }

  void descend(Node top, const LazyRows& outside) {
    if (tree_.is_leaf(top)) return;
    const Vector<Node> path = tree_.heavy_path(top);
    LazyRows rows = outside;
    for (std::size_t i = path.size() - 1; i > 0; --i) {
      rows = absorb_from_above(path[i], rows, !tree_.heavy_is_left(path[i]));
    }
    rows.clear();

    Around around(states_, LazyRows(states_));
    for (std::size_t state = 0; state < states_; ++state) {
      rows = applied(path[0], outside[state]);
      for (std::size_t below = 0; below < states_; ++below) around[below][state] = rows[below];
    }
    halve(std::span(path).subspan(1), std::move(around));
  }

  void halve(std::span<const Node> steps, Around around) {
    if (steps.size() == 1) return enter_light(steps[0], std::move(around));
    const std::size_t lower = tree_.lower_half(steps);

    Around around_lower = around;
    for (std::size_t i = steps.size(); i-- > lower;) {
      for (LazyRows& by_top : around_lower) by_top = absorb_from_above(steps[i], by_top, false);
    }
    halve(steps.first(lower), std::move(around_lower));
    for (const Node step : steps.first(lower)) absorb_from_below(step, around);
    halve(steps.subspan(lower), std::move(around));
  }

  void enter_light(Node step, Around around) {
    const Node light = Curried::light(step);
    LazyRows outside(states_);
    for (State heavy = 0; heavy < rules_.states(); ++heavy) {
      if (tree_.heavy_is_left(step)) read_without(light, around[heavy][heavy]);
      for (State state = 0; !tree_.is_leaf(light) && state < rules_.states(); ++state) {
        const State result = hlrec_.next_state(step, heavy, state);
        if (result != dead) hlrec_.algebra().include(outside[state], around[heavy][result]);
      }
    }
    around.clear();
    settle(outside);
    descend(light, outside);
    context_.progress.report(static_cast<double>(step) / tree_.size());
  }

  Hlrec& hlrec_;
  Reader& reader_;
  Context& context_;
  const Curried& tree_;
  const Rules& rules_;
  std::size_t states_;
  EachOptimum optimum_;
};

}  // namespace

EachOptimum each_by_rows(Hlrec& hlrec, const Axis& axis, const Instance& original, Each each,
                         Context& context) {
  hlrec.algebra().aim_at({0, axis.layout.last_cell, 0});
  Reader reader(hlrec, axis, original);
  return each == Each::subtree ? every_subtree(hlrec, reader, context)
                               : Complements(hlrec, reader, context).solve();
}

}  // namespace tka::detail
