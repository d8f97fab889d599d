#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/assert.hpp"
#include "core/control/context.hpp"
#include "core/model/letters.hpp"

namespace tka::detail {

/// The index of one letter of one vertex.
using ChoiceId = std::uint32_t;

/// The ways to decide each vertex. The invisible top is the last vertex, and has one.
struct Choices {
  Vector<Letter> letters;
  Vector<ChoiceId> first{0};  ///< by vertex, and one past the last

  /// Those that the automaton can go on from, with all their hidden sets.
  static Choices allowed(const Request& request, const Rules& rules, Context& context);

  ChoiceId size() const { return first.back(); }
  Vertex top() const { return static_cast<Vertex>(first.size()) - 2; }
  ChoiceId begin(Vertex vertex) const { return first[vertex]; }
  ChoiceId end(Vertex vertex) const { return first[vertex + 1]; }
  Vertex vertex_of(ChoiceId id) const {
    return static_cast<Vertex>(std::ranges::upper_bound(first, id) - first.begin()) - 1;
  }
  /// The vertex's first choice with exactly these of the `shown` sets.
  ChoiceId find(Vertex vertex, Sets sets, Sets shown = UINT16_MAX) const {
    ChoiceId id = begin(vertex);
    while (id < end(vertex) && ((letters[id].sets ^ sets) & shown) != 0) ++id;
    TKA_ASSERT(id < end(vertex));
    return id;
  }

  /// An instance with `option_for(vertex, choice)` at each leaf, where that gives one. Leaves come
  /// in any order, so the entries of `tables`, by choice, are fetched ahead.
  template <class Int, class OptionFor>
  BasicInstance<Int> instance(
      const Tree& tree, const Rules& rules, OptionFor option_for,
      std::initializer_list<std::span<const std::int64_t>> tables = {}) const {
    const Curried& curried = tree.shape().curried(rules.automaton().order_matters);
    BasicInstance<Int> result{&curried, &rules, 0, false, {}, {0}};
    result.options.reserve(size());
    result.first_option.resize(static_cast<std::size_t>(curried.size()) + 1);
    curried.for_batches_of_leaves([&](std::span<const Node> leaves) {
      for (const Node leaf : leaves) {
        const ChoiceId id = begin(curried.vertex(leaf));
        __builtin_prefetch(letters.data() + id);
        for (const std::span<const std::int64_t> table : tables)
          __builtin_prefetch(table.data() + std::min<std::size_t>(id, table.size()));
      }
      for (const Node leaf : leaves) {
        const Vertex vertex = curried.vertex(leaf);
        for (ChoiceId id = begin(vertex); id < end(vertex); ++id) {
          std::optional<BasicOption<Int>> option = option_for(vertex, id);
          if (option) result.options.push_back(std::move(*option));
        }
        result.first_option[leaf + 1] = static_cast<std::uint32_t>(result.options.size());
      }
    });
    std::uint32_t so_far = 0;
    for (std::uint32_t& own : result.first_option) own = so_far = std::max(so_far, own);
    return result;
  }
};

}  // namespace tka::detail
