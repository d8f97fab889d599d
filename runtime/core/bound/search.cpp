#include "core/bound/search.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "core/bound/members.hpp"
#include "core/bound/pruned_lists.hpp"

namespace tka::detail {
namespace {

constexpr double tiny_graph = 120;        // edges; lists take it as it is
constexpr double core_share = 1.0 / 8;    // of the edges
constexpr double work_an_edge_for_lists = 400;  // before stronger bounds are worth their cost

#define LOG(...) if (getenv("TKLOG")) fprintf(stderr, "%*s[%.4f] ", 2*depth, "", allowance_.governor().seconds()), fprintf(stderr, __VA_ARGS__)
thread_local int depth = 0;

/// Marks the edges whose bound is within a margin of the best: those that tie, and `count` more.
/// Returns the bound that they all reach.
double mark_least_decided(Pricer& pricer, const Prices& prices, double count, std::vector<char>& keep) {
  pricer.settle_at(prices);
  const std::size_t edges = pricer.graph().edges.size();
  const double tie = pricer.bound() - 2 * pricer.tolerance();
  constexpr std::size_t sample_size = 8192;
  const std::size_t stride = edges / sample_size | 1;
  std::vector<double> sample;
  for (std::size_t i = 0; i < edges; i += stride) {
    if (const double bound = pricer.bound_through(i); bound < tie) sample.push_back(bound);
  }
  double floor = tie;
  if (!sample.empty()) {
    const auto rank = std::min(static_cast<std::size_t>(count) / stride, sample.size() - 1);
    const auto nth = sample.begin() + static_cast<std::ptrdiff_t>(rank);
    std::ranges::nth_element(sample, nth, std::greater());
    floor = *nth - 2 * pricer.tolerance();
  }
  keep.resize(edges);
  for (std::size_t i = 0; i < edges; ++i) keep[i] = static_cast<char>(pricer.bound_through(i) >= floor);
  return floor;
}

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
  Derivation heavy = pricer.extreme(Pricer::Extreme::richest);
  see(heavy);
  front.roof = std::min(front.roof, heavy.profit);
  if (is_settled(front)) return {};

  Derivation light = heavy.weight > terms_.capacity
                         ? pricer.extreme(Pricer::Extreme::lightest)
                         : std::exchange(heavy, pricer.extreme(Pricer::Extreme::heaviest));
  if (light.weight > terms_.capacity || heavy.weight < terms_.capacity) {
    front.roof = least;
    return {};
  }
  see(light);
  Dual dual = minimise(pricer, {}, std::move(light), std::move(heavy), terms_.exact, see);
  front.roof = std::min(front.roof, roof_for(dual.bound));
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

void Search::search_core(Front& front, Pricer& pricer, const Dual& dual, double edges) {
  const auto core_from = [&](const std::vector<char>& keep) {
    return Front{restricted(front.graph, keep, terms_.capacity, trails_, allowance_), front.roof};
  };
  const auto is_smaller = [&](const Front& core) { return core.graph.size() < 0.7 * front.graph.size(); };
  std::vector<char> keep;
  double outside_core = mark_least_decided(pricer, dual.prices, edges, keep);
  if (!reaches(outside_core, aim())) return;  // pruning alone leaves less
  Front core = core_from(keep);

  if (core.graph.size() > 4 * edges || !is_smaller(core)) {
    const double tilt = 1e-4 * std::max(std::abs(dual.prices.per_weight), 1e-3);
    const Dual tilted = minimise(pricer, {.tilt = tilt}, dual.light, dual.heavy, terms_.exact,
             [&](const Derivation& derivation) { offer(front.graph, derivation); });
    mark_least_decided(pricer, tilted.prices, edges, keep);
    outside_core = Allowance::unlimited;
    core = core_from(keep);
    LOG("tilted %.0f\n", core.graph.size());
    if (!is_smaller(core)) return;
  }
  ++depth;
  close(core);
  --depth;
  front.roof = std::min(front.roof, std::max(core.roof, roof_for(outside_core)));
}

Graph Search::pruned(const Front& front, Pricer& pricer) {
  std::vector<char> keep(front.graph.edges.size(), 1);
  for (const Prices& prices : front.cuts) {
    pricer.settle_at(prices);
    for (std::size_t i = 0; i < keep.size(); ++i) {
      keep[i] = static_cast<char>(keep[i] & static_cast<char>(reaches(pricer.bound_through(i), aim())));
    }
  }
  return restricted(front.graph, std::move(keep), terms_.capacity, trails_, allowance_);
}

bool Search::finish_by_lists(Front& front, double work) {
  Allowance part(allowance_, work);
  Pricer pricer = pricer_for(front.graph);
  const std::size_t trails_before = trails_.size();
  std::optional<Point> found;
  try {
    found = best_by_pruned_lists(pricer, front.cuts, aim(), terms_.exact, trails_, part);
  } catch (const Exhausted&) {
    trails_.collect(trails_before, [](const Trails::Visit&) {});
    if (work == Allowance::unlimited) throw;
    LOG("lists failed\n");
    return false;
  }
  LOG("lists %.0f edges found %ld\n", front.graph.size(), found ? found->profit : -1);
  if (found) best_ = Best{{found->weight, found->profit}, {found->trail}};
  front.roof = least;
  return true;
}

void Search::close(Front& front) {
  double cored = 0;  // the size of the largest core so far
  bool members_priced = !terms_.may_price_members;
  front.cuts.resize(std::max<std::size_t>(front.cuts.size(), 1));
  while (!front.graph.empty()) {
    Pricer pricer = pricer_for(front.graph);
    const std::optional<Dual> dual = relax(front, pricer);
    const double size = front.graph.size();
    LOG("edges %.0f roof %ld best %ld\n", size, front.roof, aim() - 1);
    if (!dual) return;
    LOG(" lambda %g light %.0f heavy +%.0f\n", dual->prices.per_weight, dual->light.real_weight - terms_.capacity, dual->heavy.real_weight - terms_.capacity);
    front.cuts[0] = dual->prices;
    if (size > tiny_graph && size * core_share > cored) {
      cored = std::max(size * core_share, tiny_graph / 3);
      search_core(front, pricer, *dual, cored);
      if (is_settled(front)) return;
    }

    Graph smaller = pruned(front, pricer);
    if (smaller.empty()) break;
    if (size <= tiny_graph || smaller.size() > 0.6 * size) {
      Front rest{std::move(smaller), front.roof, front.cuts};
      if (!members_priced) {
        if (finish_by_lists(rest, 1e5 + work_an_edge_for_lists * size)) break;
        members_priced = true;
        const auto prices = price_members(pricer, *dual, aim(), terms_, trails_, allowance_);
        if (prices) {
          front.cuts.push_back(*prices);
          pricer.settle_at(*prices);
          front.roof = std::min(front.roof, roof_for(pricer.bound()));
          LOG("members mu %g k %ld roof %ld\n", prices->per_member, prices->member_limit, front.roof);
          if (is_settled(front)) return;
          continue;
        }
      }
      finish_by_lists(rest, Allowance::unlimited);
      break;
    }
    front.graph = std::move(smaller);
  }
  front.roof = least;
}

}  // namespace tka::detail
