#pragma once

#include "core/bound/relaxation.hpp"
#include "core/model/incumbent.hpp"

namespace tka::detail {

/// The search, on an instance. However it ends, the incumbent gets what it has found.
class BoundSolver {
 public:
  BoundSolver(const Instance& instance, double epsilon, Incumbent& incumbent, Allowance& allowance);

  /// With only the marked options, if there are marks.
  void solve(const Marks* options = nullptr, const std::optional<LayerTest>& layer_test = {});
  /// Only the relaxation's bound and answer.
  void find_first_answer();

  /// The instance without the options that no better answer can take, as far as the bound tells.
  Instance narrowed() const;

 private:
  void run(GraphOptions options, const std::function<void()>& method);
  void publish();

  const Instance& instance_;
  Incumbent& incumbent_;
  Vector<Sets> decided_;
  Trails trails_;
  Relaxation relaxation_;
  Subproblem root_;
};

}  // namespace tka::detail
