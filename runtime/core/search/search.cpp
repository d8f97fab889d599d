#include "core/search/search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "base/assert.hpp"
#include "core/search/cardinality.hpp"
#include "core/search/core.hpp"
#include "core/search/perturbation.hpp"
#include "core/search/workers.hpp"

namespace tka::detail {
namespace {

/// The first core of a large graph is this many times smaller.
constexpr std::size_t core_share = 16;

/// From one gap to the next. The work of lists is exponential in the gap at worst, so once it
/// counts and grows, the gap grows just enough for each round to cost a few times the last.
constexpr double quick_growth = 1.7;
constexpr double slow_growth = 1.2;
constexpr double work_that_counts = 5e5;
constexpr double work_that_grows = 1.5;  // times that of the last round
/// A core that becomes a node has rounds within it, so it may grow faster, until it has cost this
/// many passes.
constexpr double growth_for_a_node = 3;
constexpr double passes_of_a_costly_core = 100;
/// With hulls, so may one whose lists have cost less than cutting it did.
constexpr double passes_of_a_cheap_core = 10;
/// For a core with shares that is this many times smaller than its graph, and so cost little.
constexpr std::size_t tiny_core_share = 8;
constexpr double growth_from_a_tiny_core = 5;
/// An answer this many gaps under the bound will not be reached by the next two levels.
constexpr double gaps_of_a_stall = 3;

/// Of lists. Those with one resource start short, since a cut may spare them, and then grow with no
/// end: they are no longer than the capacity. Those with several give way to branching.
constexpr std::size_t first_width_for_one = 256;
constexpr std::size_t width_growth_for_one = 8;
constexpr std::size_t first_width_for_several = 3000;
constexpr std::size_t coordinates_at_full_width =
    10;  // with more, a label costs more and prunes less
constexpr std::size_t max_width_for_several = 1 << 20;
/// With no dominance, a core with more has far more derivations than its lists have room for.
constexpr double hopeless_entropy = 20;
/// Of a search's work. A join of two beams takes their product, so they widen with the root of the
/// work so far.
constexpr double share_for_beams = 0.25;
constexpr double work_per_squared_beam = 3e4;
constexpr double least_beam = 16;
constexpr double widest_beam = 1024;
/// Of a rated item, before there is any cutoff to prune by, and after.
constexpr std::size_t unpruned_subtree_width = 24;
constexpr std::size_t subtree_width = 350;

/// Unpruned lists are tried after this many expansions have given up, and at each doubling. Their
/// width grows in step, so that they take about as long as the branching between two tries.
constexpr std::size_t failures_before_lists = 4;
constexpr std::size_t width_per_failure = 375;
/// Where expansions keep giving up, this share of the work goes to branching without them.
constexpr double share_for_prices = 0.7;

/// Of a search's work. A dive goes on while its bound is this far up from the cutoff to the
/// highest.
constexpr double share_for_diving = 0.3;
constexpr double height_of_a_dive = 0.2;

/// Neighbourhoods on a root with registers are costly. They wait for this much work, some tens of
/// milliseconds, and need a gap of this share of the bound.
constexpr double work_before_the_root = 4e7;
constexpr double gap_worth_the_root = 0.002;

/// About what looking for a cut takes.
constexpr double passes_for_a_cut = 60;
/// With several resources there are many nodes, and looking for a cut is a search of its own.
constexpr int max_futile_cuts = 2;

/// Where choices help each other, as over pairs, the mix lies far from any answer. Lists that are
/// too long before half that gap is closed would never finish, but a few branches close most of it.
/// A gap of a decision or two is just that of a knapsack, which branches hardly narrow. Lists with
/// registers do not meet in the middle, so they are widened only once in any case.
bool branches_sooner(const SearchNode& node, Real cutoff) {
  const Real two_decisions = 2 * std::abs(node.bound) / decisions_behind(node.graph);
  return node.graph.has_hulls() && !node.variables.empty() &&
         (node.bound - cutoff > std::max(2 * node.gap, two_decisions) ||
          node.width > first_width_for_one);
}

std::size_t coordinates_of(const Graph& graph) {
  return static_cast<std::size_t>(std::ranges::count_if(graph.resources, &Resource::is_tracked));
}

std::size_t first_width_for(const Graph& with_several) {
  return first_width_for_several * coordinates_at_full_width /
         std::max(coordinates_of(with_several), coordinates_at_full_width);
}

/// With many coordinates few labels are dominated, so lists grow with the number of derivations.
bool lists_are_hopeless(const Graph& core, const Pricer& whole, Real level) {
  return !core.empty() && coordinates_of(core) > 2 * coordinates_at_full_width &&
         !core.has_hulls() && entropy_above(whole, level) > hopeless_entropy;
}

Real first_gap(Pricer& pricer, Real lowest) {
  const Graph& graph = pricer.graph();
  const std::size_t edges = graph.edges.size();
  if (!graph.has_shares)
    return reduced_cost_at(pricer, edges > large_graph ? edges / core_share : smallest_core);
  // The best answer loses a part of what one decision is worth.
  const Real one_decision = std::abs(pricer.bound()) / decisions_behind(graph);
  return std::max<Real>(first_share_of_a_decision * std::min(pricer.bound() - lowest, one_decision),
                        pricer.tie());
}

}  // namespace

Search::Search(const CoreSolver& solver, const Search& other, std::uint32_t seed)
    : solver_(solver),
      options_(other.options_),
      incumbent_(solver.incumbent()),
      trails_(solver.trails()),
      allowance_(solver.allowance()),
      bounder_(solver, other.bounder_),
      brancher_(solver, bounder_, other.brancher_),
      heuristics_(solver, other.heuristics_, seed),
      open_(context()),
      sweeper_(trails_),
      root_(other.root_),
      is_a_worker_(true),
      history_(other.history_) {}

bool Search::is_far_from_a_proof(Real bound) const {
  return bound - cutoff() > gap_worth_the_root * std::abs(bound);
}

void Search::break_ties_once(Node& node) {
  if (!std::exchange(node.has_broken_ties, true))
    break_ties(solver_, node.graph, node.bound, node.uncut_prices);
}

void Search::price(Node& node, Pricer& pricer) {
  const Real before = node.bound;
  std::function<void(Real)> on_bound;
  if (!root_) on_bound = [this](Real bound) { publish(bound); };
  const std::optional<Dual> dual = bounder_.by_prices(node, pricer, on_bound);
  if (!node.is_priced) return;
  if (!root_) {
    const bool needs_edges = node.graph.has_shares || (node.graph.has_hulls() && has_heuristics() &&
                                                       is_far_from_a_proof(node.bound));
    root_ = needs_edges ? node.graph : node.graph.blank();
  }
  if (!node.uncut_prices.empty() && 2 * node.dual_bound < before + cutoff(node))
    history_.cuts_pay = true;
  if (!dual || options_.root_only) return;
  node.has_idle_dual = is_idle(*dual, pricer);
  if (node.is_root && has_heuristics()) {
    if (node.has_idle_dual) {
      heuristics_.seek_no_penalty(pricer, dual->prices);
    } else if (node.graph.has_hulls() && !node.graph.has_one_resource()) {
      // Its first branching comes late, and in a core that may hold no answer.
      heuristics_.seek_feasibility(pricer, dual->prices);
    }
    if (node.is_pruned(incumbent_)) return;
  }
  plan_branching(node, pricer, *dual, trails_);
  node.gap = std::max(first_gap(pricer, cutoff(node)), slow_growth * (dual->bound - node.bound));
  // Where only penalties tell the answers apart, a perturbed core keeps no more of the soft limits.
  const bool is_flat = node.has_idle_dual && !node.graph.penalties.empty();
  if (is_flat || !needs_perturbation(pricer, *dual)) return;
  node.bisects = false;
  node.bisection.reset();
  break_ties_once(node);
}

/// A cut is looked for once lists have cost about as much as that does, or at once where the best
/// answer of earlier cores is still far from the bound. Bisection comes first: each half may have
/// a tighter cut than the whole.
bool Search::is_due_a_cut(const Node& node) const {
  const bool has_stalled = node.is_root && history_.has_known_answer &&
                           node.bound - cutoff() > gaps_of_a_stall * node.gap;
  return !node.has_tried_cut && !node.bisects &&
         (history_.cuts_pay || has_stalled ||
          node.work_of_last_core > passes_for_a_cut * node.graph.work());
}

/// Whether the node gets a cardinality cut, and so must be priced again.
bool Search::add_cut(Node& node) {
  if (std::exchange(node.has_tried_cut, true) || options_.is_auxiliary || is_enumerating() ||
      node.graph.has_registers() || !node.graph.penalties.empty() ||
      !context().may_use(Technique::cardinality_cut) ||
      (!node.graph.has_one_resource() && !history_.cuts_pay &&
       ++history_.cuts_tried > max_futile_cuts))
    return false;
  context().count(Technique::cardinality_cut);
  const auto cut = cardinality_cut(node.graph, node.members, cutoff(node), trails_, allowance_);
  if (!cut) return false;
  node.uncut_prices = prices_in(node.graph.resources);
  node.graph.resources[member_resource] = *cut;
  node.is_priced = node.has_broken_ties = node.bisects = false;
  node.bisection.reset();
  node.copy_prices.clear();
  return true;
}

void Search::price_by_least_weight(Node& node, Pricer& pricer) {
  bounder_.price_by_least_weight(node, pricer);
  if (node.is_root && node.graph.has_registers())
    store_prices(prices_in(node.graph.resources), root_.value());
}

/// Whether a node with many binding limits is bounded by decomposition from now on.
bool Search::decomposes(Node& node, Pricer& pricer) {
  const Graph& graph = node.graph;
  if (!may_be_worth_decomposing(node)) return false;
  if (!incumbent_.answer()) heuristics_.seek_feasibility(pricer, prices_in(graph.resources));
  const bool is_decomposed = bounder_.by_decomposition(node, [&](Pricer& with_copies) {
    publish(std::max(node.bound, open_.highest_bound()));
    heuristics_.start_local_search(node, with_copies);
    if (!node.is_branch) heuristics_.draw_neighbourhoods_from(graph, with_copies);
    heuristics_.improve();
  });
  if (!is_decomposed) return false;
  note_need_for_answers(node);
  node.is_branch = node.has_tried_cut = true;
  node.bisects = false;
  return true;
}

Outcome Search::expand_core(Node& node, Pricer& pricer, Real level) {
  if (std::optional<Graph> core = pricer.expanded(static_cast<double>(level), trails_)) {
    node.gap *= core->edges.size() < node.graph.edges.size() / tiny_core_share
                    ? growth_from_a_tiny_core
                    : growth_for_a_node;
    node.handed_over_at = allowance_.spent();
    limit_penalties(*core, pricer, level);
    Node child = node.child(solver_.tightened(std::move(*core)), level);
    child.width = 0;
    child.may_reprice = has_heuristics();
    push(std::move(child));
    return Outcome::complete;
  }
  // Where prices tell little, plain lists may do it all. They get longer as branching goes on.
  ++history_.failed_expansions;
  if (history_.failed_expansions >= failures_before_lists &&
      std::has_single_bit(history_.failed_expansions) && root_ && !root_->has_scaled_uses &&
      incumbent_.ranks() == 0 && context().may_use(Technique::product_lists)) {
    context().count(Technique::product_lists);
    const std::size_t width =
        std::min(history_.failed_expansions * width_per_failure, max_width_for_several);
    is_settled_ =
        solver_.solve(*root_, {incumbent_.cutoffs().min_profit, width}) == Outcome::complete;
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
  std::optional<Graph> plain = is_a_node ? std::nullopt : solver_.without_slack(core);
  if (is_a_node || plain) {
    Node child = node.child(std::move(plain ? *plain : core), level);
    if (plain) child.width = 0;
    child.may_reprice = plain && has_heuristics();
    push(std::move(child));
    node.gap *= growth_for_a_node;
    node.handed_over_at = allowance_.spent();
    return Outcome::complete;
  }

  const double start = allowance_.spent();
  const bool has_one = node.graph.has_one_resource();
  if (node.width == 0)
    node.width = !has_one           ? first_width_for(core)
                 : is_enumerating() ? SIZE_MAX
                                    : first_width_for_one;
  // Lists that will get longer may as well go on as a beam, which usually finds the best answer.
  const std::size_t beam =
      has_one && node.has_tried_cut && !is_enumerating() && !core.has_hulls() ? node.width : 0;
  const Outcome outcome =
      node.bound < cutoff() ? Outcome::complete
      : lists_are_hopeless(core, pricer, std::max(level, cutoff()))
          ? Outcome::too_long
          : solver_.solve(core, {std::max(level, cutoff()), node.width, beam, &node.uncut_prices,
                                 node.width > first_width_for_one});
  if (outcome == Outcome::complete) {
    const double work = allowance_.spent() - start;
    const bool is_cheap = core.has_hulls() && work < passes_of_a_cheap_core * node.graph.work();
    node.gap *= is_cheap ? growth_for_a_node
                : work < work_that_counts || work < work_that_grows * node.work_of_last_core
                    ? quick_growth
                    : slow_growth;
    node.work_of_last_core = work;
  }
  trails_.truncate(trails_before);
  return outcome;
}

/// With hulls the gap may be wide, and the levels far above any answer for a long time.
void Search::search_by_beam(const Node& node, Pricer& pricer) {
  if (!node.graph.has_hulls() || history_.beam_work > share_for_beams * allowance_.spent() ||
      is_enumerating() || !context().may_use(Technique::beams))
    return;
  context().count(Technique::beams);
  const std::size_t trails_before = trails_.size();
  const double start = allowance_.spent();
  const auto beam = static_cast<std::size_t>(
      std::clamp(std::sqrt(start / work_per_squared_beam), least_beam, widest_beam));
  solver_.solve(solver_.core_of(pricer, cutoff(node)), {cutoff(node), beam, beam});
  trails_.truncate(trails_before);
  history_.beam_work += allowance_.spent() - start;
}

/// Brings the bound of a node down to its next level, or else gives it what its lists lack. False
/// if the node is done with.
bool Search::try_level(Node& node, Pricer& pricer) {
  // A last step that would be short is taken now.
  const bool is_last = is_enumerating() || pricer.bound() - slow_growth * node.gap <= cutoff(node);
  Real level = is_last ? cutoff(node) : std::min(pricer.bound() - node.gap, node.bound);
  if (incumbent_.cutoffs().profits_are_whole) level = std::ceil(level);
  const Outcome outcome =
      node.graph.has_shares ? expand_core(node, pricer, level) : search_core(node, pricer, level);
  if (outcome == Outcome::too_long) search_by_beam(node, pricer);
  if (outcome == Outcome::complete) {
    if (is_last) return false;
    node.bound = std::min(node.bound, incumbent_.cutoffs().just_below(level));
  } else if (outcome == Outcome::too_long && node.graph.has_one_resource() &&
             !branches_sooner(node, cutoff(node))) {
    // Where even the bound itself has so many candidates, one of them most likely meets it. A bound
    // that earlier levels have lowered has more with no ties at all, so longer lists come first.
    const bool is_lowered = node.work_of_last_core > 0;
    if (level >= node.bound && (!is_lowered || node.width > first_width_for_one))
      break_ties_once(node);
    if (node.bound >= cutoff() && !add_cut(node)) {
      if (node.bisection) {
        bisect(node, pricer);
        return false;
      }
      node.width *= width_growth_for_one;
    }
  } else if (outcome == Outcome::too_coarse || !add_cut(node)) {
    branch(node, pricer);
    return false;
  }
  return true;
}

/// For a branch with no registers. Lists get it only if they are likely to finish.
bool Search::finishes_by_lists(Node& node, Pricer& pricer) {
  if (!context().may_use(Technique::branch_lists)) return false;
  const Real level = cutoff(node);
  const double entropy = entropy_above(pricer, level);
  if (!history_.entropy_limit.admits(entropy)) return false;
  context().count(Technique::branch_lists);
  const std::size_t trails_before = trails_.size();
  Graph core = solver_.core_of(pricer, level);
  if (auto listed = solver_.with_lists(core, level, subtree_width)) {
    push(node.child(std::move(*listed), node.floor));
    return true;
  }
  const double start = allowance_.spent();
  const Outcome outcome =
      solver_.solve(core, {level, first_width_for_several, 0, &node.uncut_prices});
  trails_.truncate(trails_before);
  history_.entropy_limit.learn(entropy, allowance_.spent() - start, outcome == Outcome::complete);
  return outcome == Outcome::complete;
}

/// For a node that lists cannot finish. A core of a graph with registers seldom holds the best
/// answer so far, so there the root serves for neighbourhoods. An expanded core serves itself.
void Search::note_need_for_answers(const Node& node) {
  if (node.graph.has_registers() || (root_ && root_->has_hulls()))
    history_.wants_to_draw_from_the_root = true;
}

void Search::draw_from_the_root_if_due() {
  if (!history_.wants_to_draw_from_the_root || allowance_.spent() < work_before_the_root ||
      !root_ || root_->empty() || !is_far_from_a_proof(open_.highest_bound()) ||
      std::exchange(history_.has_drawn_from_the_root, true))
    return;
  Pricer whole(*root_, allowance_);
  whole.pass_up(prices_in(root_->resources));
  heuristics_.draw_neighbourhoods_from(*root_, whole);
}

void Search::branch(const Node& node, Pricer& pricer) {
  if (!node.is_branch && has_heuristics()) {
    if (!incumbent_.answer()) heuristics_.seek_feasibility(pricer, prices_in(node.graph.resources));
    heuristics_.round(node);
    note_need_for_answers(node);
    heuristics_.start_local_search(node, pricer);
    if (!node.graph.has_registers()) heuristics_.draw_neighbourhoods_from(node.graph, pricer);
    heuristics_.improve();
    if (node.is_pruned(incumbent_)) return;
  }
  auto [worse, better] = brancher_.branch(node, pricer, has_heuristics());
  const Real highest = std::max(open_.highest_bound(), better.bound);
  const bool dives = !is_enumerating() && context().may_use(Technique::diving) &&
                     (is_diving_ || history_.diving_work < share_for_diving * allowance_.spent()) &&
                     better.bound - cutoff(better) >= height_of_a_dive * (highest - cutoff(better));
  push(std::move(worse));
  push(std::move(better), dives);
}

void Search::bisect(const Node& node, Pricer& pricer) {
  for (Node& child : brancher_.bisect(node, pricer)) push(std::move(child));
}

void Search::advance(Node node) {
  if (node.is_pruned(incumbent_)) return;
  if (node.is_priced && is_due_a_cut(node)) add_cut(node);
  Pricer pricer(node.graph, allowance_);
  if (node.is_priced) {
    pricer.pass_up(prices_in(node.graph.resources));
    const double handed_over_at = std::exchange(node.handed_over_at, -1);
    if (handed_over_at >= 0 && allowance_.spent() - handed_over_at >
                                   passes_of_a_costly_core * node.graph.work() + work_that_counts)
      node.gap *= quick_growth / growth_for_a_node;
  } else {
    price(node, pricer);
    if (node.is_pruned(incumbent_) || options_.root_only || open_.highest_bound() > node.bound ||
        is_due_a_cut(node))
      return push(std::move(node));
  }
  if (std::exchange(node.may_reprice, false) && node.graph.caps.empty()) {
    if (node.has_idle_dual) price_by_least_weight(node, pricer);
    if (decomposes(node, pricer)) return push(std::move(node));
  }
  if (node.bisects) {
    Graph rest = solver_.core_of(pricer, cutoff(node));
    return is_hardly_smaller(rest, node.graph) ? bisect(node, pricer)
                                               : push(node.child(std::move(rest), node.floor));
  }
  if (node.is_branch && node.graph.has_shares) {
    // Where the parent's core was too large to expand, this one's may well be too. But only an
    // expanded core can be decomposed, and where that pays, prices alone would branch for ever.
    if (!bounder_.uses_decomposition() && bounder_.work() < share_for_prices * allowance_.spent() &&
        pricer.bound() - cutoff(node) > node.parent_gap / 2)
      return branch(node, pricer);
  } else if (node.is_branch && !node.graph.has_one_resource() && !node.graph.has_hulls()) {
    return finishes_by_lists(node, pricer) ? void() : branch(node, pricer);
  }
  if (node.gap == 0)
    node.gap = std::max<Real>(first_gap(pricer, cutoff(node)),
                              slow_growth * (pricer.bound() - node.bound));
  while (try_level(node, pricer)) {
    // Hulls cost too much to be found again for a node that would come next anyway.
    if (!node.graph.has_hulls() || node.is_pruned(incumbent_) || open_.highest_bound() > node.bound)
      return push(std::move(node));
    publish(node.bound);
  }
}

void Search::publish(Real bound) {
  if (!is_enumerating() && !is_a_worker_) incumbent_.tighten_after_pruning(bound);
}

void Search::push(Node node, bool comes_next) {
  if (node.is_pruned(incumbent_)) return;
  open_.push(std::move(node), comes_next);
  dives_on_ = comes_next;
}

void Search::visit_trails(const Trails::Visit& visit) {
  const auto visit_graph = [&](Graph& graph) {
    for (Edge& edge : graph.edges) visit(edge.trail);
  };
  open_.for_each_graph(visit_graph);
  if (root_) visit_graph(*root_);
  heuristics_.for_each_graph(visit_graph);
}

void Search::advance_next() {
  draw_from_the_root_if_due();
  heuristics_.improve();
  const double start = allowance_.spent();
  is_diving_ = std::exchange(dives_on_, false);
  if (is_diving_) context().count(Technique::diving);
  advance(open_.pop());
  if (is_diving_) history_.diving_work += allowance_.spent() - start;
  sweeper_.collect_if_due([this](const Trails::Visit& visit) { visit_trails(visit); });
}

Prices Search::run(Graph graph) {
  TKA_ASSERT(incumbent_.ranks() == 0 || !graph.has_hulls());
  history_.has_known_answer = incumbent_.answer().has_value();
  const Prices given = prices_in(graph.resources);
  graph = solver_.tightened(std::move(graph));
  if (auto listed = solver_.with_lists(graph, no_profit, unpruned_subtree_width))
    graph = std::move(*listed);
  push({.graph = std::move(graph),
        .floor = incumbent_.cutoffs().min_profit,
        .bound = -no_profit,
        .is_root = true,
        .may_reprice = has_heuristics() && !options_.is_core});
  const double start = allowance_.spent();
  while (!open_.empty() && !is_settled_ && !(options_.root_only && root_)) {
    publish(open_.highest_bound());
    pause_between_steps();
    if (incumbent_.is_settled()) break;
    if (!options_.is_auxiliary && is_worth_workers(*this, allowance_.spent() - start)) {
      finish_by_workers(*this);
    } else {
      advance_next();
    }
  }
  if (open_.empty() || is_settled_) publish(no_profit);
  return root_ ? prices_in(root_->resources) : given;
}

}  // namespace tka::detail
