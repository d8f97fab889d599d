#pragma once

#include <cstdint>
#include <span>

#include "core/labels/use_vectors.hpp"

namespace tka::detail {

/// A k-d tree on a list of labels with several coordinates, for finding the few that complete
/// another label. Building it takes O(n log n).
class BoxTree {
 public:
  /// What is known of the labels in a box.
  struct Box {
    const std::int64_t* min;  ///< by coordinate
    const std::int64_t* max;
    double value;         ///< the greatest at the filter's prices
    std::int64_t profit;  ///< the greatest
  };

  BoxTree(List labels, const std::int64_t* uses, const VectorLabelFilter& filter);

  /// Calls `visit(index)` for the labels of each leaf that `may_hold(box)` lets the search reach.
  template <class MayHold, class Visit>
  void search(const MayHold& may_hold, const Visit& visit, std::size_t at = 0) const {
    const Node& node = nodes_[at];
    const std::int64_t* const corners = corners_.data() + 2 * width_ * at;
    if (!may_hold(Box{corners, corners + width_, node.value, node.profit})) return;
    if (node.second_child == 0) {
      for (std::uint32_t i = node.first; i < node.last; ++i) visit(order_[i]);
      return;
    }
    search(may_hold, visit, at + 1);
    search(may_hold, visit, node.second_child);
  }

 private:
  struct Node {
    std::int64_t profit;
    double value;
    std::uint32_t first;
    std::uint32_t last;
    std::uint32_t second_child = 0;  ///< the first is the next node
  };

  void add_node(std::uint32_t first, std::uint32_t last);

  List labels_;
  const std::int64_t* uses_;
  std::span<const double> prices_;
  std::size_t width_;
  Vector<double> values_;
  Vector<std::uint32_t> order_;
  Vector<Node> nodes_;
  Vector<std::int64_t> corners_;
};

}  // namespace tka::detail
