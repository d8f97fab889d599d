#pragma once

#include <optional>
#include <vector>

#include "core/strategy/limit_searches.hpp"

namespace tka::detail {

/// What is known so far, in the caller's numbers. It is true wherever a limit strikes.
struct Findings {
  std::optional<Vector<Sets>> sets{};
  bool is_proven = false;
  std::optional<Number> bound{};
};

/// The most profitable answer, or one within `epsilon` of it.
void find_richest(LimitSearches& searches, const Budget& budget, double epsilon,
                  Allowance& allowance, Findings& findings);

/// The lightest answer that earns `min_profit`, as the best answers of ever better budgets.
void find_lightest(LimitSearches& searches, const Budget& budget, Real wanted, Allowance& allowance,
                   Findings& findings);

/// Any answer that earns `min_profit`, if that is given.
void find_any(LimitSearches& searches, const Budget& budget,
              const std::optional<Number>& min_profit, Allowance& allowance, Findings& findings);

/// Takes out of the sets as many members as it can that change no number.
void drop_idle_members(const LimitedProblem& problem, int telling_sets, Context& context,
                       Vector<Sets>& sets);

/// What an answer weighs, in the problem's integers and as it is written.
struct Weight {
  std::int64_t count = 0;
  Rational exact;
};
Weight weight_of(const LimitedProblem& problem, std::span<const Sets> sets);

/// An answer may beat the best by this share of it and go unseen, where profits are not exact.
inline constexpr Real rounding_tolerance = 4e-10L;

}  // namespace tka::detail
