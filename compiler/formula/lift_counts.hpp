#pragma once

#include <string>
#include <vector>

#include "formula/lower.hpp"

namespace tkac {

/// A condition on the size of a chosen or hidden set.
struct SizeCondition {
  Variable set;
  Condition condition;

  bool operator==(const SizeCondition&) const = default;
};

/// Some hidden sets must exist, such that the conjuncts hold and every size meets its condition.
struct LiftedCounts {
  std::vector<Conjunct> conjuncts;
  std::vector<std::string> hidden_sets;  ///< what each is for; numbered on from `first_hidden`
  std::vector<SizeCondition> sizes;
};

/// Whether a count becomes a second index of the rows. Those up to `small_count` stay states.
inline bool is_worth_lifting(const Condition& condition, int small_count) {
  return condition.largest() > small_count + (condition.modulus != 0 ? 0 : 1);
}

/// Takes counts over the whole tree out of the conjuncts, with at most `room` hidden sets. It looks
/// inside `exists set`, whose variable then becomes hidden too.
LiftedCounts lift_counts(std::vector<Conjunct> conjuncts, Variable first_hidden, int room,
                         int small_count, Terms& terms);

}  // namespace tkac
