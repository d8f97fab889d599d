#pragma once

#include <algorithm>
#include <chrono>

#include "core/control/interrupted.hpp"
#include "tka/options.hpp"

namespace tka::detail {

/// What is left of a time limit, as Options::time_limit takes it: 0 is no limit, so one that has
/// passed is next to 0.
inline double time_left(double limit, double spent) {
  return limit > 0 ? std::max(limit - spent, 1e-9) : 0;
}

/// The caller's time limit and stop token. Every loop that can run for over a few milliseconds
/// ticks or polls.
class Deadline {
 public:
  explicit Deadline(const Options& options)
      : stop_(options.stop), limit_(options.time_limit), start_(Clock::now()) {}

  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  double seconds_left() const { return time_left(limit_, seconds()); }

  /// Safe on any thread. Once it is true, it stays so.
  bool has_passed() const { return stop_.stop_requested() || (limit_ > 0 && seconds() > limit_); }

  /// What has made it pass, if anything has.
  Limit reached() const {
    return stop_.stop_requested() ? Limit::stop : has_passed() ? Limit::time : Limit::none;
  }

  /// Throws Interrupted if it has passed.
  void poll() const {
    if (has_passed()) interrupt();
  }
  [[noreturn]] void interrupt() const {
    throw Interrupted::by(stop_.stop_requested() ? Limit::stop : Limit::time);
  }

  /// Notes `work`, in about nanoseconds, and polls when enough has come together.
  void tick(double work) {
    if ((since_poll_ += work) < work_between_polls) return;
    since_poll_ = 0;
    poll();
  }

  /// The caller's stop token holds again, with this many further seconds; 0 is no limit.
  void restart(const Options& options, double more_seconds) {
    stop_ = options.stop;
    limit_ = more_seconds > 0 ? seconds() + more_seconds : 0;
  }

  /// For work that an answer is no use without.
  void suspend() { restart({}, 0); }

  /// From now on, only this many further seconds count.
  void grant(double more_seconds) {
    stop_ = {};
    limit_ = seconds() + more_seconds;
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr double work_between_polls = 2e5;  // thousands of times the cost of a poll

  StopToken stop_;
  double limit_;
  Clock::time_point start_;
  double since_poll_ = 0;
};

}  // namespace tka::detail
