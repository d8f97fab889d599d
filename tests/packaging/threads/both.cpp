#include <algorithm>
#include <atomic>
#include <numeric>
#include <thread>
#include <vector>

#include "far.hpp"
#include "near.hpp"

// On a path of 400, every second vertex fits with a gap of 1, and every fourth with a gap of 3.
int count_wrong_answers() {
  std::vector<int> parents(400);
  std::iota(parents.begin(), parents.end(), -1);
  const tka::Tree tree(parents);
  const std::vector<int> ones(parents.size(), 1);

  std::atomic<int> wrong = 0;
  const auto solve_many = [&](tka::Method method) {
    for (std::size_t capacity = 50; capacity < 250; capacity += 20) {
      const auto close = near::solve(tree, {ones, ones}, capacity, {.method = method});
      const auto apart = far::solve(tree, {ones, ones}, capacity, {.method = method});
      if (close->X.size() != std::min<std::size_t>(capacity, 200)) ++wrong;
      if (apart->X.size() != std::min<std::size_t>(capacity, 100)) ++wrong;
    }
  };
  std::vector<std::thread> threads;
  for (int pair = 0; pair < 3; ++pair) {
    threads.emplace_back(solve_many, tka::Method::automatic);
    threads.emplace_back(solve_many, tka::Method::hlrec);
  }
  for (std::thread& thread : threads) thread.join();
  return wrong;
}
