#pragma once

#include <vector>

#include "base/pages.hpp"
#include "core/control/context.hpp"
#include "core/data/request.hpp"
#include "core/numbers/scale.hpp"

namespace tka::detail {

/// What each vertex costs, or earns, in each chosen set: exactly, as integers on one scale. They
/// are 64-bit where their sums fit.
class ScaledAmounts {
 public:
  /// `kind` is `&ChosenSet::costs` or `&ChosenSet::earns`. Entries marked in `unusable` (by set,
  /// then vertex) count as 0, and so do not set the scale. No sum above `ceiling` needs to fit.
  ScaledAmounts(const Request& request, Amount ChosenSet::*kind, const std::vector<bool>& unusable,
                const Capacity& ceiling, Context& context);

  const Scale& scale() const { return scale_; }
  bool is_narrow() const { return wide_.empty(); }
  /// Whether every entry is a whole number that fits 64 bits.
  bool are_whole() const { return are_whole_; }

  /// `Int` may be 64-bit only if `is_narrow()`.
  template <class Int>
  Int at(std::size_t entry) const {
    if constexpr (std::same_as<Int, Wide>) {
      if (!is_narrow()) return wide_[entry];
    }
    return narrow_[entry];
  }

 private:
  bool is_within_64_bits(const Wide& total, const Capacity& ceiling) const;

  Scale scale_;
  bool are_whole_ = false;
  BigVector<std::int64_t> narrow_;
  BigVector<Wide> wide_;
};

}  // namespace tka::detail
