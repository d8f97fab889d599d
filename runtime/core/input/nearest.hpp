#pragma once

#include "base/fractions.hpp"
#include "tka/tree.hpp"

namespace tka::detail {

/// The nearest centre of a vertex. A centre is its own.
struct Nearest {
  Vertex centre = -1;  ///< -1 if its tree has none
  Rational distance{};
};

/// All are by vertex, and a length is that of the edge above. It takes a pass up and a pass down.
Vector<Nearest> nearest_centres(const Tree& tree, std::span<const char> is_centre,
                                const Fractions& lengths);

}  // namespace tka::detail
