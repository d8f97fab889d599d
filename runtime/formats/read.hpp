#pragma once

#include <string>
#include <vector>

#include "formats/read_options.hpp"
#include "formats/tree_table.hpp"

namespace tka::formats {

/// Reads a file, or standard input for "-". There is at least one tree; only Newick, NEXUS and
/// GraphML files can hold more. Throws InputError with file, line and cause, or LimitError.
std::vector<TreeTable> read_trees(const std::string& path, const ReadOptions& options,
                                  Warnings& warnings);

/// The same from memory. `file` names the bytes in messages, and its extension counts.
std::vector<TreeTable> parse_trees(std::string bytes, const std::string& file,
                                   const ReadOptions& options, Warnings& warnings);

/// The one tree of a frame, whose sheet is as `sheet_of` leaves it.
std::vector<TreeTable> frame_trees(const Frame& frame, const ReadOptions& options,
                                   Warnings& warnings);

}  // namespace tka::formats
