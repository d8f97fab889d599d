#pragma once

#include <span>
#include <string>
#include <vector>

#include "formats/tree_table.hpp"
#include "tka/result.hpp"

namespace tka::formats {

/// A limit's use in words, for people.
struct LimitText {
  std::string name;  ///< its line, with its group or its vertex
  std::string use;   ///< both sides
  std::string slack;
};

LimitText limit_text(const LimitUse& use, const TreeTable& table);

/// In their order. Of the groups or subtrees of one line, only the `max_each` with the least slack
/// for their size, and then an entry that counts the rest.
std::vector<LimitText> limit_texts(std::span<const LimitUse> uses, const TreeTable& table,
                                   std::size_t max_each);

/// A number, or what is known of it, or that no answer is left.
std::string loss_text(const Loss& loss);

/// A share in a few characters, as 45%.
std::string percentage(double share);

}  // namespace tka::formats
