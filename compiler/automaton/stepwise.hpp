#pragma once

#include <functional>
#include <vector>

#include "automaton/diagram.hpp"

namespace tkac {

using tka::detail::dead;
using tka::detail::State;

/// A deterministic stepwise automaton on forests (Carme, Niehren and Tommasi). A vertex starts in
/// the state that its letter gives, and absorbs its children in order. An invisible top vertex,
/// with states of its own, absorbs the roots and alone accepts. Whatever is `dead` stays so.
///
/// A parent sees only the *view* of a child's last state. States with the same view share a column
/// of the table, which keeps it narrow.
struct Stepwise {
  struct Row {
    bool is_top = false;
    bool accepts = false;
    int view = dead;
    std::vector<State> next{};  ///< by the child's view

    bool operator==(const Row&) const = default;
  };

  Diagram letters = constant_diagram(dead);
  State top = dead;
  int views = 0;
  std::vector<Row> rows;

  int states() const { return static_cast<int>(rows.size()); }
  State step(State state, int view) const {
    return state == dead || view == dead ? dead : rows[state].next[view];
  }
  int view_of(State state) const { return state == dead ? dead : rows[state].view; }
  bool accepts(State state) const { return state != dead && rows[state].accepts; }
};

/// An automaton whose states and views are any numbers that suit its maker, or `dead`. The
/// functions are never given `dead`. The top and the vertices may use the same numbers.
struct Recipe {
  Diagram letters;
  int top;
  std::function<int(int state)> view;
  std::function<int(int state, int view)> step;
  std::function<bool(int state)> accepts;
};

/// The reachable part of a recipe, numbered in an order that depends only on its behaviour.
/// `view_numbers` gets the recipe's number for each view.
Stepwise explore(const Recipe& recipe, Budget& budget, std::vector<int>* view_numbers = nullptr);

/// The unique smallest automaton of the same language: all of its states lead to acceptance.
Stepwise minimise(const Stepwise& automaton, Budget& budget);

/// Whether two minimal automata have the same language.
bool same_language(const Stepwise& a, const Stepwise& b);

}  // namespace tkac
