#include "core/limits/box_tree.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace tka::detail::limits {

BoxTree::BoxTree(const ParetoList& list, std::span<const double> worths,
                 std::span<const double> prices)
    : list_(list), worths_(worths), prices_(prices), width_(prices.size()), order_(list.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  add_node(0, static_cast<std::uint32_t>(order_.size()));
}

void BoxTree::add_node(std::uint32_t first, std::uint32_t last) {
  constexpr std::uint32_t leaf_size = 6;
  const std::size_t at = nodes_.size();
  Node node{no_profit, static_cast<double>(no_profit), first, last};
  corners_.resize(corners_.size() + width_, no_limit);
  corners_.resize(corners_.size() + width_, -no_limit);
  std::int64_t* const min = corners_.data() + 2 * width_ * at;
  std::int64_t* const max = min + width_;
  for (const std::uint32_t point : std::span(order_).subspan(first, last - first)) {
    node.profit = std::max(node.profit, list_.points[point].profit);
    node.worth = std::max(node.worth, worths_[point]);
    for (std::size_t i = 0; i < width_; ++i) {
      min[i] = std::min(min[i], list_.uses[point * width_ + i]);
      max[i] = std::max(max[i], list_.uses[point * width_ + i]);
    }
  }
  nodes_.push_back(node);
  if (last - first <= leaf_size || width_ == 0) return;

  // The split is where the points differ most in worth. Without a price, the coordinates take
  // turns.
  std::size_t split = at % width_;
  double widest = 0;
  for (std::size_t i = 0; i < width_; ++i) {
    const double spread = prices_[i] * static_cast<double>(max[i] - min[i]);
    if (spread > widest) std::tie(split, widest) = std::pair{i, spread};
  }
  const std::uint32_t middle = first + (last - first) / 2;
  std::nth_element(order_.begin() + first, order_.begin() + middle, order_.begin() + last,
                   [&](std::uint32_t a, std::uint32_t b) {
                     return list_.uses[a * width_ + split] < list_.uses[b * width_ + split];
                   });
  add_node(first, middle);
  nodes_[at].second_child = static_cast<std::uint32_t>(nodes_.size());
  add_node(middle, last);
}

}  // namespace tka::detail::limits
