#include "core/limits/merge_order.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace tka::detail::limits {

void order_merges(std::span<Regret> operands, const Ranges& ranges,
                  std::span<const double> prices) {
  constexpr double few_of_them = 0.7;
  std::ranges::sort(operands, [](const Regret& a, const Regret& b) {
    return std::tie(b.loss, a.operand) < std::tie(a.loss, b.operand);
  });
  const auto touches = [&](std::size_t i) {
    return [&, i](const Regret& own) {
      return ranges.of(own.operand)[i].min < ranges.of(own.operand)[i].max;
    };
  };
  auto open =
      std::ranges::find_if(operands, [](const Regret& own) { return std::isfinite(own.loss); });
  for (;;) {
    std::size_t narrowest = prices.size();
    auto fewest =
        static_cast<std::ptrdiff_t>(few_of_them * static_cast<double>(operands.end() - open));
    for (std::size_t i = 0; i < prices.size() && fewest > 2; ++i) {
      const auto count = prices[i] > 0 ? std::count_if(open, operands.end(), touches(i)) : 0;
      if (count > 0 && count < fewest) std::tie(narrowest, fewest) = std::pair{i, count};
    }
    if (narrowest == prices.size()) return;
    open = std::stable_partition(open, operands.end(), touches(narrowest));
  }
}

}  // namespace tka::detail::limits
