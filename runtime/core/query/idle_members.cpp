#include "core/query/idle_members.hpp"

#include <algorithm>
#include <bit>

#include "core/paper/by_lists.hpp"

namespace tka::detail {

void drop_idle_members(Problem& problem, const Budget& budget, Sets shown, Context& context,
                       Vector<Sets>& sets) {
  if (problem.members_show_in_totals()) return;
  const Instance& instance = *problem.instance_within(budget);
  const auto looks_alike = [&](const Option& option, const Option& taken) {
    return option.weight == taken.weight && option.profit == taken.profit &&
           (option.sets & shown & ~taken.sets) == 0;
  };
  const auto could_stand_in = [&](Node node, const Option& option, const Option& taken) {
    const Vertex vertex = instance.tree->vertex(node);
    return looks_alike(option, taken) &&
           ((problem.is_exact() && !problem.has_registers()) ||
            problem.are_alike(problem.choices().find(vertex, option.sets),
                              problem.choices().find(vertex, taken.sets)));
  };
  bool any_idle = false;
  instance.tree->for_each_leaf([&](Node node) {
    const auto options = instance.options_at(node);
    // Nearly always, no two options have the same totals; then the answer need not be looked up.
    if (any_idle || options.size() < 2 ||
        (options.size() == 2 && !looks_alike(options[0], options[1])))
      return;
    const Option& taken = option_taken(instance, node, sets);
    any_idle = std::ranges::any_of(options, [&](const Option& other) {
      return ((other.sets ^ taken.sets) & shown) != 0 && could_stand_in(node, other, taken);
    });
  });
  if (!any_idle) return;

  // With one budget the keys see to the counts. Other limits must keep their sums.
  const Vector<ChoiceId> taken = problem.choices().taken_by(sets);
  std::optional<ScaledLimits::StandIns> stand_ins;
  if (!problem.has_one_budget()) stand_ins.emplace(problem.side_limits(), taken);
  Instance fewest = instance.changed([&](Node node, Option& option) {
    const Vertex vertex = instance.tree->vertex(node);
    const bool stays =
        vertex == instance.vertices() ||
        (could_stand_in(node, option, option_taken(instance, node, sets)) &&
         (!stand_ins || stand_ins->has(vertex, problem.choices().find(vertex, option.sets))));
    option.weight = 0;
    option.profit = -std::popcount(static_cast<Sets>(option.sets & shown));
    return stays;
  });
  fewest.capacity = 0;
  if (!stand_ins && fewest.side != nullptr) fewest = with_counts_in_keys(fewest);
  // With large counters this could take longer than the solve, and the answer is right as it is.
  constexpr double unnoticed_work = 1e7;
  Allowance allowance(context,
                      unnoticed_work + work_per_vertex_in_short_lists * instance.vertices());
  allowance.covers([&] {
    Solution tidied = solve_by_lists(fewest, {}, false, allowance);
    if (tidied.answer) sets = std::move(tidied.answer->sets);
  });
}

}  // namespace tka::detail
