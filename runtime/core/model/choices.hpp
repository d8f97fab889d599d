#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "base/assert.hpp"
#include "core/control/context.hpp"
#include "core/input/request.hpp"
#include "core/model/instance.hpp"

namespace tka::detail {

/// A way to decide a vertex that the automaton can go on from, with all its hidden sets.
struct Letter {
  Key key;
  Sets sets;
};

/// Appends those of a vertex with these labels, which have a bit each.
void add_letters(const Request& request, const Rules& rules, std::uint64_t labels,
                 Vector<Letter>& out);

/// A *choice* is one letter of one vertex. They are numbered by vertex.
using ChoiceId = std::uint32_t;

/// The ways to decide each vertex. The invisible top is the last vertex, and has one.
class Choices {
 public:
  /// `request` is that of a LabelledRequest.
  Choices(const Request& request, const Rules& rules, Context& context);

  ChoiceId size() const { return first_.back(); }
  Vertex top() const { return static_cast<Vertex>(first_.size()) - 2; }
  ChoiceId begin(Vertex vertex) const { return first_[vertex]; }
  ChoiceId end(Vertex vertex) const { return first_[vertex + 1]; }
  void prefetch(Vertex vertex) const { __builtin_prefetch(&first_[vertex]); }
  Vertex vertex_of(ChoiceId id) const {
    return static_cast<Vertex>(std::ranges::upper_bound(first_, id) - first_.begin()) - 1;
  }
  std::span<const Letter> letters_of(Vertex vertex) const {
    const std::size_t start = vertex == top() ? 0 : starts_.empty() ? 1 : starts_[vertex];
    return {letters_.data() + start, end(vertex) - begin(vertex)};
  }
  /// The vertex's choice with exactly these sets.
  ChoiceId find(Vertex vertex, Sets sets) const {
    const std::span<const Letter> letters = letters_of(vertex);
    const auto letter = std::ranges::find(letters, sets, &Letter::sets);
    TKA_ASSERT(letter != letters.end());
    return begin(vertex) + static_cast<ChoiceId>(letter - letters.begin());
  }
  /// By choice, but for the top's: its vertex.
  Vector<std::uint32_t> vertices() const;
  /// By vertex: the choice of an answer.
  Vector<ChoiceId> taken_by(std::span<const Sets> sets) const;

  /// An instance with an option for each choice, and no capacity. `fill(choice, option)` sets its
  /// numbers, by rising choice.
  Instance instance(const Tree& tree, const Rules& rules, Context& context, auto fill) const {
    Instance result{
        &tree.shape().curried(rules.automaton().order_matters), &rules, 0, false, {}, {}};
    const Vector<std::uint32_t> places = lay_out(result, context);
    for (Vertex vertex = 0; vertex <= top(); ++vertex) {
      constexpr Vertex ahead = 16;  // vertices come in any order of their leaves
      const Option* const later = result.options.data() + places[std::min(vertex + ahead, top())];
      __builtin_prefetch(later, 1);
      __builtin_prefetch(later + 1, 1);
      Option* option = result.options.data() + places[vertex];
      ChoiceId id = begin(vertex);
      for (const auto [key, sets] : letters_of(vertex))
        fill(id++, *option++ = {0, 0, key, sets, false});
    }
    return result;
  }

 private:
  /// Makes room for the options, and returns where those of each vertex start.
  Vector<std::uint32_t> lay_out(Instance& instance, Context& context) const;

  Vector<ChoiceId> first_{0};     // by vertex, and one past the last
  Vector<Letter> letters_;        // the top's, and then those of each combination of labels
  Vector<std::uint32_t> starts_;  // by vertex, in `letters_`; empty if there are no labels
};

}  // namespace tka::detail
