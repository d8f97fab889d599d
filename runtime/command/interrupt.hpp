#pragma once

#include <csignal>
#include <stop_token>

namespace tka::command {

/// While it lives, Ctrl-C requests a stop instead of ending the process. Another one, a second or
/// more later, does end it. A process has one SIGINT handler, so there may be only one of these.
class Interrupt {
 public:
  Interrupt();
  ~Interrupt();
  Interrupt(const Interrupt&) = delete;
  Interrupt& operator=(const Interrupt&) = delete;

  /// Only for polling. The stop is requested in a signal handler, where that is safe (it comes down
  /// to lock-free atomics) as long as there is no std::stop_callback on the token.
  std::stop_token token() const { return stop_.get_token(); }

 private:
  std::stop_source stop_;
  struct sigaction previous_ {};
};

}  // namespace tka::command
