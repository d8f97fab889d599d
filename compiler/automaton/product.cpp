#include "automaton/product.hpp"

namespace tkac {
namespace {

/// Numbers pairs of states, or of views. Either half may be `dead`, and the pair lives on for as
/// long as it could still be accepted.
struct PairCode {
  Accept accept;
  int second_count;

  int operator()(int first, int second) const {
    const bool is_hopeless = (accept == Accept::both && (first == dead || second == dead)) ||
                             (accept == Accept::first_only && first == dead) ||
                             (accept == Accept::exactly_one && first == dead && second == dead);
    return is_hopeless ? dead : (first + 1) * (second_count + 1) + second + 1;
  }
  int first(int pair) const { return pair / (second_count + 1) - 1; }
  int second(int pair) const { return pair % (second_count + 1) - 1; }
};

Recipe side_by_side(const Stepwise& a, const Stepwise& b, Accept accept, Budget& budget) {
  const PairCode states{accept, b.states()};
  const PairCode views{accept, b.views};
  return {.letters = combine(a.letters, b.letters, states, budget),
          .top = states(a.top, b.top),
          .view =
              [=, &a, &b](int pair) {
                return views(a.view_of(states.first(pair)), b.view_of(states.second(pair)));
              },
          .step =
              [=, &a, &b](int pair, int view) {
                return states(a.step(states.first(pair), views.first(view)),
                              b.step(states.second(pair), views.second(view)));
              },
          .accepts =
              [=, &a, &b](int pair) {
                const bool first = a.accepts(states.first(pair));
                const bool second = b.accepts(states.second(pair));
                if (accept == Accept::both) return first && second;
                if (accept == Accept::first_only) return first && !second;
                return (first == second) == (accept == Accept::both_or_neither);
              }};
}

}  // namespace

Stepwise product(const Stepwise& a, const Stepwise& b, Accept accept, Budget& budget) {
  return minimise(explore(side_by_side(a, b, accept, budget), budget), budget);
}

std::vector<std::pair<int, int>> views_together(const Stepwise& a, const Stepwise& b,
                                                Budget& budget) {
  std::vector<int> codes;
  explore(side_by_side(a, b, Accept::first_only, budget), budget, &codes);
  const PairCode views{Accept::first_only, b.views};
  std::vector<std::pair<int, int>> pairs;
  pairs.reserve(codes.size());
  for (const int code : codes) pairs.emplace_back(views.first(code), views.second(code));
  return pairs;
}

}  // namespace tkac
