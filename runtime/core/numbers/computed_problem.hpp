#pragma once

#include <optional>

#include "core/data/linear_model.hpp"
#include "core/numbers/problem.hpp"

namespace tka::detail {

/// The same as `make_problem`, for a model with one budget whose weights or profits are computed.
/// Its tree is not empty.
///
/// Profits that are quotients with no common denominator are rounded, if `may_round`. Otherwise,
/// and for such weights, there is none.
std::optional<AnyProblem> make_computed_problem(const Request& request, const Rules& rules,
                                                const Choices& choices, const LinearModel& model,
                                                bool may_round, Context& context);

}  // namespace tka::detail
