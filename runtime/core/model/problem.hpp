#pragma once

#include <span>

#include "core/model/instance.hpp"
#include "core/model/scale.hpp"

namespace tka::detail {

/// What the caller of `solve` handed over.
struct Request {
  const Program& program;
  const Tree& tree;
  std::span<const Numbers> columns;
  std::span<const Flags> labels;
  Capacity capacity;
};

/// Throws InputError for a column of the wrong length, or a negative weight or capacity.
void check_request(const Request& request);

/// A request in integers, with the scales that lead back.
struct Problem {
  Instance instance;
  Scale weights;
  Scale profits;
  bool weights_dwarfed = false;  ///< see Amounts
  bool profits_dwarfed = false;
};

/// Weights round up and the capacity down, so what fits here fits the request.
/// Being in a set is ruled out wherever that earns less than `ruinous`.
Problem make_problem(const Request& request, const Rules& rules,
                     const std::optional<Number>& ruinous = {});

/// The totals of the vertices' sets, from the request's own numbers.
Totals totals_for(const Request& request, std::span<const Sets> sets);

}  // namespace tka::detail
