#include "core/search/bounder.hpp"

#include <algorithm>
#include <cmath>

#include "base/assert.hpp"
#include "core/relax/alternation.hpp"
#include "core/relax/subgradient.hpp"
#include "core/search/core.hpp"

namespace tka::detail {
namespace {

/// Of its parent's gap: how far above the least a branch's bound may be. The last digits would take
/// most of the passes, and seldom prune.
constexpr double slack_of_a_branch = 0.03;
/// They take longer with more prices, so it grows in step with those between these numbers.
constexpr double few_prices = 4;
constexpr double many_prices = 12;

/// Of what a decision is worth, for each limit between few and many. Each limit widens the gap that
/// the search must close anyway, and slows the dual's last digits.
constexpr double slack_for_a_limit = 0.002;
constexpr double few_limits = 4;
constexpr double many_limits = 30;

/// Of what a decision is worth. It is small beside the first core's gap.
constexpr double slack_with_registers = first_share_of_a_decision / 20;
/// Of an average member's price. The cores of a large graph reach much further down, and are priced
/// again.
constexpr double slack_of_a_large_graph = 0.005;
/// Of a known price. A pass with registers costs too much to try smaller steps first.
constexpr double first_step_with_registers = 0.001;
/// On a shorter chain, or fewer edges, lists mostly finish sooner than bisection. It then waits
/// until they grow too long.
constexpr int long_chain = 24;
constexpr std::size_t edges_worth_bisecting = 1000;

/// Lists make up the errors of fewer binding limits, or knapsacks, sooner than a decomposition
/// does. They do less well with narrow ranges, where few labels are dominated.
constexpr std::size_t least_knapsacks = 6;
constexpr std::size_t least_narrow_ranges = 4;
constexpr double share_for_alternating = 0.1;  // of a search's work
/// Subgradient steps from guessed prices, and from a parent's.
constexpr int first_rounds = 150;
constexpr int rounds_of_a_branch = 40;
/// Until a decomposition has paid, one that has not beaten the plain prices by then is given up.
constexpr int rounds_of_a_trial = 30;
/// Of the usual price of a copy. Guesses are off by about that much, and a parent's by less.
constexpr double first_step = 0.3;
constexpr double first_step_of_a_branch = 0.12;
/// Of the gap: what a decomposition must close to have paid, unless it gains a whole usual price.
constexpr double useful_decomposition = 0.2;
constexpr double part_of_that_for_ranges = 0.1;

/// Of its natural size: a price of weight at which no soft limit is yet worth breaking.
constexpr double token_weight_price = 0.01;
constexpr double slack_of_least_weight = 1e-4;  // of the capacity

std::size_t binding_limits_of(const Graph& graph) {
  return static_cast<std::size_t>(
      std::ranges::count_if(graph.resources, [](const Resource& own) { return own.price != 0; }));
}

/// How far above the least a bound may be. Ties show only at the exact price of one resource. With
/// registers a pass is costly, and the core is priced again.
double slack_for(const Pricer& pricer) {
  const Graph& graph = pricer.graph();
  const double a_decision = pricer.profit_scale() / decisions_behind(graph);
  const auto limits =
      static_cast<double>(std::ranges::count_if(graph.resources, &Resource::is_tracked));
  const double for_limits =
      slack_for_a_limit * a_decision * std::clamp(limits - few_limits, 0.0, many_limits);
  if (graph.has_registers()) return slack_with_registers * a_decision + for_limits;
  return graph.has_one_resource() ? 0 : negligible_share * pricer.profit_scale() + for_limits;
}

double slack_for(const SearchNode& branch) {
  const auto prices = static_cast<double>(binding_limits_of(branch.graph));
  return slack_of_a_branch * static_cast<double>(branch.parent_gap) *
         std::clamp(prices, few_prices, many_prices) / few_prices;
}

bool is_worth_a_descent(const WholeLimits& whole, const SearchNode& node) {
  return whole.narrow_ranges() >= least_narrow_ranges ||
         (whole.knapsacks.size() >= least_knapsacks &&
          (node.has_just_narrowed || binding_limits_of(node.graph) >= least_knapsacks));
}

// A first descent can stall far above the least bound, and those of its branches make that up. So
// it is judged strictly only where knapsacks overlap, and may disagree as much as prices do. Ranges
// must gain a little: where profits nearly tie with weights, only lists tell their answers apart.
double gain_to_pass_a_trial(const WholeLimits& whole, double gap, double usual_price) {
  const double useful = std::min(useful_decomposition * gap, usual_price);
  return whole.has_overlaps() ? useful
         : whole.has_ranges() ? part_of_that_for_ranges * useful
                              : -HUGE_VAL;
}

}  // namespace

// With one resource the dual's own steps find the lightest of the answers that tie.
bool is_idle(const Dual& dual, const Pricer& pricer) {
  const Graph& graph = pricer.graph();
  // The prices of soft limits come down to 0 only slowly.
  if (!graph.penalties.empty()) return pricer.max_profit() - dual.bound <= slack_for(pricer);
  double charged = 0;
  for (std::size_t i = 0; i < dual.prices.size(); ++i)
    charged += std::abs(dual.prices[i]) * pricer.resources()[i].magnitude;
  return !graph.has_one_resource() && charged <= negligible_share * pricer.profit_scale();
}

void Bounder::take_bound(SearchNode& node, double bound) const {
  node.is_priced = true;
  node.dual_bound = bound;
  const Real just_above = std::nextafter(Real{bound}, -no_profit);
  node.bound = std::min(node.bound, solver_.incumbent().cutoffs().just_below(just_above));
}

std::optional<Dual> Bounder::by_prices(SearchNode& node, Pricer& pricer,
                                       const std::function<void(Real)>& on_bound) {
  const Incumbent& incumbent = solver_.incumbent();
  node.floor = std::max(node.floor, pricer.min_profit());
  if (!solver_.is_enumerating()) node.bound = std::min(node.bound, pricer.max_profit());
  if (node.is_pruned(incumbent)) return {};
  // Writing out an answer's sets takes a pass over the tree, so a better one may wait for the end.
  struct {
    SearchNode& node;
    const std::function<void(Real)>& on_bound;
    std::optional<MasterColumn> best{};
  } pending{node, on_bound};
  const auto visit = [this, &pending](const MasterColumn& column, double bound) {
    const Graph& graph = pending.node.graph;
    const Incumbent& known = solver_.incumbent();
    if (!solver_.is_enumerating() && column.earnings() >= known.cutoff() &&
        fits(column, graph.resources) &&
        (!pending.best || column.earnings() > pending.best->earnings())) {
      known.answer() ? void(pending.best = column) : solver_.offer(graph, column);
    }
    if (pending.on_bound) pending.on_bound(std::max<Real>(bound, pending.node.floor));
    return bound >= pending.node.cutoff(known);
  };
  const DualOptions options{
      .slack = std::max(slack_for(pricer), slack_for(node)),
      .slack_of_a_member = node.graph.has_hulls() && node.graph.edges.size() > large_graph
                               ? slack_of_a_large_graph
                               : 0,
      .min_weight_price = solver_.min_weight_price(),
      .expected_change = node.graph.has_registers() ? first_step_with_registers : 0,
      .visit = visit};
  const double start = solver_.allowance().spent();
  std::optional<Dual> dual = solve_dual(pricer, options, solver_.allowance());
  work_ += solver_.allowance().spent() - start;
  if (!dual) {  // its registers allow no derivation
    node.bound = no_profit;
    return {};
  }
  if (pending.best) {
    TKA_ASSERT(pending.best->earnings() <= dual->bound);
    solver_.offer(node.graph, *pending.best);
  }
  store_prices(dual->prices, node.graph);
  take_bound(node, dual->bound);
  if (node.is_pruned(incumbent)) return {};
  pricer.pass_up(dual->prices);
  return dual;
}

void Bounder::price_by_least_weight(SearchNode& node, Pricer& pricer) {
  const Penalties& penalties = node.graph.penalties;
  const Resource& weight = pricer.resources()[weight_resource];
  if (penalties.empty() || weight.limit == no_limit) return;
  const double token = token_weight_price * pricer.profit_scale() / std::max(weight.magnitude, 1.0);
  const DualOptions options{
      .slack = slack_of_least_weight * token * static_cast<double>(weight.limit),
      .min_weight_price = token};
  Prices prices = solve_dual(pricer, options, solver_.allowance()).value().prices;
  Real dearest = 0;
  for (const Penalty& penalty : penalties.of_the_profit())
    dearest = std::max(dearest, Penalties::credit_for(penalty, prices));
  if (dearest > negligible_share * penalties.cost) {
    for (double& price : prices) price *= static_cast<double>(penalties.cost / dearest);
    penalties.limit(prices);
    store_prices(prices, node.graph);
  }
  pricer.pass_up(prices_in(node.graph.resources));
}

void Bounder::alternate_if_due(const Graph& graph, Decomposition& oracle, const Prices& prices) {
  Allowance& allowance = solver_.allowance();
  const double start = allowance.spent();
  if (alternating_work_ > share_for_alternating * start ||
      !allowance.context().may_use(Technique::alternating_directions))
    return;
  allowance.context().count(Technique::alternating_directions);
  if (const auto answer = alternate_directions(oracle, prices, ++alternations_, allowance))
    solver_.offer(graph, *answer);
  alternating_work_ += allowance.spent() - start;
}

bool Bounder::by_copies(SearchNode& node, const Decomposed& visit) {
  Graph& graph = node.graph;
  Allowance& allowance = solver_.allowance();
  const Incumbent& incumbent = solver_.incumbent();
  const bool is_first = node.copy_prices.empty();
  const EdgeChoices choices(graph, solver_.trails(), allowance);
  Decomposition oracle(graph, choices, *solver_.basis().side, solver_.basis().decided, allowance);
  const WholeLimits& whole = oracle.whole_limits();
  if (is_first ? !is_worth_a_descent(whole, node) : whole.knapsacks.empty()) return false;
  allowance.context().count(Technique::decomposition);
  if (whole.is_infeasible) {
    node.bound = no_profit;
    return true;
  }
  const bool is_on_trial = is_first && !uses_decomposition_ && !node.has_just_narrowed;
  const bool has_short_trial = is_on_trial && whole.has_overlaps();
  oracle.start_from(node.copy_prices);
  const double usual_price = oracle.usual_price();
  const auto gap = static_cast<double>(node.bound - node.cutoff(incumbent));
  Vector<double> flows(graph.edges.size());
  int rounds = 0;
  const auto take_column = [&](const MasterColumn& column, double bound, double share) {
    for (std::size_t i = 0; share > 0 && i < column.edges.size(); ++i)
      flows[column.edges[i]] += share;
    if (column.earnings() >= incumbent.cutoff() && oracle.is_an_answer(column))
      solver_.offer(graph, column);
    const bool has_failed = has_short_trial && ++rounds == rounds_of_a_trial && bound > node.bound;
    return !has_failed && bound >= node.cutoff(incumbent);
  };
  const auto [prices, bound] =
      descend(oracle,
              {.first_steps = oracle.first_steps(is_first ? first_step : first_step_of_a_branch),
               .rounds = is_first ? first_rounds : rounds_of_a_branch,
               .scales = is_first},
              take_column, allowance);

  if (is_on_trial && node.bound - bound < gain_to_pass_a_trial(whole, gap, usual_price))
    return false;
  uses_decomposition_ = true;
  take_bound(node, bound);
  if (!node.is_pruned(incumbent)) alternate_if_due(graph, oracle, prices);
  if (visit && !node.is_pruned(incumbent)) visit(oracle.pricer());
  if (node.is_pruned(incumbent)) return true;
  node.copy_prices = oracle.copy_prices(prices);
  node.variables = fractional_variables(oracle.pricer(), flows, solver_.trails());
  oracle.store_other_prices(prices, graph);
  graph = solver_.tightened(restricted(graph, oracle.edges_that_reach(node.cutoff(incumbent)),
                                       solver_.trails(), allowance));
  return true;
}

bool may_be_worth_decomposing(const SearchNode& node) {
  const std::size_t binding = binding_limits_of(node.graph);
  const auto tracked = std::ranges::count_if(node.graph.resources, &Resource::is_tracked);
  return !node.graph.has_registers() &&
         (node.has_just_narrowed || binding >= least_knapsacks ||
          (binding >= least_narrow_ranges &&
           std::cmp_greater_equal(tracked, 2 * least_narrow_ranges)));
}

bool Bounder::by_decomposition(SearchNode& node, const Decomposed& visit) {
  const Graph& graph = node.graph;
  return !graph.has_registers() && graph.caps.empty() && solver_.basis().side != nullptr &&
         !solver_.is_enumerating() &&
         solver_.allowance().context().may_use(Technique::decomposition) && by_copies(node, visit);
}

void Bounder::price_branch(SearchNode& node) {
  if (node.is_pruned(solver_.incumbent())) return;
  const bool is_decomposed = !node.copy_prices.empty() && by_copies(node, {});
  if (is_decomposed && (node.is_pruned(solver_.incumbent()) || !node.variables.empty())) return;
  // With no variable to branch on, the copies agree with the graph, and only their prices are off.
  // The plain dual then gives one. Its bound may be far weaker, so the branches keep the copies.
  const Prices with_copies = prices_in(node.graph.resources);
  const Real bound_with_copies = node.dual_bound;
  Pricer pricer(node.graph, solver_.allowance());
  if (const std::optional<Dual> dual = by_prices(node, pricer))
    plan_branching(node, pricer, *dual, solver_.trails());
  if (is_decomposed && bound_with_copies < node.dual_bound) {
    store_prices(with_copies, node.graph);
    node.dual_bound = bound_with_copies;
  } else {
    node.copy_prices.clear();
  }
}

void plan_branching(SearchNode& node, Pricer& pricer, const Dual& dual, const Trails& trails) {
  const Graph& graph = node.graph;
  node.members = 0;
  for (const auto& [coefficient, column] : dual.mix)
    node.members += coefficient * static_cast<double>(column.members);
  const bool is_large = graph.edges.size() > edges_worth_bisecting;
  if ((is_large || graph.has_one_resource()) && !graph.has_registers() &&
      pricer.allowance().context().may_use(Technique::bisection))
    node.bisection = bisecting_item(graph, dual);
  node.bisects = node.bisection && node.bisection->chain >= long_chain && is_large;
  if (!graph.has_side()) return;
  const Vector<double> flows = flows_in(graph, dual);
  node.variables = fractional_variables(pricer, flows, trails);
  if (!node.is_branch) node.flows.assign(flows.begin(), flows.end());
}

}  // namespace tka::detail
