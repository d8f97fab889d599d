#pragma once

#include <string>

#include "tka/result.hpp"

namespace tka::detail {

/// Unwinds a solve that has reached one of the caller's limits.
struct Interrupted {
  Limit limit;
  std::string reason;
};

}  // namespace tka::detail
