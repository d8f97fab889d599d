#include <array>
#include <future>
#include <thread>
#include <vector>

#include "generated/independent.hpp"
#include "precedence.hpp"

namespace {

bool solves_a_small_tree() {
  const tka::Tree tree({-1, 0, 0});
  const std::array weight = {1, 1, 1};
  const std::array profit = {1, 2, 4};
  return independent::solve(tree, {weight, profit}, 2)->profit == 6.0 &&
         precedence::solve(tree, {weight, profit}, 2)->profit == 5.0;
}

/// Two solves share a tree, and one of them has rows so long that threads share those.
bool threads_agree() {
  std::vector<int> parents;
  std::vector<int> weight;
  for (int v = 0; v < 120; ++v) {
    parents.push_back(v == 0 ? -1 : (v - 1) / 2);
    weight.push_back(1 + v * v * 7919 % 30'011);
  }
  const tka::Tree tree(parents);
  const auto solve = [&](int threads) {
    return independent::solve(tree, {weight, weight}, 500'000,
                              {.method = tka::Method::hlrec, .threads = threads});
  };
  auto alone = std::async(std::launch::async, solve, 1);
  const auto shared = solve(2);
  const bool has_shared = shared.stats.threads == 2 || std::thread::hardware_concurrency() < 2;
  return shared->X == alone.get()->X && has_shared;
}

}  // namespace

int main() { return solves_a_small_tree() && threads_agree() ? 0 : 1; }
