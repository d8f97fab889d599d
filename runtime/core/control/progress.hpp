#pragma once

#include <algorithm>
#include <functional>

namespace tka::detail {

/// The share of the work done, as the caller hears of it: it never falls.
class Progress {
 public:
  explicit Progress(const std::function<void(double)>& listener)
      : listener_(listener ? &listener : nullptr) {}

  void silence() { listener_ = nullptr; }

  bool is_heard() const { return listener_ != nullptr; }
  double share() const { return share_; }
  void report(double share) {
    share = std::min(share, 1.0);
    if (is_heard() && share > share_) (*listener_)(share_ = share);
  }

 private:
  const std::function<void(double)>* listener_;
  double share_ = 0;
};

}  // namespace tka::detail
