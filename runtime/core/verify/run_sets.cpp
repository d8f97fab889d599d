#include "core/verify/run_sets.hpp"

#include <algorithm>
#include <bit>

#include "core/input/evaluator.hpp"

namespace tka::detail {
namespace {

constexpr std::size_t smallest_cache = 16;
constexpr std::size_t largest_cache = 4096;

/// 1 if a lower count is never worse, -1 if a higher one is never worse, and else 0.
int direction_of(const Counter& counter) {
  if (counter.modulus != 0) return 0;
  return counter.relation < Relation::equal ? 1 : counter.relation > Relation::unequal ? -1 : 0;
}

}  // namespace

RunSets::RunSets(const Automaton& automaton, std::span<const State> next, std::size_t joins)
    : automaton_(automaton),
      next_(next),
      width_(1 + automaton.counters.size()),
      shift_(32 -
             std::countr_zero(std::bit_floor(std::clamp(joins, smallest_cache, largest_cache)))),
      joins_(std::size_t{1} << (32 - shift_)),
      by_hash_(joins_.size()) {}

/// False if the count is past an upper limit. All counts above the bound are alike.
bool RunSets::add_count(const Counter& counter, std::int64_t count) {
  if (counter.modulus != 0) {
    count %= counter.modulus;
  } else if (count > counter.bound) {
    count = std::max<std::int64_t>(counter.bound + 1, 0);
  }
  in_hand_.push_back(static_cast<std::int32_t>(count));
  return !has_upper_limit(counter) || count <= counter.bound;
}

void RunSets::add(State state, std::uint32_t sets) {
  bool is_alive = in_hand_.emplace_back(state) != dead;
  for (const Counter& counter : automaton_.counters)
    is_alive &= add_count(counter, sets >> counter.variable & 1U);
  if (!is_alive) in_hand_.resize(in_hand_.size() - width_);
}

RunSets::SetId RunSets::close() {
  if (in_hand_.size() > width_) drop_dominated();
  std::uint32_t hash = 0;
  for (const std::int32_t number : in_hand_)
    hash = (hash + static_cast<std::uint32_t>(number) + 1) * spread;
  SetId& known = by_hash_[hash >> shift_];
  if (!std::ranges::equal(runs_of(known), in_hand_)) {
    known = static_cast<SetId>(first_.size() - 1);
    all_.insert(all_.end(), in_hand_.begin(), in_hand_.end());
    first_.push_back(all_.size());
  }
  in_hand_.clear();
  return known;
}

RunSets::SetId RunSets::join(SetId left, SetId right) {
  const std::span<const std::int32_t> lefts = runs_of(left);
  const std::span<const std::int32_t> rights = runs_of(right);
  for (std::size_t a = 0; a < lefts.size(); a += width_) {
    for (std::size_t b = 0; b < rights.size(); b += width_) {
      const State state = next_[static_cast<std::size_t>(lefts[a]) * automaton_.states + rights[b]];
      if (state == dead) continue;
      in_hand_.push_back(state);
      bool is_alive = true;
      for (std::size_t i = 1; i < width_; ++i)
        is_alive &=
            add_count(automaton_.counters[i - 1], std::int64_t{lefts[a + i]} + rights[b + i]);
      if (!is_alive) in_hand_.resize(in_hand_.size() - width_);
    }
  }
  return close();
}

bool RunSets::dominates(const std::int32_t* a, const std::int32_t* b) const {
  for (std::size_t i = 1; i < width_; ++i) {
    const int direction = direction_of(automaton_.counters[i - 1]);
    if (a[i] != b[i] && direction * a[i] >= direction * b[i]) return false;
  }
  return a[0] == b[0];
}

// Only neighbours in the order are compared. A dominated run that stays does no harm.
void RunSets::drop_dominated() {
  order_.clear();
  for (std::size_t run = 0; run < in_hand_.size(); run += width_) order_.push_back(&in_hand_[run]);
  std::ranges::sort(order_, [&](const std::int32_t* a, const std::int32_t* b) {
    return std::lexicographical_compare(a, a + width_, b, b + width_);
  });
  spare_.clear();
  for (const std::int32_t* run : order_) {
    if (!spare_.empty() && dominates(&spare_[spare_.size() - width_], run)) continue;
    if (!spare_.empty() && dominates(run, &spare_[spare_.size() - width_]))
      spare_.resize(spare_.size() - width_);
    spare_.insert(spare_.end(), run, run + width_);
  }
  in_hand_.swap(spare_);
}

bool RunSets::has_accepted_run(SetId set) const {
  const std::span<const std::int32_t> runs = runs_of(set);
  for (std::size_t run = 0; run < runs.size(); run += width_) {
    bool holds = std::ranges::count(automaton_.accepting, runs[run]) > 0;
    for (std::size_t i = 1; i < width_; ++i) {
      const Counter& counter = automaton_.counters[i - 1];
      holds = holds && compares(runs[run + i], counter.relation, counter.bound);
    }
    if (holds) return true;
  }
  return false;
}

}  // namespace tka::detail
