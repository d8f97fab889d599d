#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "core/model/pages.hpp"
#include "core/model/rules.hpp"
#include "core/shape.hpp"

namespace tka::detail {

inline constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
inline constexpr std::int64_t least = std::numeric_limits<std::int64_t>::min();

/// For terms that are not negative.
inline std::int64_t saturating_add(std::int64_t a, std::int64_t b) {
  return a > most - b ? most : a + b;
}

/// The named sets that a vertex is in, a bit each.
using Sets = std::uint16_t;

/// One way to decide a vertex.
struct Option {
  std::int64_t weight;
  std::int64_t profit;
  Key key;
  Sets sets;
  bool is_member;  ///< for bounds on the number of vertices taken
};

/// A problem in integers: take one option at each leaf of the curried tree.
///
/// No option weighs more than the capacity. Sums of weights may overflow, so compare before adding.
/// Sums of profits cannot, nor can the difference of two of them.
struct Instance {
  const Curried* tree = nullptr;
  const Rules* rules = nullptr;
  std::int64_t capacity = 0;
  bool exact = false;  ///< weigh exactly the capacity: a lighter point then dominates nothing
  BigVector<Option> options;
  BigVector<std::uint32_t> first_option;  ///< by node, and one past the last

  std::span<const Option> options_at(Node node) const {
    return {options.data() + first_option[node], options.data() + first_option[node + 1]};
  }
  Vertex vertices() const { return tree->leaves(tree->root()) - 1; }

  /// A copy whose options went through `change(node, option)`, which returns whether to keep one.
  template <class Change>
  Instance changed(Change change) const {
    Instance result{tree, rules, capacity, exact, {}, {0}};
    result.options.reserve(options.size());
    result.first_option.reserve(first_option.size());
    for (Node node = 0; node < tree->size(); ++node) {
      for (Option option : options_at(node)) {
        if (change(node, option)) result.options.push_back(option);
      }
      result.first_option.push_back(static_cast<std::uint32_t>(result.options.size()));
    }
    return result;
  }
};

/// The least and greatest weight and profit among the options at a node, or their sums over nodes.
struct Extremes {
  std::int64_t min_weight = 0;
  std::int64_t max_weight = 0;  ///< sums of weights saturate
  std::int64_t min_profit = 0;
  std::int64_t max_profit = 0;
  std::int64_t losses = 0;  ///< no part of an answer earns less; at most 0
  std::int64_t gains = 0;   ///< no part of an answer earns more; at least 0
};
Extremes extremes_at(const Instance& instance, Node node);
Extremes extremes_of(const Instance& instance);

struct Answer {
  std::int64_t weight = 0;
  std::int64_t profit = 0;
  std::vector<Sets> sets;  ///< by vertex; may be left empty when only the value is wanted
};

/// The answer that puts the vertices in these sets, with its totals in this instance.
Answer answer_for(const Instance& instance, std::vector<Sets> sets);

}  // namespace tka::detail
