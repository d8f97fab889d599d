#pragma once

#include <chrono>
#include <cstddef>
#include <string>

#include "command/console.hpp"

namespace tka::command {

/// A line on a terminal that appears once a solve has run for a while, and goes when it ends.
class ProgressBar {
 public:
  explicit ProgressBar(const Console::Stream& terminal) : terminal_(terminal) {}
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void update(double share);

 private:
  using Clock = std::chrono::steady_clock;

  const Console::Stream& terminal_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_draw_ = start_ + std::chrono::milliseconds(500);
  bool drawn_ = false;
};

/// What the bar shows after `seconds`. It is narrower than `width`, so that it never wraps.
std::string progress_line(double share, double seconds, std::size_t width);

}  // namespace tka::command
