// Many solves on one tree of 30 vertices, each with new numbers. For each constraint it prints the
// nanoseconds of a solve: by hand, by a Solver for the value, by one with the set, and by the plain
// function with the set.

#include <chrono>
#include <iostream>
#include <random>
#include <stdexcept>

#include "by_hand.hpp"
#include "connectivity.hpp"
#include "independent.hpp"
#include "precedence.hpp"

namespace {

constexpr unsigned vertices = 30;
constexpr int capacity = 60;
constexpr int inputs = 2000;

template <class Solver>
void race(const std::string& constraint, auto solve_once) {
  std::mt19937 random(1);
  std::vector<int> parents{-1};
  for (unsigned v = 1; v < vertices; ++v) parents.push_back(static_cast<int>(random() % v));
  std::vector<std::vector<int>> numbers(inputs + 1, std::vector<int>(vertices));
  for (auto& column : numbers)
    std::ranges::generate(column, [&] { return static_cast<int>(1 + random() % 10); });

  bench::Problem problem{capacity, {}, {}, bench::children_largest_first(parents)};
  bench::ByHand by_hand(problem);
  const tka::Tree tree(parents);
  Solver solver(tree);
  std::int64_t expected = 0;
  const auto time = [&](auto solve) {
    double least = 1e300;
    for (int round = 0; round < 20; ++round) {
      const auto start = std::chrono::steady_clock::now();
      std::int64_t total = 0;
      for (int i = 0; i < inputs; ++i) total += solve(numbers[i], numbers[i + 1]);
      least = std::min(
          least, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start)
                     .count());
      if (expected != 0 && total != expected) throw std::logic_error("the solvers disagree");
      expected = total;
    }
    std::cout << ' ' << least / inputs;
  };
  using Column = const std::vector<int>&;
  std::cout << constraint;
  time([&](Column weight, Column profit) {
    problem.weight = weight;
    problem.profit = profit;
    return by_hand.solve(constraint);
  });
  time([&](Column weight, Column profit) {
    return solver.solve({weight, profit}, capacity, {.value_only = true})->profit.digits();
  });
  time([&](Column weight, Column profit) {
    return solver.solve({weight, profit}, capacity)->profit.digits();
  });
  time([&](Column weight, Column profit) {
    return solve_once(tree, {weight, profit}, capacity, {})->profit.digits();
  });
  std::cout << '\n';
}

}  // namespace

int main() {
  try {
    race<independent::Solver>("independent", independent::solve);
    race<precedence::Solver>("rooted", precedence::solve);
    race<connectivity::Solver>("connected", connectivity::solve);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
