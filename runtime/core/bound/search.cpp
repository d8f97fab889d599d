#include "core/bound/search.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "core/bound/branch.hpp"
#include "core/bound/core.hpp"
#include "core/bound/members.hpp"
#include "core/bound/pruned_lists.hpp"

namespace tka::detail {
namespace {

constexpr double tiny_graph = 120;        // edges; lists take it as it is
constexpr double worth_branching = 1000;  // edges
constexpr std::size_t widest_beam_in_a_core = 256;
constexpr std::size_t widest_beam = 2048;
constexpr int max_depth = 48;
constexpr double core_share = 1.0 / 8;    // of the edges
constexpr double work_an_edge_for_lists = 400;  // before stronger bounds are worth their cost

#define LOG(...) if (getenv("TKLOG")) fprintf(stderr, "%*s[%.4f] ", 2*depth_, "", allowance_.governor().seconds()), fprintf(stderr, __VA_ARGS__)

}  // namespace

std::int64_t roof_for(double bound) {
  if (bound >= 0x1p63) return most;
  return bound <= -0x1p63 ? least : static_cast<std::int64_t>(std::floor(bound));
}

bool Search::is_settled(const Front& front) const {
  if (!best_) return front.roof == least;
  const std::int64_t profit = best_->sums.profit;
  return profit >= front.roof ||
         (terms_.epsilon > 0 &&
          static_cast<double>(profit) > (1 - terms_.epsilon + 0x1p-50) * static_cast<double>(front.roof));
}

void Search::offer(const Graph& graph, const Derivation& derivation) {
  if (terms_.exact ? derivation.weight != terms_.capacity : derivation.weight > terms_.capacity) return;
  if (best_ && !richer(derivation, best_->sums)) return;
  best_ = Best{derivation, {}};
  best_->trails.reserve(derivation.edges.size());
  for (const std::uint32_t edge : derivation.edges) best_->trails.push_back(graph.edges[edge].trail);
}

std::optional<Dual> Search::relax(Front& front, Pricer& pricer) {
  const auto see = [&](const Derivation& derivation) { offer(front.graph, derivation); };
  std::optional<Bracket> bracket;
  if (!front.cuts.empty()) bracket = bracket_near(pricer, front.cuts[0], see);
  if (!bracket) {
    Derivation richest = pricer.extreme(Pricer::Extreme::richest);
    see(richest);
    front.roof = std::min(front.roof, richest.profit);
    if (is_settled(front)) return {};
    if (richest.weight > terms_.capacity) {
      bracket = {pricer.extreme(Pricer::Extreme::lightest), std::move(richest)};
      see(bracket->light);
    } else {
      bracket = {std::move(richest), pricer.extreme(Pricer::Extreme::heaviest)};
    }
    if (bracket->light.weight > terms_.capacity || bracket->heavy.weight < terms_.capacity) {
      front.roof = least;
      return {};
    }
  }
  Dual dual = minimise(pricer, {}, std::move(*bracket), terms_.exact, see);
  front.roof = std::min(front.roof, roof_for(dual.bound));
  front.cuts.resize(std::max<std::size_t>(front.cuts.size(), 1));
  front.cuts[0] = dual.prices;
  if (is_settled(front)) return {};
  return dual;
}

void Search::relax(Front& front) {
  if (front.graph.empty()) {
    front.roof = least;
    return;
  }
  Pricer pricer = pricer_for(front.graph);
  relax(front, pricer);
}

Front Search::part_of(const Front& front, Marks keep) {
  return {restricted(front.graph, std::move(keep), terms_.capacity, trails_, allowance_), front.roof, front.cuts};
}

void Search::close_part(Front& part) {
  ++depth_;
  close(part);
  --depth_;
}

bool Search::search_core(Front& front, Pricer& pricer, const Dual& dual, bool ties) {
  Prices prices = dual.prices;
  if (ties) {
    const double tilt = 1e-4 * std::max(std::abs(prices.per_weight), 1e-3);
    const Dual tilted = minimise(pricer, {.tilt = tilt}, dual, terms_.exact,
                                 [&](const Derivation& derivation) { offer(front.graph, derivation); });
    prices = front.has_member_limit() ? price_member_limit(pricer, tilted, front.cuts[1].member_limit, terms_.exact)
                                      : tilted.prices;
  }
  Core core = least_decided(pricer, prices, std::max(front.graph.size() * core_share, tiny_graph / 3));
  if (!ties && !reaches(core.floor, aim())) return false;  // pruning alone leaves less
  Front part = part_of(front, std::move(core.keep));
  LOG("core %.0f ties %d\n", part.graph.size(), ties);
  if (part.graph.size() > 0.7 * front.graph.size()) return ties || search_core(front, pricer, dual, true);
  ++cores_open_;
  close_part(part);
  --cores_open_;
  if (ties) return true;
  if (reaches(core.floor, aim()) || part.graph.empty()) {
    front.roof = std::min(front.roof, std::max(part.roof, roof_for(core.floor)));
  } else {
    front = std::move(part);  // nothing outside the core is left, so carry on where it stopped
  }
  return true;
}

void Search::branch(Front& front, Item item) {
  std::array parts{part_of(front, edges_avoiding(front.graph, item)), part_of(front, edges_through(front.graph, item))};
  front.graph = {};
  for (Front& part : parts) relax(part);
  LOG("branch %ld %ld\n", parts[0].roof, parts[1].roof);
  if (parts[0].roof < parts[1].roof) std::swap(parts[0], parts[1]);
  for (Front& part : parts) {
    front.roof = std::max(parts[0].roof, parts[1].roof);
    if (!is_settled(part)) close_part(part);
    part.graph = {};
  }
  front.roof = std::max(parts[0].roof, parts[1].roof);
}

Graph Search::pruned(const Front& front, Pricer& pricer) {
  Marks keep(front.graph.edges.size(), 1);
  for (const Prices& prices : front.cuts) {
    pricer.settle_at(prices);
    for (std::size_t i = 0; i < keep.size(); ++i) {
      keep[i] = static_cast<char>(keep[i] & static_cast<char>(reaches(pricer.bound_through(i), aim())));
    }
  }
  return restricted(front.graph, std::move(keep), terms_.capacity, trails_, allowance_);
}

Search::Listing Search::try_lists(Front& front, std::size_t beam, double work) {
  Allowance part(allowance_, work);
  Pricer pricer = pricer_for(front.graph);
  const std::size_t trails_before = trails_.size();
  ListResult result{};
  try {
    result = best_by_pruned_lists(pricer, front.cuts, aim(), terms_.exact, beam, trails_, part);
  } catch (const Exhausted&) {
    if (work == Allowance::unlimited) throw;
    trails_.collect(trails_before, [](const Trails::Visit&) {});
    LOG("lists failed\n");
    return Listing::too_costly;
  }
  trails_.collect(trails_before, [&](const Trails::Visit& visit) {
    if (result.best) visit(result.best->trail);
  });
  LOG("lists %.0f edges beam %zu found %ld proven %d\n", front.graph.size(), beam, result.best ? result.best->profit : -1, result.proven);
  if (const auto& found = result.best) best_ = Best{{found->weight, found->profit}, {found->trail}};
  if (result.proven) front.roof = least;
  return result.proven ? Listing::proven : Listing::cut_down;
}

void Search::tighten_by_members(Front& front) {
  Pricer pricer = pricer_for(front.graph);
  const std::optional<Dual> dual = relax(front, pricer);
  const auto prices = dual ? price_members(pricer, *dual, aim(), terms_, trails_, allowance_) : std::nullopt;
  if (!prices) return;
  front.cuts.resize(1);
  front.cuts.push_back(*prices);
  pricer.settle_at(*prices);
  front.roof = std::min(front.roof, roof_for(pricer.bound()));
  members_matter_ = members_matter_ || is_settled(front) || pricer.bound() - static_cast<double>(aim()) < (dual->bound - static_cast<double>(aim())) / 2;
  if (front.graph.size() > tiny_graph && !is_settled(front) && has_many_ties(pricer, *prices, *dual)) {
    search_core(front, pricer, *dual, true);
  }
  LOG("members mu %g k %ld roof %ld\n", prices->per_member, prices->member_limit, front.roof);
}

void Search::prune(Front& front) {
  Pricer pricer = pricer_for(front.graph);
  front.graph = pruned(front, pricer);
  if (front.graph.empty()) front.roof = least;
}

void Search::finish(Front& front) {
  bool& priced = front.members_priced;
  priced = priced || !terms_.may_price_members;
  bool price_now = members_matter_;
  for (std::size_t& beam = front.beam; !is_settled(front);) {
    const std::int64_t aim_before = aim();
    if (price_now && !std::exchange(priced, true)) {
      tighten_by_members(front);
      if (!is_settled(front)) prune(front);
      continue;
    }
    if (cores_open_ > 0 && beam > widest_beam_in_a_core) return;
    const double work = priced ? Allowance::unlimited : 1e5 + work_an_edge_for_lists * front.graph.size();
    const Listing listing = try_lists(front, beam > widest_beam ? SIZE_MAX : beam, work);
    price_now = listing == Listing::too_costly || beam > Front::first_beam;
    if (listing != Listing::too_costly) beam *= 8;
    if (!is_settled(front) && aim() > aim_before) prune(front);
  }
}

void Search::close(Front& front) {
  for (bool cored = false; !front.graph.empty();) {
    Pricer pricer = pricer_for(front.graph);
    const std::optional<Dual> dual = relax(front, pricer);
    const double size = front.graph.size();
    LOG("edges %.0f roof %ld best %ld\n", size, front.roof, aim() - 1);
    if (!dual) return;
    LOG(" lambda %g light %.0f heavy +%.0f\n", dual->prices.per_weight, dual->light.real_weight - terms_.capacity, dual->heavy.real_weight - terms_.capacity);
    std::optional<Item> item;
    if (size > tiny_graph && !cored && depth_ < max_depth) {
      const bool ties = has_many_ties(pricer, front.cuts.back(), *dual);
      if (size > worth_branching && !ties) item = item_to_branch_on(front.graph, *dual);
      if (!item) cored = search_core(front, pricer, *dual, ties);
      if (is_settled(front)) return;
      if (front.graph.size() != size) return finish(front);
    }
    Graph smaller = pruned(front, pricer);
    if (item && smaller.size() > 0.8 * size) return branch(front, *item);
    front.graph = std::move(smaller);
    if (!item && !front.graph.empty() && (cored || size <= tiny_graph || front.graph.size() > 0.8 * size)) {
      return finish(front);
    }
  }
  front.roof = least;
}

}  // namespace tka::detail
