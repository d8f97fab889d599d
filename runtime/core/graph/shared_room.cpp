#include "core/graph/shared_room.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tka::detail {
namespace {

/// Those of an account are neighbours, and so are their limits.
Vector<std::array<Penalty, 2>> pairs_with_room(const Graph& graph, int least_limits) {
  Vector<std::array<Penalty, 2>> pairs;
  for (std::span rest = graph.penalties.all; !rest.empty();) {
    const std::int32_t account = rest[0].account;
    const std::span own(rest.begin(), std::ranges::find_if(rest, [&](const Penalty& penalty) {
                          return penalty.account != account;
                        }));
    rest = rest.subspan(own.size());
    if (account == profit_account || own.size() != 2 || own[1].end - own[0].first < least_limits)
      continue;
    const Resource& shared = graph.resources[account];
    if (!shared.is_soft() && shared.limit > 0 && shared.limit != no_limit)
      pairs.push_back({own[0], own[1]});
  }
  return pairs;
}

}  // namespace

std::optional<SharedRoom> SharedRoom::widest_in(const Graph& graph, int least_limits) {
  const Vector<std::array<Penalty, 2>> pairs = pairs_with_room(graph, least_limits);
  if (pairs.empty() || graph.has_registers()) return {};
  Vector<double> counts(graph.resources.size());
  Vector<double> sizes(graph.resources.size());
  for (const auto [resource, amount] : graph.uses) {
    ++counts[resource];
    sizes[resource] += std::abs(static_cast<double>(amount));
  }
  std::optional<SharedRoom> widest;
  for (const std::array<Penalty, 2>& pair : pairs) {
    const auto sum_of = [&](const Vector<double>& all) {
      return std::accumulate(all.begin() + pair[0].first, all.begin() + pair[1].end, 0.0);
    };
    if (counts[pair[0].account] > 0 || sum_of(sizes) == 0) continue;
    const SharedRoom own(pair, graph.resources[pair[0].account].limit,
                         sum_of(sizes) / sum_of(counts));
    if (!widest || own.width() > widest->width()) widest = own;
  }
  return widest;
}

// An answer may be taken to use up the room. So unless the first has over half, the second has the
// rest.
void SharedRoom::give_half_to(std::size_t penalty, Graph& graph) const {
  const std::int64_t units = penalty == 0 ? room_ / 2 + 1 : room_ - room_ / 2;
  graph.resources[account()].limit -= units;
  for (std::int32_t i = penalties_.at(penalty).first; i < penalties_.at(penalty).end; ++i) {
    Resource& soft = graph.resources[i];
    if (soft.limit != no_limit) soft.limit += units;
  }
}

void SharedRoom::limit_leeway(Graph& graph) const {
  for (std::int32_t i = penalties_[0].first; i < penalties_[1].end; ++i) {
    std::int64_t& leeway = graph.resources[i].leeway;
    leeway = std::min(leeway, graph.resources[account()].limit);
  }
}

}  // namespace tka::detail
