// Random constraints, forests, values and options: every way to solve must agree with brute force,
// and on trees too big for that, with every other way.

#include <doctest/doctest.h>

#include <memory>

#include "base/system.hpp"
#include "core/control/techniques.hpp"
#include "solver/brute_force.hpp"
#include "solver/compiled.hpp"
#include "solver/shapes.hpp"
#include "verify/check.hpp"

namespace tkac::testing {
namespace {

using tka::Index;
using tka::Method;

/// The mode under each method and index that can serve it.
std::vector<tka::Options> every_way(tka::Options mode, const Subject& subject, const Input& input,
                                    bool with_rec) {
  std::int64_t largest = 0;
  for (const auto& column : input.columns) {
    for (const std::int64_t value : column) largest = std::max(largest, std::abs(value));
  }
  std::vector<tka::Options> ways{mode, mode, mode};
  // Small trees get to the search only without short rows.
  ways[0].without = {"short-rows"};
  ways[1].without.assign(tka::detail::technique_names.begin(), tka::detail::technique_names.end());
  ways[2].without = {"direct-rows"};
  for (const Method method :
       {Method::automatic, Method::hlrec, Method::standard, Method::rec, Method::divide}) {
    if (method == Method::divide && !subject.can_be_divided()) continue;
    for (const Index index : {Index::weight, Index::profit}) {
      const bool unfit = mode.exact_weight || largest > 2000 || method == Method::standard;
      if ((index == Index::profit && unfit) || (method == Method::rec && !with_rec)) continue;
      mode.method = method;
      mode.index = index;
      ways.push_back(mode);
    }
  }
  return ways;
}

std::string describe(const tka::Capacity& capacity, const tka::Options& way) {
  const auto text = [](const std::optional<tka::Number>& number) {
    return number ? number->to_string() : "-";
  };
  const auto code = [](auto value) { return std::to_string(static_cast<int>(value)); };
  return "capacity " + text(capacity) + " method " + code(way.method) + " index " +
         code(way.index) + " each " + code(way.each) + " exact " + code(way.exact_weight) +
         " frontier " + code(way.frontier) + " min_profit " + text(way.min_profit) + " epsilon " +
         std::to_string(way.epsilon) + " value_only " + code(way.value_only) + " without " +
         (way.without.size() == 1 ? way.without[0] : code(way.without.size()));
}

/// With weights of up to `top`. Long rows get only the methods that need not fill them.
void against_brute_force(std::uint64_t seed, const Subject& subject, const Solver& solver,
                         int top = 30) {
  Random random(seed);
  const int max_vertices = subject.signature.sets.size() == 1 ? 8 : 4;
  for (int round = 0; round < 4; ++round) {
    const int vertices = round == 0 ? below(random, 3) : max_vertices - below(random, 3);
    const BruteForce truth(subject, random_input(random, subject, random_forest(random, vertices),
                                                 2 + below(random, top)));
    const tka::Capacity capacity = random_capacity(random, subject, truth.input());
    const tka::Options mode = random_mode(random, capacity, truth.greatest_profit());
    tka::Options sparse = mode;
    sparse.method = mode.each == tka::Each::none ? Method::hlrec : Method::automatic;
    for (const tka::Options& way :
         top > 1000 ? std::vector{mode, sparse} : every_way(mode, subject, truth.input(), true)) {
      INFO("seed ", seed, " round ", round, ": ", describe(capacity, way), "\n", subject.text);
      truth.check(capacity, way, solver(truth.input(), capacity, way));
    }
  }
}

std::vector<std::int64_t> numbers_of(const Outcome& outcome, const tka::Options& mode) {
  std::vector<std::int64_t> numbers;
  if (outcome) numbers.push_back((mode.min_profit ? outcome->weight : outcome->profit).digits());
  for (const auto& [weight, profit] : outcome.frontier)
    numbers.insert(numbers.end(), {weight.digits(), profit.digits()});
  for (const auto& optimum : outcome.each)
    numbers.insert(numbers.end(), {optimum ? 1 : 0, optimum.value_or(0).digits()});
  return numbers;
}

void against_each_other(std::uint64_t seed, const Subject& subject, int vertices, std::int64_t top,
                        bool plain) {
  Random random(seed);
  const Input input = random_input(random, subject, random_forest(random, vertices), top);
  const tka::Capacity capacity = random_capacity(random, subject, input);
  const tka::Options mode =
      plain ? tka::Options{} : random_mode(random, capacity, top * vertices / 4);
  tka::Options exactly = mode;
  exactly.epsilon = 0;
  exactly.method = plain ? Method::hlrec : Method::standard;
  const Outcome expected = subject.solve(input, capacity, exactly);
  std::vector<tka::Options> ways =
      plain ? std::vector{mode} : every_way(mode, subject, input, false);
  for (std::size_t i = 0; i < ways.size(); ++i) {
    const tka::Options way = ways[i];
    INFO("seed ", seed, ": ", describe(capacity, way), "\n", subject.text);
    const Outcome outcome = subject.solve(input, capacity, way);
    for (const auto& [name, uses] : outcome.stats.techniques()) {
      if (plain && i == 0)
        ways.emplace_back().without.emplace_back(name);  // then once without each that it used
    }
    REQUIRE(outcome.limit == tka::Limit::none);
    REQUIRE(bool(outcome) == bool(expected));
    if (way.epsilon == 0) {
      CHECK(numbers_of(outcome, way) == numbers_of(expected, way));
    } else {
      check_is_near(outcome.frontier, expected.frontier, way.epsilon);
    }
    if (outcome && way.epsilon > 0) {
      const double optimum = expected->profit;
      CHECK(outcome->profit.to_double() >= std::min(optimum, (1 - way.epsilon) * optimum));
      CHECK(outcome.bound.value_or(-1e18).to_double() >= optimum);
    }
    if (!outcome || way.value_only) continue;
    const Memberships sets = checked_sets(subject, input, capacity, outcome);
    CHECK(failing_requirements(subject.constraint, input.tree, input.labels, sets).empty());
  }
}

TEST_CASE("interpreted solvers agree with brute force") {
  std::size_t skipped = 0;
  for (const std::uint64_t seed : seeds(300)) {
    if (const auto subject = subject_for(constraint_for(seed))) {
      const Solver solver = std::bind_front(&Subject::solve, subject.get());
      against_brute_force(seed, *subject, solver);
      against_brute_force(seed, *subject, solver, 1'000'000'000);
    } else {
      ++skipped;
    }
  }
  CHECK(20 * skipped <= seeds(300).size());
}

TEST_CASE("compiled solvers agree with brute force, and give the interpreter's sets") {
  const auto solvers = compiled_solvers();
  REQUIRE(solvers.size() > 40);
  for (const std::uint64_t turn : seeds(static_cast<int>(solvers.size()))) {
    const auto& [seed, solver] =
        *std::next(solvers.begin(), static_cast<std::ptrdiff_t>(turn % solvers.size()));
    const Subject subject(constraint_for(seed));
    against_brute_force(turn + 1000, subject, solver);

    Random random(turn);
    INFO("seed ", turn, "\n", subject.text);
    const auto compare = [&, &solve = solver](int vertices, int top, Method method) {
      const Input input = random_input(random, subject, random_forest(random, vertices), top);
      const tka::Capacity capacity = random_capacity(random, subject, input);
      const Outcome compiled = solve(input, capacity, {.method = method});
      const Outcome interpreted = subject.solve(input, capacity, {.method = method});
      REQUIRE(compiled.status == interpreted.status);
      CHECK(compiled.stats.cells == interpreted.stats.cells);
      CHECK(compiled.stats.pairs == interpreted.stats.pairs);
      if (compiled) CHECK(compiled->sets == interpreted->sets);
    };
    compare(60, 40, Method::hlrec);
    compare(60, 10, Method::automatic);  // short rows
    if (subject.linked.program().automaton.states < 12)
      compare(900, 12, Method::automatic);  // the presolve
  }
}

TEST_CASE("methods agree on trees too big for brute force") {
  std::size_t skipped = 0;
  for (const std::uint64_t seed : seeds(240)) {
    const auto subject =
        subject_for(seed % 2 == 0 ? sample_constraint(seed / 2) : constraint_for(seed / 2));
    skipped += subject ? 0 : 1;
    if (!subject) continue;
    const bool long_rows = seed % 10 < 2;
    against_each_other(seed, *subject, static_cast<int>(10 + seed % (long_rows ? 23 : 59)),
                       long_rows ? 1500 : 25, false);
  }
  CHECK(20 * skipped <= seeds(240).size());
}

TEST_CASE("threads share long rows, and agree with one thread and with lists") {
  int shared_solves = 0;
  for (const std::uint64_t seed : seeds(12)) {
    const Subject subject(sample_constraint(seed));
    Random random(seed);
    const Input input = random_input(random, subject, random_forest(random, 90), 20'000);
    INFO("seed ", seed, "\n", subject.text);
    const auto by_rows = [&](int threads) {
      return subject.solve(input, 300'000,
                           {.method = Method::hlrec, .index = Index::weight, .threads = threads});
    };
    const Outcome alone = by_rows(1);
    const Outcome shared = by_rows(2);
    CHECK(numbers_of(shared, {}) == numbers_of(subject.solve(input, 300'000, {}), {}));
    if (shared) CHECK(shared->sets == alone->sets);
    CHECK(alone.stats.threads == 1);
    shared_solves += shared.stats.threads > 1 ? 1 : 0;
  }
  CHECK((std::int64_t{3} * shared_solves >= std::ssize(seeds(12)) ||
         tka::detail::available_cores() == 1));
}

TEST_CASE("pricing a count loses nothing") {
  const Subject subject("import std; require rooted(X) and count(u: u in X) <= 25;");
  for (const std::uint64_t seed : seeds(300)) {
    const Input input =
        correlated(random_tree(200, 6 + static_cast<int>(seed % 20), seed), 6, 1, 1, seed);
    const std::uint64_t capacity = 60 + seed % 40;
    INFO("seed ", seed);
    CHECK(subject.solve(input, capacity, {})->profit.digits() ==
          subject.solve(input, capacity, {.value_only = true, .method = Method::hlrec})
              ->profit.digits());
  }
}

TEST_CASE("pricing the tree loses nothing") {
  for (const std::uint64_t seed : seeds(72)) {
    against_each_other(seed, Subject(sample_constraint(seed)),
                       static_cast<int>(800 + seed * 37 % 2500), 12, true);
  }
}

TEST_CASE("pricing the tree loses nothing where it must round") {
  for (const std::uint64_t seed : seeds(24)) {
    const Subject subject(sample_constraint(seed % 6));
    Input input = correlated(random_tree(900, seed % 2 == 0 ? 900 : 40, seed), 50, 0, 40, seed);
    Random random(seed);
    for (std::int64_t& profit : input.columns[1])
      profit = profit * (std::int64_t{1} << 34) + below(random, 1000);
    const Outcome expected = subject.solve(input, 9000, {.method = Method::hlrec});
    // The same sets fit: the small parts of all weights add up to less than one large unit.
    for (std::int64_t& weight : input.columns[0]) weight = (weight << 34) + below(random, 1000);
    const Outcome outcome = subject.solve(input, (std::int64_t{9001} << 34) - 1, {});
    INFO("seed ", seed);
    CHECK(numbers_of(outcome, {}) == numbers_of(expected, {}));
  }
}

TEST_CASE("a curve is split where a long chain leads to a rich subtree") {
  const Subject subject = requiring("rooted(X)");
  int split = 0;
  for (const std::uint64_t seed : seeds(30)) {
    Random random(seed);
    constexpr int chain = 15;
    const auto parent = [&](int v) {
      return v % 100 == 1                      ? 0
             : v % 100 <= chain && v % 100 > 0 ? v - 1
                                               : v - 1 - below(random, (v - 1) % 100 + 1 - chain);
    };
    Input input = correlated(tree_of(301, parent), 3000, 1000, 900, seed);
    for (int v = 1; v < 301; ++v) input.columns[1][v] *= (v - 1) % 100 < chain ? 0 : 1;
    const int capacity = 100'000 + below(random, 200'000);
    INFO("seed ", seed);
    const auto rows =
        subject.solve(input, capacity, {.frontier = true, .method = Method::hlrec}).frontier;
    for (const double epsilon : {0.0, 0.003, 0.05}) {
      const Outcome curve = subject.solve(input, capacity, {.frontier = true, .epsilon = epsilon});
      check_is_near(curve.frontier, rows, epsilon);
      for (const auto& [name, uses] : curve.stats.techniques())
        split += name == "bisection" ? 1 : 0;
    }
  }
  CHECK(split > std::ssize(seeds(30)));
}

TEST_CASE("a curve by stretches has the points of rows") {
  std::vector<std::uint64_t> all = seeds(48);
  all.insert(all.end(), {5232, 5233, 5241});  // two answers earn the same at the foot of a stretch
  for (const std::uint64_t seed : all) {
    const Subject subject(sample_constraint(seed));
    Random random(seed);
    const Input input =
        random_input(random, subject, random_forest(random, 100 + below(random, 150)), 400);
    const tka::Capacity capacity = random_capacity(random, subject, input);
    INFO("seed ", seed, "\n", subject.text);
    const Outcome expected = subject.solve(
        input, capacity,
        {.value_only = true, .frontier = true, .method = Method::hlrec, .index = Index::weight});
    CHECK(numbers_of(subject.solve(input, capacity, {.frontier = true}), {}) ==
          numbers_of(expected, {}));
    check_is_near(subject.solve(input, capacity, {.frontier = true, .epsilon = 0.05}).frontier,
                  expected.frontier, 0.05);
  }
}

TEST_CASE("pruning loses nothing") {
  for (const std::uint64_t seed : seeds(200)) {
    against_each_other(seed, Subject(sample_constraint(seed)), static_cast<int>(80 + seed % 211),
                       seed % 3 == 0 ? 300 : 150, true);
  }
}

}  // namespace
}  // namespace tkac::testing
