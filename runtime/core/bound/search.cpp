#include "core/bound/search.hpp"

#include <algorithm>
#include <array>

#include "core/bound/branch.hpp"
#include "core/bound/core.hpp"

namespace tka::detail {
namespace {

constexpr double core_share = 1.0 / 8;    // of the edges
constexpr double worth_branching = 1000;  // edges
constexpr double hardly_smaller = 0.8;
constexpr int max_depth = 48;

}  // namespace

bool Search::is_settled(const Front& front) const {
  if (!best_) return front.roof == least;
  const std::int64_t profit = best_->sums.profit;
  const double near_enough = (1 - terms_.epsilon + 0x1p-50) * static_cast<double>(front.roof);
  return profit >= front.roof || (terms_.epsilon > 0 && static_cast<double>(profit) > near_enough);
}

Spectator Search::offering_from(const Graph& graph) {
  return [this, &graph](const Derivation& found) {
    if (terms_.exact ? found.weight != terms_.capacity : found.weight > terms_.capacity) return;
    if (best_ && !richer(found, best_->sums)) return;
    BigVector<Trail> trails(found.edges.size());
    std::ranges::transform(found.edges, trails.begin(),
                           [&](auto edge) { return graph.edges[edge].trail; });
    best_ = Best{{found.weight, found.profit}, std::move(trails)};
  };
}

/// None if the extremes already settle the front.
std::optional<Bracket> Search::bracket(Front& front, Pricer& pricer) {
  const Spectator offer = offering_from(front.graph);
  if (!front.cuts.empty()) {
    if (auto near = bracket_near(pricer, front.cuts[0], offer)) return near;
  }
  Derivation richest = pricer.extreme(Pricer::Extreme::richest);
  offer(richest);
  front.roof = std::min(front.roof, richest.profit);
  if (is_settled(front)) return {};

  // If the richest fits and is not taken, the weight must be exact, and more.
  Bracket wide = richest.weight > terms_.capacity
                     ? Bracket{pricer.extreme(Pricer::Extreme::lightest), std::move(richest)}
                     : Bracket{std::move(richest), pricer.extreme(Pricer::Extreme::heaviest)};
  offer(wide.light);
  if (wide.light.weight <= terms_.capacity && wide.heavy.weight >= terms_.capacity) return wide;
  front.roof = least;
  return {};
}

/// None if the front is settled.
std::optional<Dual> Search::relax(Front& front, Pricer& pricer) {
  std::optional<Bracket> start = bracket(front, pricer);
  if (!start) return {};
  Dual dual = minimise(pricer, {}, std::move(*start), terms_.exact, offering_from(front.graph));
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

Graph Search::pruned(const Front& front, Pricer& pricer) {
  return restricted(front.graph, edges_that_reach(pricer, front.cuts, aim()), terms_.capacity,
                    trails_, allowance_);
}

Front Search::part_of(const Front& front, Marks keep) {
  return {restricted(front.graph, std::move(keep), terms_.capacity, trails_, allowance_),
          front.roof, front.cuts};
}

void Search::close_part(Front& part) {
  ++depth_;
  close(part);
  --depth_;
}

Search::Cored Search::search_core(Front& front, Pricer& pricer, const Dual& dual, bool ties) {
  const Prices prices = ties ? tilted_prices(pricer, dual, front.member_limit(), terms_.exact,
                                             offering_from(front.graph))
                             : dual.prices;
  Core core =
      least_decided(pricer, prices, std::max(front.graph.size() * core_share, tiny_graph / 3));
  if (!ties && !reaches(core.floor, aim())) return Cored::no;  // pruning alone leaves less
  Front part = part_of(front, std::move(core.keep));
  if (part.graph.size() > hardly_smaller * front.graph.size()) {
    return ties ? Cored::yes : search_core(front, pricer, dual, true);
  }
  ++cores_open_;
  close_part(part);
  --cores_open_;
  if (ties) return Cored::yes;
  if (!reaches(core.floor, aim()) && !part.graph.empty()) {
    front = std::move(part);
    return Cored::is_all_that_is_left;
  }
  front.roof = std::min(front.roof, std::max(part.roof, roof_for(core.floor)));
  return Cored::yes;
}

void Search::branch(Front& front, Item item) {
  std::array parts{part_of(front, edges_avoiding(front.graph, item)),
                   part_of(front, edges_through(front.graph, item))};
  front.graph = {};
  for (Front& part : parts) relax(part);
  if (parts[0].roof < parts[1].roof) std::swap(parts[0], parts[1]);
  for (Front& part : parts) {
    front.roof = std::max(parts[0].roof, parts[1].roof);
    if (!is_settled(part)) close_part(part);
    part.graph = {};
  }
  front.roof = std::max(parts[0].roof, parts[1].roof);
}

void Search::close(Front& front) {
  while (!front.graph.empty()) {
    Pricer pricer = pricer_for(front.graph);
    const std::optional<Dual> dual = relax(front, pricer);
    if (!dual) return;
    const double size = front.graph.size();
    std::optional<Item> jump;
    Cored cored = Cored::yes;
    if (size > tiny_graph && depth_ < max_depth) {
      const bool ties = has_many_ties(pricer, front.cuts.back(), *dual);
      if (size > worth_branching && !ties) jump = item_to_branch_on(front.graph, *dual);
      cored = jump ? Cored::no : search_core(front, pricer, *dual, ties);
    }
    if (is_settled(front)) return;
    if (cored == Cored::is_all_that_is_left) return finish(front);

    Graph smaller = pruned(front, pricer);
    const bool stuck = smaller.size() > hardly_smaller * size;
    if (jump && stuck) return branch(front, *jump);
    front.graph = std::move(smaller);
    if (!front.graph.empty() && (stuck || cored == Cored::yes)) return finish(front);
  }
  front.roof = least;
}

}  // namespace tka::detail
