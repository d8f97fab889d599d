#include "core/query/solve.hpp"

#include <algorithm>
#include <cmath>

#include "core/input/labelled_request.hpp"
#include "core/query/check_options.hpp"
#include "core/query/direct_rows.hpp"
#include "core/query/each.hpp"
#include "core/query/frontier.hpp"
#include "core/query/idle_members.hpp"
#include "core/query/importance.hpp"
#include "core/query/least_capacity.hpp"
#include "core/query/lightest.hpp"
#include "core/query/misses.hpp"
#include "core/query/plans.hpp"
#include "core/query/reporter.hpp"
#include "core/query/until_interrupted.hpp"
#include "core/verify/verifier.hpp"
#include "tka/detail/workspace.hpp"

namespace tka::detail {
namespace {

/// What a solve that was stopped with no answer may still spend on finding one.
constexpr double seconds_to_salvage = 0.2;
constexpr double work_for_a_short_search = 5e8;

/// The answers of many budgets can take longer to print than to find, and the time limit covers
/// that.
constexpr double seconds_to_write_an_entry = 5e-8;

constexpr std::size_t least_bytes_per_vertex = 100;  // that a solve allocates

double entries_of(const Result<Choice>& result) {
  constexpr std::size_t entries_per_limit = 10;  // its line is that much longer than an id
  std::size_t entries = entries_per_limit * result.limits.size();
  for (const std::vector<Vertex>& members : result->sets) entries += members.size();
  return static_cast<double>(entries);
}

/// Whether a model has a limit besides the budget and its counts, a product or a distance.
bool has_limits_or_registers(const Model& model) {
  return !model.factors.empty() || !model.distances.empty() ||
         std::ranges::any_of(model.limits, [](const LimitRule& limit) {
           return limit.kind != LimitRule::Kind::counted;
         });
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

/// Solves one request, also at lower capacities, and keeps what those solves share.
class Solver {
 public:
  /// `kept`, if given, may be from an earlier solve, and lasts until the next.
  Solver(const Request& request, const Options& options, Preparation* kept = nullptr)
      : given_{program_for(request.program, options.method), request.tree, request.data,
               request.capacity},
        options_(options),
        context_(options),
        kept_(kept != nullptr ? *kept : own_preparation_) {
    check_request(request);
    check_options(options, request.capacity);
  }

  Context& context() { return context_; }
  // These come before the first search.
  void expect_lower_capacities() { has_lower_capacities_ = true; }
  void expect_plans() { has_plans_ = true; }

  Findings search(const Capacity& capacity) {
    context_.stats = {};
    Findings findings;
    const bool finished = until_interrupted(findings, [&] {
      if (!solves_directly(capacity, findings)) solve(capacity, findings);
    });
    const bool has_one_budget = optimiser_ ? optimiser_->problem().has_one_budget() : is_direct_;
    if (!finished && !findings.answer && !findings.is_proven && !options_.min_profit &&
        has_one_budget) {
      context_.deadline.grant(seconds_to_salvage);
      until_interrupted(findings, [&] {
        if (!optimiser_) prepare(Questions::Paper::where_quick, allowance_);
        optimiser_->find_first(budget_for(capacity), findings);
      });
    }
    if (options_.importance && findings.importance.empty() && findings.answer)
      findings.importance = unknown_losses(findings.sets, given_.program.signature.sets.size());
    return findings;
  }

  /// After the search for the first. If a limit strikes, the last has it, and may have no answer.
  void add_plans(const Plans& wanted, std::vector<Findings>& plans) {
    if (!plans[0].answer || plans[0].limit != Limit::none || wanted.count == 1) return;
    const Sets shown = given_.named_sets();
    Findings end;
    const bool finished = until_interrupted(end, [&] {
      if (wanted.differ == 1 && options_.epsilon == 0 &&
          rank_plans(optimiser_.value(), budget_for(given_.capacity),
                     static_cast<std::size_t>(wanted.count), shown, plans))
        return;
      if (problem_.value().has_one_budget()) prepare(Questions::Paper::never, allowance_);
      find_plans_apart(optimiser_.value(), budget_for(given_.capacity), wanted, shown,
                       options_.epsilon, plans);
    });
    if (finished) return;
    if (plans.back().is_proven) {
      const auto bound = plans.back().bound;
      plans.emplace_back().bound = bound;
    }
    plans.back().limit = end.limit;
    plans.back().limit_reason = end.limit_reason;
  }

  void check_last_plan(std::span<const Findings> plans, int differ) const {
    if (verifier_) verifier_->check_last_plan(plans, differ);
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
    until_interrupted(findings, [&] {
      Allowance allowance(context_, work_for_a_short_search);
      prepare(Questions::Paper::never, allowance);
      allowance.covers([&] {
        is_infeasible = !optimiser_->find_any(budget_for(given_.capacity), target(), findings);
      });
    });
    return is_infeasible;
  }

 private:
  /// The search and the verifier share it, so that the model's data is worked out once.
  Evaluator& evaluator() {
    if (evaluator_) return *evaluator_;
    evaluator_.emplace(labelled_.emplace(given_, context_.deadline).get(), context_.deadline);
    verifier_.emplace(*evaluator_, options_);
    return *evaluator_;
  }

  void prepare(Questions::Paper paper, Allowance& allowance) {
    const bool has_target = options_.min_profit.has_value();
    const Questions questions{
        .highest_capacity = given_.capacity,
        .has_lower_capacities = has_lower_capacities_,
        .has_exact_weight = options_.exact_weight,
        .has_target = has_target,
        .is_about_weights = options_.exact_weight || has_target || options_.frontier,
        .is_about_parts = options_.each != Each::none,
        .has_rows_by_profit = options_.index == Index::profit,
        .paper = paper};
    optimiser_.reset();
    Problem& problem = problem_.emplace(evaluator(), questions, context_);
    const bool wants_sets = !options_.value_only || !problem.is_exact() ||
                            problem.has_true_weights() || problem.has_registers() ||
                            problem.has_penalties();
    optimiser_.emplace(problem, Strategy{*given_.program.plan, options_.method, options_.index,
                                         wants_sets, allowance});
  }

  Budget budget_for(const Capacity& capacity) const {
    return problem_.value().budget_for(capacity, options_.exact_weight);
  }
  std::optional<ProfitTarget> target() const {
    if (!options_.min_profit) return {};
    return ProfitTarget{Rational::of(*options_.min_profit)};
  }

  bool solves_directly(const Capacity& capacity, Findings& findings) {
    const Request request{given_.program, given_.tree, given_.data, capacity};
    if (has_plans_ || options_.importance || !DirectRows::may_serve(request, options_, context_))
      return false;
    evaluator();  // for the verifier
    if (!kept_.rows || !kept_.rows->is_for(request))
      kept_.rows = std::allocate_shared<DirectRows>(PageAllocator<DirectRows>(), request,
                                                    &kept_ != &own_preparation_, context_);
    is_direct_ = true;
    if (kept_.rows->solve(request, !options_.value_only, context_, findings)) return true;
    is_direct_ = false;
    own_preparation_.rows.reset();
    context_.stats = {};
    return false;
  }

  /// The pipeline, after presolve: the answer, and then whatever else is asked.
  void solve(const Capacity& capacity, Findings& findings) {
    const bool asks_for_rows =
        options_.method != Method::automatic || options_.index != Index::automatic;
    if (!optimiser_)
      prepare(asks_for_rows ? Questions::Paper::wherever_possible : Questions::Paper::where_quick,
              allowance_);
    Optimiser& optimiser = optimiser_.value();
    Problem& problem = optimiser.problem();
    if (options_.method != Method::automatic && !problem.has_one_budget() &&
        given_.tree.size() > 0) {
      throw InputError(
          std::string("--method serves the paper's problem, with one budget, and this model has ") +
          problem.obstacle());
    }
    findings.profits_are_rounded = !problem.profits().are_exact();
    context_.stats.method = problem.has_one_budget() ? "bound" : "limits";
    context_.deadline.poll();

    const Budget budget = budget_for(capacity);
    if (const std::optional<ProfitTarget> wanted = target()) {
      find_lightest(optimiser, budget, *wanted, findings);
    } else {
      Reporter reporter(options_, problem.profits(), context_.deadline);
      optimiser.find_richest(budget, options_.epsilon, findings, rounding_tolerance,
                             reporter.listeners());
    }
    if (options_.frontier) add_frontier(optimiser, budget, findings);
    if (findings.answer && !findings.sets.empty() && !options_.value_only) {
      drop_idle_members(problem, budget, given_.deciding_sets(), context_, findings.sets);
      // A member that is idle under a moved budget may still weigh something.
      if (problem.has_moved_budget())
        findings.answer->weight = problem.true_weight_of(findings.sets);
    }

    if (!findings.answer && findings.is_proven && !has_limits_or_registers(given_.model()))
      find_least_capacity(evaluator(), context_, findings);
    if (!findings.answer && findings.is_proven && !has_lower_capacities_ && !options_.min_profit &&
        options_.each == Each::none)
      findings.missed = find_misses(evaluator().request(), options_.exact_weight, context_);
    if (options_.importance && findings.answer && findings.is_proven) {
      findings.importance = unknown_losses(findings.sets, given_.program.signature.sets.size());
      find_importance(optimiser, evaluator().request(), budget, capacity, verifier_.value(),
                      findings);
    }
    if (options_.each == Each::none) return;
    if (can_solve_each_at_once(problem, evaluator())) {
      solve_each_at_once(optimiser, budget, options_.each, findings);
    } else {
      solve_each_part(given_, options_, context_, findings);
    }
  }

  /// The best answer is made the frontier's last point, which is the lightest with that profit.
  void add_frontier(Optimiser& optimiser, const Budget& budget, Findings& findings) {
    find_frontier(optimiser, budget.capacity, options_.epsilon, findings);
    if (!findings.answer || findings.frontier.empty() || budget.is_equality ||
        options_.min_profit || options_.epsilon > 0 ||
        findings.frontier.back().weight >= findings.answer->weight)
      return;
    const std::string method = context_.stats.method;
    optimiser.find_richest({Ceiling{findings.frontier.back().weight}}, 0, findings);
    context_.stats.method = method;
  }

  Request given_;
  const Options& options_;
  Context context_;
  bool has_lower_capacities_ = false;
  bool has_plans_ = false;
  bool is_direct_ = false;  // the solve in hand
  Preparation own_preparation_;
  Preparation& kept_;
  Allowance allowance_{context_, Allowance::unlimited};
  std::optional<LabelledRequest> labelled_;
  std::optional<Evaluator> evaluator_;
  std::optional<Verifier> verifier_;
  std::optional<Problem> problem_;
  std::optional<Optimiser> optimiser_;
};

}  // namespace

Result<Choice> solve(const Program& program, const Tree& tree, const Data& data,
                     const Capacity& capacity, const Options& options, Workspace* workspace) {
  std::optional<BlockCache> own_blocks;
  CachedBlocks cached(
      workspace != nullptr ? &workspace->blocks : &own_blocks.emplace(),
      workspace != nullptr ? CachedBlocks::Keeps::all : CachedBlocks::Keeps::what_one_solve_reuses);
  cached.expect(least_bytes_per_vertex * tree.size());
  Solver solver({program, tree, data, capacity}, options,
                workspace != nullptr ? &workspace->preparation : nullptr);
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
  BlockCache blocks;
  const CachedBlocks cached(&blocks);
  Options quiet = options;
  quiet.progress = nullptr;
  Solver solver({program, tree, data, capacities.back()}, quiet);
  solver.expect_lower_capacities();
  Deadline& deadline = solver.context().deadline;
  Findings findings;
  double seconds_to_write = 0;
  for (std::size_t left = capacities.size(); left > 0; --left) {
    const Number& capacity = capacities[left - 1];
    const bool is_first = left == capacities.size();
    const double start = deadline.seconds();
    const double committed = start + seconds_to_write;
    // A hard budget gets more than an even share, and leaves the others some. The first sets up.
    const double shares = std::sqrt(is_first ? std::min<std::size_t>(left, 4) : left);
    deadline.restart(options, time_left(options.time_limit, committed) / shares);
    const bool must_end = options.stop.stop_requested() ||
                          (options.time_limit > 0 && committed >= options.time_limit);

    // A best answer that fits a smaller budget is best there too, and so is having none.
    const bool carries_over =
        findings.is_proven && !options.exact_weight &&
        (!findings.answer || findings.answer->weight <= Rational::of(capacity));
    const std::string method = std::exchange(solver.context().stats, {}).method;
    if (must_end && !is_first) {
      Findings nothing;
      if (!options.exact_weight) nothing.bound = findings.bound;
      until_interrupted(nothing, [&] { deadline.interrupt(); });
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

std::vector<Result<Choice>> solve_plans(const Program& program, const Tree& tree, const Data& data,
                                        const Capacity& capacity, const Plans& plans,
                                        const Options& options) {
  check_plans(plans, options);
  BlockCache blocks;
  const CachedBlocks cached(&blocks);
  Solver solver({program, tree, data, capacity}, options);
  solver.expect_plans();
  std::vector<Findings> found{solver.search(capacity)};
  solver.add_plans(plans, found);
  std::vector<Result<Choice>> results;
  for (const Findings& plan : found) {
    results.push_back(solver.verified(plan, capacity, 0));
    solver.check_last_plan(std::span(found).first(results.size()), plans.differ);
  }
  if (results.back().limit == Limit::none) solver.context().progress.report(1);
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
