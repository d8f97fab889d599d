#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/control/context.hpp"
#include "core/data/letters.hpp"

namespace tka::detail {

/// The index of one letter of one vertex.
using ChoiceId = std::uint32_t;

/// The ways to decide each vertex. The invisible top is the last vertex, and has one.
struct Choices {
  Vector<Letter> letters;
  std::vector<ChoiceId> first{0};  ///< by vertex, and one past the last

  /// Those that the automaton can go on from, with all their hidden sets.
  static Choices allowed(const Request& request, const Rules& rules, Context& context);

  ChoiceId size() const { return first.back(); }
  Vertex top() const { return static_cast<Vertex>(first.size()) - 2; }
  ChoiceId begin(Vertex vertex) const { return first[vertex]; }
  ChoiceId end(Vertex vertex) const { return first[vertex + 1]; }
  Vertex vertex_of(ChoiceId id) const {
    return static_cast<Vertex>(std::ranges::upper_bound(first, id) - first.begin()) - 1;
  }
  /// The vertex's choice with exactly these sets.
  ChoiceId find(Vertex vertex, Sets sets) const;

  /// An instance with `option_for(vertex, choice)` at each leaf, where that gives one.
  template <class Int, class OptionFor>
  BasicInstance<Int> instance(const Tree& tree, const Rules& rules, OptionFor option_for) const {
    const Curried& curried = tree.shape().curried(rules.automaton().order_matters);
    BasicInstance<Int> result{&curried, &rules, 0, false, {}, {0}};
    result.options.reserve(size());
    for (Node node = 0; node < curried.size(); ++node) {
      const Vertex vertex = curried.vertex(node);
      for (ChoiceId id = begin(vertex); curried.is_leaf(node) && id < end(vertex); ++id) {
        std::optional<BasicOption<Int>> option = option_for(vertex, id);
        if (option) result.options.push_back(std::move(*option));
      }
      result.first_option.push_back(static_cast<std::uint32_t>(result.options.size()));
    }
    return result;
  }
};

}  // namespace tka::detail
