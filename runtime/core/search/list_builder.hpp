#pragma once

#include <optional>

#include "core/graph/ranges.hpp"
#include "core/labels/merger.hpp"
#include "core/search/lists.hpp"

namespace tka::detail {

/// Labels by rising weight and, where there are several coordinates, their uses.
struct LabelList : Vector<ParetoLabel> {
  Vector<std::int64_t> uses;  ///< by label, then coordinate
};

/// Builds and holds the lists of one graph: for each item, one of what is inside it and one of what
/// is outside. `has_use_vectors` tells whether labels have more than a weight.
template <bool has_use_vectors>
class ListBuilder {
 public:
  ListBuilder(Pricer& pricer, const Ranges& ranges, const ListOptions& options, Trails& trails);

  /// What a label's profit stands for. It may be too high by `rounding()`.
  Real decoded(std::int64_t profit) const;
  Real rounding() const;
  bool was_truncated() const { return merger_.was_truncated(); }
  void reset_truncation() { merger_.limit_width(options_.width, options_.beam); }

  LabelList& inside(Item item) { return lists_[item]; }
  LabelList& outside(Item item) { return lists_[graph_.items() + item]; }
  void release(LabelList& list) { labels_ -= std::exchange(list, {}).size(); }

  /// From the lists inside the operands of the item's edges.
  void build_inside(Item item, EdgeId first, EdgeId end);
  /// From the lists outside the results of some edges that use the item, and inside their other
  /// operands. Those results lie under no cap.
  void build_outside(Item item, std::span<const EdgeId> users);
  /// Keeps in `best()` the best so far of the pairs of a label inside an item and one outside it.
  void meet_at(Item item);
  LabelList& best() { return lists_.back(); }

 private:
  bool has_enough() { return best().size() >= std::max<std::size_t>(options_.ranks, 1); }
  void find_unit();
  void find_bounds();
  std::int64_t encoded(Real profit) const;
  void set_filter_for(Item item, bool is_outside);
  void add(const LabelList& a, const LabelList& b, EdgeId edge);
  void finish(LabelList& list);
  void take_if_better(const ParetoLabel& a, const ParetoLabel& b, std::int64_t penalty = 0);

  Pricer& pricer_;
  const Graph& graph_;
  const Ranges& ranges_;
  const ListOptions& options_;
  Trails& trails_;
  Allowance& allowance_;
  Real unit_ = 1;

  Vector<Prices> prices_;    // the graph's own, and maybe the other ones of the options
  Vector<double> at_least_;  // by list, then prices: the Lagrangian value that can reach the level
  LabelFilter<std::int64_t> filter_;
  VectorLabelFilter vector_filter_;
  std::optional<UseVectors> further_;
  Merger<std::int64_t, has_use_vectors> merger_;

  TrailSweeper sweeper_;
  Vector<LabelList> lists_;  // and last the best answer, whose trail is thus swept with theirs

  std::size_t labels_ = 0;
  double boxes_ = 0;
};

}  // namespace tka::detail
