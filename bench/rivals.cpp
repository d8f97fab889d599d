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
#include <memory>
#include <string>
#include <vector>

namespace {

using Cells = std::vector<std::int32_t>;

struct Problem {
  int capacity = 0;
  std::vector<int> weight;
  std::vector<int> profit;
  std::vector<std::vector<int>> children;  // largest first
};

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

/// The paper's Examples 1, 2 and 5, with pooled rows and one fused pass for each visit to a vertex.
class ByHand {
 public:
  explicit ByHand(const Problem& problem) : problem_(problem), empty_(fresh()) {
    std::ranges::fill(*empty_, 0);
  }

  int solve(const std::string& constraint) {
    if (constraint == "independent") return independent(0, empty_, true).any->back();
    const int rooted_best = rooted(0, empty_, true)->back();
    if (constraint == "rooted") return rooted_best;
    for (const auto& children : problem_.children) {
      for (std::size_t i = 1; i < children.size(); ++i) rooted(children[i], empty_, true);
    }
    return best_piece_;
  }

 private:
  using Row = std::shared_ptr<Cells>;
  struct Pair {
    Row any;
    Row without;
  };

  Row fresh() {
    if (pool_.empty()) pool_.push_back(std::make_unique<Cells>(problem_.capacity + 1));
    Cells* row = pool_.back().release();
    pool_.pop_back();
    return {row, [this](Cells* done) { pool_.emplace_back(done); }};
  }

  Row skip_or_take(const Cells& skip, const Cells& take, int vertex) {
    Row best = fresh();
    const int weight = std::min(problem_.weight[vertex], problem_.capacity + 1);
    const int profit = problem_.profit[vertex];
    const int count = problem_.capacity + 1 - weight;
    std::copy_n(skip.begin(), weight, best->begin());
    std::int32_t* __restrict out = best->data() + weight;
    const std::int32_t* __restrict skipped = skip.data() + weight;
    const std::int32_t* __restrict taken = take.data();
    for (int c = 0; c < count; ++c) out[c] = std::max(skipped[c], taken[c] + profit);
    return best;
  }

  Pair independent(int vertex, const Row& input, bool wants_any) {
    const auto& children = problem_.children[vertex];
    Pair below = children.empty() ? Pair{input, input} : independent(children[0], input, true);
    for (std::size_t i = 1; i < children.size(); ++i) {
      below.any = independent(children[i], below.any, true).any;
      if (wants_any) below.without = independent(children[i], below.without, false).without;
    }
    return {wants_any ? skip_or_take(*below.any, *below.without, vertex) : nullptr, below.any};
  }

  /// With `alone`, the input is the empty choice, so the row is the best for this subtree by
  /// itself.
  Row rooted(int vertex, const Row& input, bool alone) {
    Row below = input;
    for (const int child : problem_.children[vertex])
      below = rooted(child, below, alone && below == input);
    Row row = skip_or_take(*input, *below, vertex);
    if (alone) best_piece_ = std::max(best_piece_, row->back());
    return row;
  }

  const Problem& problem_;
  std::vector<std::unique_ptr<Cells>> pool_;
  Row empty_;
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
  problem.children.resize(parents.size());
  std::vector<int> size(parents.size(), 1);
  for (int v = static_cast<int>(parents.size()) - 1; v > 0; --v) {
    size[parents[v]] += size[v];
    problem.children[parents[v]].push_back(v);
  }
  for (auto& children : problem.children)
    std::ranges::sort(children, std::greater(), [&](int v) { return size[v]; });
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
