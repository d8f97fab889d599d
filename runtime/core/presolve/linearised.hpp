#pragma once

#include "core/presolve/linear_model.hpp"

namespace tka::detail {

/// A request as a linear model, whose rules and limits both leave out the counts that could be
/// limits.
struct Linearised {
  Linearised(Evaluator& evaluator, Context& context);

  Vector<Counter> other_counters;
  Rules rules;
  Choices choices;
  LinearModel model;
};

}  // namespace tka::detail
