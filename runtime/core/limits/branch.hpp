#pragma once

#include <array>

#include "core/limits/dual.hpp"

namespace tka::detail::limits {

/// The marks of two graphs that between them hold every answer: those that take an edge on which
/// the relaxation is most divided, and those that do not. The likelier comes last. Some item must
/// have two edges.
std::array<Marks, 2> branches(const Pricer& pricer, const Dual& dual);

}  // namespace tka::detail::limits
