#pragma once

#include <string>

#include "pictures/caption.hpp"

namespace tka::pictures {

/// The folded tree in the DOT language. Each chosen vertex names its sets.
std::string draw_graphviz(const Scene& scene, const Caption& caption);

}  // namespace tka::pictures
