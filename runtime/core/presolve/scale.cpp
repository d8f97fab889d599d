#include "core/presolve/scale.hpp"

#include <algorithm>
#include <optional>

namespace tka::detail {
namespace {

constexpr double work_per_number = 100;
/// A narrower gap would save too little, and chance alone makes such gaps among a few numbers.
constexpr int min_gap = 1000;
/// The radix over the sum of the remainders' sizes. Twice would keep the order; more leaves room
/// for a bound that is rounded to stay with its multiple.
constexpr int radix_margin = 4;

Wide remainder_of(const Wide& number, const Wide& power) {
  return number - divided(number, power, Rounding::nearest) * power;
}

/// Divides the numbers by their greatest common divisor, and returns it.
Wide divide_out(std::span<Wide> numbers, Deadline& deadline) {
  Wide divisor;
  for (const Wide& number : numbers) {
    deadline.tick(work_per_number);
    if ((divisor = gcd(divisor, number)) == 1) return divisor;
  }
  if (divisor == 0) return 1;
  for (Wide& number : numbers) number = divided(number, divisor, Rounding::down);
  return divisor;
}

/// The least power of ten that has a gap below it. A wrong one is given up after a few numbers.
std::optional<Wide> lowest_gap(std::span<const Wide> numbers, Deadline& deadline) {
  Wide largest;
  for (const Wide& number : numbers) largest = std::max(largest, abs(number));
  // Remainders never shrink as the power grows, so those seen rule out the next few powers.
  Wide worth_trying = min_gap;
  for (Wide power = 1; power <= largest + largest; power = power * 10) {
    if (power < worth_trying) continue;
    const Wide room = divided(power, min_gap, Rounding::down);
    Wide remainders;
    const bool has_gap = std::ranges::all_of(numbers, [&](const Wide& number) {
      deadline.tick(work_per_number);
      return (remainders += abs(remainder_of(number, power))) <= room;
    });
    if (has_gap && remainders != 0) return power;
    worth_trying = remainders * min_gap;
  }
  return {};
}

}  // namespace

Scale Scale::closing_gaps(int decimals, std::span<Wide> numbers, Deadline& deadline) {
  const std::optional<Wide> power = lowest_gap(numbers, deadline);
  if (!power) return linear(decimals, numbers, deadline);

  std::vector<Wide> remainders;
  remainders.reserve(numbers.size());
  for (Wide& number : numbers) {
    deadline.tick(work_per_number);
    remainders.push_back(remainder_of(number, *power));
    number = divided(number, *power, Rounding::nearest);
  }
  Gap gap{*power, divide_out(remainders, deadline), 0};
  for (const Wide& remainder : remainders) gap.radix += abs(remainder) * radix_margin;

  Scale scale = closing_gaps(decimals, numbers, deadline);
  for (std::size_t i = 0; i < numbers.size(); ++i)
    numbers[i] = numbers[i] * gap.radix + remainders[i];
  scale.gaps_.insert(scale.gaps_.begin(), std::move(gap));
  return scale;
}

Scale Scale::linear(int decimals, std::span<Wide> numbers, Deadline& deadline) {
  return {decimals, divide_out(numbers, deadline)};
}

Wide Scale::limit(const Rational& number, Rounding rounding) const {
  const Rational in_decimals = number * Rational(Wide::power_of_ten(decimals_) * denominator_);
  return limit_from(0, in_decimals.whole(rounding), rounding);
}

Wide Scale::limit_from(std::size_t gap, const Wide& number, Rounding rounding) const {
  if (gap == gaps_.size()) return divided(number, divisor_, rounding);
  const auto& [power, divisor, radix] = gaps_[gap];
  const Wide multiple = divided(number, power, Rounding::nearest);
  const Wide above = limit_from(gap + 1, multiple, rounding);
  // No sum has a remainder this large, so with it the multiples alone decide.
  const Wide beyond = divided(radix, radix_margin, Rounding::down) + 1;
  if (number_from(gap + 1, above) != multiple) {
    return above * radix + (rounding == Rounding::down ? beyond : -beyond);
  }
  const Wide remainder = divided(number - multiple * power, divisor, rounding);
  return above * radix + std::clamp(remainder, -beyond, beyond);
}

Wide Scale::number_from(std::size_t gap, const Wide& units) const {
  if (gap == gaps_.size()) return units * divisor_;
  const auto& [power, divisor, radix] = gaps_[gap];
  const Wide above = divided(units, radix, Rounding::nearest);
  return number_from(gap + 1, above) * power + (units - above * radix) * divisor;
}

Rational Scale::value(const Wide& units) const {
  return Rational(number_from(0, units), Wide::power_of_ten(decimals_) * denominator_);
}

double Scale::relative_gap(const Wide& sum, const Wide& bound) const {
  const Wide low = number_from(0, sum);
  const Wide high = number_from(0, bound);
  return high == low ? 0 : ratio(high - low, std::max(abs(low), abs(high)));
}

}  // namespace tka::detail
