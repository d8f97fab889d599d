// No false claim gets past the exit, and every true one does.

#include "core/verify/verifier.hpp"

#include <doctest/doctest.h>

#include "core/model/incumbent.hpp"
#include "solver/constraints.hpp"
#include "solver/shapes.hpp"
#include "support/evaluate.hpp"

namespace tkac::testing {
namespace {

using namespace tka::detail;

/// A subject on an input, as the verifier takes them.
struct Checked {
  Checked(const Subject& subject, const Input& input)
      : columns(input.columns.begin(), input.columns.end()),
        labels(input.labels.begin(), input.labels.end()),
        request{subject.linked.program(), input.tree, {columns, labels}, {}} {}

  /// The message, or nothing if the findings pass.
  std::string fault(const Findings& findings, const tka::Capacity& capacity,
                    const tka::Options& options = {}) const {
    Deadline deadline(options);
    Evaluator evaluator(request, deadline);
    try {
      Verifier(evaluator, options).result_of(findings, capacity);
      return "";
    } catch (const tka::InternalError& error) {
      return error.what();
    }
  }

  std::vector<tka::Numbers> columns;
  std::vector<tka::Flags> labels;
  Request request;
};

TEST_CASE("the acceptor agrees with the meaning of random constraints") {
  int accepted = 0;
  int rejected = 0;
  for (const std::uint64_t seed : seeds(150)) {
    const auto subject = subject_for(constraint_for(seed));
    if (!subject) continue;
    Random random(seed);
    const Input input = random_input(random, *subject, random_forest(random, below(random, 8)), 9);
    const Checked checked(*subject, input);
    Acceptor acceptor(checked.request);
    for (int round = 0; round < 20; ++round) {
      const Memberships sets =
          random_sets(random, subject->signature.sets.size(), input.tree.size());
      std::vector<Sets> by_vertex(input.tree.size());
      for (std::size_t i = 0; i < sets.size() * by_vertex.size(); ++i) {
        if (sets[i % sets.size()][i / sets.size()])
          by_vertex[i / sets.size()] |= 1 << i % sets.size();
      }
      const bool is_allowed = holds(subject->constraint, input.tree, input.labels, sets);
      INFO("seed ", seed, "\n", subject->text);
      CHECK(acceptor.accepts(by_vertex) == is_allowed);
      ++(is_allowed ? accepted : rejected);
    }
  }
  CHECK(std::min(accepted, rejected) > 3 * std::ssize(seeds(150)));
}

TEST_CASE("each kind of false claim is an internal error") {
  const Subject subject("import std; require rooted(X);\nrequire sum(u in X: u.weight) >= 2;");
  const Input input{tka::Tree({-1, 0, 0}), {{1, 4, 2}, {2, 5, 1}}, {}};
  const Checked checked(subject, input);
  const auto claim = [](Vector<Sets> sets, int weight, int profit, int bound) {
    Findings findings;
    findings.answer = ExactTotals{weight, profit};
    findings.sets = std::move(sets);
    findings.bound = bound;
    return findings;
  };
  const auto says = [&](const char* text, const Findings& findings, int capacity = 5,
                        const tka::Options& options = {}) {
    const std::string fault = checked.fault(findings, capacity, options);
    return fault.find(text) != std::string::npos && fault.find("report") != std::string::npos;
  };
  const Findings right = claim({1, 1, 0}, 5, 7, 7);
  CHECK(checked.fault(right, 5).empty());
  CHECK(says("constraint", claim({0, 1, 0}, 4, 5, 7)));
  CHECK(says("limit on line 2", claim({1, 0, 0}, 1, 2, 7)));
  CHECK(says("capacity is 4", right, 4));
  CHECK(says("capacity is 6", right, 6, {.exact_weight = true}));
  CHECK(says("minimum profit", right, 5, {.min_profit = 8}));
  CHECK(says("minimum profit", claim({}, 5, 7, 7), 5, {.value_only = true, .min_profit = 8}));
  CHECK(says("weigh 5, not 4", claim({1, 1, 0}, 4, 7, 7)));
  CHECK(says("earn 7, not 8", claim({1, 1, 0}, 5, 8, 8)));
  CHECK(says("above the bound", claim({1, 1, 0}, 5, 7, 6)));
  CHECK(says("no sets", claim({}, 5, 7, 7)));

  Findings curve = right;
  curve.frontier = {{3, 3}, {5, 3}};
  CHECK(says("dominated", curve));
  curve.frontier = {{3, 3}, {6, 7}};
  CHECK(says("past the capacity", curve));
  curve.frontier = {{3, 3}, {5, 8}};
  CHECK(says("above its bound", curve));
}

TEST_CASE("a solve whose search goes wrong gives no answer") {
  const Subject subject = requiring("rooted(X)");
  // The search reads each profit once, and the verifier reads it again.
  struct Drifting {
    mutable int reads = 0;
    explicit operator tka::Number() const { return 5 + reads++; }
  };
  const std::vector weights{1, 1};
  const std::vector<Drifting> profits(2);
  const std::vector<tka::Numbers> columns{weights, profits};
  CHECK_THROWS_WITH_AS(solve(subject.linked.program(), tka::Tree({-1, 0}), columns, {}, 2, {}),
                       doctest::Contains("please report"), tka::InternalError);
}

TEST_CASE("no bound may lie under an answer") {
  Incumbent bounded;
  bounded.tighten(6);
  CHECK_THROWS_AS(bounded.offer(Answer{1, 7, {}}), tka::InternalError);
  Incumbent proven;
  proven.offer(Answer{1, 6, {}});
  proven.settle();
  proven.offer(Answer{0, 6, {}});
  CHECK_THROWS_AS(proven.offer(Answer{1, 7, {}}), tka::InternalError);
}

}  // namespace
}  // namespace tkac::testing
