#pragma once

#include <cstdint>
#include <span>

#include "base/pages.hpp"
#include "tka/detail/program.hpp"

namespace tka::detail {

/// The subset construction for an automaton with counters, done as far as one tree needs it. A
/// *run* is a state, and then a count for each counter.
///
/// Few sets of runs occur on a tree, so caches spare nearly all the work. A miss costs only time,
/// and a second number for the same set.
class RunSets {
 public:
  using SetId = std::uint32_t;

  /// `next` is by left state, then right. `joins` is about how many there will be.
  RunSets(const Automaton& automaton, std::span<const State> next, std::size_t joins);

  /// Adds a run of a single vertex to the set in hand, unless it is dead.
  void add(State state, std::uint32_t sets);
  /// The number of the set in hand. The next starts empty.
  SetId close();

  SetId joined(SetId left, SetId right) {
    Join& known = joins_[(left * spread + right) * spread >> shift_];
    if (known.left != left || known.right != right) known = {left, right, join(left, right)};
    return known.both;
  }
  bool has_accepted_run(SetId set) const;

 private:
  static constexpr std::uint32_t spread = 0x9E3779B1;  // Fibonacci hashing
  /// Set 0 is empty, so an entry that is not yet used is true as well.
  struct Join {
    SetId left = 0;
    SetId right = 0;
    SetId both = 0;
  };

  std::span<const std::int32_t> runs_of(SetId set) const {
    return {all_.data() + first_[set], all_.data() + first_[set + 1]};
  }
  SetId join(SetId left, SetId right);
  bool add_count(const Counter& counter, std::int64_t count);
  bool dominates(const std::int32_t* a, const std::int32_t* b) const;
  void drop_dominated();

  const Automaton& automaton_;
  std::span<const State> next_;
  std::size_t width_;  // of a run
  int shift_;          // from a hash to an entry of a cache
  Vector<Join> joins_;
  Vector<SetId> by_hash_;
  Vector<std::int32_t> all_;
  Vector<std::size_t> first_{0, 0};  // by set, and one past the last
  Vector<std::int32_t> in_hand_;
  Vector<std::int32_t> spare_;
  Vector<const std::int32_t*> order_;
};

}  // namespace tka::detail
