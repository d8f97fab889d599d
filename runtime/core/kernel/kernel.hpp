#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "tka/detail/short_rows.hpp"

namespace tka::detail {

struct Operand {
  const void* cells;
  std::int64_t add;
};

inline constexpr std::size_t max_operands = 5;

/// `out[i] = max(floor, cells[i] + add, ...)` over the operands, for i below `count`. Every sum
/// must fit the cell. An operand may be `out` itself, with nothing added; no other may overlap it.
using Kernel = void (*)(void* out, std::size_t count, std::span<const Operand> operands,
                        std::int64_t floor);

using ShortKernel = decltype(&merge_and_mark_short_rows);

/// The kernels of one instruction set, for cells of 2, 4 and 8 bytes.
struct Kernels {
  const char* target;
  std::array<Kernel, 3> by_width;
  ShortKernel merge_short;

  Kernel for_cell(std::size_t bytes) const { return by_width[std::countr_zero(bytes) - 1]; }
};

/// Those that this processor can run, fastest first. The last is plain C++.
std::vector<Kernels> usable_kernels();
const Kernels& best_kernels();

}  // namespace tka::detail
