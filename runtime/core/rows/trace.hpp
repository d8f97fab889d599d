#pragma once

#include <span>

#include "core/rows/hlrec.hpp"

namespace tka::detail {

/// One cell of one of a node's rows, with the profit that it holds.
struct Target {
  int row;
  Layer layer;
  std::int64_t cell;
  std::int64_t profit;
};

/// The rows at some nodes of a path, by rising position.
struct Checkpoint {
  std::size_t position;
  LazyRows rows;
};
using Checkpoints = Vector<Checkpoint>;

/// Finds the sets behind a cell, by checkpoints and recomputation.
///
/// A run up a path keeps its rows at a few nodes. The stretches between them are traced from the
/// last to the first, each by a run of its own, down to single steps. There the light side's labels
/// show how the weight splits, and that side is traced as a problem of its own. A part that
/// weighs W needs only W cells. It is first taken to weigh little more than its share, so the
/// reruns shrink quickly at any size: in all they cost about half a solve, and keep O(states x log
/// n) rows.
class Tracer {
 public:
  explicit Tracer(Hlrec& hlrec);

  /// Runs a whole path from the empty choice. The last checkpoint has its final rows. Unless
  /// `to_trace`, none is kept on the way.
  Checkpoints run(const Path& path, bool to_trace);
  /// The sets, by vertex, for a target in the final rows of `run`.
  Vector<Sets> sets_for(const Path& path, Checkpoints checkpoints, const Target& target);

 private:
  void keep(Checkpoints& checkpoints, std::size_t position, LazyRows& rows);
  void run_on(const Path& path, Checkpoints& checkpoints, std::size_t end, int stretches,
              bool to_end);
  Target trace_back(const Path& path, Checkpoints checkpoints, std::size_t end, Target target);
  Target rerun(const Path& path, Checkpoint start, std::size_t end, const Target& target);
  std::int64_t likely_weight(std::int64_t reach, Node whole, const Target& target) const;
  void trace_path(const Path& path, Checkpoints checkpoints, const Target& target);
  Target split(const Path& path, std::size_t position, const LazyRows& heavy, const Target& target);

  Hlrec& hlrec_;
  const Curried& tree_;
  std::int64_t heaviest_ = 0;  // option
  Vector<Sets> sets_;
};

}  // namespace tka::detail
