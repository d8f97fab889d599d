#include "core/search/search_instance.hpp"

#include "core/graph/option_graph.hpp"
#include "core/graph/unfold.hpp"
#include "core/model/idle_options.hpp"
#include "core/search/core.hpp"
#include "core/search/search.hpp"
#include "core/search/thresholds.hpp"

namespace tka::detail {

bool has_small_counts_alone(const Instance& instance) {
  // With fewer values, the graph with all of them is small.
  constexpr Layer many_layers = 12;
  return instance.side != nullptr && has_one_budget(instance) &&
         instance.side->counting_rules->counters().layers() < many_layers;
}

Graph graph_for_search(const Instance& instance, const Marks* allowed, Vector<Sets>& decided,
                       Trails& trails, Allowance& allowance) {
  decided.assign(static_cast<std::size_t>(instance.vertices()), 0);
  // Other graphs are quick to price, and only they are asked to rank answers, idle ones too.
  if (instance.side != nullptr && instance.side->has_hulls() && !instance.exact_weight &&
      allowance.context().may_use(Technique::idle_options)) {
    Marks useful = allowed != nullptr ? *allowed : Marks(instance.options.size(), 1);
    allowance.context().count(Technique::idle_options, unmark_idle_options(instance, useful));
    return unfold(instance, trails, allowance, {.allowed = &useful, .decided = &decided});
  }
  UnfoldOptions options{.allowed = allowed, .decided = &decided};
  if (instance.side != nullptr && has_one_budget(instance)) {
    options.has_counts_in_keys = has_small_counts_alone(instance) || instance.exact_weight ||
                                 !allowance.context().may_use(Technique::counts_as_limits);
    if (!options.has_counts_in_keys) allowance.context().count(Technique::counts_as_limits);
  }
  return unfold(instance, trails, allowance, options);
}

void search_instance(const Instance& instance, const InstanceSearch& options, Prices& prices,
                     Incumbent& incumbent, Allowance& allowance) {
  Trails trails(allowance.context());
  Vector<Sets> decided;
  Graph graph = graph_for_search(instance, options.allowed, decided, trails, allowance);
  start_from(prices, std::span(graph.resources).first(graph.first_load));
  const std::size_t resources = graph.first_load;
  const CoreSolver solver({decided, instance.side}, incumbent, trails, allowance);
  SearchOptions for_the_search{.root_only = options.root_only, .is_core = options.is_core};
  if (!options.is_core && Thresholds::serve(instance, incumbent, allowance.context())) {
    for_the_search.between_steps = [own = Thresholds(instance, incumbent, allowance)]() mutable {
      own.probe_if_due();
    };
  }
  prices = Search(solver, for_the_search).run(std::move(graph));
  prices.resize(resources);
}

Marks options_that_reach(const Instance& instance, Real profit, Allowance& allowance) {
  const OptionGraph options(instance, allowance);
  if (options.graph().empty()) return Marks(instance.options.size());
  Pricer pricer(options.graph(), allowance);
  pricer.pass_up(solve_dual(pricer, {}, allowance).value().prices);
  return options.options_of(edges_that_reach(pricer, profit));
}

}  // namespace tka::detail
