#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "command/console.hpp"
#include "command/outcome.hpp"
#include "formats/text.hpp"

namespace tka::command {
namespace {

constexpr std::size_t max_ids_on_a_terminal = 200;
constexpr std::size_t summary_width = 100;

using TwoColumns = std::vector<std::pair<std::string, std::string>>;

/// A rare long entry sticks out, instead of pushing every other row aside.
std::size_t first_column_width(const TwoColumns& rows) {
  std::size_t width = 0;
  for (const auto& row : rows) {
    if (row.first.size() <= 40) width = std::max(width, row.first.size());
  }
  return width;
}

std::string aligned(const TwoColumns& rows) {
  const std::size_t width = first_column_width(rows);
  std::string text;
  for (const auto& [first, second] : rows) text += fmt::format("{:{}}  {}\n", first, width, second);
  return text;
}

std::string count_of_vertices(std::size_t count) {
  return formats::count_of(count, "vertex", "vertices");
}

TwoColumns headline(const Outcome& outcome) {
  const Result<detail::Choice>& result = outcome.result;
  TwoColumns rows = {{"status", std::string(name_of(result.status))}};
  if (result) {
    const std::string budget = outcome.capacity ? " of " + outcome.capacity->to_string() : "";
    rows.emplace_back("profit", result->profit.to_string());
    rows.emplace_back("weight", result->weight.to_string() + budget);
  }
  if (result.bound && result.status != Status::optimal) {
    rows.emplace_back("bound", result.bound->to_string());
  }
  const double seconds = result.stats.seconds;
  const std::string time =
      seconds < 1 ? fmt::format("{:.2f} ms", seconds * 1000) : fmt::format("{:.2f} s", seconds);
  rows.emplace_back("time", time + " for " + count_of_vertices(outcome.table.size()));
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

TwoColumns frontier_table(const std::vector<Totals>& points) {
  TwoColumns rows = {{"weight", "profit"}};
  for (const Totals& point : points) {
    rows.emplace_back(point.weight.to_string(), point.profit.to_string());
  }
  return rows;
}

TwoColumns each_table(const Outcome& outcome) {
  TwoColumns rows = {{outcome.options.each == Each::subtree ? "subtree" : "without", "profit"}};
  Vertex vertex = 0;
  for (const std::optional<Number>& profit : outcome.result.each) {
    rows.emplace_back(terminal_safe(outcome.table.id(vertex++)),
                      profit ? profit->to_string() : "infeasible");
  }
  return rows;
}

}  // namespace

std::string summary(const Outcome& outcome, std::size_t width) {
  const Result<detail::Choice>& result = outcome.result;
  std::string text = aligned(headline(outcome));
  for (std::size_t set = 0; result && set < result->sets.size(); ++set) {
    text += set_paragraph(outcome, set, width);
  }
  if (!result.frontier.empty()) text += '\n' + aligned(frontier_table(result.frontier));
  if (!result.each.empty()) text += '\n' + aligned(each_table(outcome));
  return text;
}

}  // namespace tka::command
