#include "command/outcome.hpp"

#include <fmt/format.h>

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

}  // namespace tka::command
