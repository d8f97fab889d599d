#pragma once

#include <functional>
#include <optional>

#include "core/search/brancher.hpp"
#include "core/search/core.hpp"
#include "core/search/open_nodes.hpp"
#include "core/search/primal.hpp"

namespace tka::detail {

struct SearchOptions {
  bool root_only = false;  ///< just the dual, with the answers that it meets
  /// It serves another search, so it has no cuts and starts no search of its own.
  bool is_auxiliary = false;
  /// Its graph is a core, cut for a first answer, so it is not worth a decomposition.
  bool is_core = false;
  /// Is called between nodes, or rounds of workers. It may change the incumbent.
  std::function<void()> between_steps{};
};

/// Branch and bound: best first while memory allows, and exponential at worst. A node costs one
/// dual, and one labelling for each level that it tries.
///
/// The dual gives a node's bound. A *level* just under that leaves a small core of edges whose
/// reduced cost is within the gap. If lists find nothing there that earns the level, the bound
/// comes down to it, and the next level is lower. The core of a large graph, or of one with
/// shares or listed subtrees, becomes a node of its own. Where lists grow too long, a node gets a
/// cut, longer lists or, with several resources, two branches. A branch with several
/// resources and no registers has no levels: it is branched again until lists are likely to finish
/// it.
///
/// However it ends, the incumbent holds the best answer so far and a true bound.
class Search {
 public:
  explicit Search(const CoreSolver& solver, const SearchOptions& options = {})
      : solver_(solver),
        options_(options),
        incumbent_(solver.incumbent()),
        trails_(solver.trails()),
        allowance_(solver.allowance()),
        bounder_(solver),
        brancher_(solver, bounder_),
        heuristics_(solver),
        open_(context()),
        sweeper_(trails_) {}
  /// A worker, which starts with no nodes and with what another search has learnt. It reports no
  /// bound, since it sees only some nodes. Until `visit_trails` has moved them, its trails are the
  /// other's.
  Search(const CoreSolver& solver, const Search& other, std::uint32_t seed);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  /// Settles the incumbent, or completes the enumeration. Returns the root's prices.
  Prices run(Graph graph);

  // These are for search/workers.hpp.
  const CoreSolver& solver() const { return solver_; }
  PseudoCosts& pseudo_costs() { return brancher_.pseudo_costs(); }
  OpenNodes& open_nodes() { return open_; }
  /// Whether it has solved its whole root, so that the open nodes no longer matter.
  bool is_settled() const { return is_settled_; }
  void pause_between_steps() const {
    if (options_.between_steps) options_.between_steps();
  }
  /// There must be an open node.
  void advance_next();
  /// Shows all those that it holds.
  void visit_trails(const Trails::Visit& visit);

 private:
  using Node = SearchNode;

  /// What it has learnt, and what its methods have cost.
  struct History {
    bool has_known_answer = false;  ///< from before the search
    std::size_t failed_expansions = 0;
    int cuts_tried = 0;
    bool cuts_pay = false;  ///< one has closed most of a gap
    EntropyLimit entropy_limit;
    double diving_work = 0;
    double beam_work = 0;
    bool wants_to_draw_from_the_root = false;
    bool has_drawn_from_the_root = false;
  };

  Context& context() const { return allowance_.context(); }
  Real cutoff() const { return incumbent_.cutoff(); }
  Real cutoff(const Node& node) const { return node.cutoff(incumbent_); }
  bool is_enumerating() const { return solver_.is_enumerating(); }
  bool has_heuristics() const { return !options_.is_auxiliary && !is_enumerating(); }
  bool is_far_from_a_proof(Real bound) const;

  // The steps of a node.
  void price(Node& node, Pricer& pricer);
  void break_ties_once(Node& node);
  bool is_due_a_cut(const Node& node) const;
  bool add_cut(Node& node);
  void price_by_least_weight(Node& node, Pricer& pricer);
  bool decomposes(Node& node, Pricer& pricer);
  Outcome expand_core(Node& node, Pricer& pricer, Real level);
  Outcome search_core(Node& node, Pricer& pricer, Real level);
  void search_by_beam(const Node& node, Pricer& pricer);
  bool try_level(Node& node, Pricer& pricer);
  bool finishes_by_lists(Node& node, Pricer& pricer);
  void branch(const Node& node, Pricer& pricer);
  void bisect(const Node& node, Pricer& pricer);
  void advance(Node node);

  void note_need_for_answers(const Node& node);
  void draw_from_the_root_if_due();

  // The open nodes.
  void publish(Real bound);
  void push(Node node, bool comes_next = false);

  CoreSolver solver_;
  SearchOptions options_;
  Incumbent& incumbent_;
  Trails& trails_;
  Allowance& allowance_;
  Bounder bounder_;
  Brancher brancher_;
  PrimalHeuristics heuristics_;

  OpenNodes open_;
  TrailSweeper sweeper_;
  std::optional<Graph> root_;  // at its own prices, and with edges only where they are needed
  bool is_settled_ = false;
  bool is_a_worker_ = false;
  bool is_diving_ = false;  // at the node in hand
  bool dives_on_ = false;
  History history_;
};

}  // namespace tka::detail
