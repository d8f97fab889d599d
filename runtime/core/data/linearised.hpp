#pragma once

#include <vector>

#include "core/data/linear_model.hpp"

namespace tka::detail {

/// A request as a linear model, in which each count that can be is a limit like any other.
struct Linearised {
  /// The request's labels include the derived ones.
  Linearised(const Request& request, Context& context);

  std::vector<Counter> other_counters;
  Rules rules;
  Choices choices;
  LinearModel model;
};

}  // namespace tka::detail
