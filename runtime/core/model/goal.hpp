#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/model/instance.hpp"

namespace tka::detail {

struct Sums {
  std::int64_t weight;
  std::int64_t profit;
};

inline bool lighter(const Sums& a, const Sums& b) {
  return a.weight != b.weight ? a.weight < b.weight : a.profit > b.profit;
}

inline bool richer(const Sums& a, const Sums& b) {
  return a.profit != b.profit ? a.profit > b.profit : a.weight < b.weight;
}

/// What is asked of an instance.
struct Goal {
  bool sets = true;
  bool frontier = false;
  std::optional<std::int64_t> min_profit;  ///< then the lightest answer wins, not the richest

  /// Whether only the most profitable answer matters.
  bool is_plain() const { return !frontier && !min_profit; }
};

/// What is known of an instance. A method that finishes leaves the best answer, if there is any.
struct Findings {
  std::optional<Answer> answer;
  std::int64_t bound = most;  ///< on the profit of any answer
  std::vector<Sums> frontier;
};

/// Takes over a better answer, and a tighter bound on the answers that beat it.
void improve(Findings& findings, Findings news);

/// Sees the totals of allowed choices, in any order, and keeps what a goal asks for.
class Judge {
 public:
  Judge(const Instance& instance, const Goal& goal) : instance_(instance), goal_(goal) {}

  /// Whether these totals are the best so far.
  bool offer(Sums totals);
  const std::optional<Sums>& best() const { return best_; }
  std::vector<Sums> take_frontier();

 private:
  const Instance& instance_;
  Goal goal_;
  std::optional<Sums> best_;
  std::vector<Sums> seen_;
};

/// The optimum for each vertex, as `Each` defines it.
using EachOptimum = std::vector<std::optional<std::int64_t>>;

}  // namespace tka::detail
