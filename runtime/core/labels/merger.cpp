#include "core/labels/merger.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "base/assert.hpp"
#include "core/labels/pareto.hpp"

namespace tka::detail {
namespace {

// Work, in the units of Allowance.
constexpr double work_per_shift = 40;
constexpr double work_per_pair = 2;
constexpr double work_per_merged_label = 4;

/// For each label of a list's width: the pairs that merging may try under a beam, the pairs with
/// further uses that it may filter, and the candidates that it may hold before it thins them out.
constexpr double pairs_under_a_beam = 16;
constexpr double pairs_to_filter = 100;
constexpr double candidates_to_hold = 6;
/// So many pairs cost no more than the rest of a search's step does.
constexpr double pairs_under_any_beam = 1 << 17;
/// Ranking labels may lose the best pair, so it must cut the pairs by this factor.
constexpr double saving_worth_ranking = 3;

double size_of(const auto& list) { return static_cast<double>(list.size()); }

void keep_best_of_each_bucket(Vector<Candidate>& run, const LabelFilter<std::int64_t>& filter) {
  const auto value = [&](const Candidate& own) {
    return filter.value_of(own.weight, own.profit, 0);
  };
  std::size_t kept = 0;
  std::int64_t end = -1;
  for (const Candidate candidate : run) {
    if (candidate.weight > end) {
      end = saturating_add(candidate.weight - candidate.weight % filter.bucket_width,
                           filter.bucket_width - 1);
      run[kept++] = candidate;
    } else if (value(candidate) > value(run[kept - 1])) {
      run[kept - 1] = candidate;
    }
  }
  run.resize(kept);
}

}  // namespace

/// Empty if every label of `a` may shift `b`.
template <class Int, bool has_use_vectors>
Marks Merger<Int, has_use_vectors>::shifts_within_beam(BasicList<Int> a, BasicList<Int> b,
                                                       const std::int64_t* uses) {
  const double max_pairs =
      std::max(pairs_under_any_beam, pairs_under_a_beam * static_cast<double>(width_));
  if (beam_ == 0 || size_of(a) * size_of(b) <= saving_worth_ranking * max_pairs) return {};
  ranks_.clear();
  if constexpr (!IsWide<Int>) {
    for (std::size_t i = 0; i < a.size(); ++i) {
      ranks_.push_back({has_use_vectors ? -further_->filter().value_of(a[i].profit, a[i].tag,
                                                                       uses + i * further_->width())
                                        : -filter_.value_of(a[i].weight, a[i].profit, a[i].tag),
                        a[i].weight});
    }
  }
  was_truncated_ = true;
  return beam_of(ranks_, static_cast<std::size_t>(max_pairs) / b.size());
}

template <class Int, bool has_use_vectors>
void Merger<Int, has_use_vectors>::add(BasicList<Int> a, BasicList<Int> b,
                                       const BasicParetoLabel<Int>& offset,
                                       const LabelFilter<Int>& filter, Uses uses) {
  if (a.size() > b.size()) {
    std::swap(a, b);
    std::swap(uses.a, uses.b);
  }
  if (a.empty() || offset.weight > filter.max_weight || has_given_up()) return;
  allowance_.spend(label_cost<Int> * work_per_shift * size_of(a));
  filter_ = filter;
  const Marks is_wanted = shifts_within_beam(a, b, uses.a);
  const std::size_t width = has_use_vectors ? further_->width() : 0;
  if constexpr (has_use_vectors) {
    pairs_ = 0;
    values_.resize(b.size());
    for (std::size_t i = 0; i < b.size(); ++i)
      values_[i] = further_->filter().value_of(b[i].profit, b[i].tag, uses.b + i * width);
  }

  const auto first = static_cast<std::uint32_t>(shifts_.size());
  for (std::size_t i = 0; i < a.size() && !has_given_up(); ++i) {
    const BasicParetoLabel<Int>& label = a[i];
    if (label.weight > filter.max_weight - offset.weight ||
        b.front().weight > filter.max_weight - offset.weight - label.weight)
      break;
    if (!is_wanted.empty() && is_wanted[i] == 0) continue;
    shifts_.push_back({{label.weight + offset.weight, label.profit + offset.profit, label.trail,
                        label.tag + offset.tag},
                       b.data(),
                       offset.trail});
    if constexpr (has_use_vectors) {
      shift_uses_.resize(width);
      for (std::size_t k = 0; k < width; ++k)
        shift_uses_[k] = uses.a[i * width + k] + uses.offset[k];
      add_run(static_cast<std::uint32_t>(shifts_.size()) - 1, b, uses.b);
    }
  }
  if (has_use_vectors || shifts_.size() == first) return;
  if constexpr (!IsWide<Int>) {
    if (dense_.find(shifts_, first, b, filter, open_run())) return close_run();
  }
  for (auto shift = first; shift < shifts_.size(); ++shift) add_run(shift, b, nullptr);
}

template <class Int, bool has_use_vectors>
void Merger<Int, has_use_vectors>::add_run(std::uint32_t shift, BasicList<Int> list,
                                           const std::int64_t* uses) {
  const BasicParetoLabel<Int> by = shifts_[shift].by;
  const LabelFilter<Int> filter = filter_;  // a copy, which the stores below cannot alias
  const BasicList<Int> wanted = labels_within(list, filter.always_fitting - by.weight,
                                              filter.max_weight - by.weight, exact_weight_);
  allowance_.spend(label_cost<Int> * work_per_pair * size_of(wanted));
  Run& run = open_run();
  allowance_.context().reserve(run, wanted.size(), "the lists");

  if constexpr (has_use_vectors) {
    const VectorLabelFilter& bounds = further_->filter();
    const double needed = bounds.at_least - bounds.value_of(by.profit, by.tag, shift_uses_.data());
    std::size_t pairs = 0;
    for (std::uint32_t i = 0; i < wanted.size(); ++i) {
      if (values_[i] < needed) continue;
      ++pairs;
      Candidate sum{0, by.profit + list[i].profit, shift, i};
      if (further_->admit(sum, by.tag + list[i].tag, shift_uses_.data(),
                          uses + i * shift_uses_.size()))
        run.push_back(sum);
    }
    allowance_.spend(further_->work_per_pair() * static_cast<double>(pairs));
    allowance_.context().stats.pairs += pairs;
    // Those that were raised to one weight are out of order.
    const auto raised = std::span(
        run.begin(),
        std::ranges::upper_bound(run, bounds.windows[0].always_fitting, {}, &Candidate::weight));
    if (!std::ranges::is_sorted(raised, lighter)) std::ranges::sort(raised, lighter);
    candidates_ += run.size();
    close_run();
    const auto width = static_cast<double>(width_);
    if (beam_ == 0 && static_cast<double>(pairs_ += pairs) > pairs_to_filter * width)
      was_truncated_ = true;
    if (static_cast<double>(candidates_) <= candidates_to_hold * width) return;
    thin_out();
    further_->keep_only(runs_[0]);
    candidates_ = runs_[0].size();
  } else {
    allowance_.context().stats.pairs += wanted.size();
    run.resize(wanted.size());
    BasicCandidate<Int>* out = run.data();
    auto index = static_cast<std::uint32_t>(wanted.data() - list.data());
    // No branch: which labels stay is unpredictable.
    for (const BasicParetoLabel<Int>& label : wanted) {
      const BasicCandidate<Int> sum{by.weight + label.weight, by.profit + label.profit, shift,
                                    index++};
      *out = sum;
      out += filter.passes(sum.weight, sum.profit, by.tag + label.tag) ? 1 : 0;
    }
    run.resize(static_cast<std::size_t>(out - run.data()));
    close_run();
  }
}

template <class Int, bool has_use_vectors>
auto Merger<Int, has_use_vectors>::open_run() -> Run& {
  if (open_ == runs_.size()) runs_.emplace_back();
  runs_[open_].clear();
  return runs_[open_];
}

template <class Int, bool has_use_vectors>
void Merger<Int, has_use_vectors>::close_run() {
  if (runs_[open_].empty()) return;
  ++open_;
  while (open_ > 1 && runs_[open_ - 2].size() <= 2 * runs_[open_ - 1].size()) merge_last_two();
}

template <class Int, bool has_use_vectors>
void Merger<Int, has_use_vectors>::merge_last_two() {
  Run& older = runs_[open_ - 2];
  const Run& newer = runs_[open_ - 1];
  const std::size_t size = older.size() + newer.size();
  allowance_.spend(label_cost<Int> * work_per_merged_label * static_cast<double>(size));
  allowance_.context().memory.need(static_cast<double>(4 * size * sizeof(BasicCandidate<Int>)),
                                   "the lists");
  if (spare_.capacity() < size) spare_.clear();
  spare_.resize(size);
  using Sorted = ShiftedList<BasicCandidate<Int>>;
  const BasicCandidate<Int>* const end =
      merge_pareto(Sorted{older}, Sorted{newer},
                   has_use_vectors ? Dominance::none : dominance_for(exact_weight_), spare_.data());
  spare_.resize(static_cast<std::size_t>(end - spare_.data()));
  older.swap(spare_);
  --open_;
}

template <class Int, bool has_use_vectors>
auto Merger<Int, has_use_vectors>::source_of(const BasicCandidate<Int>& sum) const
    -> const BasicParetoLabel<Int>& {
  if constexpr (has_use_vectors) return shifts_[sum.shift].list[further_->index_of(sum)];
  return shifts_[sum.shift].list[sum.index];
}

/// Leaves one run, which is within the width.
template <class Int, bool has_use_vectors>
void Merger<Int, has_use_vectors>::thin_out() {
  while (open_ > 1) merge_last_two();
  Run& run = runs_[0];
  if constexpr (has_use_vectors) {
    further_->drop_dominated(run);
  } else if (!exact_weight_ && run.size() > 1 && run[1].weight <= filter_.always_fitting) {
    run.erase(run.begin(), std::ranges::upper_bound(run, filter_.always_fitting, {},
                                                    &BasicCandidate<Int>::weight) -
                               1);
  }
  if constexpr (!IsWide<Int>) {
    if (filter_.bucket_width > 0) keep_best_of_each_bucket(run, filter_);
  }
  // Cutting a list that is only a little too long would cost more than it saves.
  if (run.size() - run.size() / 3 <= width_) return;
  was_truncated_ = true;
  if (beam_ == 0) return run.clear();
  width_ = beam_;
  allowance_.spend(20 * size_of(run));
  // Each bound gets its share of the beam: one may tie where the other does not.
  const std::size_t tests = std::max<std::size_t>(filter_.test_count, 1);
  Marks is_kept(run.size());
  for (std::size_t test = 0; test < tests; ++test) {
    ranks_.clear();
    for (const BasicCandidate<Int>& sum : run) {
      if constexpr (has_use_vectors) {
        ranks_.push_back({-further_->margin_of(sum), sum.index});
      } else if constexpr (!IsWide<Int>) {
        const std::int32_t members = shifts_[sum.shift].by.tag + source_of(sum).tag;
        ranks_.push_back({-filter_.value_of(sum.weight, sum.profit, members, test), sum.weight});
      }
    }
    std::ranges::transform(is_kept, beam_of(ranks_, beam_ / tests), is_kept.begin(),
                           std::bit_or<char>());
  }
  std::erase_if(run, [&](const BasicCandidate<Int>& sum) {
    return is_kept[static_cast<std::size_t>(&sum - run.data())] == 0;
  });
}

template <class Int, bool has_use_vectors>
void Merger<Int, has_use_vectors>::finish(Vector<BasicParetoLabel<Int>>& out,
                                          Vector<std::int64_t>* uses) {
  if (open_ > 0 && !has_given_up()) {
    thin_out();
    const Run& run = runs_[0];
    TKA_ASSERT_COSTLY(std::ranges::is_sorted(run, lighter));
    allowance_.spend(label_cost<Int> * work_per_merged_label * size_of(run));
    allowance_.context().make_room(out, run.size(), "the lists");
    if (has_use_vectors)
      allowance_.context().make_room(*uses, run.size() * further_->width(), "the lists");
    for (const BasicCandidate<Int>& sum : run) {
      BasicShift<Int>& shift = shifts_[sum.shift];
      shift.by.trail = trails_.join(shift.by.trail, std::exchange(shift.offset_trail, 0));
      const BasicParetoLabel<Int>& label = source_of(sum);
      out.push_back({sum.weight, sum.profit, trails_.join(shift.by.trail, label.trail),
                     shift.by.tag + label.tag});
      if constexpr (has_use_vectors)
        uses->insert(uses->end(), further_->uses_of(sum),
                     further_->uses_of(sum) + further_->width());
    }
  }
  open_ = 0;
  candidates_ = 0;
  shifts_.clear();
  if (has_use_vectors) further_->clear();
}

template class Merger<std::int64_t>;
template class Merger<std::int64_t, true>;
template class Merger<Wide>;

}  // namespace tka::detail
