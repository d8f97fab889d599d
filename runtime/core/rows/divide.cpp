#include "core/rows/divide.hpp"

#include <algorithm>
#include <utility>

#include "tka/detail/common_sets.hpp"

namespace tka::detail {
namespace {

/// The states that only subtrees with all their vertices in the same sets can reach.
Vector<State> forced_states(const Instance& instance) {
  const Rules& rules = *instance.rules;
  Vector<int> sets(static_cast<std::size_t>(rules.states()), common_sets::unreached);
  for (const Option& option : instance.options) {
    const State state = rules.state_of(option.key);
    sets[state] = common_sets::join(
        sets[state], state == rules.automaton().top ? common_sets::no_vertices : option.sets);
  }
  common_sets::spread(rules.automaton().transitions, sets);
  Vector<State> forced;
  for (State state = 0; state < rules.states(); ++state) {
    if (sets[state] != common_sets::mixed) forced.push_back(state);
  }
  return forced;
}

}  // namespace

/// The calls of one step into its light side. Many pairs of states make the same.
class Divide::Calls {
 public:
  Calls(Divide& owner, Node step, Limits limits) : owner_(owner), step_(step), limits_(limits) {}

  /// Offers `row` as the rest of an answer to each light state that takes `heavy` to `result`.
  void add(State heavy, State result, const LazyRow& row) {
    for (State light = 0; row && light < owner_.rules_.states(); ++light) {
      if (owner_.hlrec_.next_state(step_, heavy, light) == result) terms_.emplace_back(light, row);
    }
  }

  /// The call for what has been added since the last.
  LazyRow finish() {
    if (terms_.empty()) return {};
    auto made = std::ranges::find_if(made_, [&](const auto& call) { return call.first == terms_; });
    if (made == made_.end()) {
      LazyRows outside(static_cast<std::size_t>(owner_.rules_.states()));
      for (const auto& [light, row] : terms_) owner_.hlrec_.algebra().include(outside[light], row);
      made = made_.emplace(made, terms_,
                           owner_.within(Curried::light(step_), limits_, std::move(outside)));
    }
    terms_.clear();
    return made->second;
  }

 private:
  using Term = std::pair<State, LazyRow>;

  Divide& owner_;
  Node step_;
  Limits limits_;
  Vector<Term> terms_;
  Vector<std::pair<Vector<Term>, LazyRow>> made_;
};

bool Divide::serves(const Automaton& automaton) {
  return std::ranges::any_of(automaton.counters, has_upper_limit);
}

Divide::Divide(Hlrec& hlrec, Context& context)
    : hlrec_(hlrec),
      tree_(*hlrec.instance().tree),
      rules_(*hlrec.instance().rules),
      count_(rules_.counters().lowest_counter()),
      uncounted_(hlrec.instance().changed(
          [&](Node, const Option& option) { return !count_.counts(rules_.layer_of(option.key)); })),
      moves_(hlrec.moves().plan(), rules_.states(), forced_states(uncounted_)),
      light_subtrees_(uncounted_, moves_, false, context),
      without_count_(uncounted_, moves_, light_subtrees_, hlrec.algebra()) {
  without_count_.after_step = [this] { hlrec_.count_step(); };
  hlrec.instead_of_calls = [this](Node light, Moves::StateSet wanted, const LazyRow& input) {
    LazyRows outside(static_cast<std::size_t>(rules_.states()));
    for (const State state : wanted) outside[state] = input;
    const auto limit = static_cast<int>(count_.max);
    return within(light, {limit, limit}, std::move(outside));
  };
}

int Divide::keep_counts_to(int total, LazyRows& rows) {
  Algebra& algebra = hlrec_.algebra();
  const auto is_over = [&](const RowNode::LayerPlane& entry) {
    return count_.count_in(entry.layer) > total;
  };
  int least = total + 1;
  for (LazyRow& row : rows) algebra.compute(row);
  for (const LazyRow& row : LazyRows(rows)) {
    if (!row) continue;
    for (const auto& [layer, plane] : row->planes) least = std::min(least, count_.count_in(layer));
    // Equal rows stay equal, so that their calls are shared.
    if (std::ranges::any_of(row->planes, is_over))
      std::ranges::replace(rows, row, algebra.without(row, is_over));
  }
  return least;
}

LazyRow Divide::within(Node top, Limits limits, LazyRows outside) {
  hlrec_.count_step();
  bool leaves_a_choice = false;
  for (State state = 0; state < rules_.states(); ++state)
    leaves_a_choice |= outside[state] && !hlrec_.moves().is_forced(state);
  if (!leaves_a_choice || hlrec_.light_subtrees().has_every_label(top))
    return by_labels(top, outside);
  limits.own = std::min(
      {limits.own, limits.total - keep_counts_to(limits.total, outside), tree_.leaves(top)});
  if (limits.own <= 0) return by_uncounted(top, std::move(outside));

  const Vector<Node> path = tree_.heavy_path(top);
  LazyRow best = with_one_above_half(path, limits, outside);
  Around rest{std::move(outside)};
  for (std::size_t i = path.size() - 1; i > 0; --i)
    absorb_from_above(path[i], {limits.own / 2, limits.total}, rest);
  hlrec_.algebra().include(best, by_labels(path[0], rest[0]));
  return best;
}

bool Divide::has_candidate(std::span<const Node> steps, Limits limits) const {
  return std::ranges::any_of(steps, [&](Node step) {
    const Node light = Curried::light(step);
    return tree_.leaves(light) > limits.own / 2 && !hlrec_.light_subtrees().has_every_label(light);
  });
}

LazyRow Divide::with_one_above_half(std::span<const Node> path, Limits limits,
                                    const LazyRows& whole_outside) {
  if (!has_candidate(path.subspan(1), limits)) return {};
  LazyRows outside = whole_outside;
  keep_counts_to(limits.total - limits.own / 2 - 1, outside);
  LightSubtrees& leaves = hlrec_.light_subtrees();
  Around around(outside.size(), LazyRows(outside.size()));
  for (State below = 0; below < rules_.states(); ++below) {
    for (std::size_t state = 0; state < outside.size(); ++state) {
      const auto same =
          static_cast<std::size_t>(std::ranges::find(outside, outside[state]) - outside.begin());
      around[below][state] =
          same < state
              ? around[below][same]
              : hlrec_.algebra().extend(outside[state], leaves.labels_for(path[0], {&below, 1}),
                                        leaves.reach(path[0]));
    }
  }
  return halve(path.subspan(1), limits, std::move(around));
}

LazyRow Divide::by_labels(Node top, const LazyRows& outside) {
  LightSubtrees& known = hlrec_.light_subtrees();
  LazyRow best;
  for (State state = 0; state < rules_.states(); ++state) {
    if (!outside[state]) continue;
    hlrec_.algebra().include(
        best, hlrec_.algebra().extend(outside[state], known.labels_for(top, {&state, 1}),
                                      known.reach(top)));
  }
  return best;
}

LazyRow Divide::by_uncounted(Node top, LazyRows outside) {
  Algebra& algebra = hlrec_.algebra();
  LazyRow best;
  LazyRows rows;
  for (State state = 0; state < rules_.states(); ++state) {
    const LazyRow input = outside[state];
    if (!input) continue;
    if (moves_.is_forced(state)) {
      algebra.include(best, algebra.extend(input, light_subtrees_.labels_for(top, {&state, 1}),
                                           light_subtrees_.reach(top)));
      continue;
    }
    rows.clear();
    without_count_.apply(top, moves_.plan().every_state, input, rows);
    for (State same = state; same < rules_.states(); ++same) {
      if (outside[same] != input) continue;
      algebra.include(best, rows[same]);
      outside[same] = {};
    }
  }
  return best;
}

LazyRow Divide::halve(std::span<const Node> steps, Limits limits, Around around) {
  if (steps.size() == 1) {
    Calls calls(*this, steps[0], limits);
    for (State heavy = 0; heavy < rules_.states(); ++heavy) {
      for (State result = 0; result < rules_.states(); ++result)
        calls.add(heavy, result, around[heavy][result]);
    }
    around.clear();
    return calls.finish();
  }
  const int in_the_one = limits.own / 2 + 1;
  const Limits rest{limits.own - in_the_one, limits.total - in_the_one};
  const std::size_t lower = tree_.lower_half(steps);
  LazyRow best;
  if (has_candidate(steps.first(lower), limits)) {
    Around around_lower = around;
    for (std::size_t i = steps.size(); i-- > lower;)
      absorb_from_above(steps[i], rest, around_lower);
    best = halve(steps.first(lower), limits, std::move(around_lower));
  }
  if (has_candidate(steps.subspan(lower), limits)) {
    for (const Node step : steps.first(lower)) absorb_from_below(step, rest, around);
    hlrec_.algebra().include(best, halve(steps.subspan(lower), limits, std::move(around)));
  }
  return best;
}

void Divide::absorb_from_above(Node step, Limits limits, Around& around) {
  Calls calls(*this, step, limits);
  for (LazyRows& by_top : around) {
    const LazyRows above = by_top;
    for (State heavy = 0; heavy < rules_.states(); ++heavy) {
      for (State result = 0; result < rules_.states(); ++result)
        calls.add(heavy, result, above[result]);
      by_top[heavy] = calls.finish();
    }
  }
}

void Divide::absorb_from_below(Node step, Limits limits, Around& around) {
  Calls calls(*this, step, limits);
  const Around before = around;
  for (State top = 0; top < rules_.states(); ++top) {
    for (State result = 0; result < rules_.states(); ++result) {
      for (State heavy = 0; heavy < rules_.states(); ++heavy)
        calls.add(heavy, result, before[heavy][top]);
      around[result][top] = calls.finish();
    }
  }
}

}  // namespace tka::detail
