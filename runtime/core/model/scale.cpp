#include "core/model/scale.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/decimal.hpp"
#include "core/model/instance.hpp"

namespace tka::detail {
namespace {

__extension__ using Wide = __int128;

std::int64_t clamped(Wide value) {
  return static_cast<std::int64_t>(std::clamp<Wide>(value, -most, most));
}

Wide divided(Wide value, Wide by, Rounding rounding) {
  if (rounding == Rounding::up) value += by - 1;
  if (rounding == Rounding::nearest) value += by / 2;
  return value / by - (value % by < 0 ? 1 : 0);
}

std::int64_t rounded(long double value, Rounding rounding) {
  if (rounding == Rounding::nearest) value += 0.5L;
  value = rounding == Rounding::up ? std::ceil(value) : std::floor(value);
  return clamped(static_cast<Wide>(std::clamp(value, -0x1p100L, 0x1p100L)));
}

/// Never on the wrong side of an exact number.
long double as_real(Number number, Rounding rounding) {
  if (!number.is_exact() || rounding == Rounding::nearest) return number.to_double();
  const auto digits = static_cast<long double>(number.digits());
  const long double power = std::pow(10.0L, number.decimals());
  const long double real = digits / power;
  constexpr int exact_powers = 27;
  if (number.decimals() <= exact_powers && std::fma(real, power, -digits) == 0) return real;
  return real + (rounding == Rounding::up ? 1 : -1) * std::abs(real) * 0x1p-62L;
}

/// Fills `units` at the fewest decimals that hold every entry. Empty if 64 bits do not.
template <class Entry>
std::optional<int> read_as_decimals(BigVector<std::int64_t>& units, std::size_t vertices,
                                    Entry entry) {
  int decimals = 0;
  for (std::size_t start = 0; start < units.size(); start += vertices) {
    for (std::size_t vertex = 0; vertex < vertices; ++vertex) {
      const Number number = entry(start / vertices, vertex);
      if (number.decimals() > decimals) {
        for (std::size_t i = 0; i < start + vertex; ++i) {
          const auto finer = times_power_of_ten(units[i], number.decimals() - decimals);
          if (!finer) return {};
          units[i] = *finer;
        }
        decimals = number.decimals();
      }
      const auto digits = digits_at(number, decimals);
      if (!digits || *digits == least) return {};
      units[start + vertex] = *digits;
    }
  }
  return decimals;
}

/// Divides the units by their greatest common divisor, and returns it.
std::int64_t divide_out(BigVector<std::int64_t>& units) {
  std::int64_t divisor = 0;
  for (const std::int64_t value : units) {
    divisor = std::gcd(divisor, value);
    if (divisor == 1) return 1;
  }
  if (divisor == 0) return 1;
  for (std::int64_t& value : units) value /= divisor;
  return divisor;
}

}  // namespace

Scale Scale::decimal(int decimals, std::int64_t divisor) {
  Scale scale;
  scale.exponent_ = decimals;
  scale.divisor_ = divisor;
  return scale;
}

Scale Scale::binary(long double largest_sum) {
  Scale scale;
  scale.exponent_ = largest_sum > 0 ? 60 - std::ilogb(largest_sum) : 0;
  scale.divisor_ = 0;
  return scale;
}

std::int64_t Scale::units(Number number, Rounding rounding) const {
  const auto real = static_cast<long double>(number.to_double());
  if (!is_exact()) return rounded(std::ldexp(as_real(number, rounding), exponent_), rounding);
  if (!number.is_exact()) {
    return rounded(real * std::pow(10.0L, exponent_) / static_cast<long double>(divisor_),
                   rounding);
  }
  Wide digits = number.digits();
  constexpr Wide roomy = Wide{1} << 123;
  for (int d = number.decimals(); d < exponent_; ++d) {
    if (digits > roomy || digits < -roomy) return digits < 0 ? -most : most;
    digits *= 10;
  }
  for (int d = number.decimals(); d > exponent_; --d) digits = divided(digits, 10, rounding);
  return clamped(divided(digits, divisor_, rounding));
}

Number Scale::number(std::int64_t units) const {
  const auto real = static_cast<long double>(units);
  if (!is_exact()) return Number::inexact(static_cast<double>(std::ldexp(real, -exponent_)));
  std::int64_t digits = 0;
  if (!__builtin_mul_overflow(units, divisor_, &digits)) return Number::decimal(digits, exponent_);
  return Number::inexact(
      static_cast<double>(real * static_cast<long double>(divisor_) / std::pow(10.0L, exponent_)));
}

Amounts scale_amounts(std::span<const Amount> amounts, std::span<const Numbers> columns,
                      std::size_t vertices, const std::vector<bool>& unusable,
                      const Capacity& ceiling, Rounding rounding) {
  const auto entry = [&](std::size_t set, std::size_t vertex) {
    return unusable[set * vertices + vertex] ? Number() : amount_at(amounts[set], columns, vertex);
  };
  Amounts result{{}, vertices, BigVector<std::int64_t>(amounts.size() * vertices)};
  if (const auto decimals = read_as_decimals(result.units, vertices, entry)) {
    result.scale = Scale::decimal(*decimals, divide_out(result.units));
    Wide total = 0;
    for (const std::int64_t value : result.units) total += std::abs(value);
    if (total <= most || (ceiling && result.scale.units(*ceiling, Rounding::down) < most)) {
      return result;
    }
  }

  long double total = 0;
  for (std::size_t i = 0; i < result.units.size(); ++i) {
    total += std::abs(entry(i / vertices, i % vertices).to_double());
  }
  if (ceiling) total = std::min<long double>(total, ceiling->to_double());
  if (total > std::numeric_limits<double>::max()) {
    throw InputError("the numbers add up to more than a double can hold");
  }
  result.scale = Scale::binary(total);
  const std::int64_t highest = ceiling ? result.scale.units(*ceiling, Rounding::down) : most;
  constexpr std::int64_t hardly_any_digits = 1 << 24;
  std::int64_t poor_over_sound = 0;
  for (std::size_t i = 0; i < result.units.size(); ++i) {
    const Number number = entry(i / vertices, i % vertices);
    // An entry that equals the ceiling still fits under it, though the two round apart.
    result.units[i] = std::min(result.scale.units(number, rounding), highest);
    if (number.to_double() != 0)
      poor_over_sound += std::abs(result.units[i]) < hardly_any_digits ? 1 : -1;
  }
  result.dwarfed = poor_over_sound >= 0;
  return result;
}

}  // namespace tka::detail
