#pragma once

#include "core/control/context.hpp"
#include "core/model/incumbent.hpp"

namespace tka::detail {

/// Takes out of the incumbent's sets as many members as it can that neither cost nor earn.
template <class Int>
void drop_idle_members(const BasicInstance<Int>& instance, Context& context,
                       BasicIncumbent<Int>& incumbent);

}  // namespace tka::detail
