// The Pareto merge, against all pairs.

#include "core/labels/merger.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <map>

#include "solver/trial.hpp"

namespace tkac::testing {
namespace {

using namespace tka::detail;
using Numbers = std::vector<std::int64_t>;  // the uses, and last the profit negated

bool dominates(const Numbers& a, const Numbers& b) {
  return std::equal(a.begin(), a.end(), b.begin(), std::less_equal());
}

/// Labels whose trails each put one vertex of their own in a set.
struct RandomList {
  RandomList(Random& random, std::size_t width, int top, bool exact, Trails& trails,
             std::vector<Numbers>& by_vertex) {
    std::map<std::int64_t, std::int64_t> profits;
    for (int left = 1 + below(random, 60); left > 0; --left) profits[below(random, top)] = 0;
    std::int64_t profit = -below(random, 100);
    for (const auto& entry : profits) {
      profit += exact || width > 1 ? below(random, 60) - 20 : 1 + below(random, 30);
      labels.push_back(
          {entry.first, profit, trails.single(static_cast<tka::Vertex>(by_vertex.size()), 1)});
      Numbers own{entry.first};
      while (own.size() < width) own.push_back(below(random, own.size() % 2 == 0 ? 50 : 3));
      uses.insert(uses.end(), own.begin(), own.end());
      own.push_back(-profit);
      by_vertex.push_back(all.emplace_back(own));
    }
  }

  Vector<ParetoLabel> labels;
  Numbers uses;
  std::vector<Numbers> all;
};

Numbers sum_of(Numbers a, const Numbers& b) {
  std::ranges::transform(a, b, a.begin(), std::plus());
  return a;
}

template <bool has_use_vectors>
void check_merge(std::uint64_t seed) {
  Random random(seed);
  const std::size_t width = has_use_vectors ? 2 + seed % 3 : 1;
  const bool exact = !has_use_vectors && seed % 3 == 0;
  const int top = seed % 2 == 0 ? 80 : 100'000;  // dense sums go through a row
  const std::int64_t capacity = below(random, std::uint64_t{2} * top);
  Context context{tka::Options{}};
  Allowance allowance(context, Allowance::unlimited);
  Trails trails(context);
  VectorLabelFilter filter{Vector<VectorLabelFilter::Window>(width, {0, 70}), Vector<double>(width),
                           0, -1e18};
  filter.windows[0].max_fitting = capacity;
  UseVectors further(filter, Marks(width, 1), allowance);
  Merger<std::int64_t, has_use_vectors> merger(exact, false, trails, allowance);
  merger.use(further);

  std::vector<Numbers> by_vertex;
  std::vector<RandomList> lists;
  lists.reserve(6);
  for (int i = 0; i < 6; ++i) lists.emplace_back(random, width, top, exact, trails, by_vertex);
  std::vector<Numbers> sums;
  const Numbers no_uses(width);
  for (std::size_t i = 0; i < lists.size(); i += 2) {
    const RandomList &a = lists[i], &b = lists[i + 1];
    merger.add(a.labels, b.labels, {}, {.max_weight = capacity},
               {a.uses.data(), b.uses.data(), no_uses.data()});
    for (const Numbers& x : a.all) {
      for (const Numbers& y : b.all) sums.push_back(sum_of(x, y));
    }
  }
  Numbers room(width, 70);
  room[0] = capacity;
  std::erase_if(sums, [&](const Numbers& sum) {
    return !std::equal(room.begin(), room.end(), sum.begin(), std::greater_equal());
  });

  Vector<ParetoLabel> merged;
  Vector<std::int64_t> uses;
  merger.finish(merged, &uses);
  INFO("seed ", seed);
  CHECK(std::ranges::is_sorted(merged, lighter));
  std::vector<Numbers> kept;
  for (std::size_t at = 0; at < merged.size(); ++at) {
    Vector<Sets> sets(by_vertex.size());
    trails.unroll(merged[at].trail, sets);
    Numbers own(width + 1);
    for (std::size_t vertex = 0; vertex < sets.size(); ++vertex)
      own = sets[vertex] != 0 ? sum_of(own, by_vertex[vertex]) : own;
    CHECK((own[0] == merged[at].weight && own[width] == -merged[at].profit));
    CHECK((!has_use_vectors || std::equal(own.begin(), own.end() - 1, &uses[at * width])));
    CHECK(std::ranges::count(sums, own) > 0);
    kept.push_back(own);
  }
  const auto dominators_of = [&](const Numbers& sum) {
    return std::ranges::count_if(kept, [&](const Numbers& own) {
      return dominates(own, sum) && (!exact || own[0] == sum[0]);
    });
  };
  CHECK(std::ranges::all_of(sums, [&](const Numbers& sum) { return dominators_of(sum) > 0; }));
  CHECK((has_use_vectors ||
         std::ranges::all_of(kept, [&](const Numbers& own) { return dominators_of(own) == 1; })));
}

TEST_CASE("a merge keeps just the undominated sums") {
  for (const std::uint64_t seed : seeds(100)) check_merge<false>(seed);
}

TEST_CASE("a merge with further uses loses no undominated sum") {
  for (const std::uint64_t seed : seeds(40)) check_merge<true>(seed);
}

TEST_CASE("a list that outgrows its width is cut to the beam, and says so") {
  Context context{tka::Options{}};
  Allowance allowance(context, Allowance::unlimited);
  Trails trails(context);
  Vector<ParetoLabel> list;
  for (std::int64_t weight = 0; weight < 1000; ++weight) list.push_back({weight, weight * weight});
  for (const std::size_t beam : {0, 50}) {
    Merger<std::int64_t> merger(false, false, trails, allowance);
    merger.limit_width(100, beam);
    merger.add(List(list).first(1), list, {}, {.max_weight = 1000});
    Vector<ParetoLabel> merged;
    merger.finish(merged);
    CHECK(merger.was_truncated());
    CHECK(merged.size() <= 2 * beam);
    CHECK((beam == 0 || merged.back().weight == 999));
  }
}

}  // namespace
}  // namespace tkac::testing
