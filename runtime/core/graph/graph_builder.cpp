#include "core/graph/graph_builder.hpp"

#include <algorithm>
#include <new>

#include "base/assert.hpp"

namespace tka::detail {

GraphBuilder::GraphBuilder(Graph blank, std::size_t expected_edges, Trails& trails,
                           Context& context)
    : graph_(std::move(blank)),
      capacity_(graph_.capacity()),
      has_side_(graph_.has_side()),
      trails_(trails),
      context_(context),
      side_uses_(context),
      side_scaled_uses_(context),
      side_profits_(graph_.has_real_profits ? 1 : 0) {
  make_room(expected_edges);
  for (const Register& own : graph_.registers) side_starts_.push_back(own.identity());
  graph_.steps.reserve(expected_edges * graph_.registers.size());
  if (!graph_.caps.empty()) graph_.scopes.emplace_back();
}

void GraphBuilder::make_room(std::size_t edges) {
  if (edges >= Part::gone) throw std::bad_alloc();
  context_.memory.need(2.0 * static_cast<double>(edges * sizeof(Edge)), "the graph");
  context_.reserve(graph_.edges, edges, "the graph");
}

std::uint32_t GraphBuilder::close_side() {
  if (graph_.has_scaled_uses) side_scaled_uses_.close();
  return side_uses_.close();
}

void GraphBuilder::add_uses_of(std::uint32_t a, std::uint32_t b) {
  side_uses_.add_sum(a, b);
  if (graph_.has_scaled_uses) side_scaled_uses_.add_sum(a, b);
}

bool GraphBuilder::are_identities(std::span<const Real> numbers) const {
  return std::ranges::equal(graph_.registers, numbers,
                            [](const Register& own, Real x) { return own.is_identity(x); });
}

std::uint32_t GraphBuilder::side_of(std::span<const Use> uses, Real real_profit,
                                    std::span<const Real> starts,
                                    std::span<const ScaledUse> scaled_uses) {
  if (uses.empty() && real_profit == 0 && scaled_uses.empty() && are_identities(starts)) return 0;
  for (const Use& use : uses) {
    if (graph_.resources[use.resource].is_tracked) side_uses_.add(use);
  }
  for (const ScaledUse& use : scaled_uses) side_scaled_uses_.add(use);
  if (graph_.has_real_profits) side_profits_.push_back(real_profit);
  for (const Real x : starts) side_starts_.push_back(x);
  return close_side();
}

Part GraphBuilder::with_new_side(Part part) {
  const std::size_t count = graph_.registers.size();
  add_uses_of(part.side, 0);
  if (graph_.has_real_profits) side_profits_.push_back(Real{side_profits_[part.side]});
  for (std::size_t i = 0; i < count; ++i)
    side_starts_.push_back(Real{side_starts_[part.side * count + i]});
  part.side = close_side();
  return part;
}

void GraphBuilder::add_sides(std::uint32_t a, std::uint32_t b, Part& both) {
  add_uses_of(a, b);
  if (graph_.has_real_profits) side_profits_.push_back(side_profits_[a] + side_profits_[b]);
  both.side = close_side();
  const std::size_t count = graph_.registers.size();
  context_.make_room(side_starts_, count, "the graph");
  for (std::size_t i = 0; i < count; ++i) {
    const Register& own = graph_.registers[i];
    const auto [joined, paid, is_allowed] =
        own.join(side_starts_[a * count + i], side_starts_[b * count + i]);
    side_starts_.push_back(joined);
    pay(both, own, paid);
    if (!is_allowed) both.item = Part::gone;
  }
}

// A rating or a step must stay with an item that has open decisions. On a constant it is applied
// here, and the part is gone if that does not allow it.
bool GraphBuilder::folds_with_side(const Scope& scope, Part& part) {
  const std::size_t count = graph_.registers.size();
  const std::span<const Real> steps = std::span(graph_.steps).last(count);
  const bool takes_a_step = !std::ranges::equal(graph_.registers, steps, {}, &Register::idle_step);
  if ((part.item != 0 && scope.is_rated()) || (takes_a_step && !is_neutral(part.item)))
    return false;
  if (takes_a_step && !take_steps(part, steps)) part.item = Part::gone;
  graph_.steps.resize(graph_.steps.size() - count);
  if (!scope.is_rated()) return true;
  const std::span<const Use> uses = uses_of(part);
  const auto load = std::ranges::find(uses, graph_.caps[scope.cap].load, &Use::resource);
  if ((load == uses.end() ? 0 : load->amount) > scope.rating) part = {};
  return true;
}

void GraphBuilder::write_sides() {
  const std::size_t count = graph_.registers.size();
  graph_.real_profits.reserve(graph_.has_real_profits ? graph_.edges.size() : 0);
  graph_.starts.reserve(graph_.edges.size() * count);
  if (graph_.has_scaled_uses) graph_.first_scaled_use.push_back(0);
  for (Edge& edge : graph_.edges) {
    const Part own{.side = edge.uses_end};
    const bool has_loads = graph_.scope_of(edge.result).cap != Cap::none;
    context_.make_room(graph_.uses, uses_of(own).size(), "the graph");
    for (const Use& use : uses_of(own)) {
      if (use.amount != 0 && (has_loads || std::cmp_less(use.resource, graph_.first_load)))
        graph_.uses.push_back(use);
    }
    edge.uses_end = static_cast<std::uint32_t>(graph_.uses.size());
    if (graph_.has_real_profits) graph_.real_profits.push_back(side_profits_[own.side]);
    for (std::size_t i = 0; i < count; ++i)
      graph_.starts.push_back(side_starts_[own.side * count + i]);
    if (!graph_.has_scaled_uses) continue;
    context_.make_room(graph_.scaled_uses, side_scaled_uses_.of(own.side).size(), "the graph");
    for (const ScaledUse& use : side_scaled_uses_.of(own.side)) {
      if (use.amount != 0) graph_.scaled_uses.push_back(use);
    }
    graph_.first_scaled_use.push_back(static_cast<std::uint32_t>(graph_.scaled_uses.size()));
  }
}

Graph GraphBuilder::finish() && {
  if (close({}, false).is_gone()) return graph_.blank();
  if (has_side_) write_sides();
  TKA_ASSERT_COSTLY(graph_.is_well_formed());
  return std::move(graph_);
}

}  // namespace tka::detail
