#include "core/presolve/linearised.hpp"

#include <algorithm>

namespace tka::detail {
namespace {

Vector<Counter> nonlinear_counters(const Automaton& automaton) {
  Vector<Counter> counters(automaton.counters.begin(), automaton.counters.end());
  std::erase_if(counters, is_linear);
  return counters;
}

Automaton with_counters(Automaton automaton, std::span<const Counter> counters) {
  automaton.counters = counters;
  return automaton;
}

}  // namespace

Linearised::Linearised(Evaluator& evaluator, Context& context)
    : other_counters(nonlinear_counters(evaluator.request().program.automaton)),
      rules(with_counters(evaluator.request().program.automaton, other_counters),
            std::ssize(evaluator.request().tree.parents()), context),
      choices(evaluator.request(), rules, context) {
  model = linearise(evaluator, choices);
}

}  // namespace tka::detail
