#pragma once

#include <algorithm>
#include <chrono>

#include "tka/options.hpp"

namespace tka::command {

/// The one time limit and stop token of a command, for the steps that it takes one after another.
class TimeLeft {
 public:
  explicit TimeLeft(const Options& options) : limit_(options.time_limit), stop_(options.stop) {}

  /// As Options::time_limit takes it: 0 is no limit, so one that has passed is next to 0.
  double seconds() const { return limit_ == 0 ? 0 : std::max(limit_ - spent(), 1e-9); }
  /// What has ended the command, if anything has.
  Limit reached() const {
    if (stop_.stop_requested()) return Limit::stop;
    return limit_ > 0 && spent() >= limit_ ? Limit::time : Limit::none;
  }

 private:
  using Clock = std::chrono::steady_clock;

  double spent() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  double limit_;
  StopToken stop_;
  Clock::time_point start_ = Clock::now();
};

}  // namespace tka::command
