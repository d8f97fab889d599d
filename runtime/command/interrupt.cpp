#include "command/interrupt.hpp"

#include <atomic>
#include <cerrno>
#include <cstdint>
#include <ctime>

namespace tka::command {
namespace {

std::atomic<StopSource*> to_stop;
std::atomic<std::int64_t> first_interrupt_ms;

void end_by_interrupt() {
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

void on_interrupt(int) {
  const int saved_errno = errno;
  timespec clock{};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const std::int64_t now_ms = std::int64_t{clock.tv_sec} * 1000 + clock.tv_nsec / 1'000'000;
  // The wait is for wrappers such as timeout(1), which deliver one interrupt twice.
  std::int64_t first_ms = 0;
  if (first_interrupt_ms.compare_exchange_strong(first_ms, now_ms)) {
    to_stop.load()->request_stop();
  } else if (now_ms - first_ms >= 1000) {
    end_by_interrupt();
  }
  errno = saved_errno;
}

}  // namespace

Interrupt::Interrupt() {
  sigaction(SIGINT, nullptr, &previous_);
  if (previous_.sa_handler == SIG_IGN) return;  // a script's background job

  to_stop = &stop_;
  first_interrupt_ms = 0;
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
}

Interrupt::~Interrupt() { sigaction(SIGINT, &previous_, nullptr); }

void Interrupt::pass_on() const {
  if (stop_.stop_requested()) end_by_interrupt();
}

}  // namespace tka::command
