#pragma once

// All that a caller of a generated solver needs.

#include "tka/column.hpp"
#include "tka/error.hpp"
#include "tka/number.hpp"
#include "tka/options.hpp"
#include "tka/result.hpp"
#include "tka/tree.hpp"

/// Rises when generated code starts to need something new. A runtime serves every lower number.
#define TKA_RUNTIME_INTERFACE 3
