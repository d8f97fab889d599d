#pragma once

#include <algorithm>

#include "core/model/incumbent.hpp"
#include "core/numbers/problem.hpp"

namespace tka::detail {

/// Each vertex's sets as a list of vertices for each of the first `count` sets.
inline std::vector<std::vector<Vertex>> members_of(std::span<const Sets> sets, std::size_t count,
                                                   Context& context) {
  std::vector<std::vector<Vertex>> members;
  if (context.spare_sets != nullptr) members.swap(*context.spare_sets);
  for (std::vector<Vertex>& spare : members) spare.clear();
  members.resize(std::max(count, members.size()));
  for (std::size_t set = 0; set < count; ++set) {
    if (context.spare_sets != nullptr) members[set].reserve(sets.size());
    for (std::size_t vertex = 0; vertex < sets.size(); ++vertex) {
      if ((sets[vertex] >> set & 1) != 0) members[set].push_back(static_cast<Vertex>(vertex));
    }
  }
  return members;
}

template <class Int>
Totals totals_of(const BasicProblem<Int>& problem, const auto& sums) {
  return {problem.weights.number(sums.weight), problem.profits.number(sums.profit)};
}

/// Sets the status, the bound and the answer with `set_count` sets, in the caller's numbers.
template <class Int>
void report_incumbent(const BasicProblem<Int>& problem, const BasicIncumbent<Int>& incumbent,
                      std::size_t set_count, Context& context, Result<Choice>& result) {
  if (const auto& answer = incumbent.answer()) {
    result.answer =
        Choice{totals_of(problem, *answer), members_of(answer->sets, set_count, context)};
    result.status = incumbent.is_proven() ? Status::optimal : Status::feasible;
  } else {
    result.status = incumbent.is_proven() ? Status::infeasible : Status::unknown;
  }
  if (const auto bound = incumbent.upper_bound(); bound && !incumbent.goal().min_profit) {
    result.bound = problem.profits.number(*bound);
  }
}

}  // namespace tka::detail
