#include "core/presolve/counts.hpp"

#include <algorithm>

namespace tka::detail {
namespace {

constexpr double work_a_wide_number = 50;

}  // namespace

bool NarrowCounter::change_to(std::int64_t denominator, std::size_t index) {
  if (denominator == 0) return false;
  // The common denominator at least doubles each time, so the earlier counts are seldom revisited.
  if (common_ % denominator != 0) {
    const std::int64_t finer = denominator / std::gcd(common_, denominator);
    if (__builtin_mul_overflow(common_, finer, &common_)) return false;
    for (std::int64_t& earlier : std::span(counts_).first(index)) {
      if (__builtin_mul_overflow(earlier, finer, &earlier) || earlier == INT64_MIN) return false;
    }
  }
  last_denominator_ = denominator;
  factor_ = common_ / denominator;
  return true;
}

std::optional<Counts> NarrowCounter::finish(std::int64_t max_total) && {
  std::int64_t divisor = 0;
  for (auto count = counts_.begin(); count != counts_.end() && divisor != 1; ++count)
    divisor = std::gcd(divisor, *count);
  if (divisor > 1) {
    for (std::int64_t& count : counts_) count /= divisor;
  }
  Int128 total = 0;
  for (const std::int64_t count : counts_) total += std::abs(count);
  if (total > max_total) return {};

  const bool are_whole = divisor % common_ == 0;
  if (divisor == 0) divisor = common_;
  if (common_ == 1) return Counts{Scale(0, divisor), std::move(counts_), {}, true};
  auto [other, decimals] = decimal_factors(common_);
  const Wide unit =
      divided(other * Wide::power_of_ten(decimals), common_, Rounding::down) * divisor;
  return Counts{Scale(decimals, unit).over(std::move(other)), std::move(counts_), {}, are_whole};
}

std::optional<Counts> count_widely(const Vector<Rational>& numbers, std::int64_t max_total,
                                   Context& context) {
  Wide common = 1;
  for (const Rational& number : numbers) {
    context.deadline.tick(work_a_wide_number);
    const std::optional<Fraction> fraction = number.fraction();
    if (!fraction) return {};
    Wide larger = common_multiple(common, fraction->denominator);
    if (larger != common && !larger.narrow() && !decimal_factors(larger).other.narrow()) return {};
    common = std::move(larger);
  }
  auto [other, decimals] = decimal_factors(common);
  common = other * Wide::power_of_ten(decimals);

  Counts counts{.are_whole = true};
  counts.wide.reserve(numbers.size());
  std::size_t bytes = 0;
  for (const Rational& number : numbers) {
    const auto [numerator, own] = number.fraction().value_or(Fraction{});
    const Wide& count = counts.wide.emplace_back(numerator * divided(common, own, Rounding::down));
    const std::size_t extra = count.extra_bytes();
    context.deadline.tick(work_a_wide_number + static_cast<double>(extra * extra));
    context.memory.need(static_cast<double>(bytes += sizeof(Wide) + extra), "the numbers");
    counts.are_whole =
        counts.are_whole && number.is_whole() && number.whole(Rounding::down).bits() <= 64;
  }

  const auto total = [&] {
    Wide sum;
    for (const Wide& count : counts.wide) sum += abs(count);
    return sum;
  };
  const auto make = total() > max_total ? Scale::closing_gaps : Scale::linear;
  counts.scale = make(decimals, counts.wide, context.deadline).over(std::move(other));
  if (total() > max_total) return counts;
  counts.narrow.reserve(numbers.size());
  for (const Wide& count : counts.wide) counts.narrow.push_back(count.narrow().value_or(0));
  counts.wide = {};
  return counts;
}

}  // namespace tka::detail
