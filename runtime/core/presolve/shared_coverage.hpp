#pragma once

#include "core/model/side_constraints.hpp"

namespace tka::detail {

/// A coverage pays at each client, not along the way, so one register can serve many accounts. This
/// turns what registers of slack pay into limits into served uses, and makes one register of those
/// that have the same centres and lengths, and differ on no client that they have in common. Every
/// account has been scaled. It takes O(choices x registers) for each register that is left.
void share_coverages(SideConstraints& side, Context& context);

}  // namespace tka::detail
