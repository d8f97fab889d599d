#include "core/labels/box_tree.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace tka::detail {

BoxTree::BoxTree(List labels, const std::int64_t* uses, const VectorLabelFilter& filter)
    : labels_(labels),
      uses_(uses),
      prices_(filter.prices),
      width_(prices_.size()),
      order_(labels.size()) {
  for (std::size_t i = 0; i < labels.size(); ++i)
    values_.push_back(filter.value_of(labels[i].profit, labels[i].tag, uses + i * width_));
  std::iota(order_.begin(), order_.end(), 0);
  add_node(0, static_cast<std::uint32_t>(order_.size()));
}

void BoxTree::add_node(std::uint32_t first, std::uint32_t last) {
  constexpr std::uint32_t leaf_size = 12;  // fewer labels are tested sooner than their boxes
  const std::size_t at = nodes_.size();
  Node node{minus_infinity, -HUGE_VAL, first, last};
  corners_.resize(corners_.size() + width_, infinity);
  corners_.resize(corners_.size() + width_, -infinity);
  std::int64_t* const min = corners_.data() + 2 * width_ * at;
  std::int64_t* const max = min + width_;
  for (const std::uint32_t label : std::span(order_).subspan(first, last - first)) {
    node.profit = std::max(node.profit, labels_[label].profit);
    node.value = std::max(node.value, values_[label]);
    for (std::size_t i = 0; i < width_; ++i) {
      min[i] = std::min(min[i], uses_[label * width_ + i]);
      max[i] = std::max(max[i], uses_[label * width_ + i]);
    }
  }
  nodes_.push_back(node);
  if (last - first <= leaf_size) return;

  // The split is where the labels differ most in value. Without a price, the coordinates take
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
                     return uses_[a * width_ + split] < uses_[b * width_ + split];
                   });
  add_node(first, middle);
  nodes_[at].second_child = static_cast<std::uint32_t>(nodes_.size());
  add_node(middle, last);
}

}  // namespace tka::detail
