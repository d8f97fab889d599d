#pragma once

#include <optional>

#include "core/control/allowance.hpp"
#include "core/model/incumbent.hpp"
#include "tka/detail/plan.hpp"

namespace tka::detail {

/// Whether pricing the tree is quicker than building its graph at once.
bool is_worth_fixing_on_the_tree(const Instance& instance, const Plan& plan,
                                 const Context& context);

/// What is left of an instance: every answer that beats the incumbent.
struct Narrowed {
  Instance instance;
  double weight_price;
};

/// Reduced-cost fixing before any graph is built, by about ten passes over the tree. The counters
/// are dropped for those, and the largest is priced like the capacity. The search then solves ever
/// larger cores of the least decided options, while that improves the answer.
///
/// None if the incumbent is then proven, or if the prices tell nothing.
std::optional<Narrowed> fixed_on_the_tree(const Instance& instance, const Plan& plan,
                                          Incumbent& incumbent, Allowance& allowance);

}  // namespace tka::detail
