// Random constraints on random forests, against the direct evaluator. TKA_TEST_SCALE multiplies the
// number of seeds, for a longer hunt.

#include <doctest/doctest.h>

#include <cstdlib>
#include <functional>

#include "compiler/run_machine.hpp"
#include "explain/print_rules.hpp"
#include "support/evaluate.hpp"
#include "support/random.hpp"
#include "verify/equiv.hpp"

namespace tkac::testing {
namespace {

const Limits quick{.max_states = 200};

std::string draw_constraint(Random& random) {
  const ConstraintShape shape{.sets = 1 + below(random, 4) / 3,
                              .labels = below(random, 2),
                              .depth = 2 + below(random, 4),
                              .subtrees = below(random, 6) == 0};
  return below(random, 5) == 0 ? random_rules(random, shape) : random_constraint(random, shape);
}

/// Most of the trials must stay within the limits.
void for_each_seed(int seeds, const std::function<void(Random&)>& trial) {
  const char* scale = std::getenv("TKA_TEST_SCALE");
  if (scale != nullptr) seeds *= std::stoi(scale);
  int too_large = 0;
  for (int seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    try {
      trial(random);
    } catch (const tka::LimitError&) {
      ++too_large;
    }
  }
  CHECK(too_large * 8 < seeds);
}

struct Choice {
  tka::Tree tree;
  Memberships labels;
  Memberships sets;

  Choice(Random& random, const Signature& signature, int vertices)
      : tree(random_forest(random, vertices)),
        labels(random_sets(random, signature.labels.size(), tree.size())),
        sets(random_sets(random, signature.sets.size(), tree.size())) {}

  bool satisfies(const Constraint& constraint) const {
    return holds(constraint, tree, labels, sets);
  }
};

TEST_CASE("machines and check agree with the direct evaluator") {
  int allowed = 0;
  int refused = 0;
  for_each_seed(700, [&](Random& random) {
    const std::string text = draw_constraint(random);
    CAPTURE(text);
    const Constraint constraint = load_constraint_text(text);
    const Machine machine = build_machine(constraint, quick);
    for (int round = 0; round < 28; ++round) {
      const Choice choice(random, constraint.signature, round % 7);
      const auto& [tree, labels, sets] = choice;
      const bool expected = choice.satisfies(constraint);
      ++(expected ? allowed : refused);
      REQUIRE(machine_allows(machine, tree, labels, sets) == expected);
      if (!machine.order_matters)
        REQUIRE(machine_allows(machine, tree, labels, sets, true) == expected);
      if (round != 5) continue;
      const auto failures = failing_requirements(constraint, tree, labels, sets, quick);
      REQUIRE(failures.empty() == expected);
    }
  });
  CHECK(allowed * 4 > refused);
  CHECK(refused * 4 > allowed);
}

TEST_CASE("printed rules compile to the same constraint") {
  int printed = 0;
  for_each_seed(300, [&](Random& random) {
    const std::string text = draw_constraint(random);
    CAPTURE(text);
    const Constraint constraint = load_constraint_text(text);
    const std::optional<std::string> rules = print_rules(build_machine(constraint, quick));
    if (!rules) return;
    ++printed;
    CAPTURE(*rules);
    const Constraint again = load_constraint_text(*rules);
    CHECK(again.warnings.empty());
    const std::optional<Difference> difference = find_difference(constraint, again, quick);
    REQUIRE(!difference);
  });
  CHECK(printed > 250);
}

TEST_CASE("equiv finds a true witness, and no smaller forest tells the two apart") {
  for_each_seed(200, [&](Random& random) {
    const std::string first_text = random_constraint(random, {.subtrees = below(random, 5) == 0});
    const std::string second_text = random_constraint(random, {.subtrees = below(random, 5) == 0});
    CAPTURE(first_text);
    CAPTURE(second_text);
    const Constraint first = load_constraint_text(first_text);
    const Constraint second = load_constraint_text(second_text);
    const std::optional<Difference> difference = find_difference(first, second, quick);
    std::size_t agree_below = 6;
    if (difference && difference->witness) {
      const auto& [parents, sets, first_holds] = *difference->witness;
      agree_below = std::min(agree_below, parents.size());
      REQUIRE(holds(first, tka::Tree(parents), {sets[1].members}, {sets[0].members}) ==
              first_holds);
      REQUIRE(holds(second, tka::Tree(parents), {sets[1].members}, {sets[0].members}) !=
              first_holds);
    }
    for (int round = 0; round < 30 && agree_below > 0; ++round) {
      const Choice choice(random, first.signature, below(random, agree_below));
      REQUIRE(choice.satisfies(first) == choice.satisfies(second));
    }
  });
}

}  // namespace
}  // namespace tkac::testing
