#include <array>

#include "tka/result.hpp"

namespace tka {

std::string_view name_of(Status status) {
  constexpr std::array names = {"optimal", "feasible", "infeasible", "unknown"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view name_of(Limit limit) {
  constexpr std::array names = {"none", "time", "memory", "stop"};
  return names.at(static_cast<std::size_t>(limit));
}

}  // namespace tka
