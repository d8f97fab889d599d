#include "core/input/relations.hpp"

#include <algorithm>
#include <utility>

namespace tka::detail {

Relations::Relations(const Tree& tree)
    : tree_(tree), positions_(tree.size()), by_preorder_(tree.size()) {
  for (std::size_t i = tree.size(); i-- > 0;) {
    const Vertex vertex = tree.top_down()[i];
    if (parent(vertex) >= 0) positions_[parent(vertex)].size += positions_[vertex].size;
  }
  const auto place = [&](std::span<const Vertex> children, Vertex preorder, Vertex depth) {
    Vertex among_siblings = 0;
    for (const Vertex child : children) {
      Position& position = positions_[child];
      position = {preorder, position.size, depth, among_siblings++};
      by_preorder_[preorder] = child;
      preorder += position.size;
    }
  };
  place(tree.roots(), 0, 0);
  for (const Vertex vertex : tree.top_down()) {
    place(tree.children(vertex), positions_[vertex].preorder + 1, positions_[vertex].depth + 1);
  }
}

bool Relations::is_within(Vertex top, Vertex vertex) const {
  const Vertex offset = positions_[vertex].preorder - positions_[top].preorder;
  return offset >= 0 && offset < positions_[top].size;
}

bool Relations::is_near(Vertex a, Vertex b, int edges) const {
  for (; a != b && edges >= 0; --edges) {
    Vertex& deeper = positions_[a].depth > positions_[b].depth ? a : b;
    deeper = parent(deeper);
    if (deeper < 0) return false;
  }
  return edges >= 0;
}

bool Relations::holds(const Expression& relation, Vertex a, Vertex b) const {
  const Vertex later_by = positions_[b].among_siblings - positions_[a].among_siblings;
  switch (relation.op) {
    case Op::same:
      return a == b;
    case Op::parent:
      return parent(b) == a;
    case Op::ancestor:
      return a != b && is_within(a, b);
    case Op::within:
      return is_within(a, b);
    case Op::next:
      return parent(a) == parent(b) && later_by == 1;
    case Op::before:
      return parent(a) == parent(b) && later_by > 0;
    default:
      return is_near(a, b, relation.c);
  }
}

void Relations::add_near(Vertex centre, int edges, std::vector<Vertex>& out) const {
  struct Visit {
    Vertex vertex;
    Vertex from;
    int edges_left;
  };
  for (std::vector<Visit> open{{centre, -1, edges}}; !open.empty();) {
    const Visit visit = open.back();
    open.pop_back();
    out.push_back(visit.vertex);
    if (visit.edges_left <= 0) continue;
    const auto go_to = [&](Vertex next) {
      if (next >= 0 && next != visit.from)
        open.push_back({next, visit.vertex, visit.edges_left - 1});
    };
    go_to(parent(visit.vertex));
    std::ranges::for_each(tree_.children(visit.vertex), go_to);
  }
}

void Relations::add_related(const Expression& relation, Vertex known, bool known_is_a,
                            std::vector<Vertex>& out) const {
  const auto add = [&](std::span<const Vertex> vertices) {
    out.insert(out.end(), vertices.begin(), vertices.end());
  };
  const Position& position = positions_[known];
  const Op op = relation.op;
  if (op == Op::near) return add_near(known, relation.c, out);
  if (op == Op::same || op == Op::within) out.push_back(known);
  if (op == Op::parent && known_is_a) add(tree_.children(known));
  if (op == Op::parent && !known_is_a && parent(known) >= 0) out.push_back(parent(known));
  if ((op == Op::ancestor || op == Op::within) && known_is_a) {
    add(std::span(by_preorder_).subspan(position.preorder + 1, position.size - 1));
  } else if (op == Op::ancestor || op == Op::within) {
    for (Vertex above = parent(known); above >= 0; above = parent(above)) out.push_back(above);
  } else if (op == Op::next || op == Op::before) {
    const auto side = known_is_a ? siblings(known).subspan(position.among_siblings + 1)
                                 : siblings(known).first(position.among_siblings);
    add(op == Op::before || side.empty() ? side : known_is_a ? side.first(1) : side.last(1));
  }
}

}  // namespace tka::detail
