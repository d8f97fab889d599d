#include "core/presolve/scaled_form.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace tka::detail {
namespace {

constexpr double work_per_wide_number = 100;
/// That the smallest of some quotients keeps. With one sign, a sum is as accurate as its terms.
/// With both, large terms may cancel.
constexpr int digits_with_one_sign = 18;
constexpr int digits_with_both_signs = 40;

/// None if a factor of it that is prime to ten is beyond 64 bits.
std::optional<Wide> common_denominator(const Fractions& amounts, Deadline& deadline) {
  Wide common = 1;
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    deadline.tick(work_per_wide_number);
    const std::optional<Fraction> fraction = amounts[i].fraction();
    if (!fraction) return {};
    Wide larger = common_multiple(common, fraction->denominator);
    if (larger != common && !larger.narrow() && !decimal_factors(larger).other.narrow()) return {};
    common = std::move(larger);
  }
  return common;
}

int decimals_for_quotients(const Fractions& amounts) {
  Real smallest = 1e30L;
  bool has_gains = false;
  bool has_losses = false;
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    if (amounts.sign(i) == 0) continue;
    smallest = std::min(smallest, std::abs(amounts[i].real()));
    (amounts.sign(i) > 0 ? has_gains : has_losses) = true;
  }
  const Real place = std::log10(std::max(smallest, std::numeric_limits<Real>::min()));
  const int digits = has_gains && has_losses ? digits_with_both_signs : digits_with_one_sign;
  return std::max(digits - static_cast<int>(std::floor(place)), 0);
}

Wide size_of(std::span<const Wide> coefficients) {
  Wide sum;
  for (const Wide& coefficient : coefficients) sum += abs(coefficient);
  return sum;
}

}  // namespace

ScaledForm::ScaledForm(Form form, std::int64_t max_total, Rounding rounding, Context& context)
    : form_{std::move(form.choices), std::move(form.amounts)} {
  context.deadline.tick(static_cast<double>(2 * form_.size()));
  if (!form_.amounts.is_narrow() || !scale_narrowly(max_total))
    scale_widely(max_total, rounding, context);
  if (is_exact()) form_.amounts = {};
}

ScaledForm::ScaledForm(Form form, const Rational& units, std::int64_t further, bool is_whole)
    : form_{std::move(form.choices), std::move(form.amounts)},
      has_quotients_(!is_whole),
      total_(further),
      value_of_one_(units.reciprocal()) {
  const Fraction exact = units.fraction().value();
  scale_ = Scale(0, exact.denominator).over(exact.numerator);
  // A Real may be a unit off where it is not whole, which rounding down must cover.
  const Real per_one = units.real();
  for (std::size_t term = 0; term < form_.size(); ++term) {
    const Real near = form_.amounts[term].real() * per_one;
    total_ += std::abs(
        coefficients_.emplace_back(near == 0 ? 0 : integer_bound(near + (is_whole ? 0.5L : -1))));
  }
}

bool ScaledForm::scale_narrowly(std::int64_t max_total) {
  Vector<std::int64_t>& numerators = form_.amounts.numerators();
  const std::int64_t denominator = form_.amounts.denominator();
  std::int64_t divisor = 0;
  for (auto next = numerators.begin(); next != numerators.end() && divisor != 1; ++next)
    divisor = std::gcd(divisor, *next);
  divisor = std::max<std::int64_t>(divisor, 1);
  Int128 total = 0;
  for (const std::int64_t numerator : numerators) total += std::abs(numerator);
  if ((total /= divisor) > max_total) return false;

  total_ = static_cast<std::int64_t>(total);
  coefficients_.swap(numerators);
  for (std::size_t i = 0; divisor > 1 && i < coefficients_.size(); ++i) coefficients_[i] /= divisor;
  scale_ = Scale(0, divisor).over(denominator);
  value_of_one_ = Rational(divisor, denominator);
  return true;
}

void ScaledForm::scale_widely(std::int64_t max_total, Rounding rounding, Context& context) {
  const Fractions& amounts = form_.amounts;
  const std::optional<Wide> common = common_denominator(amounts, context.deadline);
  has_quotients_ = !common;
  auto [other, decimals] =
      common ? decimal_factors(*common) : DecimalFactors{1, decimals_for_quotients(amounts)};
  const Rational denominator(other * Wide::power_of_ten(decimals));

  is_whole_ = true;
  wide_coefficients_.reserve(amounts.size());
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    const Rational amount = amounts[i];
    const std::size_t extra =
        wide_coefficients_.emplace_back((amount * denominator).whole(rounding)).extra_bytes();
    context.deadline.tick(work_per_wide_number + static_cast<double>(extra * extra));
    context.memory.need(static_cast<double>(bytes += sizeof(Wide) + extra), "the numbers");
    is_whole_ = is_whole_ && amount.is_whole() && amount.whole(Rounding::down).bits() <= 64;
  }
  const auto make = size_of(wide_coefficients_) > max_total ? Scale::closing_gaps : Scale::linear;
  scale_ = make(decimals, wide_coefficients_, context.deadline).over(std::move(other));
  value_of_one_.reset();

  if (const Wide size = size_of(wide_coefficients_); size > max_total) {
    // Each term may round away from 0.
    const Wide least = divided(size, max_total - std::ssize(wide_coefficients_), Rounding::up);
    unit_ = Wide::power_of_ten(static_cast<int>((least - 1).to_string().size()));
  }
  coefficients_.reserve(wide_coefficients_.size());
  for (const Wide& coefficient : wide_coefficients_)
    total_ += std::abs(
        coefficients_.emplace_back(divided(coefficient, unit_, rounding).narrow().value_or(0)));
  if (unit_ == 1) wide_coefficients_ = {};
}

bool ScaledForm::fits_a_double() const {
  return value_of_one_ || std::isfinite(value(total_).to_double());
}

Wide ScaledForm::wide_limit(const Ceiling& ceiling) const {
  return ceiling.is_strict ? scale_.limit(ceiling.value, Rounding::up) - 1
                           : scale_.limit(ceiling.value, Rounding::down);
}

std::int64_t ScaledForm::limit(const Ceiling& ceiling) const {
  const Wide coefficient = divided(wide_limit(ceiling), unit_, Rounding::down);
  return std::clamp<Wide>(coefficient, -total_ - 1, total_ + 1).narrow().value_or(0);
}

Wide ScaledForm::limit(const ProfitTarget& target) const {
  return divided(wide_limit({target.value, !target.is_strict}) + 1, unit_, Rounding::up);
}

Rational ScaledForm::value(std::int64_t sum) const {
  return value_of_one_ ? *value_of_one_ * sum : scale_.value(unit_ * sum);
}

double ScaledForm::relative_gap(std::int64_t low, std::int64_t high) const {
  return scale_.relative_gap(unit_ * low, unit_ * high);
}

Rational ScaledForm::sum_over(std::span<const ChoiceId> taken) const {
  if (!is_exact()) return form_.at(taken).sum();
  std::int64_t sum = 0;
  for (const std::uint32_t term : terms_of(choices(), taken))
    sum += term == Fractions::zero ? 0 : coefficients_[term];
  return value(sum);
}

Rational ScaledForm::amount_of(ChoiceId choice) const {
  return is_exact() ? value(wide_coefficient_of(choice).narrow().value_or(0))
                    : form_.amount_of(choice);
}

Wide ScaledForm::wide_coefficient_of(ChoiceId choice) const {
  const std::uint32_t term = term_of(choices(), choice);
  return term == Fractions::zero ? 0
         : unit_ == 1            ? Wide(coefficients_[term])
                                 : wide_coefficients_[term];
}

}  // namespace tka::detail
