#pragma once

#include "core/model/side_constraints.hpp"

namespace tka::detail {

/// Bounds on what some registers pay in any answer.
struct RegisterExtent {
  Real gains = 0;  ///< the most that the positive terms add up to
  Real losses = 0;
  Real factors = 0;  ///< the most in one term
  Real lost_to_underflow = 0;
  int registers = 0;

  RegisterExtent& operator+=(const RegisterExtent& other) {
    return *this = {gains + other.gains, losses + other.losses, std::max(factors, other.factors),
                    lost_to_underflow + other.lost_to_underflow, registers + other.registers};
  }
};

/// Of one register. It takes a pass over the choices.
RegisterExtent register_extent(const SideConstraints& side, std::size_t number);

/// By choice, for a product along the path: the greatest share that gets past it.
Vector<Real> greatest_shares(const SideConstraints& side, std::size_t number);

}  // namespace tka::detail
