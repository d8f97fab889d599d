#pragma once

#include <map>
#include <vector>

#include "core/input/evaluator.hpp"
#include "core/presolve/register_sum.hpp"

namespace tka::detail {

/// A total that is earned, taken apart. It is the sum of all these.
struct TotalTerms {
  Form plain{};
  /// What each expression with a register is multiplied by. These terms are in no order.
  std::map<Ref, Form> times{};
  std::vector<RegisterSum> sums{};                ///< the same, where the expression reads a group
  std::vector<std::vector<TotalTerms>> minima{};  ///< each is the least of its cases

  bool is_plain() const { return times.empty() && sums.empty() && minima.empty(); }
};

/// Adds `times` a total of the model, in the groups that the evaluator has entered. Throws
/// InputError if that makes a `min`, `max` or `abs` anything but a minimum.
void add_total(Evaluator& evaluator, const Choices& choices, Ref total, const Rational& times,
               TotalTerms& out);

/// Totals whose least is this one. They are several if it has just one minimum.
std::vector<TotalTerms> cases_of(TotalTerms total);

}  // namespace tka::detail
