#pragma once

#include "core/model/incumbent.hpp"
#include "core/presolve/profits.hpp"

namespace tka::detail {

/// Tells the caller of each better answer and bound within one budget, in the caller's numbers.
class Reporter {
 public:
  Reporter(const Options& options, const Profits& profits, const Deadline& deadline)
      : listener_(options.standing), profits_(profits), deadline_(deadline) {}

  /// For each incumbent of that budget. The reporter must outlive them.
  Incumbent::Listeners listeners() {
    if (!listener_) return {};
    return {[this](const RealAnswer& answer) { take_profit(answer.profit); },
            [this](Real bound) { take_bound(bound); }};
  }

 private:
  void take_profit(Real profit) {
    if (profit <= profit_) return;
    standing_.profit = profits_.value(profit_ = profit).number();
    report();
  }

  void take_bound(Real bound) {
    const std::optional<Rational> value = bound < bound_ ? profits_.bound(bound) : std::nullopt;
    if (!value) return;
    bound_ = bound;
    standing_.bound = value->number(Rounding::up);
    report();
  }

  void report() {
    standing_.seconds = deadline_.seconds();
    listener_(standing_);
  }

  const std::function<void(const Standing&)>& listener_;
  const Profits& profits_;
  const Deadline& deadline_;
  Standing standing_;
  Real profit_ = no_profit;
  Real bound_ = -no_profit;
};

}  // namespace tka::detail
