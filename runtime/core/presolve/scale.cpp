#include "core/presolve/scale.hpp"

#include <algorithm>
#include <optional>

namespace tka::detail {
namespace {

constexpr double work_a_count = 100;
/// A narrower gap would save too little, and chance alone makes such gaps among a few numbers.
constexpr int min_gap = 1000;
/// The radix over the sum of the remainders' sizes. Twice would keep the order; more leaves room
/// for a bound that is rounded to stay with its multiple.
constexpr int radix_margin = 4;

Wide remainder_of(const Wide& count, const Wide& power) {
  return count - divided(count, power, Rounding::nearest) * power;
}

/// Divides the counts by their greatest common divisor, and returns it.
Wide divide_out(std::span<Wide> counts, Deadline& deadline) {
  Wide divisor;
  for (const Wide& count : counts) {
    deadline.tick(work_a_count);
    if ((divisor = gcd(divisor, count)) == 1) return divisor;
  }
  if (divisor == 0) return 1;
  for (Wide& count : counts) count = divided(count, divisor, Rounding::down);
  return divisor;
}

/// The least power of ten that has a gap below it. A wrong one is given up after a few counts.
std::optional<Wide> lowest_gap(std::span<const Wide> counts, Deadline& deadline) {
  Wide largest;
  for (const Wide& count : counts) largest = std::max(largest, abs(count));
  // Remainders never shrink as the power grows, so those seen rule out the next few powers.
  Wide worth_trying = min_gap;
  for (Wide power = 1; power <= largest + largest; power = power * 10) {
    if (power < worth_trying) continue;
    const Wide room = divided(power, min_gap, Rounding::down);
    Wide remainders;
    const bool has_gap = std::ranges::all_of(counts, [&](const Wide& count) {
      deadline.tick(work_a_count);
      return (remainders += abs(remainder_of(count, power))) <= room;
    });
    if (has_gap && remainders != 0) return power;
    worth_trying = remainders * min_gap;
  }
  return {};
}

}  // namespace

Scale Scale::closing_gaps(int decimals, std::span<Wide> counts, Deadline& deadline) {
  const std::optional<Wide> power = lowest_gap(counts, deadline);
  if (!power) return linear(decimals, counts, deadline);

  std::vector<Wide> remainders;
  remainders.reserve(counts.size());
  for (Wide& count : counts) {
    deadline.tick(work_a_count);
    remainders.push_back(remainder_of(count, *power));
    count = divided(count, *power, Rounding::nearest);
  }
  Gap gap{*power, divide_out(remainders, deadline), 0};
  for (const Wide& remainder : remainders) gap.radix += abs(remainder) * radix_margin;

  Scale scale = closing_gaps(decimals, counts, deadline);
  for (std::size_t i = 0; i < counts.size(); ++i) counts[i] = counts[i] * gap.radix + remainders[i];
  scale.gaps_.insert(scale.gaps_.begin(), std::move(gap));
  return scale;
}

Scale Scale::linear(int decimals, std::span<Wide> counts, Deadline& deadline) {
  return {decimals, divide_out(counts, deadline)};
}

Wide Scale::limit(const Rational& number, Rounding rounding) const {
  const Rational count = number * Rational(Wide::power_of_ten(decimals_) * denominator_);
  return limit_from(0, count.whole(rounding), rounding);
}

Wide Scale::limit_from(std::size_t gap, const Wide& count, Rounding rounding) const {
  if (gap == gaps_.size()) return divided(count, divisor_, rounding);
  const auto& [power, divisor, radix] = gaps_[gap];
  const Wide multiple = divided(count, power, Rounding::nearest);
  const Wide above = limit_from(gap + 1, multiple, rounding);
  // No sum has a remainder this large, so with it the multiples alone decide.
  const Wide beyond = divided(radix, radix_margin, Rounding::down) + 1;
  if (count_from(gap + 1, above) != multiple) {
    return above * radix + (rounding == Rounding::down ? beyond : -beyond);
  }
  const Wide remainder = divided(count - multiple * power, divisor, rounding);
  return above * radix + std::clamp(remainder, -beyond, beyond);
}

Wide Scale::count_from(std::size_t gap, const Wide& units) const {
  if (gap == gaps_.size()) return units * divisor_;
  const auto& [power, divisor, radix] = gaps_[gap];
  const Wide above = divided(units, radix, Rounding::nearest);
  return count_from(gap + 1, above) * power + (units - above * radix) * divisor;
}

Rational Scale::value(const Wide& units) const {
  return Rational(count_from(0, units), Wide::power_of_ten(decimals_) * denominator_);
}

double Scale::relative_gap(const Wide& sum, const Wide& bound) const {
  const Wide low = count_from(0, sum);
  const Wide high = count_from(0, bound);
  return high == low ? 0 : ratio(high - low, std::max(abs(low), abs(high)));
}

}  // namespace tka::detail
