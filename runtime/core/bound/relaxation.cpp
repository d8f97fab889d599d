#include "core/bound/relaxation.hpp"

#include <algorithm>

#include "core/bound/core.hpp"

namespace tka::detail {

bool Relaxation::settles(const Subproblem& subproblem) const {
  if (!best_) return subproblem.upper_bound == minus_infinity;
  const std::int64_t profit = best_->sums.profit;
  const double near_enough =
      (1 - terms_.epsilon + 0x1p-50) * static_cast<double>(subproblem.upper_bound);
  return profit >= subproblem.upper_bound ||
         (terms_.epsilon > 0 && static_cast<double>(profit) > near_enough);
}

OnDerivation Relaxation::offering_from(const Graph& graph) {
  return [this, &graph](const Derivation& found) {
    if (terms_.exact ? found.weight != terms_.capacity : found.weight > terms_.capacity) return;
    if (best_ && !richer(found, best_->sums)) return;
    Vector<Trail> trails(found.edges.size());
    std::ranges::transform(found.edges, trails.begin(),
                           [&](auto edge) { return graph.edges[edge].trail; });
    best_ = PackedAnswer{{found.weight, found.profit}, std::move(trails)};
  };
}

/// None if the extremes already settle the subproblem.
std::optional<Bracket> Relaxation::bracket(Subproblem& subproblem, Pricer& pricer) {
  const OnDerivation offer = offering_from(subproblem.graph);
  if (!subproblem.multipliers.empty()) {
    if (auto near = bracket_near(pricer, subproblem.multipliers[0], offer)) return near;
  }
  Derivation richest = pricer.extreme(Pricer::Extreme::richest);
  offer(richest);
  subproblem.upper_bound = std::min(subproblem.upper_bound, richest.profit);
  if (settles(subproblem)) return {};

  // If the richest fits and is not taken, the weight must be exact, and more.
  Bracket wide = richest.weight > terms_.capacity
                     ? Bracket{pricer.extreme(Pricer::Extreme::lightest), std::move(richest)}
                     : Bracket{std::move(richest), pricer.extreme(Pricer::Extreme::heaviest)};
  offer(wide.light);
  if (wide.light.weight <= terms_.capacity && wide.heavy.weight >= terms_.capacity) return wide;
  subproblem.upper_bound = minus_infinity;
  return {};
}

std::optional<Dual> Relaxation::bound(Subproblem& subproblem, Pricer& pricer) {
  std::optional<Bracket> start = bracket(subproblem, pricer);
  if (!start) return {};
  Dual dual =
      minimise(pricer, {}, std::move(*start), terms_.exact, offering_from(subproblem.graph));
  subproblem.upper_bound = std::min(subproblem.upper_bound, integer_bound(dual.bound));
  subproblem.multipliers.resize(std::max<std::size_t>(subproblem.multipliers.size(), 1));
  subproblem.multipliers[0] = dual.prices;
  if (settles(subproblem)) return {};
  return dual;
}

void Relaxation::bound(Subproblem& subproblem) {
  if (subproblem.graph.empty()) {
    subproblem.upper_bound = minus_infinity;
    return;
  }
  Pricer pricer = pricer_for(subproblem.graph);
  bound(subproblem, pricer);
}

Graph Relaxation::pruned(const Subproblem& subproblem, Pricer& pricer) {
  return restricted(subproblem.graph, edges_that_reach(pricer, subproblem.multipliers, aim()),
                    terms_.capacity, trails_, allowance_);
}

Subproblem Relaxation::part_of(const Subproblem& subproblem, Marks keep) {
  return {restricted(subproblem.graph, std::move(keep), terms_.capacity, trails_, allowance_),
          subproblem.upper_bound, subproblem.multipliers};
}

}  // namespace tka::detail
