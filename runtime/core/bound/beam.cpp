#include "core/bound/beam.hpp"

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

// Points are kept at ranks that grow apart geometrically. The best ones combine into good answers,
// but an answer that fills the capacity may need a few that the prices think poor.
void mark_beam(List list, std::size_t beam, const Prices& prices, Marks& kept) {
  // By loss, then by a hash that spreads ties over the weights.
  const auto loss_of = [&](const Point& point) {
    return prices.per_weight * static_cast<double>(point.weight) + prices.per_member * point.tag -
           static_cast<double>(point.profit);
  };
  double least = loss_of(list[0]);
  double most = least;
  for (const Point& point : list) {
    least = std::min(least, loss_of(point));
    most = std::max(most, loss_of(point));
  }
  constexpr int key_bits = 16;
  const double scale = std::min(16.0, 0xffff / (most - least + 1e-9));
  const auto spare_bits =
      key_bits - static_cast<int>(std::bit_width(static_cast<unsigned>((most - least) * scale)));
  Vector<std::uint64_t> ranks(list.size());
  for (std::size_t i = 0; i < list.size(); ++i) {
    const auto loss = static_cast<std::uint64_t>((loss_of(list[i]) - least) * scale);
    const std::uint64_t hash =
        static_cast<std::uint64_t>(list[i].weight) * 0x9e3779b97f4a7c15 >> (64 - key_bits);
    ranks[i] = (loss << spare_bits | hash >> (key_bits - spare_bits)) << 32 | i;
  }
  sort_by_bits(ranks, 32);
  sort_by_bits(ranks, 40);

  const std::size_t best = beam / 3;
  const double growth = std::pow(static_cast<double>(list.size()) / static_cast<double>(best),
                                 1 / static_cast<double>(beam - best));
  for (double rank = 0; rank < static_cast<double>(list.size());
       rank = std::max(rank + 1, rank * growth)) {
    kept[static_cast<std::uint32_t>(ranks[static_cast<std::size_t>(rank)])] = 1;
  }
}

}  // namespace

void cut_down(Vector<Point>& list, std::size_t beam, std::span<const Prices> multipliers) {
  Marks kept(list.size());
  for (const Prices& prices : multipliers) mark_beam(list, beam / multipliers.size(), prices, kept);
  std::erase_if(list, [&](const Point& point) {
    return kept[static_cast<std::size_t>(&point - list.data())] == 0;
  });
}

}  // namespace tka::detail
