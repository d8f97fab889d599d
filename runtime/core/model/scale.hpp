#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/model/pages.hpp"
#include "tka/column.hpp"
#include "tka/detail/program.hpp"

namespace tka::detail {

enum class Rounding { down, nearest, up };

/// The unit in which the solver counts weights or profits. It is `divisor / 10^decimals`, and
/// exact, wherever the sums fit in 64 bits. Otherwise it is a power of two, about 2^-61 of the
/// largest sum.
class Scale {
 public:
  Scale() = default;
  static Scale decimal(int decimals, std::int64_t divisor);
  static Scale binary(long double largest_sum);

  bool is_exact() const { return divisor_ != 0; }
  /// Saturates where the count does not fit.
  std::int64_t units(Number number, Rounding rounding) const;
  Number number(std::int64_t units) const;

 private:
  int exponent_ = 0;
  std::int64_t divisor_ = 1;  // 0 for a power of two
};

/// What each vertex costs or earns in each chosen set, in units.
struct Amounts {
  Scale scale;
  std::size_t vertices = 0;
  BigVector<std::int64_t> units;
  /// The scale is inexact, and a few entries are so large that most others keep hardly any digits.
  bool dwarfed = false;

  std::int64_t at(std::size_t set, Vertex vertex) const {
    return units[set * vertices + static_cast<std::size_t>(vertex)];
  }
};

/// Puts one amount for each set on a common scale. No usable entry may be above `ceiling`.
///
/// Entries marked in `unusable` (by set, then vertex) count as 0 and do not coarsen the scale. No
/// sum above `ceiling`, if there is one, needs to fit.
Amounts scale_amounts(std::span<const Amount> amounts, std::span<const Numbers> columns,
                      std::size_t vertices, const std::vector<bool>& unusable,
                      const Capacity& ceiling, Rounding rounding);

inline Number amount_at(const Amount& amount, std::span<const Numbers> columns,
                        std::size_t vertex) {
  return amount.column < 0 ? Number(amount.constant) : columns[amount.column][vertex];
}

}  // namespace tka::detail
