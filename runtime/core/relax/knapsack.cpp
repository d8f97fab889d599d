#include "core/relax/knapsack.hpp"

#include <algorithm>
#include <cmath>

#include "core/labels/pareto.hpp"

namespace tka::detail {
namespace {

/// Most lists have some tens. Many more mean ties, and the bound is then nearly exact.
constexpr std::size_t max_states = 100;
/// Few states of a narrow range dominate any other, and a list cut short may hold no answer.
constexpr std::size_t max_states_of_a_range = 2000;
/// A table of this size takes about as long as such a list.
constexpr double max_cells_of_a_table = 2e6;
constexpr double work_per_table_cell = 0.4;
constexpr double narrow_width = 0.25;  // of the mean weight
constexpr std::size_t max_core = 64;   // the bits of a word
constexpr double work_per_state = 10;

}  // namespace

bool Knapsack::is_narrow() const {
  double total = 0;
  for (const Object& object : objects_) total += static_cast<double>(object.weight);
  return is_a_range() && static_cast<double>(capacity_ - least_weight_) <
                             narrow_width * total / static_cast<double>(objects_.size());
}

Knapsack::State Knapsack::change_of(std::size_t object) const {
  const Object& own = objects_[object];
  return object < critical_ ? State{-own.weight, -own.profit} : State{own.weight, own.profit};
}

double Knapsack::value_of(const State& state) const {
  if (state.weight < least_weight_) return -HUGE_VAL;
  return state.weight <= capacity_
             ? state.profit
             : state.profit - overflow_cost_ * static_cast<double>(state.weight - capacity_);
}

double Knapsack::dantzig_bound(const State& state) const {
  return state.profit +
         price_ * static_cast<double>((price_ < 0 ? least_weight_ : capacity_) - state.weight);
}

// It is concave in the final weight, so that is the nearest to the state's of those worth having.
double Knapsack::bound_of(const State& state, Ratios left) const {
  const std::int64_t room = std::clamp(state.weight, left.below > 0 ? capacity_ : least_weight_,
                                       left.above < 0 ? least_weight_ : capacity_) -
                            state.weight;
  const double ratio = room > 0 ? left.below : room < 0 ? left.above : 0;
  return state.profit + ratio * static_cast<double>(room);
}

/// Lets each state change one more object.
void Knapsack::expand(std::size_t object, Ratios left, double& floor) {
  State change = change_of(object);
  change.changes = std::uint64_t{1} << core_.size();
  core_.push_back(object);
  merged_.resize(2 * states_.size());
  const auto changed = [&](const State& state) {
    return State{state.weight + change.weight, state.profit + change.profit,
                 state.changes | change.changes};
  };
  const auto may_improve = [&](const State& state) {
    if (const double value = value_of(state); value > floor) {
      floor = value;
      best_changes_ = state.changes;
    }
    return bound_of(state, left) > floor;
  };
  const State* const end =
      merge_pareto(ShiftedList<State>{states_}, shifted<State>(states_, changed),
                   dominance_for(is_a_range()), merged_.data(), may_improve);
  merged_.resize(static_cast<std::size_t>(end - merged_.data()));
  states_.swap(merged_);
  if (is_a_range() && least_weight_ < capacity_) drop_states_between_better_ones();
}

// Whatever brings a state into the range does so for one of two neighbours that are that close.
void Knapsack::drop_states_between_better_ones() {
  std::size_t kept = 0;
  for (const State next : states_) {
    while (kept >= 2 && next.weight - states_[kept - 2].weight <= capacity_ - least_weight_ + 1 &&
           states_[kept - 1].profit <= std::min(states_[kept - 2].profit, next.profit))
      --kept;
    states_[kept++] = next;
  }
  states_.resize(kept);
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
  const auto left = [&] {
    return Ratios{std::min(first > 0 ? objects_[first - 1].ratio : HUGE_VAL, overflow_cost_),
                  end < objects_.size() ? objects_[end].ratio : -HUGE_VAL};
  };
  const auto may_go_down = [&] {
    return end < objects_.size() && (is_a_range() || objects_[end].ratio > 0);
  };
  const std::size_t most_states = is_a_range() ? max_states_of_a_range : max_states;
  std::size_t states = 0;
  while (!states_.empty() && states_.size() <= most_states && core_.size() < max_core &&
         (first > 0 || may_go_down())) {
    const bool goes_down = may_go_down() && (first == 0 || end - critical_ <= critical_ - first);
    const std::size_t object = goes_down ? end++ : --first;
    const State change = change_of(object);
    if (object == left_alone ||
        dantzig_bound({start.weight + change.weight, start.profit + change.profit}) <= floor)
      continue;
    states += states_.size() + 2;
    expand(object, left(), floor);
  }
  allowance.spend(work_per_state * static_cast<double>(states) +
                  static_cast<double>(3 * (end - first)));
  const double found = floor;
  for (const State& state : states_) floor = std::max(floor, bound_of(state, left()));
  is_cut_short_ = floor > found;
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
}

void Knapsack::pack_greedily() {
  const auto is_wanted = [this](const Object& next) {
    return next.weight <= (next.ratio < 0 ? least_weight_ : capacity_) - greedy_.weight ||
           next.ratio > overflow_cost_;
  };
  greedy_ = {};
  for (critical_ = 0; critical_ < objects_.size() && is_wanted(objects_[critical_]); ++critical_) {
    greedy_.weight += objects_[critical_].weight;
    greedy_.profit += objects_[critical_].profit;
  }
  const double above = critical_ > 0 ? objects_[critical_ - 1].ratio : HUGE_VAL;
  const double below = critical_ < objects_.size() ? objects_[critical_].ratio : -HUGE_VAL;
  price_ = greedy_.weight > capacity_ ? overflow_cost_
           : greedy_.weight < least_weight_ && critical_ < objects_.size()
               ? below
               : std::clamp(0.0, below, above);
}

double Knapsack::cells_of_a_table() const {
  return static_cast<double>(objects_.size()) * static_cast<double>(capacity_ + 1);
}

// Bellman's recursion, with a row for each object.
void Knapsack::solve_by_table(Allowance& allowance) {
  allowance.spend(work_per_table_cell * cells_of_a_table());
  const auto length = static_cast<std::size_t>(capacity_ + 1);
  Vector<double> best(length, -HUGE_VAL);
  Vector<double> next(length);
  const Room<char> takes(objects_.size() * length);
  best[0] = 0;
  for (std::size_t i = 0; i < objects_.size(); ++i) {
    const std::size_t weight = std::min(static_cast<std::size_t>(objects_[i].weight), length);
    const double profit = objects_[i].profit;
    const double* __restrict const from = best.data();
    double* __restrict const to = next.data();
    char* __restrict const row = &takes[i * length];
    std::copy_n(from, weight, to);
    std::fill_n(row, weight, 0);
    for (std::size_t at = weight; at < length; ++at) {
      const double with = from[at - weight] + profit;
      row[at] = static_cast<char>(with > from[at]);
      to[at] = std::max(from[at], with);
    }
    best.swap(next);
  }
  std::int64_t weight = std::max_element(best.begin() + least_weight_, best.end()) - best.begin();
  value_ = best[weight];
  for (std::size_t i = objects_.size(); i-- > 0;) {
    objects_[i].is_taken = takes[i * length + static_cast<std::size_t>(weight)] != 0;
    weight -= objects_[i].is_taken ? objects_[i].weight : 0;
  }
}

double Knapsack::solve(std::span<const double> profits, Allowance& allowance) {
  bool has_changed = false;
  State last;  // that answer is mostly still the best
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
  pack_greedily();
  best_changes_.reset();
  value_ = best_value(greedy_, objects_.size(), value_of(last), allowance);
  if (is_a_range() && is_cut_short_ && cells_of_a_table() <= max_cells_of_a_table) {
    solve_by_table(allowance);
    return value_;
  }
  if (!best_changes_ && value_of(last) > -HUGE_VAL) return value_;
  for (std::size_t i = 0; i < objects_.size(); ++i) objects_[i].is_taken = i < critical_;
  for (std::size_t bit = 0; bit < core_.size(); ++bit) {
    if ((best_changes_.value_or(0) >> bit & 1) != 0)
      objects_[core_[bit]].is_taken = core_[bit] >= critical_;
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
