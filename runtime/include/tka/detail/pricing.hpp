#pragma once

// Passes over the tree with the limits moved into the objective. `Steps` joins two nodes by the
// automaton's transitions: a generated solver's are straight-line code, and the interpreter's a
// loop.

#include <array>
#include <bit>
#include <concepts>
#include <cstdint>
#include <functional>

#include "tka/detail/instance_view.hpp"

namespace tka::detail {

/// Worths are in a fixed point, in which those of real choices stay within 2^59 of zero.
inline constexpr std::int64_t no_choice = -(std::int64_t{1} << 61);

/// A worth at some prices, and at slightly higher ones. The difference tells what the best choice
/// uses, for the cost of one vector instruction.
struct Priced {
  using Lanes [[gnu::vector_size(16)]] = double;

  Priced() = default;
  explicit Priced(std::int64_t worth) : Priced(worth, worth) {}
  Priced(std::int64_t first, std::int64_t second)
      : lanes{static_cast<double>(first), static_cast<double>(second)} {}
  explicit Priced(Lanes both) : lanes(both) {}

  friend Priced operator+(Priced a, Priced b) { return Priced(a.lanes + b.lanes); }

  Lanes lanes;
};

inline std::int64_t best(std::int64_t a, std::int64_t b) { return a < b ? b : a; }
inline Priced best(Priced a, Priced b) { return Priced(a.lanes > b.lanes ? a.lanes : b.lanes); }

/// A tree laid out for many passes, which then have no branch and read few bytes: a program of
/// joins on a few slots, each of which holds a worth for every state.
struct PriceTable {
  struct Line {
    std::int32_t profit = 0;   ///< less the price of what it uses of the other resources
    std::int32_t weight = -1;  ///< -1 for no option
  };
  /// A step, by the slots of its sides and of its result.
  struct Join {
    std::uint8_t left;
    std::uint8_t right;
    std::uint8_t both;
  };

  /// The slots are a ring that the leaves take in turn, then the open steps, then the top alone.
  static constexpr std::size_t ring = 2 * max_open_nodes;
  static constexpr std::size_t top_slot = ring + max_open_nodes;
  /// No join reads a leaf that is this far ahead of it.
  static constexpr std::size_t lead = max_open_nodes;

  const Join* joins;
  const Line* lines;  ///< by leaf, with none for the top's state; `lead` more leaves follow
  const std::uint32_t* options;  ///< of each line
  std::int64_t per_profit;
  std::int64_t per_weight;
  bool has_gaps;             ///< whether a vertex has a line with no option
  std::uint32_t idle_lines;  ///< a bit for each line of a leaf that is worth 0 at every vertex

  /// For a `Priced`: the first again, and two prices of weight. They have so few bits that their
  /// products are exact.
  Priced both_per_profit{0};
  Priced both_per_weight{0};

  // No product is rounded, so it does not matter whether a compiler fuses one with a sum: every
  // build must find the same sets.
  void price(Line line, std::int64_t& worth) const {
    worth = line.profit * per_profit - line.weight * per_weight;
    if (!has_gaps) return;
    const std::int64_t absent = line.weight >> 31;
    worth = (worth & ~absent) | (no_choice & absent);
  }
  void price(Line line, Priced& priced) const {
    using Pair [[gnu::vector_size(8)]] = std::int32_t;
    const auto own = __builtin_convertvector(Pair{line.profit, line.weight}, Priced::Lanes);
    const Priced::Lanes weight{own[1], own[1]};
    priced.lanes = own[0] * both_per_profit.lanes - weight * both_per_weight.lanes;
    if (has_gaps) priced.lanes = weight < 0 ? Priced(no_choice).lanes : priced.lanes;
  }
  template <class Worth>
  Worth worth_of(const Line* of_a_leaf, std::size_t line) const {
    Worth worth{0};
    if ((idle_lines >> line & 1U) == 0) price(of_a_leaf[line], worth);
    return worth;
  }
};

/// Joins from `first` to `end`, and the slots as the pass has left them so far.
template <class Worth>
struct Stretch {
  std::size_t first;
  std::size_t end;
  Worth* slots;
  std::int64_t* sides = nullptr;  ///< the worths of each join's left and right, for the way down
};

/// Sums of no choice would overflow an integer in the end.
inline std::int64_t floored(std::int64_t worth) { return best(worth, no_choice); }
inline Priced floored(Priced priced) { return priced; }

template <std::size_t states, class Worth, class Change>
void copy_states(const Worth* from, Worth* to, Change change) {
#pragma GCC unroll 8
  for (std::size_t state = 0; state < states; ++state) to[state] = change(from[state]);
}

/// Prices the leaves of a stretch, and calls `join(i, left, right, both)` for each of its joins.
/// The table is a copy, which no store can alias.
template <class Steps, class Worth>
void pass_up(const Steps& steps, const PriceTable table, const Stretch<Worth> stretch, auto join) {
  const std::size_t lines = steps.lines.size() - 1;
  const auto slot = [&](std::size_t number) { return stretch.slots + number * Steps::states; };
  const auto price_leaf = [&](std::size_t leaf) {
    Worth so_far{};
#pragma GCC unroll 8
    for (std::size_t i = 0; i < lines; ++i) {
      const auto line = table.worth_of<Worth>(table.lines + leaf * lines, i);
      so_far = i > 0 && steps.lines[i] == steps.lines[i - 1] ? best(so_far, line) : line;
      slot(leaf % PriceTable::ring)[steps.lines[i]] = so_far;
    }
  };
  for (std::size_t leaf = stretch.first == 0 ? 0 : stretch.first + PriceTable::lead;
       leaf < stretch.end + PriceTable::lead; ++leaf) {
    price_leaf(leaf);
    if (leaf < PriceTable::lead) continue;
    const PriceTable::Join slots = table.joins[leaf - PriceTable::lead];
    join(leaf - PriceTable::lead, slot(slots.left), slot(slots.right), slot(slots.both));
  }
}

/// Finds the best choice under each step, for each state.
template <class Steps, class Worth>
void price_up(const Steps& steps, const PriceTable table, const Stretch<Worth> stretch) {
  constexpr std::size_t states = Steps::states;
  std::array<Worth, states> sums{};
  pass_up(steps, table, stretch,
          [&](std::size_t i, const Worth* left, const Worth* right, Worth* both) {
            if constexpr (std::same_as<Worth, std::int64_t>) {
              if (stretch.sides != nullptr) {
                Worth* const sides = stretch.sides + 2 * (i - stretch.first) * states;
                copy_states<states>(left, sides, std::identity());
                copy_states<states>(right, sides + states, std::identity());
              }
            }
            steps.up(left, right, sums.data());
            copy_states<states>(sums.data(), both, [](Worth worth) { return floored(worth); });
          });
}

/// The states of the two sides from which a join has its best worth in some state. The lower states
/// have the higher code, so that they win a tie.
class WinnerCode {
 public:
  explicit constexpr WinnerCode(std::size_t states)
      : bits_(static_cast<int>(std::bit_width(states - 1))), last_((1U << bits_) - 1) {}

  /// Those of a worth that hold a code.
  constexpr std::int64_t mask() const { return (std::int64_t{1} << 2 * bits_) - 1; }
  constexpr std::int64_t of_left(std::size_t state) const { return of_right(state) << bits_; }
  constexpr std::int64_t of_right(std::size_t state) const {
    return static_cast<std::int64_t>(last_ - state);
  }
  std::uint32_t left_of(std::uint32_t code) const { return last_ - (code >> bits_); }
  std::uint32_t right_of(std::uint32_t code) const { return last_ - (code & last_); }

 private:
  int bits_;
  std::uint32_t last_;
};

/// The same as `price_up`, but it keeps a WinnerCode for each join and state instead of the sides.
/// The codes ride in the lowest bits of the sums, so those must be 0 in the table's prices.
template <class Steps>
void trace_up(const Steps& steps, const PriceTable table, const Stretch<std::int64_t> stretch,
              std::uint16_t* winners) {
  constexpr std::size_t states = Steps::states;
  static constexpr WinnerCode code(states);
  std::array<std::int64_t, states> coded_left{};
  std::array<std::int64_t, states> coded_right{};
  std::array<std::int64_t, states> sums{};
  pass_up(
      steps, table, stretch,
      [&](std::size_t i, const std::int64_t* left, const std::int64_t* right, std::int64_t* both) {
#pragma GCC unroll 8
        for (std::size_t state = 0; state < states; ++state) {
          coded_left[state] = left[state] + code.of_left(state);
          coded_right[state] = right[state] + code.of_right(state);
        }
        steps.up(coded_left.data(), coded_right.data(), sums.data());
#pragma GCC unroll 8
        for (std::size_t state = 0; state < states; ++state) {
          winners[i * states + state] = static_cast<std::uint16_t>(sums[state] & code.mask());
          both[state] = floored(sums[state] & ~code.mask());
        }
      });
}

/// `price_up` backwards, with the best worth outside each node in the slots. An option's reduced
/// cost is how far the best answer that takes it falls short of `best_worth`.
template <class Steps>
void price_down(const Steps& steps, const PriceTable table, const Stretch<std::int64_t> stretch,
                std::int64_t best_worth, float* reduced_costs) {
  constexpr std::size_t states = Steps::states;
  const std::size_t lines = steps.lines.size() - 1;
  const auto slot = [&](std::size_t number) { return stretch.slots + number * states; };
  const auto floor = [](std::int64_t worth) { return floored(worth); };
  std::array<std::int64_t, states> left{};
  std::array<std::int64_t, states> right{};
  const std::size_t first_leaf = stretch.first == 0 ? 0 : stretch.first + PriceTable::lead;
  for (std::size_t leaf = stretch.end + PriceTable::lead; leaf-- > first_leaf;) {
    if (leaf >= PriceTable::lead) {
      const std::size_t i = leaf - PriceTable::lead;
      const PriceTable::Join join = table.joins[i];
      const std::int64_t* const sides = stretch.sides + 2 * (i - stretch.first) * states;
      steps.down(slot(join.both), sides, sides + states, left.data(), right.data());
      copy_states<states>(left.data(), slot(join.left), floor);
      copy_states<states>(right.data(), slot(join.right), floor);
    }
#pragma GCC unroll 8
    for (std::size_t i = 0; i < lines; ++i) {
      const std::int64_t worth = table.worth_of<std::int64_t>(table.lines + leaf * lines, i) +
                                 slot(leaf % PriceTable::ring)[steps.lines[i]];
      reduced_costs[table.options[leaf * lines + i]] = static_cast<float>(best_worth - worth);
    }
  }
}

}  // namespace tka::detail
