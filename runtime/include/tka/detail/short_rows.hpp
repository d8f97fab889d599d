#pragma once

// HLRecDP where rows are so short that recording their passes would take longer than running them.
// It is the plain recursion of the paper on at most 64 buffers, which stay in the cache. `Steps`
// has the same moves that long rows run.

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>

#include "tka/detail/instance_view.hpp"
#include "tka/detail/plan.hpp"

namespace tka::detail {

/// A view of a buffer, so a shift costs nothing: cell c is `cells[start + c] + add`.
struct ShortRow {
  static constexpr std::int32_t never = 1 << 15;

  std::int32_t start;
  std::int32_t add;
  std::int32_t low;  ///< no answer is lighter
  std::uint32_t origin;
};
inline constexpr ShortRow no_short_row{0, 0, ShortRow::never, 0};

/// Each vertex under a node put in `sets`: an option, or the one way into a forced state.
struct Decision {
  std::int32_t profit = 0;
  std::uint16_t weight = ShortRow::never;
  Sets sets = 0;
};

/// A demand, unpacked. A set of states has a bit for each.
struct Wanted {
  std::array<std::uint32_t, max_states_in_passes> sets;
  int width;
  bool is_forced;
  std::array<int, lights> heavy;
};

constexpr std::uint32_t bits_of(std::span<const State> states) {
  std::uint32_t bits = 0;
  for (const State state : states) bits |= 1U << state;
  return bits;
}

constexpr Wanted wanted_by(const Demand& demand, std::uint32_t forced) {
  Wanted wanted{{}, 0, true, {demand.vertex.heavy, demand.child.heavy, demand.elders.heavy}};
  for (const State state : demand.wants) {
    if (state == dead) {
      ++wanted.width;
    } else {
      wanted.sets[static_cast<std::size_t>(wanted.width)] |= 1U << state;
      wanted.is_forced &= (forced >> state & 1U) != 0;
    }
  }
  return wanted;
}

template <std::size_t count>
constexpr std::array<Wanted, count> wanted_by(const Demand (&demands)[count],  // NOLINT(*-c-arrays)
                                              std::span<const State> forced) {
  std::array<Wanted, count> all{};
  for (std::size_t i = 0; i < count; ++i) all[i] = wanted_by(demands[i], bits_of(forced));
  return all;
}

/// What led to a row: a decision on top of an earlier row, or the maximum of two. Origin 0 is the
/// empty choice.
struct Origin {
  std::uint32_t earlier;
  std::uint32_t other;
  std::int32_t subject;  ///< the node that was decided, or the complement of the maximum's number
  Sets sets;

  bool is_maximum() const { return subject < 0; }
  std::uint32_t number() const { return static_cast<std::uint32_t>(~subject); }
};

/// `out = max(a + add_a, b + add_b)` on a multiple of 16 cells.
void merge_short_rows(std::int32_t* out, const std::int32_t* a, std::int32_t add_a,
                      const std::int32_t* b, std::int32_t add_b, std::size_t cells);
/// The same, and if `b_wins` is given, it gets a bit for each cell.
void merge_and_mark_short_rows(std::int32_t* out, const std::int32_t* a, std::int32_t add_a,
                               const std::int32_t* b, std::int32_t add_b, std::size_t cells,
                               std::uint8_t* b_wins);

/// The part of a run that no constraint changes. The runtime sets it up, and owns its memory.
class ShortRows {
 public:
  struct PathStep {
    Node node;
    int move;
  };

  /// Writes the rows for `input` extended by a subtree. The slots past them are free, and so is
  /// `path`.
  template <class Steps>
  [[gnu::always_inline]] void apply(const Steps& steps, Node top, int demand, ShortRow input,
                                    ShortRow* out, PathStep* path) {
    const Wanted& wanted = steps.wanted[static_cast<std::size_t>(demand)];
    if (instance_.is_leaf(top)) {
      take_lines(steps, top, wanted, input, out);
    } else if (wanted.is_forced || !has_answers(input)) {
      take_forced_ways(top, wanted, input, out);
    } else {
      climb(steps, top, demand, input, out, path);
    }
  }

  bool has_answers(const ShortRow& row) const { return row.low <= last_cell_; }

 protected:
  ~ShortRows() = default;

  // These are rare, and each may throw to end the run.
  virtual void report_work() = 0;
  virtual void prepare_buffer() = 0;
  virtual void make_room_for_origins() = 0;
  virtual void give_up() = 0;

  InstanceView instance_{};
  const Decision* lines_ = nullptr;  // by vertex, then line
  std::uint32_t forced_states_ = 0;
  const Decision* forced_ways_ = nullptr;  // by node, then forced state
  std::size_t forced_stride_ = 0;          // 0 if all nodes have the same
  std::int32_t last_cell_ = 0;
  std::size_t length_ = 0;
  // A buffer is `length_` cells of no answer and then a row, so that no shift needs a test.
  std::int32_t* cells_ = nullptr;
  int buffer_bits_ = 0;
  int buffers_ready_ = 0;
  std::uint64_t buffers_in_use_ = 0;
  const ShortRow* last_slot_ = nullptr;  // there is room for two more demands past it
  int steps_to_report_ = 0;
  std::uint32_t maxima_ = 0;
  std::uint32_t maxima_room_ = 0;
  std::uint32_t origins_used_ = 1;
  std::uint32_t origins_room_ = 0;
  Origin* origins_ = nullptr;  // none if only the value is wanted
  std::uint8_t* winners_ = nullptr;

 private:
  /// What a move runs against: the members of `Step`, on rows instead of their slots.
  template <class Steps>
  struct Frame {
    const Steps& steps;
    ShortRows& rows;
    Node light_side;
    const ShortRow* heavy_rows;
    ShortRow* given;
    ShortRow* free_slots;
    PathStep* free_path;
    std::uint64_t buffers_kept;

    ShortRow heavy(int index) const { return heavy_rows[index]; }
    // Inlined, a compiled demand folds down to the few lines that it reads.
    [[gnu::always_inline]] const ShortRow* light(ShortRow input, int demand) {
      ShortRow* const out = std::exchange(
          free_slots, free_slots + steps.wanted[static_cast<std::size_t>(demand)].width);
      if (free_slots > rows.last_slot_) rows.give_up();
      rows.apply(steps, light_side, demand, input, out, free_path);
      return out;
    }
    [[gnu::always_inline]] ShortRow max(ShortRow a, ShortRow b) { return rows.max(a, b); }
    static ShortRow none() { return no_short_row; }
    [[gnu::always_inline]] void give(ShortRow row) {
      *given++ = row;
      buffers_kept |= std::uint64_t{1} << (row.start >> rows.buffer_bits_);
    }
  };

  /// Goes down the heavy path for the demands, and comes back up with the rows.
  template <class Steps>
  void climb(const Steps& steps, Node node, int demand, ShortRow input, ShortRow* out,
             PathStep* first) {
    const auto wanted = [&]() -> const Wanted& {
      return steps.wanted[static_cast<std::size_t>(demand)];
    };
    const int width = wanted().width;
    PathStep* end = first;
    for (; demand >= 0 && !instance_.is_leaf(node); node = instance_.heavy(node)) {
      const Light light =
          light_of(instance_.at(node).heavy_is_left != 0, instance_.is_leaf(node - 1));
      *end++ = {node, move_number(demand, light)};
      __builtin_prefetch(lines_ + instance_.at(node - 1).vertex * steps.lines.size());
      demand = wanted().heavy[static_cast<std::size_t>(light)];
    }
    if (demand < 0) return void(std::fill_n(out, width, no_short_row));

    ShortRow* heavy = out + width;
    ShortRow* given = heavy + max_states_in_passes;
    ShortRow* const free_slots = given + max_states_in_passes;
    const std::uint64_t buffers_of_callers = buffers_in_use_;
    take_lines(steps, node, wanted(), input, heavy);
    for (const PathStep* step = end; step-- != first; std::swap(heavy, given)) {
      Frame<Steps> frame{steps,      *this, step->node - 1,    heavy, step == first ? out : given,
                         free_slots, end,   buffers_of_callers};
      steps.move(step->move, frame);
      buffers_in_use_ = frame.buffers_kept;
      if (--steps_to_report_ == 0) report_work();
    }
  }

  template <class Steps>
  [[gnu::always_inline]] void take_lines(const Steps& steps, Node leaf, const Wanted& wanted,
                                         ShortRow input, ShortRow* out) {
    const std::size_t count = steps.lines.size();
    const Decision* const lines = lines_ + instance_.at(leaf).vertex * count;
    const auto width = static_cast<std::size_t>(wanted.width);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < width; ++i) {
      ShortRow row = no_short_row;
      bool is_first = true;
#pragma GCC unroll 4
      for (std::size_t line = 0; line < count; ++line) {
        if ((wanted.sets[i] >> steps.lines[line] & 1U) == 0) continue;
        const ShortRow taken = decided(input, leaf, lines[line]);
        row = std::exchange(is_first, false) ? taken : max(row, taken);
      }
      out[i] = row;
    }
  }

  void take_forced_ways(Node node, const Wanted& wanted, ShortRow input, ShortRow* out) {
    for (std::size_t i = 0; i < static_cast<std::size_t>(wanted.width); ++i) {
      ShortRow row = no_short_row;
      const Decision* way = forced_ways_ + static_cast<std::size_t>(node) * forced_stride_;
      for (std::uint32_t rest = forced_states_; rest != 0; rest &= rest - 1, ++way) {
        if ((wanted.sets[i] >> std::countr_zero(rest) & 1U) != 0)
          row = max(row, decided(input, node, *way));
      }
      out[i] = row;
    }
  }

  [[gnu::always_inline]] ShortRow decided(ShortRow row, Node node, Decision by) {
    if (row.low + by.weight > last_cell_) return no_short_row;
    const std::uint32_t origin = origins_ == nullptr || (by.sets | by.weight) == 0
                                     ? row.origin
                                     : noted({row.origin, 0, node, by.sets});
    return {row.start - by.weight, row.add + by.profit, row.low + by.weight, origin};
  }

  [[gnu::always_inline]] ShortRow max(ShortRow a, ShortRow b) {
    if (!has_answers(a)) return b;
    return has_answers(b) ? merged(a, b) : a;
  }

  [[gnu::always_inline]] ShortRow merged(ShortRow a, ShortRow b) {
    const int buffer = std::countr_one(buffers_in_use_);
    if (buffer == buffers_ready_) prepare_buffer();
    buffers_in_use_ |= std::uint64_t{1} << buffer;
    ShortRow row{(buffer << buffer_bits_) + static_cast<std::int32_t>(length_), 0,
                 std::min(a.low, b.low), 0};
    if (origins_ == nullptr) {
      merge_short_rows(cells_ + row.start, cells_ + a.start, a.add, cells_ + b.start, b.add,
                       length_);
    } else {
      row.origin = merge_with_origin(row.start, a, b);
    }
    ++maxima_;
    return row;
  }

  std::uint32_t merge_with_origin(std::int32_t start, ShortRow a, ShortRow b) {
    if (maxima_ == maxima_room_) make_room_for_origins();
    merge_and_mark_short_rows(cells_ + start, cells_ + a.start, a.add, cells_ + b.start, b.add,
                              length_, winners_ + maxima_ * (length_ / 8));
    return noted({a.origin, b.origin, ~static_cast<std::int32_t>(maxima_), 0});
  }

  std::uint32_t noted(const Origin& origin) {
    if (origins_used_ == origins_room_) make_room_for_origins();
    origins_[origins_used_] = origin;
    return origins_used_++;
  }
};

}  // namespace tka::detail
