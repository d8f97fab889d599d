#include "core/strategy/limit_searches.hpp"

#include <algorithm>

#include "core/limits/build_graph.hpp"

namespace tka::detail {
namespace {

struct CutOff {
  Form cut;
};

}  // namespace

void LimitSearches::vet(const Vector<Sets>& sets, Real profit, const Budget& budget) const {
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
auto LimitSearches::with_cuts(const Budget& budget, limits::SearchTerms terms, Allowance& allowance,
                              Run run) {
  if (problem_.rows() > own_rows_) {  // they may have been for another capacity
    problem_.keep_rows(own_rows_);
    graph_.reset();
  }
  problem_.set_capacity(budget.capacity, budget.is_exact_weight);
  terms.vertices = problem_.problem().choices->top();
  terms.profits_are_whole = problem_.profits().are_exact();
  if (!problem_.is_exact() || (budget.target && !terms.profits_are_whole))
    terms.vet = [&](const Vector<Sets>& sets, Real profit) { vet(sets, profit, budget); };

  for (;;) {
    trails_.truncate(graph_ ? graph_trails_ : 1);
    limits::Graph& graph =
        graph_ ? *graph_ : graph_.emplace(build_graph(problem_.problem(), trails_, allowance));
    graph_trails_ = trails_.size();
    for (std::size_t row = 0; row < graph.first_load; ++row)
      graph.resources[row].limit = problem_.problem().limits[row];
    graph.resources[0].limit = std::min(graph.resources[0].limit, budget.max_count);
    try {
      return run(graph, terms);
    } catch (CutOff& off) {
      graph_.reset();
      problem_.add_row(std::move(off.cut), {-1});
    }
  }
}

Real LimitSearches::optimise(const Budget& budget, limits::SearchTerms terms,
                             limits::RealIncumbent& incumbent, Allowance& allowance) {
  return with_cuts(budget, std::move(terms), allowance,
                   [&](limits::Graph& graph, const limits::SearchTerms& all) {
                     limits::Search search(all, incumbent, trails_, allowance);
                     search.optimise(graph);
                     return search.aim();
                   });
}

std::vector<limits::Found> LimitSearches::enumerate(const Budget& budget, double budget_price,
                                                    Real level, Allowance& allowance) {
  return with_cuts(budget, {}, allowance,
                   [&](const limits::Graph& graph, const limits::SearchTerms& all) {
                     limits::RealIncumbent unused;
                     return limits::Search(all, unused, trails_, allowance)
                         .enumerate(graph, budget_price, level);
                   });
}

}  // namespace tka::detail
