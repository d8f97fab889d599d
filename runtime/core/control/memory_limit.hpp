#pragma once

#include "core/control/interrupted.hpp"
#include "tka/options.hpp"

namespace tka::detail {

/// The caller's memory limit, and the system's.
class MemoryLimit {
 public:
  explicit MemoryLimit(const Options& options)
      : asked_(static_cast<double>(options.memory_limit)), method_(options.method) {}

  /// Whether so many users at once would each have ample room. With less, a part would often be too
  /// little for what fits the whole.
  bool is_ample_for(std::size_t users) { return fits(ample * static_cast<double>(users)); }
  /// From now on, it has just one of so many equal parts of the room that it had.
  void divide_by(std::size_t parts) { parts_ *= static_cast<double>(parts); }

  bool fits(double bytes) {
    bytes *= parts_;
    return (asked_ == 0 || bytes <= asked_) && (bytes <= surely_there || bytes <= available());
  }
  /// Throws Interrupted unless `bytes` fit. `purpose` is the subject of "... would need".
  void need(double bytes, const char* purpose) {
    if (!fits(bytes)) refuse(bytes * parts_, purpose);
  }

 private:
  /// Reading the system's limits would take longer than a solve that stays below this.
  static constexpr double surely_there = 32 << 20;
  static constexpr double ample = 256 << 20;

  double available();
  [[noreturn]] void refuse(double bytes, const char* purpose) const;

  double asked_;
  Method method_;
  double parts_ = 1;
  double available_ = 0;  // looked up when first needed
};

}  // namespace tka::detail
