#include "pictures/layout.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace tka::pictures {
namespace {

/// The least and greatest y that a subtree covers, cell by cell from its left end.
struct Band {
  double top;
  double bottom;
};
using Outline = std::vector<Band>;

/// Hangs `lower` under `upper`, which then covers both. Returns how far `lower` moved down.
double stack_under(Outline& upper, const Outline& lower) {
  double shift = upper.empty() ? 0 : std::numeric_limits<double>::lowest();
  for (std::size_t i = 0; i < std::min(upper.size(), lower.size()); ++i) {
    shift = std::max(shift, upper[i].bottom - lower[i].top);
  }
  for (std::size_t i = 0; i < lower.size(); ++i) {
    if (i == upper.size()) upper.push_back({lower[i].top + shift, 0});
    upper[i].bottom = lower[i].bottom + shift;
  }
  return shift;
}

/// Leaves each box relative to its parent, and returns the outlines of the roots.
std::vector<Outline> place_subtrees(std::vector<Box>& boxes, const Spacing& spacing) {
  std::vector<std::vector<std::size_t>> children(boxes.size());
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    if (boxes[i].parent >= 0) children[boxes[i].parent].push_back(i);
  }
  std::vector<Outline> outlines(boxes.size());
  std::vector<std::size_t> sizes(boxes.size(), 1);
  for (std::size_t i = boxes.size(); i-- > 0;) {
    const auto cells =
        static_cast<std::size_t>(std::ceil((boxes[i].width + spacing.link) / spacing.cell - 1e-6));
    outlines[i].assign(std::max<std::size_t>(cells, 1), {-boxes[i].above, boxes[i].below});
    if (children[i].empty()) continue;

    Outline below;
    for (const std::size_t child : children[i]) {
      boxes[child].x = static_cast<double>(outlines[i].size()) * spacing.cell;
      boxes[child].y = stack_under(below, std::exchange(outlines[child], {}));
      sizes[i] += sizes[child];
    }
    const std::size_t largest =
        *std::ranges::max_element(children[i], {}, [&](auto c) { return sizes[c]; });
    const double level =
        spacing.straight_trunks ? boxes[largest].y : boxes[children[i].back()].y / 2;
    for (const std::size_t child : children[i]) boxes[child].y -= level;
    for (const Band band : below) outlines[i].push_back({band.top - level, band.bottom - level});
  }
  return outlines;
}

struct Block {
  std::size_t root;
  bool is_tree;  ///< and not a lone vertex
  double width;
  Band band;

  double height() const { return band.bottom - band.top; }
};

}  // namespace

// An outline starts with the link into its box, so a fork's upright line is inside it.
Extent lay_out(std::vector<Box>& boxes, const Spacing& spacing, double page_width) {
  const std::vector<Outline> outlines = place_subtrees(boxes, spacing);
  std::vector<bool> has_children(boxes.size());
  for (const Box& box : boxes) {
    if (box.parent >= 0) has_children[box.parent] = true;
  }
  std::vector<Block> blocks;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    if (boxes[i].parent >= 0) continue;
    blocks.push_back({i,
                      has_children[i],
                      static_cast<double>(outlines[i].size()) * spacing.cell,
                      {std::ranges::min(outlines[i], {}, &Band::top).top,
                       std::ranges::max(outlines[i], {}, &Band::bottom).bottom}});
  }
  std::ranges::stable_sort(blocks, std::greater<>(), [](const Block& block) {
    return std::pair(block.is_tree, block.height());
  });

  // Starting each tree on a grid makes columns of the lone vertices.
  const double grid = 6 * spacing.link;
  Extent extent;
  double x = 0;
  double row_top = 0;
  bool is_row_of_trees = false;
  for (const Block& block : blocks) {
    if (x > 0 && (x + block.width > page_width || block.is_tree != is_row_of_trees)) {
      x = 0;
      row_top = extent.height + (is_row_of_trees ? spacing.link : 0);
    }
    is_row_of_trees = block.is_tree;
    boxes[block.root].x = x;
    boxes[block.root].y = row_top - block.band.top;
    extent = {std::max(extent.width, x + block.width),
              std::max(extent.height, row_top + block.height())};
    x += std::ceil(block.width / grid) * grid;
  }
  for (Box& box : boxes) {
    if (box.parent < 0) continue;
    box.x += boxes[box.parent].x;
    box.y += boxes[box.parent].y;
  }
  return extent;
}

}  // namespace tka::pictures
