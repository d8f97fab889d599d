#pragma once

#include <vector>

#include "core/data/linear_model.hpp"

namespace tka::detail {

/// A request as a linear model, in which each count that can be is a limit like any other.
struct Linearised {
  Linearised(Evaluator& evaluator, Context& context);

  std::vector<Counter> other_counters;
  Rules rules;
  Choices choices;
  LinearModel model;
};

}  // namespace tka::detail
