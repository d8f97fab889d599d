#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/limits/branch.hpp"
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
  std::function<void(const Vector<Sets>&, Real profit)> vet{};
};

/// An answer that is one of many.
struct Found {
  std::int64_t weight;
  Real profit;
};

/// Price, fix and finish, always on the open problem with the highest bound.
///
/// The dual gives a bound. Aiming just under it leaves a small core of edges whose reduced cost is
/// within the gap. If Pareto lists find nothing there that earns the aim, the bound comes down to
/// it, and the next aim is lower. A core that is large, or has products or caps, becomes a problem
/// of its own, and one whose lists grow too long is split by branching. Beams find answers on the
/// way.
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
  /// The answers of a graph that earn at least `floor`. None that would be news earns over `bound`.
  struct Node {
    Graph graph;
    Real floor;
    Real bound;
    std::size_t width;  ///< of its lists
    /// If it came from branching: its parent's dual bound, and the gap at which the lists gave up.
    Real parent_bound = 0;
    Real parent_gap = 0;
    std::size_t depth = 0;
    bool is_priced = false;
    Fork fork{};
    bool branches_at_once = false;
    Real gap = 0;  ///< of the next core
    double handed_over_at =
        Allowance::unlimited;  ///< the work spent when its last core became a problem of its own
  };

  Real aim(const Node& node) const { return std::max(aim(), node.floor); }
  bool is_enumerating() const { return budget_price_.has_value(); }
  void offer(Real profit, Vector<Trail> trails);
  Vector<Sets> sets_of(Vector<Trail> trails, Real profit) const;

  Graph simplified(Graph graph);
  Graph pruned(Pricer& pricer, Real level);
  Graph with_lists(const Graph& graph, Real level, std::size_t width);
  /// Whether they were complete.
  bool run_lists(const Graph& graph, Real level, std::size_t width, std::size_t beam);

  void publish(Real bound);
  void push(Node node);
  Node pop(bool dives);
  void price(Node& node, Pricer& pricer);
  /// Each of these lowers the node's bound to `level`, or is false.
  bool hand_over_shares(Node& node, Pricer& pricer, Real level);
  bool search_core(Node& node, Pricer& pricer, Real level);
  void look_for_answers(const Node& node, Pricer& pricer);
  void branch(const Node& node, Pricer& pricer);
  void advance(Node node);

  SearchTerms terms_;
  RealIncumbent& incumbent_;
  Trails& trails_;
  Allowance& allowance_;
  std::optional<double> budget_price_;
  std::vector<Found> found_;

  std::vector<Node> open_;
  double open_bytes_ = 0;
  std::optional<Graph> root_;  // at its own prices, and with no items unless it has products
  std::size_t failed_expansions_ = 0;
  bool is_settled_ = false;
  double pricing_work_ = 0;
  double dive_work_ = 0;
  double beam_work_ = 0;
  std::size_t beams_ = 0;
};

}  // namespace tka::detail::limits
