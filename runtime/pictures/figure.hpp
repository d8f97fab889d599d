#pragma once

#include <string>
#include <vector>

#include "pictures/caption.hpp"
#include "pictures/folding.hpp"
#include "pictures/layout.hpp"

namespace tka::pictures {

/// A folded tree, sized and placed, with as many labels as a page has room for.
struct Figure {
  enum class Labels { all, tips, large_folds };

  static constexpr double font_size = 12;

  Figure(const std::vector<Item>& items, const VertexText& text);

  /// The length of an item's marks: a vertex has one for each of its sets, side by side.
  double mark_width(const Item& item) const;
  /// Half the height of a fold's triangle, which grows with the logarithm of its count.
  double fold_radius(const Item& item) const;

  Labels labelling = Labels::all;
  double radius = 0;
  Spacing spacing{};
  Extent extent;
  std::vector<Box> boxes;           ///< by item
  std::vector<std::string> labels;  ///< by item
  std::vector<bool> is_tip;         ///< by item: it has no child

 private:
  void place(const std::vector<Item>& items, const VertexText& text, double pitch);
};

}  // namespace tka::pictures
