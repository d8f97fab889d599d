#pragma once

#include "core/model/choices.hpp"
#include "core/rows/short_rows.hpp"
#include "core/verify/findings.hpp"

namespace tka::detail {

/// Short rows with no presolve, for a model that has nothing to reduce or scale: each set costs and
/// earns a column or a constant, and the numbers are small and whole. The columns go straight into
/// the rows' table. All else depends only on the program and the tree, so a Workspace keeps it.
///
/// On a small tree, making a Problem would take several times as long as the rows do.
class DirectRows {
 public:
  /// Whether the model, the question and the capacity allow it.
  static bool may_serve(const Request& request, const Options& options, Context& context);

  /// If it `is_kept` for later solves, it records the rows' passes first.
  DirectRows(const Request& request, bool is_kept, Context& context);

  bool is_for(const Request& request) const {
    return &program_ == &request.program && &tree_.shape() == &request.tree.shape();
  }
  /// False, and the findings are as they were, where the numbers do not allow it after all, or
  /// there is no answer. A Problem then serves, and says what is wrong.
  bool solve(const Request& request, bool wants_sets, Context& context, Findings& findings);

 private:
  struct Line {
    std::size_t number;
    Sets sets;
  };

  /// Whether its numbers allow it at these vertices. It adds their sizes to `sizes`.
  bool read_set(std::size_t set, std::span<const Vertex> vertices, const Data& data,
                bool wants_sets, Sums& sizes);

  const Program& program_;
  Tree tree_;
  Rules rules_;
  Vector<Line> lines_;  // those that have an option, which are the same at every vertex
  ShortRun run_;
};

}  // namespace tka::detail
