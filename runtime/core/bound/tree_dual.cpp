#include "core/bound/tree_dual.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/simplex/master.hpp"

namespace tka::detail {
namespace {

/// Far more than convergence takes. Any prices give a bound, so stopping is safe.
constexpr int max_passes_for_weight = 30;
constexpr int max_passes_for_both = 60;
/// Past this, the price of weight has moved by 2^64, and is as good as 0 or as infinite.
constexpr double max_leap = 0x1p32;

/// A best choice at some prices: a plane under the bound, as a function of the prices.
struct Cut : WholeTreePricer::Totals {
  Prices prices;
  double bound;
};

class PriceSearch {
 public:
  PriceSearch(WholeTreePricer& pricer, bool with_members, double slack)
      : pricer_(pricer),
        with_members_(with_members),
        capacity_(static_cast<double>(pricer.instance().capacity)),
        slack_(slack) {}

  const Prices& best() const { return cuts_[best_].prices; }

  /// Returns the members of the relaxation's optimum.
  std::optional<double> price_weight();
  void price_both(std::int64_t limit, double sign, Allowance& allowance);

 private:
  bool try_prices(const Prices& prices) {
    const auto totals = pricer_.best(prices, with_members_);
    if (!totals) return false;
    const double bound =
        totals->profit + prices.per_weight * (capacity_ - totals->weight) +
        prices.per_member * (static_cast<double>(prices.member_limit) - totals->members);
    cuts_.push_back({*totals, prices, bound});
    if (bound < cuts_[best_].bound) best_ = cuts_.size() - 1;
    return true;
  }
  double excess(const Cut& cut) const { return cut.weight - capacity_; }
  std::optional<double> price_between(const Cut& light, const Cut& heavy) const;

  WholeTreePricer& pricer_;
  bool with_members_;
  double capacity_;
  double slack_;
  Vector<Cut> cuts_;
  std::size_t best_ = 0;
};

// On a large tree the weight falls smoothly with the price, and the secant method needs half the
// passes of cutting planes. Where it has steps, the planes find them. None when the search is done.
std::optional<double> PriceSearch::price_between(const Cut& light, const Cut& heavy) const {
  const double crossing = (heavy.profit - light.profit) / (heavy.weight - light.weight);
  const double lowest_bound = light.profit - crossing * excess(light);
  if (cuts_[best_].bound - lowest_bound <= slack_) return {};
  const Cut& last = cuts_.back();
  const Cut& before = cuts_.end()[-2];
  const bool converges = std::ranges::all_of(cuts_.begin(), cuts_.end() - 1, [&](const Cut& cut) {
    return cuts_.size() == 2 || std::abs(excess(last)) < std::abs(excess(cut)) / 2;
  });
  if (!converges || last.prices.per_weight == 0 || before.prices.per_weight == 0) return crossing;
  const double secant =
      last.prices.per_weight * std::pow(before.prices.per_weight / last.prices.per_weight,
                                        excess(last) / (last.weight - before.weight));
  if (!(secant > heavy.prices.per_weight && secant < light.prices.per_weight)) return crossing;
  const double to_gain = excess(last) * (secant - last.prices.per_weight) / 2;
  return cuts_.size() > 2 && to_gain <= slack_ ? std::nullopt : std::optional(secant);
}

std::optional<double> PriceSearch::price_weight() {
  const Magnitudes& sizes = pricer_.magnitudes();
  std::optional<double> price = (sizes.profit + 1) / (sizes.weight + 1);
  std::optional<Cut> light;
  std::optional<Cut> heavy;
  for (double leap = 2; price && cuts_.size() < max_passes_for_weight;) {
    if (!try_prices({.per_weight = *price})) return {};
    (excess(cuts_.back()) > 0 ? heavy : light) = cuts_.back();
    if (light && heavy) {
      price = price_between(*light, *heavy);
    } else if (light && (*price == 0 || excess(*light) == 0)) {
      return light->members;
    } else if (heavy && leap > max_leap) {
      return {};
    } else {
      // Where a lower price has bought nothing more, the budget may well not bind at all.
      const bool is_flat = cuts_.size() > 2 && cuts_.back().weight > 0 &&
                           cuts_.back().weight < 1.1 * cuts_.end()[-2].weight;
      price = heavy ? *price * leap : leap > max_leap || is_flat ? 0 : *price / leap;
      leap *= leap;
    }
  }
  if (!light || !heavy) return {};
  return std::lerp(light->members, heavy->members,
                   -excess(*light) / (heavy->weight - light->weight));
}

// Cutting planes in a box that grows, each tried halfway from the best prices so far.
void PriceSearch::price_both(std::int64_t limit, double sign, Allowance& allowance) {
  const double profit_unit = 1 + std::abs(cuts_[best_].bound);
  const double weight_unit = 1 + capacity_;
  const double member_unit = sign * static_cast<double>(1 + limit);
  Master master(2, allowance);
  const std::array<double, 2> low{};
  std::array<double, 2> high{1, 1};
  for (std::size_t known = 0, passes = 0; passes < max_passes_for_both; ++passes) {
    for (; known < cuts_.size(); ++known) {
      const Cut& cut = cuts_[known];
      master.add_column(cut.profit / profit_unit,
                        std::array{excess(cut) / weight_unit,
                                   (cut.members - static_cast<double>(limit)) / member_unit});
    }
    const double last_value = master.value();
    master.solve(low, high);
    const bool is_boxed_in = master.price(0) >= 0.99 * high[0] || master.price(1) >= 0.99 * high[1];
    if (cuts_[best_].bound - master.value() * profit_unit <= slack_) {
      if (!is_boxed_in) return;
      high = {8 * high[0], 8 * high[1]};
      continue;
    }
    // Never quite at the planes' crossing, where a nudge of each price could find different
    // choices.
    const double pull = passes > 0 && master.value() <= last_value ? 0.02 : 0.5;
    try_prices({std::lerp(std::max(master.price(0), 0.0) * profit_unit / weight_unit,
                          best().per_weight, pull),
                std::lerp(std::max(master.price(1), 0.0) * profit_unit / member_unit,
                          best().per_member, pull),
                limit});
  }
}

}  // namespace

std::optional<Prices> find_prices(WholeTreePricer& pricer,
                                  const std::optional<Counters::Range>& members, double slack,
                                  Allowance& allowance) {
  PriceSearch search(pricer, members.has_value(), slack);
  const std::optional<double> taken = search.price_weight();
  if (!taken) return {};
  if (members && *taken > static_cast<double>(members->max))
    search.price_both(members->max, 1, allowance);
  if (members && *taken < static_cast<double>(members->min))
    search.price_both(members->min, -1, allowance);
  return search.best();
}

}  // namespace tka::detail
