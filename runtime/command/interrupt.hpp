#pragma once

#include "tka/stop.hpp"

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
  StopToken token() const { return stop_.get_token(); }

  /// If Ctrl-C came, ends the process by that signal: a shell goes on with its loop or script
  /// unless the command died of it.
  void pass_on() const;

 private:
  StopSource stop_;
};

}  // namespace tka::command
