#include "plan/states.hpp"

#include "tka/detail/common_sets.hpp"

namespace tkac {
namespace {

namespace common_sets = tka::detail::common_sets;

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
      masks[absent] = common_sets::join(masks[absent], sets);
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
  std::vector<int> masks(machine.states(), common_sets::unreached);
  masks[machine.top] = common_sets::no_vertices;
  const auto chosen = static_cast<int>(machine.signature.sets.size() + machine.hidden_sets.size());
  StateFacts facts;
  facts.letters.resize(masks.size());
  for (int sets = 0; sets < 1 << chosen; ++sets)
    note_first_states(machine, chosen, sets, masks, facts.letters);
  for (const int mask : masks) facts.initial.push_back(mask != common_sets::unreached);
  common_sets::spread(machine.transitions, masks);
  for (const int mask : masks) facts.forced.push_back(mask != common_sets::mixed);
  return facts;
}

}  // namespace tkac
