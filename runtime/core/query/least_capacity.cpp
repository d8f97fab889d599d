#include "core/query/least_capacity.hpp"

#include "core/paper/by_lists.hpp"
#include "core/presolve/problem.hpp"

namespace tka::detail {
namespace {

template <class Int>
std::optional<Wide> least_weight(BasicInstance<Int> instance, Allowance& allowance) {
  for (BasicOption<Int>& option : instance.options)
    option = {option.weight, 0, option.key, 0, false};
  const auto lightest = solve_by_lists(instance, {}, false, allowance).answer;
  return lightest ? std::optional<Wide>(lightest->weight) : std::nullopt;
}

}  // namespace

void find_least_capacity(Evaluator& evaluator, Context& context, Findings& findings) {
  const Request& request = evaluator.request();
  const auto vertices = std::ssize(request.tree.parents());
  if (layers_of_linear_counts(request.program.automaton, vertices) > max_layers) return;
  try {
    Problem problem(evaluator, {.paper = Questions::Paper::wherever_possible}, context);
    const Instance* const instance = problem.instance_within({});
    findings.never_holds = instance == nullptr;
    if (instance == nullptr || !problem.has_one_budget()) return;
    constexpr double worth_a_hint = 1e9;
    Allowance allowance(
        context, worth_a_hint + work_per_vertex_in_short_lists * static_cast<double>(vertices));
    allowance.covers([&] {
      const std::optional<Wide> least =
          problem.weights().is_exact() && instance->side == nullptr
              ? least_weight(*instance, allowance)
              : least_weight(problem.widened(*instance, {}), allowance);
      findings.never_holds = !least;
      if (least)
        findings.least_capacity = problem.weights().wide_value(*least).number(Rounding::up);
    });
  } catch (const Interrupted&) {
    // The solve is infeasible all the same.
  } catch (const InputError&) {
    // Likewise: without a capacity, the weights add up to more than a double can hold.
  }
}

}  // namespace tka::detail
