#include "explain/print_rules.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "explain/declarations.hpp"
#include "formula/condition.hpp"
#include "source/names.hpp"

namespace tkac {
namespace {

constexpr std::size_t max_aligned_guard = 40;
constexpr std::size_t max_printed_bytes = 200'000;

std::string name_beside_sets(const Machine& machine, const std::string& wanted) {
  NamePool names;
  for (int i = 0; i < machine.variables(); ++i) names.claim(machine.variable_name(i));
  return names.claim(wanted);
}

/// The variables from `first` up to the last hidden set.
std::string list_sets(const Machine& machine, std::size_t first, std::string_view prefix) {
  std::string list;
  for (std::size_t i = first; i < machine.signature.sets.size() + machine.hidden_sets.size(); ++i) {
    list += fmt::format("{}{}{}", i == first ? "" : ", ", prefix,
                        machine.variable_name(static_cast<int>(i)));
  }
  return list;
}

std::string automaton_body(const TopDownRules& rules) {
  const bool roots_are_alike = !rules.states.empty() && rules.roots == rules.states.front() + '*';
  std::string body = roots_are_alike ? fmt::format("  start {};\n", rules.states.front())
                                     : fmt::format("  start -> {};\n", rules.roots);
  std::size_t state_width = 0;
  std::size_t guard_width = 0;
  for (const TopDownRules::Rule& rule : rules.rules) {
    state_width = std::max(state_width, rule.state.size());
    if (rule.guard.empty() || rule.guard.size() > max_aligned_guard) continue;
    guard_width = std::max(guard_width, rule.guard.size() + 3);
  }
  for (const TopDownRules::Rule& rule : rules.rules) {
    body +=
        fmt::format("  {:{}}{:{}} -> {};\n", rule.state, state_width,
                    rule.guard.empty() ? "" : " [" + rule.guard + ']', guard_width, rule.children);
  }
  return body;
}

}  // namespace

std::string counter_text(const Machine& machine, const tka::detail::Counter& counter) {
  const std::string modulus = counter.modulus == 0 ? "" : fmt::format(" % {}", counter.modulus);
  return fmt::format("count({0}: {0} in {1}){2} {3} {4}", name_beside_sets(machine, "u"),
                     machine.variable_name(counter.variable), modulus, spelling(counter.relation),
                     counter.bound);
}

std::optional<std::string> print_rules(const Machine& machine,
                                       const std::optional<TopDownRules>& rules) {
  const Signature& signature = machine.signature;
  std::string text;
  for (const Signature::Label& label : signature.labels) text += declaration(label) + '\n';
  for (const Signature::ChosenSet& set : signature.sets) text += declaration(signature, set) + '\n';
  if (machine.states() == 0) return text + "\nrequire false;\n";

  if (!rules) return {};
  const std::string name = name_beside_sets(machine, "rules");
  text += fmt::format("\nautomaton {}({}) {{\n{}}}\n\nrequire ", name,
                      list_sets(machine, 0, "set "), automaton_body(*rules));
  if (!machine.hidden_sets.empty()) {
    text += fmt::format("exists set {}: ", list_sets(machine, signature.sets.size(), ""));
  }
  text += fmt::format("{}({})", name, list_sets(machine, 0, ""));
  for (const tka::detail::Counter& counter : machine.counters) {
    text += " and " + counter_text(machine, counter);
  }
  if (text.size() > max_printed_bytes) return {};
  return text + ";\n";
}

}  // namespace tkac
