#include "core/solve/solve.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "core/data/assess.hpp"
#include "core/data/labelled_request.hpp"
#include "core/numbers/computed_problem.hpp"
#include "core/solve/check_options.hpp"
#include "core/solve/least_capacity.hpp"
#include "core/solve/one_budget.hpp"
#include "core/solve/several_limits.hpp"
#include "core/solve/within_limits.hpp"
#include "tka/detail/workspace.hpp"

namespace tka::detail {
namespace {

/// Counts with no more values than this together are quickest as layers of the rows.
constexpr double few_layers = 64;
/// With more than this, rows are no way out if prices do not settle the counts.
constexpr double most_layers_for_rows = 2000;
constexpr double work_before_rows = 5e8;
constexpr double work_for_a_short_search = 5e8;

bool has_computed_amounts(const Request& request) {
  return request.model().objective >= 0 ||
         std::ranges::any_of(request.program.signature.sets, [](const ChosenSet& set) {
           return set.costs.expression >= 0 || set.earns.expression >= 0;
         });
}

/// The values of the counts together, if there are several that can be priced; else 0.
double layers_of_several_counts(const Request& request) {
  const auto counters = request.program.automaton.counters;
  if (std::ranges::count_if(counters, is_linear) < 2) return 0;
  double layers = 1;
  for (const Counter& counter : counters) {
    layers *= Counters({&counter, 1}, std::ssize(request.tree.parents())).layers();
  }
  return layers;
}

/// A weight of many digits may be a rounded quotient, so there a tie is in doubt.
bool surely_fits(const Number& weight, const Number& capacity) {
  constexpr std::int64_t many_digits = 1'000'000'000'000'000;
  if (weight.is_exact() && weight.digits() < many_digits) return compare(weight, capacity) <= 0;
  return weight.to_double() < (1 - 1e-14) * capacity.to_double();
}

/// Drops the points that earn within `epsilon` of a lighter one that stays, and the dominated.
void thin_out(std::vector<Totals>& frontier, double epsilon) {
  std::size_t kept = 0;
  for (const Totals& point : frontier) {
    const bool is_news =
        kept == 0 ||
        (compare(point.profit, frontier[kept - 1].profit) > 0 &&
         (&point == &frontier.back() || (1 - epsilon + 0x1p-40) * point.profit.to_double() >=
                                            frontier[kept - 1].profit.to_double()));
    if (is_news) frontier[kept++] = point;
  }
  frontier.resize(kept);
}

/// The form of a program that suits a method.
const Program& program_for(const Program& program, Method method) {
  if (method != Method::divide) return program;
  const Program& counted = program.with_counters != nullptr ? *program.with_counters : program;
  if (counted.automaton.states == 0 ||
      std::ranges::any_of(counted.automaton.counters, has_upper_limit))
    return counted;
  throw InputError(
      "the method divide needs a count with an upper limit, as 'subtrees k' and 'components(X, k)' "
      "have");
}

/// Solves one request at any capacity up to its own, and keeps what those solves share.
class Solver {
 public:
  Solver(const Request& request, const Options& options)
      : given_{program_for(request.program, options.method), request.tree, request.data,
               request.capacity},
        options_(options),
        context_(options) {
    check_request(request);
    check_options(options, request.capacity);
    check_options_serve(options, request.model());
  }

  Context& context() { return context_; }

  Result<Choice> solve(const Capacity& capacity) {
    const double start = context_.deadline.seconds();
    context_.stats = {};
    Result<Choice> result;
    within_limits(result, [&] { solve(capacity, result); });
    if (options_.epsilon > 0) thin_out(result.frontier, options_.epsilon / 2);
    if (result) {
      const Number& profit = result->profit;
      result.objective = given_.model().minimises ? (-Rational::of(profit)).number() : profit;
    }
    result.stats = context_.stats;
    result.stats.seconds = context_.deadline.seconds() - start;
    return result;
  }

  bool proves_infeasible() {
    bool is_infeasible = false;
    Report report;
    Allowance allowance(context_, work_for_a_short_search);
    within_limits(report, [&] {
      allowance.covers(
          [&] { is_infeasible = several_limits().is_infeasible(given_.capacity, allowance); });
    });
    return is_infeasible;
  }

 private:
  struct Computed {
    Choices choices;
    LinearModel model;
  };

  const Request& request() {
    return (labelled_ ? *labelled_ : labelled_.emplace(given_, context_.deadline)).get();
  }

  const Rules& rules() {
    return rules_ ? *rules_
                  : rules_.emplace(given_.program.automaton, std::ssize(given_.tree.parents()),
                                   context_);
  }

  SeveralLimits& several_limits() {
    return several_limits_ ? *several_limits_
                           : several_limits_.emplace(request(), options_, context_);
  }

  void solve(const Capacity& capacity, Result<Choice>& result) {
    if (has_several_limits(given_.model())) return by_limits(capacity, result);
    const double layers = layers_of_several_counts(given_);
    const bool is_richest = !options_.frontier && !options_.min_profit;
    if (layers <= (is_richest ? few_layers : most_layers_for_rows) ||
        !suits_several_limits(options_)) {
      return by_one_budget(capacity, result);
    }
    Allowance allowance(context_,
                        layers > most_layers_for_rows ? Allowance::unlimited : work_before_rows);
    if (allowance.covers([&] { several_limits().solve(capacity, allowance, result); })) {
      if (layers <= max_layers) explain_if_infeasible(result);
      return;
    }
    Result<Choice> by_rows;
    within_limits(by_rows, [&] { by_one_budget(capacity, by_rows); });
    if (by_rows.limit == Limit::none || !result) result = by_rows;
    result.limit = by_rows.limit;
    result.limit_reason = by_rows.limit_reason;
  }

  void by_limits(const Capacity& capacity, Result<Choice>& result) {
    Allowance allowance(context_, Allowance::unlimited);
    several_limits().solve(capacity, allowance, result);
  }

  std::optional<AnyProblem> one_budget_problem(const Capacity& capacity) {
    Request at_capacity = request();
    at_capacity.capacity = capacity;
    if (!has_computed_amounts(given_)) return make_problem(at_capacity, rules(), context_);
    if (given_.tree.size() == 0) return {};
    if (!computed_) {
      Evaluator evaluator(request(), context_.deadline);
      Choices choices = Choices::allowed(request(), rules(), context_);
      LinearModel model = linearise(evaluator, choices);
      if (options_.each != Each::none && model.profit.constant.sign() != 0) {
        throw InputError(
            "--each cannot serve an objective with a constant, which belongs to no vertex");
      }
      computed_ = {std::move(choices), std::move(model)};
    }
    return make_computed_problem(at_capacity, rules(), computed_->choices, computed_->model,
                                 !options_.min_profit, context_);
  }

  void by_one_budget(const Capacity& capacity, Result<Choice>& result) {
    std::optional<AnyProblem> problem = one_budget_problem(capacity);
    if (!problem) {
      if (suits_several_limits(options_) || given_.tree.size() == 0)
        return by_limits(capacity, result);
      throw InputError(
          "these weights or profits are quotients with no common denominator, which "
          "only the automatic method serves, and not for each vertex");
    }
    Request at_capacity = request();
    at_capacity.capacity = capacity;
    const Vector<Sets> sets =
        solve_one_budget(std::move(*problem), at_capacity, options_, context_, result);
    if (!sets.empty() && !given_.model().limits.empty()) {
      Deadline none{Options{}};
      Evaluator evaluator(request(), none);
      const std::vector<Assessment::Use> uses = counted_uses(evaluator, sets);
      result.limits.assign(uses.begin(), uses.end());
    }
    explain_if_infeasible(result);
  }

  void explain_if_infeasible(Report& report) {
    if (report.status != Status::infeasible || report.limit != Limit::none) return;
    find_least_capacity([&] { return one_budget_problem({}); }, context_, report);
  }

  Request given_;
  const Options& options_;
  Context context_;
  std::optional<LabelledRequest> labelled_;
  std::optional<Rules> rules_;
  std::optional<Computed> computed_;
  std::optional<SeveralLimits> several_limits_;
};

}  // namespace

Result<Choice> solve(const Program& program, const Tree& tree, const Data& data,
                     const Capacity& capacity, const Options& options, Workspace* workspace) {
  const CachedBlocks cached(workspace != nullptr ? &workspace->blocks : nullptr);
  Solver solver({program, tree, data, capacity}, options);
  if (workspace != nullptr) solver.context().spare_sets = &workspace->sets;
  Result<Choice> result = solver.solve(capacity);
  if (result.limit == Limit::none) solver.context().progress.report(1);
  return result;
}

Result<Choice> solve(const Program& program, const Tree& tree, const Data& data,
                     const Capacity& capacity, const Options& options) {
  return solve(program, tree, data, capacity, options, nullptr);
}

Result<Choice> solve(const Program& program, const Tree& tree, std::span<const Numbers> columns,
                     std::span<const Flags> labels, const Capacity& capacity,
                     const Options& options) {
  return solve(program, tree, Data{columns, labels}, capacity, options);
}

std::vector<Result<Choice>> solve_budgets(const Program& program, const Tree& tree,
                                          const Data& data, std::span<const Number> capacities,
                                          const Options& options) {
  std::vector<Result<Choice>> results(capacities.size());
  if (capacities.empty()) return results;
  Options quiet = options;
  quiet.progress = nullptr;
  Solver solver({program, tree, data, capacities.back()}, quiet);
  Deadline& deadline = solver.context().deadline;
  for (std::size_t left = capacities.size(); left > 0; --left) {
    const Number& capacity = capacities[left - 1];
    const Result<Choice>* larger = left < results.size() ? &results[left] : nullptr;
    if (larger != nullptr && !options.exact_weight && larger->status == Status::optimal &&
        surely_fits((*larger)->weight, capacity)) {
      results[left - 1] = *larger;
      results[left - 1].stats = Stats();
      results[left - 1].stats.method = larger->stats.method;
    } else {
      // A hard budget gets more than an even share, and leaves the others some.
      const double spare = std::max(options.time_limit - deadline.seconds(), 1e-9);
      deadline.restart(options, options.time_limit > 0 ? spare / std::sqrt(left) : 0);
      results[left - 1] = solver.solve(capacity);
    }
    if (options.progress)
      options.progress(1 - static_cast<double>(left - 1) / static_cast<double>(results.size()));
  }
  return results;
}

bool proves_infeasible(const Program& program, const Tree& tree, const Data& data,
                       const Capacity& capacity, const Options& options) {
  return Solver({program, tree, data, capacity}, options).proves_infeasible();
}

}  // namespace tka::detail
