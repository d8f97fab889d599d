#include "automaton/pieces.hpp"

namespace tkac {
namespace {

/// The state of a vertex in no piece, and the view of a child that is not in its parent's piece.
constexpr int apart = 0;

/// Any other state is a state within the piece, and whether the vertex is the piece's top.
int piece_state(State within, bool is_top) {
  return within == dead ? dead : 1 + 2 * within + (is_top ? 1 : 0);
}
State state_within(int state) { return (state - 1) / 2; }
bool is_piece_top(int state) { return state % 2 == 0; }

Diagram piece_letters(const Stepwise& piece, const std::vector<Variable>& chosen, Variable tops,
                      Variable inside, Budget& budget) {
  enum Role { outside, member, top };
  Diagram roles = combine(
      membership_diagram(tops), membership_diagram(inside),
      [](int is_top, int is_inside) { return is_top > is_inside ? dead : is_top + is_inside; },
      budget);
  for (const Variable set : chosen) {
    roles = combine(
        roles, membership_diagram(set),
        [](int role, int is_chosen) { return role == outside && is_chosen != 0 ? dead : role; },
        budget);
  }
  const auto first_state = [](int role, State first) {
    if (role == dead) return dead;
    return role == outside ? apart : piece_state(first, role == top);
  };
  return combine(roles, piece.letters, first_state, budget);
}

}  // namespace

Stepwise in_pieces(const Stepwise& piece, const std::vector<Variable>& chosen, Variable tops,
                   Variable inside, Budget& budget) {
  const auto view = [&](int state) {
    if (state == apart) return apart;
    const int within = piece.view_of(state_within(state));
    if (is_piece_top(state)) return piece.accepts(piece.step(piece.top, within)) ? apart : dead;
    return within == dead ? dead : within + 1;
  };
  const auto step = [&](int state, int child) {
    if (child == apart) return state;
    if (state == apart) return dead;
    return piece_state(piece.step(state_within(state), child - 1), is_piece_top(state));
  };
  const Recipe recipe{piece_letters(piece, chosen, tops, inside, budget), apart, view, step,
                      [](int /*state*/) { return true; }};
  return minimise(explore(recipe, budget), budget);
}

}  // namespace tkac
