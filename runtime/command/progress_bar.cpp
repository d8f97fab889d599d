#include "command/progress_bar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <ostream>

namespace tka::command {
namespace {

std::string duration_text(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::ceil(seconds));
  if (seconds < 100 * 60) return fmt::format("{:.0f} min", seconds / 60);
  if (seconds < 100 * 3600) return fmt::format("{:.0f} h", seconds / 3600);
  return "days";
}

}  // namespace

ProgressBar::ProgressBar(const Console::Stream& stream, bool minimises) : minimises_(minimises) {
  if (stream.width == 0) return;
  painter_.emplace([this, &stream](const BackgroundTask::Wait& wait) { paint(stream, wait); });
}

void ProgressBar::update(const Standing& standing) {
  const std::lock_guard lock(mutex_);
  standing_ = standing;
}

std::string ProgressBar::line(double seconds, std::size_t width) const {
  const std::lock_guard lock(mutex_);
  const bool is_searching =
      share_ == 0 && (standing_.profit || standing_.bound) && standing_.gap() != 0;
  return is_searching ? standing_line(standing_, minimises_, seconds, width)
                      : progress_line(share_, seconds, width);
}

void ProgressBar::paint(const Console::Stream& terminal, const BackgroundTask::Wait& wait) const {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  if (!wait(0.5)) return;
  do {
    const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
    terminal.text << '\r' + line(seconds, terminal.width) + "\x1b[K" << std::flush;
  } while (wait(0.2));
  terminal.text << "\r\x1b[K" << std::flush;
}

std::string progress_line(double share, double seconds, std::size_t width) {
  constexpr std::size_t length = 30;
  share = share > 0 ? std::min(share, 1.0) : 0;
  const std::string filled(static_cast<std::size_t>(share * length), '#');
  const std::string time = share > 0 ? duration_text(seconds * (1 - share) / share) + " left"
                                     : duration_text(seconds) + " so far";
  const std::string figures = fmt::format("{:3.0f}%  {}", std::floor(share * 100), time);

  const std::string line = fmt::format("[{:-<{}}] {}", filled, length, figures);
  return line.size() < width ? line : figures.substr(0, width - 1);
}

std::string standing_line(const Standing& standing, bool minimises, double seconds,
                          std::size_t width) {
  // Adding 0 takes the sign off a zero.
  const auto shown = [&](const Number& profit) {
    return (minimises ? -1 : 1) * profit.to_double() + 0;
  };
  std::string line =
      standing.profit ? fmt::format("best {:.10g}", shown(*standing.profit)) : "no answer yet";
  if (standing.bound) line += fmt::format("  bound {:.10g}", shown(*standing.bound));
  if (const std::optional<double> gap = standing.gap())
    line += fmt::format("  gap {:.3g}%", 100 * *gap);
  return (line + "  " + duration_text(seconds) + " so far").substr(0, width - 1);
}

}  // namespace tka::command
