#pragma once

#include "tka/detail/model.hpp"

namespace tka::detail {

/// What the caller of `solve` handed over.
struct Request {
  const Program& program;
  const Tree& tree;
  Data data;
  Capacity capacity;

  const Model& model() const { return model_of(program); }

  /// The sets that an answer's numbers depend on: the named ones, and those tied to formulas.
  int telling_sets() const {
    return static_cast<int>(program.signature.sets.size()) + model().tied_sets;
  }

  /// For an amount that is no expression.
  Number amount_at(const Amount& amount, std::size_t vertex) const {
    return amount.column < 0 ? Number(amount.constant) : data.columns[amount.column][vertex];
  }
};

/// Throws InputError for a column of the wrong length, or a negative capacity.
void check_request(const Request& request);

}  // namespace tka::detail
