#pragma once

#include <cstdint>
#include <span>

#include "base/pages.hpp"
#include "base/rational.hpp"

namespace tka::detail {

/// A column of exact numbers. It is *narrow* for as long as they are 64-bit integers over one
/// denominator, and its arithmetic is then plain loops on those. Otherwise it holds Rationals.
class Fractions {
 public:
  /// An index for `gathered` that stands for 0.
  static constexpr std::uint32_t zero = UINT32_MAX;

  Fractions() = default;
  Fractions(std::size_t size, const Rational& value);
  explicit Fractions(std::span<const Number> numbers);

  std::size_t size() const { return is_narrow_ ? numerators_.size() : general_.size(); }
  Rational operator[](std::size_t i) const {
    return is_narrow_ ? Rational::narrow(numerators_[i], denominator_) : general_[i];
  }
  double to_double(std::size_t i) const {
    return is_narrow_ ? static_cast<double>(numerators_[i]) / static_cast<double>(denominator_)
                      : general_[i].to_double();
  }
  int sign(std::size_t i) const {
    return is_narrow_ ? static_cast<int>(numerators_[i] > 0) - static_cast<int>(numerators_[i] < 0)
                      : general_[i].sign();
  }
  bool are_equal(std::size_t i, std::size_t j) const {
    return is_narrow_ ? numerators_[i] == numerators_[j] : general_[i] == general_[j];
  }
  Rational sum() const;
  /// Of a column that is not empty.
  Rational max() const;

  bool is_narrow() const { return is_narrow_; }
  // These two are for a narrow column.
  std::int64_t denominator() const { return denominator_; }
  Vector<std::int64_t>& numerators() { return numerators_; }

  void reserve(std::size_t size) { numerators_.reserve(size); }
  /// A new denominator at least doubles the common one, so the others are seldom revisited.
  void set(std::size_t i, const Rational& value) {
    if (is_narrow_ && value.narrow_fraction().second == denominator_) {
      numerators_[i] = value.narrow_fraction().first;
    } else {
      set_other(i, value);
    }
  }
  void append(Fractions other);
  /// The numbers at these indices.
  Fractions gathered(std::span<const std::uint32_t> indices) const;

  // Element by element.
  friend Fractions operator+(Fractions a, Fractions b);
  friend Fractions operator*(Fractions a, Fractions b);
  friend Fractions operator-(Fractions a);

 private:
  void set_other(std::size_t i, const Rational& value);
  /// Makes the denominator a multiple of another one, or else stops being narrow.
  void admit(std::int64_t denominator);
  void widen();
  /// Gives both the same denominator, or else neither stays narrow.
  static void align(Fractions& a, Fractions& b);
  static Fractions combined(Fractions a, Fractions b, auto overflows, auto in_general);

  bool is_narrow_ = true;
  std::int64_t denominator_ = 1;
  Vector<std::int64_t> numerators_;  // none is INT64_MIN
  Vector<Rational> general_;
};

}  // namespace tka::detail
