#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>

#include "command/outcome.hpp"

// The line is put together as text. A JSON library would round exact decimals to doubles, and
// allocate for each of a million ids.

namespace tka::command {
namespace {

void append_json_string(std::string& line, std::string_view text) {
  const auto needs_escape = [](unsigned char c) { return c < 0x20 || c == '"' || c == '\\'; };
  if (std::ranges::any_of(text, needs_escape)) {
    line += nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  } else {
    line += '"';
    line += text;
    line += '"';
  }
}

std::string json_number(const std::optional<Number>& number) {
  return number ? number->to_string() : "null";
}

/// Appends `"key": [item, ...]` or `"key": {item, ...}`, as `brackets` says.
template <class AppendItem>
void append_json_items(std::string& line, std::string_view key, std::string_view brackets,
                       std::size_t count, AppendItem append_item) {
  append_json_string(line, key);
  line += ": ";
  line += brackets.front();
  for (std::size_t item = 0; item < count; ++item) {
    if (item > 0) line += ", ";
    append_item(item);
  }
  line += brackets.back();
}

void append_json_sets(std::string& line, const Outcome& outcome) {
  append_json_items(line, "chosen", "{}", outcome.result->sets.size(), [&](std::size_t set) {
    const std::vector<Vertex>& members = outcome.result->sets[set];
    append_json_items(
        line, outcome.signature.sets[set].name, "[]", members.size(),
        [&](std::size_t at) { append_json_string(line, outcome.table.id(members[at])); });
  });
}

void append_json_frontier(std::string& line, const std::vector<Totals>& points) {
  append_json_items(line, "frontier", "[]", points.size(), [&](std::size_t at) {
    line += '[' + points[at].weight.to_string() + ", " + points[at].profit.to_string() + ']';
  });
}

void append_json_each(std::string& line, const Outcome& outcome) {
  append_json_items(line, "each", "{}", outcome.result.each.size(), [&](std::size_t vertex) {
    append_json_string(line, outcome.table.id(static_cast<Vertex>(vertex)));
    line += ": " + json_number(outcome.result.each[vertex]);
  });
}

/// All but the closing brace.
void append_json_use(std::string& line, const LimitUse& use, const Outcome& outcome) {
  line += R"({"line": )" + std::to_string(use.line) + R"(, "group": )";
  if (use.group) append_json_string(line, *use.group);
  if (use.vertex) append_json_string(line, outcome.table.id(*use.vertex));
  if (!use.group && !use.vertex) line += "null";
  line += R"(, "left": )" + use.left.to_string() + R"(, "right": )" + use.right.to_string();
}

void append_json_limits(std::string& line, const Outcome& outcome) {
  append_json_items(line, "limits", "[]", outcome.result.limits.size(), [&](std::size_t at) {
    append_json_use(line, outcome.result.limits[at], outcome);
    line += '}';
  });
}

void append_json_misses(std::string& line, const Outcome& outcome) {
  append_json_items(line, "missed", "[]", outcome.result.missed.size(), [&](std::size_t at) {
    const Miss& miss = outcome.result.missed[at];
    append_json_use(line, miss, outcome);
    line += fmt::format(R"(, "alone": {}, "proved": {}}})", miss.is_alone, miss.is_proven);
  });
  line += ", ";
}

/// The proven losses as numbers, or else the others as ranges.
void append_json_losses(std::string& line, const Outcome& outcome, bool are_proven) {
  const auto& all = outcome.result.importance;
  append_json_items(
      line, are_proven ? "importance" : "unproved_importance", "{}", all.size(),
      [&](std::size_t set) {
        std::vector<Loss> losses = all[set];
        std::erase_if(losses, [&](const Loss& loss) { return loss.is_proven != are_proven; });
        append_json_items(
            line, outcome.signature.sets[set].name, "{}", losses.size(), [&](std::size_t at) {
              const Loss& loss = losses[at];
              append_json_string(line, outcome.table.id(loss.vertex));
              line += are_proven ? ": " + json_number(loss.at_most)
                                 : fmt::format(": [{}, {}]", json_number(loss.at_least),
                                               json_number(loss.at_most));
            });
      });
  line += ", ";
}

void append_json_importance(std::string& line, const Outcome& outcome) {
  append_json_losses(line, outcome, true);
  const auto is_whole = [](const std::vector<Loss>& losses) {
    return std::ranges::all_of(losses, &Loss::is_proven);
  };
  if (!std::ranges::all_of(outcome.result.importance, is_whole))
    append_json_losses(line, outcome, false);
}

std::string json_stats(const Stats& stats) {
  std::string techniques;
  for (const auto& [name, uses] : stats.techniques()) {
    techniques += fmt::format(R"({}"{}": {})", techniques.empty() ? "" : ", ", name, uses);
  }
  return fmt::format(
      R"("stats": {{"method": "{}", "index": "{}", "kernel": "{}", )"
      R"("passes": {}, "cells": {}, "pairs": {}, "techniques": {{{}}}, "seconds": {:.9f}}})",
      stats.method, stats.index, stats.kernel, stats.passes, stats.cells, stats.pairs, techniques,
      stats.seconds);
}

/// The opening of a line: the status, the totals and why there is no better answer.
std::string json_verdict(const Result<detail::Choice>& result) {
  std::string line =
      fmt::format(R"({{"status": "{}", "profit": {}, "weight": {}, "bound": {}, )",
                  name_of(result.status), result ? result->profit.to_string() : "null",
                  result ? result->weight.to_string() : "null", json_number(result.bound));
  line += fmt::format(R"("objective": {}, )", json_number(result.objective));
  if (result.least_capacity || result.never_holds) {
    line += fmt::format(R"("least_capacity": {}, )", json_number(result.least_capacity));
  }
  if (result.limit != Limit::none) {
    line += fmt::format(R"("limit": "{}", )", name_of(result.limit));
  }
  return line;
}

}  // namespace

std::string json_line_for_no_time() {
  Result<detail::Choice> result;
  result.limit = Limit::time;
  return json_verdict(result) + json_stats(result.stats) + "}\n";
}

std::string json_line(const Outcome& outcome) {
  const Result<detail::Choice>& result = outcome.result;
  std::string line = json_verdict(result);
  if (outcome.is_one_of_several_budgets)
    line += fmt::format(R"("capacity": {}, )", json_number(outcome.capacity));
  if (outcome.plan > 0) line += fmt::format(R"("plan": {}, )", outcome.plan);
  if (result && !result->sets.empty()) {
    append_json_sets(line, outcome);
    line += ", ";
  }
  if (result) {
    append_json_limits(line, outcome);
    line += ", ";
  }
  if (!result.missed.empty()) append_json_misses(line, outcome);
  if (!result.importance.empty()) append_json_importance(line, outcome);
  if (outcome.options.frontier) {
    append_json_frontier(line, result.frontier);
    line += ", ";
  }
  if (outcome.options.each != Each::none) {
    append_json_each(line, outcome);
    line += ", ";
  }
  line += json_stats(result.stats) + "}\n";
  return line;
}

}  // namespace tka::command
