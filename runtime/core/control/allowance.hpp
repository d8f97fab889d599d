#pragma once

#include <algorithm>
#include <functional>
#include <utility>

#include "core/control/context.hpp"

namespace tka::detail {

/// The work that an attempt may do before a method with a guarantee takes over. Work is a count of
/// operations, weighted to be about nanoseconds, and never a reading of the clock: so the same
/// input takes the same path, and gives the same sets, on every machine that has the memory.
/// Constants named `work_per_...` are such weights: about the nanoseconds that one of those takes.
class Allowance {
 public:
  static constexpr double unlimited = 1e300;

  /// `extend`, if given, is asked for a new total when `work` runs out, until it gives no more.
  Allowance(Context& context, double work, std::function<double()> extend = {})
      : context_(context), total_(work), extend_(std::move(extend)) {}
  /// A part of `whole`: what it spends, `whole` spends too.
  Allowance(Allowance& whole, double work, std::function<double()> extend = {})
      : context_(whole.context_), whole_(&whole), total_(work), extend_(std::move(extend)) {}

  Context& context() const { return context_; }
  double spent() const { return spent_; }
  bool is_unlimited() const {
    return total_ >= unlimited && (whole_ == nullptr || whole_->is_unlimited());
  }

  /// Call before the work. If too little is left, it spends nothing and unwinds to the `covers` of
  /// the allowance that has run out.
  void spend(double work) {
    while (spent_ + work > total_ && extend_) {
      const double more = extend_();
      if (more <= total_) extend_ = nullptr;
      total_ = std::max(total_, more);
    }
    if (spent_ + work > total_) throw Exhausted{this};
    whole_ != nullptr ? whole_->spend(work) : context_.deadline.tick(work);
    spent_ += work;
  }

  /// Runs `attempt`, and tells whether it finished within this allowance.
  template <class Attempt>
  bool covers(Attempt attempt) const {
    try {
      attempt();
      return true;
    } catch (const Exhausted& exhausted) {
      if (exhausted.allowance != this) throw;
      return false;
    }
  }

 private:
  struct Exhausted {
    const Allowance* allowance;
  };

  Context& context_;
  Allowance* whole_ = nullptr;
  double total_;
  double spent_ = 0;
  std::function<double()> extend_;
};

}  // namespace tka::detail
