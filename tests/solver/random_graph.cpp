#include "solver/random_graph.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/graph/graph_builder.hpp"

namespace tkac::testing {
namespace {

using namespace tka::detail;

/// An item, and the best profit of its derivations for each weight and use of a side resource.
struct Tabled {
  Part part = nothing_chosen;
  std::map<std::pair<std::int64_t, std::int64_t>, std::int64_t> best{{{0, 0}, 0}};
};
using States = std::array<Tabled, 3>;

/// Adds up to three alternatives, each from any state of the two sides.
void add_alternatives(const States& left, const States& right, bool has_side, Tabled& result,
                      GraphBuilder& builder, Random& random) {
  result.best.clear();
  for (int edges = 1 + below(random, 3); edges > 0; --edges) {
    const Tabled& a = left.at(below(random, 3));
    const Tabled& b = right.at(below(random, 3));
    const Use use{first_side_resource, has_side ? below(random, 5) - 2 : 0};
    Part own{.item = 0, .weight = below(random, 6), .profit = below(random, 30)};
    if (use.amount != 0) own.side = builder.side_of({&use, 1}, 0);
    builder.add(builder.sum(own, a.part), b.part);
    for (const auto& [of_a, profit_a] : a.best) {
      for (const auto& [of_b, profit_b] : b.best) {
        std::int64_t& best = result.best[{own.weight + of_a.first + of_b.first,
                                          use.amount + of_a.second + of_b.second}];
        best = std::max(best, own.profit + profit_a + profit_b);
      }
    }
  }
}

}  // namespace

RandomGraph random_graph(Random& random, bool has_side, Trails& trails, Context& context) {
  Graph blank;
  blank.resources = {{.limit = 1000, .magnitude = 1000}, {.is_tracked = false}};
  blank.profit_magnitude = 1e4;
  if (has_side) blank.resources.push_back({.limit = 0});
  blank.first_load = blank.resources.size();
  GraphBuilder builder(blank, 0, trails, context);
  const auto joined = [&](const States& left, const States& right) {
    States both;
    for (Tabled& state : both) {
      add_alternatives(left, right, has_side, state, builder, random);
      state.part = builder.close();
    }
    return both;
  };
  std::vector<States> open(3 + below(random, 6));
  for (States& leaf : open) leaf = joined({}, {});
  while (open.size() > 2) {
    const auto at = open.begin() + below(random, open.size() - 1);
    *at = joined(at[0], at[1]);
    open.erase(at + 1);
  }
  Tabled root;
  add_alternatives(open[0], open[1], has_side, root, builder, random);
  Graph graph = std::move(builder).finish();

  const std::int64_t capacity =
      std::next(root.best.begin(), below(random, root.best.size()))->first.first;
  graph.resources[weight_resource].limit = capacity;
  Real optimum = no_profit;
  for (const auto& [uses, profit] : root.best) {
    if (uses.first <= capacity && uses.second <= 0) optimum = std::max<Real>(optimum, profit);
  }
  return {std::move(graph), optimum};
}

}  // namespace tkac::testing
