#include "command/conflict.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/query/solve.hpp"

namespace tka::command {
namespace {

constexpr std::size_t max_requirements = 40;

struct FewerLimits {
  std::vector<detail::LimitRule> limits;
  detail::Model model;
  detail::Program program;
};

std::shared_ptr<const detail::Program> with_limits_of(const detail::Program& program,
                                                      const std::vector<bool>& kept) {
  const auto fewer = std::make_shared<FewerLimits>(FewerLimits{{}, model_of(program), program});
  for (const detail::LimitRule& limit : fewer->model.limits) {
    if (kept[limit.requirement]) fewer->limits.push_back(limit);
  }
  fewer->model.limits = fewer->limits;
  fewer->program.model = &fewer->model;
  return {fewer, &fewer->program};
}

}  // namespace

std::string describe_conflict(const detail::Program& program, const Instance& instance,
                              const SolveRequest& request, const detail::Deadline& time,
                              const Recompile& recompile) {
  const detail::Model& model = model_of(program);
  const std::size_t count = model.requirements.size();
  if (count > max_requirements || (count < 2 && model.limits.empty())) return {};
  Options options{.min_profit = request.options.min_profit,
                  .exact_weight = request.options.exact_weight,
                  .memory_limit = request.options.memory_limit,
                  .stop = request.options.stop};
  Capacity capacity = request.last_capacity();
  std::vector<bool> kept(count, true);
  const auto poll = [&] {
    if (time.reached() != Limit::none) throw LimitError("the time is up");
  };
  const auto is_still_infeasible = [&] {
    try {
      poll();
      const auto fewer = recompile ? recompile(kept, poll) : with_limits_of(program, kept);
      options.time_limit = time.seconds_left();
      return proves_infeasible(*fewer, instance.table.tree,
                               InstanceData(instance, *fewer, request.params), capacity, options);
    } catch (const Error&) {
      return false;  // without that line, the rest may be too large or too slow, or divide by zero
    }
  };

  for (std::size_t i = count; i-- > 0;) {
    if (!recompile && model.requirements[i].is_in_automaton) continue;
    kept[i] = false;
    kept[i] = !is_still_infeasible();
  }
  if (capacity && !options.exact_weight) {
    capacity.reset();
    if (!is_still_infeasible()) capacity = request.last_capacity();
  }

  std::string lines;
  for (std::size_t i = 0; i < count; ++i) {
    if (kept[i])
      lines += fmt::format("\n  {}: {}", model.requirements[i].place, model.requirements[i].text);
  }
  if (lines.empty()) return {};
  if (capacity)
    lines += fmt::format("\n  the {} {}", options.exact_weight ? "exact weight" : "budget",
                         capacity->to_string());
  if (options.min_profit) lines += "\n  the minimum profit " + options.min_profit->to_string();
  return (std::ranges::count(lines, '\n') > 1 ? "these cannot hold together:"
                                              : "this cannot hold:") +
         lines;
}

}  // namespace tka::command
