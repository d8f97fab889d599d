#include "core/relax/dual.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/relax/master.hpp"
#include "core/relax/subgradient.hpp"

namespace tka::detail {
namespace {
/// The factors by which the price of weight moves until two columns bracket the capacity. Fixing
/// seldom moves it, so from a known price the first steps are tiny. A guess starts at the factor 2.
constexpr std::array bracket_factors{1 + 1e-7, 1.0001, 1.002, 1.03,   2.0,
                                     4.0,      16.0,   0x1p8, 0x1p16, 0x1p32};
constexpr std::size_t first_factor_from_a_guess = 4;
/// Far more than convergence takes, which is about 20.
constexpr int max_line_steps = 60;

/// Prices are tried this far from the best so far towards the master's, which damps its swings
/// (Wentges, 1997).
constexpr double towards_master = 0.35;
/// The master keeps each price in a box (Marsten, Hogan and Blankenship, 1975). Around a known
/// price it starts at this share of it, and it grows by this factor while the master leans on it.
constexpr double warm_box = 0.05;
constexpr double box_growth = 3;
/// Prices this many times their natural size leave a bound that is all rounding.
constexpr double max_box = 1e12;
/// Up to this many limits join the master together. Its work is cubic in them, so with hundreds a
/// search on fair prices does better than going on.
constexpr std::size_t rows_at_once = 32;
constexpr double max_master_work = 1e7;
constexpr double max_master_calls = 80;
/// Several times what convergence takes. They only end a master that rounding makes cycle.
constexpr std::size_t max_rounds = 100;
constexpr std::size_t max_rounds_per_row = 40;
/// With more prices than this, steps by their signs come near the best sooner than the master does.
/// These rounds are enough for each step to grow and then settle. Fewer do where the master
/// finishes.
constexpr std::size_t prices_for_sign_steps = 16;
constexpr SignSteps::Pace pace_before_the_master{1.2, 0.5};
constexpr double first_sign_step = warm_box / 4;  // of a price; a few steps cross its box
constexpr int sign_steps_alone = 70;
constexpr int sign_steps_to_start = 40;

/// Of the scale of the profits. The simplex is not much more accurate.
constexpr double master_precision = 1e-11;
/// Of a unit of a resource, or of a box: less is rounding in the simplex.
constexpr double master_rounding = 1e-6;

class DualSearch {
 public:
  DualSearch(Oracle& oracle, const DualOptions& options, Allowance& allowance)
      : oracle_(oracle),
        resources_(options.start.empty() ? oracle.resources()
                                         : oracle.resources().first(options.start.size())),
        options_(options),
        allowance_(allowance),
        penalties_(oracle.penalties()),
        profit_unit_(oracle.profit_scale()),
        is_row_(resources_.size()) {
    best_.prices = options.start.empty() ? prices_in(resources_)
                                         : Prices(options.start.begin(), options.start.end());
    best_.prices[weight_resource] =
        std::max(best_.prices[weight_resource], lowest_price(weight_resource));
    penalties_.limit(best_.prices);
    best_.bound = HUGE_VAL;
  }

  std::optional<Dual> run() && {
    const bool has_other_prices = std::any_of(best_.prices.begin() + 1, best_.prices.end(),
                                              [](double price) { return price != 0; });
    has_other_prices ? void(try_prices(best_.prices)) : search_line(best_.prices);
    if (!has_ended_ && !has_other_prices && size_of(weight_resource) == 0 &&
        options_.min_weight_price == 0)
      try_even_soft_prices();
    if (columns_.empty()) return {};
    if (!has_ended_ && (has_other_prices || !penalties_.empty() || !broken_limits().empty()))
      search_by_master();
    for (const auto& [column, coefficient] : mix_) {
      if (!has_ended_) best_.mix.push_back({coefficient, std::move(columns_[column])});
    }
    return std::move(best_);
  }

 private:
  struct Row {
    std::size_t resource;
    double unit;  ///< the natural size of its price
    double box;   ///< in that unit
  };

  double lowest_price(std::size_t resource) const {
    if (resources_[resource].sense != Resource::Sense::at_most) return -HUGE_VAL;
    return resource == weight_resource ? options_.min_weight_price : 0;
  }
  double highest_price(std::size_t resource) const {
    return resources_[resource].sense == Resource::Sense::at_least ? 0 : HUGE_VAL;
  }
  double unit_of(std::size_t resource) const {
    const double unit = profit_unit_ / std::max(resources_[resource].magnitude, 1.0);
    const std::span<const Penalty> paid = penalties_.of_the_profit();
    const auto after =
        std::ranges::upper_bound(paid, static_cast<std::int32_t>(resource), {}, &Penalty::first);
    return after != paid.begin() && std::cmp_less(resource, after[-1].end)
               ? std::min(unit, penalties_.cost)
               : unit;
  }
  /// Of the best price, for steps to be in proportion to. One that has sunk to nothing counts as 0.
  double size_of(std::size_t resource) const {
    const double size = std::abs(best_.prices[resource]);
    return size > negligible_share * unit_of(resource) ? size : 0;
  }
  double tolerance() const { return std::max(slack_, 2 * best_margin_); }

  /// Whether they are the best so far.
  bool try_prices(const Prices& prices) {
    std::optional<MasterColumn> column = oracle_.best(prices);
    has_ended_ = !column;
    if (!column) return false;
    const bool is_best = column->bound < best_.bound;
    if (is_best) {
      best_.prices = prices;
      best_.bound = column->bound;
      best_margin_ = column->margin;
      const double a_member = prices[weight_resource] * static_cast<double>(column->weight) /
                              static_cast<double>(column->members + 1);
      slack_ = std::max(options_.slack, options_.slack_of_a_member * a_member);
    }
    has_ended_ = options_.visit && !options_.visit(*column, best_.bound);
    columns_.push_back(std::move(*column));
    return is_best;
  }

  /// A column as a line in the price of weight, and the price that found it.
  struct Line {
    std::size_t column;
    double price;
    double objective;
    double excess;
  };

  /// From a guess, the price that would just pass the capacity if the weight were a power of it.
  /// On a large tree it nearly is, and the first step takes the power to be -2.
  std::optional<double> extrapolated(const Vector<Line>& lines) const {
    constexpr std::size_t max_tries = 4;  // past these the curve is not that smooth
    constexpr double first_power = 0.5;
    constexpr double overshoot = 1.1;  // to land on the other side of the capacity
    constexpr double max_factor = 16;  // beyond this, the bracket's own steps are safer
    if (lines.size() > max_tries) return {};
    const auto capacity = static_cast<double>(resources_[weight_resource].limit);
    const auto overweight = [&](const Line& line) { return std::log1p(line.excess / capacity); };
    const Line& last = lines.back();
    const double power = lines.size() == 1 ? first_power
                                           : overshoot * std::log(last.price / lines[0].price) /
                                                 (overweight(lines[0]) - overweight(last));
    const double factor = std::exp(power * overweight(last));
    const bool is_sane = power > 0 && factor > 1 / max_factor && factor < max_factor &&
                         last.price * factor > lowest_price(weight_resource);
    return is_sane ? std::optional(last.price * factor) : std::nullopt;
  }

  /// The next price where all the lines so far lie on one side of the capacity; none at the end.
  std::optional<double> bracketing_step(const Vector<Line>& lines, std::size_t step) const {
    const Line& last = lines.back();
    const double lowest = lowest_price(weight_resource);
    if (last.excess == 0 || (last.excess < 0 && last.price == lowest)) return {};
    if (last.price == 0) return std::copysign(unit_of(weight_resource), last.excess);
    const bool goes_outwards = (last.excess > 0) == (last.price > 0);
    if (step >= bracket_factors.size())
      return goes_outwards ? std::nullopt : std::optional(std::max(lowest, 0.0));
    if (goes_outwards) return last.price * bracket_factors[step];
    // Where a much lower price has bought little more, the budget may well not bind at all.
    constexpr double little_more = 1.1;
    const auto capacity = static_cast<double>(resources_[weight_resource].limit);
    const bool is_flat = step > first_factor_from_a_guess + 1 && lines.size() > 1 &&
                         last.excess > -capacity &&
                         last.excess + capacity < little_more * (lines.end()[-2].excess + capacity);
    return std::max(is_flat ? 0 : last.price / bracket_factors[step], lowest);
  }

  // On a large tree the weight falls smoothly with the price, and the secant method needs half the
  // steps of cutting planes. Where the weight jumps, the planes find the jump.
  std::optional<double> step_between(const Vector<Line>& lines, const Line& light,
                                     const Line& heavy) const {
    const double crossing = (heavy.objective - light.objective) / (heavy.excess - light.excess);
    const auto is_inside = [&](double price) { return price > heavy.price && price < light.price; };
    if (best_.bound - (light.objective - crossing * light.excess) <= tolerance() ||
        !is_inside(crossing))
      return {};
    const Line& last = lines.back();
    const Line& before = lines.end()[-2];
    const bool converges = std::all_of(lines.begin(), lines.end() - 1, [&](const Line& line) {
      return lines.size() == 2 || std::abs(last.excess) < std::abs(line.excess) / 2;
    });
    if (!converges || last.price <= 0 || before.price <= 0) return crossing;
    const double secant = last.price * std::pow(before.price / last.price,
                                                last.excess / (last.excess - before.excess));
    if (!is_inside(secant)) return crossing;
    const double to_gain = last.excess * (secant - last.price) / 2;
    return lines.size() > 2 && to_gain < slack_ ? std::nullopt : std::optional(secant);
  }

  bool both_break_a_limit(const MasterColumn& a, const MasterColumn& b) const {
    for (std::size_t i = 1; i < resources_.size(); ++i) {
      if (!resources_[i].admits(a.excess[i]) && a.excess[i] * b.excess[i] > 0) return true;
    }
    return false;
  }

  void search_line(Prices prices) {
    const bool is_warm = prices[weight_resource] != 0;
    const Resource& weight = resources_[weight_resource];
    const bool cannot_bind = weight.sense == Resource::Sense::at_most &&
                             static_cast<double>(weight.limit) >= weight.magnitude;
    std::optional<double> price =
        is_warm || cannot_bind ? prices[weight_resource] : unit_of(weight_resource);
    Vector<Line> lines;
    std::optional<Line> light;
    std::optional<Line> heavy;
    const auto from_warm = static_cast<std::size_t>(
        std::ranges::lower_bound(bracket_factors, 1 + options_.expected_change) -
        bracket_factors.begin());
    for (std::size_t step = is_warm ? from_warm : first_factor_from_a_guess;
         price && lines.size() < max_line_steps; ++step) {
      prices[weight_resource] = *price;
      try_prices(prices);
      if (has_ended_) return;
      const MasterColumn& column = columns_.back();
      lines.push_back(
          {columns_.size() - 1, *price, column.objective(), column.excess[weight_resource]});
      (lines.back().excess > 0 ? heavy : light) = lines.back();
      if (*price == 0) step = first_factor_from_a_guess - 1;
      if (light && heavy && both_break_a_limit(columns_[light->column], columns_[heavy->column]))
        break;
      price = light && heavy ? step_between(lines, *light, *heavy) : bracketing_step(lines, step);
      if (price && !is_warm && !cannot_bind && !(light && heavy))
        price = extrapolated(lines).value_or(*price);
    }
    mix_.assign(1, {lines.back().column, 1});
    if (!light || !heavy) return;
    const double of_heavy = -light->excess / (heavy->excess - light->excess);
    mix_ = {{light->column, 1 - of_heavy}, {heavy->column, of_heavy}};
  }

  /// Where the weight is worth nothing until soft limits have prices, it is a long way up from 0.
  void try_even_soft_prices() {
    Prices prices(best_.prices.size());
    for (const auto [first, end, account] : penalties_.of_the_profit()) {
      for (std::int32_t i = first; end - first > 1 && i < end; ++i)
        prices[i] = resources_[i].limit == no_limit ? 0 : penalties_.cost / (end - first);
    }
    if (std::ranges::count(prices, 0) < std::ssize(prices)) search_line(std::move(prices));
  }

  void take_sign_steps() {
    std::size_t active = 0;
    for (std::size_t i = 0; i < resources_.size(); ++i)
      active += best_.prices[i] != 0 || !resources_[i].admits(columns_.back().excess[i]) ? 1 : 0;
    if (active <= prices_for_sign_steps) return;
    const int rounds = active > rows_at_once ? sign_steps_alone : sign_steps_to_start;
    allowance_.context().count(Technique::sign_steps);
    Prices prices = best_.prices;
    Vector<double> first_steps;
    for (std::size_t i = 0; i < prices.size(); ++i)
      first_steps.push_back(size_of(i) != 0 ? first_sign_step * size_of(i) : warm_box * unit_of(i));
    SignSteps steps(resources_, std::move(first_steps), pace_before_the_master);
    for (int round = 0; round < rounds && !has_ended_; ++round) {
      steps.move(prices, columns_.back(), options_.min_weight_price);
      penalties_.limit(prices);
      if (round < rounds / 2) columns_.clear();
      try_prices(prices);
    }
  }

  /// Those outside the master that the mix breaks, the worst first.
  Vector<std::pair<double, std::size_t>> broken_limits() const {
    Vector<std::pair<double, std::size_t>> broken;
    for (std::size_t i = 1; i < resources_.size(); ++i) {
      if (is_row_[i] != 0) continue;
      double excess = 0;
      for (const auto& [column, coefficient] : mix_)
        excess += coefficient * columns_[column].excess[i];
      if (std::abs(excess) > master_rounding && !resources_[i].admits(excess))
        broken.emplace_back(-std::abs(excess) * unit_of(i), i);
    }
    std::ranges::sort(broken);
    broken.resize(std::min(broken.size(), rows_at_once + rows_.size()));
    return broken;
  }

  void add_row(std::size_t resource) {
    const double unit = unit_of(resource);
    const double price = size_of(resource) / unit;
    rows_.push_back({resource, unit, price > 0 ? warm_box * price : 1});
    is_row_[resource] = 1;
  }

  void restart_master() {
    master_.emplace(rows_.size(), allowance_);
    for (const Penalty& penalty : penalties_.all) add_to_master(penalty);
    for (const MasterColumn& column : columns_) add_to_master(column);
  }

  /// It eases its own limits, and uses its account.
  void add_to_master(const Penalty& penalty) {
    scratch_.clear();
    double largest = 0;
    for (const auto& [resource, unit, box] : rows_) {
      const auto number = static_cast<std::int32_t>(resource);
      const bool is_own = number >= penalty.first && number < penalty.end;
      scratch_.push_back(is_own ? -unit : number == penalty.account ? unit : 0);
      if (is_own) largest = std::max(largest, unit);
    }
    if (largest == 0) return;
    for (double& entry : scratch_) entry /= largest;
    master_->add_ray(penalty.account == profit_account ? -penalties_.cost / largest : 0, scratch_);
  }

  void add_to_master(const MasterColumn& column) {
    scratch_.clear();
    for (const Row& row : rows_)
      scratch_.push_back(column.excess[row.resource] * row.unit / profit_unit_);
    master_->add_column((column.objective() - origin_) / profit_unit_, scratch_);
  }

  Prices solve_master() {
    low_.clear();
    high_.clear();
    for (const auto& [resource, unit, box] : rows_) {
      const double centre = best_.prices[resource] / unit;
      low_.push_back(std::max(centre - box, lowest_price(resource) / unit));
      high_.push_back(std::min(centre + box, highest_price(resource) / unit));
    }
    master_->solve(low_, high_);
    mix_ = master_->mix();
    Prices prices = best_.prices;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const double price = std::isfinite(master_->price(i)) ? master_->price(i) : low_[i];
      prices[rows_[i].resource] = std::max(rows_[i].unit * std::clamp(price, low_[i], high_[i]),
                                           lowest_price(rows_[i].resource));
    }
    penalties_.limit(prices);
    return prices;
  }

  /// Whether the master's prices were at the side of any box.
  bool widen_boxes(const Prices& proposed) {
    bool any = false;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      auto& [resource, unit, box] = rows_[i];
      const double price = proposed[resource] / unit;
      const double near = master_rounding * box;
      const bool is_at_side =
          (price > high_[i] - near && high_[i] < highest_price(resource) / unit) ||
          (price < low_[i] + near && low_[i] > lowest_price(resource) / unit);
      if (!is_at_side || box > max_box) continue;
      box *= box_growth;
      any = true;
    }
    return any;
  }

  double value_at(const MasterColumn& column, const Prices& prices) const {
    Real value = column.profit + column.perturbation;
    for (const Row& row : rows_) value -= prices[row.resource] * column.excess[row.resource];
    return static_cast<double>(value);
  }

  void search_by_master() {
    if (allowance_.context().may_use(Technique::sign_steps)) take_sign_steps();
    if (has_ended_) return;
    const bool are_few = std::cmp_less_equal(
        std::ranges::count_if(resources_,
                              [](const Resource& own) { return own.limit != no_limit; }),
        rows_at_once);
    for (std::size_t i = 0; i < resources_.size(); ++i) {
      if (resources_[i].limit != no_limit &&
          (i == weight_resource || best_.prices[i] != 0 || are_few || resources_[i].has_penalty))
        add_row(i);
    }
    origin_ = columns_.back().objective();
    restart_master();

    bool has_missed = false;
    const double work_limit =
        allowance_.spent() + max_master_work + max_master_calls * oracle_.work();
    for (std::size_t round = 0;
         !has_ended_ && round < max_rounds + max_rounds_per_row * rows_.size() &&
         allowance_.spent() < work_limit;
         ++round) {
      const Prices proposed = solve_master();
      const double lowest = master_->value() * profit_unit_ + origin_ + best_margin_;
      const double enough = std::max(tolerance(), master_precision * profit_unit_);
      if (best_.bound - lowest <= enough) {
        const auto broken = broken_limits();
        for (const auto& entry : broken) add_row(entry.second);
        if (!broken.empty()) restart_master();
        if (!broken.empty() || widen_boxes(proposed)) continue;
        break;
      }
      Prices trial = best_.prices;
      const double step = has_missed ? 1 : towards_master;
      for (const Row& row : rows_)
        trial[row.resource] = std::lerp(trial[row.resource], proposed[row.resource], step);
      const bool is_best = try_prices(trial);
      if (is_best) widen_boxes(proposed);
      // The new column should cut off the master's prices. If not, they are tried as they are.
      has_missed =
          value_at(columns_.back(), proposed) + columns_.back().margin <= lowest + enough / 2;
      if (has_missed && step == 1 && !is_best) break;  // rounding hides any further progress
      add_to_master(columns_.back());
    }
  }

  Oracle& oracle_;
  std::span<const Resource> resources_;
  const DualOptions& options_;
  Allowance& allowance_;
  Penalties penalties_;
  double profit_unit_;

  Dual best_;
  double best_margin_ = 0;
  double slack_ = options_.slack;
  bool has_ended_ = false;
  Vector<MasterColumn> columns_;
  Vector<std::pair<std::size_t, double>> mix_;

  Vector<Row> rows_;
  Marks is_row_;
  std::optional<Master> master_;
  double origin_ = 0;
  Vector<double> low_;
  Vector<double> high_;
  Vector<double> scratch_;
};

}  // namespace

std::optional<Dual> solve_dual(Oracle& oracle, const DualOptions& options, Allowance& allowance) {
  return DualSearch(oracle, options, allowance).run();
}

}  // namespace tka::detail
