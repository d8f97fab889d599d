#pragma once

#include <optional>

#include "core/control/allowance.hpp"
#include "core/model/incumbent.hpp"
#include "core/model/side_constraints.hpp"

namespace tka::detail {

/// Serves a long search whose prices guide little: it has no answer yet, or its profit is mostly
/// penalties, so that nearly all answers tie. A *probe* looks for the lightest answer that keeps
/// the limits, with the soft ones made hard at some threshold. One that fits the budget is offered,
/// and a proof that none does lowers the bound.
///
/// While there is no cutoff, a probe takes any answer. Then, where the profit is a constant less
/// one penalty, as the least of some totals is, the thresholds bisect the gap. With other penalties
/// the only aim is the greatest profit, for as long as the bound allows that. Probes take at most
/// twice the work of the search.
class Thresholds {
 public:
  /// Whether it can serve a search of the whole instance.
  static bool serve(const Instance& instance, const Incumbent& incumbent, const Context& context);

  Thresholds(const Instance& instance, Incumbent& incumbent, Allowance& allowance);

  /// Runs the probes that the work so far has paid for.
  void probe_if_due();

 private:
  enum class Verdict { fits, is_too_heavy, is_unknown };
  /// Each penalty of the profit may take this many units more than it must, and only the richest
  /// options of each vertex may be taken. With no threshold, the profit does not matter.
  using Threshold = std::optional<std::int64_t>;

  /// What the profit allows.
  struct Survey {
    bool has_weights = false;  ///< that differ, and are small enough to be profits
    bool has_thresholds = false;
    bool bisects = false;
    Real greatest = 0;                   ///< profit, after the unavoidable penalties
    Vector<std::int64_t> unavoidable{};  ///< by side limit: the units of its penalty
  };

  static Survey survey_of(const Instance& instance);
  /// None if no threshold would tell anything new.
  std::optional<std::int64_t> next_threshold() const;
  SideConstraints hardened_at(Threshold threshold) const;
  Verdict probe(Threshold threshold);
  void offer(const Vector<Sets>& sets);
  void learn(Threshold threshold, Verdict verdict);

  const Instance& instance_;
  const SideConstraints& side_;
  Incumbent& incumbent_;
  Allowance& allowance_;
  double start_;  // the allowance's work before the search
  double spent_ = 0;
  double work_for_a_probe_;
  std::optional<Survey> survey_;  // it waits for the first probe, which most searches never need
  /// Of the gap: how far beyond the best answer the next probe aims. The first aims at the bound.
  double reach_ = 1;
};

}  // namespace tka::detail
