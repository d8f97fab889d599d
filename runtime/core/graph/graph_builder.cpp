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
      side_profits_(graph_.real_width) {
  make_room(expected_edges);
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

std::uint32_t GraphBuilder::side_of(std::span<const Use> uses, std::span<const Real> real_profits) {
  if (uses.empty() && std::ranges::count(real_profits, 0) == std::ssize(real_profits)) return 0;
  for (const Use& use : uses) {
    if (graph_.resources[use.resource].is_tracked) side_uses_.push_back(use);
  }
  for (const Real profit : real_profits) side_profits_.push_back(profit);
  return close_side();
}

std::uint32_t GraphBuilder::side_sum(const Part& a, const Part& b) {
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
  const std::size_t width = graph_.real_width;
  for (std::size_t i = 0; i < width; ++i)
    side_profits_.push_back(side_profits_[a.side * width + i] + side_profits_[b.side * width + i]);
  return close_side();
}

// A rating or a factor must stay with an item that has open decisions. On a constant it is applied
// here, and the part is gone if it exceeds the rating.
bool GraphBuilder::folds_with_side(const Scope& scope, Part& part) {
  const std::size_t products = graph_.products();
  const Real* const factors = products > 0 ? factors_.back() : nullptr;
  const bool is_scaled =
      factors != nullptr && std::cmp_less(std::count(factors, factors + products, 1), products);
  if (part.item != 0 && (scope.is_rated() || is_scaled)) return false;
  if (products > 0) factors_.pop_back();
  if (is_scaled && part.side != 0) {
    const std::size_t first = part.side * graph_.real_width;
    context_.make_room(side_uses_, uses_of(part).size(), "the graph");
    for (const Use use : uses_of(part)) side_uses_.push_back(use);
    for (std::size_t i = 0; i <= products; ++i)
      side_profits_.push_back(side_profits_[first + i] * (i == 0 ? 1 : factors[i - 1]));
    part.side = close_side();
  }
  if (!scope.is_rated()) return true;
  const std::span<const Use> uses = uses_of(part);
  const auto load = std::ranges::find(uses, graph_.caps[scope.cap].load, &Use::resource);
  if ((load == uses.end() ? 0 : load->amount) > scope.rating) part = {};
  return true;
}

void GraphBuilder::write_sides() {
  const std::size_t width = graph_.real_width;
  graph_.real_profits.reserve(graph_.edges.size() * width);
  graph_.factors.reserve(graph_.edges.size() * graph_.products());
  for (EdgeId id = 0; id < graph_.edges.size(); ++id) {
    Edge& edge = graph_.edges[id];
    const Part own{.side = edge.uses_end};
    const bool has_loads = graph_.scope_of(edge.result).cap != Cap::none;
    context_.make_room(graph_.uses, uses_of(own).size(), "the graph");
    for (const Use& use : uses_of(own)) {
      if (use.amount != 0 && (has_loads || std::cmp_less(use.resource, graph_.first_load)))
        graph_.uses.push_back(use);
    }
    edge.uses_end = static_cast<std::uint32_t>(graph_.uses.size());
    for (std::size_t i = 0; i < width; ++i) {
      graph_.real_profits.push_back(side_profits_[own.side * width + i]);
      if (i > 0) graph_.factors.push_back(factors_[id] == nullptr ? 1 : factors_[id][i - 1]);
    }
  }
}

Graph GraphBuilder::finish() && {
  if (close({}, false).is_gone()) return graph_.blank();
  if (has_side_) write_sides();
  TKA_ASSERT_COSTLY(graph_.is_well_formed());
  return std::move(graph_);
}

}  // namespace tka::detail
