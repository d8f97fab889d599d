#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/input/evaluator.hpp"

namespace tka::detail {

/// What a model's numbers come to for one answer.
struct Assessment {
  struct Use : LimitUse {
    const LimitRule* rule = nullptr;
    bool holds = true;
  };

  Rational weight;
  Rational profit;
  bool profit_is_rounded = false;  ///< to 15 digits, since it has a product
  double size_of_profit = 0;       ///< of its terms together
  bool meets_target = true;        ///< judged on the exact profit
  std::vector<Use> limits;
  std::vector<std::vector<double>> shares;
  std::vector<std::vector<Vertex>> centres;
};

/// Evaluates the model's expressions as they are written, in one pass over the tree for each sum.
/// `sets` are by vertex, with the tied sets. Throws InfiniteDistance if they make a number
/// infinite.
Assessment assess(Evaluator& evaluator, std::span<const Sets> sets,
                  const std::optional<Number>& target = {});

}  // namespace tka::detail
