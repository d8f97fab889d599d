// The greatest simulation: assume that everything covers everything, and strike out pairs until
// the rest is consistent. A sweep looks again only at the entries of the table whose result has
// lost a cover since the sweep before.

#include "automaton/inclusion.hpp"

#include <algorithm>
#include <iterator>

namespace tkac {
namespace {

constexpr int max_compared_states = 1500;
constexpr std::size_t max_comparisons = 300'000'000;

/// A live entry of a row or a column of the table.
struct Entry {
  int partner;
  State result;
};

/// What is known so far of the states, or of the views.
struct Order {
  explicit Order(std::size_t items)
      : covers(items, std::vector<char>(items, 1)), entries(items), struck_in(items) {}

  bool is_covered(int p, int q) const { return p == dead || (q != dead && covers[p][q] != 0); }

  Covers covers;
  std::vector<std::vector<Entry>> entries;
  std::vector<int> struck_in;  ///< the last sweep in which the item lost a cover
};

class Simulation {
 public:
  explicit Simulation(const Stepwise& automaton)
      : automaton_(automaton), states_(automaton.rows.size()), views_(automaton.views) {
    for (State state = 0; state < automaton.states(); ++state) {
      for (int view = 0; view < automaton.views; ++view) {
        const State result = automaton.step(state, view);
        if (result == dead) continue;
        states_.entries[state].push_back({view, result});
        views_.entries[view].push_back({state, result});
      }
    }
  }

  Inclusion run(Budget& budget) {
    for (bool changed = true; changed && comparisons_ < max_comparisons;) {
      ++sweep_;
      changed = false;
      for (State state = automaton_.states(); state-- > 0;) changed = check_state(state) || changed;
      for (int view = automaton_.views; view-- > 0;) changed = check_view(view) || changed;
    }
    budget.spend(comparisons_);
    if (comparisons_ >= max_comparisons) return {};
    return {std::move(states_.covers), std::move(views_.covers)};
  }

 private:
  bool is_recent(const Order& order, int item) const { return order.struck_in[item] + 1 >= sweep_; }

  bool check_state(State p) {
    const Stepwise::Row& low = automaton_.rows[p];
    const auto looks_as_good = [&](State q) {
      const Stepwise::Row& high = automaton_.rows[q];
      return low.is_top == high.is_top && (!low.accepts || high.accepts) &&
             views_.is_covered(low.view, high.view);
    };
    const bool look_again = sweep_ == 1 || (low.view != dead && is_recent(views_, low.view));
    const bool struck = look_again && strike_out(states_, p, looks_as_good);
    return check_entries(states_, p, [&](State q, int view) { return automaton_.step(q, view); }) ||
           struck;
  }

  bool check_view(int p) {
    return check_entries(views_, p, [&](int q, State state) { return automaton_.step(state, q); });
  }

  /// `rival(q, partner)` is the entry of q that must cover that of p.
  template <class Rival>
  bool check_entries(Order& order, int p, Rival rival) {
    recent_.clear();
    std::ranges::copy_if(order.entries[p], std::back_inserter(recent_),
                         [&](Entry entry) { return is_recent(states_, entry.result); });
    comparisons_ += order.entries[p].size();
    return !recent_.empty() && strike_out(order, p, [&](int q) {
      return std::ranges::all_of(recent_, [&](Entry entry) {
        return ++comparisons_ < max_comparisons &&
               states_.is_covered(entry.result, rival(q, entry.partner));
      });
    });
  }

  template <class Holds>
  bool strike_out(Order& order, int p, Holds holds) {
    bool struck = false;
    comparisons_ += order.covers.size();
    for (int q = 0; q < std::ssize(order.covers); ++q) {
      if (q == p || order.covers[p][q] == 0 || holds(q)) continue;
      order.covers[p][q] = 0;
      order.struck_in[p] = sweep_;
      struck = true;
    }
    return struck;
  }

  const Stepwise& automaton_;
  Order states_;
  Order views_;
  std::vector<Entry> recent_;
  int sweep_ = 0;
  std::size_t comparisons_ = 0;
};

}  // namespace

Inclusion find_inclusion(const Stepwise& automaton, Budget& budget) {
  if (automaton.states() > max_compared_states) return {};
  return Simulation(automaton).run(budget);
}

}  // namespace tkac
