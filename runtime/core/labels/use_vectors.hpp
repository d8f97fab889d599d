#pragma once

#include <cstdint>
#include <span>

#include "core/labels/dense_sums.hpp"

namespace tka::detail {

/// Which labels with several coordinates can still lead to an answer that matters.
struct VectorLabelFilter {
  struct Window {
    std::int64_t always_fitting;  ///< any completion fits on top of this, so less gains nothing
    std::int64_t max_fitting;     ///< no completion fits on top of more
    std::int64_t mask = -1;       ///< 0 for a coordinate that no longer matters
  };

  Vector<Window> windows;  ///< by coordinate
  Vector<double> prices;   ///< likewise
  double per_member = 0;

  double at_least = 0;  ///< the Lagrangian value that can reach the level
  /// A second such test, which charges nothing for members. Empty if there is none.
  Vector<double> other_prices{};
  double other_at_least = 0;
  bool keeps_dominated = false;

  double value_of(std::int64_t profit, std::int32_t members, const std::int64_t* uses) const {
    return less_uses(static_cast<double>(profit) - per_member * members, prices, uses);
  }
  bool passes_other(std::int64_t profit, const std::int64_t* uses) const {
    return other_prices.empty() ||
           less_uses(static_cast<double>(profit), other_prices, uses) >= other_at_least;
  }

  static double less_uses(double value, std::span<const double> at, const std::int64_t* uses) {
    for (std::size_t i = 0; i < at.size(); ++i) value -= at[i] * static_cast<double>(uses[i]);
    return value;
  }
};

/// The coordinates of a merger's candidates, where a label has more than a weight.
///
/// A full test of dominance in several dimensions costs more than it saves. But near the bound, a
/// label's dominator is nearly always one of the last few kept, or the last one with the same
/// counts, so only those are tried. That takes O(coordinates) a label, and keeps some dominated
/// ones. With many coordinates hardly any label is dominated, and most go untested.
class UseVectors {
 public:
  /// `is_count` marks the coordinates that take few values.
  UseVectors(const VectorLabelFilter& filter, Marks is_count, Allowance& allowance);

  const VectorLabelFilter& filter() const { return filter_; }
  std::size_t width() const { return width_; }
  double work_per_pair() const;

  /// Stores the sum of two vectors of uses, if it passes the filter. The candidate's `index` then
  /// moves into the store, and is replaced by its place there.
  bool admit(Candidate& candidate, std::int32_t members, const std::int64_t* a,
             const std::int64_t* b);

  // These are of a candidate that was admitted.
  std::uint32_t index_of(const Candidate& candidate) const {
    return stored_[candidate.index].index;
  }
  /// By how much its bound exceeds the level.
  double margin_of(const Candidate& candidate) const { return stored_[candidate.index].margin; }
  const std::int64_t* uses_of(const Candidate& candidate) const {
    return uses_.data() + candidate.index * width_;
  }

  /// The run is in the order `lighter`, and stays so.
  void drop_dominated(Vector<Candidate>& run);
  /// Frees the store of all others.
  void keep_only(Vector<Candidate>& run);
  void clear() { stored_.clear(); }

 private:
  struct Stored {
    double margin;
    std::uint32_t index;
  };

  bool dominates(const Candidate& a, const Candidate& b) const;

  const VectorLabelFilter& filter_;
  Marks is_count_;
  std::size_t width_;
  Allowance& allowance_;
  Vector<std::uint64_t> multipliers_;  // of the hash, by coordinate
  double tests_earned_ = 300;          // enough to tell whether they pay
  Vector<Stored> stored_;
  Vector<std::int64_t> uses_;

  Vector<std::uint32_t> latest_by_hash_;
};

}  // namespace tka::detail
