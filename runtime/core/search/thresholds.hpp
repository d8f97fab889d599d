#pragma once

#include <optional>

#include "core/control/allowance.hpp"
#include "core/model/incumbent.hpp"
#include "core/model/side_constraints.hpp"

namespace tka::detail {

/// Serves the search of an instance whose profit is mostly penalties, such as the least of some
/// totals. Nearly all its answers tie, so its prices guide little. A *probe* makes the soft limits
/// hard at some threshold instead, and looks for the lightest answer that keeps them. One that fits
/// the budget is offered, and a proof that none does lowers the bound.
///
/// Where the profit is a constant less one penalty, the thresholds bisect the gap. Otherwise the
/// only aim is the greatest profit, with no penalty that could be avoided, and only while the bound
/// allows that. Probes take about twice the work of the search that they serve, at most.
class Thresholds {
 public:
  /// None for an instance with no such penalty, with registers, or in which nothing has a weight.
  static std::optional<Thresholds> serving(const Instance& instance, Incumbent& incumbent,
                                           Allowance& allowance);

  /// Runs the probes that the work so far has paid for.
  void probe_if_due();

 private:
  enum class Verdict { fits, is_too_heavy, is_unknown };

  Thresholds(const Instance& instance, Incumbent& incumbent, Allowance& allowance);

  void set_aside_unavoidable_penalties();
  /// In units of penalty beyond the unavoidable. None if no threshold would tell anything new.
  std::optional<std::int64_t> next_threshold() const;
  SideConstraints hardened_at(std::int64_t threshold) const;
  Instance by_weight(const SideConstraints& hard) const;
  Verdict probe(std::int64_t threshold);
  void offer(const Vector<Sets>& sets);

  const Instance& instance_;
  const SideConstraints& side_;
  Incumbent& incumbent_;
  Allowance& allowance_;
  Real greatest_ = 0;                 // profit, after the unavoidable penalties
  Vector<std::int64_t> unavoidable_;  // by side limit: the units of its penalty
  bool bisects_ = false;
  double start_;  // the allowance's work before the search
  double spent_ = 0;
  double work_for_a_probe_;
  /// Of the gap: how far beyond the best answer the next probe aims. The first aims at the bound.
  double reach_ = 1;
};

}  // namespace tka::detail
