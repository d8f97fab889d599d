#pragma once

#include "core/input/evaluator.hpp"
#include "core/presolve/register_sum.hpp"

namespace tka::detail {

// From a model's expressions to register sums. These throw VertexError for a negative factor,
// length or mass, and for a distance where further would be better.

/// For an expression that is a product, a sum over pairs, a distance or a test of one, and that
/// earns `times` its value: by choice, or for pairs by the form's constant. What needs no register
/// is added to `plain`.
RegisterSum register_sum_for(Evaluator& evaluator, const Choices& choices, Ref ref,
                             const Form& times, Form& plain);

/// For a limit on each path or distance.
RegisterSum register_sum_for(Evaluator& evaluator, const Choices& choices, const LimitRule& rule);

}  // namespace tka::detail
