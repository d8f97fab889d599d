#include "core/model/governor.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <utility>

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

Governor::Governor(const Options& options)
    : options_(options), start_(std::chrono::steady_clock::now()) {}

double Governor::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Governor::poll() const {
  if (options_.stop.stop_requested()) throw Interrupted{Limit::stop, "the solve was stopped"};
  if (options_.time_limit > 0 && seconds() > options_.time_limit) {
    throw Interrupted{Limit::time, "the time limit was reached"};
  }
}

void Governor::report_progress(double share) {
  share = std::min(share, 1.0);
  if (!options_.progress || share <= progress_) return;
  progress_ = share;
  options_.progress(share);
}

bool Governor::fits(double bytes) {
  const auto asked = static_cast<double>(options_.memory_limit);
  if (asked > 0 && bytes > asked) return false;
  // Reading the system's limits would take longer than a small solve.
  constexpr double surely_there = 32 << 20;
  if (bytes <= surely_there) return true;
  if (memory_limit_ == 0) memory_limit_ = 0.9 * available_memory() + surely_there / 2;
  return bytes <= memory_limit_;
}

void Governor::need_memory(double bytes, const char* purpose) {
  if (fits(bytes)) return;
  const auto asked = static_cast<double>(options_.memory_limit);
  const bool by_caller = asked > 0 && bytes > asked;
  throw Interrupted{Limit::memory,
                    std::string(purpose) + " would need " + size_text(bytes) + " of memory, but " +
                        (by_caller ? "the memory limit is " + size_text(asked)
                                   : "only " + size_text(memory_limit_) + " is available") +
                        "; try " + (options_.method == Method::automatic ? "" : "--method auto, ") +
                        "--epsilon 0.001, fewer digits in the numbers, or a higher limit"};
}

void Allowance::spend(double work) {
  if (spent_ + work > total_ && extend_) total_ = std::exchange(extend_, nullptr)();
  if (spent_ + work > total_) throw Exhausted{};
  if (whole_ != nullptr) whole_->spend(work);
  spent_ += work;
  if (whole_ == nullptr && spent_ >= next_poll_) {
    constexpr double between_polls = 1e6;
    next_poll_ = spent_ + between_polls;
    governor_.poll();
  }
}

}  // namespace tka::detail
