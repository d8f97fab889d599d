#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "facade/solved_tree.hpp"

namespace tka::detail {

// A solved tree as JSON: its cells as they were read, and its results. Users store this in their
// pickles, so a later release may add keys, but must go on reading what is here.

/// `plan` is the one that the solution shows, if not all.
std::string saved_bytes(SolvedTree& solved, std::optional<std::size_t> plan);

struct Restored {
  std::shared_ptr<SolvedTree> solved;
  std::optional<std::size_t> plan;
};

/// Throws InputError if the bytes are damaged, or do not fit the model and the request.
Restored restored_from(std::string_view bytes,
                       const std::shared_ptr<const Compilation>& compilation,
                       command::SolveRequest request);

}  // namespace tka::detail
