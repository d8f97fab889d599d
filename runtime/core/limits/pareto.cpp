#include "core/limits/pareto.hpp"

#include <algorithm>
#include <bit>
#include <functional>

namespace tka::detail::limits {
namespace {

constexpr std::size_t neighbours_tried = 6;

}  // namespace

Candidates::Candidates(const Marks& is_narrow, Trails& trails, Allowance& allowance)
    : width_(is_narrow.size()), trails_(trails), allowance_(allowance), is_narrow_(is_narrow) {
  std::uint64_t hash = 1;
  for (std::size_t i = 0; i < width_; ++i) {
    hash = (hash ^ hash >> 29) * 0x9e3779b97f4a7c15 + 1;
    hashes_.push_back(hash | 1);
  }
}

bool Candidates::dominates(std::uint32_t a, std::uint32_t b) const {
  bool uses_more = false;
  for (std::size_t i = 0; i < width_; ++i) uses_more |= uses_of(a)[i] > uses_of(b)[i];
  return !uses_more && stored_[a].profit >= stored_[b].profit;
}

void Candidates::merge_runs() {
  const auto richer = [](const Rank& a, const Rank& b) {
    return a.profit != b.profit ? a.profit > b.profit : a.worth > b.worth;
  };
  const auto at = [](std::vector<Rank>& ranks, std::size_t index) { return ranks.data() + index; };
  spare_order_.resize(order_.size());
  while (run_ends_.size() > 2) {
    allowance_.spend(8 * static_cast<double>(order_.size()));
    std::size_t kept = 1;
    for (std::size_t run = 0; run + 1 < run_ends_.size(); run += 2) {
      const std::size_t first = run == 0 ? 0 : run_ends_[kept - 1];
      const std::size_t middle = run_ends_[run + 1];
      const std::size_t last = run_ends_[std::min(run + 2, run_ends_.size() - 1)];
      // By hand, since equal profits need not be in order within a run.
      Rank* a = at(order_, first);
      Rank* b = at(order_, middle);
      Rank* out = at(spare_order_, first);
      while (a != at(order_, middle) && b != at(order_, last))
        *out++ = richer(*b, *a) ? *b++ : *a++;
      std::copy(b, at(order_, last), std::copy(a, at(order_, middle), out));
      run_ends_[kept++] = last;
    }
    run_ends_.resize(kept);
    order_.swap(spare_order_);
  }
}

void Candidates::drop_dominated() {
  allowance_.spend(static_cast<double>(order_.size() * (20 + 6 * width_)));
  const int bits = static_cast<int>(std::bit_width(order_.size())) + 1;
  constexpr std::uint32_t nobody = UINT32_MAX;
  latest_by_hash_.assign(std::size_t{2} << bits, nobody);
  std::size_t kept = 0;
  for (const Rank rank : order_) {
    std::uint64_t of_counts = 0;
    std::uint64_t of_all = 0;
    for (std::size_t i = 0; i < width_; ++i) {
      const std::uint64_t part = static_cast<std::uint64_t>(uses_of(rank.index)[i]) * hashes_[i];
      of_all += part;
      of_counts += is_narrow_[i] != 0 ? part : 0;
    }
    std::uint32_t& same_counts = latest_by_hash_[2 * (of_counts >> (64 - bits))];
    std::uint32_t& same_uses = latest_by_hash_[2 * (of_all >> (64 - bits)) + 1];
    bool is_dominated = (same_counts != nobody && dominates(same_counts, rank.index)) ||
                        (same_uses != nobody && dominates(same_uses, rank.index));
    for (std::size_t back = 1; back <= std::min(kept, neighbours_tried) && !is_dominated; ++back) {
      is_dominated = dominates(order_[kept - back].index, rank.index);
    }
    if (is_dominated) continue;
    same_counts = same_uses = rank.index;
    order_[kept++] = rank;
  }
  order_.resize(kept);
}

void Candidates::compact() {
  spare_stored_.clear();
  spare_uses_.clear();
  for (Rank& rank : order_) {
    spare_uses_.insert(spare_uses_.end(), uses_of(rank.index), uses_of(rank.index) + width_);
    spare_stored_.push_back(stored_[rank.index]);
    rank.index = static_cast<std::uint32_t>(spare_stored_.size()) - 1;
  }
  stored_.swap(spare_stored_);
  uses_.swap(spare_uses_);
}

bool Candidates::thin(std::size_t max_size, std::size_t size_if_cut) {
  end_run();
  merge_runs();
  if (order_.size() > 1) drop_dominated();
  const bool fits = order_.size() <= max_size;
  if (!fits) {
    // The hash spreads ties over the list.
    const auto promise = [&](const Rank& rank) {
      return std::pair{stored_[rank.index].bound, rank.index * 0x9e3779b9U};
    };
    spare_order_ = order_;
    const auto last = spare_order_.begin() + static_cast<std::ptrdiff_t>(size_if_cut - 1);
    std::ranges::nth_element(spare_order_, last, std::greater(), promise);
    const auto lowest = promise(*last);
    std::erase_if(order_, [&](const Rank& rank) { return promise(rank) < lowest; });
  }
  if (stored_.size() > 8 * order_.size() + 1024) compact();
  run_ends_.assign(1, 0);
  end_run();
  return fits;
}

void Candidates::move_to(ParetoList& list) {
  list.points.resize(order_.size());
  list.uses.resize(order_.size() * width_);
  for (std::size_t at = 0; at < order_.size(); ++at) {
    const std::uint32_t index = order_[at].index;
    list.points[at] = {stored_[index].profit, trails_.join(stored_[index].a, stored_[index].b)};
    for (std::size_t i = 0; i < width_; ++i) list.uses[at * width_ + i] = uses_of(index)[i];
  }
  order_.clear();
  stored_.clear();
  run_ends_.assign(1, 0);
}

}  // namespace tka::detail::limits
