#pragma once

#include <variant>

#include "core/input/request.hpp"
#include "core/model/instance.hpp"
#include "core/presolve/scale.hpp"

namespace tka::detail {

/// A request in integers, with the scales that lead back.
template <class Int>
struct BasicProblem {
  BasicInstance<Int> instance;  ///< its capacity is at most what the heaviest choice weighs
  Scale weights;
  Scale profits;
  bool profits_are_whole = false;    ///< as written, each within 64 bits
  bool profits_are_rounded = false;  ///< they are quotients with no common denominator
};
using AnyProblem = std::variant<BasicProblem<std::int64_t>, BasicProblem<Wide>>;

/// In 64 bits where they are enough. Throws InputError for a negative weight.
AnyProblem make_problem(const Request& request, const Rules& rules, Context& context);

}  // namespace tka::detail
