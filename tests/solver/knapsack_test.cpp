// The knapsacks of a decomposition, against enumeration.

#include "core/relax/knapsack.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "solver/trial.hpp"

namespace tkac::testing {
namespace {

using namespace tka::detail;

struct Weights {
  std::int64_t least;
  std::int64_t most;

  bool contain(std::int64_t weight) const { return least <= weight && weight <= most; }
};

/// By object: the best value without it, and with it.
std::vector<std::array<double, 2>> enumerated(std::span<const Knapsack::Object> objects,
                                              Weights allowed) {
  std::vector<std::array<double, 2>> best(objects.size(), {-HUGE_VAL, -HUGE_VAL});
  for (unsigned taken = 0; taken < 1U << objects.size(); ++taken) {
    std::int64_t weight = 0;
    double profit = 0;
    for (std::size_t i = 0; i < objects.size(); ++i) {
      weight += (taken >> i & 1U) * objects[i].weight;
      profit += (taken >> i & 1U) * objects[i].profit;
    }
    for (std::size_t i = 0; allowed.contain(weight) && i < objects.size(); ++i)
      best[i][taken >> i & 1U] = std::max(best[i][taken >> i & 1U], profit);
  }
  return best;
}

Vector<Knapsack::Object> drawn_objects(Random& random, std::int64_t count, std::int64_t heaviest) {
  Vector<Knapsack::Object> objects;
  for (std::uint32_t i = 0; i < count; ++i) objects.push_back({1 + below(random, heaviest), i});
  return objects;
}

/// Returns whether any set of objects is allowed.
bool check_solve(Knapsack& knapsack, std::span<const double> profits, Weights allowed,
                 bool is_exact) {
  Context context{tka::Options{}};
  Allowance allowance(context, Allowance::unlimited);
  const double value = knapsack.solve(profits, allowance);
  const auto best = enumerated(knapsack.objects(), allowed);
  const double optimum = std::ranges::max(best[0]);
  CHECK(value >= optimum - 1e-6);
  CHECK((!is_exact || value <= optimum + 1e-6));
  if (optimum == -HUGE_VAL) return false;
  const Vector<double> penalties = knapsack.penalties(50, allowance);
  std::int64_t weight = 0;
  double profit = 0;
  for (std::size_t i = 0; i < best.size(); ++i) {
    const Knapsack::Object& object = knapsack.objects()[i];
    CHECK(value - penalties[i] >= best[i][object.is_taken ? 0 : 1] - 1e-6);
    weight += object.is_taken ? object.weight : 0;
    profit += object.is_taken ? object.profit : 0;
  }
  CHECK(allowed.contain(weight));
  CHECK((!is_exact || profit == optimum));
  return true;
}

TEST_CASE("a knapsack's value and penalties are true bounds, and exact unless its profits tie") {
  for (const std::uint64_t seed : seeds(200)) {
    Random random(seed);
    const bool ties = seed % 4 == 0;
    const auto objects = drawn_objects(random, ties ? 13 : 1 + below(random, 10), 10'000);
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
      check_solve(knapsack, profits, {0, capacity}, !ties);
    }
  }
}

TEST_CASE("a range is solved exactly for profits of either sign, or found to have no answer") {
  std::array<int, 2> solves{};  // with no answer, and with one
  for (const std::uint64_t seed : seeds(600)) {
    Random random(seed);
    const int heaviest = std::array{5, 60, 10'000}[seed % 3];
    const auto objects = drawn_objects(random, 1 + below(random, 10), heaviest);
    const std::int64_t least = below(random, heaviest * objects.size() * 2 / 3);
    const std::int64_t most = least + below(random, 1 + heaviest / (1 + below(random, 20)));
    Knapsack knapsack = Knapsack::range(objects, least, most);
    std::vector<double> profits(objects.size());
    for (int round = 0; round < 4; ++round) {
      INFO("seed ", seed, " round ", round);
      const int lowest = -50 * below(random, 3);
      for (double& profit : profits) profit = lowest + below(random, 100);
      ++solves[check_solve(knapsack, profits, {least, most}, true) ? 1 : 0];
    }
  }
  CHECK(std::ranges::min(solves) > 0);
}

TEST_CASE("a range is solved exactly where too many ties cut its list short") {
  for (const std::uint64_t seed : seeds(6)) {
    INFO("seed ", seed);
    Random random(seed);
    const auto objects = drawn_objects(random, 16, 10'000);
    const std::int64_t least = 35'000 + below(random, 5000);
    const Weights allowed{least, least + below(random, 2)};
    Knapsack knapsack = Knapsack::range(objects, allowed.least, allowed.most);
    std::vector<double> profits;
    for (const Knapsack::Object& object : objects)
      profits.push_back(static_cast<double>(object.weight + below(random, 3)));
    check_solve(knapsack, profits, allowed, true);
  }
}

}  // namespace
}  // namespace tkac::testing
