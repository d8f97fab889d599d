#pragma once

#include "emit/listing.hpp"

namespace tkac {

/// Code is for speed. Tables, which the runtime interprets, are short and compile at once; a plan
/// that is too large for code gets them in any case.
enum class Form { code, tables };

/// Defines `plan`.
void write_plan(const Machine& machine, Form form, Listing& out);

}  // namespace tkac
