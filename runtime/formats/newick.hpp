#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/draft.hpp"

namespace tka::formats {

inline constexpr std::string_view newick_length_header = "length";

/// Every tree of a Newick text, in pre-order, with the columns id, name and length and the keys of
/// its NHX and `[&key=value]` comments.
std::vector<Draft> read_newick(std::string_view text, const std::string& file,
                               const ReadOptions& options);

}  // namespace tka::formats
