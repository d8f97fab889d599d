#include "plan/linked_program.hpp"

#include "plan/schedule.hpp"

namespace tkac {

LinkedProgram::LinkedProgram(Machine machine) : machine_(std::move(machine)) {
  link_signature();
  program_.automaton = {machine_.states(), static_cast<int>(machine_.hidden_sets.size()),
                        machine_.letters,  machine_.transitions,
                        machine_.top,      machine_.accepting,
                        machine_.counters, machine_.order_matters};
  link_plan();
  link_model();
  if (!machine_.with_counters) return;
  with_counters_ = std::make_unique<LinkedProgram>(*machine_.with_counters);
  program_.with_counters = &with_counters_->program();
}

std::span<const std::string_view> LinkedProgram::views(const std::vector<std::string>& texts) {
  return texts_.emplace_back(texts.begin(), texts.end());
}

void LinkedProgram::link_model() {
  const NumericModel& own = machine_.signature.numbers;
  for (const auto& [name, value, is_settable] : own.params)
    params_.push_back({name, value, is_settable});
  for (const auto& [place, text, is_in_automaton] : own.requirements)
    requirements_.push_back({place, text, is_in_automaton});
  model_ = {own.expressions, views(own.texts),   views(own.text_columns),
            params_,         own.derived_labels, own.tied_sets,
            own.factors,     own.limits,         requirements_,
            own.objective,   own.minimises,      own.reads_other_vertices,
            own.distances,   own.groupings};
  program_.model = &model_;
}

void LinkedProgram::link_signature() {
  const Signature& signature = machine_.signature;
  for (const auto& [name, costs, earns] : signature.sets) sets_.push_back({name, costs, earns});
  for (const auto& [name, column, values] : signature.labels)
    labels_.push_back({name, column, views(values)});
  program_.signature = {signature.name, views(signature.columns), sets_, labels_};
}

void LinkedProgram::link_plan() {
  const Schedule steps = schedule(machine_);
  const auto link = [&](const Schedule::Move& move) {
    return tka::detail::Move{move.heavy, nullptr, words_.emplace_back(encode(move))};
  };
  for (const auto& [wants, moves] : steps.demands) {
    demands_.push_back(
        {words_.emplace_back(encode(wants)), link(moves[0]), link(moves[1]), link(moves[2])});
  }
  plan_ = {demands_, steps.accepting, steps.every_state, words_.emplace_back(steps.forced),
           words_.emplace_back(steps.lines)};
  program_.plan = &plan_;
}

}  // namespace tkac
