#include "core/model/rounding.hpp"

namespace tka::detail {
namespace {

/// Leaves room for each term to round up.
constexpr std::int64_t max_units =
    std::min(max_total_weight, max_total_profit) - Shape::max_vertices;
constexpr double work_an_option = 100;

Wide unit_within(const Wide& total) {
  const Wide needed = divided(total, max_units, Rounding::up);
  return needed <= 1 ? 1 : Wide::power_of_ten(static_cast<int>((needed - 1).to_string().size()));
}

}  // namespace

WideSums unit_for(const WideInstance& instance) {
  const BasicExtremes<Wide> extremes = extremes_of(instance);
  return {unit_within(std::max(instance.capacity, extremes.max_weight)),
          unit_within(extremes.gains - extremes.losses)};
}

Instance rounded(const WideInstance& instance, const WideSums& unit, Side side,
                 Deadline& deadline) {
  const auto count = [](const Wide& amount, const Wide& one, Rounding rounding) {
    return divided(amount, one, rounding).narrow().value_or(infinity);
  };
  const std::int64_t capacity = count(instance.capacity, unit.weight, Rounding::down);
  const Rounding of_weights = side == Side::optimistic ? Rounding::down : Rounding::up;
  return instance.converted(capacity, [&](Node, const BasicOption<Wide>& option) {
    deadline.tick(work_an_option);
    const Option whole{count(option.weight, unit.weight, of_weights),
                       count(option.profit, unit.profit, Rounding::up), option.key, option.sets,
                       option.is_member};
    return whole.weight <= capacity ? std::optional(whole) : std::nullopt;
  });
}

double share_of_sharp_profits(const WideInstance& instance, const Wide& profit_unit) {
  const Wide sharp_from = profit_unit * Wide::power_of_ten(10);
  std::size_t earning = 0;
  std::size_t sharp = 0;
  for (const BasicOption<Wide>& option : instance.options) {
    if (option.profit == 0) continue;
    ++earning;
    if (abs(option.profit) >= sharp_from ||
        divided(option.profit, profit_unit, Rounding::down) * profit_unit == option.profit) {
      ++sharp;
    }
  }
  return sharp == earning ? 1 : static_cast<double>(sharp) / static_cast<double>(earning);
}

}  // namespace tka::detail
