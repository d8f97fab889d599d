#include "core/verify/acceptor.hpp"

#include <algorithm>
#include <bit>

#include "core/input/evaluator.hpp"

namespace tka::detail {
namespace {

/// 1 if a lower count is never worse, -1 if a higher one is never worse, and else 0.
int direction_of(const Counter& counter) {
  if (counter.modulus != 0) return 0;
  return counter.relation < Relation::equal ? 1 : counter.relation > Relation::unequal ? -1 : 0;
}

}  // namespace

Acceptor::Acceptor(const Request& request)
    : request_(request),
      automaton_(request.program.automaton),
      all_sets_(static_cast<int>(request.program.signature.sets.size()) + automaton_.hidden_sets),
      width_(1 + automaton_.counters.size()),
      next_(static_cast<std::size_t>(automaton_.states) * automaton_.states, dead) {
  for (const auto& [left, right, result] : automaton_.transitions)
    next_[static_cast<std::size_t>(left) * automaton_.states + right] = result;
}

State Acceptor::first_state(Vertex vertex, std::uint32_t sets) const {
  Branch at = automaton_.letters.back();
  while (at.variable != Branch::leaf) {
    const bool is_present = at.variable < all_sets_
                                ? (sets >> at.variable & 1U) != 0
                                : request_.data.labels[at.variable - all_sets_][vertex];
    at = automaton_.letters[is_present ? at.present : at.absent];
  }
  return at.absent;
}

bool Acceptor::accepts_one_run(std::span<const Sets> sets) const {
  const Tree& tree = request_.tree;
  Vector<State> states(tree.size());
  const auto absorbed = [&](State state, std::span<const Vertex> children) {
    for (const Vertex child : children)
      state = state == dead ? dead : next_state(state, states[child]);
    return state;
  };
  // With no labels, a first state depends on the sets alone.
  Vector<State> by_sets;
  const std::uint32_t all = 1U << all_sets_;
  for (std::uint32_t own = 0; request_.data.labels.empty() && all <= tree.size() && own < all;
       ++own)
    by_sets.push_back(first_state(0, own));
  const std::span<const Vertex> top_down = tree.top_down();
  for (std::size_t at = top_down.size(); at-- > 0;) {
    const Vertex vertex = top_down[at];
    const State first =
        by_sets.empty() ? first_state(vertex, sets[vertex]) : by_sets[sets[vertex] % all];
    states[vertex] = absorbed(first, tree.children(vertex));
    if (states[vertex] == dead) return false;
  }
  return is_accepting(absorbed(automaton_.top, tree.roots())) &&
         std::ranges::all_of(automaton_.counters, [&](const Counter& counter) {
           const auto count = std::ranges::count_if(
               sets, [&](Sets own) { return (own >> counter.variable & 1) != 0; });
           return compares(counter.modulus == 0 ? count : count % counter.modulus, counter.relation,
                           counter.bound);
         });
}

/// False if the count is past an upper limit. All counts above the bound are alike.
bool Acceptor::add_count(const Counter& counter, std::int64_t count, Runs& out) const {
  if (counter.modulus != 0) {
    count %= counter.modulus;
  } else if (count > counter.bound) {
    count = std::max<std::int64_t>(counter.bound + 1, 0);
  }
  out.push_back(static_cast<std::int32_t>(count));
  return !has_upper_limit(counter) || count <= counter.bound;
}

void Acceptor::start(Vertex vertex, Sets known) {
  const int known_sets = std::popcount(request_.deciding_sets());
  own_.clear();
  for (std::uint32_t sets = known & ((1U << known_sets) - 1); sets < 1U << all_sets_;
       sets += 1U << known_sets) {
    bool is_alive = own_.emplace_back(first_state(vertex, sets)) != dead;
    for (const Counter& counter : automaton_.counters)
      is_alive &= add_count(counter, sets >> counter.variable & 1U, own_);
    if (!is_alive) own_.resize(own_.size() - width_);
  }
}

void Acceptor::absorb(std::span<const Vertex> children) {
  for (const Vertex child : children) {
    spare_.clear();
    for (std::size_t left = 0; left < own_.size(); left += width_) {
      for (std::size_t right = ranges_[child].first; right < ranges_[child].end; right += width_) {
        const State state = next_state(own_[left], finished_[right]);
        if (state == dead) continue;
        spare_.push_back(state);
        bool is_alive = true;
        for (std::size_t i = 1; i < width_; ++i) {
          is_alive &= add_count(automaton_.counters[i - 1],
                                std::int64_t{own_[left + i]} + finished_[right + i], spare_);
        }
        if (!is_alive) spare_.resize(spare_.size() - width_);
      }
    }
    own_.swap(spare_);
    if (own_.size() > width_) drop_dominated();
  }
}

bool Acceptor::dominates(const std::int32_t* a, const std::int32_t* b) const {
  for (std::size_t i = 1; i < width_; ++i) {
    const int direction = direction_of(automaton_.counters[i - 1]);
    if (a[i] != b[i] && direction * a[i] >= direction * b[i]) return false;
  }
  return a[0] == b[0];
}

// Only neighbours in the order are compared. A dominated run that stays does no harm.
void Acceptor::drop_dominated() {
  order_.clear();
  for (std::size_t run = 0; run < own_.size(); run += width_) order_.push_back(&own_[run]);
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
  own_.swap(spare_);
}

bool Acceptor::accepts(std::span<const Sets> sets) {
  if (automaton_.states == 0) return false;
  return all_sets_ == std::popcount(request_.deciding_sets()) ? accepts_one_run(sets)
                                                              : accepts_some_run(sets);
}

bool Acceptor::accepts_some_run(std::span<const Sets> sets) {
  const Tree& tree = request_.tree;
  ranges_.resize(tree.size());
  const std::span<const Vertex> top_down = tree.top_down();
  finished_.clear();
  for (std::size_t at = top_down.size(); at-- > 0;) {
    // Children lie anywhere, so where their runs are is fetched early, and then the runs.
    constexpr std::size_t ahead = 8;
    for (const Vertex child : tree.children(top_down[at - std::min(at, 2 * ahead)]))
      __builtin_prefetch(&ranges_[child]);
    for (const Vertex child : tree.children(top_down[at - std::min(at, ahead)]))
      __builtin_prefetch(finished_.data() + ranges_[child].first);
    const Vertex vertex = top_down[at];
    start(vertex, sets[vertex]);
    absorb(tree.children(vertex));
    ranges_[vertex] = {finished_.size(), finished_.size() + own_.size()};
    for (const std::int32_t number : own_) finished_.push_back(number);
  }
  own_.assign(width_, 0);
  own_[0] = automaton_.top;
  absorb(tree.roots());

  for (std::size_t run = 0; run < own_.size(); run += width_) {
    bool holds = is_accepting(own_[run]);
    for (std::size_t i = 1; i < width_; ++i) {
      const Counter& counter = automaton_.counters[i - 1];
      holds = holds && compares(own_[run + i], counter.relation, counter.bound);
    }
    if (holds) return true;
  }
  return false;
}

}  // namespace tka::detail
