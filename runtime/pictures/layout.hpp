#pragma once

#include <vector>

namespace tka::pictures {

/// The room that an item needs around its line, and where it was put. All in pixels.
struct Box {
  int parent = -1;  ///< an earlier box
  double width = 0;
  double above = 0;
  double below = 0;

  double x = 0;
  double y = 0;
};

struct Spacing {
  double cell;  ///< widths are rounded up to this
  double link;  ///< between a box and its children; the fork is in the middle
  /// A parent is level with its largest child, so that trunks run straight, and not centred.
  bool straight_trunks;
};

struct Extent {
  double width = 0;
  double height = 0;
};

/// Places a forest from left to right, siblings in order and as close as their outlines allow.
/// Its trees fill rows of `page_width`, the tallest first and lone vertices last. Costs O(boxes *
/// width / cell).
Extent lay_out(std::vector<Box>& boxes, const Spacing& spacing, double page_width);

}  // namespace tka::pictures
