#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace tka::detail {

__extension__ using Int128 = __int128;

/// For what cannot be exact. Its range keeps long products of small factors from vanishing.
using Real = long double;

enum class Rounding { down, nearest, up };

/// An integer of any size. Within 128 bits it allocates nothing and its sums are inline; past that,
/// Boost.Multiprecision does the work, in wide.cpp alone because it is slow to compile.
class Wide {
 public:
  Wide() = default;
  template <std::integral Integer>
  Wide(Integer value) : small_(value) {}

  /// `digits` holds nothing but 0 to 9.
  static Wide from_digits(std::string_view digits);
  static Wide power_of_ten(int exponent);

  int sign() const { return small_ < 0 ? -1 : static_cast<int>(small_ > 0); }
  /// The value, if it and its negation fit 64 bits.
  std::optional<std::int64_t> narrow() const {
    if (big_ || small_ > INT64_MAX || small_ < -INT64_MAX) return {};
    return static_cast<std::int64_t>(small_);
  }
  std::string to_string() const;
  /// The binary digits of its size.
  int bits() const;
  /// The memory that it takes beyond its own size.
  std::size_t extra_bytes() const;

  friend Wide operator+(const Wide& a, const Wide& b) {
    return a.is_roomy() && b.is_roomy() ? of(a.small_ + b.small_) : big_sum(a, b, false);
  }
  friend Wide operator-(const Wide& a, const Wide& b) {
    return a.is_roomy() && b.is_roomy() ? of(a.small_ - b.small_) : big_sum(a, b, true);
  }
  friend Wide operator*(const Wide& a, const Wide& b) {
    return a.narrow() && b.narrow() ? of(a.small_ * b.small_) : big_product(a, b);
  }
  Wide operator-() const { return Wide() - *this; }
  Wide& operator+=(const Wide& other) { return *this = *this + other; }
  Wide& operator-=(const Wide& other) { return *this = *this - other; }

  friend std::strong_ordering operator<=>(const Wide& a, const Wide& b) {
    return a.big_ || b.big_ ? big_order(a, b) : a.small_ <=> b.small_;
  }
  friend bool operator==(const Wide& a, const Wide& b) { return std::is_eq(a <=> b); }

  friend Wide abs(const Wide& value) { return value.sign() < 0 ? -value : value; }
  /// `by` is above 0, here and below.
  friend Wide divided(const Wide& value, const Wide& by, Rounding rounding);
  /// `value * 2^bits`, where `bits` has either sign. It rounds down or up.
  friend Wide shifted(const Wide& value, std::int64_t bits, Rounding rounding);
  /// The quotient, to within a few units in its last place.
  friend Real quotient(const Wide& value, const Wide& by);
  friend double ratio(const Wide& value, const Wide& by) {
    return static_cast<double>(quotient(value, by));
  }
  friend Wide gcd(const Wide& a, const Wide& b);

 private:
  struct Big;

  static Wide of(Int128 value) {
    Wide result;
    result.small_ = value;
    return result;
  }
  /// Whether it is far enough inside 128 bits for any sum of two such to fit.
  bool is_roomy() const {
    constexpr Int128 room = Int128{1} << 126;
    return !big_ && small_ < room && small_ > -room;
  }
  static Wide big_sum(const Wide& a, const Wide& b, bool subtract);
  static Wide big_product(const Wide& a, const Wide& b);
  static std::strong_ordering big_order(const Wide& a, const Wide& b);

  Int128 small_ = 0;  // with `big_`, just the sign
  std::shared_ptr<const Big> big_;
};

}  // namespace tka::detail
