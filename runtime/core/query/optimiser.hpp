#pragma once

#include <optional>

#include "core/presolve/problem.hpp"
#include "core/query/maximise.hpp"
#include "core/verify/findings.hpp"

namespace tka::detail {

/// Solves one problem within any budget, in the caller's own numbers. Each solve starts from the
/// prices of the last, and leaves its findings true wherever a limit strikes.
///
/// Where the problem's integers are rounded, they only guide. Each answer is tested in exact
/// arithmetic, and what is then still in doubt is settled. With one budget, lists do that on the
/// unrounded numbers. Otherwise no-good cuts do, whose number has no bound.
class Optimiser {
 public:
  Optimiser(Problem& problem, const Strategy& strategy) : problem_(problem), strategy_(strategy) {}

  Problem& problem() const { return problem_; }
  const Strategy& strategy() const { return strategy_; }
  /// Of the latest solve, in the problem's integers; empty if it needed none.
  Prices& prices() { return prices_; }

  /// The most profitable answer, or one within `epsilon` of it. Where profits are rounded, one that
  /// is better by the share `tolerance` may go unseen. `listeners` hear of its answers and bounds.
  void find_richest(const Budget& budget, double epsilon, Findings& findings,
                    Real tolerance = rounding_tolerance, Incumbent::Listeners listeners = {});
  /// About the same, and sure to meet the target if any answer does. Whether it does.
  bool find_reaching(const Budget& budget, const ProfitTarget& target, Findings& findings);
  /// Whether there is an answer that meets the target, if one is given. The findings get it.
  bool find_any(const Budget& budget, const std::optional<ProfitTarget>& target,
                Findings& findings);
  /// Only what the relaxation tells: a bound, and usually an answer.
  void find_first(const Budget& budget, Findings& findings);

  Cutoffs cutoffs_with(Real tolerance) const;
  /// Whether the findings' answer meets a target.
  bool meets(const Findings& findings, const ProfitTarget& target) const;
  /// Makes it the findings' answer, unless theirs earns more.
  void record(const RealAnswer& answer, Findings& findings) const;

  /// The same, and sets their bound and whether they are proven.
  void conclude(const Incumbent& incumbent, Findings& findings) const;

 private:
  struct Query {
    const Budget& budget;
    Cutoffs cutoffs;
    std::optional<ProfitTarget> target{};
    bool root_only = false;
    Incumbent::Listeners listeners{};
  };

  bool finishes_within(double work, auto attempt);

  /// False if an answer that is one only by rounding may have hidden true ones.
  bool search(const Query& query, Findings& findings);
  bool search(const Query& query, Incumbent& incumbent);
  void settle_by_cuts(const Budget& budget, Findings& findings);
  void settle_by_lists(const Budget& budget, const std::optional<ProfitTarget>& target, double work,
                       Findings& findings);

  Problem& problem_;
  Strategy strategy_;
  Prices prices_;
};

}  // namespace tka::detail
