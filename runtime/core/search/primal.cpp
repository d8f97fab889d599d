#include "core/search/primal.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {
namespace {

/// Of a search's work at first, and of all beyond that. The best answer mostly comes early.
constexpr double first_work = 3e7;
constexpr double first_share = 0.15;
constexpr double later_share = 0.07;
/// What one part of a graph may take at first, and then as a share of all the work so far. Each
/// better answer earns the heuristics this many parts more.
constexpr double work_for_a_part = 3e5;
constexpr double share_for_a_part = 0.002;
constexpr double parts_for_an_answer = 0.7;
/// With registers a part mostly takes far less than it may, so this many times what it took.
constexpr double tries_for_an_answer = 3;

/// Of a search's work. Local search has a share of its own, and is charged less while the best
/// answer is far from the bound. Once that is near, it waits until the search is a long one.
constexpr double share_for_local_search = 0.05;
constexpr double charge_while_far = 0.3;
constexpr double work_before_polishing = 1e8;
/// Of the work so far: what closing the whole gap earns it. Small gains come often, and earn
/// little.
constexpr double share_for_a_closed_gap = 0.4;

/// In seeking feasibility, a price first rises by this share of itself. That step grows while its
/// limit stays broken, and these rounds take it a long way past any sensible price.
constexpr double first_rise = 0.003;
constexpr double growth_of_a_rise = 1.3;
constexpr int rounds_for_feasibility = 200;
/// Many limits can take turns to be broken, so that no step grows. Past half of the rounds, the
/// least step therefore grows by this factor in each.
constexpr double late_growth = 1.07;

}  // namespace

PrimalHeuristics::PrimalHeuristics(const CoreSolver& solver, const PrimalHeuristics& other,
                                   std::uint32_t seed)
    : solver_(solver),
      neighbourhoods_(other.neighbourhoods_),
      local_search_(other.local_search_),
      local_work_(other.local_work_),
      work_(other.work_),
      reward_(other.reward_) {
  if (neighbourhoods_) neighbourhoods_->reseed(seed);
  if (local_search_) local_search_->reseed(seed);
}

bool PrimalHeuristics::is_within_its_share() const {
  const double spent = solver_.allowance().spent();
  return work_ <= first_share * std::min(spent, first_work) +
                      later_share * std::max(spent - first_work, 0.0) + reward_;
}

/// `heuristic` gets the work for one part.
void PrimalHeuristics::run(Technique technique, auto heuristic) {
  Allowance& allowance = solver_.allowance();
  if (!allowance.context().may_use(technique)) return;
  allowance.context().count(technique);
  const double start = allowance.spent();
  const Real cutoff = solver_.incumbent().cutoff();
  const double for_a_part = std::max(work_for_a_part, share_for_a_part * start);
  heuristic(for_a_part);
  const double spent = allowance.spent() - start;
  work_ += spent;
  if (solver_.incumbent().cutoff() <= cutoff) return;
  const bool has_registers = neighbourhoods_ && neighbourhoods_->graph().has_registers();
  reward_ += has_registers ? tries_for_an_answer * spent : parts_for_an_answer * for_a_part;
}

void PrimalHeuristics::seek_feasibility(Pricer& pricer, const Prices& prices) {
  raise_prices(pricer, prices, true);
}

void PrimalHeuristics::seek_no_penalty(Pricer& pricer, const Prices& prices) {
  raise_prices(pricer, prices, false);
}

void PrimalHeuristics::raise_prices(Pricer& pricer, const Prices& prices, bool allows_penalty) {
  run(Technique::feasibility, [&](double) {
    const Graph& graph = pricer.graph();
    const std::span<const Resource> resources = pricer.resources();
    const double an_edge = pricer.profit_scale() / static_cast<double>(graph.edges.size());
    Prices raised = prices;
    Vector<double> rises(prices.size());
    double least_rise = first_rise;
    for (int round = 0; round < rounds_for_feasibility; ++round) {
      if (2 * round > rounds_for_feasibility) least_rise *= late_growth;
      const MasterColumn column = pricer.best(raised).value();
      if (fits(column, resources) && (allows_penalty || column.penalty == 0)) {
        solver_.offer(graph, column);
        break;
      }
      for (std::size_t i = 0; i < raised.size(); ++i) {
        const double excess = column.excess[i];
        if ((allows_penalty && resources[i].is_soft()) || resources[i].admits(excess)) {
          rises[i] /= growth_of_a_rise;
          continue;
        }
        rises[i] = std::max(growth_of_a_rise * rises[i],
                            least_rise * std::max(std::abs(raised[i]), an_edge / std::abs(excess)));
        raised[i] += std::copysign(rises[i], excess);
      }
    }
    pricer.best(prices);
  });
}

void PrimalHeuristics::round(const SearchNode& node) {
  if (node.flows.empty() || !is_within_its_share()) return;
  Marks support(node.flows.size());
  std::ranges::transform(node.flows, support.begin(), [](float flow) { return flow > 0; });
  run(Technique::rounding,
      [&](double work) { search_part(solver_, node.graph, std::move(support), work); });
}

void PrimalHeuristics::start_local_search(const SearchNode& node, Pricer& pricer) {
  if (LocalSearch::serves(node.graph) && !node.flows.empty() &&
      solver_.allowance().context().may_use(Technique::local_search) &&
      (!local_search_ || local_search_->graph().edges.size() <= node.graph.edges.size()))
    local_search_.emplace(node.graph, pricer, node.flows);
}

void PrimalHeuristics::draw_neighbourhoods_from(const Graph& graph, Pricer& pricer) {
  const auto rank_of = [](const Graph& own) {
    return std::pair(own.has_hulls(), own.edges.size());
  };
  if (neighbourhoods_ && rank_of(neighbourhoods_->graph()) > rank_of(graph)) return;
  neighbourhoods_.emplace(graph, pricer);
  // With registers, seeking feasibility may have used up the share, so that starts again.
  if (graph.has_registers()) work_ = 0;
}

void PrimalHeuristics::search_locally() {
  Allowance& allowance = solver_.allowance();
  const Incumbent& incumbent = solver_.incumbent();
  if (!local_search_) return;
  while (local_work_ <= share_for_local_search * allowance.spent() && !incumbent.is_settled()) {
    const double start = allowance.spent();
    const Real gap = local_search_->bound() - incumbent.cutoff();
    const bool is_far = gap > local_search_->usual_loss();
    if (!is_far && start < work_before_polishing) return;
    allowance.context().count(Technique::local_search);
    local_search_->run_round(solver_);
    local_work_ += (is_far ? charge_while_far : 1) * (allowance.spent() - start);
    const Real left = std::max<Real>(local_search_->bound() - incumbent.cutoff(), 0);
    if (left < gap && std::isfinite(gap))
      local_work_ -= share_for_a_closed_gap * start * static_cast<double>(1 - left / gap);
  }
}

void PrimalHeuristics::improve() {
  search_locally();
  const Incumbent& incumbent = solver_.incumbent();
  if (!neighbourhoods_ || !incumbent.answer() ||
      !solver_.allowance().context().may_use(Technique::neighbourhoods))
    return;
  while (is_within_its_share() && !incumbent.is_settled())
    run(Technique::neighbourhoods, [&](double work) { neighbourhoods_->improve(solver_, work); });
}

}  // namespace tka::detail
