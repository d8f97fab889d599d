#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include "command/console.hpp"
#include "command/outcome.hpp"
#include "formats/limit_text.hpp"
#include "formats/text.hpp"

namespace tka::command {
namespace {

constexpr std::size_t max_ids_on_a_terminal = 200;
constexpr std::size_t summary_width = 100;

using Rows = std::vector<std::vector<std::string>>;

/// A rare long entry sticks out, instead of pushing every other row aside.
std::string aligned(const Rows& rows) {
  std::vector<std::size_t> widths(rows[0].size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (row[i].size() <= 40) widths[i] = std::max(widths[i], row[i].size());
    }
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) text += fmt::format("{:{}}  ", row[i], widths[i]);
    text.resize(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string count_of_vertices(std::size_t count) {
  return formats::count_of(count, "vertex", "vertices");
}

Rows headline(const Outcome& outcome) {
  const Result<detail::Choice>& result = outcome.result;
  Rows rows(1, {"status", std::string(name_of(result.status))});
  if (result) {
    const std::string budget = outcome.capacity ? " of " + outcome.capacity->to_string() : "";
    if (result.objective && compare(*result.objective, result->profit) != 0) {
      rows.push_back({"objective", result.objective->to_string()});
    }
    rows.push_back({"profit", result->profit.to_string()});
    rows.push_back({"weight", result->weight.to_string() + budget});
  }
  if (result.bound && result.status != Status::optimal) {
    rows.push_back({"bound", result.bound->to_string()});
  }
  const double seconds = result.stats.seconds;
  const std::string time =
      seconds < 1 ? fmt::format("{:.2f} ms", seconds * 1000) : fmt::format("{:.2f} s", seconds);
  rows.push_back({"time", time + " for " + count_of_vertices(outcome.table.size())});
  return rows;
}

/// Indented lines of ids with commas between them. An id that holds a comma is quoted.
std::string id_list(const formats::TreeTable& table, std::span<const Vertex> members,
                    std::size_t width) {
  std::string text;
  std::size_t room = 0;
  for (const Vertex vertex : members) {
    std::string id = terminal_safe(table.id(vertex));
    if (id.find(',') != std::string::npos) id = fmt::format("\"{}\"", id);
    if (!text.empty()) text += ',';
    if (room < id.size() + 2) {
      text += "\n ";
      room = width - 1;
    }
    text += ' ';
    text += id;
    room -= std::min(room, id.size() + 2);
  }
  return text;
}

std::string set_paragraph(const Outcome& outcome, std::size_t set, std::size_t terminal_width) {
  const std::span<const Vertex> members = outcome.result->sets[set];
  const bool on_terminal = terminal_width > 0;
  const auto shown = on_terminal ? std::min(members.size(), max_ids_on_a_terminal) : members.size();
  std::string text =
      fmt::format("\n{}: {}", outcome.signature.sets[set].name, count_of_vertices(members.size()));
  text += id_list(outcome.table, members.first(shown),
                  on_terminal ? std::min(terminal_width, summary_width) : summary_width);
  if (shown < members.size()) {
    text +=
        fmt::format("\n  and {} more; --json and --output list them all", members.size() - shown);
  }
  text += '\n';
  return text;
}

Rows limits_table(const Outcome& outcome) {
  constexpr std::size_t max_of_one_line = 25;
  Rows rows(1, {"limit", "use", "slack"});
  for (const auto& [name, use, slack] :
       formats::limit_texts(outcome.result.limits, outcome.table, max_of_one_line)) {
    rows.push_back({name, use, slack});
  }
  return rows;
}

Rows frontier_table(const std::vector<Totals>& points) {
  Rows rows(1, {"weight", "profit"});
  for (const Totals& point : points) {
    rows.push_back({point.weight.to_string(), point.profit.to_string()});
  }
  return rows;
}

/// The greatest loss first, and those that are unproven last.
std::string importance_paragraph(const Outcome& outcome, std::size_t set, bool on_terminal) {
  constexpr std::size_t max_on_a_terminal = 25;
  std::vector<Loss> losses = outcome.result.importance[set];
  std::ranges::stable_sort(losses, std::greater(), [](const Loss& loss) {
    return !loss.is_proven ? -1 : loss.at_most ? loss.at_most->to_double() : HUGE_VAL;
  });
  const std::size_t shown =
      on_terminal ? std::min(losses.size(), max_on_a_terminal) : losses.size();
  Rows rows(1, {fmt::format("not in {}", outcome.signature.sets[set].name), "loss"});
  for (const Loss& loss : std::span(losses).first(shown))
    rows.push_back({terminal_safe(outcome.table.id(loss.vertex)), formats::loss_text(loss)});
  if (shown == losses.size()) return '\n' + aligned(rows);
  return fmt::format("\n{}and {} more; --json and --output list them all\n", aligned(rows),
                     losses.size() - shown);
}

/// As "+a -b", where several sets put their names first.
std::string changes_of(const detail::Choice& plan, const Outcome& first) {
  constexpr std::size_t max_changes = 8;
  std::string text;
  std::size_t count = 0;
  for (std::size_t set = 0; set < plan.sets.size(); ++set) {
    const std::string prefix =
        plan.sets.size() > 1 ? fmt::format("{}:", first.signature.sets[set].name) : "";
    const auto add = [&](char sign, const std::vector<Vertex>& with,
                         const std::vector<Vertex>& without) {
      for (const Vertex vertex : with) {
        if (!std::ranges::binary_search(without, vertex) && ++count <= max_changes)
          text += fmt::format("{}{}{} ", sign, prefix, terminal_safe(first.table.id(vertex)));
      }
    };
    add('+', plan.sets[set], first.result->sets[set]);
    add('-', first.result->sets[set], plan.sets[set]);
  }
  return count > max_changes ? fmt::format("{}and {} more", text, count - max_changes) : text;
}

Rows each_table(const Outcome& outcome) {
  Rows rows(1, {outcome.options.each == Each::subtree ? "subtree" : "without", "profit"});
  Vertex vertex = 0;
  for (const std::optional<Number>& profit : outcome.result.each) {
    rows.push_back(
        {terminal_safe(outcome.table.id(vertex++)), profit ? profit->to_string() : "infeasible"});
  }
  return rows;
}

}  // namespace

std::string budgets_summary(const detail::Signature& signature, std::span<const Number> budgets,
                            std::span<const Result<detail::Choice>> results) {
  Rows rows(1, {"budget", "status", "objective", "weight"});
  for (const detail::ChosenSet& set : signature.sets) rows[0].emplace_back(set.name);
  for (std::size_t i = 0; i < budgets.size(); ++i) {
    const Result<detail::Choice>& result = results[i];
    rows.push_back({budgets[i].to_string(), std::string(name_of(result.status))});
    if (!result) continue;
    rows.back().push_back(result.objective.value_or(0).to_string());
    rows.back().push_back(result->weight.to_string());
    for (const auto& members : result->sets)
      rows.back().push_back(count_of_vertices(members.size()));
  }
  return aligned(rows);
}

std::string plans_summary(const Outcome& first, std::span<const Result<detail::Choice>> plans,
                          int wanted) {
  if (!first.result) return {};
  Rows rows(1, {"plan", "status", "objective", "weight", "against plan 1"});
  for (const Result<detail::Choice>& plan : plans) {
    rows.push_back({std::to_string(rows.size()), std::string(name_of(plan.status))});
    if (plan)
      rows.back().insert(rows.back().end(), {plan.objective.value_or(0).to_string(),
                                             plan->weight.to_string(), changes_of(*plan, first)});
  }
  const bool has_all = std::ssize(plans) < wanted && plans.back().limit == Limit::none;
  return '\n' + aligned(rows) + (has_all ? "there are no more\n" : "");
}

std::string summary(const Outcome& outcome, std::size_t width) {
  const Result<detail::Choice>& result = outcome.result;
  std::string text = aligned(headline(outcome));
  if (!result.limits.empty()) text += '\n' + aligned(limits_table(outcome));
  for (std::size_t set = 0; result && set < result->sets.size(); ++set) {
    text += set_paragraph(outcome, set, width);
  }
  for (std::size_t set = 0; set < result.importance.size(); ++set) {
    if (!result.importance[set].empty()) text += importance_paragraph(outcome, set, width > 0);
  }
  if (!result.frontier.empty()) text += '\n' + aligned(frontier_table(result.frontier));
  if (!result.each.empty()) text += '\n' + aligned(each_table(outcome));
  return text;
}

}  // namespace tka::command
