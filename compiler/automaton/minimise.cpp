// Moore's refinement, of states and of views in turn. `dead` takes part as one more of each, so
// whatever cannot lead to acceptance ends in its block. A round costs the size of the table.

#include <algorithm>

#include "automaton/list_pool.hpp"
#include "automaton/stepwise.hpp"

namespace tkac {
namespace {

/// Blocks of the items from `dead` up. Block 0 holds `dead`.
class Partition {
 public:
  explicit Partition(int items) : blocks_(static_cast<std::size_t>(items) + 1, 0) {}

  int block(int item) const { return blocks_[item + 1]; }
  /// The first item of the same block.
  int leader(int item) const { return leaders_[block(item)]; }

  /// Splits blocks by what `describe(item, list)` appends. False if none split.
  template <class Describe>
  bool refine(Budget& budget, Describe describe) {
    const std::size_t before = leaders_.size();
    ListPool descriptions;
    std::vector<int> refined;
    std::vector<int> list;
    leaders_.clear();
    for (int item = dead; item + 1 < std::ssize(blocks_); ++item) {
      list.assign(1, block(item));
      describe(item, list);
      budget.spend(100 + 2 * list.size());
      refined.push_back(descriptions.number(list));
      if (refined.back() == std::ssize(leaders_)) leaders_.push_back(item);
    }
    blocks_ = std::move(refined);
    return leaders_.size() > before;
  }

 private:
  std::vector<int> blocks_;
  std::vector<int> leaders_{dead};
};

}  // namespace

Stepwise minimise(const Stepwise& automaton, Budget& budget) {
  Partition states(automaton.states());
  Partition views(automaton.views);
  const auto describe_view = [&](int view, std::vector<int>& list) {
    for (State state = 0; state < automaton.states(); ++state) {
      list.push_back(states.block(automaton.step(state, view)));
    }
  };
  const auto describe_state = [&](State state, std::vector<int>& list) {
    list.push_back(views.block(automaton.view_of(state)));
    for (int view = 0; view < automaton.views; ++view) {
      list.push_back(states.block(automaton.step(state, view)));
    }
  };
  states.refine(budget, [&](State state, std::vector<int>& list) {
    list.push_back(automaton.accepts(state) ? 1 : 0);
  });
  do {
    views.refine(budget, describe_view);
  } while (states.refine(budget, describe_state));

  return explore(
      {.letters = relabel(
           automaton.letters, [&](State first) { return states.leader(first); }, budget),
       .top = states.leader(automaton.top),
       .view = [&](State state) { return views.leader(automaton.view_of(state)); },
       .step = [&](State state, int view) { return states.leader(automaton.step(state, view)); },
       .accepts = [&](State state) { return automaton.accepts(state); }},
      budget);
}

bool same_language(const Stepwise& a, const Stepwise& b) {
  return a.rows == b.rows &&
         std::ranges::equal(a.letters, b.letters, [](const Branch& x, const Branch& y) {
           return x.variable == y.variable && x.absent == y.absent && x.present == y.present;
         });
}

}  // namespace tkac
