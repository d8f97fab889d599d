#pragma once

#include <cstdint>

#include "core/lists/dense_sums.hpp"

namespace tka::detail {

/// Finds the Pareto list of the sums of pairs of lists.
///
/// Each point of the shorter list shifts the longer one into a run, and runs merge like the digits
/// of a binary counter: O(ab log a). Dense sums go through a row instead.
template <class Int>
class Merger {
 public:
  Merger(bool exact, bool always_rows, Trails& trails, Allowance& allowance)
      : exact_(exact),
        trails_(trails),
        allowance_(allowance),
        dense_(exact, always_rows, allowance) {}

  /// Takes in every `offset + x + y` that the sieve lets through. The lists must outlive `finish`.
  void add(BasicList<Int> a, BasicList<Int> b, const BasicPoint<Int>& offset,
           const Sieve<Int>& sieve);
  /// Appends the merged list to `out`, and starts afresh.
  void finish(Vector<BasicPoint<Int>>& out);

 private:
  using Run = Vector<BasicCandidate<Int>>;

  void add_run(std::uint32_t shift, BasicList<Int> list, const Sieve<Int>& sieve);
  Run& open_run();
  void close_run();
  void merge_last_two();

  bool exact_;
  Trails& trails_;
  Allowance& allowance_;
  DenseSums dense_;
  Int roomy_weight_ = 0;
  Vector<BasicShift<Int>> shifts_;
  Vector<Run> runs_;  // the first `open_` are in use; the rest keep their storage
  std::size_t open_ = 0;
  Run spare_;
};

}  // namespace tka::detail
