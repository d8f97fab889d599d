#pragma once

#include "tka/detail/instance_view.hpp"
#include "tka/detail/model.hpp"

namespace tka::detail {

/// What the caller of `solve` handed over.
struct Request {
  const Program& program;
  const Tree& tree;
  Data data;
  Capacity capacity;

  const Model& model() const { return model_of(program); }

  Sets named_sets() const { return static_cast<Sets>((1U << program.signature.sets.size()) - 1); }
  /// The sets that an answer's numbers depend on: the named ones, and those tied to formulas.
  Sets deciding_sets() const {
    return static_cast<Sets>((1U << (program.signature.sets.size() + model().tied_sets)) - 1);
  }
};

/// Throws InputError for a column of the wrong length, or a negative capacity.
void check_request(const Request& request);

}  // namespace tka::detail
