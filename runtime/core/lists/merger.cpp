#include "core/lists/merger.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/rows/kernel.hpp"

namespace tka::detail {
namespace {

// Work, in the units of Allowance.
constexpr double work_per_call = 40;
constexpr double work_per_pair = 2;
constexpr double work_per_pair_in_runs = 10;  // with its share of the merges
constexpr double work_per_merged = 4;
constexpr double work_per_cell = 0.2;

constexpr std::int64_t no_point = least / 2;  // stays negative whatever is added

/// The number of points that weigh at most `weight`.
std::size_t count_up_to(List list, std::int64_t weight) {
  if (list.back().weight <= weight) return list.size();
  return static_cast<std::size_t>(std::ranges::upper_bound(list, weight, {}, &Point::weight) -
                                  list.begin());
}

/// The points from `roomy` to `most`. Unless weights are exact, the best lighter one stands for the
/// rest.
List points_within(List list, std::int64_t roomy, std::int64_t most_weight, bool exact) {
  const std::size_t end = count_up_to(list, most_weight);
  std::size_t first = roomy > 0 ? count_up_to(list, roomy - (exact ? 1 : 0)) : 0;
  if (!exact && first > 0) --first;
  return first < end ? list.subspan(first, end - first) : List();
}

}  // namespace

void Merger::add(List a, List b, const Point& offset, const Sieve& sieve) {
  if (a.size() > b.size()) std::swap(a, b);
  if (a.empty() || offset.weight > sieve.max_weight) return;
  allowance_.spend(work_per_call * static_cast<double>(a.size()));
  roomy_weight_ = sieve.roomy_weight;
  const auto first = static_cast<std::uint32_t>(shifts_.size());
  for (const Point& point : a) {
    if (point.weight > sieve.max_weight - offset.weight ||
        b.front().weight > sieve.max_weight - offset.weight - point.weight) {
      break;
    }
    shifts_.push_back({{point.weight + offset.weight, point.profit + offset.profit, point.trail,
                        point.tag + offset.tag},
                       b.data(),
                       offset.trail});
  }
  if (shifts_.size() == first || add_by_rows(first, b, sieve)) return;
  for (auto shift = first; shift < shifts_.size(); ++shift) add_run(shift, b, sieve);
}

void Merger::add_run(std::uint32_t shift, List list, const Sieve& sieve) {
  const Point by = shifts_[shift].by;
  const List wanted =
      points_within(list, sieve.roomy_weight - by.weight, sieve.max_weight - by.weight, exact_);
  allowance_.spend(work_per_pair * static_cast<double>(wanted.size()));
  allowance_.governor().stats.pairs += wanted.size();
  Run& run = open_run();
  for (const Point& point : wanted) {
    const std::int64_t weight = by.weight + point.weight;
    const std::int64_t profit = by.profit + point.profit;
    if (sieve.passes(weight, profit, by.tag + point.tag)) {
      run.push_back({weight, profit, shift, static_cast<std::uint32_t>(&point - list.data())});
    }
  }
  close_run();
}

/// A cell holds a profit in its high bits and, in its low bits, the shift that gave it.
struct Merger::Packing {
  int bits;
  std::int64_t least_of_list;
  std::int64_t least_of_shifts;
  std::int64_t from;  // the weights of the first and the last cell
  std::int64_t to;

  std::int64_t of_point(const Point& point) const { return (point.profit - least_of_list) << bits; }
  std::int64_t of_shift(const Point& by, std::size_t number) const {
    return (by.profit - least_of_shifts) << bits | static_cast<std::int64_t>(number);
  }
};

void Merger::sum_by_passes(std::span<const Shift> shifts, List list, const Packing& packing) {
  const std::int64_t low = list.front().weight;
  const std::int64_t high = list.back().weight;
  source_row_.assign(static_cast<std::size_t>(high - low) + 1, no_point);
  for (const Point& point : list) source_row_[point.weight - low] = packing.of_point(point);
  for (std::size_t c = 1; !exact_ && c < source_row_.size(); ++c) {
    source_row_[c] = std::max(source_row_[c], source_row_[c - 1]);
  }
  const Kernel pass = best_kernels().for_cell(sizeof(std::int64_t));
  Stats& stats = allowance_.governor().stats;
  for (std::size_t i = 0; i < shifts.size(); ++i) {
    const Point& by = shifts[i].by;
    const std::int64_t add = packing.of_shift(by, i);
    const std::int64_t first = std::max(packing.from, by.weight + low);
    const std::int64_t last = std::min(packing.to, saturating_add(by.weight, high));
    if (last < first) {
      if (!exact_) sum_row_[0] = std::max(sum_row_[0], source_row_.back() + add);
      continue;
    }
    std::int64_t* out = &sum_row_[first - packing.from];
    const std::array<Operand, 2> operands{{{out, 0}, {&source_row_[first - by.weight - low], add}}};
    pass(out, static_cast<std::size_t>(last - first) + 1, operands, no_point);
    ++stats.passes;
    stats.cells += static_cast<std::uint64_t>(last - first) + 1;
    if (i % 256 == 255) allowance_.governor().poll();
  }
}

void Merger::sum_by_pairs(std::span<const Shift> shifts, List list, const Packing& packing) {
  std::int64_t* const row = sum_row_.data();
  const Packing packed = packing;  // a copy, which the stores below cannot alias
  for (std::size_t i = 0; i < shifts.size(); ++i) {
    const std::int64_t start = shifts[i].by.weight - packed.from;
    const std::int64_t add = packed.of_shift(shifts[i].by, i);
    const List wanted = points_within(list, -start, packed.to - shifts[i].by.weight, exact_);
    for (const Point& point : wanted) {
      std::int64_t& cell = row[std::max<std::int64_t>(start + point.weight, 0)];
      cell = std::max(cell, packed.of_point(point) + add);
    }
    allowance_.governor().stats.pairs += wanted.size();
    if (i % 256 == 255) allowance_.governor().poll();
  }
}

bool Merger::add_by_rows(std::uint32_t first_shift, List list, const Sieve& sieve) {
  const std::span shifts = std::span(shifts_).subspan(first_shift);
  if (!always_rows_ && shifts.size() < 6) return false;
  list = list.first(count_up_to(list, sieve.max_weight - shifts.front().by.weight));
  const std::int64_t low = list.front().weight;
  const std::int64_t high = list.back().weight;
  const std::int64_t to = std::min(sieve.max_weight, saturating_add(shifts.back().by.weight, high));
  const std::int64_t from = std::clamp(sieve.roomy_weight, shifts.front().by.weight + low, to);

  const auto count = static_cast<double>(shifts.size());
  const auto width = static_cast<double>(std::min(high - low, to - from)) + 1;
  const double length = static_cast<double>(high - low) + static_cast<double>(to - from) + 2;
  const double pairs =
      count * static_cast<double>(list.size()) * width / (static_cast<double>(high - low) + 1);
  const bool by_passes = always_rows_ || count * width * work_per_cell < pairs;
  const double work = (by_passes ? count * width * work_per_cell : pairs) + length;
  if (!always_rows_ &&
      (work > work_per_pair_in_runs * pairs || !allowance_.governor().fits(32 * length))) {
    return false;
  }

  const auto [poorest, richest] = std::ranges::minmax(list, {}, &Point::profit);
  const auto [lowest, highest] =
      std::ranges::minmax(shifts, {}, [](const Shift& shift) { return shift.by.profit; });
  const auto bits = static_cast<int>(std::bit_width(shifts.size()));
  const std::int64_t room = std::int64_t{1} << (60 - bits);
  if (richest.profit - poorest.profit >= room || highest.by.profit - lowest.by.profit >= room) {
    return false;
  }
  allowance_.governor().need_memory(8 * length, "the rows");
  allowance_.spend(work);

  const Packing packing{bits, poorest.profit, lowest.by.profit, from, to};
  sum_row_.assign(static_cast<std::size_t>(to - from) + 1, no_point);
  by_passes ? sum_by_passes(shifts, list, packing) : sum_by_pairs(shifts, list, packing);

  Run& run = open_run();
  std::int64_t best = -1;
  for (std::size_t c = 0; c < sum_row_.size(); ++c) {
    if (sum_row_[c] >> bits <= best) continue;
    if (!exact_) best = sum_row_[c] >> bits;
    const auto i = static_cast<std::uint32_t>(sum_row_[c] & ((std::int64_t{1} << bits) - 1));
    const Point& by = shifts[i].by;
    const auto index = count_up_to(list, from + static_cast<std::int64_t>(c) - by.weight) - 1;
    const Point& point = list[index];
    if (sieve.passes(by.weight + point.weight, by.profit + point.profit, by.tag + point.tag)) {
      run.push_back({by.weight + point.weight, by.profit + point.profit, first_shift + i,
                     static_cast<std::uint32_t>(index)});
    }
  }
  close_run();
  return true;
}

Merger::Run& Merger::open_run() {
  if (open_ == runs_.size()) runs_.emplace_back();
  runs_[open_].clear();
  return runs_[open_];
}

void Merger::close_run() {
  if (runs_[open_].empty()) return;
  ++open_;
  while (open_ > 1 && runs_[open_ - 2].size() <= 2 * runs_[open_ - 1].size()) merge_last_two();
}

void Merger::merge_last_two() {
  Run& older = runs_[open_ - 2];
  const Run& newer = runs_[open_ - 1];
  const std::size_t size = older.size() + newer.size();
  allowance_.spend(work_per_merged * static_cast<double>(size));
  allowance_.governor().need_memory(static_cast<double>(4 * size * sizeof(Candidate)), "the lists");
  spare_.clear();
  spare_.reserve(size);
  const auto take = [&](const Candidate& next) {
    if (spare_.empty() ||
        (exact_ ? next.weight > spare_.back().weight : next.profit > spare_.back().profit)) {
      spare_.push_back(next);
    }
  };
  auto x = older.begin();
  auto y = newer.begin();
  while (x != older.end() && y != newer.end()) {
    const bool newer_first = y->weight != x->weight ? y->weight < x->weight : y->profit > x->profit;
    take(newer_first ? *y++ : *x++);
  }
  std::for_each(x, older.end(), take);
  std::for_each(y, newer.end(), take);
  older.swap(spare_);
  --open_;
}

void Merger::finish(std::vector<Point>& out) {
  while (open_ > 1) merge_last_two();
  if (open_ == 1) {
    const Run& run = runs_[0];
    std::size_t first = 0;
    while (!exact_ && first + 1 < run.size() && run[first + 1].weight <= roomy_weight_) ++first;
    allowance_.spend(work_per_merged * static_cast<double>(run.size()));
    if (out.empty()) out.reserve(run.size() - first);
    for (const Candidate& sum : std::span(run).subspan(first)) {
      Shift& shift = shifts_[sum.shift];
      shift.by.trail = trails_.join(shift.by.trail, std::exchange(shift.offset_trail, 0));
      const Point& point = shift.list[sum.index];
      out.push_back({sum.weight, sum.profit, trails_.join(shift.by.trail, point.trail),
                     shift.by.tag + point.tag});
    }
  }
  open_ = 0;
  shifts_.clear();
}

}  // namespace tka::detail
