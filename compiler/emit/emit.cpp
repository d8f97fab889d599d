#include "emit/emit.hpp"

#include <algorithm>

#include "emit/interface.hpp"
#include "emit/model.hpp"
#include "emit/names.hpp"
#include "emit/steps.hpp"

namespace tkac {
namespace {

constexpr auto source_pattern = R"({banner}
#include "{header}"

#include <array>
#include <tka/detail/passes.hpp>
#include <utility>

{body})";

constexpr auto body_pattern = R"(namespace {name_space} {{
namespace {{

using ::tka::detail::Automaton, ::tka::detail::Branch, ::tka::detail::ChosenSet,
    ::tka::detail::Counter, ::tka::detail::Demand, ::tka::detail::Label, ::tka::detail::Plan,
    ::tka::detail::Program, ::tka::detail::Relation, ::tka::detail::Light, ::tka::detail::Signature,
    ::tka::detail::State, ::tka::detail::Transition, ::tka::detail::best, ::tka::detail::dead,
    ::tka::detail::move_number, ::tka::detail::no_choice;

{definitions}
constexpr Program program{{signature, automaton, &plan{model}{with_counters}}};

{solve}
}}  // namespace {name_space}
)";

constexpr auto main_pattern = R"(
int main(int argc, char** argv) {{ return ::tka::detail::solver_main({}::program, argc, argv); }}
)";

std::string amount_literal(const tka::detail::Amount& amount) {
  return amount.expression < 0 ? fmt::format("{{{}, {}}}", amount.column, amount.constant)
                               : fmt::format("{{.expression = {}}}", amount.expression);
}

void write_signature(const Signature& signature, Listing& out) {
  std::vector<std::string> sets;
  for (const auto& [name, costs, earns] : signature.sets) {
    sets.push_back(fmt::format("{{{}, {}, {}}}", view_literal(name), amount_literal(costs),
                               amount_literal(earns)));
  }
  std::vector<std::string> labels;
  for (const auto& [name, column, values] : signature.labels) {
    labels.push_back(fmt::format("{{{}, {}, {}}}", view_literal(name), view_literal(column),
                                 out.texts(fmt::format("values_{}", labels.size()), values)));
  }
  const std::string column_array = out.texts("column_names", signature.columns);
  const std::string set_array = out.array("ChosenSet", "chosen_sets", sets);
  const std::string label_array = out.array("Label", "given_sets", labels);
  out.line("constexpr Signature signature{{{}, {}, {}, {}}};\n", view_literal(signature.name),
           column_array, set_array, label_array);
}

std::string write_letters(const Machine& machine, Listing& out) {
  std::vector<std::string> branches;
  for (const auto& [variable, absent, present] : machine.letters) {
    branches.push_back(variable == tka::detail::Branch::leaf
                           ? fmt::format("{{Branch::leaf, {}, 0}}", out.state(absent))
                           : fmt::format("{{{}, {}, {}}}", variable, absent, present));
  }
  out.line(
      "// A vertex's first state, from the sets that it is in: {{set, if absent, if present}}.");
  return out.array("Branch", "letters", branches);
}

std::string write_transitions(const Machine& machine, Listing& out) {
  constexpr std::size_t worth_naming = 400;
  std::vector<std::string> transitions;
  for (const auto& [left, right, result] : machine.transitions) {
    transitions.push_back(
        machine.transitions.size() > worth_naming
            ? fmt::format("{{{},{},{}}}", left, right, result)
            : fmt::format("{{{}, {}, {}}}", out.state(left), out.state(right), out.state(result)));
  }
  out.line("// {{a vertex's state, its next child's state, the vertex's state after that child}}");
  return out.array("Transition", "transitions", transitions);
}

std::string write_counters(const Machine& machine, Listing& out) {
  std::vector<std::string> counters;
  for (const auto& [variable, relation, bound, modulus] : machine.counters) {
    counters.push_back(
        fmt::format("{{{}, {}, {}, {}}}", variable, relation_literal(relation), bound, modulus));
  }
  return out.array("Counter", "counters", counters);
}

void write_automaton(const Machine& machine, Listing& out) {
  if (machine.states() == 0)
    return out.line("// Nothing satisfies this constraint.\nconstexpr Automaton automaton{{}};");
  out.line("namespace q {{");
  out.braced("enum : State ", out.state_names());
  out.line("}}\n");
  const std::string letters = write_letters(machine, out);
  const std::string transitions = write_transitions(machine, out);
  const std::string accepting = out.array("State", "accepting", out.states(machine.accepting));
  const std::string counters = write_counters(machine, out);
  out.braced("constexpr Automaton automaton",
             {fmt::format(".states = {}", machine.states()),
              fmt::format(".hidden_sets = {}", machine.hidden_sets.size()), ".letters = " + letters,
              ".transitions = " + transitions, ".top = " + out.state(machine.top),
              ".accepting = " + accepting, ".counters = " + counters,
              fmt::format(".order_matters = {}", machine.order_matters)});
  out.line("");
}

void write_with_counters(const Machine& machine, std::string_view model, Listing& out) {
  Listing inner(machine);
  write_automaton(machine, inner);
  write_plan(machine, Form::tables, inner);
  out.line(
      "\n// The same with its counts as counters, for Method::divide.\nnamespace with_counters "
      "{{\n");
  out.line("{}constexpr Program program{{signature, automaton, &plan{}}};\n", inner.text(), model);
  out.line("}}  // namespace with_counters");
}

}  // namespace

Emitted emit(const Machine& machine, const EmitOptions& options) {
  const auto is_unsafe = [](unsigned char c) { return c < ' ' || c == '"' || c == '\\'; };
  if (std::ranges::any_of(options.header_name, is_unsafe)) {
    throw tka::InputError(cpp_literal(options.header_name) + " cannot be named in an #include");
  }
  const Interface interface(machine.signature,
                            namespace_for(options.name_space, machine.signature.name));
  Listing definitions(machine);
  write_signature(machine.signature, definitions);
  write_automaton(machine, definitions);
  write_plan(machine, Form::code, definitions);
  const bool has_model = needs_model(machine.signature.numbers);
  if (has_model) write_model(machine.signature.numbers, definitions);

  const char* const model = has_model               ? ", &numbers::model"
                            : machine.with_counters ? ", nullptr"
                                                    : "";
  if (machine.with_counters) write_with_counters(*machine.with_counters, model, definitions);

  const std::string body =
      fmt::format(
          body_pattern, fmt::arg("name_space", interface.name_space()),
          fmt::arg("definitions", definitions.text()), fmt::arg("model", model),
          fmt::arg("with_counters", machine.with_counters ? ", &with_counters::program" : ""),
          fmt::arg("solve", interface.definition())) +
      (options.with_main ? fmt::format(main_pattern, interface.name_space()) : "");
  return {interface.header(),
          fmt::format(source_pattern, fmt::arg("banner", banner(machine.signature)),
                      fmt::arg("header", options.header_name),
                      fmt::arg("body", interface.shielded(body)))};
}

}  // namespace tkac
