// Highway compiles this file once for each instruction set.

#include "core/kernel/kernel.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <string_view>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/kernel/kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tka::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Operands are spelt out one by one so that their pointers and addends stay in registers.
template <class Cell, std::size_t... i>
void fused_pass(Cell* out, std::size_t count, [[maybe_unused]] const Operand* operands, Cell floor,
                std::index_sequence<i...> /*unused*/) {
  const hn::ScalableTag<Cell> tag;
  const std::size_t lanes = hn::Lanes(tag);
  [[maybe_unused]] const std::array<const Cell*, sizeof...(i)> cells{
      static_cast<const Cell*>(operands[i].cells)...};
  [[maybe_unused]] const std::array<Cell, sizeof...(i)> adds{static_cast<Cell>(operands[i].add)...};
  if (count < lanes) {
    for (std::size_t at = 0; at < count; ++at) {
      out[at] = std::max({floor, static_cast<Cell>(cells[i][at] + adds[i])...});
    }
    return;
  }
  const auto store_at = [&](std::size_t at) HWY_ATTR {
    auto best = hn::Set(tag, floor);
    ((best = hn::Max(best, hn::Add(hn::LoadU(tag, cells[i] + at), hn::Set(tag, adds[i])))), ...);
    hn::StoreU(best, tag, out + at);
  };
  // The first and last vectors overlap their neighbours, which a maximum does not mind; the stores
  // in between are aligned.
  store_at(0);
  std::size_t at = lanes - reinterpret_cast<std::uintptr_t>(out) / sizeof(Cell) % lanes;
  for (; at + 2 * lanes < count; at += 2 * lanes) {
    store_at(at);
    store_at(at + lanes);
  }
  if (at + lanes < count) store_at(at);
  store_at(count - lanes);
}

template <class Cell, std::size_t size = 0>
void pass(void* out, std::size_t count, std::span<const Operand> operands, std::int64_t floor) {
  if constexpr (size < max_operands) {
    if (operands.size() > size) return pass<Cell, size + 1>(out, count, operands, floor);
  }
  fused_pass(static_cast<Cell*>(out), count, operands.data(), static_cast<Cell>(floor),
             std::make_index_sequence<size>());
}

void short_maximum(std::int32_t* out, const std::int32_t* a, std::int32_t add_a,
                   const std::int32_t* b, std::int32_t add_b, std::size_t cells) {
  const hn::CappedTag<std::int32_t, 16> tag;
  for (std::size_t first = 0; first < cells; first += 16) {
    for (std::size_t lane = 0; lane < 16; lane += hn::Lanes(tag)) {
      hn::Store(hn::Max(hn::Add(hn::LoadU(tag, a + first + lane), hn::Set(tag, add_a)),
                        hn::Add(hn::LoadU(tag, b + first + lane), hn::Set(tag, add_b))),
                tag, out + first + lane);
    }
  }
}

void merge_short(std::int32_t* out, const std::int32_t* a, std::int32_t add_a,
                 const std::int32_t* b, std::int32_t add_b, std::size_t cells,
                 std::uint8_t* b_wins) {
  if (b_wins == nullptr) return short_maximum(out, a, add_a, b, add_b, cells);
  const hn::CappedTag<std::int32_t, 16> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const auto from_a = [&](std::size_t at)
                          HWY_ATTR { return hn::Add(hn::LoadU(tag, a + at), hn::Set(tag, add_a)); };
  const auto from_b = [&](std::size_t at)
                          HWY_ATTR { return hn::Add(hn::LoadU(tag, b + at), hn::Set(tag, add_b)); };
  for (std::size_t first = 0; first < cells; first += 16) {
    unsigned wins = 0;
    for (std::size_t lane = 0; lane < 16; lane += lanes) {
      const auto x = from_a(first + lane);
      const auto y = from_b(first + lane);
      hn::Store(hn::Max(x, y), tag, out + first + lane);
      std::array<std::uint8_t, 8> bits{};
      hn::StoreMaskBits(tag, hn::Lt(x, y), bits.data());
      if (lanes >= 8) {
        std::memcpy(b_wins + (first + lane) / 8, bits.data(), lanes / 8);
      } else {
        wins |= static_cast<unsigned>(bits[0]) << lane;
      }
    }
    if (lanes >= 8) continue;
    b_wins[first / 8] = static_cast<std::uint8_t>(wins);
    b_wins[first / 8 + 1] = static_cast<std::uint8_t>(wins >> 8U);
  }
}

Kernels kernels() {
  const char* const full_name = hwy::TargetName(HWY_TARGET);
  // NEON's full names are too long for the statistics to hold without allocating.
  const char* const name = std::string_view(full_name).starts_with("NEON") ? "NEON" : full_name;
  return {name, {pass<std::int16_t>, pass<std::int32_t>, pass<std::int64_t>}, merge_short};
}

}  // namespace tka::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tka::detail {
namespace {

template <class Cell>
void plain_pass(void* out, std::size_t count, std::span<const Operand> operands,
                std::int64_t floor) {
  for (std::size_t at = 0; at < count; ++at) {
    std::int64_t best = floor;
    for (const auto& [cells, add] : operands) {
      best = std::max(best, static_cast<const Cell*>(cells)[at] + add);
    }
    static_cast<Cell*>(out)[at] = static_cast<Cell>(best);
  }
}

void plain_merge_short(std::int32_t* out, const std::int32_t* a, std::int32_t add_a,
                       const std::int32_t* b, std::int32_t add_b, std::size_t cells,
                       std::uint8_t* b_wins) {
  if (b_wins != nullptr) std::fill_n(b_wins, cells / 8, 0);
  for (std::size_t at = 0; at < cells; ++at) {
    out[at] = std::max(a[at] + add_a, b[at] + add_b);
    if (b_wins != nullptr && out[at] != a[at] + add_a) b_wins[at / 8] |= 1U << at % 8;
  }
}

}  // namespace

// Highway's own dispatch lives in libhwy, which calibrates a timer when it is loaded: that takes
// longer than a whole small solve. So the compiler's run-time checks choose, for the features that
// Highway builds each target with.
std::vector<Kernels> usable_kernels() {
  std::vector<Kernels> usable;
#if HWY_ARCH_X86
  __builtin_cpu_init();
  const bool sse4 = __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul") &&
                    __builtin_cpu_supports("aes");
  const bool avx2 = sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                    __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
  const bool avx3 = avx2 && __builtin_cpu_supports("avx512f") &&
                    __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                    __builtin_cpu_supports("avx512bw");
  using Make = Kernels (*)();
  const auto offer = [&](bool supported, Make make) {
    if (supported && make != nullptr) usable.push_back(make());
  };
  offer(avx3, HWY_CHOOSE_AVX3(kernels));
  offer(avx2, HWY_CHOOSE_AVX2(kernels));
  offer(sse4, HWY_CHOOSE_SSE4(kernels));
#endif
  usable.push_back(HWY_STATIC_DISPATCH(kernels)());
  usable.push_back({"plain",
                    {plain_pass<std::int16_t>, plain_pass<std::int32_t>, plain_pass<std::int64_t>},
                    plain_merge_short});
  return usable;
}

const Kernels& best_kernels() {
  static const Kernels best = usable_kernels().front();
  return best;
}

// Null for a solve that runs before the program's statics are ready, which then takes the long way.
const ShortKernel best_short_kernel = best_kernels().merge_short;

// A pass here takes a few nanoseconds, so the usual targets are called directly.
void merge_short_rows(std::int32_t* out, const std::int32_t* a, std::int32_t add_a,
                      const std::int32_t* b, std::int32_t add_b, std::size_t cells) {
  [[maybe_unused]] const ShortKernel kernel = best_short_kernel;
#if HWY_TARGETS & HWY_AVX3
  if (kernel == N_AVX3::merge_short) return N_AVX3::short_maximum(out, a, add_a, b, add_b, cells);
#endif
#if HWY_TARGETS & HWY_AVX2
  if (kernel == N_AVX2::merge_short) return N_AVX2::short_maximum(out, a, add_a, b, add_b, cells);
#endif
  merge_and_mark_short_rows(out, a, add_a, b, add_b, cells, nullptr);
}

void merge_and_mark_short_rows(std::int32_t* out, const std::int32_t* a, std::int32_t add_a,
                               const std::int32_t* b, std::int32_t add_b, std::size_t cells,
                               std::uint8_t* b_wins) {
  (best_short_kernel != nullptr ? best_short_kernel : best_kernels().merge_short)(
      out, a, add_a, b, add_b, cells, b_wins);
}

}  // namespace tka::detail
#endif
