#include "core/model/rules.hpp"

#include <bit>

namespace tka::detail {

Rules::Rules(const Automaton& automaton, std::int64_t vertices, Context& context)
    : automaton_(automaton),
      counters_(automaton.counters, vertices),
      layer_bits_(static_cast<int>(std::bit_width(static_cast<unsigned>(counters_.layers() - 1)))) {
  constexpr std::int64_t max_keys = 1 << 27;
  if (std::int64_t{states()} << layer_bits_ > max_keys) {
    throw LimitError("this constraint has too many states for counts so large; lower their bounds");
  }
  const auto size = static_cast<std::size_t>(states());
  context.memory.need(static_cast<double>(size * size * sizeof(State)), "the automaton");
  steps_.assign(size * size, dead);
  for (const auto& [left, right, result] : automaton.transitions) {
    context.deadline.tick(sizeof(Transition));
    steps_[left * size + right] = result;
  }
  accepting_.resize(size);
  for (const State state : automaton.accepting) accepting_[state] = true;
}

}  // namespace tka::detail
