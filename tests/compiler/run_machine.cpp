#include "compiler/run_machine.hpp"

#include <algorithm>
#include <set>

#include "formula/condition.hpp"

namespace tkac::testing {
namespace {

/// Each is a state, and the size so far of each counter's set.
using Runs = std::set<std::pair<State, std::vector<std::int64_t>>>;

Runs first_runs(const Machine& machine, tka::Vertex vertex, const Memberships& labels,
                const Memberships& sets) {
  Runs runs;
  for (unsigned hidden = 0; hidden < 1U << machine.hidden_sets.size(); ++hidden) {
    std::vector<bool> letter;
    for (const auto& set : sets) letter.push_back(set[vertex]);
    for (std::size_t i = 0; i < machine.hidden_sets.size(); ++i) {
      letter.push_back(((hidden >> i) & 1U) != 0);
    }
    for (const auto& label : labels) letter.push_back(label[vertex]);
    tka::detail::Branch node = machine.letters.back();
    while (node.variable != tka::detail::Branch::leaf) {
      node = machine.letters[letter.at(node.variable) ? node.present : node.absent];
    }
    std::vector<std::int64_t> sizes;
    sizes.reserve(machine.counters.size());
    for (const auto& counter : machine.counters) sizes.push_back(letter[counter.variable] ? 1 : 0);
    if (node.absent != dead) runs.emplace(node.absent, sizes);
  }
  return runs;
}

Runs after_child(const Machine& machine, const Runs& parent, const Runs& child) {
  Runs runs;
  for (const auto& [left, left_sizes] : parent) {
    for (auto [right, sizes] : child) {
      const auto ends = [](const auto& step) { return std::pair(step.left, step.right); };
      const auto step =
          std::ranges::lower_bound(machine.transitions, std::pair(left, right), {}, ends);
      if (step == machine.transitions.end() || ends(*step) != std::pair(left, right)) continue;
      for (std::size_t i = 0; i < sizes.size(); ++i) sizes[i] += left_sizes[i];
      runs.emplace(step->result, sizes);
    }
  }
  return runs;
}

}  // namespace

bool machine_allows(const Machine& machine, const tka::Tree& tree, const Memberships& labels,
                    const Memberships& sets, bool reversed) {
  if (machine.states() == 0) return false;
  std::vector<Runs> finished(tree.size());
  const auto with_children = [&](Runs runs, std::span<const tka::Vertex> children) {
    for (std::size_t i = 0; i < children.size(); ++i) {
      runs = after_child(machine, runs, finished[children[reversed ? children.size() - 1 - i : i]]);
    }
    return runs;
  };
  for (auto v = tree.top_down().rbegin(); v != tree.top_down().rend(); ++v) {
    finished[*v] = with_children(first_runs(machine, *v, labels, sets), tree.children(*v));
  }
  const Runs top{{machine.top, std::vector<std::int64_t>(machine.counters.size())}};
  return std::ranges::any_of(with_children(top, tree.roots()), [&](const auto& run) {
    for (std::size_t i = 0; i < machine.counters.size(); ++i) {
      const auto& [variable, relation, bound, modulus] = machine.counters[i];
      if (!Condition::of(relation, bound, modulus).holds(run.second[i])) return false;
    }
    return std::ranges::count(machine.accepting, run.first) > 0;
  });
}

}  // namespace tkac::testing
