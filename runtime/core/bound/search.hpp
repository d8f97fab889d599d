#pragma once

#include "core/bound/finish.hpp"

namespace tka::detail {

/// Branch and bound: finds the most profitable answer in a graph.
///
/// The relaxation gives a bound and an answer. The least decided edges form a core, which the same
/// search takes on first. Its best answer is usually so near the bound that few edges can carry a
/// better one, and pruned lists finish those.
class Search {
 public:
  explicit Search(Relaxation& relaxation);

  /// Brings the subproblem's upper bound and the best answer together. If it throws, both still
  /// hold.
  void close(Subproblem& subproblem);

 private:
  enum class Cored { no, yes, is_all_that_is_left };

  void close_part(Subproblem& part);
  Cored search_core(Subproblem& subproblem, Pricer& pricer, const Dual& dual, bool ties);
  void branch(Subproblem& subproblem, Item item);
  void finish(Subproblem& subproblem) { finisher_.finish(subproblem, cores_open_ > 0); }

  Relaxation& relaxation_;
  Finisher finisher_;
  int depth_ = 0;
  int cores_open_ = 0;
};

}  // namespace tka::detail
