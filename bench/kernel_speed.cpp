// The row kernel against copying a row: "target cell-bytes length kernel copy", in 10^9 cells a
// second.

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstring>

#include "base/pages.hpp"
#include "core/kernel/kernel.hpp"

namespace {

using tka::detail::Operand;

/// The best of five runs of `pass(to, from)`, back and forth between two rows.
template <class Pass>
double speed_of(std::size_t length, std::size_t bytes, Pass pass) {
  const tka::detail::Room<std::byte> first(2 * length * bytes + 1024);
  std::memset(first.data(), 0, first.size());
  std::byte* to = first.data();
  std::byte* from = to + (length * bytes + 511) / 64 * 64;
  const std::size_t repeats = 200'000'000 / length;
  double best = 0;
  for (int run = 0; run < 5; ++run) {
    const auto start = std::chrono::steady_clock::now();
    for (std::size_t i = 0; i < repeats; ++i, std::swap(to, from)) pass(to, from);
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    best = std::max(best, static_cast<double>(repeats * length) / time.count());
  }
  return best;
}

}  // namespace

int main() {
  const tka::detail::Kernels& kernels = tka::detail::best_kernels();
  void* (*volatile copy)(void*, const void*, std::size_t) = std::memcpy;
  for (const std::size_t bytes : {2, 4, 8}) {
    for (const std::size_t length : {2'000, 100'000, 10'000'000}) {
      const double kernel = speed_of(length, bytes, [&](std::byte* to, const std::byte* from) {
        const std::array<Operand, 2> operands{{{from, 0}, {from + 37 * bytes, -1}}};
        kernels.for_cell(bytes)(to, length, operands, 0);
      });
      const double plain = speed_of(length, bytes, [&](std::byte* to, const std::byte* from) {
        copy(to, from, length * bytes);
      });
      std::printf("%s %zu %zu %.1f %.1f\n", kernels.target, bytes, length, kernel, plain);
    }
  }
}
