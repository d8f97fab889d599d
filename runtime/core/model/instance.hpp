#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <span>

#include "base/pages.hpp"
#include "core/model/amounts.hpp"
#include "core/model/rules.hpp"
#include "core/tree/shape.hpp"

namespace tka::detail {

/// A yes or no for each option, edge or item.
using Marks = Vector<char>;

struct SideConstraints;

/// A problem in integers: take one option at each leaf of the curried tree.
///
/// No option weighs more than the capacity. In 64 bits, no sum of weights or of profits overflows,
/// nor does the difference of two of them.
template <class Int>
struct BasicInstance {
  const Curried* tree = nullptr;
  const Rules* rules = nullptr;
  Int capacity = 0;
  /// Weigh exactly the capacity: a lighter point then dominates nothing.
  bool exact_weight = false;
  Vector<BasicOption<Int>> options;
  Vector<std::uint32_t> first_option;     ///< by node, and one past the last
  const SideConstraints* side = nullptr;  ///< the paper's methods need an instance with none

  std::span<const BasicOption<Int>> options_at(Node node) const {
    return {options.data() + first_option[node], options.data() + first_option[node + 1]};
  }
  Vertex vertices() const { return tree->leaves(tree->root()) - 1; }

  /// An instance on the same tree, whose options are those that `convert(node, option)` returns.
  template <class To, class Convert>
  BasicInstance<To> converted(const To& new_capacity, Convert convert) const {
    BasicInstance<To> result{tree, rules, new_capacity, exact_weight, {}, {0}, side};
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

inline InstanceView view_of(const Instance& instance) {
  return {instance.tree->nodes(), instance.options.data(), instance.first_option.data()};
}

/// Null unless just one option of a leaf is allowed. `allowed` is by option; none allows all. It
/// has no branch on which one that is.
inline const Option* only_option_at(const Instance& instance, Node leaf, const Marks* allowed) {
  std::uint32_t count = 0;
  std::uint32_t sum = 0;
  for (std::uint32_t at = instance.first_option[leaf]; at < instance.first_option[leaf + 1]; ++at) {
    const std::uint32_t is_allowed =
        allowed == nullptr ? 1U : static_cast<std::uint32_t>((*allowed)[at]);
    count += is_allowed;
    sum += is_allowed * at;
  }
  return count == 1 ? &instance.options[sum] : nullptr;
}

/// The least and greatest weight and profit among the options at a node, or their sums over nodes.
struct Extremes {
  std::int64_t min_weight = 0;
  std::int64_t max_weight = 0;  ///< sums of weights saturate
  std::int64_t min_profit = 0;
  std::int64_t max_profit = 0;
  std::int64_t losses = 0;  ///< no part of an answer earns less; at most 0
  std::int64_t gains = 0;   ///< no part of an answer earns more; at least 0
};

inline Extremes extremes_at(const Instance& instance, Node node) {
  const auto options = instance.options_at(node);
  if (options.empty()) return {};
  const auto& first = options.front();
  Extremes range{first.weight, first.weight, first.profit, first.profit, 0, 0};
  for (const auto& option : options.subspan(1)) {
    range.min_weight = std::min(range.min_weight, option.weight);
    range.max_weight = std::max(range.max_weight, option.weight);
    range.min_profit = std::min(range.min_profit, option.profit);
    range.max_profit = std::max(range.max_profit, option.profit);
  }
  range.losses = std::min<std::int64_t>(range.min_profit, 0);
  range.gains = std::max<std::int64_t>(range.max_profit, 0);
  return range;
}

Extremes extremes_of(const Instance& instance);

/// Of some options: the sums of their amounts' sizes, which no answer's totals exceed.
struct Magnitudes {
  Int128 weight = 0;
  Int128 profit = 0;
  // The sizes again, combined by `|`, and so under twice the greatest.
  std::uint64_t weight_bits = 0;
  std::uint64_t profit_bits = 0;

  void add(std::int64_t own_weight, std::int64_t own_profit) {
    const auto size = static_cast<std::uint64_t>(std::abs(own_profit));
    weight += static_cast<std::uint64_t>(own_weight);
    profit += size;
    weight_bits |= static_cast<std::uint64_t>(own_weight);
    profit_bits |= size;
  }
};

Magnitudes magnitudes_of(const Instance& instance);

template <class Int, class Profit = Int>
struct BasicAnswer {
  Int weight = 0;
  Profit profit = 0;
  Vector<Sets> sets;  ///< by vertex; may be left empty when only the value is wanted
};
using Answer = BasicAnswer<std::int64_t>;

/// The answer that puts the vertices in these sets, with its totals in this instance.
Answer answer_for(const Instance& instance, Vector<Sets> sets);

const Option& option_taken(const Instance& instance, Node leaf, std::span<const Sets> sets);

/// The same instance with a capacity that is no higher.
Instance with_capacity(const Instance& instance, std::int64_t capacity);

}  // namespace tka::detail
