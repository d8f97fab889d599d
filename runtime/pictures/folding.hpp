#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "pictures/pictures.hpp"

namespace tka::pictures {

/// A bit for each chosen set.
using Membership = std::uint32_t;

std::vector<Membership> memberships_of(const Scene& scene);

/// The vertices level by level, so that siblings are together and in order.
std::vector<Vertex> level_order(const Tree& tree);

/// One mark of a picture. Every vertex belongs to exactly one item.
struct Item {
  enum class Kind {
    vertex,
    run,   ///< hidden vertices between two that are shown, with all that hangs from them
    fold,  ///< all the subtrees of one parent that show nothing
  };
  Kind kind = Kind::vertex;
  Vertex vertex = 0;    ///< the first that it stands for
  int parent = -1;      ///< an earlier item
  Membership sets = 0;  ///< of all its vertices together
  std::size_t count = 0;
  std::size_t chosen = 0;

  /// For a run or a fold: "40 more, 3 chosen".
  std::string summary() const;
};

/// The items of a bounded picture, in O(n log n) time. A small tree is shown whole. A larger one
/// shows what is chosen and the way to it, and if even that is too much, only its top.
std::vector<Item> fold_tree(const Tree& tree, const std::vector<Membership>& memberships);

}  // namespace tka::pictures
