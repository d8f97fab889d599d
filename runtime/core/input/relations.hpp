#pragma once

#include <cstdint>
#include <vector>

#include "tka/detail/model.hpp"

namespace tka::detail {

/// The relations of the language between two vertices, from `Op::same` on.
class Relations {
 public:
  explicit Relations(const Tree& tree);

  /// In constant time, but for `near`, which takes up to its bound.
  bool holds(const Expression& relation, Vertex a, Vertex b) const;

  /// Adds the vertices that stand in the relation with `known`, which is its `a` or its `b`.
  void add_related(const Expression& relation, Vertex known, bool known_is_a,
                   std::vector<Vertex>& out) const;

 private:
  struct Position {
    Vertex preorder = 0;
    Vertex size = 1;
    Vertex depth = 0;
    Vertex among_siblings = 0;
  };

  Vertex parent(Vertex vertex) const { return tree_.parents()[vertex]; }
  std::span<const Vertex> siblings(Vertex vertex) const {
    return parent(vertex) < 0 ? tree_.roots() : tree_.children(parent(vertex));
  }
  bool is_within(Vertex top, Vertex vertex) const;
  bool is_near(Vertex a, Vertex b, int edges) const;
  void add_near(Vertex centre, int edges, std::vector<Vertex>& out) const;

  const Tree& tree_;
  std::vector<Position> positions_;
  std::vector<Vertex> by_preorder_;
};

}  // namespace tka::detail
