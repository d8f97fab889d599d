#include "explain/explain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "explain/declarations.hpp"
#include "explain/print_rules.hpp"
#include "formula/condition.hpp"

namespace tkac {
namespace {

std::vector<std::string> columns_read(const Signature& signature) {
  std::vector<std::string> columns = signature.columns;
  for (const Signature::Label& label : signature.labels) {
    if (std::ranges::count(columns, label.column) == 0) columns.push_back(label.column);
  }
  for (const std::string& column : signature.numbers.text_columns) {
    if (std::ranges::count(columns, column) == 0) columns.push_back(column);
  }
  return columns;
}

using Fact = std::pair<std::string_view, std::string>;

std::string columns_of(const NumericModel& numbers, std::int32_t grouping) {
  const auto [slot, column, within] = numbers.groupings[grouping];
  return (within < 0 ? "" : columns_of(numbers, within) + " and ") +
         column_text(numbers.text_columns[column]);
}

std::vector<Fact> facts_on_numbers(const NumericModel& numbers) {
  using Kind = tka::detail::LimitRule::Kind;
  std::vector<Fact> facts;
  for (const std::string& text : numbers.objective_texts) facts.emplace_back("Objective", text);
  using Range = tka::detail::Factor::Range;
  for (const auto& [range, name] :
       {std::pair{Range::ancestry, "along the path"}, std::pair{Range::subtree, "over a subtree"},
        std::pair{Range::route, "between pairs"}}) {
    if (const auto count = std::ranges::count(numbers.factors, range, &tka::detail::Factor::range))
      facts.emplace_back("Products", fmt::format("{} {}", count, name));
  }
  if (!numbers.distances.empty())
    facts.emplace_back("Distances",
                       fmt::format("{} to the nearest member of a set", numbers.distances.size()));
  for (const auto& limit : numbers.limits) {
    if (limit.kind == Kind::counted) continue;
    const std::string each = limit.kind == Kind::each_subtree    ? ", for each subtree"
                             : limit.kind == Kind::each_path     ? ", for each path"
                             : limit.kind == Kind::each_distance ? ", for each distance"
                             : limit.kind == Kind::each_group
                                 ? ", for each " + columns_of(numbers, limit.grouping)
                                 : "";
    facts.emplace_back("Limit", fmt::format("line {}{}: {}", limit.line, each,
                                            numbers.requirements[limit.requirement].text));
  }
  for (std::size_t i = 0; i < numbers.derived_labels.size(); ++i) {
    facts.emplace_back("Label",
                       numbers.derived_label_names[i] + ": " + numbers.derived_label_texts[i]);
  }
  if (numbers.tied_sets > 0) {
    facts.emplace_back("Summed sets", fmt::format("{} (hidden, each for a formula under a sum)",
                                                  numbers.tied_sets));
  }
  std::string settable;
  for (const auto& param : numbers.params) {
    if (param.is_settable) settable += (settable.empty() ? "" : ", ") + param.name;
  }
  if (!settable.empty())
    facts.emplace_back("Params", settable + " (a generated solver can set these)");
  return facts;
}

/// How many values of a counter the rows tell apart.
std::int64_t counter_values(const tka::detail::Counter& counter) {
  const Condition condition = Condition::of(counter.relation, counter.bound, counter.modulus);
  return condition.largest() +
         (condition.modulus != 0 || condition.holds(condition.largest()) ? 1 : 0);
}

bool is_searched(const NumericModel& numbers) {
  return numbers.objective_has_extremes || !numbers.factors.empty() || !numbers.distances.empty() ||
         std::ranges::any_of(numbers.limits, [](const auto& limit) {
           return limit.kind != tka::detail::LimitRule::Kind::counted;
         });
}

std::string time_bound(const Machine& machine, const Cost& cost) {
  if (is_searched(machine.signature.numbers)) return "exponential";
  const double exponent = std::ceil(cost.exponent * 1000 - 1e-6) / 1000;
  std::string bound = exponent == 1 ? "O(n" : fmt::format("O(n^{}", exponent);
  if (cost.log_factors == 1) bound += " log n";
  if (cost.log_factors > 1) bound += fmt::format(" (log n)^{}", cost.log_factors);
  return bound + (machine.counters.empty() ? " C)" : " C K)");
}

std::string listed(const std::vector<std::string>& items) {
  std::string list;
  for (const std::string& item : items) list += (list.empty() ? "" : ", ") + item;
  return list.empty() ? "(none)" : list;
}

}  // namespace

std::string explain_text(const Machine& machine, const Cost& cost) {
  std::string text;
  const auto fact = [&](std::string_view title, const std::string& value) {
    text += fmt::format("// {:15}{}\n", title, value);
  };
  std::vector<std::string> columns = columns_read(machine.signature);
  for (std::string& column : columns) column = column_text(column);
  fact("Columns read", listed(columns));
  const NumericModel& numbers = machine.signature.numbers;
  for (const auto& [title, value] : facts_on_numbers(numbers)) fact(title, value);

  const std::optional<TopDownRules> merged = top_down_rules(machine);
  const std::optional<std::string> rules = print_rules(machine, merged);
  if (machine.states() == 0) {
    fact("States", "0: nothing satisfies this constraint");
    return text + '\n' + rules.value_or("");
  }
  constexpr int max_listed_states = 12;
  const std::string names =
      machine.states() > max_listed_states ? "" : " (" + listed(machine.state_names) + ')';
  fact(
      "States",
      fmt::format("{} from the bottom up{}", machine.states(), names) +
          (merged ? fmt::format(", merged into {} from the top down", merged->states.size()) : ""));
  fact("Demands",
       fmt::format("{} (sets of states that the solver asks of a subtree)", cost.demands));
  fact("Diversity",
       fmt::format("{} before merging, {} after (calls into a light subtree in one step)",
                   cost.unmerged_diversity, cost.diversity));
  fact("Sibling order", machine.order_matters ? "matters" : "does not matter");
  for (const tka::detail::Counter& counter : machine.counters) {
    fact("Counter", fmt::format("{}, an index of the rows with {} values",
                                counter_text(machine, counter), counter_values(counter)));
  }
  fact("Time", is_searched(numbers)
                   ? "a few dozen passes over the tree to price the limits, then an exact search "
                     "of what the prices leave open, which is exponential at worst"
                   : fmt::format("{} on the worst tree, for n vertices{} capacity C{}",
                                 time_bound(machine, cost), machine.counters.empty() ? " and" : ",",
                                 machine.counters.empty() ? "" : " and K values of the counters"));
  if (cost.divides && !is_searched(numbers))
    fact("Method", "divide and conquer on the count, where it takes fewer steps than calls");
  if (!numbers.is_pure_logic)
    text += "\nThe rules below are the logic alone, without the numbers.\n";
  // Not a comment, so that the report cannot be mistaken for a file with no constraint.
  return text + '\n' +
         rules.value_or("The top-down rules are too long to print. --dot shows the automaton.\n");
}

std::string explain_json(const Machine& machine, const Cost& cost) {
  using Json = nlohmann::ordered_json;
  Json counters = Json::array();
  for (const tka::detail::Counter& counter : machine.counters) {
    counters.push_back(
        {{"condition", counter_text(machine, counter)}, {"values", counter_values(counter)}});
  }
  const std::optional<TopDownRules> merged = top_down_rules(machine);
  const std::optional<std::string> rules = print_rules(machine, merged);
  const NumericModel& numbers = machine.signature.numbers;
  Json limits = Json::array();
  for (const auto& limit : numbers.limits) {
    constexpr std::array kinds{"whole", "each_group", "each_subtree",
                               "count", "each_path",  "each_distance"};
    limits.push_back(
        {{"line", limit.line}, {"kind", kinds.at(static_cast<std::size_t>(limit.kind))}});
  }
  const Json report{{"states", machine.states()},
                    {"diversity", cost.diversity},
                    {"exponent", cost.exponent},
                    {"log_factors", cost.log_factors},
                    {"time", time_bound(machine, cost)},
                    {"unmerged_diversity", cost.unmerged_diversity},
                    {"merged_states", merged ? Json(merged->states.size()) : Json()},
                    {"demands", cost.demands},
                    {"order_matters", machine.order_matters},
                    {"columns", columns_read(machine.signature)},
                    {"hidden_sets", machine.hidden_sets},
                    {"counters", counters},
                    {"limits", limits},
                    {"products", numbers.factors.size()},
                    {"distances", numbers.distances.size()},
                    {"state_names", machine.state_names},
                    {"rules", rules ? Json(*rules) : Json()}};
  return report.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace tkac
