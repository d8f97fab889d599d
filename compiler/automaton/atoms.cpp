#include "automaton/atoms.hpp"

#include <algorithm>

namespace tkac {
namespace {

/// What a subtree holds of the two vertices u and v of a relation.
enum Mark { no_mark, mark_u, mark_v, both_marks, after_u, top_mark };

/// A relation's letters, where `together` is the state of a vertex that is both u and v.
Diagram marks(const Term& term, int together, Budget& budget) {
  return combine(
      membership_diagram(term.first), membership_diagram(term.second),
      [&](int u, int v) { return u + v == 2 ? together : u * mark_u + v * mark_v; }, budget);
}

int unchanged(int state) { return state; }
bool has_both(int state) { return state == both_marks; }

/// `mark_u`: this vertex is u. `mark_v`: it is v or, if any depth will do, above v.
Recipe descent(const Term& term, Budget& budget) {
  const bool any_depth = term.kind == Term::Kind::ancestor;
  const auto step = [any_depth](int state, int child) -> int {
    if (child == no_mark) return state;
    if (state == mark_u && child == mark_v) return both_marks;
    const bool rises = child == both_marks || (child == mark_v && any_depth);
    return state == no_mark && rises ? child : dead;
  };
  return {marks(term, dead, budget), no_mark, unchanged, step, has_both};
}

/// `mark_u` and `mark_v`: this vertex is that one. `after_u`: u is among its children so far.
Recipe succession(const Term& term, Budget& budget) {
  const bool any_gap = term.kind == Term::Kind::before;
  const auto step = [any_gap](int state, int child) -> int {
    if (child == no_mark) return state != after_u || any_gap ? state : dead;
    if (state == after_u && child == mark_v) return both_marks;
    if (state == no_mark && child == mark_u) return after_u;
    return state == no_mark && child == both_marks ? child : dead;
  };
  return {marks(term, dead, budget), no_mark, unchanged, step, has_both};
}

/// A state is a mark and, for u or v alone, how deep it lies. Depths stop at `far`, past which the
/// condition no longer changes; so that also serves as the distance between two trees.
Recipe separation(const Term& term, Budget& budget) {
  const Condition condition = term.condition;
  budget.check_states(condition.largest());
  const int far = static_cast<int>(condition.largest());
  constexpr int per_edge = top_mark + 1;
  const auto view = [far](int state) {
    const bool is_alone = state != no_mark && state != both_marks;
    return is_alone && state / per_edge < far ? state + per_edge : state;
  };
  const auto step = [condition, far](int state, int child) -> int {
    if (child == no_mark) return state;
    if (state == no_mark || (state == top_mark && child == both_marks)) return child;
    if (state == top_mark) return child % per_edge + far * per_edge;
    const bool meet = state % per_edge + child % per_edge == both_marks;
    return meet && condition.holds(state / per_edge + child / per_edge) ? both_marks : dead;
  };
  return {marks(term, condition.holds(0) ? both_marks : dead, budget), top_mark, view, step,
          has_both};
}

}  // namespace

Stepwise everything(Budget& budget) {
  return counting(constant_diagram(0), Condition::of(Relation::at_least, 0), budget);
}

Stepwise counting(Diagram letters, const Condition& condition, Budget& budget) {
  budget.check_states(condition.largest());
  const auto add = [&](int a, int b) { return static_cast<int>(condition.reduce(a + b)); };
  const auto accepts = [&](int sum) { return condition.holds(sum); };
  return minimise(explore({std::move(letters), 0, unchanged, add, accepts}, budget), budget);
}

Stepwise one_vertex(Variable vertex, const Diagram& test, Budget& budget) {
  const auto count = [](int is_marked, int passes) {
    return is_marked > passes ? dead : is_marked;
  };
  return counting(combine(membership_diagram(vertex), test, count, budget),
                  Condition::of(Relation::equal, 1), budget);
}

Stepwise vertex_relation(const Term& term, Budget& budget) {
  if (term.kind == Term::Kind::same) {
    const auto count = [](int mark) { return mark == no_mark ? 0 : mark == both_marks ? 1 : dead; };
    return counting(relabel(marks(term, both_marks, budget), count, budget),
                    Condition::of(Relation::equal, 1), budget);
  }
  const bool is_vertical = term.kind == Term::Kind::parent || term.kind == Term::Kind::ancestor;
  const Recipe recipe = term.kind == Term::Kind::distance ? separation(term, budget)
                        : is_vertical                     ? descent(term, budget)
                                                          : succession(term, budget);
  return minimise(explore(recipe, budget), budget);
}

}  // namespace tkac
