#pragma once

#include <span>
#include <vector>

#include "core/presolve/linear_model.hpp"

namespace tka::detail {

/// The exact profit of one answer, or its room in one limit, for the few that floating point cannot
/// decide. It takes a pass over the choices for each register and each soft limit.
class ExactAccount {
 public:
  /// `taken` is each vertex's choice.
  ExactAccount(const Tree& tree, const Choices& choices, const LinearModel& model,
               std::span<const ChoiceId> taken, std::int32_t account = profit_account);

  const Rational& value() const { return value_; }
  /// A no-good cut: a form that is 0 for this answer, and at most -1 for every one that earns more.
  /// It leaves out the choices that cannot gain, so one cut removes most answers that tie.
  Form cut() const;

 private:
  void add_sum(const RegisterSum& sum);
  void add_penalty(const LinearModel& model, const Penalty& penalty);
  void add_product(const RegisterSum& product);
  void add_other(const RegisterSum& sum);

  const Tree& tree_;
  const Choices& choices_;
  std::span<const ChoiceId> taken_;
  Rational value_;
  std::vector<bool> may_gain_;  // by choice
};

}  // namespace tka::detail
