#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/limits/graph.hpp"

namespace tka::detail::limits {

/// Partial answers, none of which a richer one dominates.
struct ParetoList {
  struct Point {
    Real profit;
    Trail trail;
  };

  std::vector<Point> points;       ///< by falling profit
  std::vector<std::int64_t> uses;  ///< by point, then coordinate

  std::size_t size() const { return points.size(); }
};

/// Gathers candidates, in runs of falling profit, and thins them to a list.
///
/// In several dimensions a full test of dominance costs more than it saves. But near the bound a
/// point's dominator is nearly always one of the last few kept, or the last one with the same
/// counts, and only those are tried. With one wide coordinate that is the full test.
class Candidates {
 public:
  /// `is_narrow` marks the coordinates that take few values.
  Candidates(const Marks& is_narrow, Trails& trails, Allowance& allowance);

  std::size_t size() const { return order_.size(); }

  /// Where the next candidate's uses go.
  std::int64_t* next_uses() {
    const std::size_t at = stored_.size() * width_;
    if (uses_.size() < at + width_) uses_.resize(2 * (at + width_));
    return uses_.data() + at;
  }
  /// No answer with it is worth more than `bound`.
  void add(Real profit, Trail a, Trail b, double worth, double bound) {
    order_.push_back(
        {static_cast<double>(profit), worth, static_cast<std::uint32_t>(stored_.size())});
    stored_.push_back({profit, bound, a, b});
  }
  void end_run() {
    if (order_.size() > run_ends_.back()) run_ends_.push_back(order_.size());
  }

  /// Drops the dominated. Of more than `max_size` it keeps the `size_if_cut` with the highest
  /// bounds, and is false.
  bool thin(std::size_t max_size, std::size_t size_if_cut);
  /// After `thin`. It starts afresh.
  void move_to(ParetoList& list);

 private:
  struct Rank {
    double profit;
    double worth;
    std::uint32_t index;
  };

  struct Stored {
    Real profit;
    double bound;
    Trail a;
    Trail b;
  };

  const std::int64_t* uses_of(std::uint32_t index) const { return uses_.data() + index * width_; }
  bool dominates(std::uint32_t a, std::uint32_t b) const;
  void merge_runs();
  void drop_dominated();
  void compact();

  std::size_t width_;
  Trails& trails_;
  Allowance& allowance_;
  std::vector<std::uint64_t> hashes_;  // by coordinate
  Marks is_narrow_;

  std::vector<Rank> order_;
  std::vector<std::size_t> run_ends_{0};
  std::vector<Stored> stored_;
  std::vector<std::int64_t> uses_;

  std::vector<Rank> spare_order_;
  std::vector<Stored> spare_stored_;
  std::vector<std::int64_t> spare_uses_;
  std::vector<std::uint32_t> latest_by_hash_;
};

}  // namespace tka::detail::limits
