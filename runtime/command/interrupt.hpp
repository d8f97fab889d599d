#pragma once

#include <csignal>
#include <stop_token>
#include <thread>

namespace tka::command {

/// While it lives, Ctrl-C requests a stop instead of ending the process. Another one, a second or
/// more later, does end it. A process has one SIGINT handler, so there may be only one of these.
class Interrupt {
 public:
  Interrupt();
  ~Interrupt();
  Interrupt(const Interrupt&) = delete;
  Interrupt& operator=(const Interrupt&) = delete;

  std::stop_token token() const { return stop_.get_token(); }

 private:
  std::stop_source stop_;
  std::thread watcher_;
  struct sigaction previous_ {};
};

}  // namespace tka::command
