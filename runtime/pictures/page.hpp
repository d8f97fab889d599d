#pragma once

#include <string>

#include "pictures/caption.hpp"

namespace tka::pictures {

/// A web page that loads nothing else. It holds every vertex with its values, and starts folded as
/// the SVG picture is.
std::string draw_page(const Scene& scene, const Caption& caption);

}  // namespace tka::pictures
