#pragma once

#include <optional>
#include <span>

#include "core/model/incumbent.hpp"
#include "core/relax/oracle.hpp"
#include "core/search/lists.hpp"

namespace tka::detail {

/// What it takes, besides its trails, to make an answer of a derivation.
struct AnswerBasis {
  /// By vertex: the sets of those that the graph's trails leave out, and 0 for the others. Empty if
  /// answers need no sets.
  std::span<const Sets> decided{};
  const SideConstraints* side = nullptr;  ///< for real profits
};

struct CurvePoint {
  std::int64_t weight;
  Real profit;
};

/// Asks for many answers instead of the best: the undominated ones whose profit, with
/// `weight_price` for each unit of the budget that they leave, reaches the incumbent's cutoff.
struct Enumeration {
  double weight_price = 0;
  /// Of the answers that are lighter, only the best is sure to be found, and its weight may be too
  /// high.
  std::int64_t min_weight = 0;
  std::int64_t bucket_width = 0;  ///< as in ListOptions
  Vector<CurvePoint> points{};    ///< the result, in no order, and maybe with others among them
  Real rounding = 0;  ///< an answer may be missing where another earns at most this much less
};

/// How lists on a core ended.
enum class Outcome {
  complete,    ///< nothing else in it earns the level
  too_long,    ///< a list was cut short
  too_coarse,  ///< rounding of real profits, or copies of one answer, hide whether anything does
};

struct CoreOptions {
  Real level;
  std::size_t width;                     ///< as in ListOptions
  std::size_t beam = 0;                  ///< the same
  const Prices* uncut_prices = nullptr;  ///< from before a cardinality cut; may be empty
  bool were_too_long = false;            ///< the lists of an earlier try
};

/// Cuts cores from a priced graph, solves them by labelling, and reports their answers: to the
/// incumbent, or to the enumeration if there is one. The search and its heuristics share it.
class CoreSolver {
 public:
  CoreSolver(const AnswerBasis& basis, Incumbent& incumbent, Trails& trails, Allowance& allowance,
             Enumeration* enumeration = nullptr)
      : basis_(basis),
        incumbent_(incumbent),
        trails_(trails),
        allowance_(allowance),
        enumeration_(enumeration) {}

  const AnswerBasis& basis() const { return basis_; }
  Incumbent& incumbent() const { return incumbent_; }
  Trails& trails() const { return trails_; }
  Allowance& allowance() const { return allowance_; }
  bool is_enumerating() const { return enumeration_ != nullptr; }
  double min_weight_price() const { return is_enumerating() ? enumeration_->weight_price : 0; }

  /// After propagation, where there is more than one resource.
  Graph tightened(Graph graph);
  /// The edges that could be part of an answer that earns the level.
  Graph core_of(Pricer& pricer, Real level);
  /// The same as a plain graph, if its only register is slack and that is small.
  std::optional<Graph> without_slack(const Graph& core);
  /// The graph with lists for its rated subtrees, if any is within the width.
  std::optional<Graph> with_lists(const Graph& graph, Real level, std::size_t width);

  /// Offers what the lists find.
  Outcome solve(const Graph& graph, const CoreOptions& given);
  /// Offers one whose profit may be too high by `rounding`.
  void offer(const ListResult::Answer& answer, Real rounding);
  /// Offers a column that fits.
  void offer(const Graph& graph, const MasterColumn& column);

 private:
  Context& context() const { return allowance_.context(); }
  ListOptions list_options(Real level, std::size_t width, std::size_t beam) const;
  Vector<Sets> sets_of(Vector<Trail> trails) const;
  void offer(std::int64_t weight, Real profit, Vector<Trail> trails, bool is_rounded);

  AnswerBasis basis_;
  Incumbent& incumbent_;
  Trails& trails_;
  Allowance& allowance_;
  Enumeration* enumeration_;
};

}  // namespace tka::detail
