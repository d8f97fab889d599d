#include "core/rows/light_subtrees.hpp"

#include <algorithm>

namespace tka::detail {
namespace {

// Costs are in rows read; writing one costs about as much as reading two.
constexpr double cost_of_writing = 2;
constexpr double cost_per_vertex_that_is_fine = 120;
constexpr double work_per_cell_read = 0.02;
constexpr double work_per_step_costed = 50;

}  // namespace

LightSubtrees::LightSubtrees(const Instance& instance, const Moves& moves, bool may_tabulate,
                             Context& context)
    : instance_(instance),
      moves_(moves),
      may_tabulate_(may_tabulate),
      context_(context),
      trails_(context) {
  const Curried& tree = *instance.tree;
  reach_before_.reserve(static_cast<std::size_t>(tree.size()) + 1);
  reach_before_.push_back(0);
  for (Node node = 0; node < tree.size(); ++node) {
    reach_before_.push_back(reach_before_.back() + extremes_at(instance, node).max_weight);
  }
  stored_.resize(static_cast<std::size_t>(tree.size()));
  tabulate_tiny_subtrees();
}

void LightSubtrees::store(Node node, const Table& table, bool complete) {
  if (labels_.size() + table.size() > std::numeric_limits<std::uint32_t>::max())
    throw std::bad_alloc();
  context_.make_room(labels_, table.size(), "the lists");
  Stored& stored = stored_[node];
  stored.first = static_cast<std::uint32_t>(labels_.size());
  stored.size = static_cast<std::uint32_t>(table.size());
  stored.complete = complete;
  labels_.insert(labels_.end(), table.begin(), table.end());
}

void LightSubtrees::tabulate_tiny_subtrees() {
  const Curried& tree = *instance_.tree;
  // The longer the rows, the more a saved pass is worth.
  constexpr std::int64_t long_row = 10'000;
  constexpr std::size_t pairs_for_short_rows = 8;
  constexpr std::size_t pairs_for_long_rows = 48;
  const std::size_t few_pairs =
      instance_.capacity < long_row ? pairs_for_short_rows : pairs_for_long_rows;
  Allowance allowance(context_, Allowance::unlimited);
  Tabulator tabulator(instance_, trails_, allowance);
  struct Open {
    Table table;
    bool complete = true;
  };
  Vector<Open> stack(max_open_nodes);
  std::size_t depth = 0;
  Table next;
  const auto is_free = [&](const ParetoLabel& label) {
    return !moves_.is_forced(instance_.rules->state_of(label.tag));
  };
  for (Node node = 0; node < tree.size(); ++node) {
    if (tree.is_leaf(node)) {
      Open& leaf = stack[depth++];
      tabulator.leaf(node, leaf.table);
      leaf.complete = true;
      store(node, leaf.table, true);
      continue;
    }
    Open& light = stack[--depth];
    Open& heavy = stack[depth - 1];
    if (!tree.is_leaf(Curried::light(node)))
      store(Curried::light(node), light.table, light.complete);
    heavy.complete =
        heavy.complete && light.complete && heavy.table.size() * light.table.size() <= few_pairs;
    if (!heavy.complete) {
      std::erase_if(heavy.table, is_free);
      std::erase_if(light.table, is_free);
    }
    tree.heavy_is_left(node) ? tabulator.step(heavy.table, light.table, next)
                             : tabulator.step(light.table, heavy.table, next);
    if (!heavy.complete) std::erase_if(next, is_free);
    heavy.table.swap(next);
  }
}

void LightSubtrees::try_to_tabulate(Node light, double work) {
  const Curried& tree = *instance_.tree;
  const Vector<Node> path = tree.heavy_path(light);
  Allowance allowance(context_, work);
  Tabulator tabulator(instance_, trails_, allowance);
  const std::size_t trails_before = trails_.size();
  Vector<Table> table(1);
  TrailSweeper sweeper(trails_);
  const bool tabulated = allowance.covers([&] {
    tabulator.leaf(path[0], table[0]);
    Table next;
    Table made;
    for (const Node step : std::span(path).subspan(1)) {
      const Node side = Curried::light(step);
      if (!has_every_label(side)) made = tabulator.subtree(side, true);
      const List other = has_every_label(side) ? labels(side) : made;
      tree.heavy_is_left(step) ? tabulator.step(table[0], other, next)
                               : tabulator.step(other, table[0], next);
      table[0].swap(next);
      sweeper.sweep_if_due(table);
    }
    store(light, table[0], true);
  });
  if (!tabulated) {
    stored_[light].too_long = true;
    trails_.collect(trails_before, [](const Trails::Visit&) {});
  }
  // A vertex is in a few tabulated subtrees, and these are the smaller part of a solve.
  tabulated_ += tree.leaves(light);
  context_.progress.report(0.3 * tabulated_ / (tabulated_ + tree.size()));
}

List LightSubtrees::labels_for(Node node, Moves::StateSet states) {
  const Rules& rules = *instance_.rules;
  if (states.size() == 1) return labels_in_state(labels(node), states[0], rules);
  wanted_.clear();
  for (const ParetoLabel& label : labels(node)) {
    if (!std::ranges::binary_search(states, rules.state_of(label.tag))) continue;
    wanted_.push_back({label.weight, label.profit, label.trail, rules.layer_of(label.tag)});
  }
  tidy(wanted_, instance_.exact_weight);
  return wanted_;
}

double LightSubtrees::cost_as_list(Node node, int demand) {
  double cost = 0;
  for (const Moves::StateSet states : moves_.wants(demand)) {
    const std::size_t count = labels_for(node, states).size();
    if (count > 1) cost += static_cast<double>(count) + cost_of_writing;
  }
  return cost;
}

LightSubtrees::Application LightSubtrees::by_calls(Node top, int demand) {
  const Curried& tree = *instance_.tree;
  Application total{.demand = demand, .as_list = false};
  Node node = top;
  for (; demand >= 0 && !tree.is_leaf(node); node = tree.heavy(node)) {
    const Moves::Unpacked& move = moves_.at(tree, node, demand);
    context_.deadline.tick(work_per_step_costed);
    total.steps += 1;
    total.cost += 1;
    for (const int call : move.calls) {
      const Application inner = application(Curried::light(node), call);
      total.steps += inner.steps;
      total.cost += inner.cost;
    }
    demand = move.move->heavy;
  }
  if (demand >= 0) total.cost += application(node, demand).cost;
  return total;
}

LightSubtrees::Application LightSubtrees::application(Node light, int demand) {
  if (moves_.wants_only_forced(demand)) return {};
  if (instance_.tree->is_leaf(light)) {
    return {.cost = static_cast<double>(stored_[light].size) + cost_of_writing};
  }
  for (std::int32_t i = stored_[light].last_application; i >= 0; i = applications_[i].earlier) {
    if (applications_[i].demand == demand) return applications_[i];
  }

  Application chosen = by_calls(light, demand);
  if (may_tabulate_ && !has_every_label(light) && !stored_[light].too_long &&
      chosen.cost > cost_per_vertex_that_is_fine * instance_.tree->leaves(light)) {
    const double cells =
        static_cast<double>(instance_.capacity) * instance_.rules->counters().layers();
    constexpr double work_per_row_read = 20;
    constexpr double share_of_the_calls = 0.5;  // which is all that a failure wastes
    try_to_tabulate(
        light, share_of_the_calls * chosen.cost * (work_per_row_read + work_per_cell_read * cells));
  }
  if (has_every_label(light)) {
    const double as_list = cost_as_list(light, demand);
    if (as_list <= chosen.cost) chosen = {.demand = demand, .cost = as_list};
  }
  chosen.earlier = stored_[light].last_application;
  stored_[light].last_application = static_cast<std::int32_t>(applications_.size());
  applications_.push_back(chosen);
  return chosen;
}

}  // namespace tka::detail
