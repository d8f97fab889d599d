#pragma once

#include <string>
#include <string_view>

#include "pictures/caption.hpp"
#include "pictures/layout.hpp"

namespace tka::pictures {

/// SVG elements that fill `extent` from the origin.
struct Drawing {
  std::string elements;
  Extent extent;
};

/// The folded tree under its legend.
Drawing draw_tree(const Scene& scene, const Caption& caption);
/// The best profit against the budget. The scene's curve must not be empty.
Drawing draw_curve(const Scene& scene, const Caption& caption);

/// An `svg` element around a drawing, with the title and totals above it if `with_heading`.
std::string svg_element(const Drawing& drawing, const Caption& caption, bool with_heading);

/// `attributes` is markup; `text` is not.
std::string svg_text(double x, double y, std::string_view attributes, std::string_view text);

}  // namespace tka::pictures
