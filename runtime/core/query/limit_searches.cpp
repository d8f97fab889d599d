#include "core/query/limit_searches.hpp"

#include <algorithm>

#include "core/graph/unfold.hpp"

namespace tka::detail {
namespace {

struct CutOff {
  Form cut;
};

}  // namespace

void LimitSearches::check_answer(const Vector<Sets>& sets, Real profit,
                                 const Budget& budget) const {
  if (!problem_.is_exact()) {
    if (auto cut = problem_.cut_for(sets)) throw CutOff{std::move(*cut)};
  }
  const RealProfits& profits = problem_.profits();
  if (!budget.target || profits.are_exact()) return;
  const auto& [target, is_strict] = *budget.target;
  const Real lowest = profits.at_least(target);
  if (profit < lowest || profit > lowest + 3 * profits.error(lowest)) return;
  const std::vector<ChoiceId> taken = problem_.choices_of(sets);
  const ExactProfit exact = problem_.exact_profit(taken);
  if (is_strict ? exact.value() <= target : exact.value() < target) throw CutOff{exact.cut()};
}

template <class Run>
auto LimitSearches::with_cuts(const Budget& budget, SearchOptions terms, Allowance& allowance,
                              Run run) {
  if (problem_.rows() > own_rows_) {  // they may have been for another capacity
    problem_.keep_rows(own_rows_);
    graph_.reset();
  }
  problem_.set_capacity(budget.capacity, budget.is_exact_weight);
  terms.decided = decided_;
  terms.side = &problem_.side();
  if (!problem_.is_exact() || (budget.target && !problem_.profits().are_exact()))
    terms.check_answer = [&](const Vector<Sets>& sets, Real profit) {
      check_answer(sets, profit, budget);
    };

  for (;;) {
    trails_.truncate(graph_ ? graph_trails_ : 1);
    if (!graph_) {
      graph_ = unfold(problem_.instance(), trails_, allowance, {.decided = &decided_});
      prices_.resize(1);
    }
    graph_trails_ = trails_.size();
    Graph graph = *graph_;
    graph.resources[weight_resource].limit = std::min(problem_.weight_limit(), budget.max_count);
    for (std::size_t i = first_side_resource; i < graph.first_load; ++i)
      graph.resources[i].limit = problem_.side().limits[i - first_side_resource];
    for (std::size_t i = 0; i < std::min(prices_.size(), graph.first_load); ++i)
      graph.resources[i].price = i == member_resource ? 0 : prices_[i];
    try {
      return run(std::move(graph), terms);
    } catch (CutOff& off) {
      graph_.reset();
      problem_.add_row(std::move(off.cut), {-1});
    }
  }
}

Real LimitSearches::optimise(const Budget& budget, SearchOptions terms, RealIncumbent& incumbent,
                             Allowance& allowance) {
  return with_cuts(budget, std::move(terms), allowance, [&](Graph graph, const SearchOptions& all) {
    Search search(all, incumbent, trails_, allowance);
    prices_ = search.optimise(std::move(graph));
    return search.aim();
  });
}

std::vector<Found> LimitSearches::enumerate(const Budget& budget, double budget_price, Real level,
                                            Allowance& allowance) {
  return with_cuts(budget, {}, allowance, [&](Graph graph, const SearchOptions& all) {
    RealIncumbent unused;
    return Search(all, unused, trails_, allowance).enumerate(std::move(graph), budget_price, level);
  });
}

}  // namespace tka::detail
