#include "plan/states.hpp"

#include <algorithm>

namespace tkac {
namespace {

/// The chosen sets that all vertices under a state are in, as a mask, or one of these.
constexpr int unreached = -3;
constexpr int no_vertices = -2;
constexpr int mixed = -1;

int common(int a, int b) {
  if (a > b) std::swap(a, b);
  return a < mixed || a == b ? b : mixed;
}

/// Over the letters with these chosen sets and any labels.
void note_first_states(const Machine& machine, int chosen, int sets, std::vector<int>& masks,
                       std::vector<int>& letters) {
  std::vector<bool> seen(machine.letters.size());
  std::vector<std::size_t> open{machine.letters.size() - 1};
  while (!open.empty()) {
    const std::size_t node = open.back();
    open.pop_back();
    if (seen[node]) continue;
    seen[node] = true;
    const auto [variable, absent, present] = machine.letters[node];
    if (variable == tka::detail::Branch::leaf) {
      if (absent == dead) continue;
      masks[absent] = common(masks[absent], sets);
      ++letters[absent];
      continue;
    }
    const bool is_label = variable >= chosen;
    if (is_label || (sets >> variable & 1) == 0) open.push_back(absent);
    if (is_label || (sets >> variable & 1) != 0) open.push_back(present);
  }
}

}  // namespace

StateFacts facts_of(const Machine& machine) {
  if (machine.states() == 0) return {};
  std::vector<int> masks(machine.states(), unreached);
  masks[machine.top] = no_vertices;
  const auto chosen = static_cast<int>(machine.signature.sets.size() + machine.hidden_sets.size());
  StateFacts facts;
  facts.letters.resize(masks.size());
  for (int sets = 0; sets < 1 << chosen; ++sets)
    note_first_states(machine, chosen, sets, masks, facts.letters);
  for (const int mask : masks) facts.initial.push_back(mask != unreached);
  for (bool changed = true; changed;) {
    changed = false;
    for (const auto& [left, right, result] : machine.transitions) {
      if (masks[left] == unreached || masks[right] == unreached) continue;
      const int mask = common(masks[result], common(masks[left], masks[right]));
      changed = changed || mask != masks[result];
      masks[result] = mask;
    }
  }
  for (const int mask : masks) facts.forced.push_back(mask != mixed);
  return facts;
}

}  // namespace tkac
