#pragma once

#include "core/model/goal.hpp"
#include "core/model/governor.hpp"
#include "tka/detail/plan.hpp"

namespace tka::detail {

/// How the caller wants an instance solved.
struct Strategy {
  const Plan& plan;
  Method method;
  Index index;
  Governor& governor;
};

/// Finds the best answer. `findings` is kept up to date, so it holds what is known even when a
/// limit interrupts.
///
/// The automatic method tries what is usually far quicker, bounds or lists, with a small share of
/// the work that rows would take. Then rows finish, so the paper's guarantee stands.
void solve_exactly(const Instance& instance, const Goal& goal, const Strategy& strategy,
                   Findings& findings);

EachOptimum solve_each(const Instance& instance, Each each, const Strategy& strategy);

/// The FPTAS: an answer within `epsilon` of the bound in `findings`.
void solve_approximately(const Instance& instance, double epsilon, const Strategy& strategy,
                         Findings& findings);

/// Takes out of the sets as many members as it can that neither cost nor earn.
void drop_idle_members(const Instance& instance, Answer& answer, Governor& governor);

/// Adds what a quick relaxation can tell, if it is quick, to the findings of an interrupted solve.
void salvage(const Instance& instance, Findings& findings);

/// The lightest answer, with its profit left out. Throws Exhausted if large counters make it slow.
Findings lightest_answer(const Instance& instance, Governor& governor);

}  // namespace tka::detail
