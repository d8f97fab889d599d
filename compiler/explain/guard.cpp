// A decision diagram as a formula. Writing out each branch would copy what they share; but a node
// that every path to "yes" crosses splits the formula at an `and`, and likewise "no" at an `or`.

#include "explain/guard.hpp"

#include <algorithm>

#include "automaton/diagram.hpp"

namespace tkac {
namespace {

struct GuardText {
  std::string text;
  bool is_disjunction = false;
};

GuardText conjoin(const GuardText& a, const GuardText& b) {
  const auto factor = [](const GuardText& g) {
    return g.is_disjunction ? '(' + g.text + ')' : g.text;
  };
  return {factor(a) + " and " + factor(b)};
}

GuardText disjoin(const GuardText& a, const GuardText& b) {
  return {a.text + " or " + b.text, true};
}

struct GuardWriter {
  const Machine& machine;
  const Diagram& diagram;
  Budget& budget;

  /// The condition for going from `from` to `yes`, where every other path ends at `no`.
  GuardText write(int from, int yes, int no) const {
    budget.spend(10 * Budget::node_cost);
    const Branch& node = diagram[from];
    const GuardText present{machine.variable_name(node.variable)};
    const GuardText absent{"not " + present.text};
    if (node.present == yes && node.absent == no) return {present.text};
    if (node.absent == yes && node.present == no) return {absent.text};
    for (int middle = from - 1; middle >= 0; --middle) {
      if (is_leaf(diagram[middle]) || middle == yes || middle == no) continue;
      if (!reaches(from, yes, middle, no))
        return conjoin(write(from, middle, no), write(middle, yes, no));
      if (!reaches(from, no, middle, yes))
        return disjoin(write(from, yes, middle), write(middle, yes, no));
    }
    return disjoin(conjoin(present, write(node.present, yes, no)),
                   conjoin(absent, write(node.absent, yes, no)));
  }

  bool reaches(int from, int goal, int avoided, int also_avoided) const {
    budget.spend(Budget::entry_cost + 4 * diagram.size());
    std::vector<bool> reached(diagram.size());
    reached[from] = true;
    for (int i = from; i > goal; --i) {
      if (!reached[i] || i == avoided || i == also_avoided || is_leaf(diagram[i])) continue;
      reached[diagram[i].absent] = true;
      reached[diagram[i].present] = true;
    }
    return reached[goal];
  }
};

}  // namespace

std::vector<State> first_states(const Machine& machine) {
  std::vector<State> firsts;
  for (const Branch& node : machine.letters) {
    if (is_leaf(node) && node.absent != dead) firsts.push_back(node.absent);
  }
  std::ranges::sort(firsts);
  return firsts;
}

std::string guard_text(const Machine& machine, const std::vector<State>& firsts, Budget& budget) {
  const Diagram test = relabel(
      machine.letters,
      [&](State first) { return std::ranges::binary_search(firsts, first) ? 1 : 0; }, budget);
  if (test.size() == 1) return {};
  const auto leaf = [&](int value) {
    const auto is_it = [&](const Branch& node) { return is_leaf(node) && node.absent == value; };
    return static_cast<int>(std::ranges::find_if(test, is_it) - test.begin());
  };
  return GuardWriter{machine, test, budget}.write(root_of(test), leaf(1), leaf(0)).text;
}

}  // namespace tkac
