#include "core/query/idle_members.hpp"

#include <algorithm>
#include <bit>

#include "core/paper/by_lists.hpp"

namespace tka::detail {

template <class Int>
void drop_idle_members(const BasicInstance<Int>& instance, Context& context,
                       BasicIncumbent<Int>& incumbent) {
  const auto& answer = incumbent.answer();
  if (!answer || answer->sets.empty()) return;
  const auto taken_at = [&](Node node) -> const BasicOption<Int>& {
    const auto options = instance.options_at(node);
    const Vertex vertex = instance.tree->vertex(node);
    return vertex == instance.vertices()
               ? options[0]
               : *std::ranges::find(options, answer->sets[vertex], &BasicOption<Int>::sets);
  };
  const auto could_stand_in = [](const BasicOption<Int>& option, const BasicOption<Int>& taken) {
    return option.weight == taken.weight && option.profit == taken.profit &&
           (option.sets & ~taken.sets) == 0;
  };
  bool any_idle = false;
  instance.tree->for_each_leaf([&](Node node) {
    const auto options = instance.options_at(node);
    // Nearly always, no two options have the same totals; then the answer need not be looked up.
    if (any_idle || options.size() < 2 ||
        (options.size() == 2 && !could_stand_in(options[0], options[1])))
      return;
    const BasicOption<Int>& taken = taken_at(node);
    any_idle = std::ranges::any_of(options, [&](const BasicOption<Int>& other) {
      return other.sets != taken.sets && could_stand_in(other, taken);
    });
  });
  if (!any_idle) return;

  const Instance fewest =
      instance.converted(std::int64_t{0}, [&](Node node, const BasicOption<Int>& option) {
        const Option counted{0, -std::popcount(option.sets), option.key, option.sets, false};
        return could_stand_in(option, taken_at(node)) ? std::optional(counted) : std::nullopt;
      });
  // With large counters this could take longer than the solve, and the answer is right as it is.
  Allowance allowance(context, 1e7 + 2000.0 * instance.vertices());
  allowance.covers([&] {
    Solution tidied = solve_by_lists(fewest, {}, false, allowance);
    if (tidied.answer) incumbent.replace_sets(std::move(tidied.answer->sets));
  });
}

template void drop_idle_members(const Instance&, Context&, Incumbent&);
template void drop_idle_members(const WideInstance&, Context&, WideIncumbent&);

}  // namespace tka::detail
