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
      side_ends_(2),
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
  if (std::max(side_uses_.size(), side_ends_.size()) >= INT32_MAX) throw std::bad_alloc();
  side_ends_.push_back(static_cast<std::uint32_t>(side_uses_.size()));
  return static_cast<std::uint32_t>(side_ends_.size()) - 2;
}

std::uint32_t GraphBuilder::side_of(std::span<const Use> uses, Real real_profit,
                                    std::span<const Real> starts) {
  const auto is_identity = [](const Register& own, Real x) { return own.is_identity(x); };
  if (uses.empty() && real_profit == 0 && std::ranges::equal(graph_.registers, starts, is_identity))
    return 0;
  for (const Use& use : uses) {
    if (graph_.resources[use.resource].is_tracked) side_uses_.push_back(use);
  }
  if (graph_.has_real_profits) side_profits_.push_back(real_profit);
  for (const Real x : starts) side_starts_.push_back(x);
  return close_side();
}

Part GraphBuilder::with_new_side(Part part) {
  const std::size_t count = graph_.registers.size();
  context_.make_room(side_uses_, uses_of(part).size(), "the graph");
  for (const Use use : uses_of(part)) side_uses_.push_back(use);
  if (graph_.has_real_profits) side_profits_.push_back(Real{side_profits_[part.side]});
  for (std::size_t i = 0; i < count; ++i)
    side_starts_.push_back(Real{side_starts_[part.side * count + i]});
  part.side = close_side();
  return part;
}

void GraphBuilder::add_sides(const Part& a, const Part& b, Part& both) {
  const std::size_t most = uses_of(a).size() + uses_of(b).size();
  context_.deadline.tick(static_cast<double>(20 + 2 * most));
  context_.make_room(side_uses_, most, "the graph");
  std::span<const Use> x = uses_of(a);
  std::span<const Use> y = uses_of(b);
  while (!x.empty() || !y.empty()) {
    if (x.empty() || (!y.empty() && y[0].resource < x[0].resource)) std::swap(x, y);
    Use use = x[0];
    x = x.subspan(1);
    if (!y.empty() && y[0].resource == use.resource) {
      use.amount += y[0].amount;
      y = y.subspan(1);
    }
    side_uses_.push_back(use);
  }
  if (graph_.has_real_profits)
    side_profits_.push_back(side_profits_[a.side] + side_profits_[b.side]);
  both.side = close_side();
  const std::size_t count = graph_.registers.size();
  context_.make_room(side_starts_, count, "the graph");
  for (std::size_t i = 0; i < count; ++i) {
    const Register& own = graph_.registers[i];
    const auto [joined, paid, is_allowed] =
        own.join(side_starts_[a.side * count + i], side_starts_[b.side * count + i]);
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
  }
}

Graph GraphBuilder::finish() && {
  if (close({}, false).is_gone()) return graph_.blank();
  if (has_side_) write_sides();
  TKA_ASSERT_COSTLY(graph_.is_well_formed());
  return std::move(graph_);
}

}  // namespace tka::detail
