#include "core/bound/pricer.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {
namespace {

constexpr double work_an_edge = 5;

template <class Better>
void choose_extreme(const Graph& graph, Vector<std::uint32_t>& choice, Better better) {
  Vector<Sums> sums(graph.items());
  Item open = 0;
  for (std::uint32_t i = 0; i < graph.edges.size(); ++i) {
    const Edge& edge = graph.edges[i];
    const Sums& a = sums[edge.a];
    const Sums& b = sums[edge.b];
    const Sums sum{saturating_add(saturating_add(a.weight, b.weight), edge.weight),
                   a.profit + b.profit + edge.profit};
    // Of two that tie, the one that puts no vertex in a set for nothing is the one that people
    // want.
    if (std::exchange(open, edge.result) != edge.result || better(sum, sums[open]) ||
        (edge.trail == 0 && !better(sums[open], sum))) {
      sums[open] = sum;
      choice[open] = i;
    }
  }
}

}  // namespace

std::int64_t integer_bound(double bound) {
  if (bound >= 0x1p63) return infinity;
  return bound <= -0x1p63 ? minus_infinity : static_cast<std::int64_t>(std::floor(bound));
}

Magnitudes magnitudes_of(const Instance& instance) {
  Int128 profit = 0;
  Int128 weight = 0;
  for (const Option& option : instance.options) {
    profit += std::abs(option.profit);
    weight += option.weight;
  }
  return {static_cast<double>(profit), static_cast<double>(weight),
          static_cast<double>(instance.vertices())};
}

Derivation Pricer::extreme(Extreme which) {
  allowance_.spend(2 * work_an_edge * graph_.size());
  choice_.resize(graph_.items());
  if (which == Extreme::lightest) {
    choose_extreme(graph_, choice_, lighter);
  } else if (which == Extreme::richest) {
    choose_extreme(graph_, choice_, richer);
  } else {
    choose_extreme(graph_, choice_,
                   [](const Sums& a, const Sums& b) { return a.weight > b.weight; });
  }
  return chosen_derivation();
}

Derivation Pricer::best(const Prices& prices) {
  pass_up(prices);
  return chosen_derivation();
}

void Pricer::settle_at(const Prices& prices) {
  if (inside_.empty() || prices != prices_) pass_up(prices);
  if (!std::exchange(outside_is_current_, true)) pass_down();
}

void Pricer::pass_up(const Prices& prices) {
  allowance_.spend(work_an_edge * graph_.size());
  prices_ = prices;
  outside_is_current_ = false;
  const auto capacity = static_cast<double>(capacity_);
  const double magnitude =
      1 + magnitudes_.profit + 2 * std::abs(prices.per_member) * magnitudes_.members +
      (std::abs(prices.per_weight) + prices.tilt) * (magnitudes_.weight + capacity);
  scale_ = std::ldexp(1.0, 60 - std::ilogb(magnitude));
  tolerance_ = magnitude * 0x1p-48 + static_cast<double>(graph_.items()) / scale_;
  constant_ = prices.per_weight * capacity +
              prices.per_member * static_cast<double>(prices.member_limit) + tolerance_;

  inside_.resize(graph_.items());
  choice_.resize(graph_.items());
  const Edge* const edges = graph_.edges.data();
  std::int64_t* __restrict const inside = inside_.data();
  std::uint32_t* __restrict const choice = choice_.data();
  Item open = 0;
  std::int64_t best = 0;
  std::uint32_t best_edge = 0;
  // No branch: which edge wins, and where an item ends, are both unpredictable.
  for (std::uint32_t i = 0, end = static_cast<std::uint32_t>(graph_.edges.size()); i < end; ++i) {
    const Edge& edge = edges[i];
    const std::int64_t value = gain(i) + inside[edge.a] + inside[edge.b];
    const std::int64_t wins = -static_cast<std::int64_t>((edge.result != open) | (value > best));
    best ^= (best ^ value) & wins;
    best_edge ^= (best_edge ^ i) & static_cast<std::uint32_t>(wins);
    open = edge.result;
    inside[open] = best;
    choice[open] = best_edge;
  }
}

// One sweep down, with no branch, is several times faster than following the edges.
Derivation Pricer::chosen_derivation() const {
  Derivation derivation{};
  derivation.edges.resize(graph_.items());
  Marks marks(graph_.items());
  marks.back() = 1;
  const Edge* const edges = graph_.edges.data();
  const std::uint32_t* const choice = choice_.data();
  std::uint32_t* const taken = derivation.edges.data();
  char* const used = marks.data();
  std::size_t count = 0;
  for (Item item = graph_.root(); item > 0; --item) {
    const Edge& edge = edges[choice[item]];
    const Item mask = 0U - static_cast<Item>(used[item]);
    taken[count] = choice[item];
    count += mask & 1U;
    used[edge.a & mask] = 1;
    used[edge.b & mask] = 1;
  }
  derivation.edges.resize(count);

  for (const std::uint32_t index : derivation.edges) {
    const Edge& edge = edges[index];
    derivation.weight = saturating_add(derivation.weight, edge.weight);
    derivation.profit += edge.profit;
    derivation.members += edge.members;
    derivation.real_weight += static_cast<double>(edge.weight);
    derivation.tilted_weight += static_cast<double>(edge.weight) * tilt_at(index);
  }
  return derivation;
}

void Pricer::pass_down() {
  allowance_.spend(2 * work_an_edge * graph_.size());
  outside_.assign(graph_.items(), unreached);
  outside_.back() = 0;
  for (std::size_t i = graph_.edges.size(); i-- > 0;) {
    const Edge& edge = graph_.edges[i];
    if (outside_[edge.result] == unreached) continue;
    const std::int64_t rest = outside_[edge.result] + gain(i);
    outside_[edge.a] = std::max(outside_[edge.a], rest + inside_[edge.b]);
    outside_[edge.b] = std::max(outside_[edge.b], rest + inside_[edge.a]);
  }
}

}  // namespace tka::detail
