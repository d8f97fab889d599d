// The shape of a Machine: minimal, canonical, and with counts in the right place.

#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "compiler/run_machine.hpp"
#include "explain/print_rules.hpp"
#include "support/random.hpp"

namespace tkac::testing {
namespace {

/// Everything but the names.
std::vector<int> structure(const Machine& machine) {
  std::vector<int> numbers = machine.accepting;
  numbers.push_back(machine.top);
  for (const auto& [a, b, c] : machine.letters) numbers.insert(numbers.end(), {a, b, c});
  for (const auto& [a, b, c] : machine.transitions) numbers.insert(numbers.end(), {a, b, c});
  return numbers;
}

/// The top's states: all that it reaches.
std::set<State> top_states(const Machine& machine) {
  std::set<State> states{machine.top};
  for (std::size_t before = 0; before < states.size();) {
    before = states.size();
    for (const auto& step : machine.transitions) {
      if (states.contains(step.left)) states.insert(step.result);
    }
  }
  return states;
}

TEST_CASE("the paper's constraints have their known sizes") {
  CHECK(machine_of("").states() == 2);
  CHECK(machine_of("require independent(X);").states() == 3);
  CHECK(machine_of("require rooted(X);").states() == 3);
  CHECK(machine_of("require connected(X);").states() == 5);
  CHECK(machine_of("require independent(X) and not antichain(X) and rooted(X);").states() == 0);
}

TEST_CASE("every way to write a constraint gives the same machine") {
  const std::vector<int> expected = structure(machine_of("require independent(X);"));
  CHECK(structure(machine_of("require separated(X, 1);")) == expected);
  CHECK(structure(machine_of("require vertex_cover({u: u not in X});")) == expected);
  CHECK(structure(machine_of("automaton a(set S) { start p, q, r; r [not S] -> (p | q)* r*;"
                             "q [S] -> (p | r)*; p [not S] -> (r | q | p)*; } require a(X);")) ==
        expected);
}

TEST_CASE("the top has states of its own, and names are distinct") {
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const Machine machine = build_machine(load_constraint_text(random_rules(random)));
    if (machine.states() == 0) continue;
    const std::set<State> tops = top_states(machine);
    const auto is_top = [&](State state) { return tops.contains(state); };
    CAPTURE(seed);
    CHECK(std::ranges::all_of(machine.accepting, is_top));
    CHECK(std::ranges::none_of(machine.transitions, is_top, &tka::detail::Transition::right));
    CHECK(std::ranges::none_of(machine.letters, [&](const tka::detail::Branch& node) {
      return node.variable == tka::detail::Branch::leaf && is_top(node.absent);
    }));
    const std::set<std::string> names(machine.state_names.begin(), machine.state_names.end());
    CHECK(names.size() == machine.state_names.size());
  }
}

TEST_CASE("sibling order matters only where the constraint does depend on it") {
  CHECK(machine_of("require forall u, v in X: not next(u, v);").order_matters);
  CHECK(!machine_of("require forall u, v in X: not before(u, v);").order_matters);
}

TEST_CASE("large counts over the whole tree become counters") {
  const auto check = [](const std::string& text, std::size_t hidden, std::size_t counters) {
    CAPTURE(text);
    const Machine machine = machine_of(text);
    CHECK(machine.hidden_sets.size() == hidden);
    CHECK(machine.counters.size() == counters);
    CHECK(machine.states() <= 6);
  };
  check("require count(u: u in X) <= 1;", 0, 0);
  check("require count(u: u in X) >= 2;", 0, 0);
  check("require count(u: u in X) % 2 = 1;", 0, 0);
  check("require count(u: u in X) <= 2;", 0, 1);
  check("require count(u: u in X) % 3 = 1;", 0, 1);
  check("require not (count(u: u in X) > 900 or not rooted(X));", 0, 1);
  check("require components(X, 1000000);", 1, 1);
  check("require components(X, 9) and components(X, 7) and not components(X, 3);", 1, 2);
  check("label L; require count(u: u in L) = 50;", 1, 1);
  check("require exists set S: X subset S and rooted(S) and count(u: u in S) < 90;", 1, 1);
  check("subtrees 1; require rooted(X);", 0, 0);
  check("subtrees 64; require rooted(X);", 1, 1);
}

TEST_CASE("counters that cannot be met leave no states") {
  const std::string size = "require count(u: u in X) ";
  CHECK(machine_of(size + ">= 5000;" + size + "< 5000;").states() == 0);
  CHECK(machine_of(size + ">= 5000;" + size + "<= 5000;").states() > 0);
  CHECK(machine_of(size + "= 5000;" + size + "% 3 = 0;").states() == 0);
  CHECK(machine_of(size + "= 5000;" + size + "% 3 = 2;").states() > 0);
  CHECK(machine_of(size + "> 3; require connected(X) and independent(X);").states() == 0);
}

TEST_CASE("with no room for a hidden set, a count is states") {
  std::string text;
  for (int i = 0; i < tka::detail::max_chosen_sets; ++i)
    text += "choose S" + std::to_string(i) + ';';
  const Machine machine = machine_of(text + "require components(S0, 3);");
  CHECK(machine.hidden_sets.empty());
  CHECK(machine.counters.empty());
  CHECK_THROWS_AS(machine_of(text + "subtrees 3; require rooted(S0);"), tka::LimitError);
}

TEST_CASE("counts inside a formula work for large numbers") {
  const Machine machine = machine_of("require forall u: count(v in X: ancestor(u, v)) <= 60;");
  for (const int below_root : {60, 61}) {
    std::vector<tka::Vertex> parents{-1};
    for (int v = 1; v <= below_root; ++v) parents.push_back((v - 1) / 3);
    const Memberships all{std::vector<bool>(parents.size(), true)};
    CHECK(machine_allows(machine, tka::Tree(parents), {}, all) == (below_root == 60));
  }
}

TEST_CASE("distances take few states on the way") {
  const Constraint constraint = with_std("require covering(X, 20) or separated(X, 20);");
  CHECK(build_machine(constraint, {.max_states = 1000}).states() > 40);
  CHECK(machine_of("require separated(X, 150);").states() == 152);
}

TEST_CASE("many labels cost no more than their sum") {
  std::string labels;
  std::string test = "true";
  for (int i = 0; i < tka::detail::max_labels; i += 2) {
    const std::string a = 'a' + std::to_string(i);
    const std::string b = 'b' + std::to_string(i);
    labels.append("label ").append(a).append("; label ").append(b).append(";");
    test.append(" and (u in ").append(a).append(" or u not in ").append(b).append(")");
  }
  const Machine machine = machine_of(labels + "require rooted(X) and forall u in X: " + test + ';');
  CHECK(machine.states() == 3);
  CHECK(machine.letters.size() < 2 * std::size_t{tka::detail::max_labels});
  CHECK(print_rules(machine).value().size() < 3000);
  CHECK_THROWS_AS(with_std(labels + "label more;"), tka::LimitError);
}

}  // namespace
}  // namespace tkac::testing
