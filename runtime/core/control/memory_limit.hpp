#pragma once

#include "core/control/interrupted.hpp"
#include "tka/options.hpp"

namespace tka::detail {

/// The caller's memory limit, and the system's.
class MemoryLimit {
 public:
  explicit MemoryLimit(const Options& options)
      : asked_(static_cast<double>(options.memory_limit)), method_(options.method) {}

  /// From now on, each need counts as that of this many times more users at once.
  void share_among(std::size_t users) { users_ *= static_cast<double>(users); }

  bool fits(double bytes) {
    bytes *= users_;
    return (asked_ == 0 || bytes <= asked_) && (bytes <= surely_there || bytes <= available());
  }
  /// Throws Interrupted unless `bytes` fit. `purpose` is the subject of "... would need".
  void need(double bytes, const char* purpose) {
    if (!fits(bytes)) refuse(bytes * users_, purpose);
  }

 private:
  /// Reading the system's limits would take longer than a solve that stays below this.
  static constexpr double surely_there = 32 << 20;

  double available();
  [[noreturn]] void refuse(double bytes, const char* purpose) const;

  double asked_;
  Method method_;
  double users_ = 1;
  double available_ = 0;  // looked up when first needed
};

}  // namespace tka::detail
