#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <vector>

#include "tka/detail/model.hpp"

namespace tka::detail {

/// Blocks of memory that have been freed, by size class.
class BlockCache {
 public:
  BlockCache() = default;
  /// A copy starts empty.
  BlockCache(const BlockCache& /*other*/) {}
  BlockCache& operator=(const BlockCache& /*other*/) { return *this; }  // NOLINT(*-self-assignment)
  ~BlockCache();

  bool has(std::size_t size_class) const { return first_[size_class] != nullptr; }
  /// Null if it has none of that class.
  void* take(std::size_t size_class) noexcept;
  /// It keeps no more blocks than it has been asked for, so those of other threads cannot pile up.
  /// Whether it has kept this one.
  bool keep(void* block, std::size_t size_class) noexcept;

 private:
  std::array<void*, 256> first_{};  // each block starts with a pointer to the next
  std::array<std::size_t, 256> lent_{};
};

class DirectRows;

/// What depends only on the program and the tree.
struct Preparation {
  Preparation() = default;
  /// A copy starts empty.
  Preparation(const Preparation& /*other*/) {}
  // NOLINTNEXTLINE(*-self-assignment)
  Preparation& operator=(const Preparation& /*other*/) { return *this; }
  ~Preparation() = default;

  std::shared_ptr<DirectRows> rows;  ///< never shared; this kind can be freed without its type
};

/// What one solve leaves to the next, so that it need not allocate. Generated solvers spell it out.
struct Workspace {
  BlockCache blocks;
  std::vector<std::vector<Vertex>> sets;  ///< storage for the next answer's
  Preparation preparation;
};

/// With no workspace, few freed blocks are kept, and none past the end.
Result<Choice> solve(const Program& program, const Tree& tree, const Data& data,
                     const Capacity& capacity, const Options& options, Workspace* workspace);

}  // namespace tka::detail
