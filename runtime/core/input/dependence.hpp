#pragma once

#include <span>
#include <vector>

#include "tka/detail/model.hpp"

namespace tka::detail {

/// What the value of an expression depends on.
struct Dependence {
  std::vector<std::int32_t> slots;   ///< the free ones, in rising order
  std::vector<std::int32_t> groups;  ///< the same for group slots
  bool choice = false;
  bool product = false;   ///< one that the choice changes
  bool distance = false;  ///< likewise

  /// Whether it may change where the tree loses other vertices. A sum of choices only loses their
  /// terms, which does not count.
  bool rest_of_tree = false;

  bool has_register() const { return product || distance; }
};

/// By expression.
std::vector<Dependence> dependences_of(const Model& model);

}  // namespace tka::detail
