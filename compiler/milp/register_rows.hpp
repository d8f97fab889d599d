#pragma once

#include "core/presolve/register_sum.hpp"
#include "milp/milp_builder.hpp"

namespace tkac {

/// By account.
using Earnings = std::map<std::int32_t, Sum>;

/// Adds the variables and rows of one register sum, and returns what it earns. Throws
/// tka::InputError for a kind that has no compact programme.
Earnings add_register_rows(const tka::detail::RegisterSum& sum, const tka::Tree& tree,
                           const tka::detail::Choices& choices, MilpBuilder& out,
                           tka::detail::Context& context);

}  // namespace tkac
