// Numbers that do not fit 64 bits. A rounded instance guides the search, and every answer and every
// verdict is then tested on the wide numbers.

#include "core/model/rounding.hpp"
#include "core/paper/by_lists.hpp"
#include "core/query/mirror.hpp"
#include "core/query/strategy.hpp"
#include "core/search/by_bounds.hpp"

namespace tka::detail {
namespace {

/// For settling a difference that the tolerance would excuse.
constexpr double work_within_the_tolerance = 1e8;

/// The choices that are still open, and what the decided ones add up to.
struct Remainder {
  WideInstance instance;
  WideSums decided{};
};

/// Takes off each vertex's options what its lightest has. So a decided vertex has nothing, and a
/// huge amount that is certain no longer sets the unit. None if the lightest do not fit together.
std::optional<Remainder> rebased(const WideInstance& instance, WideSums decided) {
  std::vector<WideSums> bases;
  Wide capacity = instance.capacity;
  Wide heaviest;
  for (Node node = 0; node < instance.tree->size(); ++node) {
    if (!instance.tree->is_leaf(node)) continue;
    const auto options = instance.options_at(node);
    if (options.empty()) return {};
    const auto& base = *std::ranges::min_element(options, lighter);
    bases.push_back({base.weight, base.profit});
    capacity -= base.weight;
    heaviest += extremes_at(instance, node).max_weight - base.weight;
    decided = {decided.weight + base.weight, decided.profit + base.profit};
  }
  if (capacity < 0 || (instance.exact && heaviest < capacity)) return {};
  Node seen = -1;
  std::size_t next_base = 0;
  Remainder rest{instance.changed([&](Node node, BasicOption<Wide>& option) {
                   if (node != std::exchange(seen, node)) ++next_base;
                   option.weight -= bases[next_base - 1].weight;
                   option.profit -= bases[next_base - 1].profit;
                   return option.weight <= capacity;
                 }),
                 decided};
  rest.instance.capacity = std::min(capacity, heaviest);
  return rest;
}

/// Finds the richest answer.
///
/// The optimistic instance gives a bound, and an answer that nearly always fits and meets it. If
/// not, the cautious one gives an answer to prune with, reduced costs decide most vertices, and the
/// rest starts again in a finer unit. Once that gets no finer, lists finish in wide arithmetic.
class RichestSearch {
 public:
  RichestSearch(const WideInstance& instance, Context& context, WideIncumbent& incumbent)
      : instance_(instance), context_(context), incumbent_(incumbent) {}

  /// Runs `solve(instance, incumbent)` on one rounded form of `open`. Whether its answers all fit.
  template <class Solve>
  bool search(const WideInstance& open, const WideSums& unit, Side side, Solve solve) {
    bool all_fit = true;
    Incumbent::Listeners listeners{[&](const Answer& answer) { all_fit = offer(answer.sets); }};
    if (side == Side::optimistic) {
      listeners.on_bound = [&](std::int64_t bound) {
        incumbent_.tighten(decided_.profit + unit.profit * bound);
      };
    }
    Incumbent in_units({}, listeners);
    solve(rounded(open, unit, side, context_.deadline), in_units);
    if (side == Side::optimistic && in_units.is_proven() && !in_units.answer()) incumbent_.prove();
    return all_fit;
  }

  void run(const Tolerance& tolerance, const Strategy& strategy) {
    // Half is left for what rounding adds.
    const Tolerance in_units{.epsilon = tolerance.epsilon / 2};
    const auto solve = [&](const Instance& instance, Incumbent& incumbent) {
      optimise(instance, in_units, strategy, incumbent);
    };
    std::optional<Remainder> rest;
    for (WideSums unit = unit_for(instance_);;) {
      const WideInstance& open = rest ? rest->instance : instance_;
      const bool fits = search(open, unit, Side::optimistic, solve);
      if (is_settled(open, unit, tolerance)) return;
      if (!fits) search(open, unit, Side::cautious, solve);
      if (is_settled(open, unit, tolerance)) return;

      rest = narrowed(open);
      if (!rest) return incumbent_.prove();
      decided_ = rest->decided;
      const WideSums last = std::exchange(unit, unit_for(rest->instance));
      if (unit.profit >= last.profit && unit.weight >= last.weight) {
        return finish(rest->instance, unit, tolerance);
      }
    }
  }

 private:
  bool offer(const Vector<Sets>& sets) {
    BasicAnswer<Wide> answer = answer_for(instance_, sets);
    if (!incumbent_.goal().admits(instance_, answer)) return false;
    incumbent_.offer(std::move(answer));
    return true;
  }

  bool is_excused(const WideSums& unit, const Tolerance& tolerance) const {
    const auto& answer = incumbent_.answer();
    const auto bound = incumbent_.upper_bound();
    return answer && bound && unit.profit > 1 && tolerance.is_negligible(answer->profit, *bound);
  }

  // Beside a few huge profits the others are negligible too, but people still want the best of
  // them.
  bool is_settled(const WideInstance& open, const WideSums& unit, const Tolerance& tolerance) {
    if (is_excused(unit, tolerance) && share_of_sharp_profits(open, unit.profit) > 0.5) {
      incumbent_.prove();
    }
    const auto& answer = incumbent_.answer();
    const auto bound = incumbent_.upper_bound();
    return incumbent_.is_proven() || (answer && bound && tolerance.is_met(answer->profit, *bound));
  }

  std::optional<Remainder> narrowed(const WideInstance& open) {
    std::optional<Remainder> whole = rebased(open, decided_);
    const auto& answer = incumbent_.answer();
    if (!whole || !answer) return whole;
    const WideSums unit = unit_for(whole->instance);
    const Wide aim = divided(answer->profit + 1 - whole->decided.profit, unit.profit, Rounding::up);
    Allowance allowance(context_, Allowance::unlimited);
    const Marks kept =
        options_that_reach(rounded(whole->instance, unit, Side::optimistic, context_.deadline),
                           aim.narrow().value_or(aim.sign() * infinity), allowance);
    return rebased(whole->instance.only(kept), whole->decided);
  }

  void finish(const WideInstance& open, const WideSums& unit, const Tolerance& tolerance) {
    context_.stats.method = "lists";
    Allowance allowance(
        context_, is_excused(unit, tolerance) ? work_within_the_tolerance : Allowance::unlimited);
    allowance.covers([&] {
      if (const auto best = solve_by_lists(open, {}, false, allowance).answer) offer(best->sets);
    });
    incumbent_.prove();
  }

  const WideInstance& instance_;
  Context& context_;
  WideIncumbent& incumbent_;
  WideSums decided_;
};

/// The instance in 64 bits, if its weights need no rounding and every profit keeps ten digits. All
/// its values are then within the tolerance, not just the best.
std::optional<Instance> harmlessly_rounded(const WideInstance& instance, const WideSums& unit,
                                           const Tolerance& tolerance, Deadline& deadline) {
  if (unit.weight > 1 ||
      (unit.profit > 1 &&
       !(tolerance.allows_rounding && share_of_sharp_profits(instance, unit.profit) == 1))) {
    return {};
  }
  return rounded(instance, unit, Side::optimistic, deadline);
}

Frontier<Wide> find_frontier(const WideInstance& instance, const Tolerance& tolerance,
                             const Strategy& strategy, WideIncumbent& incumbent) {
  const BasicGoal<Wide>& goal = incumbent.goal();
  const WideSums unit = unit_for(instance);
  const auto narrow = harmlessly_rounded(instance, unit, tolerance, strategy.context.deadline);
  if (!narrow || goal.min_profit) {
    strategy.context.stats.method = "lists";
    Allowance allowance(strategy.context, Allowance::unlimited);
    BasicSolution<Wide> solution = solve_by_lists(instance, goal, false, allowance);
    incumbent.conclude(std::move(solution.answer));
    return std::move(solution.frontier);
  }
  Incumbent in_units({.frontier = true});
  Frontier<Wide> frontier;
  for (const Sums& point : optimise(*narrow, {}, strategy, in_units)) {
    frontier.push_back({point.weight, unit.profit * point.profit});
  }
  if (const auto& answer = in_units.answer()) {
    const BasicAnswer<Wide> best = answer_for(instance, answer->sets);
    if (!instance.exact) frontier.back().profit = best.profit;
    incumbent.offer(best);
  }
  incumbent.prove();
  return frontier;
}

Index mirrored(Index index) {
  return index == Index::automatic ? index : index == Index::weight ? Index::profit : Index::weight;
}

}  // namespace

Frontier<Wide> optimise(const WideInstance& instance, const Tolerance& tolerance,
                        const Strategy& strategy, WideIncumbent& incumbent) {
  const BasicGoal<Wide>& goal = incumbent.goal();
  // Rounded weights say nothing of an exact one.
  if (goal.frontier || (instance.exact && unit_for(instance).weight > 1)) {
    return find_frontier(instance, tolerance, strategy, incumbent);
  }
  if (!goal.min_profit) {
    RichestSearch(instance, strategy.context, incumbent).run(tolerance, strategy);
    return {};
  }
  const Strategy in_mirror{strategy.plan, strategy.method, mirrored(strategy.index),
                           strategy.context};
  solve_mirrored(instance, extremes_of(instance), *goal.min_profit, incumbent,
                 [&](const WideInstance& other, WideIncumbent& its_incumbent) {
                   optimise(other, {}, in_mirror, its_incumbent);
                 });
  return {};
}

BasicEachOptimum<Wide> solve_each(const WideInstance& instance, Each each,
                                  const Tolerance& tolerance, const Strategy& strategy) {
  const WideSums unit = unit_for(instance);
  const auto narrow = harmlessly_rounded(instance, unit, tolerance, strategy.context.deadline);
  if (!narrow) {
    strategy.context.stats.method = "lists";
    Allowance allowance(strategy.context, Allowance::unlimited);
    return each_by_lists(instance, each, false, allowance);
  }
  BasicEachOptimum<Wide> optimum;
  for (const auto& profit : solve_each(*narrow, each, {}, strategy)) {
    optimum.push_back(profit ? std::optional(unit.profit * *profit) : std::nullopt);
  }
  return optimum;
}

void find_first_answer(const WideInstance& instance, Context& context, WideIncumbent& incumbent) {
  const WideSums unit = unit_for(instance);
  if (instance.exact && unit.weight > 1) return;
  RichestSearch(instance, context, incumbent)
      .search(instance, unit, Side::optimistic, [&](const Instance& narrow, Incumbent& in_units) {
        find_first_answer(narrow, context, in_units);
      });
}

}  // namespace tka::detail
