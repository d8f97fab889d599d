#include "core/query/least_capacity.hpp"

#include "core/paper/by_lists.hpp"
#include "core/presolve/problem.hpp"

namespace tka::detail {

void find_least_capacity(const std::function<std::optional<AnyProblem>()>& without_capacity,
                         Context& context, Findings& findings) {
  const auto find = [&](const auto& problem) {
    const auto weights = problem.instance.changed([](Node, auto& option) {
      option.profit = 0;
      option.sets = 0;
      return true;
    });
    Allowance allowance(context, 1e9 + 2000.0 * weights.vertices());
    allowance.covers([&] {
      const auto lightest = solve_by_lists(weights, {}, false, allowance).answer;
      findings.never_holds = !lightest;
      if (lightest)
        findings.least_capacity = problem.weights.number(lightest->weight, Rounding::up);
    });
  };
  try {
    if (const auto problem = without_capacity()) std::visit(find, *problem);
  } catch (const Interrupted&) {
    // The solve is infeasible all the same.
  } catch (const InputError&) {
    // Likewise: without a capacity, the weights add up to more than a double can hold.
  }
}

}  // namespace tka::detail
