#include "core/limits/search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <utility>

#include "core/limits/branch.hpp"
#include "core/limits/ranges.hpp"

namespace tka::detail::limits {
namespace {

/// In edges that have a reduced cost.
constexpr std::size_t smallest_core = 40;
/// Cutting a core from a larger graph than this costs more than solving it. So its cores are a
/// share of it, and are problems of their own.
constexpr std::size_t large_graph = 3000;
constexpr std::size_t core_share = 16;

/// From one gap to the next. The work of lists is exponential in the gap, so once it counts, the
/// gap grows just enough for each round to cost a few times the last.
constexpr double quick_growth = 1.7;
constexpr double slow_growth = 1.2;
constexpr double work_that_counts = 5e5;
/// A core that becomes a problem of its own has rounds within it, so it may grow faster, until it
/// has cost this many passes.
constexpr double growth_for_a_problem = 3;
constexpr double passes_of_a_costly_core = 100;
/// With products the reduced costs are not at hand, so the gap starts safely small.
constexpr double first_share_of_a_decision = 0.01;
constexpr double growth_from_next_to_nothing = 5;

constexpr std::size_t first_width = 4000;
constexpr std::size_t max_width = 1 << 20;
/// Where a branch takes less than this share off the gap, longer lists are the better way.
constexpr double useful_branch = 0.15;
/// With more binding limits than this, longer lists hardly help.
constexpr int most_prices_for_lists = 6;
/// Where lists keep giving up, this share of the work goes to branching without them.
constexpr double share_for_prices = 0.7;
constexpr std::size_t first_beam = 64;
/// Of the work, for beams, and as much again for diving to the deepest problem.
constexpr double share_for_beams = 0.08;
/// Of a rated item, before there is any aim to prune by, and after.
constexpr std::size_t unpruned_rated_width = 32;
constexpr std::size_t rated_width = 500;

/// Past this the search goes depth first, which keeps few problems open.
constexpr double max_open_bytes = 256 << 20;

/// The reduced cost of the edge of that rank among those that have one; infinity if there are
/// fewer.
Real reduced_cost_at(Pricer& pricer, std::size_t rank) {
  pricer.pass_down();
  std::vector<double> costs;
  for (EdgeId edge = 0; edge < pricer.graph().edges.size(); ++edge) {
    const double cost = pricer.bound() - pricer.bound_through(edge);
    if (cost > 4 * pricer.margin()) costs.push_back(cost);
  }
  if (rank >= costs.size()) return -no_profit;
  std::ranges::nth_element(costs, costs.begin() + static_cast<std::ptrdiff_t>(rank));
  return costs[rank];
}

Marks edges_that_reach(Pricer& pricer, Real level) {
  pricer.pass_down();
  Marks keep(pricer.graph().edges.size());
  for (EdgeId edge = 0; edge < keep.size(); ++edge)
    keep[edge] = static_cast<char>(pricer.bound_through(edge) >= level);
  return keep;
}

Real first_gap(Pricer& pricer, Real lowest) {
  const Graph& graph = pricer.graph();
  if (graph.products == 0) {
    return reduced_cost_at(
        pricer, graph.edges.size() > large_graph ? graph.edges.size() / core_share : smallest_core);
  }
  // The best answer loses a part of what one decision is worth.
  const Real one_decision = std::abs(pricer.bound()) / static_cast<Real>(graph.items.size());
  return std::max<Real>(first_share_of_a_decision * std::min(pricer.bound() - lowest, one_decision),
                        4 * pricer.margin());
}

}  // namespace

Real Search::aim() const {
  const auto& answer = incumbent_.answer();
  if (!answer || is_enumerating()) return terms_.min_profit;
  if (terms_.any_answer_will_do || incumbent_.is_proven()) return -no_profit;
  const Real enough = std::max(answer->profit + terms_.tolerance * std::abs(answer->profit),
                               answer->profit / (1 - terms_.epsilon * (1 - 1e-9L)));
  return terms_.profits_are_whole ? std::floor(enough) + 1 : std::nextafter(enough, -no_profit);
}

Vector<Sets> Search::sets_of(Vector<Trail> trails, Real profit) const {
  allowance_.context().deadline.tick(4.0 * terms_.vertices);
  Vector<Sets> sets(static_cast<std::size_t>(terms_.vertices));
  trails_.unroll(std::move(trails), sets);
  if (terms_.vet) terms_.vet(sets, profit);
  return sets;
}

void Search::offer(Real profit, Vector<Trail> trails) {
  const auto& answer = incumbent_.answer();
  if (profit < terms_.min_profit || (answer && profit <= answer->profit)) return;
  incumbent_.offer({0, profit, sets_of(std::move(trails), profit)});
}

Graph Search::simplified(Graph graph) {
  return limits::simplified(std::move(graph), is_enumerating(), trails_, allowance_);
}

Graph Search::pruned(Pricer& pricer, Real level) {
  return simplified(
      restricted(pricer.graph(), edges_that_reach(pricer, level), trails_, allowance_));
}

Graph Search::with_lists(const Graph& graph, Real level, std::size_t width) {
  Pricer pricer(graph, allowance_);
  const ListTerms terms{level, width, width, is_enumerating(), budget_price_.value_or(0)};
  return simplified(with_rated_lists(pricer, terms, trails_, allowance_));
}

bool Search::run_lists(const Graph& graph, Real level, std::size_t width, std::size_t beam) {
  if (graph.empty()) return true;
  const std::size_t trails_before = trails_.size();
  Pricer pricer(graph, allowance_);
  const ListTerms terms{level, width, beam, is_enumerating(), budget_price_.value_or(0)};
  const auto [answers, coordinates, is_complete] =
      answers_by_lists(pricer, terms, trails_, allowance_);
  for (std::size_t i = 0; i < answers.size(); ++i) {
    const auto [profit, trail] = answers.points[i];
    if (is_enumerating()) {
      if (terms_.vet) sets_of({trail}, profit);
      allowance_.context().make_room(found_, 1, "the frontier");
      found_.push_back({answers.uses[i * coordinates], profit});
    } else if (profit >= aim()) {
      offer(profit, {trail});
    }
  }
  trails_.truncate(trails_before);
  return is_complete;
}

// What has been pruned may earn anything below the aim, which a tolerance puts above the best
// answer.
void Search::publish(Real bound) {
  bound = std::max(bound, terms_.profits_are_whole ? aim() - 1 : aim());
  if (!is_enumerating() && std::isfinite(bound))
    incumbent_.tighten(terms_.profits_are_whole ? std::floor(bound) : bound);
}

void Search::push(Node node) {
  if (node.graph.empty() || node.bound < aim(node)) return;
  allowance_.context().memory.need(open_bytes_ += node.graph.bytes(), "the search");
  open_.push_back(std::move(node));
}

Search::Node Search::pop(bool dives) {
  allowance_.spend(static_cast<double>(4 * open_.size()));
  // Of equal bounds, the latest.
  const auto highest = std::ranges::max_element(open_.rbegin(), open_.rend(), {}, &Node::bound);
  publish(highest->bound);
  const auto next =
      (dives ? std::ranges::max_element(open_.rbegin(), open_.rend(), {}, &Node::depth) : highest)
          .base() -
      1;
  Node node = std::move(*next);
  open_.erase(next);
  open_bytes_ -= node.graph.bytes();
  return node;
}

void Search::price(Node& node, Pricer& pricer) {
  Graph& graph = node.graph;
  const Magnitudes& sizes = pricer.magnitudes();
  node.floor = std::max(node.floor, sizes.min_profit);
  if (!is_enumerating()) node.bound = std::min(node.bound, sizes.max_profit);
  if (node.bound < aim(node)) return;
  const auto offer_column = [&](const Column& column) {
    const auto& answer = incumbent_.answer();
    if (is_enumerating() || (answer && column.profit <= answer->profit)) return;
    Vector<Trail> trails;
    for (const EdgeId edge : column.edges) trails.push_back(graph.edges[edge].trail);
    offer(column.profit, std::move(trails));
  };
  const auto publish_if_alone = [&](double bound) {
    if (!root_) publish(std::max<Real>(bound, node.floor));
  };
  const DualTerms terms{[&] { return aim(node); }, offer_column, publish_if_alone,
                        budget_price_.value_or(0),
                        !root_ && !incumbent_.answer() && !is_enumerating()};
  const Dual dual = minimise(pricer, terms, allowance_);
  node.is_priced = true;
  store_prices(dual.prices, graph);
  if (!root_) root_ = graph.products > 0 ? graph : graph.blank();
  node.bound = std::min<Real>(node.bound, dual.bound);
  if (node.bound < aim(node)) return;
  node.fork = widest_fork(pricer, dual);
  node.gap = std::max(first_gap(pricer, aim(node)), slow_growth * (dual.bound - node.bound));
  if (node.parent_gap == 0) return;
  const bool was_useful = node.parent_bound - dual.bound >= useful_branch * node.parent_gap;
  const bool is_cheap = pricing_work_ < share_for_prices * allowance_.spent();
  if (std::ranges::count(dual.prices, 0) + most_prices_for_lists < std::ssize(dual.prices)) {
    node.branches_at_once = is_cheap;
    return;
  }
  if (!was_useful) node.width = std::min(2 * node.width, max_width);
  // Where one decision outweighs the gap at which the lists gave up, they would again.
  node.branches_at_once =
      node.fork.spread > node.parent_gap && (was_useful || (graph.products > 0 && is_cheap));
}

void Search::look_for_answers(const Node& node, Pricer& pricer) {
  const double start = allowance_.spent();
  if (is_enumerating() || beam_work_ > share_for_beams * start) return;
  // Each is wider than the last, and on more edges.
  const double effort = std::min(std::pow(1.5, static_cast<double>(beams_)), 1e3);
  const auto beam = static_cast<std::size_t>(first_beam * effort);
  const Real gap = std::max(
      node.gap,
      reduced_cost_at(pricer, static_cast<std::size_t>(smallest_core * std::sqrt(effort))));
  const std::size_t trails_before = trails_.size();
  const Graph core = pruned(pricer, std::max(aim(), pricer.bound() - gap));
  if (!run_lists(core, aim(), beam, beam)) ++beams_;
  trails_.truncate(trails_before);
  beam_work_ += allowance_.spent() - start;
}

bool Search::hand_over_shares(Node& node, Pricer& pricer, Real level) {
  std::optional<Graph> core = pricer.expanded(static_cast<double>(level), trails_);
  if (core) {
    node.gap *= core->edges.size() < node.graph.edges.size() / 8 ? growth_from_next_to_nothing
                                                                 : growth_for_a_problem;
    node.handed_over_at = allowance_.spent();
    push({simplified(std::move(*core)), level, node.bound, first_width, 0, 0, node.depth + 1});
    return true;
  }
  // Where prices tell little, plain lists may do it all. They get longer as branching goes on.
  ++failed_expansions_;
  const bool is_due = failed_expansions_ >= 4 && std::has_single_bit(failed_expansions_);
  const std::size_t width = std::min(failed_expansions_ * first_width / 8, max_width);
  is_settled_ =
      is_due && root_ && has_one_kind_of_profit(*root_) && run_lists(*root_, no_profit, width, 0);
  return is_settled_;
}

bool Search::search_core(Node& node, Pricer& pricer, Real level) {
  const std::size_t trails_before = trails_.size();
  Graph core = pruned(pricer, level);
  bool is_a_problem =
      node.graph.edges.size() > large_graph && 2 * core.edges.size() < node.graph.edges.size();
  if (!is_a_problem && !core.empty() && !core.caps.empty()) {
    Graph listed = with_lists(core, level, rated_width);
    is_a_problem = listed.caps.size() < core.caps.size();
    if (is_a_problem) core = std::move(listed);
  }
  if (is_a_problem) {
    push({std::move(core), level, node.bound, node.width, 0, 0, node.depth + 1});
    node.gap *= growth_for_a_problem;
    node.handed_over_at = allowance_.spent();
    return true;
  }
  look_for_answers(node, pricer);
  const double start = allowance_.spent();
  const bool is_complete =
      node.bound < aim() || run_lists(core, std::max(level, aim()), node.width, 0);
  if (is_complete)
    node.gap *= allowance_.spent() - start < work_that_counts ? quick_growth : slow_growth;
  trails_.truncate(trails_before);
  return is_complete;
}

void Search::branch(const Node& node, Pricer& pricer) {
  const Graph& graph = node.graph;
  const Marks reach =
      graph.products == 0 ? edges_that_reach(pricer, aim(node)) : Marks(graph.edges.size(), 1);
  const Real gap =
      node.branches_at_once ? node.parent_gap : std::min(node.gap, pricer.bound() - aim(node));
  for (Marks& keep : branches(graph, node.fork)) {
    std::ranges::transform(keep, reach, keep.begin(), std::bit_and<char>());
    push({simplified(restricted(graph, std::move(keep), trails_, allowance_)), node.floor,
          node.bound, node.width, pricer.bound(), gap, node.depth + 1});
  }
}

void Search::advance(Node node) {
  if (node.bound < aim(node)) return;
  Pricer pricer(node.graph, allowance_);
  if (node.is_priced) {
    pricer.pass_up(prices_in(node.graph));
    const double last_core =
        allowance_.spent() - std::exchange(node.handed_over_at, Allowance::unlimited);
    if (last_core > passes_of_a_costly_core * node.graph.work() + work_that_counts)
      node.gap *= quick_growth / growth_for_a_problem;
  } else {
    const double start = allowance_.spent();
    price(node, pricer);
    pricing_work_ += allowance_.spent() - start;
    const auto is_higher = [&](const Node& other) { return other.bound > node.bound; };
    if (node.bound < aim(node) || std::ranges::any_of(open_, is_higher))
      return push(std::move(node));
  }
  if (node.branches_at_once && pricer.bound() - aim(node) > node.parent_gap / 2)
    return branch(node, pricer);
  // A last step that would be short is taken now.
  const bool is_last = is_enumerating() || pricer.bound() - slow_growth * node.gap <= aim(node);
  const Real level = is_last ? aim(node) : pricer.bound() - node.gap;
  if (node.graph.products > 0 ? !hand_over_shares(node, pricer, level)
                              : !search_core(node, pricer, level))
    return branch(node, pricer);
  if (is_last) return;
  node.bound = std::min(node.bound, std::nextafter(level, no_profit));
  push(std::move(node));
}

void Search::optimise(Graph& graph) {
  Graph own = simplified(graph);
  if (!own.empty() && !own.caps.empty() && own.products == 0)
    own = with_lists(own, no_profit, unpruned_rated_width);
  push({std::move(own), terms_.min_profit, -no_profit, first_width});
  while (!open_.empty() && !is_settled_) {
    const double start = allowance_.spent();
    const bool dives = open_bytes_ > max_open_bytes ||
                       dive_work_ < (incumbent_.answer() ? share_for_beams : 0.5) * start;
    advance(pop(dives));
    if (dives) dive_work_ += allowance_.spent() - start;
  }
  for (std::size_t i = 0; root_ && i < graph.first_load; ++i)
    graph.resources[i].price = root_->resources[i].price;
}

std::vector<Found> Search::enumerate(Graph graph, double budget_price, Real level) {
  budget_price_ = budget_price;
  terms_.min_profit = level;
  optimise(graph);
  return std::move(found_);
}

}  // namespace tka::detail::limits
