#include "core/labels/beam.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

namespace tka::detail {
namespace {

/// One pass of a radix sort, on the byte from `bit` up. It keeps the order of ties.
void sort_by_bits(Vector<std::uint64_t>& keys, int bit) {
  std::array<std::uint32_t, 257> places{};
  for (const std::uint64_t key : keys) ++places[(key >> bit & 0xff) + 1];
  std::partial_sum(places.begin(), places.end(), places.begin());
  Vector<std::uint64_t> sorted(keys.size());
  for (const std::uint64_t key : keys) sorted[places[key >> bit & 0xff]++] = key;
  keys.swap(sorted);
}

/// It must not be linear: the sums of the weights that it favours would then avoid some capacities.
std::uint64_t scrambled(std::int64_t number) {
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  const std::uint64_t linear = static_cast<std::uint64_t>(number) * golden_ratio;
  return (linear ^ linear >> 32) * golden_ratio;
}

}  // namespace

Marks beam_of(std::span<const BeamRank> labels, std::size_t beam) {
  // With no level to reach, a loss is infinite.
  const auto loss_of = [](const BeamRank& label) { return std::clamp(label.loss, -1e300, 1e300); };
  const auto [least, most] = std::ranges::minmax(labels, {}, &BeamRank::loss);
  // A key of 16 bits holds the loss, to at best a sixteenth of a unit, and then some of the hash.
  constexpr int key_bits = 16;
  const double spread = loss_of(most) - loss_of(least);
  const double scale = std::min(16.0, 0xffff / (spread + 1e-9));
  const auto spare_bits =
      key_bits - static_cast<int>(std::bit_width(static_cast<unsigned>(spread * scale)));
  Vector<std::uint64_t> keys(labels.size());
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const auto loss = static_cast<std::uint64_t>((loss_of(labels[i]) - loss_of(least)) * scale);
    const std::uint64_t hash = scrambled(labels[i].hash) >> (64 - key_bits);
    keys[i] = (loss << spare_bits | hash >> (key_bits - spare_bits)) << 32 | i;
  }
  sort_by_bits(keys, 32);
  sort_by_bits(keys, 40);

  Marks kept(labels.size());
  const auto size = static_cast<double>(labels.size());
  constexpr std::size_t labels_per_best = 3;  // the others are spread ever thinner over the ranks
  const std::size_t best = beam / labels_per_best + 1;
  const double growth =
      std::pow(size / static_cast<double>(best), 1 / static_cast<double>(beam + 2 - best));
  for (double rank = 0; rank < size; rank = std::max(rank + 1, rank * growth))
    kept[static_cast<std::uint32_t>(keys[static_cast<std::size_t>(rank)])] = 1;
  return kept;
}

}  // namespace tka::detail
