#include "core/bound/members.hpp"

#include <algorithm>
#include <cmath>

#include "core/bound/search.hpp"

namespace tka::detail {
namespace {

/// A proven limit on the members of any answer that fits, if it is at most `useful`.
std::optional<std::int64_t> max_members(const Graph& graph, std::int64_t useful,
                                        const Relaxation& outer) {
  Subproblem by_members{graph};
  for (Edge& edge : by_members.graph.edges) edge.profit = edge.members;
  SearchTerms terms{.capacity = outer.terms().capacity,
                    .magnitudes = outer.terms().magnitudes,
                    .may_price_members = false};
  terms.magnitudes.profit = terms.magnitudes.members;
  Allowance part(outer.allowance(), 1e6 + 3000 * graph.size());
  Relaxation relaxation(terms, outer.trails(), part);
  part.covers([&] {  // if not, the upper bound stands as far as it got
    relaxation.bound(by_members);
    if (relaxation.aim() <= useful + 1) Search(relaxation).close(by_members);
  });
  const std::int64_t limit =
      std::max(by_members.upper_bound, relaxation.best() ? relaxation.aim() - 1 : 0);
  return limit <= useful ? std::optional(limit) : std::nullopt;
}

/// Whether every answer that earns the aim has more than `members`, whatever it weighs.
bool needs_more_members(const Graph& graph, std::int64_t members, const Relaxation& outer) {
  Subproblem by_members{graph};
  for (Edge& edge : by_members.graph.edges) edge.weight = edge.members;
  const Magnitudes& sizes = outer.terms().magnitudes;
  Relaxation({.capacity = members, .magnitudes = {sizes.profit, sizes.members, sizes.members}},
             outer.trails(), outer.allowance())
      .bound(by_members);
  return by_members.upper_bound < outer.aim();
}

}  // namespace

// The least bound is convex in the price of a member. This finds its minimum as `minimise` does.
Prices price_member_limit(Pricer& pricer, const Dual& start, std::int64_t limit, bool exact) {
  struct Tangent {
    double price;
    double bound;
    double slope;
  };
  const auto tangent_of = [&](const Dual& dual) {
    return Tangent{dual.prices.per_member, dual.bound,
                   static_cast<double>(limit) - dual.members(pricer.capacity())};
  };
  Tangent near = tangent_of(start);
  std::optional<Tangent> far;
  Dual best = start;
  const bool is_upper_limit = near.slope < 0;
  // A first guess is the mean profit of a member; it doubles until it is too much.
  double price = std::copysign(
      1 + std::abs(start.bound) / static_cast<double>(std::max<std::int64_t>(limit, 1)),
      -near.slope);
  constexpr int max_member_rounds = 24;
  const double precision =
      0.01 * (start.prices.tilt == 0
                  ? 1
                  : start.prices.tilt * start.light.real_weight / static_cast<double>(limit + 1));
  for (int round = 0; round < max_member_rounds; ++round) {
    if (!(is_upper_limit ? price > 0 : price < 0) || !std::isfinite(price)) break;
    Dual dual = minimise(pricer, {0, price, limit, start.prices.tilt}, start, exact,
                         [](const Derivation&) {});
    const Tangent tangent = tangent_of(dual);
    const double forecast = near.bound + near.slope * (price - near.price);
    if (dual.bound < best.bound) best = std::move(dual);
    if (tangent.slope == 0 || (far && tangent.bound <= forecast + precision)) break;
    (tangent.slope * near.slope > 0 ? near : far.emplace()) = tangent;
    price = !far ? 2 * price
                 : near.price + (far->bound + far->slope * (near.price - far->price) - near.bound) /
                                    (near.slope - far->slope);
  }
  return best.prices;
}

std::optional<Prices> price_members(Pricer& pricer, const Dual& dual,
                                    const Relaxation& relaxation) {
  const double members = dual.members(pricer.capacity());
  const auto below = static_cast<std::int64_t>(std::ceil(members)) - 1;
  std::optional<std::int64_t> limit = max_members(pricer.graph(), below, relaxation);
  if (!limit && below >= 0 && static_cast<double>(below + 1) > members &&
      needs_more_members(pricer.graph(), below, relaxation)) {
    limit = below + 1;
  }
  if (!limit) return {};
  const Prices prices = price_member_limit(pricer, dual, *limit, relaxation.terms().exact);
  // A limit from above may only be priced up, and one from below only down.
  const bool has_its_sign = *limit <= below ? prices.per_member > 0 : prices.per_member < 0;
  return has_its_sign ? std::optional(prices) : std::nullopt;
}

}  // namespace tka::detail
