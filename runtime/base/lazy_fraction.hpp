#pragma once

#include <memory>
#include <optional>

#include "base/fraction.hpp"
#include "base/interval.hpp"

namespace tka::detail {

/// A fraction, or else the operation that would give it and an interval that holds it: lazy exact
/// arithmetic (Benouamer, Jaillon, Michelucci and Moreau, 1993).
///
/// A long product, or a sum of many different quotients, has as many digits as terms, so working
/// out each step would take quadratic time. The interval nearly always settles a comparison. The
/// digits are worked out only where it does not, which is nearly always a true tie.
///
/// It remembers what it has worked out, so one with an operation is for one thread at a time.
class LazyFraction {
 public:
  using Pointer = std::shared_ptr<const LazyFraction>;
  enum class Operation { none, sum, product, negation, reciprocal };

  explicit LazyFraction(Fraction value) : exact_(std::move(value)) {}
  /// `b` is for a sum or a product.
  LazyFraction(Operation operation, Pointer a, Pointer b = {});
  LazyFraction(const LazyFraction&) = delete;
  LazyFraction& operator=(const LazyFraction&) = delete;
  ~LazyFraction();

  bool is_deferred() const { return deferred_ != nullptr; }

  /// Throws LimitError if it would take more than some seconds.
  const Fraction& exact() const;
  /// These are for a deferred one. The second may need the exact value.
  const Interval& interval() const { return deferred_->interval; }
  const Interval& tight_interval() const;

 private:
  struct Deferred {
    Operation operation;
    Pointer a;
    Pointer b;
    Interval interval;
  };
  class Evaluation;

  Interval enclosure() const { return is_deferred() ? interval() : Interval(exact()); }

  std::unique_ptr<Deferred> deferred_;
  mutable std::optional<Fraction> exact_;
};

}  // namespace tka::detail
