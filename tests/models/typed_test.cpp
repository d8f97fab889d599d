// The typed interface of a solver with text columns, params, limits and a product.
#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "shares.hpp"

TEST_CASE("a generated solver takes groups and params, and reports limits and shares") {
  const tka::Tree tree({-1, 0, 0, 2});
  const std::vector cost{4, 2, 3, 1};
  const std::vector km{1, 6, 2, 8};
  const std::vector pass{0.5, 0.25, 0.0, 0.5};
  const std::vector<std::string> basin{"", "west", "east", "east"};

  const auto best = shares::solve(tree, {.cost = cost, .km = km, .pass = pass, .basin = basin}, 5);
  CHECK(best->profit.to_string() == "6.5");
  CHECK(best->Fix == std::vector<tka::Vertex>{1, 2});
  CHECK(best.shares.at(0) == std::vector{0.5, 0.5, 0.5, 0.25});
  CHECK(best.limits.at(1).group == "east");
  CHECK(best.limits.at(1).left.digits() == 3);

  const auto looser =
      shares::solve(tree, {.cost = cost, .km = km, .pass = pass, .basin = basin, .cap = 4}, 6);
  CHECK(looser->Fix == std::vector<tka::Vertex>{1, 2, 3});
}

TEST_CASE("a generated solver gives plans and importance") {
  const tka::Tree tree({-1, 0, 0, 2});
  const std::vector cost{4, 2, 3, 1};
  const std::vector km{1, 6, 2, 8};
  const std::vector pass{0.5, 0.25, 0.0, 0.5};
  const std::vector<std::string> basin{"", "west", "east", "east"};

  const auto plans =
      shares::solve_plans(tree, {.cost = cost, .km = km, .pass = pass, .basin = basin}, 5,
                          {.count = 2}, {.importance = true});
  REQUIRE(plans.size() == 2);
  CHECK(plans[0]->Fix == std::vector<tka::Vertex>{1, 2});
  CHECK(plans[1]->Fix == std::vector<tka::Vertex>{2});
  const tka::Loss& loss = plans[0].importance.at(0).at(0);
  CHECK((loss.vertex == 1 && loss.is_proven));
  CHECK(loss.at_most.value_or(0).to_string() == "2.25");
}
