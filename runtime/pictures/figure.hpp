#pragma once

#include <string>
#include <vector>

#include "pictures/caption.hpp"
#include "pictures/folding.hpp"
#include "pictures/layout.hpp"

namespace tka::pictures {

/// A folded tree, sized and placed. Every item is labelled if a page has room for that. If not, the
/// figure is dense, and labels only landmarks: tips if they are few, else the starts of the main
/// branches, and the largest folds.
struct Figure {
  static constexpr double font_size = 12;

  Figure(const std::vector<Item>& items, const VertexText& text);

  /// The length of an item's marks: a vertex has one for each of its sets, side by side.
  double mark_width(const Item& item) const;
  /// Half the height of a fold's triangle, which grows with the logarithm of its count.
  double fold_radius(const Item& item) const;

  bool is_dense = false;
  double radius = 5;
  Spacing spacing{2, 20, false};
  Extent extent;
  std::vector<Box> boxes;           ///< by item
  std::vector<std::string> labels;  ///< by item
  std::vector<bool> is_tip;         ///< by item: it has no child

 private:
  void keep_landmarks(const std::vector<Item>& items);
  void place(const std::vector<Item>& items, double pitch);
};

}  // namespace tka::pictures
