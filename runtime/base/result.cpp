#include <array>

#include "tka/result.hpp"

#include <algorithm>
#include <cmath>

#include "tka/options.hpp"

namespace tka {

std::string_view name_of(Status status) {
  constexpr std::array names = {"optimal", "feasible", "infeasible", "unknown"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view name_of(Limit limit) {
  constexpr std::array names = {"none", "time", "memory", "stop"};
  return names.at(static_cast<std::size_t>(limit));
}

std::optional<double> Standing::gap() const {
  if (!profit || !bound) return {};
  const double low = profit->to_double();
  const double high = bound->to_double();
  return high > low ? (high - low) / std::max(std::abs(low), std::abs(high)) : 0;
}

}  // namespace tka
