#pragma once

#include <optional>

#include "core/labels/beam.hpp"
#include "core/labels/dense_sums.hpp"
#include "core/labels/use_vectors.hpp"

namespace tka::detail {

/// Finds the undominated sums of pairs of lists.
///
/// Each label of the shorter list shifts the longer one into a sorted run, and runs merge like the
/// digits of a binary counter: O(ab log a). Without `has_use_vectors` a label is a weight and a
/// profit, dominance is tested as the runs merge, and dense sums go through a row instead. With it,
/// each label also has a vector of uses, which UseVectors filters and compares.
template <class Int, bool has_use_vectors = false>
class Merger {
 public:
  /// By label, then coordinate.
  struct Uses {
    const std::int64_t* a = nullptr;
    const std::int64_t* b = nullptr;
    const std::int64_t* offset = nullptr;
  };

  Merger(bool exact_weight, bool always_rows, Trails& trails, Allowance& allowance)
      : exact_weight_(exact_weight),
        trails_(trails),
        allowance_(allowance),
        dense_(exact_weight, always_rows, allowance) {}

  /// With `has_use_vectors`, this comes first.
  void use(UseVectors& further) { further_ = &further; }

  /// From now on a list that outgrows `width` is cut down to about `beam` labels, and so are all
  /// later ones that outgrow that. With a beam of 0 it is left empty.
  void limit_width(std::size_t width, std::size_t beam) {
    width_ = width;
    beam_ = beam;
    was_truncated_ = false;
  }
  void note_truncation() { was_truncated_ = true; }
  bool was_truncated() const { return was_truncated_; }

  /// Takes in every `offset + x + y` that the filter lets through. The lists must outlive `finish`.
  void add(BasicList<Int> a, BasicList<Int> b, const BasicParetoLabel<Int>& offset,
           const LabelFilter<Int>& filter, Uses uses = {});

  /// Appends the merged list to `out`, and its uses to `uses`, and starts afresh.
  void finish(Vector<BasicParetoLabel<Int>>& out, Vector<std::int64_t>* uses = nullptr);

 private:
  using Run = Vector<BasicCandidate<Int>>;

  bool has_given_up() const { return was_truncated_ && beam_ == 0; }
  Marks shifts_within_beam(BasicList<Int> a, BasicList<Int> b, const std::int64_t* uses);
  void add_run(std::uint32_t shift, BasicList<Int> list, const std::int64_t* uses);
  Run& open_run();
  void close_run();
  void merge_last_two();
  void thin_out();
  const BasicParetoLabel<Int>& source_of(const BasicCandidate<Int>& sum) const;

  bool exact_weight_;
  Trails& trails_;
  Allowance& allowance_;
  DenseSums dense_;
  UseVectors* further_ = nullptr;
  std::size_t width_ = SIZE_MAX;
  std::size_t beam_ = 0;
  bool was_truncated_ = false;

  LabelFilter<Int> filter_;
  Vector<BasicShift<Int>> shifts_;
  Vector<Run> runs_;  // the first `open_` are in use; the rest keep their storage
  std::size_t open_ = 0;
  Run spare_;
  Vector<BeamRank> ranks_;

  // With further uses.
  Vector<std::int64_t> shift_uses_;
  Vector<double> values_;  // Lagrangian, of the longer list
  std::size_t candidates_ = 0;
  std::size_t pairs_ = 0;
};

}  // namespace tka::detail
