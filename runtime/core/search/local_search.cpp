#include "core/search/local_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/assert.hpp"
#include "core/search/core.hpp"
#include "core/search/neighbourhoods.hpp"

namespace tka::detail {
namespace {

/// In the cost of completing an exchange: each edge counts 1, and a usual reduced cost this much.
constexpr double edges_for_a_usual_cost = 0.3;
constexpr std::size_t least_steps_in_a_round = 50;
/// Of the exchanges that touch a row, a step tries at most so many, and mostly the cheapest.
constexpr std::size_t exchanges_in_a_step = 60;
/// A move is not undone for a number of steps that is drawn from this range.
constexpr std::uint32_t least_tabu_steps = 3;
constexpr std::uint32_t further_tabu_steps = 10;
/// All weights shrink at each answer, and a little after every few rises.
constexpr double decay_at_an_answer = 0.9;
constexpr double decay_after_rises = 0.99;
constexpr std::size_t rises_between_decays = 8;

/// Where it is stuck, weights outgrow the prices and lead it far from the bound. So it starts again
/// after so many rounds with no better answer.
constexpr double first_patience = 30;
constexpr double growth_of_patience = 1.1;

constexpr double work_per_local_step = 40;
constexpr double work_per_row_in_a_step = 1.5;
constexpr double work_per_tried_move = 8;
constexpr double work_per_tried_term = 3;
constexpr double work_per_sorted_exchange = 60;

}  // namespace

/// Moves are numbered with the exchanges first, and then the penalties.
class LocalSearch::Round {
 public:
  Round(LocalSearch& search, Allowance& allowance)
      : search_(search),
        state_(search.state_),
        allowance_(allowance),
        exchanges_(search.graph_, state_.chosen, search.costs_, allowance),
        rows_(state_.rows ? *state_.rows
                          : state_.rows.emplace(search.graph_, exchanges_, search.usual_cost_)),
        exchanges_by_row_(rows_.size()),
        penalties_by_row_(rows_.size()),
        tabu_until_(exchanges_.size() + state_.units.size()) {
    rows_.set_totals(exchanges_.totals());
    Vector<std::pair<double, std::size_t>> by_cost;
    for (std::size_t move = 0; move < exchanges_.size(); ++move)
      by_cost.emplace_back(rows_.reduced_cost_of(terms_of(move)), move);
    std::ranges::sort(by_cost);
    for (const auto& [cost, move] : by_cost) list_by_row(move, exchanges_by_row_);
    for (std::size_t move = exchanges_.size(); move < tabu_until_.size(); ++move) {
      list_by_row(move, penalties_by_row_);
      rows_.add(terms_of(move), units_of(move));
    }
  }

  /// The chosen edges of the best answer that it meets, if that earns `cutoff`.
  std::optional<Vector<EdgeId>> run(double cutoff) && {
    std::optional<Marks> best;
    Vector<std::uint32_t> broken;
    for (step_ = 1; step_ <= least_steps_in_a_round + exchanges_.size() / 2; ++step_) {
      allowance_.spend(std::exchange(
          work_, work_per_local_step + work_per_row_in_a_step * static_cast<double>(rows_.size())));
      rows_.list_broken(broken);
      if (!broken.empty()) {
        mend(broken[search_.random_() % broken.size()]);
        continue;
      }
      if (const double profit = rows_.excess_of(rows_.profit_row()); profit >= cutoff) {
        best = exchanges_.made();
        cutoff = std::nextafter(profit, HUGE_VAL);
      }
      rows_.scale_weights(decay_at_an_answer);
      if (const Move move = best_move_for(rows_.profit_row(), 1); move.times != 0) make(move);
    }
    state_.chosen = exchanges_.chosen_after(exchanges_.made());
    return best ? std::optional(exchanges_.chosen_after(*best)) : std::nullopt;
  }

 private:
  struct Entry {
    std::size_t move;
    double amount;
  };
  struct Move {
    std::size_t number = 0;
    double times = 0;  ///< 0 if there is none
    double cost = HUGE_VAL;
  };

  bool is_exchange(std::size_t move) const { return move < exchanges_.size(); }
  double& units_of(std::size_t move) { return state_.units[move - exchanges_.size()]; }
  WeightedRows::Terms terms_of(std::size_t move) const {
    return is_exchange(move) ? exchanges_.terms_of(move)
                             : search_.terms_of_penalties_[move - exchanges_.size()];
  }
  /// Between 0 and 1.
  double draw() { return static_cast<double>(search_.random_()) * 0x1p-31; }

  void list_by_row(std::size_t move, Vector<Vector<Entry>>& lists) {
    work_ +=
        work_per_sorted_exchange + work_per_tried_term * static_cast<double>(terms_of(move).size());
    for (const auto [row, amount] : terms_of(move)) lists[row].push_back({move, amount});
  }

  void try_move(std::size_t move, double times, Move& best) {
    if (times == 0 || tabu_until_[move] >= step_) return;
    work_ += work_per_tried_term * static_cast<double>(terms_of(move).size());
    const double cost = rows_.cost_of(terms_of(move), times);
    if (cost < best.cost && (!is_exchange(move) || exchanges_.may_flip(move)))
      best = {move, times, cost};
  }

  /// Of the moves that change a row's total in a direction, which is 1 or -1.
  Move best_move_for(std::uint32_t row, double direction) {
    Move best;
    const Vector<Entry>& all = exchanges_by_row_[row];
    const std::size_t tries = std::min(all.size(), exchanges_in_a_step);
    work_ += work_per_tried_move * static_cast<double>(tries + penalties_by_row_[row].size());
    for (std::size_t i = 0; i < tries; ++i) {
      const double place = tries == all.size() ? 0 : draw();
      const auto [move, amount] =
          all[tries == all.size() ? i
                                  : static_cast<std::size_t>(place * place * place *
                                                             static_cast<double>(all.size()))];
      const double times = exchanges_.is_made(move) ? -1 : 1;
      if (direction * times * amount > 0) try_move(move, times, best);
    }
    // A penalty changes by just enough to mend a limit, or for the profit by up to half a term.
    for (const auto [move, amount] : penalties_by_row_[row]) {
      const std::int32_t soft_row = search_.graph_.penalties.all[move - exchanges_.size()].first;
      const double size = row == rows_.profit_row() ? rows_.unit_of(soft_row) * draw() / 2
                                                    : std::abs(rows_.excess_of(row));
      try_move(move, std::max(std::copysign(std::ceil(size), direction * amount), -units_of(move)),
               best);
    }
    return best;
  }

  void make(const Move& move) {
    rows_.add(terms_of(move.number), move.times);
    if (is_exchange(move.number)) {
      exchanges_.flip(move.number);
    } else {
      units_of(move.number) += move.times;
    }
    tabu_until_[move.number] = step_ + least_tabu_steps + search_.random_() % further_tabu_steps;
  }

  void mend(std::uint32_t row) {
    if (const Move move = best_move_for(row, rows_.excess_of(row) > 0 ? -1 : 1); move.cost < 0)
      return make(move);
    rows_.raise_weight(row);
    if (++rises_ % rises_between_decays == 0) rows_.scale_weights(decay_after_rises);
  }

  LocalSearch& search_;
  State& state_;
  Allowance& allowance_;
  Exchanges exchanges_;
  WeightedRows& rows_;
  Vector<Vector<Entry>> exchanges_by_row_;  // by rising reduced cost
  Vector<Vector<Entry>> penalties_by_row_;
  Vector<std::size_t> tabu_until_;  // by move
  std::size_t step_ = 0;
  std::size_t rises_ = 0;
  double work_ = 0;  // that has yet to be counted
};

bool LocalSearch::serves(const Graph& graph) {
  return !graph.has_registers() && graph.caps.empty() && !graph.has_one_resource();
}

LocalSearch::LocalSearch(Graph graph, Pricer& pricer, std::span<const float> flows)
    : graph_(std::move(graph)),
      bound_(pricer.bound()),
      usual_cost_(std::min(reduced_cost_at(pricer, smallest_core), pricer.profit_scale())),
      patience_(first_patience) {
  TKA_ASSERT(flows.size() == graph_.edges.size());
  constexpr double fits_a_float = 1e20;
  for (EdgeId id = 0; id < graph_.edges.size(); ++id) {
    const double usual_costs = std::min(pricer.shortfall(id) / usual_cost_, fits_a_float);
    costs_.push_back(static_cast<float>(1 + edges_for_a_usual_cost * usual_costs));
  }
  list_terms_of_penalties();
  start_from_the_mix(flows);
}

void LocalSearch::list_terms_of_penalties() {
  const auto profit_row = static_cast<std::int32_t>(graph_.resources.size());
  for (const auto [first, end, account] : graph_.penalties.all) {
    Vector<Exchanges::Term>& terms = terms_of_penalties_.emplace_back();
    for (std::int32_t i = first; i < end; ++i) terms.push_back({static_cast<std::uint32_t>(i), -1});
    const bool is_profit = account == profit_account;
    terms.push_back({static_cast<std::uint32_t>(is_profit ? profit_row : account),
                     is_profit ? -graph_.penalties.cost : 1});
  }
}

// Each single column of the mix may be far beyond the soft limits, so the penalties are the mean's.
void LocalSearch::start_from_the_mix(std::span<const float> flows) {
  Vector<double> excess;
  for (const Resource& own : graph_.resources) excess.push_back(-static_cast<double>(own.limit));
  const auto rank_of = [&](EdgeId id) { return std::pair(flows[id], -costs_[id]); };
  start_.chosen.assign(graph_.items(), no_edge);
  for (EdgeId id = 0; id < graph_.edges.size(); ++id) {
    EdgeId& chosen = start_.chosen[graph_.edges[id].result];
    if (chosen == no_edge || rank_of(id) > rank_of(chosen)) chosen = id;
    for (const auto [resource, amount] : graph_.uses_of(id))
      excess[resource] += flows[id] * static_cast<double>(amount);
  }
  start_.units.resize(graph_.penalties.all.size());
  graph_.penalties.settle(std::span(excess), [&](const Penalty& penalty, double units) {
    start_.units[&penalty - graph_.penalties.all.data()] = std::floor(units);
  });
  state_ = start_;
}

void LocalSearch::run_round(const CoreSolver& solver) {
  if (++futile_rounds_ > patience_) {
    state_ = start_;
    futile_rounds_ = 0;
    patience_ *= growth_of_patience;
  }
  const auto cutoff = static_cast<double>(solver.incumbent().cutoff_with(0));
  const std::optional<Vector<EdgeId>> best = Round(*this, solver.allowance()).run(cutoff);
  if (!best) return;
  futile_rounds_ = 0;
  // The totals here are doubles, so a search of the one derivation tells whether it is an answer.
  search_part(solver, graph_, edges_of_derivation(graph_, *best), Allowance::unlimited);
}

double LocalSearch::usual_loss() const {
  if (!state_.rows) return 0;
  const auto priced =
      std::ranges::count_if(graph_.resources, [](const Resource& own) { return own.price != 0; });
  return static_cast<double>(priced + 1) * state_.rows->unit_of(state_.rows->profit_row());
}

}  // namespace tka::detail
