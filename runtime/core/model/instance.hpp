#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/pages.hpp"
#include "core/model/amounts.hpp"
#include "core/model/rules.hpp"
#include "core/tree/shape.hpp"

namespace tka::detail {

/// The sets that a vertex is in, a bit each: the named ones, then hidden ones where numbers read
/// them.
using Sets = std::uint16_t;

/// A yes or no for each option, edge or item.
using Marks = BigVector<char>;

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

/// A problem in integers: take one option at each leaf of the curried tree.
///
/// No option weighs more than the capacity. In 64 bits, sums of weights may overflow, so compare
/// before adding. Sums of profits cannot, nor can the difference of two of them.
template <class Int>
struct BasicInstance {
  const Curried* tree = nullptr;
  const Rules* rules = nullptr;
  Int capacity = 0;
  bool exact = false;  ///< weigh exactly the capacity: a lighter point then dominates nothing
  BigVector<BasicOption<Int>> options;
  BigVector<std::uint32_t> first_option;  ///< by node, and one past the last

  std::span<const BasicOption<Int>> options_at(Node node) const {
    return {options.data() + first_option[node], options.data() + first_option[node + 1]};
  }
  Vertex vertices() const { return tree->leaves(tree->root()) - 1; }

  /// An instance on the same tree, whose options are those that `convert(node, option)` returns.
  template <class To, class Convert>
  BasicInstance<To> converted(const To& new_capacity, Convert convert) const {
    BasicInstance<To> result{tree, rules, new_capacity, exact, {}, {0}};
    result.options.reserve(options.size());
    result.first_option.reserve(first_option.size());
    for (Node node = 0; node < tree->size(); ++node) {
      for (const BasicOption<Int>& option : options_at(node)) {
        std::optional<BasicOption<To>> kept = convert(node, option);
        if (kept) result.options.push_back(std::move(*kept));
      }
      result.first_option.push_back(static_cast<std::uint32_t>(result.options.size()));
    }
    return result;
  }

  /// A copy whose options went through `change(node, option)`, which returns whether to keep one.
  template <class Change>
  BasicInstance changed(Change change) const {
    return converted(capacity, [&](Node node, BasicOption<Int> option) {
      return change(node, option) ? std::optional(std::move(option)) : std::nullopt;
    });
  }

  /// A copy with only the marked options.
  BasicInstance only(const Marks& keep) const {
    std::size_t option = 0;
    return changed([&](Node, const BasicOption<Int>&) { return keep[option++] != 0; });
  }
};
using Instance = BasicInstance<std::int64_t>;
using WideInstance = BasicInstance<Wide>;

/// The least and greatest weight and profit among the options at a node, or their sums over nodes.
template <class Int>
struct BasicExtremes {
  Int min_weight = 0;
  Int max_weight = 0;  ///< sums of weights saturate
  Int min_profit = 0;
  Int max_profit = 0;
  Int losses = 0;  ///< no part of an answer earns less; at most 0
  Int gains = 0;   ///< no part of an answer earns more; at least 0
};
using Extremes = BasicExtremes<std::int64_t>;

template <class Int>
BasicExtremes<Int> extremes_at(const BasicInstance<Int>& instance, Node node);
template <class Int>
BasicExtremes<Int> extremes_of(const BasicInstance<Int>& instance);

template <class Int>
struct BasicAnswer {
  Int weight = 0;
  Int profit = 0;
  std::vector<Sets> sets;  ///< by vertex; may be left empty when only the value is wanted
};
using Answer = BasicAnswer<std::int64_t>;

/// The answer that puts the vertices in these sets, with its totals in this instance.
template <class Int>
BasicAnswer<Int> answer_for(const BasicInstance<Int>& instance, std::vector<Sets> sets);

}  // namespace tka::detail
