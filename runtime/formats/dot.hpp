#pragma once

#include <string>
#include <string_view>

#include "formats/graph.hpp"

namespace tka::formats {

/// The one graph of a DOT text, with its nodes in the order of their first mention.
Graph read_dot(std::string_view text, const std::string& file);

}  // namespace tka::formats
