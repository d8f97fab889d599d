#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "base/pages.hpp"
#include "core/input/request.hpp"
#include "tka/detail/instance_view.hpp"

namespace tka::detail {

/// Runs a program's automaton, with its counters, on the tree as the caller gave it.
///
/// An answer does not show its hidden sets, so each vertex keeps every run that some choice of them
/// allows: a state, and a count for each counter. That is one pass over the tree, with one run for
/// each vertex if nothing is hidden, and usually at most one for each state.
class Acceptor {
 public:
  /// `request` is that of a LabelledRequest.
  explicit Acceptor(const Request& request);

  /// `sets` are by vertex, with the tied sets.
  bool accepts(std::span<const Sets> sets);

 private:
  using Runs = Vector<std::int32_t>;  // `width_` numbers each

  State first_state(Vertex vertex, std::uint32_t sets) const;
  State next_state(State left, State right) const {
    return next_[static_cast<std::size_t>(left) * automaton_.states + right];
  }
  bool is_accepting(State state) const {
    return std::ranges::count(automaton_.accepting, state) > 0;
  }
  bool accepts_one_run(std::span<const Sets> sets) const;
  bool accepts_some_run(std::span<const Sets> sets);
  void start(Vertex vertex, Sets known);
  void absorb(std::span<const Vertex> children);
  bool add_count(const Counter& counter, std::int64_t count, Runs& out) const;
  bool dominates(const std::int32_t* a, const std::int32_t* b) const;
  void drop_dominated();

  struct Range {
    std::size_t first;
    std::size_t end;
  };

  const Request& request_;
  const Automaton& automaton_;
  int all_sets_;
  std::size_t width_;
  Vector<State> next_;  // by left state, then right
  Runs own_;            // of the vertex in hand
  Runs spare_;
  Runs finished_;
  Vector<Range> ranges_;  // by vertex, in `finished_`
  Vector<const std::int32_t*> order_;
};

}  // namespace tka::detail
