#include "command/interrupt.hpp"

#ifdef _WIN32
#include <windows.h>
#endif

#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdint>

namespace tka::command {
namespace {

std::atomic<StopSource*> to_stop;
std::atomic<std::int64_t> first_interrupt_ms;

/// Requests the stop, and tells whether that is all.
bool takes_interrupt() {
  const std::int64_t now_ms =
      std::chrono::steady_clock::now().time_since_epoch() / std::chrono::milliseconds(1);
  // The wait is for wrappers such as timeout(1), which deliver one interrupt twice.
  std::int64_t first_ms = 0;
  if (!first_interrupt_ms.compare_exchange_strong(first_ms, now_ms))
    return now_ms - first_ms < 1000;
  to_stop.load()->request_stop();
  return true;
}

#ifdef _WIN32

BOOL WINAPI on_interrupt(DWORD event) {
  return (event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT) && takes_interrupt() ? TRUE : FALSE;
}

void end_by_interrupt() { ExitProcess(CONTROL_C_EXIT); }
void start_listening() { SetConsoleCtrlHandler(on_interrupt, TRUE); }
void stop_listening() { SetConsoleCtrlHandler(on_interrupt, FALSE); }

#else

struct sigaction previous_action;

void end_by_interrupt() {
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

void on_interrupt(int) {
  const int saved_errno = errno;
  if (!takes_interrupt()) end_by_interrupt();
  errno = saved_errno;
}

void start_listening() {
  sigaction(SIGINT, nullptr, &previous_action);
  if (previous_action.sa_handler == SIG_IGN) return;  // a script's background job
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
}

void stop_listening() { sigaction(SIGINT, &previous_action, nullptr); }

#endif

}  // namespace

Interrupt::Interrupt() {
  to_stop = &stop_;
  first_interrupt_ms = 0;
  start_listening();
}

Interrupt::~Interrupt() { stop_listening(); }

void Interrupt::pass_on() const {
  if (stop_.stop_requested()) end_by_interrupt();
}

}  // namespace tka::command
