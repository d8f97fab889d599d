#include <algorithm>
#include <cmath>
#include <new>

#include "core/model/problem.hpp"
#include "core/strategy/strategy.hpp"

namespace tka::detail {
namespace {

void check_options(const Options& options, const Capacity& capacity) {
  const auto refuse_if = [](bool wrong, const char* message) {
    if (wrong) throw InputError(message);
  };
  const bool each = options.each != Each::none;
  refuse_if(!(options.epsilon >= 0 && options.epsilon < 1),
            "epsilon must be at least 0 and below 1");
  refuse_if(options.threads < 0, "the number of threads cannot be negative");
  refuse_if(!(options.time_limit >= 0), "the time limit cannot be negative");
  refuse_if(options.exact_weight && !capacity, "an exact weight needs a capacity");
  refuse_if(options.exact_weight && options.min_profit,
            "an exact weight leaves no lightest answer to find for a minimum profit");
  refuse_if(options.exact_weight && options.index == Index::profit,
            "an exact weight needs rows indexed by weight");
  refuse_if(options.epsilon > 0 && (each || options.frontier || options.min_profit),
            "epsilon serves one best answer, not a frontier, each vertex or a minimum profit");
  refuse_if(each && options.min_profit,
            "each vertex gets its best profit, so a minimum profit does not apply");
}

/// One solve, from the caller's numbers to integers and back.
class Solve {
 public:
  Solve(const Request& request, const Options& options, Governor& governor)
      : request_(request),
        options_(options),
        strategy_{*request.program.plan, options.method, options.index, governor},
        rules_(request.program.automaton, static_cast<std::int64_t>(request.tree.size())) {}

  Result<Choice> run() {
    try {
      find_answer();
      finished_ = true;
      if (options_.each != Each::none) find_each();
      if (!findings_.answer) {
        explain_infeasible();
      } else if (!options_.value_only) {
        drop_idle_members(problem_.instance, *findings_.answer, strategy_.governor);
      }
    } catch (const Interrupted& interrupted) {
      give_up(interrupted);
    } catch (const std::bad_alloc&) {
      give_up({Limit::memory, "the solve ran out of memory"});
    }
    report();
    return std::move(result_);
  }

 private:
  void prepare(const std::optional<Number>& ruinous) {
    findings_ = {};
    problem_ = make_problem(request_, rules_, ruinous);
    Instance& instance = problem_.instance;
    goal_ = {!options_.value_only, options_.frontier, {}};
    if (options_.min_profit)
      goal_.min_profit = problem_.profits.units(*options_.min_profit, Rounding::up);
    if (options_.exact_weight && request_.capacity) {
      if (!problem_.weights.is_exact()) {
        throw InputError(
            "an exact weight needs weights with few enough digits for 64-bit integers");
      }
      instance.exact = true;
      can_be_met_ = problem_.weights.units(*request_.capacity, Rounding::up) == instance.capacity;
    } else {
      instance.capacity = std::min(instance.capacity, extremes_of(instance).max_weight);
    }
  }

  void optimise() {
    strategy_.governor.poll();
    if (rules_.states() == 0 || (!can_be_met_ && !goal_.frontier)) return;
    if (options_.epsilon > 0) {
      solve_approximately(problem_.instance, options_.epsilon, strategy_, findings_);
    } else {
      solve_exactly(problem_.instance, goal_, strategy_, findings_);
    }
    if (!can_be_met_) findings_.answer.reset();
  }

  // A huge negative profit, the usual way to forbid a choice, coarsens an inexact scale until the
  // profits that matter round away. So once an answer shows that it cannot pay, solve again without
  // it. Where that does not help, a refusal is better than a wrong optimum.
  void find_answer() {
    prepare({});
    if (problem_.weights_dwarfed && !goal_.is_plain()) {
      throw InputError(
          "a few weights are so large that the others are lost in rounding; give a capacity below "
          "them");
    }
    const bool one_optimum = goal_.is_plain() && options_.each == Each::none;
    if (problem_.profits_dwarfed && !one_optimum) refuse_dwarfed_profits();
    optimise();
    while (!problem_.profits.is_exact() && findings_.answer && one_optimum) {
      const Extremes extremes = extremes_of(problem_.instance);
      const auto rounding = static_cast<std::int64_t>(problem_.instance.options.size());
      const std::int64_t size = std::abs(findings_.answer->profit);
      const std::int64_t at_stake = 2 * extremes.gains + size + 4 * rounding;
      if (-extremes.losses / 1024 / (rounding + 1) <= at_stake) {
        if (problem_.profits_dwarfed && size / rounding < 1 << 30) refuse_dwarfed_profits();
        return;
      }
      prepare(problem_.profits.number(-2 * at_stake));
      optimise();
    }
  }

  [[noreturn]] static void refuse_dwarfed_profits() {
    throw InputError(
        "a few profits are so large that the others are lost in rounding; make them smaller, or "
        "force or forbid those vertices with a label and a 'require'");
  }

  void find_each() {
    result_.each.resize(request_.tree.size());
    if (rules_.states() == 0 || !can_be_met_) return;
    const EachOptimum optimum = solve_each(problem_.instance, options_.each, strategy_);
    for (std::size_t vertex = 0; vertex < optimum.size(); ++vertex) {
      if (const auto& profit = optimum[vertex])
        result_.each[vertex] = problem_.profits.number(*profit);
    }
  }

  void explain_infeasible() {
    Request unlimited = request_;
    unlimited.capacity.reset();
    try {
      const Findings lightest =
          lightest_answer(make_problem(unlimited, rules_).instance, strategy_.governor);
      result_.never_holds = !lightest.answer;
      if (lightest.answer)
        result_.least_capacity = totals_for(request_, lightest.answer->sets).weight;
    } catch (const Exhausted&) {
      // The solve is infeasible all the same.
    } catch (const Interrupted&) {
      // Likewise.
    }
  }

  void give_up(const Interrupted& interrupted) {
    result_.limit = interrupted.limit;
    result_.limit_reason = interrupted.reason;
    result_.each.clear();
    if (finished_ || findings_.answer || options_.min_profit || problem_.instance.options.empty())
      return;
    if (can_be_met_ && interrupted.limit != Limit::memory) salvage(problem_.instance, findings_);
  }

  Totals totals_of(const Sums& sums) const {
    return {problem_.weights.number(sums.weight), problem_.profits.number(sums.profit)};
  }

  Choice choice_for(const Answer& answer) const {
    Choice choice{totals_of({answer.weight, answer.profit}), {}};
    if (!answer.sets.empty() && !(problem_.weights.is_exact() && problem_.profits.is_exact())) {
      static_cast<Totals&>(choice) = totals_for(request_, answer.sets);
    }
    if (options_.value_only) return choice;
    choice.sets.resize(request_.program.signature.sets.size());
    for (std::size_t set = 0; set < choice.sets.size(); ++set) {
      for (std::size_t vertex = 0; vertex < answer.sets.size(); ++vertex) {
        if ((answer.sets[vertex] >> set & 1) != 0)
          choice.sets[set].push_back(static_cast<Vertex>(vertex));
      }
    }
    return choice;
  }

  void report() {
    for (const Sums& sums : findings_.frontier) result_.frontier.push_back(totals_of(sums));
    if (!findings_.answer) {
      result_.status = finished_ ? Status::infeasible : Status::unknown;
      if (!finished_ && findings_.bound != most && findings_.bound != least) {
        result_.bound = problem_.profits.number(findings_.bound);
      }
      return;
    }
    result_.answer = choice_for(*findings_.answer);
    const bool proven = findings_.bound <= findings_.answer->profit;
    result_.status = proven ? Status::optimal : Status::feasible;
    if (!options_.min_profit) {
      result_.bound = proven ? result_->profit : problem_.profits.number(findings_.bound);
    }
  }

  const Request& request_;
  const Options& options_;
  Strategy strategy_;
  Rules rules_;
  Problem problem_;
  Goal goal_;
  bool can_be_met_ = true;  // false for an exact weight that is no multiple of the unit
  bool finished_ = false;
  Findings findings_;
  Result<Choice> result_;
};

}  // namespace

Result<Choice> solve(const Program& program, const Tree& tree, std::span<const Numbers> columns,
                     std::span<const Flags> labels, const Capacity& capacity,
                     const Options& options) {
  Governor governor(options);
  const Request request{program, tree, columns, labels, capacity};
  check_request(request);
  check_options(options, capacity);
  Result<Choice> result = Solve(request, options, governor).run();
  if (result.limit == Limit::none) governor.report_progress(1);
  result.stats = governor.stats;
  result.stats.seconds = governor.seconds();
  return result;
}

}  // namespace tka::detail
