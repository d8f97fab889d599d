#pragma once

// Which method runs when. Each function hands its news to the incumbent, and answers the goal that
// the incumbent has.

#include "core/control/context.hpp"
#include "core/model/incumbent.hpp"
#include "core/query/tolerance.hpp"
#include "tka/detail/plan.hpp"

namespace tka::detail {

/// How the caller wants an instance solved.
struct Strategy {
  const Plan& plan;
  Method method;
  Index index;
  Context& context;
};

/// Proves the incumbent, or brings it within the tolerance. Returns the frontier if the goal wants
/// one.
Frontier<std::int64_t> optimise(const Instance& instance, const Tolerance& tolerance,
                                const Strategy& strategy, Incumbent& incumbent);
Frontier<Wide> optimise(const WideInstance& instance, const Tolerance& tolerance,
                        const Strategy& strategy, WideIncumbent& incumbent);

EachOptimum solve_each(const Instance& instance, Each each, const Tolerance& tolerance,
                       const Strategy& strategy);
BasicEachOptimum<Wide> solve_each(const WideInstance& instance, Each each,
                                  const Tolerance& tolerance, const Strategy& strategy);

/// Only what a relaxation tells, for a plain goal: a bound, and usually an answer.
void find_first_answer(const Instance& instance, Context& context, Incumbent& incumbent);
void find_first_answer(const WideInstance& instance, Context& context, WideIncumbent& incumbent);

}  // namespace tka::detail
