#include "core/lists/merger.hpp"

#include <algorithm>
#include <utility>

namespace tka::detail {
namespace {

// Work, in the units of Allowance.
constexpr double work_a_shift = 40;
constexpr double work_a_pair = 2;
constexpr double work_a_merged_point = 4;

}  // namespace

template <class Int>
void Merger<Int>::add(BasicList<Int> a, BasicList<Int> b, const BasicPoint<Int>& offset,
                      const Sieve<Int>& sieve) {
  if (a.size() > b.size()) std::swap(a, b);
  if (a.empty() || offset.weight > sieve.max_weight) return;
  allowance_.spend(point_cost<Int> * work_a_shift * static_cast<double>(a.size()));
  roomy_weight_ = sieve.roomy_weight;
  const auto first = static_cast<std::uint32_t>(shifts_.size());
  for (const BasicPoint<Int>& point : a) {
    if (point.weight > sieve.max_weight - offset.weight ||
        b.front().weight > sieve.max_weight - offset.weight - point.weight) {
      break;
    }
    shifts_.push_back({{point.weight + offset.weight, point.profit + offset.profit, point.trail,
                        point.tag + offset.tag},
                       b.data(),
                       offset.trail});
  }
  if (shifts_.size() == first) return;
  if constexpr (!IsWide<Int>) {
    if (dense_.find(shifts_, first, b, sieve, open_run())) return close_run();
  }
  for (auto shift = first; shift < shifts_.size(); ++shift) add_run(shift, b, sieve);
}

template <class Int>
void Merger<Int>::add_run(std::uint32_t shift, BasicList<Int> list, const Sieve<Int>& sieve) {
  const BasicPoint<Int> by = shifts_[shift].by;
  const BasicList<Int> wanted =
      points_within(list, sieve.roomy_weight - by.weight, sieve.max_weight - by.weight, exact_);
  allowance_.spend(point_cost<Int> * work_a_pair * static_cast<double>(wanted.size()));
  allowance_.context().stats.pairs += wanted.size();
  Run& run = open_run();
  allowance_.context().reserve(run, wanted.size(), "the lists");
  for (const BasicPoint<Int>& point : wanted) {
    const Int weight = by.weight + point.weight;
    const Int profit = by.profit + point.profit;
    if (sieve.passes(weight, profit, by.tag + point.tag)) {
      run.push_back({weight, profit, shift, static_cast<std::uint32_t>(&point - list.data())});
    }
  }
  close_run();
}

template <class Int>
auto Merger<Int>::open_run() -> Run& {
  if (open_ == runs_.size()) runs_.emplace_back();
  runs_[open_].clear();
  return runs_[open_];
}

template <class Int>
void Merger<Int>::close_run() {
  if (runs_[open_].empty()) return;
  ++open_;
  while (open_ > 1 && runs_[open_ - 2].size() <= 2 * runs_[open_ - 1].size()) merge_last_two();
}

template <class Int>
void Merger<Int>::merge_last_two() {
  Run& older = runs_[open_ - 2];
  const Run& newer = runs_[open_ - 1];
  const std::size_t size = older.size() + newer.size();
  allowance_.spend(point_cost<Int> * work_a_merged_point * static_cast<double>(size));
  allowance_.context().memory.need(static_cast<double>(4 * size * sizeof(BasicCandidate<Int>)),
                                   "the lists");
  spare_.clear();
  spare_.reserve(size);
  const auto take = [&](const BasicCandidate<Int>& next) {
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

template <class Int>
void Merger<Int>::finish(Vector<BasicPoint<Int>>& out) {
  while (open_ > 1) merge_last_two();
  if (open_ == 1) {
    const Run& run = runs_[0];
    std::size_t first = 0;
    while (!exact_ && first + 1 < run.size() && run[first + 1].weight <= roomy_weight_) ++first;
    allowance_.spend(point_cost<Int> * work_a_merged_point * static_cast<double>(run.size()));
    allowance_.context().make_room(out, run.size() - first, "the lists");
    for (const BasicCandidate<Int>& sum : std::span(run).subspan(first)) {
      BasicShift<Int>& shift = shifts_[sum.shift];
      shift.by.trail = trails_.join(shift.by.trail, std::exchange(shift.offset_trail, 0));
      const BasicPoint<Int>& point = shift.list[sum.index];
      out.push_back({sum.weight, sum.profit, trails_.join(shift.by.trail, point.trail),
                     shift.by.tag + point.tag});
    }
  }
  open_ = 0;
  shifts_.clear();
}

template class Merger<std::int64_t>;
template class Merger<Wide>;

}  // namespace tka::detail
