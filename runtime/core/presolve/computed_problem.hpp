#pragma once

#include <optional>

#include "core/presolve/linear_model.hpp"
#include "core/presolve/linearised.hpp"
#include "core/presolve/presolve.hpp"
#include "core/presolve/problem.hpp"

namespace tka::detail {

/// The same as `make_problem`, for a model with one budget whose weights or profits are computed.
/// Its tree is not empty.
///
/// Profits that are quotients with no common denominator are rounded, if `may_round`. Otherwise,
/// and for such weights, there is none.
std::optional<AnyProblem> make_computed_problem(const Request& request, const Rules& rules,
                                                const Linearised& linear, const LinearModel& model,
                                                const std::optional<Ceiling>& capacity,
                                                bool may_round, Context& context);

}  // namespace tka::detail
