#pragma once

#include <span>
#include <vector>

#include "core/limits/pareto.hpp"

namespace tka::detail::limits {

/// A k-d tree on the points of a list, for finding the few that complete another point.
class BoxTree {
 public:
  /// What is known of the points in a box.
  struct Box {
    std::span<const std::int64_t> min;  ///< by coordinate
    std::span<const std::int64_t> max;
    double worth;  ///< the greatest
    Real profit;   ///< likewise
  };

  /// `worths` are by point, and `prices` by coordinate.
  BoxTree(const ParetoList& list, std::span<const double> worths, std::span<const double> prices);

  /// Calls `visit(index)` for the points of each leaf that `may_hold(box)` lets the search reach.
  template <class MayHold, class Visit>
  void search(const MayHold& may_hold, const Visit& visit, std::size_t at = 0) const {
    const Node& node = nodes_[at];
    const std::span<const std::int64_t> corners(corners_.data() + 2 * width_ * at, 2 * width_);
    if (!may_hold(Box{corners.first(width_), corners.last(width_), node.worth, node.profit}))
      return;
    if (node.second_child == 0) {
      for (std::uint32_t i = node.first; i < node.last; ++i) visit(order_[i]);
      return;
    }
    search(may_hold, visit, at + 1);
    search(may_hold, visit, node.second_child);
  }

 private:
  struct Node {
    Real profit;
    double worth;
    std::uint32_t first;
    std::uint32_t last;
    std::uint32_t second_child = 0;  ///< the first is the next node
  };

  void add_node(std::uint32_t first, std::uint32_t last);

  const ParetoList& list_;
  std::span<const double> worths_;
  std::span<const double> prices_;
  std::size_t width_;
  std::vector<std::uint32_t> order_;
  std::vector<Node> nodes_;
  std::vector<std::int64_t> corners_;
};

}  // namespace tka::detail::limits
