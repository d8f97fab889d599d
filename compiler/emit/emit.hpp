#pragma once

#include <string>

#include "model/machine.hpp"
#include "tka/compiler.hpp"

namespace tkac {

using tka::EmitOptions;
using tka::Emitted;

/// A solver in C++. The same machine and options give the same bytes.
/// Throws tka::InputError for a namespace or a header name that C++ cannot take.
Emitted emit(const Machine& machine, const EmitOptions& options);

}  // namespace tkac
