#include "explain/explain.hpp"

#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "compiler/run_machine.hpp"
#include "plan/cost.hpp"
#include "verify/equiv.hpp"

namespace tkac::testing {
namespace {

Cost some_cost() {
  Cost cost{};
  cost.demands = 4;
  cost.unmerged_diversity = 3;
  cost.diversity = 2;
  cost.exponent = 1.5849;
  cost.log_factors = 1;
  return cost;
}

bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

TEST_CASE("the report is itself the constraint") {
  const Constraint constraint =
      with_std("label dry = \"is */ dry\"; require components(X, 6) and X subset dry;");
  const std::string report = explain_text(build_machine(constraint), some_cost());
  CHECK(mentions(report, "weight, profit, \"is */ dry\""));
  CHECK(mentions(report, "3 before merging, 2 after"));
  CHECK(mentions(report, "O(n^1.585 log n C K)"));
  CHECK(mentions(report, "with 7 values"));
  CHECK(!find_difference(constraint, load_constraint_text(report)));
}

TEST_CASE("a report without its rules does not pass for a constraint") {
  const Machine machine = machine_of("require count(u: u in X) = 40 or X = {u: leaf(u)};");
  CHECK_THROWS_AS(load_constraint_text(explain_text(machine, some_cost())), tka::InputError);
  CHECK(nlohmann::json::parse(explain_json(machine, some_cost()))["rules"].is_null());
}

TEST_CASE("JSON keeps any column's name as text") {
  const Machine machine =
      machine_of("choose A costs \"a\\\"b\" earns \"\xff\"; require rooted(A);");
  const auto report = nlohmann::json::parse(explain_json(machine, some_cost()));
  CHECK(report["states"] == 3);
  CHECK(report["merged_states"] == 2);
  CHECK(report["diversity"] == 2);
  CHECK(report["exponent"] == 1.5849);
  CHECK(report["order_matters"] == false);
  CHECK(report["columns"][0] == "a\"b");
}

TEST_CASE("the picture has every state and step") {
  const std::string dot = explain_dot(machine_of("require independent(X);"));
  CHECK(mentions(dot, "s0 [label=\"top\", peripheries=2]"));
  CHECK(mentions(dot, "enter1 [label=\"not X\""));
  CHECK(mentions(dot, "s1 -> s1 [label=\"out, in_x\"]"));
  CHECK(mentions(dot, "s2 -> s2 [label=\"out\"]"));
  CHECK(mentions(explain_dot(machine_of("require false;")), "Nothing satisfies"));
}

}  // namespace
}  // namespace tkac::testing
