#include "core/control/memory_limit.hpp"

#include <array>
#include <cstdio>

#include "base/system.hpp"

namespace tka::detail {
namespace {

std::string size_text(double bytes) {
  constexpr std::array units{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
  std::size_t unit = 0;
  for (; bytes >= 1024 && unit + 1 < units.size(); ++unit) bytes /= 1024;
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), "%.4g %s", bytes, units[unit]);
  return text.data();
}

}  // namespace

double MemoryLimit::available() {
  if (available_ == 0) available_ = 0.9 * available_memory() + surely_there / 2;
  return available_;
}

void MemoryLimit::refuse(double bytes, const char* purpose) const {
  const bool by_caller = asked_ > 0 && bytes > asked_;
  throw Interrupted{Limit::memory,
                    std::string(purpose) + " would need " + size_text(bytes) + " of memory, but " +
                        (by_caller ? "the memory limit is " + size_text(asked_)
                                   : "only " + size_text(available_) + " is available") +
                        "; try " + (method_ == Method::automatic ? "" : "--method auto, ") +
                        "--epsilon 0.001, fewer digits in the numbers, or a higher limit"};
}

}  // namespace tka::detail
