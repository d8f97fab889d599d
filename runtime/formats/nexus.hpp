#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/draft.hpp"
#include "formats/read_options.hpp"

namespace tka::formats {

bool starts_as_nexus(std::string_view text);

/// Every tree of every trees block, with its tips named by `translate`, or else by their numbers
/// among the taxa that the block links to, or the latest. A matrix gives taxa where none are
/// listed.
std::vector<Draft> read_nexus(std::string_view text, const std::string& file,
                              const ReadOptions& options);

}  // namespace tka::formats
