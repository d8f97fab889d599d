#pragma once

#include <optional>

#include "core/presolve/form.hpp"

namespace tka::detail {

/// What one solve asks of the weight.
struct Budget {
  std::optional<Ceiling> capacity;
  bool is_equality = false;  ///< weigh exactly the capacity
};

/// What will be asked of a problem. Presolve keeps the answer to each of these questions.
struct Questions {
  /// How far the problem is kept within the paper's algorithms, if its model allows that.
  enum class Paper { never, where_quick, wherever_possible };

  Capacity highest_capacity{};
  bool has_lower_capacities = false;
  bool has_exact_weight = false;
  bool has_target = false;
  bool is_about_weights = false;    ///< then no limit may take the place of the budget
  bool is_about_parts = false;      ///< of the tree, on each of which the budget must mean the same
  bool has_rows_by_profit = false;  ///< those cannot keep a budget that is an equality
  Paper paper = Paper::where_quick;
};

}  // namespace tka::detail
