#include "core/presolve/resource_row.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {

ResourceRow::ResourceRow(Form form, const std::optional<Rational>& highest, Context& context)
    : form_{std::move(form.terms), 0} {
  if (try_exact_scale(context)) return;
  if (highest) shrink_forbidden(*highest);
  if (!highest || !try_exact_scale(context)) round_down(context);
}

bool ResourceRow::try_exact_scale(Context& context) {
  std::optional<Counts> counts = count_terms(form_, max_total_use, context);
  if (!counts || !counts->are_narrow()) return false;
  scale_ = std::move(counts->scale);
  counts_ = std::move(counts->narrow);
  return true;
}

// A term that alone breaks the limit, whatever else is taken, must not set the unit for the rest.
void ResourceRow::shrink_forbidden(const Rational& highest) {
  Real reach = std::abs(highest.real());
  for (const auto& [choice, amount] : form_.terms) reach -= std::min<Real>(amount.real(), 0);
  const Rational forbidden =
      reach == 0 ? 1 : Rational::of_real(2 * reach).to_digits(1, Rounding::up);
  for (Form::Term& term : form_.terms) term.amount = std::min(term.amount, forbidden);
}

void ResourceRow::round_down(Context& context) {
  Real total = 0;
  for (const auto& [choice, amount] : form_.terms) total += std::abs(amount.real());
  const Rational unit = Rational::of_real(2 * total / max_total_use).to_digits(1, Rounding::up);
  for (const auto& [choice, amount] : form_.terms) {
    context.deadline.tick(200);
    const Wide count = (amount * unit.reciprocal()).whole(Rounding::down);
    counts_.push_back(count.narrow().value_or(0));
  }
  unit_ = unit;
}

std::int64_t ResourceRow::limit(const std::optional<Ceiling>& ceiling) const {
  constexpr std::int64_t beyond = max_total_use + 1;
  if (!ceiling) return beyond;
  const Wide count =
      unit_ ? (ceiling->value * unit_->reciprocal()).whole(Rounding::down) : ceiling->on(scale_);
  return std::clamp<Wide>(count, -beyond, beyond).narrow().value_or(0);
}

std::optional<std::size_t> ResourceRow::term_of(ChoiceId choice) const {
  const auto term = std::ranges::lower_bound(form_.terms, choice, {}, &Form::Term::choice);
  if (term == form_.terms.end() || term->choice != choice) return {};
  return term - form_.terms.begin();
}

}  // namespace tka::detail
