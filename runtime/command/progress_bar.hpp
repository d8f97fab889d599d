#pragma once

#include <atomic>
#include <cstddef>
#include <optional>
#include <string>

#include "command/background_task.hpp"
#include "command/console.hpp"

namespace tka::command {

/// A line that appears once a solve has run for a while, and goes when it ends. Nothing appears
/// unless the stream is a terminal. It has its own thread, so it keeps moving between reports.
class ProgressBar {
 public:
  explicit ProgressBar(const Console::Stream& stream);

  bool is_shown() const { return painter_.has_value(); }
  void update(double share) { share_ = share; }

 private:
  void paint(const Console::Stream& terminal, const BackgroundTask::Wait& wait) const;

  std::atomic<double> share_ = 0;
  std::optional<BackgroundTask> painter_;
};

/// What the bar shows after `seconds`. It is narrower than `width`, so that it never wraps.
std::string progress_line(double share, double seconds, std::size_t width);

}  // namespace tka::command
