#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/limits/dual.hpp"
#include "core/limits/lists.hpp"
#include "core/model/incumbent.hpp"

namespace tka::detail::limits {

using RealIncumbent = BasicIncumbent<Real>;

struct SearchTerms {
  Vertex vertices = 0;
  bool profits_are_whole = false;
  /// An answer that beats the best by no more than this share of its size is no news.
  Real tolerance = 0;
  double epsilon = 0;  ///< nor is one of which the best earns all but this share
  Real min_profit = no_profit;
  bool any_answer_will_do = false;
  /// Is shown each better answer before it counts. It may throw, which ends the search.
  std::function<void(const std::vector<Sets>&)> vet{};
};

/// An answer that is one of many.
struct Found {
  std::int64_t weight;
  Real profit;
};

/// Price, fix and finish.
///
/// The dual gives a bound. The edges of the least reduced cost form a core, in which a beam finds
/// an answer, and lists or branching prove what is best. Cores grow until they hold every answer
/// that could beat the incumbent.
class Search {
 public:
  Search(SearchTerms terms, RealIncumbent& incumbent, Trails& trails, Allowance& allowance)
      : terms_(std::move(terms)), incumbent_(incumbent), trails_(trails), allowance_(allowance) {}

  /// Leaves no answer that would be news, and leaves the best prices in the graph.
  void optimise(Graph& graph);

  /// Instead: the undominated answers whose profit, with `budget_price` for each unit of the budget
  /// that they leave, is at least `level`. There may be others among them.
  std::vector<Found> enumerate(Graph graph, double budget_price, Real level);

  /// The least profit that would be news.
  Real aim() const;

 private:
  struct Effort {
    std::size_t width;
    std::size_t nodes;
  };

  Real aim(Real level) const { return std::max(aim(), level); }
  bool is_enumerating() const { return budget_price_.has_value(); }
  void offer(Real profit, BigVector<Trail> trails);
  std::vector<Sets> sets_of(BigVector<Trail> trails) const;
  void publish(Real bound);

  /// None if the graph has no answer that would be news.
  std::optional<Dual> bound(Graph& graph, Pricer& pricer, Real level, double precision);
  Graph part_of(const Graph& graph, Marks keep);
  Graph pruned(Pricer& pricer, Real level);
  Graph with_lists(Pricer& pricer, Real level, std::size_t width);
  /// Whether they were complete.
  bool run_lists(Pricer& pricer, Real level, std::size_t width, std::size_t beam);

  // Each leaves no answer in its graph that is news and earns `level`. A graph `is_alone` if no
  // answer outside it earns that, so that its bounds are the whole search's.
  void close(Graph& graph, Real level, bool is_alone);
  void close_with_shares(Pricer& pricer, const Dual& dual, Real level, bool is_alone);
  void close_by_cores(Pricer& pricer, Real level, bool is_alone);
  void close_core(Graph core, Real level, bool is_alone);
  /// False if that takes more than the effort.
  bool branch_and_bound(const Graph& core, Real level, const Effort& effort);

  SearchTerms terms_;
  RealIncumbent& incumbent_;
  Trails& trails_;
  Allowance& allowance_;
  std::optional<double> budget_price_;
  std::vector<Found> found_;
};

}  // namespace tka::detail::limits
