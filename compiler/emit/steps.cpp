#include "emit/steps.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "emit/pricing.hpp"
#include "plan/schedule.hpp"

namespace tkac {
namespace {

constexpr std::size_t max_words_as_code = 2500;
/// Short rows take a second copy of each move, with its loops inlined. This keeps that to a second.
constexpr std::size_t max_words_for_short_rows = 500;
constexpr std::size_t max_name_length = 40;
constexpr std::array light_names{"vertex", "child", "elders"};
constexpr std::array light_stories{"a vertex takes its first child, the heavy side",
                                   "the heavy side takes one more child",
                                   "a vertex with its elder children takes the heavy side"};

class PlanWriter {
 public:
  PlanWriter(const Machine& machine, Form form, Listing& out)
      : machine_(machine), schedule_(schedule(machine)), out_(out) {
    Names names;
    std::size_t words = 0;
    std::size_t words_of_a_solve = 0;
    for (const auto& [wants, moves] : schedule_.demands) {
      const std::string name = joined(wants, "_or_", "_and_");
      const bool is_every_state = std::ssize(names_) == schedule_.every_state;
      names_.push_back(names.identifier_for(is_every_state ? "every_state"
                                            : name.size() <= max_name_length
                                                ? name
                                                : fmt::format("demand_{}", names_.size())));
      for (const Schedule::Move& move : moves) {
        words += encode(move).size();
        if (is_solved_for_[names_.size() - 1]) words_of_a_solve += encode(move).size();
      }
    }
    as_code_ = form == Form::code && words <= max_words_as_code;
    has_passes_ = form == Form::code && !schedule_.lines.empty();
    has_short_rows_ = has_passes_ && as_code_ && words_of_a_solve <= max_words_for_short_rows &&
                      machine.counters.empty();
  }

  void write() {
    if (schedule_.demands.empty()) return out_.line("constexpr Plan plan{{}};");
    out_.line("// A demand is the sets of states that a caller wants one row each for.");
    out_.line("namespace want {{");
    out_.braced("enum : int ", names_);
    out_.line("}}\n");
    std::vector<std::string> demands;
    for (std::size_t demand = 0; demand < names_.size(); ++demand)
      demands.push_back(write_demand(demand));
    out_.line("\nconstexpr Demand demands[] = {{\n    {},\n}};", fmt::join(demands, ",\n    "));
    const std::string forced = out_.array("State", "forced", out_.states(schedule_.forced));
    const std::string lines = out_.array("State", "first_states", out_.states(schedule_.lines));
    if (has_passes_) write_passes();
    out_.line("constexpr Plan plan{{demands, want::{}, want::{}, {}, {}{}}};",
              names_[schedule_.accepting], names_[schedule_.every_state], forced, lines,
              has_passes_ ? ", &passes" : "");
  }

 private:
  void write_passes() {
    out_.line("\n// What the default method runs at each step of the tree.\nstruct Steps {{");
    out_.line("  static constexpr ::std::size_t states = {};", machine_.states());
    out_.line("  static constexpr ::std::span lines{{first_states}};\n");
    write_pricing(machine_, out_);
    if (has_short_rows_ && !cases_.empty()) {
      out_.line("\n  static constexpr auto wanted = ::tka::detail::wanted_by(demands, {});",
                schedule_.forced.empty() ? "{}" : "forced");
      out_.line("  static void move(int number, auto& step) {{\n    switch (number) {{");
      out_.line("      {}\n    }}\n  }}", fmt::join(cases_, "\n      "));
    }
    out_.line("}};\nconstexpr auto passes = ::tka::detail::passes_for<Steps>();\n");
  }

  std::string joined(const std::vector<StateSet>& sets, std::string_view within,
                     std::string_view between) const {
    std::string text;
    for (const StateSet& set : sets) {
      for (std::size_t i = 0; i < set.size(); ++i) {
        if (!text.empty()) text += i == 0 ? between : within;
        text += out_.state_names()[set[i]];
      }
    }
    return text;
  }

  std::string write_demand(std::size_t index) {
    const Schedule::Demand& demand = schedule_.demands[index];
    const std::string stem = names_[index].ends_with('_') ? names_[index] : names_[index] + '_';
    std::string entry = '{' + out_.array("State", definitions_.identifier_for(stem + "sets"),
                                         out_.states(encode(demand.wants)));
    for (std::size_t light = 0; light < demand.moves.size(); ++light) {
      const Schedule::Move& move = demand.moves[light];
      const std::string name = definitions_.identifier_for(stem + light_names[light]);
      if (move.heavy < 0) {
        entry += ", {}";
      } else if (as_code_) {
        out_.line("\n// Wanted: {}. Step: {}.", joined(demand.wants, " | ", "; "),
                  light_stories[light]);
        write_function(name, demand, move);
        if (is_solved_for_[index])
          cases_.push_back(fmt::format("case move_number(want::{}, Light::{}): return {}(step);",
                                       names_[index], light_names[light], name));
        entry += fmt::format(",\n     {{want::{}, {}}}", names_[move.heavy], name);
      } else {
        std::vector<std::string> words;
        for (const std::int32_t word : encode(move)) words.push_back(std::to_string(word));
        entry += fmt::format(",\n     {{want::{}, nullptr, {}}}", names_[move.heavy],
                             out_.array("::std::int32_t", name, words));
      }
    }
    if (as_code_ && entry.find('\n') != std::string::npos) out_.line("");
    return entry + '}';
  }

  void write_function(const std::string& name, const Schedule::Demand& demand,
                      const Schedule::Move& move) {
    std::vector<std::string> slots;
    const auto maximum = [&](const Schedule::Slots& rows) {
      std::string text = rows.empty() ? "step.none()" : slots[rows[0]];
      for (std::size_t i = 1; i < rows.size(); ++i)
        text = fmt::format("step.max({}, {})", text, slots[rows[i]]);
      return text;
    };
    const auto& heavy = schedule_.demands[move.heavy].wants;
    for (std::size_t i = 0; i < heavy.size(); ++i)
      slots.push_back(fmt::format("step.heavy({})", i));

    out_.line("void {}(auto& step) {{", name);
    for (std::size_t i = 0; i < move.calls.size(); ++i) {
      const auto& [called, input] = move.calls[i];
      std::vector<StateSet> sets;
      for (const int slot : input) sets.push_back(heavy[slot]);
      out_.line("  const auto r{} = step.light({}, want::{});  // heavy: {}", i, maximum(input),
                names_[called], joined(sets, " | ", " | "));
      for (std::size_t row = 0; row < schedule_.demands[called].wants.size(); ++row) {
        slots.push_back(fmt::format("r{}[{}]", i, row));
      }
    }
    for (std::size_t i = 0; i < move.outputs.size(); ++i) {
      out_.line("  step.give({});  // {}", maximum(move.outputs[i]),
                joined({demand.wants[i]}, " | ", ""));
    }
    out_.line("}}");
  }

  const Machine& machine_;
  Schedule schedule_;
  std::vector<bool> is_solved_for_ = demands_of_a_solve(schedule_);
  Listing& out_;
  std::vector<std::string> names_;
  Names definitions_{std::set<std::string>{"chosen_sets", "given_sets"}};  // the signature's
  std::vector<std::string> cases_;
  bool as_code_ = true;
  bool has_passes_ = false;
  bool has_short_rows_ = false;
};

}  // namespace

void write_plan(const Machine& machine, Form form, Listing& out) {
  PlanWriter(machine, form, out).write();
}

}  // namespace tkac
