#pragma once

#include <string>

#include "tka/result.hpp"

namespace tka::detail {

/// Unwinds a solve that has reached one of the caller's limits.
struct Interrupted {
  Limit limit;
  std::string reason;

  /// For the time limit, or a stop.
  static Interrupted by(Limit limit) {
    return {limit, limit == Limit::stop ? "the solve was stopped" : "the time limit was reached"};
  }
};

/// Runs `body`, and then `after` however that ends.
void always_after(auto body, auto after) {
  try {
    body();
  } catch (...) {
    after();
    throw;
  }
  after();
}

}  // namespace tka::detail
