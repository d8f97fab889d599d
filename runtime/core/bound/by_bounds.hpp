#pragma once

#include "core/bound/search.hpp"

namespace tka::detail {

/// The search, on an instance.
class BoundSolver {
 public:
  BoundSolver(const Instance& instance, double epsilon, Allowance& allowance);

  /// These two throw Exhausted or Interrupted when they cannot finish. The others then still hold.
  void solve();
  void find_first_answer();

  Findings findings() const;
  /// The instance without the options that no better answer can take, as far as the bound tells.
  Instance narrowed() const;

 private:
  const Instance& instance_;
  Allowance& allowance_;
  Search::Terms terms_;
  Trails trails_;
  Search search_;
  Front front_;
};

/// The instance without the options that no answer within the capacity takes.
Instance without_unusable_options(const Instance& instance, Allowance& allowance);

}  // namespace tka::detail
