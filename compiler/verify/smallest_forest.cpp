// Knuth's extension of Dijkstra's algorithm to grammars: states are settled in order of their
// smallest tree. It costs the size of the table.

#include "verify/smallest_forest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "tka/error.hpp"

namespace tkac {
namespace {

constexpr int max_witness_vertices = 20'000;
/// More than the memberships of any witness, so that vertices count first.
constexpr double vertex_price = 1e7;
constexpr double unreached = std::numeric_limits<double>::max();

/// The cheapest way to a state: a vertex alone, or `left` absorbing a child in state `right`.
struct Derivation {
  double price = unreached;
  std::vector<Variable> sets{};
  State left = dead;
  State right = dead;
};

std::vector<Derivation> cheapest_letters(const Stepwise& automaton) {
  std::vector<Derivation> by_state(automaton.rows.size());
  std::vector<Derivation> by_node(automaton.letters.size());
  by_node.back().price = vertex_price;
  for (int i = root_of(automaton.letters); i >= 0; --i) {
    const Branch& node = automaton.letters[i];
    Derivation here = std::move(by_node[i]);
    if (is_leaf(node)) {
      if (node.absent != dead) by_state[node.absent] = here;
      continue;
    }
    if (here.price < by_node[node.absent].price) by_node[node.absent] = here;
    here.sets.push_back(node.variable);
    if (++here.price < by_node[node.present].price) by_node[node.present] = here;
  }
  return by_state;
}

/// Settles states until one accepts, and returns that one; `dead` if prices overflow first.
State settle(const Stepwise& automaton, std::vector<Derivation>& best) {
  std::vector<State> settled;
  std::vector<bool> is_settled(best.size());
  const auto offer = [&](State left, State right) {
    const State result = automaton.step(left, automaton.view_of(right));
    const double price = best[left].price + best[right].price;
    if (result != dead && price < best[result].price) best[result] = {price, {}, left, right};
  };
  for (;;) {
    State next = dead;
    for (State state = 0; state < automaton.states(); ++state) {
      const double to_beat = next == dead ? unreached : best[next].price;
      if (!is_settled[state] && best[state].price < to_beat) next = state;
    }
    if (next == dead || automaton.accepts(next)) return next;
    is_settled[next] = true;
    settled.push_back(next);
    for (const State other : settled) {
      offer(next, other);
      offer(other, next);
    }
  }
}

}  // namespace

MarkedForest smallest_forest(const Stepwise& automaton) {
  std::vector<Derivation> best = cheapest_letters(automaton);
  best[automaton.top].price = 0;
  const State goal = settle(automaton, best);
  if (goal == dead || best[goal].price > vertex_price * (max_witness_vertices + 1)) {
    throw tka::LimitError(
        fmt::format("the constraints differ, but only on forests of more than {} vertices",
                    max_witness_vertices));
  }

  MarkedForest forest;
  std::vector<std::pair<State, tka::Vertex>> pending{{goal, -1}};
  while (!pending.empty()) {
    auto [state, parent] = pending.back();
    pending.pop_back();
    const bool is_top = automaton.rows[state].is_top;
    const tka::Vertex vertex = is_top ? -1 : static_cast<tka::Vertex>(forest.parents.size());
    for (; best[state].left != dead; state = best[state].left) {
      pending.emplace_back(best[state].right, vertex);
    }
    if (is_top) continue;
    forest.parents.push_back(parent);
    forest.sets.push_back(best[state].sets);
  }
  return forest;
}

bool accepts_forest(const Stepwise& automaton, const MarkedForest& forest) {
  const tka::Tree tree(forest.parents);
  std::vector<State> states(tree.size());
  const auto absorb = [&](State state, std::span<const tka::Vertex> children) {
    for (const tka::Vertex child : children) {
      state = automaton.step(state, automaton.view_of(states[child]));
    }
    return state;
  };
  for (auto vertex = static_cast<tka::Vertex>(tree.size()); vertex-- > 0;) {
    Branch node = automaton.letters.back();
    while (!is_leaf(node)) {
      const bool is_member = std::ranges::count(forest.sets[vertex], node.variable) > 0;
      node = automaton.letters[is_member ? node.present : node.absent];
    }
    states[vertex] = absorb(node.absent, tree.children(vertex));
  }
  return automaton.accepts(absorb(automaton.top, tree.roots()));
}

}  // namespace tkac
