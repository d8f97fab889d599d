#include "core/limits/dual.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "core/simplex/master.hpp"

namespace tka::detail::limits {
namespace {

/// Prices are tried this far from the best so far towards the master's, which damps its swings.
constexpr double towards_master = 0.5;
/// Around prices that were the best for a larger graph, as a share of them.
constexpr double warm_box = 0.1;
constexpr double box_growth = 3;
/// Beyond this many limits, each joins the master only once a mix breaks it.
constexpr std::size_t rows_at_once = 32;
constexpr double converged = 1e-9;  // of the size of the profits
/// Prices this many times their natural size leave a bound that is all rounding.
constexpr double max_box = 1e12;

constexpr double max_master_work = 3e8;

class DualSearch {
 public:
  DualSearch(Pricer& pricer, const DualTerms& terms, Allowance& allowance)
      : pricer_(pricer), graph_(pricer.graph()), terms_(terms), allowance_(allowance) {
    const Magnitudes& sizes = pricer.magnitudes();
    const auto spread =
        static_cast<double>(sizes.max_profit > 0 ? sizes.max_profit : -sizes.min_profit);
    profit_unit_ = spread > 1e-200 ? spread : 1;
    best_.prices = prices_in(graph_);
    best_.prices[0] = std::max(best_.prices[0], terms.min_budget_price);
  }

  Dual run() && {
    best_.bound = std::numeric_limits<double>::infinity();
    try_prices(best_.prices);
    if (terms_.needs_an_answer) raise_until_it_fits();
    if (best_.prices.size() > rows_at_once) walk_by_signs();
    start_rows();
    bool has_missed = false;
    // The master's work is cubic in its rows. With hundreds, a search on fair prices does better.
    const double work_limit = allowance_.spent() + max_master_work + 1000 * graph_.work();
    for (std::size_t round = 0;
         !is_out_of_reach() && round < 100 + 40 * rows_.size() && allowance_.spent() < work_limit;
         ++round) {
      const Prices proposed = solve_master();
      const double value = lowest_bound();
      if (best_.bound - value <= tolerance()) {
        if (add_broken_rows() || widen_boxes(proposed)) continue;
        break;
      }
      Prices trial = best_.prices;
      const double step = has_missed || rows_.size() == 1 ? 1 : towards_master;
      for (const Row& row : rows_)
        trial[row.index] += step * (proposed[row.index] - trial[row.index]);
      if (try_prices(trial)) widen_boxes(proposed);
      has_missed = columns_.back().worth(proposed) + pricer_.margin() <= value + tolerance() / 2;
      if (has_missed && step == 1 && !is_at_best_) break;  // rounding hides any further progress
      add_to_master(columns_.back());
    }
    if (is_out_of_reach()) return std::move(best_);
    if (!is_at_best_) pricer_.pass_up(best_.prices);
    for (const auto& [column, weight] : mix_)
      best_.mix.push_back({weight, std::move(columns_[column].edges)});
    return std::move(best_);
  }

 private:
  struct Row {
    std::size_t index;
    double unit;  ///< the natural size of its price
    double box;   ///< in that unit
  };

  Real aim() const { return std::max(terms_.aim(), pricer_.magnitudes().min_profit); }
  bool is_out_of_reach() const { return best_.bound < aim(); }
  double lowest_bound() const { return master_->value() * profit_unit_ + origin_ + best_margin_; }

  double tolerance() const { return std::max(converged * profit_unit_, 2 * best_margin_); }

  /// Whether they are the best so far.
  bool try_prices(const Prices& prices) {
    pricer_.pass_up(prices);
    const Column& column = columns_.emplace_back(pricer_.best());
    if (column.fits()) terms_.offer(column);
    is_at_best_ = pricer_.bound() < best_.bound;
    if (is_at_best_) {
      best_.prices = prices;
      best_.bound = pricer_.bound();
      best_margin_ = pricer_.margin();
      terms_.on_bound(best_.bound);
    }
    return is_at_best_;
  }

  bool is_limited(std::size_t index) const {
    return index >= graph_.resources.size() || graph_.resources[index].limit != no_limit;
  }

  double unit_of(std::size_t index) const {
    return profit_unit_ / std::max(pricer_.magnitudes().excess[index], 1.0);
  }

  void raise_until_it_fits() {
    constexpr int attempts = 3;
    constexpr double far_too_high = 1e4;
    Prices prices = best_.prices;
    for (int attempt = 0; attempt < attempts && !columns_.back().fits(); ++attempt) {
      for (std::size_t index = 0; index < prices.size(); ++index) {
        if (columns_.back().excess[index] > 0) prices[index] += far_too_high * unit_of(index);
      }
      try_prices(prices);
    }
    columns_.resize(1);  // the master gains nothing from such extremes
    is_at_best_ = false;
  }

  /// Many limits are mostly on separate vertices, so each price can look for its own level: its
  /// step grows while its excess keeps its sign, and halves when that turns (Rprop).
  void walk_by_signs() {
    constexpr int rounds = 120;
    const auto is_broken = [](double excess) { return excess > 0; };
    const auto is_priced = [](double price) { return price > 0; };
    if (std::cmp_less_equal(std::ranges::count_if(columns_[0].excess, is_broken) +
                                std::ranges::count_if(best_.prices, is_priced),
                            rows_at_once))
      return;
    Prices prices = best_.prices;
    const double of_one = 1 / static_cast<double>(graph_.first_load);
    std::vector<double> steps(prices.size());
    for (int round = 0; round < rounds && !is_out_of_reach(); ++round) {
      for (std::size_t index = 0; index < prices.size(); ++index) {
        const double excess = columns_.back().excess[index];
        double& step = steps[index];
        if (excess == 0 || (excess < 0 && prices[index] == lowest_price(index))) continue;
        if (step == 0)
          step = prices[index] > 0 ? warm_box * prices[index] / 4 : of_one * unit_of(index);
        step = std::copysign(step * (step * excess > 0 ? 1.2 : 0.5), excess);
        prices[index] = std::max(prices[index] + step, lowest_price(index));
      }
      if (round < rounds / 2) columns_.clear();
      try_prices(prices);
    }
  }

  void add_row(std::size_t index) {
    const double unit = unit_of(index);
    const double price = best_.prices[index] / unit;
    rows_.push_back({index, unit, price > 0 ? warm_box * price : 1});
    is_row_[index] = 1;
  }

  void start_rows() {
    is_row_.resize(best_.prices.size());
    const bool are_few = graph_.first_load <= rows_at_once;
    for (std::size_t index = 0; index < best_.prices.size(); ++index) {
      if (is_limited(index) && (best_.prices[index] > 0 || (are_few && index < graph_.first_load)))
        add_row(index);
    }
    origin_ = static_cast<double>(columns_[0].profit);
    restart_master();
  }

  void restart_master() {
    master_ = std::make_unique<Master>(rows_.size(), allowance_);
    for (const Column& column : columns_) add_to_master(column);
  }

  void add_to_master(const Column& column) {
    scratch_.clear();
    for (const Row& row : rows_)
      scratch_.push_back(column.excess[row.index] * row.unit / profit_unit_);
    master_->add_column(static_cast<double>(column.profit - origin_) / profit_unit_, scratch_);
  }

  double lowest_price(std::size_t index) const { return index == 0 ? terms_.min_budget_price : 0; }

  Prices solve_master() {
    low_.clear();
    high_.clear();
    for (const Row& row : rows_) {
      const double centre = best_.prices[row.index] / row.unit;
      low_.push_back(std::max(centre - row.box, lowest_price(row.index) / row.unit));
      high_.push_back(centre + row.box);
    }
    master_->solve(low_, high_);
    mix_ = master_->mix();
    Prices prices = best_.prices;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const double price = std::isfinite(master_->price(i)) ? master_->price(i) : low_[i];
      prices[rows_[i].index] = std::max(rows_[i].unit * std::clamp(price, low_[i], high_[i]),
                                        lowest_price(rows_[i].index));
    }
    return prices;
  }

  /// Whether the master's prices were at the side of any box.
  bool widen_boxes(const Prices& proposed) {
    bool any = false;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      Row& row = rows_[i];
      const double price = proposed[row.index] / row.unit;
      const double near = 1e-6 * row.box;
      const bool is_at_side =
          price > high_[i] - near ||
          (price < low_[i] + near && low_[i] > lowest_price(row.index) / row.unit);
      if (!is_at_side || row.box > max_box) continue;
      row.box *= box_growth;
      any = true;
    }
    return any;
  }

  bool add_broken_rows() {
    std::vector<std::pair<double, std::size_t>> broken;
    for (std::size_t index = 0; index < is_row_.size(); ++index) {
      if (is_row_[index] != 0) continue;
      double excess = 0;
      for (const auto& [column, weight] : mix_) excess += weight * columns_[column].excess[index];
      if (excess > 1e-6) broken.emplace_back(-excess / pricer_.magnitudes().excess[index], index);
    }
    if (broken.empty()) return false;
    std::ranges::sort(broken);
    broken.resize(std::min(broken.size(), rows_at_once + rows_.size()));
    for (const auto& entry : broken) add_row(entry.second);
    restart_master();
    return true;
  }

  Pricer& pricer_;
  const Graph& graph_;
  const DualTerms& terms_;
  Allowance& allowance_;
  double profit_unit_;
  double origin_ = 0;

  Dual best_;
  double best_margin_ = 0;
  bool is_at_best_ = false;

  std::vector<Row> rows_;
  Marks is_row_;
  std::vector<Column> columns_;
  std::unique_ptr<Master> master_;
  Vector<std::pair<std::size_t, double>> mix_;
  std::vector<double> low_;
  std::vector<double> high_;
  std::vector<double> scratch_;
};

}  // namespace

Dual minimise(Pricer& pricer, const DualTerms& terms, Allowance& allowance) {
  return DualSearch(pricer, terms, allowance).run();
}

}  // namespace tka::detail::limits
