#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace tka {

namespace detail {
struct Decimal;
}

/// A decimal with any number of digits. It is cheap to copy, and allocates only where 64 bits
/// cannot hold them.
class Number {
 public:
  constexpr Number() = default;

  template <std::integral Integer>
  constexpr Number(Integer value) : storage_{static_cast<std::int64_t>(value)} {
    if (value > 0 && storage_.digits < 0) *this = of_unsigned(static_cast<std::uint64_t>(value));
  }

  /// The shortest decimal that reads back as `value`: 0.1 means one tenth.
  /// Throws InputError for an infinity or a NaN.
  Number(double value);

  constexpr Number(const Number& other) noexcept
      : storage_(other.storage_), decimals_(other.decimals_) {
    if (decimals_ < 0) retain();
  }
  constexpr Number& operator=(const Number& other) noexcept {
    if (this == &other) return *this;
    if (other.decimals_ < 0) other.retain();
    if (decimals_ < 0) release();
    storage_ = other.storage_;
    decimals_ = other.decimals_;
    return *this;
  }
  constexpr ~Number() {
    if (decimals_ < 0) release();
  }

  static Number decimal(std::int64_t digits, int decimals);
  /// The same value as `Number(value)`, but never `is_exact()`.
  static Number inexact(double value);

  /// Reads `[+-]digits[.digits][e[+-]digits]` within the range of a double, and nothing else: no
  /// spaces, no `inf`.
  static std::optional<Number> parse(std::string_view text);

  /// Whether the value is `digits() / 10^decimals()`. If not, only `to_string` shows it in full.
  bool is_exact() const { return decimals_ >= 0; }
  /// There are no trailing zeros after the point.
  std::int64_t digits() const { return is_exact() ? storage_.digits : 0; }
  int decimals() const { return decimals_; }

  /// The nearest double.
  double to_double() const;
  operator double() const { return to_double(); }
  /// The text is also a JSON number.
  std::string to_string() const;

  friend Number sum(const Number& a, const Number& b);
  /// Negative, zero or positive as a < b, a = b or a > b.
  friend int compare(const Number& a, const Number& b);

 private:
  friend struct detail::Decimal;
  struct Long;
  union Storage {
    std::int64_t digits;
    const Long* shared;
  };

  static Number of_unsigned(std::uint64_t value);
  static Number of_long(const detail::Decimal& value);
  void retain() const noexcept;
  void release() const noexcept;

  Storage storage_{0};
  int decimals_ = 0;  // -1 when the storage is `shared`
};

Number sum(const Number& a, const Number& b);
int compare(const Number& a, const Number& b);

}  // namespace tka
