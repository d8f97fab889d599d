#include "core/lists/by_lists.hpp"

#include <algorithm>

#include "core/lists/table.hpp"

namespace tka::detail {
namespace {

/// For questions about values alone, so that no trails are made.
Instance without_sets(const Instance& instance) {
  return instance.changed([](Node, Option& option) {
    option.sets = 0;
    return true;
  });
}

std::optional<std::int64_t> best_profit(const Judge& judge) {
  return judge.best() ? std::optional(judge.best()->profit) : std::nullopt;
}

EachOptimum each_subtree(const Instance& instance, Tabulator& tabulator) {
  const Curried& tree = *instance.tree;
  EachOptimum optimum(static_cast<std::size_t>(instance.vertices()));
  tabulator.subtree(tree.root(), false, [&](Node node, const Table& table) {
    if (!tree.is_whole(node) || node == tree.root()) return;
    Judge judge(instance, {});
    for (const Point& point : table) {
      if (instance.rules->accepts_as_root(point.tag)) judge.offer({point.weight, point.profit});
    }
    optimum[tree.vertex(node)] = best_profit(judge);
  });
  return optimum;
}

/// The best answer made of a point inside a node and a point outside it, in the same state.
std::optional<std::int64_t> best_union(const Instance& instance, List inside, List outside) {
  const Rules& rules = *instance.rules;
  Judge judge(instance, {});
  for (const Point& in : inside) {
    List partners = points_in_state(outside, rules.state_of(in.tag), rules);
    while (!partners.empty()) {
      const Key key = partners.front().tag;
      const List list(partners.begin(), std::ranges::upper_bound(partners, key, {}, &Point::tag));
      partners = partners.subspan(list.size());
      const Layer layer = rules.tally().add(rules.layer_of(in.tag), rules.layer_of(key));
      const auto end =
          std::ranges::upper_bound(list, instance.capacity - in.weight, {}, &Point::weight);
      if (layer == dead || !rules.tally().accepts(layer) || end == list.begin()) continue;
      judge.offer({in.weight + end[-1].weight, in.profit + end[-1].profit});
    }
  }
  return best_profit(judge);
}

// A table outside a node is keyed by the state that the rest of the tree needs the node to have.
EachOptimum each_complement(const Instance& instance, Tabulator& tabulator, Governor& governor) {
  const Curried& tree = *instance.tree;
  const Rules& rules = *instance.rules;
  std::vector<Table> inside(static_cast<std::size_t>(tree.size()));
  double bytes = 0;
  tabulator.subtree(tree.root(), false, [&](Node node, const Table& table) {
    governor.need_memory(bytes += static_cast<double>(table.size() * sizeof(Point)), "the lists");
    inside[node] = table;
  });

  EachOptimum optimum(static_cast<std::size_t>(instance.vertices()));
  std::vector<Table> open(1);  // the tables outside the nodes still to visit; the next is last
  for (const State state : rules.automaton().accepting)
    open[0].push_back({.tag = rules.key(state, 0)});
  tidy(open[0], instance.exact);
  for (Node node = tree.root(); node >= 0; --node) {
    const Table outside = std::move(open.back());
    open.pop_back();
    if (tree.is_leaf(node)) continue;
    optimum[tree.vertex(tree.right(node))] = best_union(instance, inside[tree.left(node)], outside);
    for (const Node side : {tree.heavy(node), Curried::light(node)}) {
      const bool is_left = side == tree.left(node);
      const auto needed = [&](State result, State other, std::vector<State>& states) {
        for (State state = 0; state < rules.states(); ++state) {
          const State got =
              is_left ? rules.next_state(state, other) : rules.next_state(other, state);
          if (got == result) states.push_back(state);
        }
      };
      Table& out = open.emplace_back();
      if (tree.is_leaf(side)) continue;
      tabulator.combine(outside, inside[is_left ? tree.right(node) : tree.left(node)], needed, out);
    }
  }
  return optimum;
}

}  // namespace

Findings solve_by_lists(const Instance& instance, const Goal& goal, bool always_rows,
                        Allowance& allowance) {
  Trails trails;
  Tabulator tabulator(instance, trails, allowance, always_rows);
  const Node root = instance.tree->root();
  const Table table = tabulator.subtree(root, true, [&](Node node, const Table&) {
    if (always_rows) allowance.governor().report_progress(static_cast<double>(node) / (root + 1));
  });

  Judge judge(instance, goal);
  Trail best = 0;
  for (const Point& point : table) {
    if (instance.rules->accepts(point.tag) && judge.offer({point.weight, point.profit})) {
      best = point.trail;
    }
  }
  Findings findings{.answer = {}, .frontier = judge.take_frontier()};
  if (const auto& totals = judge.best()) {
    std::vector<Sets> sets(static_cast<std::size_t>(instance.vertices()));
    trails.unroll(best, sets);
    findings.answer = Answer{totals->weight, totals->profit, std::move(sets)};
  }
  return findings;
}

EachOptimum each_by_lists(const Instance& instance, Each each, bool always_rows,
                          Allowance& allowance) {
  const Instance values = without_sets(instance);
  Trails trails;
  Tabulator tabulator(values, trails, allowance, always_rows);
  return each == Each::subtree ? each_subtree(values, tabulator)
                               : each_complement(values, tabulator, allowance.governor());
}

}  // namespace tka::detail
