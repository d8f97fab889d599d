#pragma once

#include <span>

#include "core/control/allowance.hpp"
#include "core/labels/label.hpp"

namespace tka::detail {

/// A label of one list, by which a whole other list is shifted.
template <class Int>
struct BasicShift {
  BasicParetoLabel<Int> by;
  const BasicParetoLabel<Int>* list;
  Trail offset_trail;  ///< joined to `by` only if a sum survives
};
using Shift = BasicShift<std::int64_t>;

/// The sum of a shift and a label of its list.
template <class Int>
struct BasicCandidate {
  Int weight;
  Int profit;
  std::uint32_t shift;
  std::uint32_t index;
};
using Candidate = BasicCandidate<std::int64_t>;

/// Finds the undominated sums of two lists in a row with a cell for each weight: pair by pair or,
/// as in the standard DP, by one vector pass for each shift. For lists of a and b labels and a row
/// of W cells, that is O(ab + W) or O(aW).
class DenseSums {
 public:
  DenseSums(bool exact_weight, bool always_rows, Allowance& allowance)
      : exact_weight_(exact_weight), always_rows_(always_rows), allowance_(allowance) {}

  /// Appends the sums for the shifts from `first_shift` on to `out`, by rising weight. False, and
  /// nothing is done, where they are too sparse for a row to pay.
  bool find(std::span<const Shift> all_shifts, std::uint32_t first_shift, List list,
            const LabelFilter<std::int64_t>& filter, Vector<Candidate>& out);

 private:
  struct Packing;
  void clear(Vector<std::int64_t>& row, std::int64_t last_cell);
  void sum_by_passes(std::span<const Shift> shifts, List list, const Packing& packing);
  void sum_by_pairs(std::span<const Shift> shifts, List list, const Packing& packing);

  bool exact_weight_;
  bool always_rows_;
  Allowance& allowance_;
  Vector<std::int64_t> source_row_;
  Vector<std::int64_t> sum_row_;
};

}  // namespace tka::detail
