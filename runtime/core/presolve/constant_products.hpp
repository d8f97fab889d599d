#pragma once

#include "core/presolve/linear_model.hpp"

namespace tka::detail {

/// Makes each product along the path that no choice changes a part of the plain profit. It takes
/// linear time.
void fold_constant_products(LinearModel& model, const Tree& tree, const Choices& choices,
                            Context& context);

}  // namespace tka::detail
