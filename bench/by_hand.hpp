#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <string>
#include <utility>
#include <vector>

namespace bench {

using Cells = std::vector<std::int32_t>;

struct Problem {
  int capacity = 0;
  std::vector<int> weight;
  std::vector<int> profit;
  std::vector<std::vector<int>> children;  // largest first
};

/// Parents come before their children.
inline std::vector<std::vector<int>> children_largest_first(const std::vector<int>& parents) {
  std::vector<std::vector<int>> children(parents.size());
  std::vector<int> size(parents.size(), 1);
  for (int v = static_cast<int>(parents.size()) - 1; v > 0; --v) {
    size[parents[v]] += size[v];
    children[parents[v]].push_back(v);
  }
  for (auto& own : children) std::ranges::sort(own, std::greater(), [&](int v) { return size[v]; });
  return children;
}

/// The paper's Examples 1, 2 and 5, with pooled rows and one fused pass for each visit to a vertex.
class ByHand {
 public:
  explicit ByHand(const Problem& problem) : problem_(problem), empty_(fresh()) {
    std::ranges::fill(*empty_, 0);
  }

  int solve(const std::string& constraint) {
    best_piece_ = 0;
    if (constraint == "independent") return independent(0, empty_, true).any->back();
    const int rooted_best = rooted(0, empty_, true)->back();
    if (constraint == "rooted") return rooted_best;
    for (const auto& children : problem_.children) {
      for (std::size_t i = 1; i < children.size(); ++i) rooted(children[i], empty_, true);
    }
    return best_piece_;
  }

 private:
  struct Buffer {
    Cells cells;
    int references = 0;
    std::vector<Buffer*>* pool;
  };
  /// Its buffer goes back to the pool with the last copy.
  class Row {
   public:
    explicit Row(Buffer* buffer) : buffer_(buffer) { ++buffer_->references; }
    Row(const Row& other) : Row(other.buffer_) {}
    Row& operator=(Row other) {
      std::swap(buffer_, other.buffer_);
      return *this;
    }
    ~Row() {
      if (--buffer_->references == 0) buffer_->pool->push_back(buffer_);
    }
    Cells& operator*() const { return buffer_->cells; }
    Cells* operator->() const { return &buffer_->cells; }
    bool operator==(const Row&) const = default;

   private:
    Buffer* buffer_;
  };
  struct Pair {
    Row any;
    Row without;
  };

  Row fresh() {
    if (pool_.empty())
      pool_.push_back(&buffers_.emplace_back(Buffer{Cells(problem_.capacity + 1), 0, &pool_}));
    const Row row(pool_.back());
    pool_.pop_back();
    return row;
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
    return {wants_any ? skip_or_take(*below.any, *below.without, vertex) : below.any, below.any};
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
  std::deque<Buffer> buffers_;
  std::vector<Buffer*> pool_;
  Row empty_;
  int best_piece_ = 0;
};

}  // namespace bench
