#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/input/request.hpp"

namespace tka::detail {

/// The vertices that share one value of a text column, or one combination of values.
struct Group {
  std::string name;  ///< those values, with commas between them
  std::vector<Vertex> members;
};

struct Groups {
  static constexpr std::int32_t none = -1;

  std::vector<Group> all;               ///< by first appearance
  std::vector<std::int32_t> by_vertex;  ///< none where a value is missing
};

/// By the values of a column, within each of some earlier groups if there are any. Two spellings of
/// a number are one value, and the first names the group.
Groups grouped(const Texts& column, const Groups* earlier);

}  // namespace tka::detail
