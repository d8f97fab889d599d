#include "command/outcome.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/limit_text.hpp"

namespace tka::command {

std::string why_infeasible(const Outcome& outcome) {
  const std::optional<Number>& needed = outcome.result.least_capacity;
  const Capacity& capacity = outcome.capacity;
  if (outcome.result.never_holds)
    return "the constraint cannot hold on this tree, whatever the budget";
  if (capacity && needed && compare(*needed, *capacity) > 0) {
    return fmt::format("the budget {} is too small: the constraint needs a capacity of at least {}",
                       capacity->to_string(), needed->to_string());
  }
  if (!capacity && !outcome.options.min_profit) return "no choice meets all the requirements";
  std::string sentence = "no choice that satisfies the constraint";
  if (capacity) {
    sentence += outcome.options.exact_weight ? " weighs exactly " : " weighs at most ";
    sentence += capacity->to_string();
  }
  if (const auto& profit = outcome.options.min_profit) {
    sentence += fmt::format("{} earns at least {}", capacity ? " and" : "", profit->to_string());
  }
  return sentence;
}

std::string describe_misses(const Outcome& outcome) {
  constexpr std::size_t most_lines = 25;
  const std::vector<Miss>& misses = outcome.result.missed;
  if (misses.empty()) return {};
  std::string lines =
      misses[0].is_alone
          ? "\nthese limits are missed even without the other limits on sums, and come this near:"
          : "\nthese limits are missed together with the others, and come this near:";
  for (const Miss& miss : std::span(misses).first(std::min(misses.size(), most_lines))) {
    const auto [name, use, slack] = formats::limit_text(miss, outcome.table);
    lines += fmt::format("\n  {}: {} fails by {}{}", name, use,
                         slack.substr(slack.starts_with('-') ? 1 : 0),
                         miss.is_proven ? "" : " (the nearest that a short search found)");
  }
  if (misses.size() > most_lines)
    lines += fmt::format("\n  and {} more; --json lists them all", misses.size() - most_lines);
  return lines;
}

}  // namespace tka::command
