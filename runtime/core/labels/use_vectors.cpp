#include "core/labels/use_vectors.hpp"

#include <algorithm>
#include <bit>

namespace tka::detail {
namespace {

constexpr std::size_t neighbours_tried = 2;  // a dominator is seldom further back
/// Dropping a label saves about as much as testing this many costs. While too few are dropped, just
/// this share is tested.
constexpr double tests_for_a_drop = 3;
constexpr double share_always_tested = 1.0 / 16;

}  // namespace

UseVectors::UseVectors(const VectorLabelFilter& filter, Marks is_count, Allowance& allowance)
    : filter_(filter),
      is_count_(std::move(is_count)),
      width_(is_count_.size()),
      allowance_(allowance) {
  std::uint64_t hash = 1;
  for (std::size_t i = 0; i < width_; ++i) {
    hash = (hash ^ hash >> 29) * 0x9e3779b97f4a7c15 + 1;
    multipliers_.push_back(hash | 1);
  }
}

double UseVectors::work_per_pair() const { return static_cast<double>(30 + 3 * width_); }

bool UseVectors::admit(Candidate& candidate, std::int32_t members, const std::int64_t* a,
                       const std::int64_t* b) {
  const std::size_t at = stored_.size() * width_;
  if (uses_.size() < at + width_) {
    allowance_.context().make_room(uses_, width_, "the lists");
    uses_.resize(uses_.capacity());
  }
  std::int64_t* const uses = uses_.data() + at;
  for (std::size_t i = 0; i < width_; ++i) {
    const VectorLabelFilter::Window& window = filter_.windows[i];
    if (a[i] + b[i] > window.max_fitting) return false;
    uses[i] = std::max(a[i] + b[i], window.always_fitting) & window.mask;
  }

  const double margin = filter_.value_of(candidate.profit, members, uses) - filter_.at_least;
  if (margin < 0 || !filter_.passes_other(candidate.profit, uses)) return false;
  candidate.weight = uses[0];
  stored_.push_back({margin, std::exchange(candidate.index, stored_.size())});
  return true;
}

bool UseVectors::dominates(const Candidate& a, const Candidate& b) const {
  if (a.profit < b.profit) return false;
  bool uses_more = false;
  for (std::size_t i = 0; i < width_; ++i) uses_more |= uses_of(a)[i] > uses_of(b)[i];
  return !uses_more;
}

void UseVectors::drop_dominated(Vector<Candidate>& run) {
  if (run.size() < 2 || filter_.keeps_dominated) return;
  if (tests_earned_ < 0)
    return void(tests_earned_ += share_always_tested * static_cast<double>(run.size()));
  allowance_.spend(static_cast<double>(run.size() * (20 + 6 * width_)));
  const int bits = static_cast<int>(std::bit_width(run.size())) + 1;
  constexpr std::uint32_t nobody = UINT32_MAX;
  latest_by_hash_.assign(std::size_t{2} << bits, nobody);
  std::uint32_t kept = 0;
  for (const Candidate candidate : run) {
    std::uint64_t of_counts = 0;
    std::uint64_t of_all = 0;
    for (std::size_t i = 1; i < width_; ++i) {
      const std::uint64_t part =
          static_cast<std::uint64_t>(uses_of(candidate)[i]) * multipliers_[i];
      of_all += part;
      of_counts += is_count_[i] != 0 ? part : 0;
    }
    std::uint32_t& same_counts = latest_by_hash_[2 * (of_counts >> (64 - bits))];
    std::uint32_t& same_uses = latest_by_hash_[2 * (of_all >> (64 - bits)) + 1];
    bool is_dominated = (same_counts != nobody && dominates(run[same_counts], candidate)) ||
                        (same_uses != nobody && dominates(run[same_uses], candidate));
    for (std::size_t back = 1;
         back <= std::min<std::size_t>(kept, neighbours_tried) && !is_dominated; ++back)
      is_dominated = dominates(run[kept - back], candidate);
    if (is_dominated) continue;
    // Of two with the same weight and profit, either may come first.
    if (kept > 0 && dominates(candidate, run[kept - 1])) --kept;
    same_counts = same_uses = kept;
    run[kept++] = candidate;
  }
  tests_earned_ +=
      tests_for_a_drop * static_cast<double>(run.size() - kept) - static_cast<double>(run.size());
  run.resize(kept);
}

void UseVectors::keep_only(Vector<Candidate>& run) {
  Vector<Stored> stored;
  Vector<std::int64_t> uses;
  for (Candidate& candidate : run) {
    uses.insert(uses.end(), uses_of(candidate), uses_of(candidate) + width_);
    stored.push_back(stored_[std::exchange(candidate.index, stored.size())]);
  }
  stored_.swap(stored);
  std::ranges::copy(uses, uses_.begin());
}

}  // namespace tka::detail
