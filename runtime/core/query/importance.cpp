#include "core/query/importance.hpp"

#include <bit>
#include <memory>

#include "core/control/jobs.hpp"
#include "core/search/omissions.hpp"

namespace tka::detail {
namespace {

/// What a search takes besides the work that it counts.
constexpr double work_per_vertex_in_a_search = 1000;
constexpr double work_of_any_search = 1e5;
constexpr double bytes_per_choice_in_a_search = 1000;

/// A search changes its problem, so each further thread makes its own.
struct ProblemCopy {
  ProblemCopy(const Request& request, const Questions& questions, Context& context)
      : evaluator(request, context.deadline), problem(evaluator, questions, context) {}

  Evaluator evaluator;
  Problem problem;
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
  Problem& problem = optimiser.problem();
  const Strategy& strategy = optimiser.strategy();
  Context& context = strategy.context();
  const Rational most = verifier.profit_of(best);
  const Prices prices = optimiser.prices();
  std::vector<Membership> members;
  std::vector<Loss*> losses;
  for (std::size_t set = 0; set < best.importance.size(); ++set) {
    for (Loss& loss : best.importance[set]) {
      members.push_back({loss.vertex, static_cast<Sets>(1U << set)});
      losses.push_back(&loss);
    }
  }
  double proven = 0;
  const auto take = [&](std::size_t i, const Findings& without) {
    *losses[i] = verifier.loss_of(most, static_cast<std::size_t>(std::countr_zero(members[i].set)),
                                  members[i].vertex, without, capacity);
    if (without.is_proven) context.progress.report(++proven / static_cast<double>(members.size()));
  };

  problem.drop_cuts();
  const Instance& instance = *problem.instance_within(budget);
  if (members.size() > 1 && strategy.method == Method::automatic && problem.limits_are_exact() &&
      can_share_lists(instance) && context.may_use(Technique::shared_lists)) {
    context.count(Technique::shared_lists);
    const auto visit = [&](std::size_t i, const Incumbent& incumbent) {
      Findings without{.profits_are_rounded = best.profits_are_rounded};
      optimiser.conclude(incumbent, without);
      take(i, without);
    };
    const double work_for_one = strategy.allowance.spent() +
                                work_per_vertex_in_a_search * instance.vertices() +
                                work_of_any_search;
    search_omissions(instance, members, optimiser.cutoffs_with(rounding_tolerance),
                     problem.profits().at_least({best.answer.value().profit}), prices, work_for_one,
                     visit, strategy.allowance);
  }

  std::vector<std::size_t> rest;
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (!losses[i]->is_proven) rest.push_back(i);
  }
  Jobs jobs(rest.size(), bytes_per_choice_in_a_search * problem.choices().size(), context);
  std::vector<std::unique_ptr<ProblemCopy>> copies(jobs.threads());
  jobs.run([&](std::size_t job, Jobs::Thread& thread) {
    std::unique_ptr<ProblemCopy>& copy = copies[thread.number];
    if (thread.number > 0 && !copy)
      copy = std::make_unique<ProblemCopy>(request, problem.questions(), thread.context);
    Problem& own = copy ? copy->problem : problem;
    Optimiser searcher(own, {strategy.plan, strategy.method, strategy.index, strategy.wants_sets,
                             thread.allowance});
    searcher.prices() = prices;
    const std::size_t i = rest[job];
    Findings without{.profits_are_rounded = best.profits_are_rounded};
    own.forbid(members[i].vertex, members[i].set);
    always_after([&] { searcher.find_richest(budget, 0, without); },
                 [&] {
                   own.forbid(0, 0);
                   jobs.report(thread, [&take, i, without] { take(i, without); });
                 });
  });
}

}  // namespace tka::detail
