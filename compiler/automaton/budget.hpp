#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "automaton/limits.hpp"

namespace tkac {

/// Thrown where a construction outgrows its budget. Whoever knows the subformula explains it.
struct Overflow {
  enum class Cause { states, letters, work };
  Cause cause;
};

/// What a compilation may still use. Work is counted, not timed, so that every machine agrees. A
/// unit is about a nanosecond, and whatever is kept costs at least four units a byte: so the
/// default stops within seconds and a GiB.
class Budget {
 public:
  /// Keeping a table entry, or a member of a subset.
  static constexpr std::size_t entry_cost = 20;
  /// Keeping a node of a hash table.
  static constexpr std::size_t node_cost = 300;

  explicit Budget(const Limits& limits)
      : max_states_(std::clamp(limits.max_states, 1, max_states_ever)),
        work_(100 * scale() * scale()),
        poll_(limits.poll) {}

  int max_states() const { return max_states_; }

  void check_states(std::int64_t states) const {
    if (states > max_states_) throw Overflow{Overflow::Cause::states};
  }
  /// For the nodes of a diagram or a pattern.
  void check_nodes(std::size_t nodes, Overflow::Cause cause) const {
    if (nodes > static_cast<std::size_t>(100 * scale())) throw Overflow{cause};
  }
  void spend(std::size_t units) {
    work_ -= static_cast<std::int64_t>(units);
    if (work_ < 0) throw Overflow{Overflow::Cause::work};
    tick(units);
  }

  /// For work that has a limit of its own.
  void tick(std::size_t units) {
    if ((since_poll_ += units) < work_between_polls) return;
    since_poll_ = 0;
    if (poll_) poll_();
  }

  /// A small budget, for a step that may as well be skipped.
  static Budget trial(int max_states) {
    Budget budget(Limits{max_states});
    budget.work_ = 100'000'000;
    return budget;
  }

  /// A pair of states must fit in 31 bits.
  static constexpr int max_states_ever = 46'000;

 private:
  static constexpr std::size_t work_between_polls = 20'000'000;

  std::int64_t scale() const { return std::max(max_states_, Limits{}.max_states); }

  int max_states_;
  std::int64_t work_;
  std::function<void()> poll_;
  std::size_t since_poll_ = 0;
};

}  // namespace tkac
