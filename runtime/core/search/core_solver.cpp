#include "core/search/core_solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/graph/propagation.hpp"
#include "core/graph/slack_items.hpp"
#include "core/relax/register_pricer.hpp"
#include "core/search/core.hpp"
#include "core/search/register_lists.hpp"
#include "core/search/regroup.hpp"

namespace tka::detail {

Vector<Sets> CoreSolver::sets_of(Vector<Trail> trails) const {
  context().deadline.tick(static_cast<double>(basis_.decided.size()));
  Vector<Sets> sets(basis_.decided.begin(), basis_.decided.end());
  if (!sets.empty()) trails_.unroll(std::move(trails), sets);
  return sets;
}

/// A profit that `is_rounded` may be a little too high.
void CoreSolver::offer(std::int64_t weight, Real profit, Vector<Trail> trails, bool is_rounded) {
  if (!is_enumerating() && !incumbent_.would_take(profit)) return;
  Vector<Sets> sets;
  if (!is_enumerating() || is_rounded) sets = sets_of(std::move(trails));
  if (is_rounded) profit = basis_.side->balance_of(basis_.side->choices->taken_by(sets)).profit;
  if (!is_enumerating()) return incumbent_.offer(RealAnswer{weight, profit, std::move(sets)});
  context().make_room(enumeration_->points, 1, "the frontier");
  enumeration_->points.push_back({weight, profit});
}

// On a curve, only rounding that could show in a printed digit is taken off again.
void CoreSolver::offer(const ListResult::Answer& answer, Real rounding) {
  offer(answer.weight, answer.profit, {answer.trail},
        rounding > (is_enumerating() ? 1e-15L * std::abs(answer.profit) : 0));
}

void CoreSolver::offer(const Graph& graph, const MasterColumn& column) {
  Vector<Trail> trails(column.edges.size());
  std::ranges::transform(column.edges, trails.begin(),
                         [&](EdgeId edge) { return graph.edges[edge].trail; });
  offer(column.weight,
        (graph.has_hulls() ? profit_of_derivation(graph, column.edges) : column.profit) -
            column.penalty,
        std::move(trails), graph.has_real_profits && !graph.has_hulls());
}

Graph CoreSolver::tightened(Graph graph) {
  return graph.has_one_resource() ? std::move(graph)
                                  : propagated(std::move(graph), trails_, allowance_);
}

Graph CoreSolver::core_of(Pricer& pricer, Real level) {
  Graph core = restricted(pricer.graph(), edges_that_reach(pricer, level), trails_, allowance_);
  limit_penalties(core, pricer, level);
  return tightened(std::move(core));
}

// Lists with one resource do well enough with a register. Real profits are found again from an
// answer's sets, which do not tell who is served.
std::optional<Graph> CoreSolver::without_slack(const Graph& core) {
  constexpr std::size_t most_edges_per_edge = 6;
  if (core.empty() || core.registers.size() != 1 || !core.registers[0].is_slack() ||
      core.has_one_resource() || core.has_real_profits || is_enumerating() ||
      !context().may_use(Technique::slack_items))
    return {};
  std::optional<Graph> plain =
      with_slack_in_items(core, most_edges_per_edge * core.edges.size(), trails_, allowance_);
  if (!plain) return {};
  context().count(Technique::slack_items);
  return tightened(std::move(*plain));
}

ListOptions CoreSolver::list_options(Real level, std::size_t width, std::size_t beam) const {
  return {level,
          width,
          beam,
          is_enumerating() ? std::optional(enumeration_->min_weight) : std::nullopt,
          min_weight_price(),
          is_enumerating() ? enumeration_->bucket_width : 0,
          nullptr,
          incumbent_.ranks()};
}

std::optional<Graph> CoreSolver::with_lists(const Graph& graph, Real level, std::size_t width) {
  if (graph.empty() || graph.caps.empty() || graph.has_registers() || incumbent_.ranks() > 0 ||
      !context().may_use(Technique::subtree_lists))
    return {};
  Pricer pricer(graph, allowance_);
  std::optional<Graph> listed = with_subtree_lists(
      pricer, list_options(level, width, 0),
      level == no_profit || is_enumerating() ? 0 : list_rounding * std::abs(level), trails_);
  if (listed) listed = tightened(std::move(*listed));
  if (!listed || listed->caps.size() == graph.caps.size()) return {};
  context().count(Technique::subtree_lists, graph.caps.size() - listed->caps.size());
  return listed;
}

Outcome CoreSolver::solve(const Graph& graph, const CoreOptions& given) {
  const Real level = given.level;
  if (graph.empty()) return Outcome::complete;
  const std::size_t trails_before = trails_.size();
  std::optional<Graph> reordered;
  // Lists with one resource that meet in the middle are seldom long enough to repay it.
  if ((!graph.has_one_resource() || is_enumerating() || given.were_too_long) &&
      !graph.has_registers() && graph.edges.size() <= large_graph &&
      context().may_use(Technique::regrouping)) {
    context().count(Technique::regrouping);
    Pricer pricer(graph, allowance_);
    if (reordered.emplace(regrouped(pricer, level, trails_)).empty()) return Outcome::complete;
  }
  Pricer pricer(reordered ? *reordered : graph, allowance_);
  ListOptions options = list_options(level, given.width, given.beam);
  if (given.uncut_prices != nullptr && !given.uncut_prices->empty())
    options.other_prices = given.uncut_prices;

  const ListResult result = graph.has_registers() ? answers_with_registers(pricer, options, trails_)
                                                  : answers_by_lists(pricer, options, trails_);

  Real greatest = no_profit;
  for (const ListResult::Answer& answer : result.answers) {
    greatest = std::max(greatest, answer.profit);
    offer(answer, result.rounding);
  }
  trails_.truncate(trails_before);
  if (result.was_truncated) return Outcome::too_long;
  if (is_enumerating()) enumeration_->rounding = std::max(enumeration_->rounding, result.rounding);
  // Where answers are ranked, the lists have left out those after their last.
  const std::size_t ranks = incumbent_.ranks();
  const Real unseen = ranks == 0                      ? greatest
                      : result.answers.size() < ranks ? no_profit
                                                      : result.answers.back().profit;
  const bool is_sharp =
      is_enumerating() || unseen == no_profit || unseen < std::max(level, incumbent_.cutoff());
  return is_sharp || (!graph.has_real_profits && ranks == 0) ? Outcome::complete
                                                             : Outcome::too_coarse;
}

}  // namespace tka::detail
