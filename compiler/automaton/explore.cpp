#include <array>
#include <unordered_map>

#include "automaton/stepwise.hpp"

namespace tkac {
namespace {

class Explorer {
 public:
  Explorer(const Recipe& recipe, Budget& budget) : recipe_(recipe), budget_(budget) {}

  /// The filled part of the table is a rectangle, which grows by a column or a row at a time.
  Stepwise run() {
    if (recipe_.top == dead) return {};
    out_.top = state(recipe_.top, true);
    out_.letters = relabel(
        recipe_.letters, [&](int first) { return state(first, false); }, budget_);
    for (int filled_rows = 0;;) {
      if (out_.views < std::ssize(view_numbers_)) {
        for (State row = 0; row < filled_rows; ++row) fill(row, out_.views);
        ++out_.views;
      } else if (filled_rows < out_.states()) {
        out_.rows[filled_rows].next.reserve(out_.views);
        for (int view = 0; view < out_.views; ++view) fill(filled_rows, view);
        ++filled_rows;
      } else {
        return std::move(out_);
      }
    }
  }

  const std::vector<int>& view_numbers() const { return view_numbers_; }

 private:
  void fill(State row, int view) {
    budget_.spend(Budget::entry_cost);
    const int number = recipe_.step(state_numbers_[row], view_numbers_[view]);
    const State next = state(number, out_.rows[row].is_top);
    out_.rows[row].next.push_back(next);
  }

  State state(int number, bool is_top) {
    if (number == dead) return dead;
    const auto [entry, is_new] = states_[is_top ? 1 : 0].try_emplace(number, out_.states());
    if (is_new) {
      budget_.check_states(out_.states() + 1);
      budget_.spend(Budget::node_cost);
      state_numbers_.push_back(number);
      out_.rows.push_back({.is_top = is_top,
                           .accepts = is_top && recipe_.accepts(number),
                           .view = is_top ? dead : view(recipe_.view(number))});
    }
    return entry->second;
  }

  int view(int number) {
    if (number == dead) return dead;
    const auto [entry, is_new] = views_.try_emplace(number, static_cast<int>(view_numbers_.size()));
    if (is_new) view_numbers_.push_back(number);
    return entry->second;
  }

  const Recipe& recipe_;
  Budget& budget_;
  Stepwise out_;
  std::array<std::unordered_map<int, State>, 2> states_;
  std::unordered_map<int, int> views_;
  std::vector<int> state_numbers_;
  std::vector<int> view_numbers_;
};

}  // namespace

Stepwise explore(const Recipe& recipe, Budget& budget, std::vector<int>* view_numbers) {
  Explorer explorer(recipe, budget);
  Stepwise automaton = explorer.run();
  if (view_numbers != nullptr) *view_numbers = explorer.view_numbers();
  return automaton;
}

}  // namespace tkac
