#pragma once

#include <optional>
#include <vector>

#include "core/model/side_constraints.hpp"
#include "core/presolve/presolve.hpp"

namespace tka::detail {

/// The uses of one resource, in 64 bits.
///
/// Where no exact scale fits, they are rounded down. That relaxes the limit, so bounds and
/// "infeasible" hold, but each answer must then be tested on the form itself.
class ResourceRow {
 public:
  /// The form's constant is left out. No limit will be above `highest`.
  ResourceRow(Form form, const std::optional<Rational>& highest, Context& context);

  bool is_exact() const { return !unit_; }
  const Form& form() const { return form_; }
  /// By term of the form.
  const Vector<std::int64_t>& counts() const { return counts_; }

  /// At most just beyond any sum.
  std::int64_t limit(const std::optional<Ceiling>& ceiling) const;
  /// The number for a sum, if the row is exact.
  Rational value(std::int64_t sum) const { return scale_.value(sum); }

  /// The index of the term for a choice, if it has one.
  std::optional<std::size_t> term_of(ChoiceId choice) const;
  Rational amount_of(ChoiceId choice) const {
    const auto term = term_of(choice);
    return term ? form_.terms[*term].amount : Rational();
  }

 private:
  bool try_exact_scale(Context& context);
  void shrink_forbidden(const Rational& highest);
  void round_down(Context& context);

  Form form_;
  Vector<std::int64_t> counts_;
  Scale scale_;
  std::optional<Rational> unit_;
};

}  // namespace tka::detail
