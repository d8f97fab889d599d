#pragma once

#include "object.hpp"

namespace tka::python {

void add_solution_class(const Object& module);

}  // namespace tka::python
