#pragma once

#include <optional>

#include "core/search/branch.hpp"
#include "core/search/core_solver.hpp"
#include "core/search/heuristics.hpp"

namespace tka::detail {

struct SearchOptions {
  bool root_only = false;  ///< just the dual, with the answers that it meets
  bool may_cut = true;
};

/// Branch and bound: best first while memory allows, and exponential at worst. A node costs one
/// dual, and one labelling for each level that it tries.
///
/// The dual gives a node's bound. A *level* just under that leaves a small core of edges whose
/// reduced cost is within the gap. If lists find nothing there that earns the level, the bound
/// comes down to it, and the next level is lower. The core of a large graph, or of one with
/// products or listed subtrees, becomes a node of its own. Where lists grow too long, a node gets a
/// cut, longer lists or two branches.
///
/// However it ends, the incumbent holds the best answer so far and a true bound.
class Search {
 public:
  explicit Search(const CoreSolver& solver, const SearchOptions& options = {})
      : solver_(solver),
        options_(options),
        incumbent_(solver.incumbent()),
        trails_(solver.trails()),
        allowance_(solver.allowance()) {}

  /// Settles the incumbent, or completes the enumeration. Returns the root's prices.
  Prices run(Graph graph);

 private:
  /// The answers of a graph that earn at least `floor`. None that is looked for earns over `bound`.
  struct Node {
    Graph graph;
    Real floor;
    Real bound;
    std::size_t width = 0;  ///< of its lists; 0 for the first
    std::size_t depth = 0;
    Prices uncut_prices{};  ///< those before a cardinality cut, if it has one
    bool has_tried_cut = false;
    bool has_broken_ties = false;
    /// If it came from branching: its parent's dual bound, and the gap at which the lists gave up.
    Real parent_bound = 0;
    Real parent_gap = 0;

    // Set by pricing.
    bool is_priced = false;
    double members = 0;  ///< in the mix
    Branching branching{};
    std::optional<Branching> bisection{};
    bool bisects = false;  ///< by that, in place of any lists
    bool branches_at_once = false;
    Real gap = 0;  ///< of the next core
    double work_of_last_core = 0;
    double handed_over_at = -1;  ///< the work spent when its last core became a node
  };

  Context& context() const { return allowance_.context(); }
  Real cutoff() const { return incumbent_.cutoff(); }
  Real cutoff(const Node& node) const { return std::max(cutoff(), node.floor); }
  Real just_below(Real level) const;
  bool is_enumerating() const { return solver_.is_enumerating(); }
  Node child_of(const Node& parent, Graph graph, Real floor) const;

  // The steps of a node.
  void price(Node& node, Pricer& pricer);
  void break_ties_once(Node& node);
  void plan_branching(Node& node, Pricer& pricer, const Dual& dual);
  bool is_due_a_cut(const Node& node) const;
  bool add_cut(Node& node);
  Outcome expand_core(Node& node, Pricer& pricer, Real level);
  Outcome search_core(Node& node, Pricer& pricer, Real level);
  void branch(const Node& node, Pricer& pricer);
  void bisect(const Node& node, Pricer& pricer);
  void advance(Node node);

  // The open nodes.
  void publish(Real bound);
  void push(Node node);
  Node pop();

  CoreSolver solver_;
  SearchOptions options_;
  Incumbent& incumbent_;
  Trails& trails_;
  Allowance& allowance_;
  bool profits_are_whole_ = true;

  Vector<Node> open_;
  double open_bytes_ = 0;
  std::optional<Graph> root_;  // at its own prices, and with no edges unless it has products
  std::size_t failed_expansions_ = 0;
  bool needs_floating_profits_ = false;
  bool is_settled_ = false;
  bool has_known_answer_ = false;  // from before the search
  int cuts_tried_ = 0;
  bool cuts_pay_ = false;  // one has closed most of a gap
  double pricing_work_ = 0;

  Beams beams_;
};

}  // namespace tka::detail
