#include "core/labels/dense_sums.hpp"

#include <algorithm>
#include <bit>

#include "core/kernel/kernel.hpp"

namespace tka::detail {
namespace {

// Work, in the units of Allowance.
constexpr double work_per_sparse_pair = 10;  // with its share of the merges
constexpr double work_per_cell = 0.2;

constexpr std::size_t min_shifts = 6;  // fewer do not pay for clearing and reading a row
constexpr std::int64_t no_label = minus_infinity / 2;  // stays negative whatever is added
constexpr std::size_t cells_between_ticks = 1 << 16;

}  // namespace

/// A cell holds a profit in its high bits and, in its low bits, the shift that gave it.
struct DenseSums::Packing {
  int bits;
  std::int64_t min_of_list;
  std::int64_t min_of_shifts;
  std::int64_t from;  // the weights of the first and the last cell
  std::int64_t to;

  std::int64_t of_label(const ParetoLabel& label) const {
    return (label.profit - min_of_list) << bits;
  }
  std::int64_t of_shift(const ParetoLabel& by, std::size_t number) const {
    return (by.profit - min_of_shifts) << bits | static_cast<std::int64_t>(number);
  }
};

void DenseSums::clear(Vector<std::int64_t>& row, std::int64_t last_cell) {
  const std::size_t cells = static_cast<std::size_t>(last_cell) + 1;
  row.clear();
  row.reserve(cells);
  while (row.size() < cells) {
    row.resize(std::min(cells, row.size() + cells_between_ticks), no_label);
    allowance_.context().deadline.tick(static_cast<double>(std::min(cells, cells_between_ticks)));
  }
}

void DenseSums::sum_by_passes(std::span<const Shift> shifts, List list, const Packing& packing) {
  const std::int64_t low = list.front().weight;
  const std::int64_t high = list.back().weight;
  clear(source_row_, high - low);
  for (const ParetoLabel& label : list) source_row_[label.weight - low] = packing.of_label(label);
  for (std::size_t c = 1; !exact_weight_ && c < source_row_.size(); ++c) {
    source_row_[c] = std::max(source_row_[c], source_row_[c - 1]);
  }
  const Kernel pass = best_kernels().for_cell(sizeof(std::int64_t));
  Stats& stats = allowance_.context().stats;
  for (std::size_t i = 0; i < shifts.size(); ++i) {
    const ParetoLabel& by = shifts[i].by;
    const std::int64_t add = packing.of_shift(by, i);
    const std::int64_t first = std::max(packing.from, by.weight + low);
    const std::int64_t last = std::min(packing.to, saturating_add(by.weight, high));
    if (last < first) {
      if (!exact_weight_) sum_row_[0] = std::max(sum_row_[0], source_row_.back() + add);
      continue;
    }
    std::int64_t* out = &sum_row_[first - packing.from];
    const std::array<Operand, 2> operands{{{out, 0}, {&source_row_[first - by.weight - low], add}}};
    pass(out, static_cast<std::size_t>(last - first) + 1, operands, no_label);
    ++stats.passes;
    stats.cells += static_cast<std::uint64_t>(last - first) + 1;
    allowance_.context().deadline.tick(work_per_cell * static_cast<double>(last - first));
  }
}

void DenseSums::sum_by_pairs(std::span<const Shift> shifts, List list, const Packing& packing) {
  std::int64_t* const row = sum_row_.data();
  const Packing packed = packing;  // a copy, which the stores below cannot alias
  for (std::size_t i = 0; i < shifts.size(); ++i) {
    const std::int64_t start = shifts[i].by.weight - packed.from;
    const std::int64_t add = packed.of_shift(shifts[i].by, i);
    const List wanted = labels_within(list, -start, packed.to - shifts[i].by.weight, exact_weight_);
    for (const ParetoLabel& label : wanted) {
      std::int64_t& cell = row[std::max<std::int64_t>(start + label.weight, 0)];
      cell = std::max(cell, packed.of_label(label) + add);
    }
    allowance_.context().stats.pairs += wanted.size();
    allowance_.context().deadline.tick(static_cast<double>(wanted.size()));
  }
}

bool DenseSums::find(std::span<const Shift> all_shifts, std::uint32_t first_shift, List list,
                     const LabelFilter<std::int64_t>& filter, Vector<Candidate>& out) {
  const std::span shifts = all_shifts.subspan(first_shift);
  if (!always_rows_ && shifts.size() < min_shifts) return false;
  list = list.first(count_up_to(list, filter.max_weight - shifts.front().by.weight));
  const std::int64_t low = list.front().weight;
  const std::int64_t high = list.back().weight;
  const std::int64_t to =
      std::min(filter.max_weight, saturating_add(shifts.back().by.weight, high));
  const std::int64_t from = std::clamp(filter.always_fitting, shifts.front().by.weight + low, to);

  const auto count = static_cast<double>(shifts.size());
  const auto width = static_cast<double>(std::min(high - low, to - from)) + 1;
  const double length = static_cast<double>(high - low) + static_cast<double>(to - from) + 2;
  const double pairs =
      count * static_cast<double>(list.size()) * width / (static_cast<double>(high - low) + 1);
  const bool by_passes = always_rows_ || count * width * work_per_cell < pairs;
  const double work = (by_passes ? count * width * work_per_cell : pairs) + length;
  if (!always_rows_ &&
      (work > work_per_sparse_pair * pairs || !allowance_.context().memory.fits(32 * length))) {
    return false;
  }

  const auto [poorest, richest] = std::ranges::minmax(list, {}, &ParetoLabel::profit);
  const auto [lowest, highest] =
      std::ranges::minmax(shifts, {}, [](const Shift& shift) { return shift.by.profit; });
  const auto bits = static_cast<int>(std::bit_width(shifts.size()));
  const std::int64_t room = std::int64_t{1} << (60 - bits);
  if (richest.profit - poorest.profit >= room || highest.by.profit - lowest.by.profit >= room) {
    return false;
  }
  allowance_.context().memory.need(8 * length, "the rows");
  allowance_.spend(work);

  const Packing packing{bits, poorest.profit, lowest.by.profit, from, to};
  clear(sum_row_, to - from);
  by_passes ? sum_by_passes(shifts, list, packing) : sum_by_pairs(shifts, list, packing);

  std::int64_t best = -1;
  for (std::size_t c = 0; c < sum_row_.size(); ++c) {
    if (c % cells_between_ticks == cells_between_ticks - 1) allowance_.context().deadline.poll();
    if (sum_row_[c] >> bits <= best) continue;
    if (!exact_weight_) best = sum_row_[c] >> bits;
    const auto i = static_cast<std::uint32_t>(sum_row_[c] & ((std::int64_t{1} << bits) - 1));
    const ParetoLabel& by = shifts[i].by;
    const auto index = count_up_to(list, from + static_cast<std::int64_t>(c) - by.weight) - 1;
    const ParetoLabel& label = list[index];
    if (filter.passes(by.weight + label.weight, by.profit + label.profit, by.tag + label.tag)) {
      allowance_.context().make_room(out, 1, "the lists");
      out.push_back({by.weight + label.weight, by.profit + label.profit, first_shift + i,
                     static_cast<std::uint32_t>(index)});
    }
  }
  return true;
}

}  // namespace tka::detail
