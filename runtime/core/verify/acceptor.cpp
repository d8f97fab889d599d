#include "core/verify/acceptor.hpp"

#include <algorithm>
#include <bit>

#include "core/input/evaluator.hpp"
#include "core/tree/shape.hpp"
#include "core/verify/run_sets.hpp"

namespace tka::detail {
namespace {

/// What the top has in the end. It starts with `top`, and a vertex with `start(vertex, sets)`.
template <class Value>
Value run_up_the_tree(const Request& request, std::span<const Sets> sets, Value top, auto start,
                      auto absorb) {
  // With no labels, a start depends on the sets alone.
  const std::uint32_t deciding = request.deciding_sets();
  Vector<Value> by_sets;
  for (std::uint32_t own = 0;
       request.data.labels.empty() && deciding < sets.size() && own <= deciding; ++own)
    by_sets.push_back(start(0, own));
  const Room<Value> values(sets.size() + 1);  // from vertex -1 up
  values[0] = top;
  for (Vertex vertex = 0; vertex < std::ssize(sets); ++vertex) {
    const std::uint32_t own = sets[vertex] & deciding;
    values[vertex + 1] = by_sets.empty() ? start(vertex, own) : by_sets[own];
  }
  const Shape& shape = request.tree.shape();
  const std::span<const Vertex> bottom_up = shape.bottom_up();
  for (std::size_t at = 0; at < bottom_up.size(); ++at) {
    constexpr std::size_t ahead = 32;  // children lie anywhere
    const Vertex later = bottom_up[std::min(at + ahead, bottom_up.size() - 1)];
    __builtin_prefetch(&shape.parents()[later]);
    __builtin_prefetch(&values[later + 1]);
    const Vertex child = bottom_up[at];
    Value& above = values[shape.parents()[child] + 1];
    above = absorb(above, values[child + 1]);
  }
  return values[0];
}

}  // namespace

Acceptor::Acceptor(const Request& request)
    : request_(request),
      automaton_(request.program.automaton),
      all_sets_(static_cast<int>(request.program.signature.sets.size()) + automaton_.hidden_sets),
      next_(static_cast<std::size_t>(automaton_.states) * automaton_.states, dead) {
  for (const auto& [left, right, result] : automaton_.transitions)
    next_[static_cast<std::size_t>(left) * automaton_.states + right] = result;
}

State Acceptor::first_state(Vertex vertex, std::uint32_t sets) const {
  Branch at = automaton_.letters.back();
  while (at.variable != Branch::leaf) {
    const bool is_present = at.variable < all_sets_
                                ? (sets >> at.variable & 1U) != 0
                                : request_.data.labels[at.variable - all_sets_][vertex];
    at = automaton_.letters[is_present ? at.present : at.absent];
  }
  return at.absent;
}

bool Acceptor::accepts_one_run(std::span<const Sets> sets) const {
  const State last = run_up_the_tree(
      request_, sets, automaton_.top,
      [&](Vertex vertex, std::uint32_t own) { return first_state(vertex, own); },
      [&](State left, State right) {
        return left == dead || right == dead
                   ? dead
                   : next_[static_cast<std::size_t>(left) * automaton_.states + right];
      });
  return std::ranges::count(automaton_.accepting, last) > 0 &&
         std::ranges::all_of(automaton_.counters, [&](const Counter& counter) {
           const auto count = std::ranges::count_if(
               sets, [&](Sets own) { return (own >> counter.variable & 1) != 0; });
           return compares(counter.modulus == 0 ? count : count % counter.modulus, counter.relation,
                           counter.bound);
         });
}

bool Acceptor::accepts_some_run(std::span<const Sets> sets) const {
  RunSets runs(automaton_, next_, sets.size());
  runs.add(automaton_.top, 0);
  const RunSets::SetId top = runs.close();
  const std::uint32_t first_hidden = request_.deciding_sets() + 1U;
  return runs.has_accepted_run(run_up_the_tree(
      request_, sets, top,
      [&](Vertex vertex, std::uint32_t own) {
        for (; own < 1U << all_sets_; own += first_hidden) runs.add(first_state(vertex, own), own);
        return runs.close();
      },
      [&](RunSets::SetId left, RunSets::SetId right) { return runs.joined(left, right); }));
}

bool Acceptor::accepts(std::span<const Sets> sets) const {
  if (automaton_.states == 0) return false;
  return all_sets_ == std::popcount(request_.deciding_sets()) ? accepts_one_run(sets)
                                                              : accepts_some_run(sets);
}

}  // namespace tka::detail
