#pragma once

#include <span>

#include "tka/detail/program.hpp"

namespace tka::detail {

/// What the caller of `solve` handed over.
struct Request {
  const Program& program;
  const Tree& tree;
  std::span<const Numbers> columns;
  std::span<const Flags> labels;
  Capacity capacity;

  Number amount_at(const Amount& amount, std::size_t vertex) const {
    return amount.column < 0 ? Number(amount.constant) : columns[amount.column][vertex];
  }
};

/// Throws InputError for a column of the wrong length, or a negative capacity.
void check_request(const Request& request);

}  // namespace tka::detail
