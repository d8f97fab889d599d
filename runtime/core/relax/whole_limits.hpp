#pragma once

#include "core/graph/edge_choices.hpp"
#include "core/relax/knapsack.hpp"

namespace tka::detail {

/// The limits of a graph that a decomposition keeps whole, as knapsacks of copies of its choices.
/// An upper and a lower limit on the same sum are one knapsack, a *range*.
struct WholeLimits {
  /// A choice that some derivations make and others do not.
  struct OpenChoice {
    ChoiceId id;
    std::uint32_t first_copy = 0;
    std::uint32_t end_copy = 0;
  };
  struct Copy {
    std::uint32_t open;
    Use use;  ///< beyond that of the vertex in no set
  };
  /// The other limit of a range. Its uses are those of the first times -`factor` / `divisor`.
  struct Opposite {
    std::int32_t resource = -1;
    std::int64_t factor = 0;
    std::int64_t divisor = 1;
  };

  /// The graph has no registers and no caps. `decided` are the sets that its trails leave out.
  static WholeLimits of(const Graph& graph, const EdgeChoices& choices, const SideConstraints& side,
                        std::span<const Sets> decided);

  bool is_in_a_range(const Copy& copy) const { return opposites[copy.use.resource].resource >= 0; }
  bool has_ranges() const;
  std::size_t narrow_ranges() const;
  /// Whether some choice has copies in several knapsacks.
  bool has_overlaps() const;

  Vector<std::int32_t> open_of;  ///< by entry of the choices; -1 if every derivation makes it
  Vector<OpenChoice> open;
  Vector<Copy> copies;
  Vector<Knapsack> knapsacks;  ///< whose objects are numbered as the copies, after the limits

  // By resource.
  Marks is_whole;
  Vector<Opposite> opposites;  ///< for the limit of a range that has the copies
  /// Infinite for a hard limit, and 0 for one that cannot be a knapsack, since its penalties tie it
  /// to others. If such a limit has a known leeway, the two together count as a hard limit.
  Vector<double> overflow_costs;

  bool has_soft_knapsacks = false;
  /// Whether some knapsack has no room even when it is empty, or a range has none between its ends.
  bool is_infeasible = false;
};

}  // namespace tka::detail
