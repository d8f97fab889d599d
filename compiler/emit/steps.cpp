#include "emit/steps.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace tkac {
namespace {

constexpr std::size_t max_words_as_code = 2500;
constexpr std::size_t max_name_length = 40;
constexpr std::array light_names{"vertex", "child", "elders"};
constexpr std::array light_stories{"a vertex takes its first child, the heavy side",
                                   "the heavy side takes one more child",
                                   "a vertex with its elder children takes the heavy side"};

class PlanWriter {
 public:
  PlanWriter(const Schedule& schedule, Listing& out) : schedule_(schedule), out_(out) {
    Names names;
    std::size_t words = 0;
    for (const auto& [wants, moves] : schedule.demands) {
      const std::string name = joined(wants, "_or_", "_and_");
      const bool is_every_state = std::ssize(names_) == schedule.every_state;
      names_.push_back(names.identifier_for(is_every_state ? "every_state"
                                            : name.size() <= max_name_length
                                                ? name
                                                : fmt::format("demand_{}", names_.size())));
      for (const Schedule::Move& move : moves) words += encode(move).size();
    }
    as_code_ = words <= max_words_as_code;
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
    out_.line("constexpr Plan plan{{demands, want::{}, want::{}, {}}};",
              names_[schedule_.accepting], names_[schedule_.every_state], forced);
  }

 private:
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

    out_.line("void {}(Step& step) {{", name);
    for (std::size_t i = 0; i < move.calls.size(); ++i) {
      const auto& [called, input] = move.calls[i];
      std::vector<StateSet> sets;
      for (const int slot : input) sets.push_back(heavy[slot]);
      out_.line("  const Rows r{} = step.light({}, want::{});  // heavy: {}", i, maximum(input),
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

  const Schedule& schedule_;
  Listing& out_;
  std::vector<std::string> names_;
  Names definitions_{std::set<std::string>{"chosen_sets", "given_sets"}};  // the signature's
  bool as_code_ = true;
};

}  // namespace

void write_plan(const Schedule& schedule, Listing& out) { PlanWriter(schedule, out).write(); }

}  // namespace tkac
