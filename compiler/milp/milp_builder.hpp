#pragma once

#include <map>

#include "core/presolve/scaled_form.hpp"
#include "milp/milp.hpp"

namespace tkac {

/// By variable.
using Sum = std::map<std::size_t, tka::detail::Rational>;

/// Adds variables and rows to a programme in which each choice has a variable.
class MilpBuilder {
 public:
  /// The variable that is always 1.
  static constexpr std::size_t one = 0;

  explicit MilpBuilder(std::size_t choices);

  Milp& milp() { return out_; }
  /// The number of the next.
  std::size_t variables() const { return out_.variables.size(); }
  std::size_t add_variable(std::string name, bool is_binary = false);
  void add_row(std::string_view kind, const Sum& sum, tka::Relation relation,
               const tka::detail::Rational& bound);

  /// The variable that is 1 if a choice is taken. It starts as `one`.
  std::size_t& taken(tka::detail::ChoiceId id) { return taken_[id]; }
  /// Without its constant.
  Sum sum_of(const tka::detail::Form& form) const;

 private:
  Milp out_;
  std::vector<std::size_t> taken_;
};

std::vector<Milp::Term> terms_of(const Sum& sum);

/// Finds the greatest sum of a form's terms that is below a number, as far as their scale tells.
class JustBelow {
 public:
  JustBelow(const tka::detail::Form& form, tka::detail::Context& context)
      : scaled_(form, tka::detail::infinity, tka::detail::Rounding::down, context) {}

  tka::detail::Rational operator()(const tka::detail::Rational& bound) const {
    return scaled_.has_quotients() ? bound : scaled_.wide_value(scaled_.wide_limit({bound, true}));
  }

 private:
  tka::detail::ScaledForm scaled_;
};

}  // namespace tkac
