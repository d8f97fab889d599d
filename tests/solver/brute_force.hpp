#pragma once

#include <set>

#include "solver/trial.hpp"

namespace tkac::testing {

/// The truth about a small input, from trying every choice against the direct evaluator.
class BruteForce {
 public:
  BruteForce(const Subject& subject, Input input);

  const Input& input() const { return input_; }
  std::int64_t greatest_profit() const;
  /// Checks everything that an outcome says.
  void check(const tka::Capacity& capacity, const tka::Options& options,
             const Outcome& outcome) const;

 private:
  std::optional<WeightAndProfit> best(const tka::Capacity& capacity,
                                      const tka::Options& options) const;
  void check_frontier(const tka::Capacity& capacity, const Outcome& outcome) const;
  void check_each(const tka::Capacity& capacity, const tka::Options& options,
                  const Outcome& outcome) const;

  const Subject& subject_;
  Input input_;
  std::set<WeightAndProfit> allowed_;
};

/// The subtree of a vertex, or the forest without it, as an input of its own.
Input part_of(const Input& input, tka::Vertex vertex, tka::Each each);

}  // namespace tkac::testing
