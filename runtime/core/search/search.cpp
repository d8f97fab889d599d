#include "core/search/search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "base/assert.hpp"
#include "core/search/cardinality.hpp"
#include "core/search/core.hpp"

namespace tka::detail {
namespace {

/// The first core of a large graph is this many times smaller.
constexpr std::size_t core_share = 16;

/// From one gap to the next. The work of lists is exponential in the gap at worst, so once it
/// counts and grows, the gap grows just enough for each round to cost a few times the last.
constexpr double quick_growth = 1.7;
constexpr double slow_growth = 1.2;
constexpr double work_that_counts = 5e5;
/// A core that becomes a node has rounds within it, so it may grow faster, until it has cost this
/// many passes.
constexpr double growth_for_a_node = 3;
constexpr double passes_of_a_costly_core = 100;
/// With products the reduced costs are not at hand, so the gap starts safely small.
constexpr double first_share_of_a_decision = 0.01;
constexpr double growth_from_next_to_nothing = 5;

/// Of lists. Those with one resource start short, since a cut may spare them, and then grow with no
/// end: they are no longer than the capacity. Those with several give way to branching.
constexpr std::size_t first_width_for_one = 256;
constexpr std::size_t width_growth_for_one = 8;
constexpr std::size_t first_width_for_several = 3000;
constexpr std::size_t max_width_for_several = 1 << 20;
/// Of a rated item, before there is any cutoff to prune by, and after.
constexpr std::size_t unpruned_subtree_width = 24;
constexpr std::size_t subtree_width = 350;

/// Where a branch takes less than this share off the gap, longer lists are the better way.
constexpr double useful_branch = 0.15;
/// With more binding limits than this, longer lists hardly help.
constexpr int most_prices_for_lists = 6;
/// Where lists keep giving up, this share of the work goes to branching without them.
constexpr double share_for_prices = 0.7;
/// On a shorter chain, or fewer edges, lists mostly finish sooner than bisection. It then waits
/// until they grow too long.
constexpr int long_chain = 24;
constexpr std::size_t edges_worth_bisecting = 1000;

/// About what looking for a cut takes.
constexpr double passes_for_a_cut = 60;
/// With several resources there are many nodes, and looking for a cut is a search of its own.
constexpr int max_futile_cuts = 2;

/// Past this the search goes depth first, which keeps few nodes open.
constexpr double max_open_bytes = 256 << 20;

Real first_gap(Pricer& pricer, Real lowest) {
  const Graph& graph = pricer.graph();
  const std::size_t edges = graph.edges.size();
  if (graph.products() == 0)
    return reduced_cost_at(pricer, edges > large_graph ? edges / core_share : smallest_core);
  // The best answer loses a part of what one decision is worth.
  const Real one_decision = std::abs(pricer.bound()) / static_cast<Real>(graph.items());
  return std::max<Real>(first_share_of_a_decision * std::min(pricer.bound() - lowest, one_decision),
                        4 * pricer.margin());
}

/// How far above the least a bound may be. Ties show only at the exact price of one resource. With
/// products a pass is costly, and the expanded core is priced again.
double slack_for(const Pricer& pricer) {
  const Graph& graph = pricer.graph();
  if (graph.products() > 0)
    return first_share_of_a_decision / 20 * pricer.profit_scale() /
           static_cast<double>(graph.items());
  return graph.has_one_resource() ? 0 : 1e-9 * pricer.profit_scale();
}

}  // namespace

/// The greatest profit that is less.
Real Search::just_below(Real level) const {
  return profits_are_whole_ && !is_enumerating() ? std::ceil(level) - 1
                                                 : std::nextafter(level, no_profit);
}

Search::Node Search::child_of(const Node& parent, Graph graph, Real floor) const {
  return {.graph = std::move(graph),
          .floor = floor,
          .bound = parent.bound,
          .width = parent.width,
          .depth = parent.depth + 1,
          .uncut_prices = parent.uncut_prices,
          .has_tried_cut = !parent.uncut_prices.empty(),
          .has_broken_ties = parent.has_broken_ties};
}

void Search::break_ties_once(Node& node) {
  if (!std::exchange(node.has_broken_ties, true))
    break_ties(solver_, node.graph, node.bound, node.uncut_prices);
}

void Search::price(Node& node, Pricer& pricer) {
  Graph& graph = node.graph;
  node.floor = std::max(node.floor, pricer.min_profit());
  if (!is_enumerating()) node.bound = std::min(node.bound, pricer.max_profit());
  if (node.bound < cutoff(node)) return;

  // Writing out an answer's sets takes a pass over the tree, so a better one may wait for the end.
  struct {
    Node& node;
    std::optional<MasterColumn> best{};
  } pending{node};
  const auto visit = [this, &pending](const MasterColumn& column, double bound) {
    const Graph& own = pending.node.graph;
    if (!is_enumerating() && fits(column, own.resources) && column.profit >= cutoff() &&
        (!pending.best || column.profit > pending.best->profit)) {
      incumbent_.answer() ? void(pending.best = column) : solver_.offer(own, column);
    }
    if (!root_) publish(std::max<Real>(bound, pending.node.floor));
    return bound >= cutoff(pending.node);
  };
  const DualOptions options{
      .slack = slack_for(pricer), .min_weight_price = solver_.min_weight_price(), .visit = visit};
  const Dual dual = solve_dual(pricer, options, allowance_).value();
  if (pending.best) {
    TKA_ASSERT(pending.best->profit <= dual.bound);
    solver_.offer(graph, *pending.best);
  }
  node.is_priced = true;
  store_prices(dual.prices, graph);
  if (!root_) root_ = graph.products() > 0 ? graph : graph.blank();
  if (!node.uncut_prices.empty() && 2 * dual.bound < node.bound + cutoff(node)) cuts_pay_ = true;
  node.bound = std::min<Real>(node.bound, just_below(std::nextafter(Real{dual.bound}, -no_profit)));
  if (node.bound < cutoff(node) || options_.root_only) return;

  pricer.pass_up(dual.prices);
  node.members = 0;
  for (const auto& [coefficient, column] : dual.mix)
    node.members += coefficient * static_cast<double>(column.members);
  node.gap = std::max(first_gap(pricer, cutoff(node)), slow_growth * (dual.bound - node.bound));
  if (!needs_perturbation(pricer, dual)) return plan_branching(node, pricer, dual);
  if (graph.has_side()) node.branching = most_divided_edge(pricer, dual);
  break_ties_once(node);
}

void Search::plan_branching(Node& node, Pricer& pricer, const Dual& dual) {
  const Graph& graph = node.graph;
  const bool is_large = graph.edges.size() > edges_worth_bisecting;
  if ((is_large || graph.has_one_resource()) && graph.products() == 0 &&
      context().may_use(Technique::bisection))
    node.bisection = bisecting_item(graph, dual);
  node.bisects = node.bisection && node.bisection->chain >= long_chain && is_large;
  if (node.bisects) return;
  if (graph.has_side()) node.branching = most_divided_edge(pricer, dual);
  if (node.parent_gap == 0) return;
  const bool was_useful = node.parent_bound - dual.bound >= useful_branch * node.parent_gap;
  const bool is_cheap = pricing_work_ < share_for_prices * allowance_.spent();
  if (std::ranges::count(dual.prices, 0) + most_prices_for_lists < std::ssize(dual.prices)) {
    node.branches_at_once = is_cheap;
    return;
  }
  if (!was_useful)
    node.width = std::min(2 * std::max(node.width, first_width_for_several), max_width_for_several);
  // Where one decision outweighs the gap at which the lists gave up, they would again.
  node.branches_at_once =
      node.branching.spread > node.parent_gap && (was_useful || (graph.products() > 0 && is_cheap));
}

/// A cut is looked for once lists have cost about as much as that does, or at once where the best
/// answer of earlier cores is still far from the bound. Bisection comes first: each half may have
/// a tighter cut than the whole.
bool Search::is_due_a_cut(const Node& node) const {
  const bool has_stalled =
      node.depth == 0 && has_known_answer_ && node.bound - cutoff() > growth_for_a_node * node.gap;
  return !node.has_tried_cut && !node.bisects &&
         (cuts_pay_ || has_stalled ||
          node.work_of_last_core > passes_for_a_cut * node.graph.work());
}

/// Whether the node gets a cardinality cut, and so must be priced again.
bool Search::add_cut(Node& node) {
  if (std::exchange(node.has_tried_cut, true) || !options_.may_cut || is_enumerating() ||
      node.graph.products() > 0 || !context().may_use(Technique::cardinality_cut) ||
      (!node.graph.has_one_resource() && !cuts_pay_ && ++cuts_tried_ > max_futile_cuts))
    return false;
  const auto cut = cardinality_cut(node.graph, node.members, cutoff(node), trails_, allowance_);
  if (!cut) return false;
  context().count(Technique::cardinality_cut);
  node.uncut_prices = prices_in(node.graph.resources);
  node.graph.resources[member_resource] = *cut;
  node.is_priced = node.has_broken_ties = node.bisects = false;
  node.bisection.reset();
  return true;
}

Outcome Search::expand_core(Node& node, Pricer& pricer, Real level) {
  if (std::optional<Graph> core = pricer.expanded(static_cast<double>(level), trails_)) {
    node.gap *= core->edges.size() < node.graph.edges.size() / 8 ? growth_from_next_to_nothing
                                                                 : growth_for_a_node;
    node.handed_over_at = allowance_.spent();
    Node child = child_of(node, solver_.tightened(std::move(*core)), level);
    child.width = 0;
    push(std::move(child));
    return Outcome::complete;
  }
  // Where prices tell little, plain lists may do it all. They get longer as branching goes on.
  ++failed_expansions_;
  if (failed_expansions_ >= 4 && std::has_single_bit(failed_expansions_) && root_ &&
      has_one_kind_of_profit(*root_) && context().may_use(Technique::product_lists)) {
    context().count(Technique::product_lists);
    const std::size_t width =
        std::min(failed_expansions_ * first_width_for_several / 8, max_width_for_several);
    const Outcome outcome =
        solver_.solve(*root_, {.level = incumbent_.cutoffs().min_profit,
                               .width = width,
                               .has_floating_profits = needs_floating_profits_});
    is_settled_ = outcome == Outcome::complete;
    if (outcome == Outcome::too_coarse)
      needs_floating_profits_ = std::ranges::min(root_->real_profits) >= 0;
  }
  return is_settled_ ? Outcome::complete : Outcome::too_coarse;
}

Outcome Search::search_core(Node& node, Pricer& pricer, Real level) {
  const std::size_t trails_before = trails_.size();
  Graph core = solver_.core_of(pricer, level);
  bool is_a_node =
      node.graph.edges.size() > large_graph && 2 * core.edges.size() < node.graph.edges.size();
  if (auto listed = is_a_node ? std::nullopt : solver_.with_lists(core, level, subtree_width)) {
    core = std::move(*listed);
    is_a_node = true;
  }
  if (is_a_node) {
    push(child_of(node, std::move(core), level));
    node.gap *= growth_for_a_node;
    node.handed_over_at = allowance_.spent();
    return Outcome::complete;
  }

  // With whole profits a gap is at least 1, which may take in every edge.
  beams_.run(solver_, pricer, node.gap - (profits_are_whole_ ? slow_growth : 0), node.uncut_prices);
  const double start = allowance_.spent();
  const bool has_one = node.graph.has_one_resource();
  if (node.width == 0)
    node.width = !has_one           ? first_width_for_several
                 : is_enumerating() ? SIZE_MAX
                                    : first_width_for_one;
  // Lists that will get longer may as well go on as a beam, which usually finds the best answer.
  const std::size_t beam = has_one && node.has_tried_cut && !is_enumerating() ? node.width : 0;
  const Outcome outcome =
      node.bound < cutoff()
          ? Outcome::complete
          : solver_.solve(core, {std::max(level, cutoff()), node.width, beam, &node.uncut_prices,
                                 node.width > first_width_for_one});
  if (outcome == Outcome::complete) {
    const double work = allowance_.spent() - start;
    node.gap *=
        work < work_that_counts || work < 1.5 * node.work_of_last_core ? quick_growth : slow_growth;
    node.work_of_last_core = work;
  }
  trails_.truncate(trails_before);
  return outcome;
}

void Search::branch(const Node& node, Pricer& pricer) {
  const Graph& graph = node.graph;
  const Branching& branching = node.bisects ? node.bisection.value() : node.branching;
  if (node.bisects) context().count(Technique::bisection);
  if (branching.spread < 0) {  // there is just one derivation
    const MasterColumn only = pricer.best(prices_in(graph.resources)).value();
    if (fits(only, graph.resources)) solver_.offer(graph, only);
    return;
  }
  const Marks reach =
      graph.products() == 0 ? edges_that_reach(pricer, cutoff(node)) : Marks(graph.edges.size(), 1);
  const Real gap = node.bisects            ? 0
                   : node.branches_at_once ? node.parent_gap
                                           : std::min(node.gap, pricer.bound() - cutoff(node));
  for (Marks& keep : branches(graph, branching)) {
    std::ranges::transform(keep, reach, keep.begin(), std::bit_and<char>());
    Node child =
        child_of(node, solver_.tightened(restricted(graph, std::move(keep), trails_, allowance_)),
                 node.floor);
    child.parent_bound = pricer.bound();
    child.parent_gap = gap;
    push(std::move(child));
  }
}

void Search::bisect(const Node& node, Pricer& pricer) {
  Graph rest = solver_.core_of(pricer, cutoff(node));
  if (!is_hardly_smaller(rest, node.graph))
    return push(child_of(node, std::move(rest), node.floor));
  branch(node, pricer);
}

void Search::advance(Node node) {
  if (node.bound < cutoff(node)) return;
  if (node.is_priced && is_due_a_cut(node)) add_cut(node);
  Pricer pricer(node.graph, allowance_);
  if (node.is_priced) {
    pricer.pass_up(prices_in(node.graph.resources));
    const double handed_over_at = std::exchange(node.handed_over_at, -1);
    if (handed_over_at >= 0 && allowance_.spent() - handed_over_at >
                                   passes_of_a_costly_core * node.graph.work() + work_that_counts)
      node.gap *= quick_growth / growth_for_a_node;
  } else {
    const double start = allowance_.spent();
    price(node, pricer);
    pricing_work_ += allowance_.spent() - start;
    const auto is_higher = [&](const Node& other) { return other.bound > node.bound; };
    if (node.bound < cutoff(node) || options_.root_only || std::ranges::any_of(open_, is_higher) ||
        is_due_a_cut(node))
      return push(std::move(node));
  }
  if (node.bisects) return bisect(node, pricer);
  if (node.branches_at_once && pricer.bound() - cutoff(node) > node.parent_gap / 2)
    return branch(node, pricer);

  // A last step that would be short is taken now.
  const bool is_last = is_enumerating() || pricer.bound() - slow_growth * node.gap <= cutoff(node);
  Real level = is_last ? cutoff(node) : std::min(pricer.bound() - node.gap, node.bound);
  if (profits_are_whole_ && !is_enumerating()) level = std::ceil(level);
  const Outcome outcome = node.graph.products() > 0 ? expand_core(node, pricer, level)
                                                    : search_core(node, pricer, level);
  if (outcome == Outcome::complete) {
    if (is_last) return;
    node.bound = std::min(node.bound, just_below(level));
  } else if (outcome == Outcome::too_long && node.graph.has_one_resource()) {
    // Where even the bound itself has so many candidates, one of them most likely meets it.
    if (level >= node.bound) break_ties_once(node);
    if (node.bound >= cutoff() && !add_cut(node)) {
      node.bisects = node.bisection.has_value();
      if (node.bisects) return branch(node, pricer);
      node.width *= width_growth_for_one;
    }
  } else if (outcome == Outcome::too_coarse || !add_cut(node)) {
    return branch(node, pricer);
  }
  push(std::move(node));
}

void Search::publish(Real bound) {
  if (!is_enumerating()) incumbent_.tighten_after_pruning(bound);
}

void Search::push(Node node) {
  if (node.graph.empty() || node.bound < cutoff(node)) return;
  context().memory.need(open_bytes_ += node.graph.bytes(), "the search");
  open_.push_back(std::move(node));
}

Search::Node Search::pop() {
  allowance_.spend(static_cast<double>(4 * open_.size()));
  // Of equal bounds, the latest.
  const auto highest = std::ranges::max_element(open_.rbegin(), open_.rend(), {}, &Node::bound);
  publish(highest->bound);
  const auto next = open_bytes_ > max_open_bytes
                        ? std::ranges::max_element(open_.rbegin(), open_.rend(), {}, &Node::depth)
                        : highest;

  Node node = std::move(*next);
  open_.erase(next.base() - 1);
  open_bytes_ -= node.graph.bytes();
  return node;
}

Prices Search::run(Graph graph) {
  profits_are_whole_ = graph.real_width == 0;
  has_known_answer_ = incumbent_.answer().has_value();
  const Prices given = prices_in(graph.resources);
  graph = solver_.tightened(std::move(graph));
  if (auto listed = solver_.with_lists(graph, no_profit, unpruned_subtree_width))
    graph = std::move(*listed);
  push({.graph = std::move(graph), .floor = incumbent_.cutoffs().min_profit, .bound = -no_profit});
  while (!open_.empty() && !is_settled_ && !(options_.root_only && root_)) advance(pop());
  if (open_.empty() || is_settled_) publish(no_profit);
  return root_ ? prices_in(root_->resources) : given;
}

}  // namespace tka::detail
