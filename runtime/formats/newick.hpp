#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/draft.hpp"
#include "formats/newick_text.hpp"
#include "formats/read_options.hpp"

namespace tka::formats {

inline constexpr std::string_view newick_length_header = "length";

/// From the label of a tip to its name.
using Translation = std::function<std::string_view(std::string_view)>;

/// The tree that is next, in pre-order, with the columns id, name and length and the keys of its
/// NHX and `[&key=value]` comments.
Draft read_newick_tree(NewickText& text, const ReadOptions& options, const Translation& tips = {});

/// Every tree of a Newick text.
std::vector<Draft> read_newick(std::string_view text, const std::string& file,
                               const ReadOptions& options);

/// The text from where its first tree may start: after PHYLIP's line of counts, if it has one.
std::string_view after_count_line(std::string_view text);

}  // namespace tka::formats
