#include "core/bound/core.hpp"

#include <algorithm>
#include <cmath>

#include "core/bound/members.hpp"

namespace tka::detail {

Marks edges_that_reach(Pricer& pricer, std::span<const Prices> multipliers, std::int64_t aim) {
  Marks keep(pricer.graph().edges.size(), 1);
  for (const Prices& prices : multipliers) {
    pricer.settle_at(prices);
    for (std::size_t i = 0; i < keep.size(); ++i) {
      keep[i] =
          static_cast<char>(keep[i] & static_cast<char>(reaches(pricer.bound_through(i), aim)));
    }
  }
  return keep;
}

Core least_decided(Pricer& pricer, const Prices& prices, double count) {
  pricer.settle_at(prices);
  const std::size_t edges = pricer.graph().edges.size();
  Core core{Marks(edges), lowest_tie(pricer)};
  constexpr std::size_t sample_size = 2048;
  const std::size_t stride = edges / sample_size | 1;
  Vector<double> sample;
  for (std::size_t i = 0; i < edges; i += stride) {
    if (const double bound = pricer.bound_through(i); bound < core.floor) sample.push_back(bound);
  }
  if (!sample.empty()) {
    const auto rank = std::min(static_cast<std::size_t>(count) / stride, sample.size() - 1);
    const auto nth = sample.begin() + static_cast<std::ptrdiff_t>(rank);
    std::ranges::nth_element(sample, nth, std::greater());
    core.floor = *nth - 4 * pricer.tolerance();
  }
  for (std::size_t i = 0; i < edges; ++i)
    core.keep[i] = static_cast<char>(pricer.bound_through(i) >= core.floor);
  return core;
}

Prices tilted_prices(Pricer& pricer, const Dual& dual, std::optional<std::int64_t> member_limit,
                     bool exact, const OnDerivation& visit) {
  const double tilt = 1e-4 * std::max(std::abs(dual.prices.per_weight), 1e-3);
  const Dual tilted = minimise(pricer, {.tilt = tilt}, dual, exact, visit);
  return member_limit ? price_member_limit(pricer, tilted, *member_limit, exact) : tilted.prices;
}

bool has_many_ties(Pricer& pricer, const Prices& prices, const Dual& dual) {
  pricer.settle_at(prices);
  Marks accounted(pricer.graph().edges.size());
  for (const std::uint32_t edge : dual.light.edges) accounted[edge] = 1;
  for (const std::uint32_t edge : dual.heavy.edges) accounted[edge] = 1;
  const double tie = lowest_tie(pricer) - 0.01;  // a price that took two searches is not exact
  std::size_t others = 0;
  Item last = 0;
  for (std::size_t i = 0; i < accounted.size(); ++i) {
    if (pricer.bound_through(i) < tie) continue;
    // Two derivations that differ at many separate items are no jump, but as many ties.
    const bool is_second =
        std::exchange(last, pricer.graph().edges[i].result) == pricer.graph().edges[i].result;
    others += accounted[i] == 0 || is_second ? 1 : 0;
  }
  return others > 16 + accounted.size() / 8;
}

}  // namespace tka::detail
