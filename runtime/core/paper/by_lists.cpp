#include "core/paper/by_lists.hpp"

#include <algorithm>

#include "core/labels/best_totals.hpp"
#include "core/paper/table.hpp"

namespace tka::detail {
namespace {

/// For questions about values alone, so that no trails are made.
template <class Int>
BasicInstance<Int> without_sets(const BasicInstance<Int>& instance) {
  return instance.changed([](Node, auto& option) {
    option.sets = 0;
    return true;
  });
}

template <class Int>
BasicEachOptimum<Int> each_subtree(const BasicInstance<Int>& instance, Tabulator<Int>& tabulator) {
  const Curried& tree = *instance.tree;
  BasicEachOptimum<Int> optimum(static_cast<std::size_t>(instance.vertices()));
  tabulator.subtree(tree.root(), false, [&](Node node, const BasicTable<Int>& table) {
    if (!tree.is_whole(node) || node == tree.root()) return;
    BestTotals totals(instance);
    for (const BasicParetoLabel<Int>& label : table) {
      if (instance.rules->accepts_as_root(label.tag)) totals.offer({label.weight, label.profit});
    }
    optimum[tree.vertex(node)] = totals.best_profit();
  });
  return optimum;
}

/// The best answer made of a label inside a node and a label outside it, in the same state.
template <class Int>
std::optional<Int> best_union(const BasicInstance<Int>& instance, BasicList<Int> inside,
                              BasicList<Int> outside, Deadline& deadline) {
  const Rules& rules = *instance.rules;
  constexpr double work_per_look_up = 50;
  BestTotals totals(instance);
  for (const BasicParetoLabel<Int>& in : inside) {
    BasicList<Int> partners = labels_in_state(outside, rules.state_of(in.tag), rules);
    while (!partners.empty()) {
      deadline.tick(work_per_look_up);
      const Key key = partners.front().tag;
      const BasicList<Int> list(
          partners.begin(),
          std::ranges::upper_bound(partners, key, {}, &BasicParetoLabel<Int>::tag));
      partners = partners.subspan(list.size());
      const Layer layer = rules.counters().add(rules.layer_of(in.tag), rules.layer_of(key));
      const auto end = std::ranges::upper_bound(list, instance.capacity - in.weight, {},
                                                &BasicParetoLabel<Int>::weight);
      if (layer == dead || !rules.counters().accepts(layer) || end == list.begin()) continue;
      totals.offer({in.weight + end[-1].weight, in.profit + end[-1].profit});
    }
  }
  return totals.best_profit();
}

// A table outside a node is keyed by the state that the rest of the tree needs the node to have.
template <class Int>
BasicEachOptimum<Int> each_complement(const BasicInstance<Int>& instance, Tabulator<Int>& tabulator,
                                      Context& context) {
  const Curried& tree = *instance.tree;
  const Rules& rules = *instance.rules;
  Vector<BasicTable<Int>> inside(static_cast<std::size_t>(tree.size()));
  double bytes = 0;
  tabulator.subtree(tree.root(), false, [&](Node node, const BasicTable<Int>& table) {
    context.memory.need(bytes += static_cast<double>(table.size() * sizeof(BasicParetoLabel<Int>)),
                        "the lists");
    inside[node] = table;
  });

  BasicEachOptimum<Int> optimum(static_cast<std::size_t>(instance.vertices()));
  Vector<BasicTable<Int>> open(1);  // the tables outside the nodes still to visit; the next is last
  for (const State state : rules.automaton().accepting)
    open[0].push_back({.tag = rules.key(state, 0)});
  tidy(open[0], instance.exact_weight);
  for (Node node = tree.root(); node >= 0; --node) {
    const BasicTable<Int> outside = std::move(open.back());
    open.pop_back();
    if (tree.is_leaf(node)) continue;
    optimum[tree.vertex(tree.right(node))] =
        best_union<Int>(instance, inside[tree.left(node)], outside, context.deadline);
    for (const Node side : {tree.heavy(node), Curried::light(node)}) {
      const bool is_left = side == tree.left(node);
      const auto needed = [&](State result, State other, Vector<State>& states) {
        for (State state = 0; state < rules.states(); ++state) {
          const State got =
              is_left ? rules.next_state(state, other) : rules.next_state(other, state);
          if (got == result) states.push_back(state);
        }
      };
      BasicTable<Int>& out = open.emplace_back();
      if (tree.is_leaf(side)) continue;
      tabulator.combine(outside, inside[is_left ? tree.right(node) : tree.left(node)], needed, out);
    }
  }
  return optimum;
}

}  // namespace

template <class Int>
BasicSolution<Int> solve_by_lists(const BasicInstance<Int>& instance, const BasicGoal<Int>& goal,
                                  bool always_rows, Allowance& allowance) {
  Trails trails(allowance.context());
  Tabulator tabulator(instance, trails, allowance, always_rows);
  const Node root = instance.tree->root();
  const BasicTable<Int> table =
      tabulator.subtree(root, true, [&](Node node, const BasicTable<Int>&) {
        if (always_rows)
          allowance.context().progress.report(static_cast<double>(node) / (root + 1));
      });

  BestTotals totals(instance, goal);
  Trail best = 0;
  for (const BasicParetoLabel<Int>& label : table) {
    if (instance.rules->accepts(label.tag) && totals.offer({label.weight, label.profit})) {
      best = label.trail;
    }
  }
  BasicSolution<Int> solution{{}, totals.take_frontier()};
  if (const auto sums = totals.best()) {
    Vector<Sets> sets(static_cast<std::size_t>(instance.vertices()));
    trails.unroll(best, sets);
    solution.answer = {sums->weight, sums->profit, std::move(sets)};
  }
  return solution;
}

template <class Int>
BasicEachOptimum<Int> each_by_lists(const BasicInstance<Int>& instance, Each each, bool always_rows,
                                    Allowance& allowance) {
  const BasicInstance<Int> values = without_sets(instance);
  Trails trails(allowance.context());
  Tabulator tabulator(values, trails, allowance, always_rows);
  return each == Each::subtree ? each_subtree(values, tabulator)
                               : each_complement(values, tabulator, allowance.context());
}

template Solution solve_by_lists(const Instance&, const Goal&, bool, Allowance&);
template BasicSolution<Wide> solve_by_lists(const WideInstance&, const BasicGoal<Wide>&, bool,
                                            Allowance&);
template EachOptimum each_by_lists(const Instance&, Each, bool, Allowance&);
template BasicEachOptimum<Wide> each_by_lists(const WideInstance&, Each, bool, Allowance&);

}  // namespace tka::detail
