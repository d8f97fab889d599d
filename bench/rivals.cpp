// What people write by hand, for three constraints, on 32-bit cells and for the value alone.
//
//   rivals standard|hlrec independent|rooted|connected CAPACITY < TREE
//
// TREE is "parent weight profit" for each vertex, parents first. It prints the optimum and the
// seconds.

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

#include "by_hand.hpp"

namespace {

using bench::ByHand;
using bench::Cells;
using bench::Problem;

/// The textbook DP: for each vertex, the best profit within each weight, with it and without it.
class Standard {
 public:
  Standard(const Problem& problem, std::string constraint)
      : problem_(problem), constraint_(std::move(constraint)) {}

  int solve() {
    const Pair root = subtree(0);
    return constraint_ == "connected" ? best_piece_ : either(root).back();
  }

 private:
  static constexpr std::int32_t impossible = -1'000'000'000;
  struct Pair {
    Cells with;
    Cells without;
  };

  static Cells either(const Pair& pair) {
    Cells best(std::max(pair.with.size(), pair.without.size()));
    for (std::size_t c = 0; c < best.size(); ++c) {
      best[c] = std::max(pair.with[std::min(c, pair.with.size() - 1)],
                         pair.without[std::min(c, pair.without.size() - 1)]);
    }
    return best;
  }

  Cells convolve(const Cells& a, const Cells& b) const {
    if (a.size() > b.size()) return convolve(b, a);
    Cells sum(std::min<std::size_t>(a.size() + b.size() - 1, problem_.capacity + 1), impossible);
    for (std::size_t i = 0; i < a.size(); ++i) {
      const std::int32_t own = a[i];
      if (own < 0) continue;
      const std::size_t count = std::min(b.size(), sum.size() - i);
      for (std::size_t j = 0; j < count; ++j) sum[i + j] = std::max(sum[i + j], own + b[j]);
    }
    for (std::int32_t& cell : sum) cell = cell < 0 ? impossible : cell;
    return sum;
  }

  Pair subtree(int vertex) {
    Pair own{Cells(std::min(problem_.weight[vertex], problem_.capacity) + 1, impossible), {0}};
    if (problem_.weight[vertex] <= problem_.capacity) own.with.back() = problem_.profit[vertex];
    for (const int child : problem_.children[vertex]) {
      const Pair below = subtree(child);
      own.with = convolve(own.with, constraint_ == "independent" ? below.without : either(below));
      if (constraint_ == "independent") own.without = convolve(own.without, either(below));
    }
    best_piece_ = std::max(best_piece_, own.with.back());
    return own;
  }

  const Problem& problem_;
  std::string constraint_;
  int best_piece_ = 0;
};

int run(const std::string& method, const std::string& constraint, int capacity) {
  Problem problem{capacity, {}, {}, {}};
  std::vector<int> parents;
  for (int parent = 0, weight = 0, profit = 0; std::cin >> parent >> weight >> profit;) {
    parents.push_back(parent);
    problem.weight.push_back(weight);
    problem.profit.push_back(profit);
  }

  const auto start = std::chrono::steady_clock::now();
  problem.children = bench::children_largest_first(parents);
  const int best = method == "standard" ? Standard(problem, constraint).solve()
                                        : ByHand(problem).solve(constraint);
  std::cout << best << ' '
            << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()
            << '\n';
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc == 4) return run(argv[1], argv[2], std::stoi(argv[3]));
    std::cerr << "usage: rivals METHOD CONSTRAINT CAPACITY < TREE\n";
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
  }
  return 2;
}
