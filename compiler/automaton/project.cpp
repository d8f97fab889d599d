// The subset construction, with each subset cut down to the members that no other member covers.
// That is what keeps `distance(u, v) <= d` linear in d: only the nearest candidate matters.

#include "automaton/project.hpp"

#include <algorithm>

#include "automaton/inclusion.hpp"
#include "automaton/list_pool.hpp"

namespace tkac {
namespace {

/// Gathers states, or views, into numbered subsets.
class Subsets {
 public:
  Subsets(int items, const Covers& covers, Budget& budget)
      : covers_(covers), budget_(budget), is_gathered_(static_cast<std::size_t>(items)) {}

  void add(int item) {
    if (item == dead || is_gathered_[item] != 0) return;
    is_gathered_[item] = 1;
    gathered_.push_back(item);
  }

  /// The number of what was added since the last call.
  int finish() {
    kept_.clear();
    for (const int item : gathered_) {
      is_gathered_[item] = 0;
      const auto covers_item = [&](int other) {
        return other != item && covers_[item][other] != 0;
      };
      if (covers_.empty() || std::ranges::none_of(gathered_, covers_item)) kept_.push_back(item);
    }
    budget_.spend(gathered_.size() * (Budget::entry_cost + (covers_.empty() ? 0 : kept_.size())));
    gathered_.clear();
    std::ranges::sort(kept_);
    return kept_.empty() ? dead : pool_.number(kept_);
  }

  const std::vector<int>& operator[](int subset) const { return pool_[subset]; }

 private:
  const Covers& covers_;
  Budget& budget_;
  std::vector<char> is_gathered_;
  std::vector<int> gathered_;
  std::vector<int> kept_;
  ListPool pool_;
};

}  // namespace

Stepwise project(const Stepwise& automaton, Variable variable, Budget& budget) {
  const Inclusion inclusion = find_inclusion(automaton, budget);
  Subsets states(automaton.states(), inclusion.states, budget);
  Subsets views(automaton.views, inclusion.views, budget);
  const auto either = [&](State a, State b) {
    states.add(a);
    states.add(b);
    return states.finish();
  };
  const auto view = [&](int subset) {
    for (const State state : states[subset]) views.add(automaton.view_of(state));
    return views.finish();
  };
  const auto step = [&](int subset, int child) {
    budget.spend(2 * states[subset].size() * views[child].size());
    for (const State state : states[subset]) {
      const std::vector<State>& next = automaton.rows[state].next;
      for (const int seen : views[child]) states.add(next[seen]);
    }
    return states.finish();
  };
  const auto accepts = [&](int subset) {
    return std::ranges::any_of(states[subset], [&](State s) { return automaton.accepts(s); });
  };
  const Recipe recipe{eliminate(automaton.letters, variable, either, budget),
                      either(automaton.top, dead), view, step, accepts};
  return minimise(explore(recipe, budget), budget);
}

}  // namespace tkac
