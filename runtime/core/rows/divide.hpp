#pragma once

#include <span>

#include "core/rows/hlrec.hpp"

namespace tka::detail {

/// Theorem 2: divide and conquer on a count, such as that of the pieces of `subtrees k`.
///
/// Either each light subtree of a heavy path holds at most half of the count, and one pass down the
/// path applies them with half the limit. Or one holds more, and the rest of the path less: halving
/// the path gives each such candidate the rows of all the rest, as in Lemma 2. So a subtree is
/// entered just once with its whole limit. With a limit of 0 the counted options are gone, and
/// HLRecDP on the rest takes f(n) passes. In all they are O(f(n) (log n)^(1 + log k)), whatever the
/// diversity with the count is.
class Divide {
 public:
  /// Whether some count has an upper limit.
  static bool serves(const Automaton& automaton);

  /// From now on, `hlrec` calls into its light subtrees through this.
  Divide(Hlrec& hlrec, Context& context);
  Divide(const Divide&) = delete;
  Divide& operator=(const Divide&) = delete;

 private:
  /// The rest of an answer, by the state below a stretch of a path and then the state at its top.
  using Around = Vector<LazyRows>;
  class Calls;
  /// The answers that a call must not miss. The rows carry the count, so others do no harm.
  struct Limits {
    int own;    ///< counted vertices in the subtree
    int total;  ///< with those of the rows that it extends
  };

  /// The best of a light subtree in each state, with the row `outside` for that state.
  LazyRow within(Node top, Limits limits, LazyRows outside);
  /// Drops the layers that count more than `total`, and returns the least count that is left.
  int keep_counts_to(int total, LazyRows& rows);
  LazyRow by_labels(Node top, const LazyRows& outside);
  LazyRow by_uncounted(Node top, LazyRows outside);
  LazyRow with_one_above_half(std::span<const Node> path, Limits limits, const LazyRows& outside);
  bool has_candidate(std::span<const Node> steps, Limits limits) const;
  LazyRow halve(std::span<const Node> steps, Limits limits, Around around);
  void absorb_from_above(Node step, Limits limits, Around& around);
  void absorb_from_below(Node step, Limits limits, Around& around);

  Hlrec& hlrec_;
  const Curried& tree_;
  const Rules& rules_;
  Counters::Range count_;
  Instance uncounted_;
  Moves moves_;
  LightSubtrees light_subtrees_;
  Hlrec without_count_;
};

}  // namespace tka::detail
