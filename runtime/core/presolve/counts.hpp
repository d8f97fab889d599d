#pragma once

#include <numeric>
#include <optional>
#include <vector>

#include "base/pages.hpp"
#include "core/control/context.hpp"
#include "core/presolve/scale.hpp"

namespace tka::detail {

/// Some numbers as integers on one exact scale. They are 64-bit if their sizes add up to no more
/// than was asked for.
struct Counts {
  Scale scale{};
  Vector<std::int64_t> narrow{};
  Vector<Wide> wide{};
  bool are_whole = false;  ///< the numbers themselves are whole, and each is within 64 bits

  bool are_narrow() const { return wide.empty(); }
  /// `Int` may be 64-bit only if they are narrow.
  template <class Int>
  Int at(std::size_t index) const {
    if constexpr (std::same_as<Int, Wide>) {
      if (!are_narrow()) return wide[index];
    }
    return narrow[index];
  }
};

/// Counts numbers in a common denominator, for as long as 64 bits are enough.
class NarrowCounter {
 public:
  explicit NarrowCounter(std::size_t size) : counts_(size) {}

  bool set(std::size_t index, const Rational& number) {
    const auto [numerator, denominator] = number.narrow_fraction();
    if (denominator != last_denominator_ && !change_to(denominator, index)) return false;
    return !__builtin_mul_overflow(numerator, factor_, &counts_[index]) &&
           counts_[index] != INT64_MIN;
  }
  std::optional<Counts> finish(std::int64_t max_total) &&;

 private:
  bool change_to(std::int64_t denominator, std::size_t index);

  Vector<std::int64_t> counts_;
  std::int64_t common_ = 1;
  std::int64_t last_denominator_ = 1;
  std::int64_t factor_ = 1;  // from that to the common one
};

/// The same for any numbers. It closes the gaps of the scale.
std::optional<Counts> count_widely(const Vector<Rational>& numbers, std::int64_t max_total,
                                   Context& context);

/// The one way from exact numbers to integers, in linear time. `all(visit)` calls
/// `visit(index, number)` by rising index until that is false, and tells whether it got to the end.
/// An index that it leaves out is 0.
///
/// None if the numbers are quotients with no common denominator of 64 bits.
template <class All>
std::optional<Counts> count_exactly(std::size_t size, All all, std::int64_t max_total,
                                    Context& context) {
  context.deadline.tick(4 * static_cast<double>(size));
  NarrowCounter counter(size);
  if (all([&](std::size_t index, const Rational& number) { return counter.set(index, number); })) {
    if (auto counts = std::move(counter).finish(max_total)) return counts;
  }
  Vector<Rational> numbers(size);
  all([&](std::size_t index, const Rational& number) {
    context.deadline.tick(50);
    numbers[index] = number;
    return true;
  });
  return count_widely(numbers, max_total, context);
}

}  // namespace tka::detail
