// A generated Solver gives the answers of the plain function, and allocates nothing once it is
// warm.

#include <doctest/doctest.h>

#include <cstdlib>
#include <new>
#include <random>
#include <vector>

#include "connectivity.hpp"

namespace {

std::size_t allocations = 0;

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t bytes) {
  ++allocations;
  void* const block = std::malloc(bytes == 0 ? 1 : bytes);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}
[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*bytes*/) noexcept {
  std::free(block);
}

TEST_CASE("solving again allocates nothing") {
  for (const unsigned vertices : {30U, 300U, 3000U}) {
    for (const unsigned heaviest : {10U, 1000U, 1'000'000U}) {
      std::mt19937 random(vertices + heaviest);
      std::vector<tka::Vertex> parents{-1};
      for (unsigned v = 1; v < vertices; ++v)
        parents.push_back(static_cast<tka::Vertex>(random() % v));
      const tka::Tree tree(parents);
      connectivity::Solver solver(tree);
      std::vector<double> weight(vertices);
      std::vector<double> profit(vertices);
      std::size_t when_warm = 0;
      for (const bool is_warm : {false, true}) {
        random.seed(1);
        for (int round = 0; round < 12; ++round) {
          for (double& value : weight) value = static_cast<double>(1 + random() % heaviest) / 10;
          for (double& value : profit) value = static_cast<double>(random() % 1000);
          const auto capacity = static_cast<double>(random() % (vertices * heaviest / 40));
          const tka::Options options{.value_only = round % 4 == 3, .threads = 1};
          const std::size_t before = allocations;
          const auto& again = solver.solve({weight, profit}, capacity, options);
          if (is_warm) when_warm += allocations - before;
          const auto fresh = connectivity::solve(tree, {weight, profit}, capacity, options);
          CHECK(again->profit.digits() == fresh->profit.digits());
          CHECK(again->X == fresh->X);
        }
      }
      INFO(vertices, " vertices of up to ", heaviest);
      CHECK(when_warm == 0);
    }
  }
}

TEST_CASE("a solver that keeps its rows agrees with one that has none") {
  std::mt19937 random(1);
  std::vector<tka::Vertex> parents{-1};
  for (unsigned v = 1; v < 40; ++v) parents.push_back(static_cast<tka::Vertex>(random() % v));
  const tka::Tree tree(parents);
  connectivity::Solver solver(tree);
  std::vector<int> weight(parents.size());
  std::vector<int> profit(parents.size());
  int direct = 0;
  for (unsigned round = 0; round < 300; ++round) {
    for (int& value : weight)
      value = static_cast<int>(round % 5 == 0 ? random() % 3 : 1 + random() % 70'000 % (1 + round));
    for (int& value : profit)
      value = static_cast<int>(random() % (round % 7 == 0 ? 1U << 26 : 20)) - 3;
    const auto capacity = static_cast<int>(random() % 600);
    tka::Options options{.value_only = round % 3 == 0};
    const auto& kept = solver.solve({weight, profit}, capacity, options);
    options.without = {"direct-rows"};
    const auto fresh = connectivity::solve(tree, {weight, profit}, capacity, options);
    CHECK(kept->profit.digits() == fresh->profit.digits());
    CHECK(kept->weight.digits() == fresh->weight.digits());
    for (const auto& [name, uses] : kept.stats.techniques())
      direct += name == "direct-rows" ? 1 : 0;
  }
  CHECK(direct > 150);
}

TEST_CASE("a solver that is assigned to takes the other's tree") {
  const std::vector ones{1, 1, 1};
  const std::vector profit{5, -9, 5};
  connectivity::Solver solver(tka::Tree({-1, 0, 1}));
  CHECK(solver.solve({ones, profit}, 3)->profit.digits() == 5);
  solver = connectivity::Solver(tka::Tree({-1, 0, 0}));
  CHECK(solver.solve({ones, profit}, 3)->profit.digits() == 10);
}

TEST_CASE("a solver is as good as new after bad input") {
  connectivity::Solver solver(tka::Tree({-1, 0}));
  const std::vector good{1, 2};
  const std::vector bad{1, -2};
  CHECK(solver.solve({good, good}, 3)->X.size() == 2);
  CHECK_THROWS_AS(solver.solve({bad, good}, 3), tka::InputError);
  CHECK(solver.solve({good, good}, 2)->X == std::vector<tka::Vertex>{1});
}
