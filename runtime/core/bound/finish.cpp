// The end of a search, once pruning has stalled: lists with ever wider beams, each of which may
// find a better answer to prune with, and a price on members where the first beams fall short.

#include <limits>

#include "core/bound/core.hpp"
#include "core/bound/members.hpp"
#include "core/bound/pruned_lists.hpp"
#include "core/bound/search.hpp"

namespace tka::detail {
namespace {

constexpr std::size_t beam_growth = 8;
constexpr std::size_t widest_beam_in_a_core = 256;
constexpr std::size_t widest_beam = 2048;  // after that, whole lists

/// About what pricing members takes: until that is tried, lists get no more.
double work_of_pricing_members(const Graph& graph) { return 1e5 + 400 * graph.size(); }

}  // namespace

void Search::prune(Front& front) {
  if (is_settled(front)) return;
  Pricer pricer = pricer_for(front.graph);
  front.graph = pruned(front, pricer);
  if (front.graph.empty()) front.roof = least;
}

/// Whether `work` was enough.
bool Search::try_lists(Front& front, double work) {
  Allowance part(allowance_, work);
  Pricer pricer = pricer_for(front.graph);
  const std::size_t beam =
      front.beam > widest_beam ? std::numeric_limits<std::size_t>::max() : front.beam;
  const std::size_t trails_before = trails_.size();
  ListResult result{};
  bool enough = true;
  try {
    result = best_by_pruned_lists(pricer, front.cuts, aim(), terms_.exact, beam, trails_, part);
    front.beam *= beam_growth;
  } catch (const Exhausted&) {
    if (work == Allowance::unlimited) throw;
    enough = false;
  }
  trails_.collect(trails_before, [&](const Trails::Visit& visit) {
    if (result.best) visit(result.best->trail);
  });
  if (const auto& found = result.best) best_ = Best{{found->weight, found->profit}, {found->trail}};
  if (result.proven) front.roof = least;
  if (result.best) prune(front);
  return enough;
}

void Search::tighten_by_members(Front& front) {
  front.members_tried = true;
  Pricer pricer = pricer_for(front.graph);
  const std::optional<Dual> dual = relax(front, pricer);
  if (!dual) return;
  const std::optional<Prices> prices =
      price_members(pricer, *dual, aim(), terms_, trails_, allowance_);
  if (!prices) return;
  // A front that came with a limit has had its core picked under both prices already.
  const bool had_limit = front.member_limit().has_value();
  front.cuts = {dual->prices, *prices};
  pricer.settle_at(*prices);
  front.roof = std::min(front.roof, roof_for(pricer.bound()));
  if (2 * pricer.bound() < dual->bound + static_cast<double>(aim())) members_matter_ = true;
  if (!is_settled(front) && front.graph.size() > tiny_graph && !had_limit &&
      has_many_ties(pricer, *prices, *dual)) {
    search_core(front, pricer, *dual, true);
  }
  prune(front);
}

void Search::finish(Front& front) {
  bool members_next = members_matter_;
  while (!is_settled(front)) {
    const bool members_remain = terms_.may_price_members && !front.members_tried;
    if (members_remain && members_next) {
      tighten_by_members(front);
    } else if (cores_open_ > 0 && front.beam > widest_beam_in_a_core) {
      return;
    } else {
      const bool was_first_beam = front.beam == Front::first_beam;
      const bool enough = try_lists(
          front, members_remain ? work_of_pricing_members(front.graph) : Allowance::unlimited);
      members_next = !enough || !was_first_beam;
    }
  }
}

}  // namespace tka::detail
