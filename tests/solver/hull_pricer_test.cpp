// Pricing products on the tree, against the Lagrangian value of every answer.

#include "core/relax/hull_pricer.hpp"

#include <doctest/doctest.h>

#include <array>
#include <cmath>

#include "core/presolve/problem.hpp"
#include "core/verify/acceptor.hpp"
#include "solver/trial.hpp"

namespace tkac::testing {
namespace {

using namespace tka::detail;

std::string model_with_products(Random& random, int products) {
  constexpr std::array rules{"true",           "rooted(X)",
                             "independent(X)", "connected(X)",
                             "dominating(X)",  "forall u in X, v in X: not next(u, v)"};
  constexpr std::array factors{"if v in X then 1 else v.p# / 10",
                               "if v in X then v.p# / 7 else v.q / 9"};
  std::string text = "import std; choose X costs cost earns bonus - 5; require ";
  text += rules.at(below(random, rules.size()));
  text += "; require sum(u in X: u.crew - 3) <= 4;";
  for (int i = 0; i < products; ++i) {
    std::string sum = "maximise sum(u: (u.gain# - 2) * product(v in ancestry(u): ";
    sum += factors.at(below(random, factors.size()));
    std::ranges::replace(sum, '#', static_cast<char>('0' + i));
    text += sum + "));";
  }
  return text;
}

/// By option: the greatest value of the answers that take it.
std::vector<double> best_values(const Instance& instance, const Request& request,
                                const Prices& prices) {
  const SideConstraints& side = *instance.side;
  std::vector<double> best(instance.options.size(), -HUGE_VAL);
  Acceptor acceptor(request);
  for (unsigned members = 0; members < 1U << request.tree.size(); ++members) {
    Vector<Sets> sets;
    for (std::size_t v = 0; v < request.tree.size(); ++v) sets.push_back(members >> v & 1U);
    if (!acceptor.accepts(sets)) continue;
    const auto weight = static_cast<double>(answer_for(instance, sets).weight - instance.capacity);
    double value = static_cast<double>(side.balance_of(side.choices->taken_by(sets)).profit) -
                   prices[weight_resource] * weight +
                   prices.back() * static_cast<double>(side.limits[0]);
    for (const ChoiceId id : side.choices->taken_by(sets)) {
      for (const Use& use : side.uses_of(id))
        value -= prices.back() * static_cast<double>(use.amount);
    }
    instance.tree->for_each_leaf([&](Node leaf) {
      double& own = best[&option_taken(instance, leaf, sets) - instance.options.data()];
      own = std::max(own, value);
    });
  }
  return best;
}

TEST_CASE("hulls bound each option, and for one product they are exact") {
  int poor = 0;
  int missed = 0;
  for (const std::uint64_t seed : seeds(300)) {
    Random random(seed);
    const int products = std::array{1, 1, 2, 3}.at(seed % 4);
    const Subject subject(model_with_products(random, products));
    const tka::Tree tree = random_forest(random, 1 + below(random, 10));
    std::vector numbers(subject.signature.columns.size(), std::vector<int>(tree.size()));
    for (auto& column : numbers) std::ranges::generate(column, [&] { return below(random, 11); });
    const std::vector<tka::Numbers> columns(numbers.begin(), numbers.end());
    const Request request{subject.linked.program(), tree, {columns, {}}, 20};
    Context context{
        tka::Options{.without = {"constant-product", "parallel-limit", "redundant-limit"}}};
    Allowance allowance(context, Allowance::unlimited);
    Evaluator evaluator(request, context.deadline);
    Problem problem(evaluator, {.highest_capacity = 20, .is_about_weights = true}, context);
    const Instance& instance = *problem.instance_within(problem.budget_for(20, false));
    if (instance.side == nullptr || !instance.side->has_shares) continue;  // every term is 0
    HullPricer pricer(instance, *request.program.plan, {}, allowance);
    const double unit = pricer.profit_scale() / 500;
    const Prices prices{unit * below(random, 10), 0, unit * below(random, 4)};
    INFO("seed ", seed, "\n", subject.text);

    const std::vector<double> values = best_values(instance, request, prices);
    const double optimum = std::ranges::max(values);
    const MasterColumn column = pricer.best(prices).value();
    CHECK(column.bound >= optimum);
    CHECK(column.bound - column.margin <= optimum + 1e-9 * unit);
    if (products == 1) CHECK(column.margin < 1e-6 * unit);

    const OptionBounds bounds = pricer.bound_options(prices);
    const double horizon = pricer.profit_scale() / static_cast<double>(8 * tree.size());
    for (std::size_t option = 0; option < values.size(); ++option) {
      CHECK(bounds.down_to(values[option])[option] != 0);
      if (values[option] > optimum - unit) continue;
      ++poor;
      missed += bounds.down_to(std::max(values[option], optimum - horizon) + unit / 2)[option];
    }
  }
  CHECK(missed < poor / 10);
}

TEST_CASE("a hull of many pieces stays above every answer, and near the best") {
  Context context{tka::Options{}};
  Allowance allowance(context, Allowance::unlimited);
  Hulls hulls(1, allowance);
  Random random(1);
  std::vector<std::array<double, 2>> decisions;  // a cost, and what it opens
  Hull total = hulls.zero();
  const std::uint32_t start = hulls.mark();
  for (int i = 0; i < 1000; ++i) {
    const auto [cost, slope] = decisions.emplace_back(std::array{1.0 * below(random, 999), 1000.0});
    const double factor = 1;
    total = total + best(hulls.zero(), hulls.behind(hulls.zero(), -cost, &slope, &factor));
    hulls.keep_only({&total, 1}, start);
  }
  CHECK(hulls.pieces_since(start) < 100);
  for (int step = 0; step <= 100; ++step) {
    const double share = step / 100.0;
    double exact = 0;
    for (const auto [cost, slope] : decisions) exact += std::max(slope * share - cost, 0.0);
    CHECK(hulls.value_at(total, &share) >= exact - 1e-6);
    CHECK(hulls.value_at(total, &share) <= exact + 1000);
  }
}

}  // namespace
}  // namespace tkac::testing
