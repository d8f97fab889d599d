#include "core/search/perturbation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/relax/option_bounds.hpp"
#include "core/search/core.hpp"

namespace tka::detail {
namespace {

/// Cores of ties shrink by this factor, down to this many edges.
constexpr std::size_t tied_core_share = 8;
constexpr std::size_t smallest_tied_core = 120;
/// A narrower beam costs less than cutting its core.
constexpr std::size_t first_tied_beam = 32;
/// Where profits tie, any answer that fills the capacity ends the search. Two beams find one among
/// as many weights as they have pairs, which covers amounts in cents. With further limits or a
/// cut, a wide beam seldom finds more than a narrow one.
constexpr std::size_t widest_tied_beam = 1 << 14;
constexpr std::size_t widest_tied_beam_with_limits = 256;
/// Each costs about as many times the last, so all the earlier ones add little.
constexpr std::size_t tied_beam_growth = 8;

/// Whether many more edges tie than the mix accounts for, as when profit equals weight.
bool has_many_ties(Pricer& pricer, const Dual& dual) {
  pricer.pass_down();
  const Graph& graph = pricer.graph();
  Marks is_in_mix(graph.edges.size());
  for (const Dual::Part& part : dual.mix) {
    for (const EdgeId edge : part.column.edges) is_in_mix[edge] = 1;
  }
  // The prices are only as good as the master problem makes them.
  constexpr double of_a_whole_profit = 0.01;  // profits that differ by 1 must not seem to tie
  const double inexact = std::min(negligible_share * pricer.profit_scale(),
                                  graph.has_real_profits ? HUGE_VAL : of_a_whole_profit);
  const double tie = pricer.bound() - pricer.tie() - inexact;
  std::ptrdiff_t others = 0;
  Item last = 0;
  for (EdgeId edge = 0; edge < is_in_mix.size(); ++edge) {
    if (pricer.bound_through(edge) < tie) continue;
    // Columns that differ at many separate items show as many ties.
    const bool is_second =
        std::exchange(last, graph.edges[edge].result) == graph.edges[edge].result;
    others += is_in_mix[edge] == 0 || is_second ? 1 : 0;
  }
  return are_many_ties(others, std::ssize(is_in_mix));
}

/// A core of about `edges` edges, picked after perturbing the profits to break the ties. It holds
/// an optimum of the relaxation, and so usually an answer at the bound, but it proves nothing about
/// the other edges.
Graph perturbed_core(const Graph& graph, std::size_t edges, Trails& trails, Allowance& allowance) {
  constexpr double perturbation = 1e-4;  // of the price of weight
  constexpr double least_price = 1e-3;   // of its natural size, for a budget that does not bind
  constexpr double slack = 1.0 / 16;     // of the core's reduced costs, so that it picks the same
  Pricer pricer(graph, allowance);
  const Resource& weight = pricer.resources()[weight_resource];
  const double per_weight =
      perturbation * std::max(std::abs(weight.price),
                              least_price * pricer.profit_scale() / (weight.magnitude + 1));
  pricer.perturb(per_weight);
  // The core's reduced costs run to about its share of what a vertex's weight is perturbed by.
  const double a_weight =
      weight.magnitude / std::max(pricer.resources()[member_resource].magnitude, 1.0);
  const double share = static_cast<double>(edges) / static_cast<double>(graph.edges.size());
  const DualOptions options{.slack = slack * per_weight * a_weight * share,
                            .expected_change = perturbation / 2};
  pricer.pass_up(solve_dual(pricer, options, allowance).value().prices);
  const double level = pricer.bound() - reduced_cost_at(pricer, edges) - pricer.tie();
  return restricted(graph, edges_that_reach(pricer, level), trails, allowance);
}

}  // namespace

bool needs_perturbation(Pricer& pricer, const Dual& dual) {
  const Graph& graph = pricer.graph();
  return !graph.has_registers() &&
         graph.edges.size() > (graph.has_one_resource() ? 2 * smallest_core : smallest_tied_core) &&
         has_many_ties(pricer, dual);
}

void break_ties(CoreSolver& solver, const Graph& graph, Real bound, const Prices& uncut_prices) {
  Allowance& allowance = solver.allowance();
  Trails& trails = solver.trails();
  if (solver.is_enumerating() || graph.has_registers() ||
      !allowance.context().may_use(Technique::perturbation))
    return;
  allowance.context().count(Technique::perturbation);
  const std::size_t trails_before = trails.size();
  Vector<Graph> cores;
  for (const Graph* last = &graph; last->edges.size() > smallest_tied_core;) {
    Graph core = perturbed_core(
        *last, std::max(last->edges.size() / tied_core_share, smallest_core), trails, allowance);
    if (core.empty() || is_hardly_smaller(core, *last)) break;
    last = &cores.emplace_back(std::move(core));
  }

  const bool is_subset_sum = graph.has_one_resource() && uncut_prices.empty();
  const std::size_t widest = is_subset_sum ? widest_tied_beam : widest_tied_beam_with_limits;
  const auto is_open = [&] { return bound >= solver.incumbent().cutoff(); };
  const auto run_beams = [&](const Graph& core) {
    for (std::size_t beam = first_tied_beam; beam <= widest && is_open();
         beam *= tied_beam_growth) {
      if (solver.solve(core, {solver.incumbent().cutoff(), beam, beam, &uncut_prices}) !=
          Outcome::too_long)
        break;
    }
  };
  std::for_each(cores.rbegin(), cores.rend(), run_beams);
  // A small graph has few cores, and by chance their beams may miss every answer that fills the
  // capacity. A core of each further size is a fresh draw.
  if (is_subset_sum && cores.size() <= 2) {
    constexpr std::size_t first_draw = 30;
    constexpr std::size_t edges_per_further_edge = 7;  // which makes about a dozen draws
    for (std::size_t edges = first_draw; edges < smallest_tied_core && is_open();
         edges += edges / edges_per_further_edge)
      run_beams(perturbed_core(graph, edges, trails, allowance));
  }
  trails.truncate(trails_before);
}

}  // namespace tka::detail
