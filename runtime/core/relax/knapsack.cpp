#include "core/relax/knapsack.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {
namespace {

/// Most lists have some tens. Many more mean ties, and the bound is then nearly exact.
constexpr std::size_t max_states = 100;
constexpr std::size_t max_core = 64;  // the bits of a word
constexpr double work_a_state = 10;

}  // namespace

Knapsack::State Knapsack::change_of(std::size_t article) const {
  const Article& own = articles_[article];
  return article < critical_ ? State{-own.weight, -own.profit} : State{own.weight, own.profit};
}

double Knapsack::dantzig_bound(const State& state) const {
  const double price = critical_ < articles_.size() ? articles_[critical_].ratio : 0;
  return state.profit + price * static_cast<double>(capacity_ - state.weight);
}

/// Lets each state change one more article. What is left to take out has a ratio of at least
/// `above`, and what is left to put in at most `below`.
void Knapsack::expand(std::size_t article, double above, double below, double& floor) {
  State change = change_of(article);
  change.changes = std::uint64_t{1} << core_.size();
  core_.push_back(article);
  merged_.resize(2 * states_.size());
  State* out = merged_.data();
  double richest = -HUGE_VAL;
  const auto take = [&](const State& state) {
    if (state.profit <= richest) return;
    richest = state.profit;
    const std::int64_t room = capacity_ - state.weight;
    if (room >= 0 && state.profit > floor) {
      floor = state.profit;
      best_changes_ = state.changes;
    }
    *out = state;
    out += state.profit + (room >= 0 ? below : above) * static_cast<double>(room) > floor ? 1 : 0;
  };
  auto same = states_.begin();
  for (const State& state : states_) {
    const State changed{state.weight + change.weight, state.profit + change.profit,
                        state.changes | change.changes};
    for (; same != states_.end() && same->weight <= changed.weight; ++same) take(*same);
    take(changed);
  }
  std::for_each(same, states_.end(), take);
  merged_.resize(static_cast<std::size_t>(out - merged_.data()));
  states_.swap(merged_);
}

double Knapsack::best_value(const State& start, std::size_t left_alone, double floor,
                            Allowance& allowance) {
  core_.clear();
  states_.assign(1, start);
  if (start.weight <= capacity_ && start.profit > floor) {
    floor = start.profit;
    best_changes_ = 0;
  }
  std::size_t first = critical_;
  std::size_t end = critical_;
  const auto above = [&] { return first > 0 ? articles_[first - 1].ratio : HUGE_VAL; };
  const auto below = [&] { return end < articles_.size() ? articles_[end].ratio : 0; };
  std::size_t states = 0;
  while (!states_.empty() && states_.size() <= max_states && core_.size() < max_core &&
         (first > 0 || below() > 0)) {
    const bool goes_down = below() > 0 && (first == 0 || end - critical_ <= critical_ - first);
    const std::size_t article = goes_down ? end++ : --first;
    const State change = change_of(article);
    if (article == left_alone ||
        dantzig_bound({start.weight + change.weight, start.profit + change.profit}) <= floor)
      continue;
    states += states_.size() + 2;
    expand(article, above(), below(), floor);
  }
  allowance.spend(work_a_state * static_cast<double>(states) +
                  static_cast<double>(3 * (end - first)));
  for (const State& state : states_) {
    const std::int64_t room = capacity_ - state.weight;
    floor =
        std::max(floor, state.profit + (room >= 0 ? below() : above()) * static_cast<double>(room));
  }
  return floor;
}

// Few change places, so an insertion sort takes about linear time.
void Knapsack::sort_articles() {
  for (auto own = articles_.begin(); own != articles_.end(); ++own) {
    if (own == articles_.begin() || own->ratio <= own[-1].ratio) continue;
    const Article moved = *own;
    auto place = own;
    for (; place != articles_.begin() && moved.ratio > place[-1].ratio; --place) *place = place[-1];
    *place = moved;
  }
  greedy_ = {};
  for (critical_ = 0;
       critical_ < articles_.size() && articles_[critical_].weight <= capacity_ - greedy_.weight;
       ++critical_) {
    greedy_.weight += articles_[critical_].weight;
    greedy_.profit += articles_[critical_].profit;
  }
}

double Knapsack::solve(std::span<const double> profits, Allowance& allowance) {
  bool has_changed = false;
  double last = 0;  // that answer still fits, and is mostly still the best
  for (Article& article : articles_) {
    const double profit = profits[article.number];
    last += article.is_taken ? profit : 0;
    if (std::exchange(article.profit, profit) == profit) continue;
    article.ratio = profit / static_cast<double>(article.weight);
    has_changed = true;
  }
  if (!has_changed) return value_;
  allowance.spend(static_cast<double>(8 * articles_.size()));
  sort_articles();
  best_changes_.reset();
  value_ = best_value(greedy_, articles_.size(), last, allowance);
  if (!best_changes_) return value_;
  for (std::size_t i = 0; i < articles_.size(); ++i) articles_[i].is_taken = i < critical_;
  for (std::size_t bit = 0; bit < core_.size(); ++bit) {
    if ((*best_changes_ >> bit & 1) != 0) articles_[core_[bit]].is_taken = core_[bit] >= critical_;
  }
  return value_;
}

Vector<double> Knapsack::penalties(double enough, Allowance& allowance) {
  Vector<double> all(articles_.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    const State change = articles_[i].is_taken == (i < critical_) ? change_of(i) : State{};
    const State start{greedy_.weight + change.weight, greedy_.profit + change.profit};
    // Far from the critical article, Dantzig's bound says most of it.
    all[i] = value_ - dantzig_bound(start);
    if (all[i] < std::min(enough, dantzig_bound(greedy_) - value_))
      all[i] = value_ - best_value(start, i, value_ - enough, allowance);
    all[i] = std::max(all[i], 0.0);
  }
  return all;
}

}  // namespace tka::detail
