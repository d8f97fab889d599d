#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>

#include "tka/options.hpp"
#include "tka/result.hpp"

namespace tka::detail {

/// Unwinds a solve that has reached one of the caller's limits.
struct Interrupted {
  Limit limit;
  std::string reason;
};

/// Unwinds an attempt that has spent its allowance.
struct Exhausted {};

/// Watches one solve: its clock, stop token, memory, progress and statistics.
class Governor {
 public:
  explicit Governor(const Options& options);

  Stats stats;

  int threads() const { return options_.threads; }
  double seconds() const;
  /// Throws Interrupted if the time is up or a stop was asked for.
  void poll() const;
  /// The share reported to the caller never falls.
  void report_progress(double share);
  double progress() const { return progress_; }

  bool fits(double bytes);
  /// Throws Interrupted unless `bytes` fit. `purpose` is the subject of "... would need".
  void need_memory(double bytes, const char* purpose);

 private:
  const Options& options_;
  std::chrono::steady_clock::time_point start_;
  double memory_limit_ = 0;  // looked up when first needed
  double progress_ = 0;
};

/// The work that an attempt may do before a method with a guarantee takes over. Work is a count of
/// operations, weighted to be about nanoseconds, and never a reading of the clock: so the same
/// input takes the same path, and gives the same sets, on every machine.
class Allowance {
 public:
  static constexpr double unlimited = 1e300;

  /// `extend`, if given, is asked once for a new total when `work` runs out.
  Allowance(Governor& governor, double work, std::function<double()> extend = {})
      : governor_(governor), total_(work), extend_(std::move(extend)) {}
  /// A part of `whole`: what it spends, `whole` spends too.
  Allowance(Allowance& whole, double work)
      : governor_(whole.governor_), whole_(&whole), total_(work) {}

  Governor& governor() const { return governor_; }
  double left() const { return total_ - spent_; }

  /// Call before the work. Throws Exhausted, and then spends nothing.
  void spend(double work);

 private:
  Governor& governor_;
  Allowance* whole_ = nullptr;
  double total_;
  double spent_ = 0;
  double next_poll_ = 0;
  std::function<double()> extend_;
};

/// The bytes that this process can still get: the least that the machine, its cgroup and its
/// resource limits allow.
double available_memory();

}  // namespace tka::detail
