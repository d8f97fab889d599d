#pragma once

#include <atomic>
#include <cstddef>
#include <mutex>
#include <optional>
#include <string>

#include "command/background_task.hpp"
#include "command/console.hpp"
#include "tka/options.hpp"

namespace tka::command {

/// A line that appears once a solve has run for a while, and goes when it ends. Nothing appears
/// unless the stream is a terminal. It has its own thread, so it keeps moving between reports.
class ProgressBar {
 public:
  /// With `minimises`, it shows profits with their signs turned.
  ProgressBar(const Console::Stream& stream, bool minimises);

  bool is_shown() const { return painter_.has_value(); }
  void update(double share) { share_ = share; }
  void update(const Standing& standing);

 private:
  std::string line(double seconds, std::size_t width) const;
  void paint(const Console::Stream& terminal, const BackgroundTask::Wait& wait) const;

  bool minimises_;
  std::atomic<double> share_ = 0;
  mutable std::mutex mutex_;
  Standing standing_;
  std::optional<BackgroundTask> painter_;
};

/// What the bar shows after `seconds`. It is narrower than `width`, so that it never wraps.
std::string progress_line(double share, double seconds, std::size_t width);

/// The same for a search, which cannot tell how long it will take.
std::string standing_line(const Standing& standing, bool minimises, double seconds,
                          std::size_t width);

}  // namespace tka::command
