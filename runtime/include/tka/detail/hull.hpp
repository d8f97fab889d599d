#pragma once

// The worth of a subtree in a model with products along the path. `Steps` joins these as it joins
// numbers. Generated code names nothing in here.

#include <cstdint>

namespace tka::detail {

class Hulls;

/// A convex function of the shares that arrive at a subtree. The runtime's `Hulls` holds it.
struct Hull {
  Hull() = default;
  /// `Steps` makes just one hull from a number: that of `no_choice`.
  explicit Hull(std::int64_t /*no_choice*/) {}
  Hull(Hulls& in, std::uint32_t at) : store(&in), number(at) {}

  bool has_choice() const { return store != nullptr; }

  Hulls* store = nullptr;
  std::uint32_t number = 0;
};

Hull sum_of_hulls(Hull a, Hull b);
Hull upper_envelope(Hull a, Hull b);

inline Hull operator+(Hull a, Hull b) {
  return a.has_choice() && b.has_choice() ? sum_of_hulls(a, b) : Hull();
}
inline Hull best(Hull a, Hull b) {
  return !a.has_choice() ? b : !b.has_choice() ? a : upper_envelope(a, b);
}

}  // namespace tka::detail
