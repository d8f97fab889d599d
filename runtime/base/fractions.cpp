#include "base/fractions.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>

namespace tka::detail {
namespace {

constexpr auto narrow_powers_of_ten = [] {
  std::array<std::int64_t, 19> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

// INT64_MIN counts as an overflow, since it has no negation.
constexpr auto sum_overflows = [](std::int64_t a, std::int64_t b, std::int64_t& sum) {
  return __builtin_add_overflow(a, b, &sum) || sum == INT64_MIN;
};
constexpr auto product_overflows = [](std::int64_t a, std::int64_t b, std::int64_t& product) {
  return __builtin_mul_overflow(a, b, &product) || product == INT64_MIN;
};

}  // namespace

Fractions::Fractions(std::size_t size, const Rational& value) {
  const auto [numerator, denominator] = value.narrow_fraction();
  is_narrow_ = denominator != 0;
  if (is_narrow_) {
    numerators_.assign(size, numerator);
    denominator_ = denominator;
  } else {
    general_.assign(size, value);
  }
}

Fractions::Fractions(std::span<const Number> numbers) : numerators_(numbers.size()) {
  unsigned decimals = 0;  // a number that is too long has -1
  for (const Number& number : numbers)
    decimals = std::max(decimals, static_cast<unsigned>(number.decimals()));
  std::size_t count = 0;
  for (std::int64_t* const out = numerators_.data();
       decimals < narrow_powers_of_ten.size() && count < numbers.size(); ++count) {
    const std::int64_t power = narrow_powers_of_ten[decimals - numbers[count].decimals()];
    std::int64_t numerator = 0;
    if (product_overflows(numbers[count].digits(), power, numerator)) break;
    out[count] = numerator;
  }
  is_narrow_ = count == numbers.size();
  if (is_narrow_) {
    denominator_ = narrow_powers_of_ten[decimals];
    return;
  }
  numerators_ = {};
  for (const Number& number : numbers) general_.push_back(Rational::of(number));
}

Rational Fractions::sum() const {
  if (!is_narrow_) return std::accumulate(general_.begin(), general_.end(), Rational());
  // Neither half of up to 2^31 numerators overflows.
  std::int64_t high = 0;
  std::int64_t low = 0;
  for (const std::int64_t numerator : numerators_) {
    high += numerator >> 32;
    low += numerator & UINT32_MAX;
  }
  return Rational(Wide(high) * (std::int64_t{1} << 32) + low, denominator_);
}

Rational Fractions::max() const {
  return is_narrow_ ? Rational::narrow(std::ranges::max(numerators_), denominator_)
                    : std::ranges::max(general_);
}

void Fractions::widen() {
  if (!is_narrow_) return;
  general_.reserve(numerators_.capacity());
  for (std::size_t i = 0; i < size(); ++i) general_.push_back((*this)[i]);
  numerators_ = {};
  is_narrow_ = false;
}

void Fractions::admit(std::int64_t denominator) {
  if (denominator == 0) return widen();
  if (!is_narrow_ || denominator_ % denominator == 0) return;
  const std::int64_t finer = denominator / std::gcd(denominator_, denominator);
  const auto overflows = [&](std::int64_t value) { return product_overflows(value, finer, value); };
  if (overflows(denominator_) || std::ranges::any_of(numerators_, overflows)) return widen();
  for (std::int64_t& numerator : numerators_) numerator *= finer;
  denominator_ *= finer;
}

void Fractions::set_other(std::size_t i, const Rational& value) {
  const auto [numerator, denominator] = value.narrow_fraction();
  admit(denominator);
  if (is_narrow_ && !product_overflows(numerator, denominator_ / denominator, numerators_[i]))
    return;
  widen();
  general_[i] = value;
}

void Fractions::align(Fractions& a, Fractions& b) {
  a.admit(b.is_narrow_ ? b.denominator_ : 0);
  b.admit(a.is_narrow_ ? a.denominator_ : 0);
  if (!b.is_narrow_) a.widen();
}

void Fractions::append(Fractions other) {
  align(*this, other);
  numerators_.insert(numerators_.end(), other.numerators_.begin(), other.numerators_.end());
  general_.insert(general_.end(), other.general_.begin(), other.general_.end());
}

Fractions Fractions::gathered(std::span<const std::uint32_t> indices) const {
  Fractions out;
  out.is_narrow_ = is_narrow_;
  out.denominator_ = denominator_;
  const auto gather = [&](const auto& from, auto& to) {
    to.resize(indices.size());
    for (std::size_t i = 0; i < indices.size(); ++i) {
      if (indices[i] != zero) to[i] = from[indices[i]];
    }
  };
  is_narrow_ ? gather(numerators_, out.numerators_) : gather(general_, out.general_);
  return out;
}

/// A narrow result has the denominator of `a`.
Fractions Fractions::combined(Fractions a, Fractions b, auto overflows, auto in_general) {
  if (a.is_narrow_ && b.is_narrow_) {
    Vector<std::int64_t> results(a.size());
    bool any_overflows = false;
    for (std::size_t i = 0; i < results.size(); ++i)
      any_overflows |= overflows(a.numerators_[i], b.numerators_[i], results[i]);
    if (!any_overflows) {
      a.numerators_.swap(results);
      return a;
    }
  }
  a.widen();
  for (std::size_t i = 0; i < a.size(); ++i) a.general_[i] = in_general(a.general_[i], b[i]);
  return a;
}

Fractions operator+(Fractions a, Fractions b) {
  Fractions::align(a, b);
  return Fractions::combined(std::move(a), std::move(b), sum_overflows, std::plus());
}

Fractions operator*(Fractions a, Fractions b) {
  std::int64_t denominator = 0;
  if (product_overflows(a.denominator_, b.denominator_, denominator)) a.widen();
  Fractions product =
      Fractions::combined(std::move(a), std::move(b), product_overflows, std::multiplies());
  product.denominator_ = product.is_narrow_ ? denominator : 1;
  return product;
}

Fractions operator-(Fractions a) {
  for (std::int64_t& numerator : a.numerators_) numerator = -numerator;
  for (Rational& value : a.general_) value = -value;
  return a;
}

}  // namespace tka::detail
