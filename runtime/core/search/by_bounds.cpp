#include "core/search/by_bounds.hpp"

#include "core/graph/option_graph.hpp"
#include "core/graph/unfold.hpp"
#include "core/search/core.hpp"
#include "core/search/search.hpp"

namespace tka::detail {

void solve_by_bounds(const Instance& instance, const BoundOptions& options, Incumbent& incumbent,
                     Allowance& allowance) {
  struct {
    const Instance& instance;
    Incumbent& incumbent;
    bool has_side = false;  // then a label's weight may have been raised
  } target{instance, incumbent};
  const auto take_answer = [&target](const BasicAnswer<Real>& answer) {
    target.incumbent.offer(target.has_side
                               ? answer_for(target.instance, answer.sets)
                               : Answer{static_cast<std::int64_t>(answer.weight),
                                        static_cast<std::int64_t>(answer.profit), answer.sets});
  };
  RealIncumbent in_reals(
      {}, {take_answer, [&](Real bound) { incumbent.tighten(integer_bound(bound)); }});
  if (const auto& known = incumbent.answer())
    in_reals.offer({static_cast<Real>(known->weight), static_cast<Real>(known->profit), {}});

  Trails trails(allowance.context());
  Vector<Sets> decided(static_cast<std::size_t>(instance.vertices()));
  Graph graph = unfold(instance, trails, allowance,
                       {.allowed = options.options, .decided = &decided, .may_limit_counts = true});
  target.has_side = graph.has_side();
  graph.resources[weight_resource].price = options.weight_price;
  Search({.decided = decided, .epsilon = options.epsilon, .root_only = options.root_only}, in_reals,
         trails, allowance)
      .optimise(std::move(graph));
  if (in_reals.is_proven()) incumbent.prove();
}

Marks options_that_reach(const Instance& instance, std::int64_t aim, Allowance& allowance) {
  const OptionGraph options(instance, allowance);
  if (options.graph().empty()) return Marks(instance.options.size());
  Pricer pricer(options.graph(), allowance);
  pricer.pass_up(solve_dual(pricer, {}, allowance).value().prices);
  return options.options_of(edges_that_reach(pricer, static_cast<Real>(aim)));
}

}  // namespace tka::detail
