#pragma once

#include <optional>

#include "core/bound/option_graph.hpp"
#include "core/bound/relaxation.hpp"
#include "core/model/rounding.hpp"

namespace tka::detail {

/// Prices a wide instance through its rounded relaxation, and uses the prices on the wide numbers.
/// `aim` is the least profit that would be news, if there is one.
class WideSearch {
 public:
  /// `relaxed` is `rounded(instance, unit, Side::optimistic)`. A vertex with one option must have
  /// no weight or profit in it.
  WideSearch(const WideInstance& instance, const Instance& relaxed, const WideSums& unit,
             std::optional<Wide> aim, Allowance& allowance);

  /// Marks the options whose reduced cost leaves the aim within reach.
  Marks open_options();
  /// The sets of the best answer, if it reaches the aim: by pruned lists, in wide arithmetic.
  std::optional<Vector<Sets>> best_sets(Allowance& allowance);

 private:
  std::int64_t rounded_aim() const;

  const WideInstance& instance_;
  WideSums unit_;
  std::optional<Wide> aim_;
  OptionGraph options_;
  Relaxation relaxation_;
  Subproblem root_;
};

}  // namespace tka::detail
