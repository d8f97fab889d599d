#pragma once

#include <optional>

#include "core/presolve/form.hpp"

namespace tka::detail {

/// Bounds the *activity* of a limit: what any choice within a budget can use of it, with the
/// constraint left out. At a price t of weight, that is t times the capacity plus each vertex's
/// best use less t times its weight. A few prices around the mean ratio of use to weight are tried.
///
/// No vertex adds less than 0, so the bound also holds on each part of the tree.
class Activity {
 public:
  /// No term of the weight is negative.
  Activity(const Form& weight, const std::optional<Ceiling>& capacity, const Choices& choices);

  /// Where a ceiling lies between the least use, 0, and the greatest, 1. It is above 1 only if the
  /// limit surely cannot bind. It takes time linear in the terms.
  double looseness_of(const Form& uses, const Ceiling& ceiling) const;

 private:
  double weight_of(ChoiceId id) const { return weights_.empty() ? 0 : weights_[id]; }

  const Choices& choices_;
  double capacity_;
  Vector<double> weights_;  // by choice; empty if there is no capacity
};

}  // namespace tka::detail
