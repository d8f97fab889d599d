#pragma once

// How a caller stops a solve: with `std::stop_source`, or where the standard library lacks that
// (libc++ before 20), with the part of it that a solve needs.

#include <version>

#ifdef __cpp_lib_jthread

#include <stop_token>

namespace tka {
using StopToken = std::stop_token;
using StopSource = std::stop_source;
}  // namespace tka

#else

#include <atomic>
#include <memory>

namespace tka {

class StopToken {
 public:
  bool stop_requested() const noexcept { return stopped_ && *stopped_; }

 private:
  friend class StopSource;
  std::shared_ptr<std::atomic<bool>> stopped_;
};

class StopSource {
 public:
  StopSource() { token_.stopped_ = std::make_shared<std::atomic<bool>>(false); }

  StopToken get_token() const noexcept { return token_; }
  bool stop_requested() const noexcept { return token_.stop_requested(); }
  bool request_stop() noexcept { return !token_.stopped_->exchange(true); }

 private:
  StopToken token_;
};

}  // namespace tka

#endif
