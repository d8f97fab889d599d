#include "command/progress_bar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>

namespace tka::command {
namespace {

std::string time_left(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s left", std::ceil(seconds));
  if (seconds < 100 * 60) return fmt::format("{:.0f} min left", seconds / 60);
  if (seconds < 100 * 3600) return fmt::format("{:.0f} h left", seconds / 3600);
  return "days left";
}

}  // namespace

ProgressBar::~ProgressBar() {
  if (drawn_) terminal_.text << "\r\x1b[K" << std::flush;
}

void ProgressBar::update(double share) {
  const auto now = Clock::now();
  if (now < next_draw_) return;
  next_draw_ = now + std::chrono::milliseconds(100);
  drawn_ = true;
  const double seconds = std::chrono::duration<double>(now - start_).count();
  terminal_.text << '\r' + progress_line(share, seconds, terminal_.width) + "\x1b[K" << std::flush;
}

std::string progress_line(double share, double seconds, std::size_t width) {
  constexpr std::size_t length = 30;
  share = share > 0 ? std::min(share, 1.0) : 0;
  const std::string filled(static_cast<std::size_t>(share * length), '#');
  std::string figures = fmt::format("{:3.0f}%", std::floor(share * 100));
  if (share > 0) figures += "  " + time_left(seconds * (1 - share) / share);

  const std::string line = fmt::format("[{:-<{}}] {}", filled, length, figures);
  return line.size() < width ? line : figures.substr(0, width - 1);
}

}  // namespace tka::command
