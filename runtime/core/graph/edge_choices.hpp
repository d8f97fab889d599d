#pragma once

#include <array>
#include <span>

#include "core/graph/graph.hpp"

namespace tka::detail {

/// What each edge of a graph decides on the spot, read from its trail. Edges and items change with
/// every restriction, but vertices do not, so the search keeps what it learns by vertex.
class EdgeChoices {
 public:
  /// A vertex that is in no set is left out.
  struct Choice {
    Vertex vertex;
    Sets sets;
  };

  EdgeChoices(const Graph& graph, const Trails& trails, Allowance& allowance);

  std::span<const Choice> of(EdgeId edge) const {
    return {choices_.data() + first_[edge], choices_.data() + first_[edge + 1]};
  }

  /// Edge by edge.
  std::span<const Choice> all() const { return choices_; }

  /// Marks the edges that put a vertex in any of some sets.
  Marks edges_that_put(Vertex vertex, Sets sets) const;

  /// By item: its edge in the derivation that agrees with `sets` on the most vertices.
  Vector<EdgeId> edges_nearest_to(std::span<const Sets> sets) const;
  /// Marks the edges of the derivations that agree with `sets` on the most vertices that are not
  /// free. Some that the root does not reach are marked too.
  Marks edges_that_agree(std::span<const Sets> sets, const Marks& is_free) const;

 private:
  /// Marks the edges that let their items agree with `sets` on the most counted vertices.
  Marks most_agreeing(std::span<const Sets> sets, auto is_counted) const;

  const Graph& graph_;
  Vector<std::uint32_t> first_{0};
  Vector<Choice> choices_;
};

enum class Certainty : std::uint8_t { never, sometimes, always };

/// Whether the derivations make each of `count` choices. `ids` number those of `choices.all()`.
/// `never` and `always` are sure, and `sometimes` nearly so. It takes three passes.
Vector<Certainty> certainties(const Graph& graph, const EdgeChoices& choices,
                              std::span<const ChoiceId> ids, std::size_t count);

/// Marks the edges of the derivations that take none of the marked edges, and of those that take
/// one. The marked edges must all decide the same vertex, or be of the same item.
std::array<Marks, 2> branches_on(const Graph& graph, const Marks& edges);

}  // namespace tka::detail
