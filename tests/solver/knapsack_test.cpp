// The knapsacks of a decomposition, against enumeration.

#include "core/relax/knapsack.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "solver/trial.hpp"

namespace tkac::testing {
namespace {

using namespace tka::detail;

/// By object: the best value without it, and with it.
std::vector<std::array<double, 2>> enumerated(std::span<const Knapsack::Object> objects,
                                              std::int64_t capacity) {
  std::vector<std::array<double, 2>> best(objects.size(), {-HUGE_VAL, -HUGE_VAL});
  for (unsigned taken = 0; taken < 1U << objects.size(); ++taken) {
    std::int64_t weight = 0;
    double profit = 0;
    for (std::size_t i = 0; i < objects.size(); ++i) {
      weight += (taken >> i & 1U) * objects[i].weight;
      profit += (taken >> i & 1U) * objects[i].profit;
    }
    for (std::size_t i = 0; weight <= capacity && i < objects.size(); ++i)
      best[i][taken >> i & 1U] = std::max(best[i][taken >> i & 1U], profit);
  }
  return best;
}

TEST_CASE("a knapsack's value and penalties are true bounds, and exact unless its profits tie") {
  Context context{tka::Options{}};
  Allowance allowance(context, Allowance::unlimited);
  for (const std::uint64_t seed : seeds(200)) {
    Random random(seed);
    const bool ties = seed % 4 == 0;
    Vector<Knapsack::Object> objects;
    for (std::uint32_t i = 0, count = ties ? 13 : 1 + below(random, 10); i < count; ++i)
      objects.push_back({1 + below(random, 10'000), i});
    const std::int64_t capacity = below(random, 5000 * objects.size());
    Knapsack knapsack(objects, capacity);
    std::vector<double> profits(objects.size());
    for (int round = 0; round < 4; ++round) {
      INFO("seed ", seed, " round ", round);
      for (const Knapsack::Object& object : objects) {
        if (ties || below(random, 3) > 0)
          profits[object.number] =
              ties ? static_cast<double>(object.weight + below(random, 3)) : below(random, 100);
      }
      const double value = knapsack.solve(profits, allowance);
      const auto best = enumerated(knapsack.objects(), capacity);
      const double optimum = std::ranges::max(best[0]);
      CHECK(value >= optimum - 1e-6);
      CHECK((ties || value <= optimum + 1e-6));
      const Vector<double> penalties = knapsack.penalties(50, allowance);
      std::int64_t weight = 0;
      double profit = 0;
      for (std::size_t i = 0; i < best.size(); ++i) {
        const Knapsack::Object& object = knapsack.objects()[i];
        CHECK(value - penalties[i] >= best[i][object.is_taken ? 0 : 1] - 1e-6);
        weight += object.is_taken ? object.weight : 0;
        profit += object.is_taken ? object.profit : 0;
      }
      CHECK(weight <= capacity);
      CHECK((ties || profit == optimum));
    }
  }
}

}  // namespace
}  // namespace tkac::testing
