#include "core/solve/solve.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "core/input/labelled_request.hpp"
#include "core/numbers/computed_problem.hpp"
#include "core/solve/check_options.hpp"
#include "core/solve/least_capacity.hpp"
#include "core/solve/one_budget.hpp"
#include "core/solve/several_limits.hpp"
#include "core/solve/within_limits.hpp"
#include "core/verify/verifier.hpp"
#include "tka/detail/workspace.hpp"

namespace tka::detail {
namespace {

/// Counts with no more values than this together are quickest as layers of the rows.
constexpr double few_layers = 64;
/// With more than this, rows are no way out if prices do not settle the counts.
constexpr double most_layers_for_rows = 2000;
constexpr double work_before_rows = 5e8;
constexpr double work_for_a_short_search = 5e8;

/// The answers of many budgets can take longer to print than to find, and the time limit covers
/// that.
constexpr double seconds_to_write_an_entry = 5e-8;

double entries_of(const Result<Choice>& result) {
  constexpr std::size_t entries_a_limit = 10;
  std::size_t entries = entries_a_limit * result.limits.size();
  for (const std::vector<Vertex>& members : result->sets) entries += members.size();
  return static_cast<double>(entries);
}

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

/// Drops the points that earn within `epsilon` of a lighter one that stays, and the dominated.
void thin_out(std::vector<ExactTotals>& frontier, double epsilon) {
  std::size_t kept = 0;
  for (const ExactTotals& point : frontier) {
    const bool adds_enough =
        kept == 0 ||
        (point.profit > frontier[kept - 1].profit &&
         (&point == &frontier.back() ||
          (1 - epsilon + 0x1p-40) * point.profit.real() >= frontier[kept - 1].profit.real()));
    if (adds_enough) frontier[kept++] = point;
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

  Findings search(const Capacity& capacity) {
    context_.stats = {};
    Findings findings;
    within_limits(findings, [&] { solve(capacity, findings); });
    if (options_.epsilon > 0) thin_out(findings.frontier, options_.epsilon / 2);
    return findings;
  }

  /// Every result is made here. It ends the deadline, and counts the seconds from `start`.
  Result<Choice> verified(const Findings& findings, const Capacity& capacity, double start,
                          std::vector<std::vector<Vertex>>* storage = nullptr) {
    context_.deadline.suspend();
    Result<Choice> result = verifier_
                                ? verifier_->result_of(findings, capacity, storage)
                                : result_with_no_answer(findings.limit, findings.limit_reason);
    result.stats = context_.stats;
    result.stats.seconds = context_.deadline.seconds() - start;
    return result;
  }

  bool proves_infeasible() {
    bool is_infeasible = false;
    Findings findings;
    Allowance allowance(context_, work_for_a_short_search);
    within_limits(findings, [&] {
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

  /// The search and the verifier share it, so that the model's data is worked out once.
  Evaluator& evaluator() {
    if (evaluator_) return *evaluator_;
    evaluator_.emplace(labelled_.emplace(given_, context_.deadline).get(), context_.deadline);
    verifier_.emplace(*evaluator_, options_);
    return *evaluator_;
  }
  const Request& request() { return evaluator().request(); }
  const Rules& rules() {
    return rules_ ? *rules_
                  : rules_.emplace(given_.program.automaton, std::ssize(given_.tree.parents()),
                                   context_);
  }

  SeveralLimits& several_limits() {
    return several_limits_ ? *several_limits_
                           : several_limits_.emplace(evaluator(), options_, context_);
  }

  void solve(const Capacity& capacity, Findings& findings) {
    if (has_several_limits(given_.model())) return by_limits(capacity, findings);
    const double layers = layers_of_several_counts(given_);
    const bool is_richest = !options_.frontier && !options_.min_profit;
    if (layers <= (is_richest ? few_layers : most_layers_for_rows) ||
        !suits_several_limits(options_)) {
      return by_one_budget(capacity, findings);
    }
    Allowance allowance(context_,
                        layers > most_layers_for_rows ? Allowance::unlimited : work_before_rows);
    if (allowance.covers([&] { several_limits().solve(capacity, allowance, findings); })) {
      if (layers <= max_layers) explain_if_infeasible(findings);
      return;
    }
    Findings by_rows;
    within_limits(by_rows, [&] { by_one_budget(capacity, by_rows); });
    if (by_rows.limit == Limit::none || !findings.answer) findings = by_rows;
    findings.limit = by_rows.limit;
    findings.limit_reason = by_rows.limit_reason;
  }

  void by_limits(const Capacity& capacity, Findings& findings) {
    Allowance allowance(context_, Allowance::unlimited);
    several_limits().solve(capacity, allowance, findings);
  }

  std::optional<AnyProblem> one_budget_problem(const Capacity& capacity) {
    Request at_capacity = request();
    at_capacity.capacity = capacity;
    if (!has_computed_amounts(given_)) return make_problem(at_capacity, rules(), context_);
    if (given_.tree.size() == 0) return {};
    if (!computed_) {
      Choices choices = Choices::allowed(request(), rules(), context_);
      LinearModel model = linearise(evaluator(), choices);
      if (options_.each != Each::none && model.profit.constant.sign() != 0) {
        throw InputError(
            "--each cannot serve an objective with a constant, which belongs to no vertex");
      }
      computed_ = {std::move(choices), std::move(model)};
    }
    return make_computed_problem(at_capacity, rules(), computed_->choices, computed_->model,
                                 !options_.min_profit, context_);
  }

  void by_one_budget(const Capacity& capacity, Findings& findings) {
    std::optional<AnyProblem> problem = one_budget_problem(capacity);
    if (!problem) {
      if (suits_several_limits(options_) || given_.tree.size() == 0)
        return by_limits(capacity, findings);
      throw InputError(
          "these weights or profits are quotients with no common denominator, which "
          "only the automatic method serves, and not for each vertex");
    }
    Request at_capacity = request();
    at_capacity.capacity = capacity;
    solve_one_budget(std::move(*problem), at_capacity, options_, context_, findings);
    explain_if_infeasible(findings);
  }

  void explain_if_infeasible(Findings& findings) {
    if (findings.answer || !findings.is_proven || findings.limit != Limit::none) return;
    find_least_capacity([&] { return one_budget_problem({}); }, context_, findings);
  }

  Request given_;
  const Options& options_;
  Context context_;
  std::optional<LabelledRequest> labelled_;
  std::optional<Evaluator> evaluator_;
  std::optional<Verifier> verifier_;
  std::optional<Rules> rules_;
  std::optional<Computed> computed_;
  std::optional<SeveralLimits> several_limits_;
};

}  // namespace

Result<Choice> solve(const Program& program, const Tree& tree, const Data& data,
                     const Capacity& capacity, const Options& options, Workspace* workspace) {
  const CachedBlocks cached(workspace != nullptr ? &workspace->blocks : nullptr);
  Solver solver({program, tree, data, capacity}, options);
  Result<Choice> result = solver.verified(solver.search(capacity), capacity, 0,
                                          workspace != nullptr ? &workspace->sets : nullptr);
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
  Findings findings;
  double seconds_to_write = 0;
  for (std::size_t left = capacities.size(); left > 0; --left) {
    const Number& capacity = capacities[left - 1];
    const bool is_first = left == capacities.size();
    const double start = deadline.seconds();
    const double spare = options.time_limit - start - seconds_to_write;
    // A hard budget gets more than an even share, and leaves the others some. The first sets up.
    const double shares = std::sqrt(is_first ? std::min<std::size_t>(left, 4) : left);
    deadline.restart(options, options.time_limit > 0 ? std::max(spare / shares, 1e-9) : 0);
    const bool must_end = options.stop.stop_requested() || (options.time_limit > 0 && spare <= 0);

    // A best answer that fits a smaller budget is best there too, and so is having none.
    const bool carries_over =
        findings.is_proven && !options.exact_weight &&
        (!findings.answer || findings.answer->weight <= Rational::of(capacity));
    const std::string method = std::exchange(solver.context().stats, {}).method;
    if (must_end && !is_first) {
      Findings nothing;
      if (!options.exact_weight) nothing.bound = findings.bound;
      within_limits(nothing, [&] { deadline.interrupt(); });
      findings = std::move(nothing);
    } else if (carries_over) {
      solver.context().stats.method = method;
    } else {
      findings = solver.search(capacity);
    }
    const Result<Choice>& result = results[left - 1] = solver.verified(findings, capacity, start);
    if (result) seconds_to_write += seconds_to_write_an_entry * entries_of(result);
    if (options.progress)
      options.progress(1 - static_cast<double>(left - 1) / static_cast<double>(results.size()));
  }
  return results;
}

Result<Choice> unsolved(Limit limit) {
  return result_with_no_answer(limit, Interrupted::by(limit).reason);
}

bool proves_infeasible(const Program& program, const Tree& tree, const Data& data,
                       const Capacity& capacity, const Options& options) {
  return Solver({program, tree, data, capacity}, options).proves_infeasible();
}

}  // namespace tka::detail
