// The greatest simulation: assume that everything covers everything, and strike out pairs until
// the rest is consistent.

#include "automaton/inclusion.hpp"

#include <algorithm>

namespace tkac {
namespace {

constexpr int max_compared_states = 1500;
constexpr std::size_t max_comparisons = 200'000'000;

/// A live entry of a row or a column of the table.
struct Entry {
  int partner;
  State result;
};

bool is_covered(const Covers& covers, int p, int q) {
  return p == dead || (q != dead && covers[p][q] != 0);
}

/// One sweep, from the last item down, since late states tend to settle the earlier ones.
template <class Holds>
bool strike_out(Covers& covers, Holds holds) {
  bool changed = false;
  for (auto p = static_cast<int>(covers.size()); p-- > 0;) {
    for (auto q = static_cast<int>(covers.size()); q-- > 0;) {
      if (p == q || covers[p][q] == 0 || holds(p, q)) continue;
      covers[p][q] = 0;
      changed = true;
    }
  }
  return changed;
}

}  // namespace

Inclusion find_inclusion(const Stepwise& automaton, Budget& budget) {
  if (automaton.states() > max_compared_states) return {};
  const auto states = static_cast<std::size_t>(automaton.states());
  const auto views = static_cast<std::size_t>(automaton.views);
  std::vector<std::vector<Entry>> rows(states);
  std::vector<std::vector<Entry>> columns(views);
  for (State state = 0; state < automaton.states(); ++state) {
    for (int view = 0; view < automaton.views; ++view) {
      const State result = automaton.step(state, view);
      if (result == dead) continue;
      rows[state].push_back({view, result});
      columns[view].push_back({state, result});
    }
  }

  Inclusion inclusion{Covers(states, std::vector<char>(states, 1)),
                      Covers(views, std::vector<char>(views, 1))};
  std::size_t comparisons = 0;
  const auto keeps_up = [&](State result, State rival) {
    return ++comparisons < max_comparisons && is_covered(inclusion.states, result, rival);
  };
  const auto state_holds = [&](State p, State q) {
    const Stepwise::Row& low = automaton.rows[p];
    const Stepwise::Row& high = automaton.rows[q];
    return low.is_top == high.is_top && (!low.accepts || high.accepts) &&
           is_covered(inclusion.views, low.view, high.view) &&
           std::ranges::all_of(rows[p],
                               [&](Entry e) { return keeps_up(e.result, high.next[e.partner]); });
  };
  const auto view_holds = [&](int p, int q) {
    return std::ranges::all_of(
        columns[p], [&](Entry e) { return keeps_up(e.result, automaton.step(e.partner, q)); });
  };
  for (bool changed = true; changed && comparisons < max_comparisons;) {
    changed = strike_out(inclusion.states, state_holds);
    changed = strike_out(inclusion.views, view_holds) || changed;
    comparisons += states * states;
  }
  budget.spend(comparisons);
  return comparisons < max_comparisons ? inclusion : Inclusion{};
}

}  // namespace tkac
