#pragma once

#include "tka/detail/model.hpp"
#include "tka/options.hpp"

namespace tka::detail {

/// Throws InputError for a value out of range, or for options that do not go together.
void check_options(const Options& options, const Capacity& capacity);

void check_plans(const Plans& plans, const Options& options);

}  // namespace tka::detail
