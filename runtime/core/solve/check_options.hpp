#pragma once

#include "tka/detail/model.hpp"
#include "tka/options.hpp"

namespace tka::detail {

/// Throws InputError for a value out of range, or for options that do not go together.
void check_options(const Options& options, const Capacity& capacity);

/// Whether a model has a limit besides the budget and its counts, or a product along the path.
bool has_several_limits(const Model& model);
bool suits_several_limits(const Options& options);

/// Throws InputError for an option that cannot serve a model.
void check_options_serve(const Options& options, const Model& model);

}  // namespace tka::detail
