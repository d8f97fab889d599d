#include "core/query/solve.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "core/input/labelled_request.hpp"
#include "core/presolve/computed_problem.hpp"
#include "core/query/check_options.hpp"
#include "core/query/least_capacity.hpp"
#include "core/query/one_budget.hpp"
#include "core/query/parts.hpp"
#include "core/query/several_limits.hpp"
#include "core/query/within_limits.hpp"
#include "core/verify/verifier.hpp"
#include "tka/detail/workspace.hpp"

namespace tka::detail {
namespace {

/// Several counts with more values than this together are left to the search alone: rows with a
/// layer for each would not finish.
constexpr double most_layers_for_rows = 2000;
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

/// Whether a model has a limit besides the budget and its counts, or a product along the path.
bool has_limits_or_products(const Model& model) {
  return !model.factors.empty() || std::ranges::any_of(model.limits, [](const LimitRule& limit) {
    return limit.kind != LimitRule::Kind::counted;
  });
}

/// Whether all its numbers are columns and constants, and so need no evaluating.
bool is_plain(const Request& request) {
  return request.model().objective < 0 && !has_limits_or_products(request.model()) &&
         std::ranges::none_of(request.program.signature.sets, [](const ChosenSet& set) {
           return set.costs.expression >= 0 || set.earns.expression >= 0;
         });
}

/// The values of the counts that could be limits, all together.
double layers_of_linear_counts(const Request& request) {
  double layers = 1;
  for (const Counter& counter : request.program.automaton.counters) {
    if (is_linear(counter))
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
  }

  Context& context() { return context_; }

  Findings search(const Capacity& capacity) {
    context_.stats = {};
    Findings findings;
    within_limits(findings, [&] { solve(capacity, findings); });
    if (findings.answer && presolved_ && presolved_->budget)
      findings.answer->weight = true_weight_of(findings.sets);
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

  bool asks_for_richest() const { return !options_.frontier && !options_.min_profit; }

  const Presolved& presolved() {
    if (presolved_) return *presolved_;
    Linearised& linear = linear_.emplace(evaluator(), context_);
    return presolved_.emplace(presolve(std::move(linear.model), given_.tree, linear.choices,
                                       given_.capacity,
                                       asks_for_richest() && !options_.exact_weight, context_));
  }

  SeveralLimits& several_limits() {
    if (several_limits_) return *several_limits_;
    const Presolved& model = presolved();
    return several_limits_.emplace(request(), linear_.value(), model, options_, context_);
  }

  Rational true_weight_of(std::span<const Sets> sets) const {
    const Form& form = presolved_.value().true_weight;
    if (form.terms.empty()) return 0;
    const Choices& choices = linear_.value().choices;
    const std::vector<Rational> weights = form.by_choice(choices);
    const auto shown = static_cast<Sets>((1U << given_.telling_sets()) - 1);
    Rational weight;
    for (Vertex vertex = 0; vertex < choices.top(); ++vertex)
      weight += weights[choices.find(vertex, sets[vertex], shown)];
    return weight;
  }

  /// The pipeline: presolve, and then the paper's problem if that is what is left, or else the
  /// search with side constraints.
  void solve(const Capacity& capacity, Findings& findings) {
    const bool has_side = !is_plain(given_) && presolved().has_side_constraints();
    if (has_side || counts_are_beyond_rows() || !with_one_budget(capacity, findings)) {
      if (options_.method != Method::automatic && given_.tree.size() > 0) {
        throw InputError(
            std::string(
                "--method serves the paper's problem, with one budget, and this model has ") +
            (!has_side                            ? "quotients with no common denominator"
             : presolved().model.products.empty() ? "further limits"
                                                  : "a product along the path"));
      }
      Allowance allowance(context_, Allowance::unlimited);
      several_limits().solve(capacity, allowance, findings);
    }
    if (findings.limit != Limit::none) return;
    if (!findings.answer && findings.is_proven && !has_limits_or_products(given_.model()) &&
        layers_of_linear_counts(given_) <= max_layers)
      find_least_capacity([&] { return one_budget_problem({}); }, context_, findings);
    if (options_.each != Each::none && findings.each.empty())
      solve_each_part(given_, options_, context_, findings);
  }

  bool counts_are_beyond_rows() const {
    return options_.method == Method::automatic && options_.index == Index::automatic &&
           std::ranges::count_if(given_.program.automaton.counters, is_linear) > 1 &&
           layers_of_linear_counts(given_) > most_layers_for_rows;
  }

  std::optional<AnyProblem> one_budget_problem(const Capacity& capacity) {
    Request at_capacity = request();
    at_capacity.capacity = capacity;
    if (is_plain(given_)) return make_problem(at_capacity, rules(), context_);
    if (given_.tree.size() == 0) return {};
    std::optional<Ceiling> ceiling = presolved().budget;
    if (!ceiling && capacity) ceiling = Ceiling{Rational::of(*capacity)};
    return make_computed_problem(at_capacity, rules(), linear_.value(), presolved().model, ceiling,
                                 !options_.min_profit, context_);
  }

  /// False if the numbers have no common denominator.
  bool with_one_budget(const Capacity& capacity, Findings& findings) {
    std::optional<AnyProblem> problem = one_budget_problem(capacity);
    if (!problem) return false;
    // The paper's algorithms for each part need the numbers of each vertex to be its own.
    const bool parts_share_numbers = !has_limits_or_products(given_.model()) &&
                                     !given_.model().reads_other_vertices &&
                                     (!presolved_ || presolved_->model.profit.constant.sign() == 0);
    const Question question{
        options_, given_.program, capacity, parts_share_numbers ? options_.each : Each::none,
        !options_.value_only || (presolved_ && !presolved_->true_weight.terms.empty())};
    solve_one_budget(std::move(*problem), question, context_, findings);
    return true;
  }

  Request given_;
  const Options& options_;
  Context context_;
  std::optional<LabelledRequest> labelled_;
  std::optional<Evaluator> evaluator_;
  std::optional<Verifier> verifier_;
  std::optional<Rules> rules_;
  std::optional<Linearised> linear_;  // its model has gone to the next
  std::optional<Presolved> presolved_;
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
