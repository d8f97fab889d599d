#pragma once

#include "base/pages.hpp"
#include "core/control/context.hpp"
#include "core/input/request.hpp"
#include "core/model/instance.hpp"
#include "core/numbers/scale.hpp"

namespace tka::detail {

/// What each vertex costs, or earns, in each chosen set: exactly, as integers on one scale. They
/// are 64-bit where their sums fit.
class ScaledAmounts {
 public:
  /// `kind` is `&ChosenSet::costs` or `&ChosenSet::earns`. Entries marked in `unusable` (by set,
  /// then vertex) count as 0, and so do not set the scale.
  ScaledAmounts(const Request& request, Amount ChosenSet::*kind, const Marks& unusable,
                Context& context);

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

  /// A function like `at`, which a loop that stores integers can keep in registers.
  template <class Int>
  auto reader() const {
    if constexpr (IsWide<Int>) {
      return [this](std::size_t entry) { return at<Wide>(entry); };
    } else {
      return [counts = narrow_.data()](std::size_t entry) { return counts[entry]; };
    }
  }
  /// `entry` may be one past the last.
  void prefetch(std::size_t entry) const {
    if (!narrow_.empty()) __builtin_prefetch(narrow_.data() + entry);
  }

 private:
  Scale scale_;
  bool are_whole_ = false;
  Vector<std::int64_t> narrow_;
  Vector<Wide> wide_;
};

}  // namespace tka::detail
