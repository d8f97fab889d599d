#include "base/wide.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>
#include <numeric>
#include <utility>

namespace tka::detail {
namespace {

using BigInt = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                             boost::multiprecision::et_off>;

constexpr int digits_in_128_bits = 37;

constexpr auto powers_of_ten = [] {
  std::array<Int128, digits_in_128_bits + 1> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

int bit_length(const BigInt& value) {
  return value == 0 ? 0 : static_cast<int>(msb(abs(value))) + 1;
}

template <class Integer>
Integer rounded_quotient(Integer value, const Integer& by, Rounding rounding) {
  if (rounding == Rounding::up) value += by - 1;
  if (rounding == Rounding::nearest) value += by / 2;
  return value < 0 ? -((by - 1 - value) / by) : value / by;
}

}  // namespace

// The conversions go by halves: Boost takes __int128 only where the compiler's extensions are on.
struct Wide::Big {
  BigInt value;

  static BigInt of(const Wide& wide) {
    if (wide.big_) return wide.big_->value;
    return BigInt(static_cast<std::int64_t>(wide.small_ >> 64)) * (BigInt(1) << 64) +
           static_cast<std::uint64_t>(wide.small_);
  }

  static Wide back(BigInt value) {
    Wide result(value.sign());
    if (bit_length(value) > 126) {
      result.big_ = std::make_shared<const Big>(Big{std::move(value)});
      return result;
    }
    value = abs(value);
    result.small_ *= Int128{static_cast<std::uint64_t>(value >> 64)} << 64 |
                     static_cast<std::uint64_t>(value & UINT64_MAX);
    return result;
  }
};

Wide Wide::from_digits(std::string_view digits) {
  if (digits.size() > digits_in_128_bits) {
    const std::size_t low = digits.size() / 2;
    return from_digits(digits.substr(0, digits.size() - low)) *
               power_of_ten(static_cast<int>(low)) +
           from_digits(digits.substr(digits.size() - low));
  }
  Int128 value = 0;
  for (const char digit : digits) value = 10 * value + (digit - '0');
  return of(value);
}

Wide Wide::power_of_ten(int exponent) {
  if (exponent <= digits_in_128_bits) return of(powers_of_ten[static_cast<std::size_t>(exponent)]);
  return Big::back(pow(BigInt(10), static_cast<unsigned>(exponent)));
}

std::string Wide::to_string() const {
  const auto value = narrow();
  return value ? std::to_string(*value) : Big::of(*this).str();
}

int Wide::bits() const {
  if (big_) return bit_length(big_->value);
  const Int128 size = small_ < 0 ? -small_ : small_;
  const auto high = static_cast<std::uint64_t>(size >> 64);
  return static_cast<int>(high != 0 ? 64 + std::bit_width(high)
                                    : std::bit_width(static_cast<std::uint64_t>(size)));
}

std::size_t Wide::extra_bytes() const {
  constexpr std::size_t overhead = 96;  // the shared block, and the allocator's own
  return big_ ? overhead + static_cast<std::size_t>(bit_length(big_->value)) / 8 : 0;
}

Wide Wide::big_sum(const Wide& a, const Wide& b, bool subtract) {
  return Big::back(subtract ? Big::of(a) - Big::of(b) : Big::of(a) + Big::of(b));
}

Wide Wide::big_product(const Wide& a, const Wide& b) { return Big::back(Big::of(a) * Big::of(b)); }

std::strong_ordering Wide::big_order(const Wide& a, const Wide& b) {
  return (a.big_ && b.big_ ? a.big_->value.compare(b.big_->value)
                           : Big::of(a).compare(Big::of(b))) <=> 0;
}

Wide divided(const Wide& value, const Wide& by, Rounding rounding) {
  if (by == 1) return value;
  if (value.is_roomy() && by.is_roomy()) {
    return Wide::of(rounded_quotient(value.small_, by.small_, rounding));
  }
  return Wide::Big::back(rounded_quotient(Wide::Big::of(value), Wide::Big::of(by), rounding));
}

Wide shifted(const Wide& value, std::int64_t bits, Rounding rounding) {
  if (value.sign() < 0)
    return -shifted(-value, bits, rounding == Rounding::up ? Rounding::down : Rounding::up);
  if (value.sign() == 0 || bits == 0) return value;
  if (bits > 0) {
    return value.bits() + bits <= 126 ? Wide::of(value.small_ << bits)
                                      : Wide::Big::back(Wide::Big::of(value) << bits);
  }
  if (rounding == Rounding::up) return shifted(value - 1, bits, Rounding::down) + 1;
  if (-bits >= value.bits()) return 0;
  return value.big_ ? Wide::Big::back(value.big_->value >> -bits) : Wide::of(value.small_ >> -bits);
}

Real quotient(const Wide& value, const Wide& by) {
  if (const auto a = value.narrow(), b = by.narrow(); a && b) {
    return static_cast<Real>(*a) / static_cast<Real>(*b);
  }
  if (!value.big_ && !by.big_)
    return static_cast<Real>(value.small_) / static_cast<Real>(by.small_);
  // Either may be beyond a Real, so each gives its leading bits and an exponent.
  const auto leading = [](const Wide& wide) {
    const BigInt size = abs(Wide::Big::of(wide));
    const int shift = std::max(bit_length(size) - 64, 0);
    return std::pair{static_cast<Real>(static_cast<std::uint64_t>(size >> shift)), shift};
  };
  const auto [above, shift_above] = leading(value);
  const auto [below, shift_below] = leading(by);
  return value.sign() * std::ldexp(above / below, shift_above - shift_below);
}

Wide gcd(const Wide& a, const Wide& b) {
  if (const auto x = a.narrow(), y = b.narrow(); x && y) return std::gcd(*x, *y);
  // A step of Euclid's settles the usual cases: one is short, or divides the other.
  const auto [smaller, larger] = std::minmax({abs(a), abs(b)});
  if (smaller == 0) return larger;
  const Wide rest = larger - divided(larger, smaller, Rounding::down) * smaller;
  if (rest == 0) return smaller;
  if (const auto x = smaller.narrow(), y = rest.narrow(); x && y) return std::gcd(*x, *y);
  return Wide::Big::back(boost::multiprecision::gcd(Wide::Big::of(smaller), Wide::Big::of(rest)));
}

}  // namespace tka::detail
