#include "core/relax/knapsack.hpp"

#include <algorithm>
#include <cmath>

#include "core/labels/pareto.hpp"

namespace tka::detail {
namespace {

/// Most lists have some tens. Many more mean ties, and the bound is then nearly exact.
constexpr std::size_t max_states = 100;
constexpr std::size_t max_core = 64;  // the bits of a word
constexpr double work_per_state = 10;

}  // namespace

Knapsack::State Knapsack::change_of(std::size_t object) const {
  const Object& own = objects_[object];
  return object < critical_ ? State{-own.weight, -own.profit} : State{own.weight, own.profit};
}

double Knapsack::value_of(const State& state) const {
  return state.weight <= capacity_
             ? state.profit
             : state.profit - overflow_cost_ * static_cast<double>(state.weight - capacity_);
}

double Knapsack::dantzig_bound(const State& state) const {
  const double price = greedy_.weight > capacity_    ? overflow_cost_
                       : critical_ < objects_.size() ? objects_[critical_].ratio
                                                     : 0;
  return state.profit + price * static_cast<double>(capacity_ - state.weight);
}

/// Lets each state change one more object. What is left to take out has a ratio of at least
/// `above`, and what is left to put in at most `below`.
void Knapsack::expand(std::size_t object, double above, double below, double& floor) {
  State change = change_of(object);
  change.changes = std::uint64_t{1} << core_.size();
  core_.push_back(object);
  merged_.resize(2 * states_.size());
  const auto changed = [&](const State& state) {
    return State{state.weight + change.weight, state.profit + change.profit,
                 state.changes | change.changes};
  };
  const auto may_improve = [&](const State& state) {
    const std::int64_t room = capacity_ - state.weight;
    if (const double value = value_of(state); value > floor) {
      floor = value;
      best_changes_ = state.changes;
    }
    return state.profit + (room >= 0 ? below : above) * static_cast<double>(room) > floor;
  };
  const State* const end =
      merge_pareto(ShiftedList<State>{states_}, shifted<State>(states_, changed),
                   Dominance::no_lighter, merged_.data(), may_improve);
  merged_.resize(static_cast<std::size_t>(end - merged_.data()));
  states_.swap(merged_);
}

double Knapsack::best_value(const State& start, std::size_t left_alone, double floor,
                            Allowance& allowance) {
  core_.clear();
  states_.assign(1, start);
  if (value_of(start) > floor) {
    floor = value_of(start);
    best_changes_ = 0;
  }
  std::size_t first = critical_;
  std::size_t end = critical_;
  const auto above = [&] {
    return std::min(first > 0 ? objects_[first - 1].ratio : HUGE_VAL, overflow_cost_);
  };
  const auto below = [&] { return end < objects_.size() ? objects_[end].ratio : 0; };
  std::size_t states = 0;
  while (!states_.empty() && states_.size() <= max_states && core_.size() < max_core &&
         (first > 0 || below() > 0)) {
    const bool goes_down = below() > 0 && (first == 0 || end - critical_ <= critical_ - first);
    const std::size_t object = goes_down ? end++ : --first;
    const State change = change_of(object);
    if (object == left_alone ||
        dantzig_bound({start.weight + change.weight, start.profit + change.profit}) <= floor)
      continue;
    states += states_.size() + 2;
    expand(object, above(), below(), floor);
  }
  allowance.spend(work_per_state * static_cast<double>(states) +
                  static_cast<double>(3 * (end - first)));
  for (const State& state : states_) {
    const std::int64_t room = capacity_ - state.weight;
    floor =
        std::max(floor, state.profit + (room >= 0 ? below() : above()) * static_cast<double>(room));
  }
  return floor;
}

// Few change places, so an insertion sort takes about linear time.
void Knapsack::sort_objects() {
  for (auto own = objects_.begin(); own != objects_.end(); ++own) {
    if (own == objects_.begin() || own->ratio <= own[-1].ratio) continue;
    const Object moved = *own;
    auto place = own;
    for (; place != objects_.begin() && moved.ratio > place[-1].ratio; --place) *place = place[-1];
    *place = moved;
  }
  greedy_ = {};
  for (critical_ = 0;
       critical_ < objects_.size() && (objects_[critical_].weight <= capacity_ - greedy_.weight ||
                                       objects_[critical_].ratio > overflow_cost_);
       ++critical_) {
    greedy_.weight += objects_[critical_].weight;
    greedy_.profit += objects_[critical_].profit;
  }
}

double Knapsack::solve(std::span<const double> profits, Allowance& allowance) {
  bool has_changed = false;
  State last;  // that answer still fits, and is mostly still the best
  for (Object& object : objects_) {
    const double profit = profits[object.number];
    last.profit += object.is_taken ? profit : 0;
    last.weight += object.is_taken ? object.weight : 0;
    if (std::exchange(object.profit, profit) == profit) continue;
    object.ratio = profit / static_cast<double>(object.weight);
    has_changed = true;
  }
  if (!has_changed) return value_;
  allowance.spend(static_cast<double>(8 * objects_.size()));
  sort_objects();
  best_changes_.reset();
  value_ = best_value(greedy_, objects_.size(), value_of(last), allowance);
  if (!best_changes_) return value_;
  for (std::size_t i = 0; i < objects_.size(); ++i) objects_[i].is_taken = i < critical_;
  for (std::size_t bit = 0; bit < core_.size(); ++bit) {
    if ((*best_changes_ >> bit & 1) != 0) objects_[core_[bit]].is_taken = core_[bit] >= critical_;
  }
  return value_;
}

Vector<double> Knapsack::penalties(double enough, Allowance& allowance) {
  Vector<double> all(objects_.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    const State change = objects_[i].is_taken == (i < critical_) ? change_of(i) : State{};
    const State start{greedy_.weight + change.weight, greedy_.profit + change.profit};
    // Far from the critical object, Dantzig's bound says most of it.
    all[i] = value_ - dantzig_bound(start);
    if (all[i] < std::min(enough, dantzig_bound(greedy_) - value_))
      all[i] = value_ - best_value(start, i, value_ - enough, allowance);
    all[i] = std::max(all[i], 0.0);
  }
  return all;
}

}  // namespace tka::detail
