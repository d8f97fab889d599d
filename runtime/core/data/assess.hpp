#pragma once

#include <span>
#include <vector>

#include "core/data/linear_model.hpp"

namespace tka::detail {

/// What a model's numbers come to for one answer. No solver has a part in it.
struct Assessment {
  struct Use : LimitUse {
    const LimitRule* rule = nullptr;
    bool holds = true;
  };

  Rational weight;
  Rational profit;            ///< to 15 digits, if it has a product along the path
  double size_of_profit = 0;  ///< of its terms together
  std::vector<Use> limits;
  std::vector<std::vector<double>> shares;
};

/// `sets` are by vertex, with the tied sets.
Assessment assess(Evaluator& evaluator, std::span<const Sets> sets);

/// Just the limits that the automaton enforces.
std::vector<Assessment::Use> counted_uses(Evaluator& evaluator, std::span<const Sets> sets);

/// By vertex: the sum over its subtree.
std::vector<Rational> subtree_loads(const Tree& tree, std::vector<Rational> own_loads);

/// A profit that went through Reals, without the noise of their last digits.
Rational rounded_profit(Real profit, Rounding rounding = Rounding::nearest);

/// The members of each of the model's derived labels.
std::vector<std::vector<std::uint8_t>> derived_labels(Evaluator& evaluator);

}  // namespace tka::detail
