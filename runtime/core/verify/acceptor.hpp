#pragma once

#include <cstdint>
#include <span>

#include "base/pages.hpp"
#include "core/input/request.hpp"
#include "tka/detail/instance_view.hpp"

namespace tka::detail {

/// Runs a program's automaton, with its counters, on the tree as the caller gave it.
///
/// An answer does not show its hidden sets, so each vertex keeps every run that some choice of them
/// allows. That is one pass over the tree, with one run for each vertex if nothing is hidden.
class Acceptor {
 public:
  /// `request` is that of a LabelledRequest.
  explicit Acceptor(const Request& request);

  /// `sets` are by vertex, with the tied sets.
  bool accepts(std::span<const Sets> sets) const;

 private:
  State first_state(Vertex vertex, std::uint32_t sets) const;
  bool accepts_one_run(std::span<const Sets> sets) const;
  bool accepts_some_run(std::span<const Sets> sets) const;

  const Request& request_;
  const Automaton& automaton_;
  int all_sets_;
  Vector<State> next_;  // by left state, then right
};

}  // namespace tka::detail
