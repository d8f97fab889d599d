#include "core/presolve/register_extent.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace tka::detail {
namespace {

/// The extremes of one register's numbers among the choices of a vertex.
struct Own {
  Real min_start = 0;  ///< these include 0
  Real max_start = 0;
  Real min_step = 0;
  Real max_step = 0;
  Real least_factor = 1;  ///< of those above 0
  Real min_paid = 0;
  Real max_paid = 0;
};

Own extremes_at(const SideConstraints& side, std::size_t number, Vertex vertex) {
  const bool starts_are_factors = side.registers[number].kind == Register::Kind::subtree_product;
  Own own;
  for (ChoiceId id = side.choices->begin(vertex); id < side.choices->end(vertex); ++id) {
    const Real start = side.starts_of(id)[number];
    const Real step = side.steps_of(id)[number];
    const Real factor = starts_are_factors ? start : step;
    const Service service =
        side.services.empty() ? Service{} : side.services[id * side.registers.size() + number];
    own = {std::min(own.min_start, start),
           std::max(own.max_start, start),
           std::min(own.min_step, step),
           std::max(own.max_step, step),
           factor > 0 ? std::min(own.least_factor, factor) : own.least_factor,
           std::min({own.min_paid, service.if_served, service.if_not}),
           std::max({own.max_paid, service.if_served, service.if_not})};
  }
  return own;
}

/// What the children of a vertex hand up at most.
struct Below {
  Real high;               ///< the greatest x
  Real low = 0;            ///< the size of the most negative
  Real least_product = 1;  ///< of those above 0
  Real greatest_product = 1;
  Real factors = 0;
};

RegisterExtent extent_of_products(const SideConstraints& side, std::size_t number) {
  const Tree& tree = *side.tree;
  const Register& kind = side.registers[number];
  const bool is_over_subtrees = kind.kind == Register::Kind::subtree_product;
  RegisterExtent all{.registers = 1};
  const auto pay = [&](Real amount) { (amount > 0 ? all.gains : all.losses) += std::abs(amount); };
  const auto join = [&](Real a, Real b) {
    const Transfer<Real> both = kind.join(a, b);
    pay(both.paid);
    return both.number;
  };
  Real richest = 1;
  std::vector<Below> below(tree.size() + 1, {kind.identity()});  // from vertex -1 up
  for (std::size_t at = tree.size(); at-- > 0;) {
    const Vertex vertex = tree.top_down()[at];
    const Own own = extremes_at(side, number, vertex);
    const Below& under = below[vertex + 1];
    const Real high = join(under.high, own.max_start);
    const Real low = under.low - own.min_start;
    pay(kind.step(high, own.min_step).paid);
    const Transfer<Real> next = kind.step(high, own.max_step);
    pay(next.paid);
    const Real least = own.least_factor * under.least_product;
    const Real greatest = is_over_subtrees ? high : own.max_step * under.greatest_product;
    richest = std::max({richest, high + low, greatest, own.max_step - own.min_step});
    if (!std::isnormal(least)) all.lost_to_underflow = std::numeric_limits<Real>::min();
    all.factors = std::max(all.factors, under.factors + 1);
    Below& above = below[tree.parents()[vertex] + 1];
    if (is_over_subtrees && tree.parents()[vertex] < 0) continue;
    above = {join(above.high, next.number), above.low + low * own.max_step,
             is_over_subtrees ? above.least_product * least : std::min(above.least_product, least),
             std::max(above.greatest_product, greatest),
             is_over_subtrees ? above.factors + under.factors + 1
                              : std::max(above.factors, under.factors + 1)};
  }
  all.gains += std::isfinite(richest) ? below[0].high * kind.last_context(1) : richest;
  all.losses += below[0].low;
  if (all.lost_to_underflow > 0)
    all.lost_to_underflow *= richest * richest * static_cast<Real>(tree.size());
  return all;
}

RegisterExtent extent_of_services(const SideConstraints& side, std::size_t number) {
  const Tree& tree = *side.tree;
  RegisterExtent all{.registers = 1};
  std::vector<Real> depths(tree.size() + 1);  // from vertex -1 up
  Real weight = 0;
  for (const Vertex vertex : tree.top_down()) {
    const Own own = extremes_at(side, number, vertex);
    depths[vertex + 1] = depths[tree.parents()[vertex] + 1] + own.max_step;
    weight += own.max_start;
    all.gains += own.max_paid;
    all.losses -= own.min_paid;
  }
  if (!side.registers[number].is_slack()) all.losses += weight * 2 * std::ranges::max(depths);
  return all;
}

}  // namespace

RegisterExtent register_extent(const SideConstraints& side, std::size_t number) {
  const Register& own = side.registers[number];
  return own.is_slack() || own.kind == Register::Kind::distance ? extent_of_services(side, number)
                                                                : extent_of_products(side, number);
}

Vector<Real> greatest_shares(const SideConstraints& side, std::size_t number) {
  Vector<Real> shares(side.choices->size());
  std::vector<Real> past(side.tree->size() + 1);  // from vertex -1 up
  past[0] = 1;
  for (const Vertex vertex : side.tree->top_down()) {
    for (ChoiceId id = side.choices->begin(vertex); id < side.choices->end(vertex); ++id) {
      shares[id] = past[side.tree->parents()[vertex] + 1] * side.steps_of(id)[number];
      past[vertex + 1] = std::max(past[vertex + 1], shares[id]);
    }
  }
  return shares;
}

}  // namespace tka::detail
