#pragma once

// A problem in integers, as the passes that a generated solver compiles see it. Generated code
// names nothing in here, so these types may change.

#include <cstdint>
#include <span>

namespace tka::detail {

/// Of the curried tree, which the runtime's `Curried` describes.
using Node = std::int32_t;

/// A pass over the nodes in their order never has more than this many open.
inline constexpr std::size_t max_open_nodes = 32;

struct CurriedNode {
  Node first;  ///< of the range of its subtree; a leaf's is itself
  std::uint32_t vertex : 30;
  std::uint32_t heavy_is_left : 1;
  std::uint32_t is_whole : 1;
};

/// A state and a layer in one number. The keys of a state are consecutive.
using Key = std::int32_t;

/// The sets that a vertex is in, a bit each: the named ones, then hidden ones where numbers read
/// them.
using Sets = std::uint16_t;

/// One way to decide a vertex.
template <class Int>
struct BasicOption {
  Int weight;
  Int profit;
  Key key;
  Sets sets;
  bool is_member;  ///< for bounds on the number of vertices taken
};
using Option = BasicOption<std::int64_t>;

/// Of an instance with no counters, so each key is a state.
struct InstanceView {
  std::span<const CurriedNode> nodes;
  const Option* options;
  const std::uint32_t* first_option;

  Node size() const { return static_cast<Node>(nodes.size()); }
  const CurriedNode& at(Node node) const { return nodes[static_cast<std::size_t>(node)]; }
  bool is_leaf(Node node) const { return at(node).first == node; }
  Node heavy(Node step) const { return at(step - 1).first - 1; }
  std::span<const Option> options_at(Node node) const {
    return {options + first_option[node], options + first_option[node + 1]};
  }
};

/// The passes keep the states of a node in an array, or in the bits of a word.
inline constexpr int max_states_in_passes = 32;

}  // namespace tka::detail
