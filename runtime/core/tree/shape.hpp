#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstdint>
#include <mutex>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/pages.hpp"
#include "tka/detail/instance_view.hpp"
#include "tka/tree.hpp"

namespace tka::detail {

/// By vertex: whether it is `top` or lies under it. Every vertex lies under -1.
Vector<char> subtree_marks(const Tree& tree, Vertex top);

/// The forest as a binary tree: a leaf is a vertex alone, and a step joins what a vertex has
/// absorbed so far (left) with its next child (right). The invisible top is vertex n.
///
/// Nodes are in post-order with the heavy side first. So a subtree is a range that ends at its root
/// and starts at the bottom of its heavy path, the light side of step s is node s - 1, and a pass
/// from first to last needs a stack only log n deep.
class Curried {
 public:
  Curried() = default;
  Curried(const Shape& shape, bool keep_order);

  std::span<const CurriedNode> nodes() const { return nodes_; }
  Node size() const { return static_cast<Node>(nodes_.size()); }
  Node root() const { return size() - 1; }
  bool is_leaf(Node node) const { return at(node).first == node; }
  Node first(Node node) const { return at(node).first; }
  /// The number of vertices under a node.
  Node leaves(Node node) const { return (node - first(node)) / 2 + 1; }
  static Node light(Node step) { return step - 1; }
  Node heavy(Node step) const { return first(step - 1) - 1; }
  bool heavy_is_left(Node step) const { return at(step).heavy_is_left != 0; }
  Node left(Node step) const { return heavy_is_left(step) ? heavy(step) : light(step); }
  Node right(Node step) const { return heavy_is_left(step) ? light(step) : heavy(step); }
  /// The vertex that a leaf stands for, or that is absorbing in a step.
  Vertex vertex(Node node) const { return static_cast<Vertex>(at(node).vertex); }
  /// Whether the node is its vertex with every child absorbed.
  bool is_whole(Node node) const { return at(node).is_whole != 0; }

  /// Shows `visit` the leaves in order, a span of a few at a time. It has no branch on the kind of
  /// each node, which is unpredictable.
  void for_batches_of_leaves(auto visit) const { for_batches<true>(visit); }
  void for_each_leaf(auto visit) const { for_each<true>(visit); }
  void for_each_step(auto visit) const { for_each<false>(visit); }
  /// Turns something of a step's heavy and light sides into that of its left and right, likewise
  /// with no branch.
  template <std::integral T>
  std::pair<T, T> left_and_right(Node step, T of_heavy, T of_light) const {
    const T change = (of_heavy ^ of_light) & -static_cast<T>(at(step).heavy_is_left);
    return {of_light ^ change, of_heavy ^ change};
  }

  /// The heavy path down from `top`, bottom first: a leaf, then steps.
  Vector<Node> heavy_path(Node top) const;
  /// How many of two or more steps up a path hold about half of the vertices that they add.
  std::size_t lower_half(std::span<const Node> steps) const;

 private:
  template <bool of_leaves>
  void for_batches(auto visit) const {
    constexpr Node batch = 128;  // small enough for the stack
    std::array<Node, batch> found{};
    for (Node first = 0; first < size(); first += batch) {
      std::size_t count = 0;
      for (Node node = first, end = std::min(first + batch, size()); node < end; ++node) {
        found[count] = node;
        count += is_leaf(node) == of_leaves ? 1 : 0;
      }
      visit(std::span<const Node>(found.data(), count));
    }
  }
  template <bool of_leaves>
  void for_each(auto visit) const {
    for_batches<of_leaves>([&](std::span<const Node> found) {
      for (const Node node : found) visit(node);
    });
  }
  void lay_out_in_order(const Shape& shape);
  void lay_out_largest_first(const Shape& shape);
  const CurriedNode& at(Node node) const { return nodes_[static_cast<std::size_t>(node)]; }

  Vector<CurriedNode> nodes_;
};

/// What a Tree holds.
class Shape {
 public:
  static constexpr std::size_t max_vertices = 500'000'000;

  explicit Shape(std::vector<Vertex> parents);

  std::span<const Vertex> parents() const { return parents_; }
  std::span<const Vertex> top_down() const { return top_down_; }
  /// Each vertex comes after its children, and after its earlier siblings.
  std::span<const Vertex> bottom_up() const { return bottom_up_.empty() ? children_ : bottom_up_; }
  /// Vertex n, the invisible top, has the roots as its children.
  std::span<const Vertex> children(Vertex vertex) const;
  Vertex top() const { return static_cast<Vertex>(parents_.size()); }

  /// Built on first use. Unless `keep_order`, each vertex absorbs its largest child first.
  const Curried& curried(bool keep_order) const;

 private:
  [[noreturn]] void report_cycle() const;

  std::vector<Vertex> parents_;
  // The children of the last vertex come first, and the roots last. If parents come before their
  // children, that is a bottom-up order, and `bottom_up_` stays empty.
  Vector<Vertex> first_child_;
  Vector<Vertex> children_;
  Vector<Vertex> top_down_;
  Vector<Vertex> bottom_up_;
  mutable std::mutex mutex_;
  mutable std::array<std::optional<Curried>, 2> curried_;
};

}  // namespace tka::detail
