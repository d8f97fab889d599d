// What a GraphBuilder does with registers: it pays and steps wherever an x is known.

#include <algorithm>

#include "core/graph/graph_builder.hpp"

namespace tka::detail {

// A use that is not whole is rounded down, which is a relaxation.
void GraphBuilder::pay(Part& part, const Register& from, Real paid) {
  if (paid == 0) return;
  if (from.resource == Register::none) {
    if (graph_.has_real_profits) {
      side_profits_.back() += paid;
    } else {
      part.profit += static_cast<std::int64_t>(paid);
    }
    return;
  }
  add_use({from.resource, integer_bound(-paid)});
}

void GraphBuilder::add_steps(std::span<const Real> steps) {
  context_.make_room(graph_.steps, graph_.registers.size(), "the graph");
  for (std::size_t i = 0; i < graph_.registers.size(); ++i)
    graph_.steps.push_back(steps.empty() ? graph_.registers[i].idle_step() : steps[i]);
}

/// On a part whose x are all in its side. False if a register does not allow it.
bool GraphBuilder::take_steps(Part& part, std::span<const Real> steps) {
  part = with_new_side(part);
  if (graph_.has_scaled_uses) {
    for (ScaledUse& use : side_scaled_uses_.latest()) use.amount *= steps[use.product];
  }
  bool are_allowed = true;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    Real& x = side_starts_[part.side * steps.size() + i];
    const auto [next, paid, is_allowed] = graph_.registers[i].step(x, steps[i]);
    x = next;
    pay(part, graph_.registers[i], paid);
    are_allowed = are_allowed && is_allowed;
  }
  return are_allowed;
}

bool GraphBuilder::hands_steps_down(const Part& part, std::span<const Real> steps) {
  const std::size_t count = steps.size();
  if (!graph_.has_hulls() || part.item + 1 != next_ || is_neutral(part.item) ||
      !are_identities(std::span(side_starts_).subspan(part.side * count, count)))
    return false;
  for (std::size_t id = graph_.edges.size(); id-- > 0 && graph_.edges[id].result == part.item;) {
    for (std::size_t i = 0; i < count; ++i) {
      Real& step = graph_.steps[id * count + i];
      step = graph_.registers[i].both_steps(step, steps[i]);
    }
  }
  return true;
}

/// Whether an edge hands up the same x whatever its operands do.
bool GraphBuilder::finds_constants(EdgeId id, Vector<Real>& numbers) const {
  const Edge& edge = graph_.edges[id];
  const std::size_t count = graph_.registers.size();
  const bool has_neutral_operands = is_neutral(edge.a) && is_neutral(edge.b);
  numbers.clear();
  for (std::size_t i = 0; i < count; ++i) {
    const Register& own = graph_.registers[i];
    const Real start = side_starts_[edge.uses_end * count + i];
    const Real step = graph_.steps[id * count + i];
    if (!has_neutral_operands && !own.absorbs(start) && !own.forgets(step)) return false;
    const Transfer<Real> next = own.step(start, step);
    if (!next.is_allowed) return false;
    numbers.push_back(next.number);
  }
  return true;
}

// If every derivation of the open item hands up the same x, that moves into its part, and the item
// is neutral. After fixing most are, so a core is no larger than one without registers.
bool GraphBuilder::hoists_numbers(Part& part) {
  const auto first = static_cast<EdgeId>(open_);
  if (!finds_constants(first, constants_)) return false;
  for (EdgeId id = first + 1; id < graph_.edges.size(); ++id) {
    if (!finds_constants(id, other_constants_) ||
        !std::ranges::equal(constants_, other_constants_, is_the_same_number))
      return false;
  }
  const std::size_t count = graph_.registers.size();
  for (EdgeId id = first; id < graph_.edges.size(); ++id) {
    Edge& edge = graph_.edges[id];
    const std::span<Real> steps = std::span(graph_.steps).subspan(id * count, count);
    if (is_neutral(edge.a) && is_neutral(edge.b)) {
      Part own{.profit = edge.profit, .side = edge.uses_end};
      take_steps(own, steps);
      edge.profit = own.profit;
      edge.uses_end = own.side;
    }
    std::ranges::fill(steps, Register::closing);
  }
  part.side = side_of({}, 0, constants_);
  return true;
}

}  // namespace tka::detail
