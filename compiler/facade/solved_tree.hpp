#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "command/answers.hpp"
#include "facade/compilation.hpp"

namespace tka::detail {

/// All that a Solution shows.
struct SolvedTree {
  std::shared_ptr<const Compilation> compilation;
  command::SolveRequest request;
  command::Instance instance;
  command::Results results;
  formats::Warnings warnings;
  std::size_t given_rows = 0;  ///< the vertices that are rows of a frame
  std::size_t given_columns = 0;

  const Program& program() const { return compilation->program(request.options.method); }
  /// The tree with every cell of its frame, as tables and pictures need it.
  const formats::TreeTable& whole_table();
};

command::SolveRequest request_of(Query& query);

/// Reads and solves `frame`, or with none the file, and writes the files that the query names.
std::vector<std::shared_ptr<SolvedTree>> solve_trees(
    const std::shared_ptr<const Compilation>& compilation, const std::filesystem::path& file,
    std::optional<Frame> frame, Query query, bool must_be_one);

}  // namespace tka::detail
