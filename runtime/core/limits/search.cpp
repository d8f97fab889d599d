#include "core/limits/search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdio>

#include "core/limits/branch.hpp"
#include "core/limits/ranges.hpp"

namespace tka::detail::limits {
namespace {

double knob(const char* name, double otherwise) {
  const char* t = getenv(name);
  return t ? atof(t) : otherwise;
}
const bool trace = getenv("TRACE");
#define LOG(...)                                                               \
  if (trace) {                                                                 \
    fprintf(stderr, "%8.2f ", 1000 * allowance_.context().deadline.seconds()); \
    fprintf(stderr, __VA_ARGS__);                                              \
    fprintf(stderr, "\n");                                                     \
  }

/// In edges that have a reduced cost.
const std::size_t first_core = knob("CORE", 40);
/// Cutting a core from a larger graph than this costs more than solving it. So its cores are a
/// share of it, and are problems of their own.
constexpr std::size_t large_graph = 3000;
constexpr std::size_t core_share = 16;

/// From one gap to the next. The work of lists is exponential in the gap, so once it counts, the
/// gap grows just enough for each round to cost a few times the last.
const double quick_growth = knob("QG", 1.7);
const double slow_growth = knob("SG", 1.2);
const double work_that_counts = knob("WC", 5e5);
const double growth_for_a_problem = knob("PG", 3);

const std::size_t first_width = knob("WIDTH", 4000);
constexpr std::size_t max_width = 1 << 20;
/// Where a branch takes less than this share off the gap, longer lists are the better way.
const double useful_branch = knob("UB", 0.15);
const std::size_t first_beam = knob("BEAM", 64);
const double share_for_beams = knob("BS", 0.15);
/// Of a rated item, before there is any aim to prune by, and after.
const std::size_t unpruned_rated_width = knob("RW0", 32);
const std::size_t rated_width = knob("RW", 500);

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
        pricer, graph.edges.size() > large_graph ? graph.edges.size() / core_share : first_core);
  }
  // The best answer loses a part of what one decision is worth.
  const Real one_decision = std::abs(pricer.bound()) / static_cast<Real>(graph.items.size());
  return std::max<Real>(knob("G0", 0.2) * std::min(pricer.bound() - lowest, one_decision),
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

std::vector<Sets> Search::sets_of(BigVector<Trail> trails) const {
  allowance_.context().deadline.tick(4.0 * terms_.vertices);
  std::vector<Sets> sets(static_cast<std::size_t>(terms_.vertices));
  trails_.unroll(std::move(trails), sets);
  if (terms_.vet) terms_.vet(sets);
  return sets;
}

void Search::offer(Real profit, BigVector<Trail> trails) {
  const auto& answer = incumbent_.answer();
  if (profit < terms_.min_profit || (answer && profit <= answer->profit)) return;
  LOG("incumbent %.4Lf", profit);
  incumbent_.offer({0, profit, sets_of(std::move(trails))});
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
      if (terms_.vet) sets_of({trail});
      allowance_.context().make_room(found_, 1, "the frontier");
      found_.push_back({answers.uses[i * coordinates], profit});
    } else if (profit >= aim()) {
      offer(profit, {trail});
    }
  }
  trails_.truncate(trails_before);
  return is_complete;
}

void Search::push(Node node) {
  if (node.graph.empty() || node.bound < aim(node)) return;
  allowance_.context().memory.need(open_bytes_ += node.graph.bytes(), "the search");
  open_.push_back(std::move(node));
}

Search::Node Search::pop() {
  allowance_.spend(static_cast<double>(4 * open_.size()));
  // Of equal bounds, the latest.
  const auto highest = std::ranges::max_element(open_.rbegin(), open_.rend(), {}, &Node::bound);
  if (!is_enumerating() && std::isfinite(highest->bound)) {
    incumbent_.tighten(terms_.profits_are_whole ? std::floor(highest->bound) : highest->bound);
  }
  const auto next = open_bytes_ > max_open_bytes ? open_.end() - 1 : highest.base() - 1;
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
    BigVector<Trail> trails;
    for (const EdgeId edge : column.edges) trails.push_back(graph.edges[edge].trail);
    offer(column.profit, std::move(trails));
  };
  const Dual& dual = node.dual.emplace(minimise(
      pricer, {[&] { return aim(node); }, offer_column, budget_price_.value_or(0)}, allowance_));
  LOG("dual edges %zu caps %zu bound %.4f aim %.4Lf open %zu", graph.edges.size(),
      graph.caps.size(), dual.bound, aim(node), open_.size());
  store_prices(dual.prices, graph);
  if (!root_) root_ = graph.products > 0 ? graph : graph.blank();
  node.bound = std::min<Real>(node.bound, dual.bound);
  if (node.bound < aim(node)) return;
  node.gap = std::max(first_gap(pricer, aim(node)), slow_growth * (dual.bound - node.bound));
  if (node.parent_bound - dual.bound < useful_branch * node.parent_gap)
    node.width = std::min(2 * node.width, max_width);
}

void Search::look_for_answers(const Node& node, Pricer& pricer) {
  const double start = allowance_.spent();
  if (is_enumerating() || beam_work_ > share_for_beams * start) return;
  // Each is wider than the last, and on more edges.
  const double effort = std::min(std::pow(1.5, static_cast<double>(beams_++)), 1e3);
  const auto beam = static_cast<std::size_t>(first_beam * effort);
  const Real gap = std::max(
      node.gap, reduced_cost_at(pricer, static_cast<std::size_t>(first_core * std::sqrt(effort))));
  const std::size_t trails_before = trails_.size();
  run_lists(pruned(pricer, std::max(aim(), pricer.bound() - gap)), aim(), beam, beam);
  trails_.truncate(trails_before);
  beam_work_ += allowance_.spent() - start;
  LOG("beam %zu", beam);
}

bool Search::hand_over_shares(const Node& node, Pricer& pricer, Real level) {
  std::optional<Graph> core = pricer.expanded(static_cast<double>(level), trails_);
  LOG("expanded %zu of %zu gap %.5Lf", core ? core->edges.size() : 0, node.graph.edges.size(),
      pricer.bound() - level);
  if (core) {
    push({simplified(std::move(*core)), level, node.bound, first_width});
    return true;
  }
  // Where prices tell little, plain lists may do it all. They get longer as branching goes on.
  ++failed_expansions_;
  const bool is_due = failed_expansions_ >= 4 && std::has_single_bit(failed_expansions_);
  if (!is_due || !root_ || !has_one_kind_of_profit(*root_)) return false;
  if (!run_lists(*root_, no_profit, std::min(failed_expansions_ * first_width / 8, max_width), 0))
    return false;
  open_.clear();
  is_settled_ = true;
  return true;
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
    push({std::move(core), level, node.bound, node.width});
    node.gap *= growth_for_a_problem;
    return true;
  }
  look_for_answers(node, pricer);
  const double start = allowance_.spent();
  const bool is_complete =
      node.bound < aim() || run_lists(core, std::max(level, aim()), node.width, 0);
  LOG("  node edges %zu gap %.4Lf level %.4Lf width %zu done %d work %.0f", core.edges.size(),
      node.gap, level, node.width, is_complete, allowance_.spent() - start);
  if (is_complete)
    node.gap *= allowance_.spent() - start < work_that_counts ? quick_growth : slow_growth;
  trails_.truncate(trails_before);
  return is_complete;
}

void Search::branch(const Node& node, Pricer& pricer) {
  const Graph& graph = node.graph;
  const Marks reach =
      graph.products == 0 ? edges_that_reach(pricer, aim(node)) : Marks(graph.edges.size(), 1);
  const Real gap = std::min(node.gap, pricer.bound() - aim(node));
  for (Marks& keep : branches(pricer, node.dual.value_or(Dual()))) {
    std::ranges::transform(keep, reach, keep.begin(), std::bit_and<char>());
    push({simplified(restricted(graph, std::move(keep), trails_, allowance_)), node.floor,
          node.bound, node.width, pricer.bound(), gap});
  }
}

void Search::advance(Node node) {
  if (node.bound < aim(node)) return;
  Pricer pricer(node.graph, allowance_);
  if (node.dual) {
    pricer.pass_up(node.dual->prices);
  } else {
    price(node, pricer);
    const auto is_higher = [&](const Node& other) { return other.bound > node.bound; };
    if (node.bound < aim(node) ||
        (open_bytes_ <= max_open_bytes && std::ranges::any_of(open_, is_higher)))
      return push(std::move(node));
  }
  // A last step that would be short is taken now.
  const bool is_last = is_enumerating() || pricer.bound() - slow_growth * node.gap <= aim(node);
  const Real level = is_last ? aim(node) : pricer.bound() - node.gap;
  if (node.graph.products > 0 ? !hand_over_shares(node, pricer, level)
                              : !search_core(node, pricer, level))
    return branch(node, pricer);
  if (is_last || is_settled_) return;
  if (node.graph.products > 0) node.gap *= growth_for_a_problem;
  node.bound = std::min(node.bound, std::nextafter(level, no_profit));
  push(std::move(node));
}

void Search::optimise(Graph& graph) {
  LOG("start edges %zu", graph.edges.size());
  Graph own = simplified(graph);
  if (!own.empty() && !own.caps.empty() && own.products == 0)
    own = with_lists(own, no_profit, unpruned_rated_width);
  for (push({std::move(own), terms_.min_profit, -no_profit, first_width}); !open_.empty();)
    advance(pop());
  for (std::size_t i = 0; root_ && i < graph.first_load; ++i)
    graph.resources[i].price = root_->resources[i].price;
  LOG("end");
}

std::vector<Found> Search::enumerate(Graph graph, double budget_price, Real level) {
  budget_price_ = budget_price;
  terms_.min_profit = level;
  optimise(graph);
  return std::move(found_);
}

}  // namespace tka::detail::limits
