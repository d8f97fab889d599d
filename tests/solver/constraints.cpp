#include "solver/constraints.hpp"

#include <array>

#include "plan/cheapest_machine.hpp"
#include "support/random.hpp"

namespace tkac::testing {

std::string sample_constraint(std::uint64_t seed) {
  constexpr std::array samples{
      "require independent(X);",
      "require rooted(X);",
      "require connected(X);",
      "require components(X, 3);",
      "require dominating(X);",
      "",
      "require forall u, v in X: not next(u, v);",
      "subtrees 2; require rooted(X);",
      "require descendant_closed(X) and count(u: u in X) >= 2;",
      "require separated(X, 3);",
      "require count(u: u in X) % 3 = 1 and count(u: u in X and leaf(u)) != 2;",
      "require path(X);",
      "label L; choose A costs weight; choose B earns profit;"
      "require rooted(B) and forall u in B: u in L or u in A;",
      "require count(u: u in X) = 4;",
      "require covering(X, 2);",
      "require forall v in X: forall u: before(u, v) -> u in X;",
      "require antichain(X);",
      "label L; automaton a(set S) { start chosen, given; chosen [S] -> given*;"
      "given [not S and L] -> (chosen | given)*; } require a(X);",
      "require components(X, 6);",
      "require independent(X) and count(u: u in X) <= 17;",
      "require rooted(X) and count(u: u in X) >= 14 and count(u: u in X and leaf(u)) % 2 = 1;",
      "require count(u: u in X) = 19;",
      "require components(X, 13);",
      "subtrees 5; require connected(X) and exists u: u not in X;",
  };
  return std::string("import std; ") + samples[seed % samples.size()];
}

std::string constraint_for(std::uint64_t seed) {
  if (seed % 3 == 0) return sample_constraint(seed / 3);
  Random random(seed);
  const ConstraintShape shape{.sets = 1 + below(random, 3) / 2,
                              .labels = below(random, 2),
                              .depth = 2,
                              .set_quantifiers = false,
                              .subtrees = below(random, 8) == 0};
  return seed % 3 == 1 ? random_constraint(random, shape) : random_rules(random, shape);
}

Machine machine_for(const Constraint& constraint) {
  Machine machine = cheapest_machine(constraint, {.max_states = 400});
  add_form_with_counters(machine, constraint);
  return machine;
}

}  // namespace tkac::testing
