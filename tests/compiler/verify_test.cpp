#include <doctest/doctest.h>

#include <numeric>

#include "compiler/run_machine.hpp"
#include "verify/equiv.hpp"

namespace tkac::testing {
namespace {

std::string difference_text(const std::string& first, const std::string& second) {
  const std::optional<Difference> difference = find_difference(with_std(first), with_std(second));
  return difference ? describe(*difference, "a.tka", "b.tka") : "same";
}

TEST_CASE("a witness is drawn") {
  CHECK(difference_text("require antichain(X);", "require independent(X);") ==
        "a.tka and b.tka are different.\n"
        "b.tka allows this, and a.tka does not:\n\n"
        "  v1  in X\n"
        "  `-- v2\n"
        "      `-- v3  in X\n");
  CHECK(difference_text("label L;",
                        "label L; require forall u, v in L: not next(u, v) or root(u);") ==
        "a.tka and b.tka are different.\n"
        "a.tka allows this, and b.tka does not:\n\n"
        "  v1\n"
        "  |-- v2  in L\n"
        "  `-- v3  in L\n");
  CHECK(
      difference_text("", "require exists u: true;").ends_with("(the forest with no vertices)\n"));
}

TEST_CASE("sets and labels are matched by name") {
  CHECK(difference_text("label L; label M; choose A; choose B; require A = L and B subset M;",
                        "label Spare; label M; choose B; choose A; label L;"
                        "require A = L and B subset M;") == "same");
  CHECK(difference_text("", "choose X costs Weight earns PROFIT;") == "same");
  CHECK(difference_text("", "choose X costs 1 earns profit;") ==
        "a.tka and b.tka are different.\n"
        "The first file has 'choose X costs weight earns profit;' but the second has "
        "'choose X costs 1 earns profit;'\n"
        "Apart from that, they allow the same choices.\n");
  CHECK(difference_text("label L = k in {a};", "label L = k in {b};") != "same");
  CHECK(difference_text("choose A; label B;", "choose A; choose B;") != "same");
  CHECK(difference_text("choose A;", "choose A; choose B;").find("Only the second") !=
        std::string::npos);
}

TEST_CASE("equiv sees through counters, hidden sets and subtrees") {
  CHECK(difference_text("subtrees 7; require rooted(X);", "require components(X, 7);") == "same");
  CHECK(difference_text("subtrees 1; require rooted(X);", "require connected(X);") == "same");
  CHECK(difference_text("require count(u: u in X) < 1000001;",
                        "require not count(u in X: true) > 1000000;") == "same");
  const auto difference = find_difference(with_std("require components(X, 50);"),
                                          with_std("subtrees 51; require rooted(X);"));
  CHECK(difference.value().witness.value().parents.size() == 51);
}

TEST_CASE("check names each line that fails") {
  const Constraint constraint = load_constraint_text(
      "import std;\nrequire rooted(X);\nrequire\n  independent(X);  require count(u: u in X) > 2;");
  const std::vector<FailedRequirement> failures =
      failing_requirements(constraint, tka::Tree{-1, 0, 1}, {}, {{true, true, false}});
  REQUIRE(failures.size() == 2);
  CHECK(failures[0].place == "constraint.tka:3:1");
  CHECK(failures[0].text == "require independent(X);");
  CHECK(failures[1].place == "constraint.tka:4:20");
}

TEST_CASE("check counts components and pieces on a long path") {
  std::vector<tka::Vertex> parents(20'000);
  std::iota(parents.begin(), parents.end(), -1);
  const tka::Tree path(parents);
  Memberships every_other(1);
  for (const tka::Vertex parent : parents) every_other[0].push_back(parent % 2 == 0);
  const auto is_valid = [&](const std::string& text) {
    return failing_requirements(with_std(text), path, {}, every_other).empty();
  };
  CHECK(is_valid("require components(X, 10000) and not components(X, 9999);"));
  CHECK(!is_valid("require components(X, 9999);"));
  CHECK(is_valid("subtrees 5000; require count(u: u in X) <= 2;"));
  CHECK(!is_valid("subtrees 4999; require count(u: u in X) <= 2;"));
}

}  // namespace
}  // namespace tkac::testing
