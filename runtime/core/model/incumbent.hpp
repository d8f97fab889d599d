#pragma once

#include <cmath>
#include <functional>
#include <optional>

#include "core/model/ranking.hpp"

namespace tka::detail {

/// Which answers a search need not look for.
struct Cutoffs {
  bool profits_are_whole = true;
  Real tolerance = 0;           ///< those that beat the best by no more than this share of its size
  Real noise = 0;               ///< or by no more than this
  double epsilon = 0;           ///< those of which the best earns all but this share
  Real min_profit = no_profit;  ///< those that earn less
  Real enough = -no_profit;     ///< any, once the best earns this much

  /// The greatest profit that is less than a level.
  Real just_below(Real level) const {
    return profits_are_whole ? std::ceil(level) - 1 : std::nextafter(level, no_profit);
  }
};

/// Whether a profit surely earns all but `epsilon` of a bound. One that is not above 0 must be met.
inline bool is_within(double epsilon, Real profit, Real bound) {
  return profit >= bound || (bound > 0 && profit > (1 - epsilon + 0x1p-40) * bound);
}

/// The one owner of what a solve knows so far: its best answer, and an upper bound on the profit.
/// Every method reports new answers and bounds to it, so both are true wherever a limit strikes.
///
/// A method that works on a transformed instance gives that an incumbent of its own, with
/// listeners that carry each answer and bound back.
class Incumbent {
 public:
  struct Listeners {
    std::function<void(const RealAnswer&)> on_answer{};
    std::function<void(Real)> on_bound{};
  };

  explicit Incumbent(const Cutoffs& cutoffs = {}) : cutoffs_(cutoffs) {}
  Incumbent(const Cutoffs& cutoffs, Listeners listeners)
      : cutoffs_(cutoffs), listeners_(std::move(listeners)) {}
  /// Every answer goes to the ranking, and the one to beat is the last of that, once it is full. A
  /// bound then leaves out what has been ranked.
  Incumbent(const Cutoffs& cutoffs, Ranking& ranking) : cutoffs_(cutoffs), ranking_(&ranking) {}
  /// One with the same cutoffs, that starts from this one's answer.
  Incumbent with_listeners(Listeners listeners) const;

  /// Such a one for a part of the answers. It hands them to this one, but not its bounds, which say
  /// nothing of the rest.
  Incumbent for_a_part() {
    return with_listeners({.on_answer = [this](const RealAnswer& answer) { offer(answer); }});
  }
  /// The same with no epsilon, since small gains add up.
  Incumbent for_a_heuristic() {
    Incumbent own = for_a_part();
    own.cutoffs_.epsilon = 0;
    return own;
  }

  /// How many answers a ranking wants, or 0. With one, a method may drop none for being dominated.
  std::size_t ranks() const { return ranking_ != nullptr ? ranking_->count() : 0; }
  const Cutoffs& cutoffs() const { return cutoffs_; }
  const std::optional<RealAnswer>& answer() const { return answer_; }
  /// No answer earns more. It is infinite until one is known.
  Real upper_bound() const { return bound_; }
  /// Whether no answer is better than this one, or there is none at all.
  bool is_proven() const { return bound_ <= profit_; }
  /// The least profit that is still looked for.
  Real cutoff() const { return cutoff_with(cutoffs_.epsilon); }
  /// The same for another epsilon.
  Real cutoff_with(double epsilon) const;
  /// Whether none that is looked for is left.
  bool is_settled() const { return is_proven() || bound_ < cutoff() || cutoff() == -no_profit; }
  bool would_take(Real profit) const { return profit > profit_ && profit >= cutoffs_.min_profit; }

  /// Keeps the more profitable of the two answers.
  void offer(RealAnswer answer);
  void offer(Answer answer) {
    offer(RealAnswer{answer.weight, static_cast<Real>(answer.profit), std::move(answer.sets)});
  }
  /// No answer that beats the best one so far earns more than `bound`.
  void tighten(Real bound);
  /// The same from a method that has pruned what is below the cutoff.
  void tighten_after_pruning(Real bound);
  /// Such a method has seen all the rest.
  void settle() { tighten_after_pruning(no_profit); }

 private:
  Cutoffs cutoffs_;
  Listeners listeners_;
  Ranking* ranking_ = nullptr;
  std::optional<RealAnswer> answer_;
  Real profit_ = no_profit;
  Real bound_ = -no_profit;
};

}  // namespace tka::detail
