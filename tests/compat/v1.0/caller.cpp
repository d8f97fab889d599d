// A program written against tka 1.0. It touches every public name, and exits 0 if all is well.

#include <array>
#include <cstdint>
#include <iostream>
#include <span>
#include <vector>

#include "fish.hpp"

namespace {

int failures = 0;

void expect(bool holds, const char* what) {
  if (holds) return;
  std::cerr << "wrong: " << what << '\n';
  ++failures;
}

}  // namespace

int main() {
  // A culvert at the mouth, two dams above it, and an open ford above the second dam.
  const tka::Tree tree(std::vector<std::int64_t>{-1, 0, 0, 2});
  const std::vector<double> cost = {0.1, 0.2, 0.4, 0};
  const std::array km = {1, 5, 2, 6};
  const std::vector<bool> passable = {false, false, false, true};
  const std::array dam = {false, true, true, false};
  const fish::Input input{
      .cost = cost, .river_km = std::span(km), .passable = passable, .dam = dam};
  expect(tree.size() == 4 && tree.roots().size() == 1 && tree.children(0).size() == 2 &&
             tree.parents()[3] == 2 && tree.top_down()[0] == 0,
         "the tree");

  const tka::Result<fish::Answer> best = fish::solve(tree, input, 0.3);
  expect(best && best.status == tka::Status::optimal && best.limit == tka::Limit::none, "status");
  expect(best->weight.to_string() == "0.3" && best->profit.to_double() == 6, "totals");
  expect(best->Fixed == std::vector<tka::Vertex>{0, 1} && (*best).Reached.size() == 2, "sets");
  expect(tka::compare(*best.bound, 6) == 0 && !best.stats.method.empty(), "the report");

  double done = 0;
  const auto all = fish::solve(tree, input, std::nullopt,
                               {.value_only = true,
                                .frontier = true,
                                .each = tka::Each::subtree,
                                .method = tka::Method::hlrec,
                                .index = tka::Index::weight,
                                .threads = 1,
                                .time_limit = 3600,
                                .memory_limit = 1 << 30,
                                .stop = {},
                                .progress = [&](double share) { done = share; }});
  expect(all.frontier.size() == 4 && all.frontier.back().profit == 9.0, "the frontier");
  expect(all.each.size() == 4 && *all.each[2] == 8.0 && done > 0, "each subtree");

  expect(fish::solve(tree, input, {}, {.min_profit = 7})->weight == 0.5, "the least profit");
  expect(fish::solve(tree, input, 1, {.epsilon = 0.1})->profit == 9.0, "epsilon");
  const auto none = fish::solve(tree, input, 0.2, {.exact_weight = true});
  expect(!none.answer && none.status == tka::Status::infeasible, "an exact weight");

  try {
    fish::solve(tka::Tree{-1}, input, 1);
    expect(false, "a wrong length");
  } catch (const tka::InputError&) {
  }
  return failures;
}
