#include "core/bound/members.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {
namespace {

/// A proven limit on the members of any answer that fits, if it is at most `useful`.
std::optional<std::int64_t> most_members(const Graph& graph, Search::Terms terms,
                                         std::int64_t useful, Trails& trails,
                                         Allowance& allowance) {
  Front front{graph};
  for (Edge& edge : front.graph.edges) edge.profit = edge.members;
  terms.magnitudes.profit = terms.magnitudes.members;
  terms.exact = false;
  terms.epsilon = 0;
  terms.may_price_members = false;
  Allowance part(allowance, 1e6 + 3000 * graph.size());
  Search search(terms, trails, part);
  try {
    search.relax(front);
    if (search.aim() > useful + 1) return {};
    search.close(front);
  } catch (const Exhausted&) {
    // The roof stands.
  }
  const std::int64_t limit = std::max(front.roof, search.best() ? search.aim() - 1 : 0);
  return limit <= useful ? std::optional(limit) : std::nullopt;
}

/// Whether every answer that earns `aim` has more than `members`, whatever it weighs.
bool needs_more_members(const Graph& graph, const Search::Terms& terms, std::int64_t members,
                        std::int64_t aim, Trails& trails, Allowance& allowance) {
  Front front{graph};
  for (Edge& edge : front.graph.edges) edge.weight = edge.members;
  const Magnitudes& sizes = terms.magnitudes;
  Search search({.capacity = members, .magnitudes = {sizes.profit, sizes.members, sizes.members}},
                trails, allowance);
  search.relax(front);
  return front.roof < aim;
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
  constexpr int max_rounds = 24;
  const double precision =
      0.01 * (start.prices.tilt == 0
                  ? 1
                  : start.prices.tilt * start.light.real_weight / static_cast<double>(limit + 1));
  for (int round = 0; round < max_rounds; ++round) {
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

std::optional<Prices> price_members(Pricer& pricer, const Dual& dual, std::int64_t aim,
                                    const Search::Terms& terms, Trails& trails,
                                    Allowance& allowance) {
  const double members = dual.members(pricer.capacity());
  const auto below = static_cast<std::int64_t>(std::ceil(members)) - 1;
  std::optional<std::int64_t> limit = most_members(pricer.graph(), terms, below, trails, allowance);
  if (!limit && below >= 0 && static_cast<double>(below + 1) > members &&
      needs_more_members(pricer.graph(), terms, below, aim, trails, allowance)) {
    limit = below + 1;
  }
  if (!limit) return {};
  const Prices prices = price_member_limit(pricer, dual, *limit, terms.exact);
  // A limit from above may only be priced up, and one from below only down.
  const bool has_its_sign = *limit <= below ? prices.per_member > 0 : prices.per_member < 0;
  return has_its_sign ? std::optional(prices) : std::nullopt;
}

}  // namespace tka::detail
