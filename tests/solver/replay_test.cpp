// A workspace replays its short rows on new numbers. That must give the answers of a fresh solve.

#include <doctest/doctest.h>

#include <algorithm>

#include "solver/brute_force.hpp"
#include "solver/shapes.hpp"
#include "tka/detail/workspace.hpp"

namespace tkac::testing {
namespace {

bool took_direct_rows(const Outcome& outcome) {
  return std::ranges::count(outcome.stats.techniques(), "direct-rows",
                            &tka::Stats::Technique::name) > 0;
}

/// Returns how many of the solves took direct rows.
int solve_again_and_again(std::uint64_t seed, const Subject& subject, int vertices, bool is_small) {
  Random random(seed);
  const tka::Tree tree = random_forest(random, vertices);
  tka::detail::Workspace workspace;
  int direct = 0;
  for (int round = 0; round < 6; ++round) {
    INFO("seed ", seed, " round ", round, "\n", subject.text);
    const Input input = random_input(random, subject, tree, round == 3 ? 50'000 : 40);
    const tka::Capacity capacity = below(random, 12 * tree.size());
    const tka::Options options{.value_only = below(random, 3) == 0};
    const std::vector<tka::Numbers> columns(input.columns.begin(), input.columns.end());
    const Outcome again = tka::detail::solve(subject.linked.program(), tree, {columns, {}},
                                             capacity, options, &workspace);
    const Outcome fresh = subject.solve(input, capacity, options);
    if (is_small) BruteForce(subject, input).check(capacity, options, again);
    REQUIRE(again.status == fresh.status);
    if (!again) continue;
    CHECK(again->profit.digits() == fresh->profit.digits());
    if (!took_direct_rows(again) || !took_direct_rows(fresh)) continue;
    CHECK(again->weight.digits() == fresh->weight.digits());
    CHECK(again->sets == fresh->sets);
    ++direct;
  }
  return direct;
}

TEST_CASE("replayed rows agree with brute force, and with a fresh solve") {
  int direct = 0;
  for (const std::uint64_t seed : seeds(300)) {
    const auto subject = subject_for(constraint_for(seed));
    if (!subject || !subject->signature.labels.empty()) continue;
    direct +=
        solve_again_and_again(seed, *subject, subject->signature.sets.size() == 1 ? 7 : 4, true);
    direct += solve_again_and_again(seed, *subject, 60, false);
  }
  CHECK(direct > std::ssize(seeds(300)) / 2);
}

}  // namespace
}  // namespace tkac::testing
