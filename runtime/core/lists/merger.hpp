#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/lists/trails.hpp"
#include "core/model/governor.hpp"

namespace tka::detail {

/// A partial answer.
struct Point {
  std::int64_t weight = 0;
  std::int64_t profit = 0;
  Trail trail = 0;
  std::int32_t tag = 0;  ///< in a table, its key; in the bound's lists, its number of members
};

/// Points by rising weight and, unless the weight must be exact, by rising profit.
using List = std::span<const Point>;

/// Frees the trails of dropped points, each time the trails made in its lifetime have doubled.
class TrailSweeper {
 public:
  explicit TrailSweeper(Trails& trails) : trails_(trails), since_(trails.size()) {}

  void sweep_if_due(std::span<std::vector<Point>> live) {
    if (trails_.size() - since_ < due_) return;
    trails_.collect(since_, [&](const Trails::Visit& visit) {
      for (auto& points : live) {
        for (Point& point : points) visit(point.trail);
      }
    });
    due_ = std::max(due_, 2 * (trails_.size() - since_));
  }

 private:
  Trails& trails_;
  std::size_t since_;
  std::size_t due_ = 1 << 22;
};

/// Which sums of points can still lead to an answer that matters.
struct Sieve {
  struct Test {
    double per_weight;
    double per_member;
    double at_least;
  };
  static constexpr std::size_t max_tests = 2;

  std::int64_t max_weight = 0;
  /// Whatever follows fits on top of this weight: below it, only the best point matters, or if the
  /// weight must be exact, none.
  std::int64_t roomy_weight = 0;
  std::array<Test, max_tests> tests{};
  std::size_t test_count = 0;

  bool passes(std::int64_t weight, std::int64_t profit, std::int32_t members) const {
    for (std::size_t i = 0; i < test_count; ++i) {
      const double worth = static_cast<double>(profit) -
                           tests[i].per_weight * static_cast<double>(weight) -
                           tests[i].per_member * members;
      if (worth < tests[i].at_least) return false;
    }
    return true;
  }
};

/// Finds the undominated points among the sums of pairs of lists.
///
/// Each point of the shorter list shifts the longer one into a run, and runs merge like the digits
/// of a binary counter: O(ab log a). Where the sums are dense they go into a row instead, pair by
/// pair or, as in the standard DP, by one vector pass for each point.
class Merger {
 public:
  Merger(bool exact, bool always_rows, Trails& trails, Allowance& allowance)
      : exact_(exact), always_rows_(always_rows), trails_(trails), allowance_(allowance) {}

  /// Takes in every `offset + x + y` that the sieve lets through. The lists must outlive `finish`.
  void add(List a, List b, const Point& offset, const Sieve& sieve);
  /// Appends the merged list to `out`, and starts afresh.
  void finish(std::vector<Point>& out);

 private:
  struct Shift {
    Point by;
    const Point* list;
    Trail offset_trail;  // joined to `by` only if a sum survives
  };
  struct Candidate {
    std::int64_t weight;
    std::int64_t profit;
    std::uint32_t shift;
    std::uint32_t index;
  };
  using Run = BigVector<Candidate>;

  void add_run(std::uint32_t shift, List list, const Sieve& sieve);
  bool add_by_rows(std::uint32_t first_shift, List list, const Sieve& sieve);
  struct Packing;
  void sum_by_passes(std::span<const Shift> shifts, List list, const Packing& packing);
  void sum_by_pairs(std::span<const Shift> shifts, List list, const Packing& packing);
  Run& open_run();
  void close_run();
  void merge_last_two();

  bool exact_;
  bool always_rows_;
  Trails& trails_;
  Allowance& allowance_;
  std::int64_t roomy_weight_ = 0;
  std::vector<Shift> shifts_;
  std::vector<Run> runs_;  // the first `open_` are in use; the rest keep their storage
  std::size_t open_ = 0;
  Run spare_;
  BigVector<std::int64_t> source_row_;
  BigVector<std::int64_t> sum_row_;
};

}  // namespace tka::detail
