#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace tka {

namespace detail {
class Shape;
}

/// A vertex is its index in the list of parents.
using Vertex = std::int32_t;

/// A rooted forest. Siblings are ordered by index. It is immutable and cheap to copy, and it keeps
/// its decomposition, so build it once and solve on it many times, from any number of threads.
class Tree {
 public:
  /// `parents[v]` is the parent of v, or -1 for a root.
  /// Throws InputError for a parent out of range or a cycle.
  explicit Tree(std::vector<Vertex> parents);
  Tree(std::initializer_list<Vertex> parents) : Tree(std::vector<Vertex>(parents)) {}

  template <class Range>
  requires std::signed_integral<std::iter_value_t<decltype(std::begin(std::declval<Range&>()))>>
  explicit Tree(const Range& parents) : Tree(narrowed(parents)) {}

  std::size_t size() const { return parents().size(); }
  std::span<const Vertex> parents() const;
  std::span<const Vertex> roots() const;
  std::span<const Vertex> children(Vertex vertex) const;
  /// Every vertex, each after its parent.
  std::span<const Vertex> top_down() const;

  const detail::Shape& shape() const { return *shape_; }

 private:
  static Vertex checked_parent(std::int64_t parent, std::size_t child);

  template <class Range>
  static std::vector<Vertex> narrowed(const Range& parents) {
    std::vector<Vertex> result;
    result.reserve(static_cast<std::size_t>(std::distance(std::begin(parents), std::end(parents))));
    for (const auto parent : parents) result.push_back(checked_parent(parent, result.size()));
    return result;
  }

  std::shared_ptr<const detail::Shape> shape_;
};

}  // namespace tka
