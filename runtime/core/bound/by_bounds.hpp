#pragma once

#include "core/bound/relaxation.hpp"
#include "core/model/incumbent.hpp"

namespace tka::detail {

/// The search, on an instance. However it ends, the incumbent gets what it has found.
class BoundSolver {
 public:
  BoundSolver(const Instance& instance, double epsilon, Incumbent& incumbent, Allowance& allowance);

  void solve();
  /// Only the relaxation's bound and answer.
  void find_first_answer();

  /// The instance without the options that no better answer can take, as far as the bound tells.
  Instance narrowed() const;

 private:
  void run(const std::function<void()>& method);
  void publish();

  const Instance& instance_;
  Incumbent& incumbent_;
  Trails trails_;
  Relaxation relaxation_;
  Subproblem root_;
};

}  // namespace tka::detail
