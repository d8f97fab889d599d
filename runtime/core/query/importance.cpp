#include "core/query/importance.hpp"

#include <atomic>
#include <bit>
#include <deque>

#include "core/control/jobs.hpp"
#include "core/search/omissions.hpp"

namespace tka::detail {
namespace {

/// What a search takes besides the work that it counts.
constexpr double work_per_vertex_in_a_search = 1000;
constexpr double work_of_any_search = 1e5;
constexpr double bytes_per_choice_in_a_search = 2000;
/// Fewer do not repay a copy of the problem.
constexpr std::size_t members_for_a_thread = 4;

/// What one thread searches and verifies with. Both change as they are used, and so may a Rational.
struct ThreadState {
  Problem& problem;
  Verifier& verifier;
  Budget budget;
  Rational most;  ///< the best answer's profit
};

/// What a further thread's state refers to.
struct ProblemCopy {
  ProblemCopy(const Request& request, const ThreadState& original, Context& context)
      : evaluator(request, context.deadline),
        problem(evaluator, original.problem.questions(), context),
        verifier(evaluator, original.verifier) {
    context.stats = {};  // its presolve has been counted
  }

  Evaluator evaluator;
  Problem problem;
  Verifier verifier;
};

class LossFinder {
 public:
  LossFinder(Optimiser& optimiser, const Request& request, const ThreadState& first,
             const Capacity& capacity, Findings& best)
      : optimiser_(optimiser),
        context_(optimiser.strategy().context()),
        capacity_(capacity),
        best_(best),
        members_(members_in(best)),
        jobs_(members_.size() / members_for_a_thread,
              bytes_per_choice_in_a_search * first.problem.choices().size(), context_),
        states_{first} {
    for (std::vector<Loss>& of_a_set : best.importance) {
      for (Loss& loss : of_a_set) losses_.push_back(&loss);
    }
    while (states_.size() < jobs_.threads()) {
      ProblemCopy& own = copies_.emplace_back(request, first, jobs_.context_of(states_.size()));
      states_.push_back({own.problem, own.verifier,
                         own.problem.budget_for(capacity, first.budget.is_equality),
                         own.verifier.profit_of(best)});
    }
  }

  void by_shared_lists() {
    Problem& problem = optimiser_.problem();
    const Strategy& strategy = optimiser_.strategy();
    problem.drop_cuts();
    const Instance& instance = *problem.instance_within(states_[0].budget);
    if (members_.size() <= 1 || strategy.method != Method::automatic ||
        !problem.limits_are_exact() || !can_share_lists(instance) ||
        !context_.may_use(Technique::shared_lists))
      return;
    context_.count(Technique::shared_lists);
    const auto visit = [&](std::size_t member, const Incumbent& incumbent, std::size_t thread) {
      Findings without{.profits_are_rounded = best_.profits_are_rounded};
      Optimiser(states_[thread].problem, strategy).conclude(incumbent, without);
      take(member, without, thread);
    };
    const double work_for_one = strategy.allowance.spent() +
                                work_per_vertex_in_a_search * instance.vertices() +
                                work_of_any_search;
    search_omissions(instance, members_, optimiser_.cutoffs_with(rounding_tolerance),
                     problem.profits().at_least({best_.answer.value().profit}), optimiser_.prices(),
                     work_for_one, visit, jobs_, strategy.allowance);
  }

  void by_a_search_each() {
    const Strategy& strategy = optimiser_.strategy();
    jobs_.run(members_.size(), [&](std::size_t member, std::size_t thread, Allowance& allowance) {
      if (losses_[member]->is_proven) return;
      Problem& problem = states_[thread].problem;
      Optimiser own(problem, {strategy.plan, strategy.method, strategy.index, strategy.wants_sets,
                              allowance});
      own.prices() = optimiser_.prices();
      Findings without{.profits_are_rounded = best_.profits_are_rounded};
      problem.forbid(members_[member].vertex, members_[member].set);
      always_after([&] { own.find_richest(states_[thread].budget, 0, without); },
                   [&] {
                     problem.forbid(0, 0);
                     take(member, without, thread);
                   });
    });
  }

 private:
  static std::vector<Membership> members_in(const Findings& best) {
    std::vector<Membership> members;
    for (std::size_t set = 0; set < best.importance.size(); ++set) {
      for (const Loss& loss : best.importance[set])
        members.push_back({loss.vertex, static_cast<Sets>(1U << set)});
    }
    return members;
  }

  void take(std::size_t member, const Findings& without, std::size_t thread) {
    if (losses_[member]->is_proven) return;  // its job is being run again
    const auto [vertex, set] = members_[member];
    *losses_[member] = states_[thread].verifier.loss_of(
        states_[thread].most, static_cast<std::size_t>(std::countr_zero(set)), vertex, without,
        capacity_);
    if (without.is_proven) ++proven_;
    if (thread == 0)
      context_.progress.report(static_cast<double>(proven_) / static_cast<double>(members_.size()));
  }

  Optimiser& optimiser_;
  Context& context_;
  const Capacity& capacity_;
  const Findings& best_;
  std::vector<Membership> members_;
  std::vector<Loss*> losses_;  // likewise
  std::atomic<std::size_t> proven_ = 0;
  Jobs jobs_;
  std::deque<ProblemCopy> copies_;
  std::vector<ThreadState> states_;
};

}  // namespace

std::vector<std::vector<Loss>> unknown_losses(std::span<const Sets> sets, std::size_t named_sets) {
  std::vector<std::vector<Loss>> all(named_sets);
  for (std::size_t set = 0; set < named_sets; ++set) {
    for (Vertex vertex = 0; vertex < std::ssize(sets); ++vertex) {
      if ((sets[vertex] >> set & 1) != 0) all[set].emplace_back().vertex = vertex;
    }
  }
  return all;
}

void find_importance(Optimiser& optimiser, const Request& request, const Budget& budget,
                     const Capacity& capacity, Verifier& verifier, Findings& best) {
  LossFinder finder(optimiser, request,
                    {optimiser.problem(), verifier, budget, verifier.profit_of(best)}, capacity,
                    best);
  finder.by_shared_lists();
  finder.by_a_search_each();
}

}  // namespace tka::detail
