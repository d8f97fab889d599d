// Labelling on random hypergraphs, against the totals of all their derivations.

#include "core/search/lists.hpp"

#include <doctest/doctest.h>

#include "solver/random_graph.hpp"

namespace tkac::testing {
namespace {

using namespace tka::detail;

TEST_CASE("lists that meet in the middle miss no derivation") {
  Context context{tka::Options{}};
  Allowance allowance(context, Allowance::unlimited);
  for (const std::uint64_t seed : seeds(400)) {
    Random random(seed);
    Trails trails(context);
    const auto [graph, expected] = random_graph(random, seed % 2 == 1, trails, context);
    Pricer pricer(graph, allowance);
    const ListResult result = answers_by_lists(pricer, {}, trails);
    INFO("seed ", seed);
    CHECK((result.answers.empty() ? no_profit : result.answers.back().profit) == expected);
  }
}

}  // namespace
}  // namespace tkac::testing
