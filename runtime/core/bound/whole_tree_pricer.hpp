#pragma once

#include <optional>

#include "core/bound/option_bounds.hpp"

namespace tka::detail {

/// Scalar passes over the tree itself, with no graph.
class WholeTreePricer {
 public:
  /// The totals of a best choice, to about six digits.
  struct Totals {
    double profit;
    double weight;
    double members;
  };

  explicit WholeTreePricer(const Instance& instance)
      : instance_(instance), magnitudes_(magnitudes_of(instance)) {}
  WholeTreePricer(const WholeTreePricer&) = delete;
  WholeTreePricer& operator=(const WholeTreePricer&) = delete;
  virtual ~WholeTreePricer() = default;

  const Instance& instance() const { return instance_; }
  const Magnitudes& magnitudes() const { return magnitudes_; }

  /// None if the constraint cannot hold. Counting the members takes a second pass.
  virtual std::optional<Totals> best(const Prices& prices, bool with_members) = 0;
  virtual OptionBounds bound_options(const Prices& prices) = 0;

 protected:
  /// Prices are only near the best, so options that would tie there do not quite.
  double tie() const { return 1e-6 * magnitudes_.profit / magnitudes_.members; }

  const Instance& instance_;
  Magnitudes magnitudes_;
};

}  // namespace tka::detail
