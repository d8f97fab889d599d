#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "command/request.hpp"
#include "formats/result_table.hpp"
#include "pictures/pictures.hpp"

namespace tka::command {

/// What the table that answers a request has a row for: each row of the `input`, each point of the
/// `frontier`, or `each` vertex.
enum class TableOf { input, frontier, each };
TableOf table_of(const Options& options);

/// The table that answers the request.
void write_table(std::span<const formats::Solved> trees, const detail::Signature& signature,
                 const SolveRequest& request, formats::TableWriter& out);

std::string picture_of(const formats::Solved& tree, const detail::Signature& signature,
                       const SolveRequest& request, pictures::Kind kind);

/// The files that `--output` and `--draw` ask for.
class ResultFiles {
 public:
  /// Throws now, before the solve, for whatever would stop them from being written.
  /// `sources` are inputs that the request does not name, and that must not be overwritten either.
  ResultFiles(const SolveRequest& request, std::size_t trees,
              std::span<const std::filesystem::path> sources);

  void write(std::span<const formats::Solved> trees, const detail::Signature& signature) const;

 private:
  const SolveRequest& request_;
  std::vector<std::filesystem::path> pictures_;  // one for each tree
};

}  // namespace tka::command
