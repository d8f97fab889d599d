// The knapsacks of a decomposition, against enumeration.

#include "core/relax/knapsack.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "solver/trial.hpp"

namespace tkac::testing {
namespace {

using namespace tka::detail;

/// By article: the best value without it, and with it.
std::vector<std::array<double, 2>> enumerated(std::span<const Knapsack::Article> articles,
                                              std::int64_t capacity) {
  std::vector<std::array<double, 2>> best(articles.size(), {-HUGE_VAL, -HUGE_VAL});
  for (unsigned taken = 0; taken < 1U << articles.size(); ++taken) {
    std::int64_t weight = 0;
    double profit = 0;
    for (std::size_t i = 0; i < articles.size(); ++i) {
      weight += (taken >> i & 1U) * articles[i].weight;
      profit += (taken >> i & 1U) * articles[i].profit;
    }
    for (std::size_t i = 0; weight <= capacity && i < articles.size(); ++i)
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
    Vector<Knapsack::Article> articles;
    for (std::uint32_t i = 0, count = ties ? 13 : 1 + below(random, 10); i < count; ++i)
      articles.push_back({1 + below(random, 10'000), i});
    const std::int64_t capacity = below(random, 5000 * articles.size());
    Knapsack knapsack(articles, capacity);
    std::vector<double> profits(articles.size());
    for (int round = 0; round < 4; ++round) {
      INFO("seed ", seed, " round ", round);
      for (const Knapsack::Article& article : articles) {
        if (ties || below(random, 3) > 0)
          profits[article.number] =
              ties ? static_cast<double>(article.weight + below(random, 3)) : below(random, 100);
      }
      const double value = knapsack.solve(profits, allowance);
      const auto best = enumerated(knapsack.articles(), capacity);
      const double optimum = std::ranges::max(best[0]);
      CHECK(value >= optimum - 1e-6);
      CHECK((ties || value <= optimum + 1e-6));
      const Vector<double> penalties = knapsack.penalties(50, allowance);
      std::int64_t weight = 0;
      double profit = 0;
      for (std::size_t i = 0; i < best.size(); ++i) {
        const Knapsack::Article& article = knapsack.articles()[i];
        CHECK(value - penalties[i] >= best[i][article.is_taken ? 0 : 1] - 1e-6);
        weight += article.is_taken ? article.weight : 0;
        profit += article.is_taken ? article.profit : 0;
      }
      CHECK(weight <= capacity);
      CHECK((ties || profit == optimum));
    }
  }
}

}  // namespace
}  // namespace tkac::testing
