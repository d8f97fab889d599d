// The master problem and the dual, against enumeration.

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "core/model/incumbent.hpp"
#include "core/relax/dual.hpp"
#include "core/relax/master.hpp"
#include "core/relax/pricer.hpp"
#include "solver/trial.hpp"

namespace tkac::testing {
namespace {

using namespace tka::detail;

double between(Random& random, double low, double high) {
  return low + (high - low) * below(random, 1001) / 1000;
}

// By duality, a mix and prices of the same value are both optimal.
TEST_CASE("the master's mix and prices certify each other") {
  Context context{tka::Options{}};
  Allowance allowance(context, Allowance::unlimited);
  for (const std::uint64_t seed : seeds(300)) {
    Random random(seed);
    const auto rows = 1 + static_cast<std::size_t>(below(random, 6));
    const double grain = seed % 3 == 0 ? 2 : 1000;  // coarse entries make it degenerate
    const auto entry = [&] { return std::round(between(random, -1, 1) * grain) / grain; };
    Master master(rows, allowance);
    std::vector<double> objectives;
    std::vector<std::vector<double>> excess;
    for (int round = 0; round < 25; ++round) {
      std::ranges::generate(excess.emplace_back(rows), entry);
      master.add_column(objectives.emplace_back(entry()), excess.back());
      std::vector<double> low(rows);
      std::vector<double> high(rows);
      for (std::size_t row = 0; row < rows; ++row) {
        low[row] = between(random, -1, 1);
        high[row] = low[row] + between(random, 0, 3);
      }
      master.solve(low, high);
      INFO("seed ", seed, " round ", round);

      double shares = 0;
      double primal = 0;
      std::vector<double> mixed(rows);
      for (const auto& [column, share] : master.mix()) {
        shares += share;
        primal += share * objectives[column];
        for (std::size_t row = 0; row < rows; ++row) mixed[row] += share * excess[column][row];
      }
      std::vector<double> values = objectives;
      for (std::size_t row = 0; row < rows; ++row) {
        primal -= mixed[row] * (mixed[row] > 0 ? high[row] : low[row]);
        CHECK(std::abs(master.price(row) - std::clamp(master.price(row), low[row], high[row])) <
              1e-9);
        for (std::size_t column = 0; column < values.size(); ++column)
          values[column] -= master.price(row) * excess[column][row];
      }
      CHECK(shares == doctest::Approx(1).epsilon(1e-9));
      CHECK(master.value() == doctest::Approx(primal).epsilon(1e-9));
      CHECK(master.value() == doctest::Approx(std::ranges::max(values)).epsilon(1e-9));
    }
  }
}

TEST_CASE("no tolerance comes of a bound that is negative, or of no epsilon") {
  CHECK_FALSE(is_within(0, -1e14L - 1, -1e14L));
  CHECK_FALSE(is_within(0.1, -101, -100));
  CHECK_FALSE(is_within(0, 1e14L - 1, 1e14L));
  CHECK(is_within(0.1, 91, 100));
  CHECK(is_within(0, -5, -5));
}

// A bound just above an answer of 0 would take a search of every derivation to close.
TEST_CASE("a graph is bounded by 0 exactly when its product earns nothing") {
  Context context{tka::Options{}};
  Allowance allowance(context, Allowance::unlimited);
  for (const Real factor : {Real{0}, std::numeric_limits<Real>::min()}) {
    Graph graph;
    graph.resources = {{.limit = 1}, {.is_tracked = false}};
    const Register product{Register::Kind::path_product};
    graph.has_real_profits = graph.has_shares = true;
    graph.registers = {&product, 1};
    graph.edges.push_back({1, 0, 0, 0, 1, 0, 1});
    graph.real_profits = {0};
    graph.starts = {1};
    graph.steps = {factor};
    const Pricer pricer(graph, allowance);
    CHECK(pricer.max_profit() >= factor);
    CHECK((pricer.max_profit() == 0) == (factor == 0));
  }
}

/// A knapsack with no constraint but its limits. Its best column takes each item that gains.
class Items final : public Oracle {
 public:
  Items(Random& random, std::size_t count, std::size_t limits, Resource::Sense of_weight,
        bool is_warm)
      : uses_(count, std::vector<double>(limits)), resources_(limits) {
    for (std::vector<double>& uses : uses_) {
      profits_.push_back(below(random, 100) - 10);
      for (std::size_t i = 0; i < limits; ++i)
        resources_[i].magnitude += uses[i] = below(random, 50);
    }
    // Half of each item is a mix that keeps every limit.
    for (Resource& resource : resources_) {
      resource.limit = static_cast<std::int64_t>(std::ceil(resource.magnitude / 2)) + 25;
      if (is_warm) resource.price = between(random, 0, 2);
    }
    if (of_weight != Resource::Sense::at_most)
      resources_[0] = {resources_[0].limit - 25, of_weight, true, 0, resources_[0].magnitude};
  }

  std::span<const Resource> resources() const override { return resources_; }
  double profit_scale() const override { return 100.0 * static_cast<double>(profits_.size()); }
  double work() const override { return 100; }
  std::optional<MasterColumn> best(const Prices& prices) override {
    MasterColumn column;
    for (const Resource& resource : resources_)
      column.excess.push_back(-static_cast<double>(resource.limit));
    for (std::size_t item = 0; item < profits_.size(); ++item) {
      if (profits_[item] <=
          std::inner_product(prices.begin(), prices.end(), uses_[item].begin(), 0.0))
        continue;
      column.profit += profits_[item];
      for (std::size_t i = 0; i < prices.size(); ++i) column.excess[i] += uses_[item][i];
    }
    column.margin = 1e-10;
    column.bound = column.objective() -
                   std::inner_product(prices.begin(), prices.end(), column.excess.begin(), 0.0) +
                   column.margin;
    return column;
  }

 private:
  std::vector<double> profits_;
  std::vector<std::vector<double>> uses_;
  std::vector<Resource> resources_;
};

TEST_CASE("the dual ends at a mix that keeps the limits and earns the bound") {
  Context context{tka::Options{}};
  Allowance allowance(context, Allowance::unlimited);
  for (const std::uint64_t seed : seeds(300)) {
    Random random(seed);
    const std::size_t limits = seed % 50 == 0 ? 40 : 1 + seed % 5;
    const auto sense = seed % 3 == 0 ? Resource::Sense::exactly : Resource::Sense::at_most;
    Items oracle(random, 5 + below(random, 60), limits, sense, seed % 2 == 0);
    const Dual dual = solve_dual(oracle, {}, allowance).value();
    INFO("seed ", seed);
    CHECK(oracle.best(dual.prices)->bound == dual.bound);
    double profit = 0;
    std::vector<double> excess(limits);
    for (const auto& [share, column] : dual.mix) {
      profit += share * column.objective();
      for (std::size_t i = 0; i < limits; ++i) excess[i] += share * column.excess[i];
    }
    CHECK(profit == doctest::Approx(dual.bound).epsilon(1e-6));
    CHECK(std::ranges::max(excess) < 1e-4);
    CHECK((sense == Resource::Sense::at_most || excess[0] > -1e-4));
    CHECK(std::all_of(dual.prices.begin() + (sense == Resource::Sense::at_most ? 0 : 1),
                      dual.prices.end(), [](double price) { return price >= 0; }));
  }
}

}  // namespace
}  // namespace tkac::testing
