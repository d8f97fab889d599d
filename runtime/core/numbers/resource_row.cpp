#include "core/numbers/resource_row.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {

ResourceRow::ResourceRow(Form form, const std::optional<Rational>& highest, Deadline& deadline)
    : form_{std::move(form.terms), 0} {
  if (try_exact_scale(deadline)) return;
  if (highest) shrink_forbidden(*highest);
  if (!highest || !try_exact_scale(deadline)) round_down(deadline);
}

bool ResourceRow::try_exact_scale(Deadline& deadline) {
  std::optional<ScaledForm> scaled = scale_exactly(form_, limits::max_total_use, deadline);
  if (!scaled || scaled->total > limits::max_total_use) return false;
  scale_ = std::move(scaled->scale);
  counts_.reserve(scaled->counts.size());
  for (const Wide& count : scaled->counts) counts_.push_back(count.narrow().value_or(0));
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

void ResourceRow::round_down(Deadline& deadline) {
  Real total = 0;
  for (const auto& [choice, amount] : form_.terms) total += std::abs(amount.real());
  const Rational unit =
      Rational::of_real(2 * total / limits::max_total_use).to_digits(1, Rounding::up);
  for (const auto& [choice, amount] : form_.terms) {
    deadline.tick(200);
    const Wide count = (amount * unit.reciprocal()).whole(Rounding::down);
    counts_.push_back(count.narrow().value_or(0));
  }
  unit_ = unit;
}

std::int64_t ResourceRow::limit(const std::optional<Ceiling>& ceiling) const {
  constexpr std::int64_t beyond = limits::max_total_use + 1;
  if (!ceiling) return beyond;
  const Rational& value = ceiling->value;
  const Wide count = unit_                ? (value * unit_->reciprocal()).whole(Rounding::down)
                     : ceiling->is_strict ? scale_.limit(value, Rounding::up) - 1
                                          : scale_.limit(value, Rounding::down);
  return std::clamp<Wide>(count, -beyond, beyond).narrow().value_or(0);
}

std::optional<std::size_t> ResourceRow::term_of(ChoiceId choice) const {
  const auto term = std::ranges::lower_bound(form_.terms, choice, {}, &Form::Term::choice);
  if (term == form_.terms.end() || term->choice != choice) return {};
  return term - form_.terms.begin();
}

}  // namespace tka::detail
