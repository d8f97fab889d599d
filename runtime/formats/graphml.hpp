#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/graph.hpp"

namespace tka::formats {

/// Each top-level graph of a GraphML text. Nodes of nested graphs join the graph around them.
std::vector<Graph> read_graphml(std::string_view text, const std::string& file,
                                const ReadOptions& options);

}  // namespace tka::formats
