#pragma once

#include <span>

#include "core/bound/pricer.hpp"
#include "core/lists/point.hpp"

namespace tka::detail {

/// Cuts a list down to about `beam` points, mostly those that the prices value. It keeps their
/// order.
void cut_down(Vector<Point>& list, std::size_t beam, std::span<const Prices> multipliers);

}  // namespace tka::detail
