#pragma once

#include <array>
#include <optional>

#include "core/graph/graph.hpp"

namespace tka::detail {

/// A hard limit that holds nothing but two penalties, as `max - min <= 5` does. What it allows is
/// the *room* that they share. Giving some to one penalty for good loosens that one's soft limits,
/// and leaves less to share. So it settles where the band from the `min` to the `max` lies.
class SharedRoom {
 public:
  /// The widest of those with so many soft limits, if a graph with no registers has any room left.
  static std::optional<SharedRoom> widest_in(const Graph& graph, int least_limits);

  std::int32_t account() const { return penalties_[0].account; }
  std::int64_t room() const { return room_; }
  /// The room, in mean uses of the soft limits.
  double width() const { return static_cast<double>(room_) / mean_use_; }

  /// To penalty 0 or 1. The two graphs that result have the same answers between them as this one.
  void give_half_to(std::size_t penalty, Graph& graph) const;
  /// Lets propagation and knapsacks see that no soft limit can be broken by more than is left.
  void limit_leeway(Graph& graph) const;

 private:
  SharedRoom(const std::array<Penalty, 2>& penalties, std::int64_t room, double mean_use)
      : penalties_(penalties), room_(room), mean_use_(mean_use) {}

  std::array<Penalty, 2> penalties_;
  std::int64_t room_;
  double mean_use_;
};

}  // namespace tka::detail
