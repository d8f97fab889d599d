#pragma once

#include <optional>
#include <vector>

#include "core/query/limit_searches.hpp"
#include "core/verify/findings.hpp"

namespace tka::detail {

// Each function leaves the findings true wherever a limit strikes.

/// The most profitable answer, or one within `epsilon` of it.
void find_richest(LimitSearches& searches, const Budget& budget, double epsilon,
                  Allowance& allowance, Findings& findings);

/// The lightest answer that meets the budget's target, as the best answers of ever better budgets.
void find_lightest(LimitSearches& searches, const Budget& budget, Allowance& allowance,
                   Findings& findings);

/// Any answer, which meets the budget's target if it has one.
std::optional<BasicAnswer<Real>> find_any(LimitSearches& searches, const Budget& budget,
                                          Allowance& allowance);

/// Replaces an answer that is best but for rounding, until exact arithmetic finds none that is
/// better by more than the tolerance. False if that would take far longer than the search did.
bool settle_exactly(LimitSearches& searches, Budget budget, Allowance& allowance,
                    Findings& findings);

/// Makes it the findings' answer.
void take_answer(const LimitedProblem& problem, const BasicAnswer<Real>& answer,
                 Findings& findings);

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
