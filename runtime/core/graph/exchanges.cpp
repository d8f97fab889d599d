#include "core/graph/exchanges.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tka::detail {
namespace {

/// On either side. On a deep tree, exchanges of any size would take quadratic time.
constexpr std::size_t most_edges_of_an_exchange = 48;
constexpr double work_per_exchanged_edge = 12;

}  // namespace

Exchanges::Exchanges(const Graph& graph, Vector<EdgeId> chosen, std::span<const float> costs,
                     Allowance& allowance)
    : graph_(graph),
      allowance_(allowance),
      chosen_(std::move(chosen)),
      is_in_derivation_(graph.items()),
      is_replaced_(graph.items()),
      change_(graph.resources.size() + 1),
      kept_by_(graph.items(), no_edge) {
  allowance.spend(3 * graph.work());
  const Marks is_taken = edges_of_derivation(graph, chosen_);
  is_in_derivation_[0] = 1;
  for (EdgeId id = 0; id < is_taken.size(); ++id) {
    if (is_taken[id] == 0) continue;
    is_in_derivation_[graph.edges[id].result] = 1;
    add_amounts(id, 1);
  }
  totals_ = std::exchange(change_, Vector<double>(change_.size()));
  changed_rows_.clear();
  complete_cheaply(costs);
  for (EdgeId id = 0; id < is_taken.size(); ++id) {
    if (is_taken[id] == 0 && is_in_derivation_[graph.edges[id].result] != 0) try_exchange(id);
  }
  is_made_.resize(all_.size());
}

void Exchanges::complete_cheaply(std::span<const float> costs) {
  Vector<float> least(graph_.items());
  Item latest = 0;
  for (EdgeId id = 0; id < costs.size(); ++id) {
    const Edge& edge = graph_.edges[id];
    if (is_in_derivation_[edge.result] != 0) continue;
    const float cost = costs[id] + least[edge.a] + least[edge.b];
    if (std::exchange(latest, edge.result) == edge.result && cost >= least[edge.result]) continue;
    least[edge.result] = cost;
    chosen_[edge.result] = id;
  }
}

void Exchanges::add_amounts(EdgeId id, double sign) {
  const auto add = [&](std::size_t row, auto amount) {
    if (amount == 0) return;
    if (change_[row] == 0) changed_rows_.push_back(static_cast<std::uint32_t>(row));
    change_[row] += sign * static_cast<double>(amount);
  };
  add(weight_resource, graph_.edges[id].weight);
  if (graph_.resources[member_resource].is_tracked) add(member_resource, graph_.edges[id].members);
  for (const auto [resource, amount] : graph_.uses_of(id)) add(resource, amount);
  add(graph_.resources.size(), graph_.plain_profit(id));
}

/// Visits an edge, and the chosen edges below it for as long as `goes_on(item)`. False if they are
/// too many.
bool Exchanges::walk(EdgeId first, auto goes_on, auto visit) {
  open_.assign(1, first);
  for (std::size_t next = 0; next < open_.size(); ++next) {
    if (next == most_edges_of_an_exchange) return false;
    const Edge& edge = graph_.edges[open_[next]];
    allowance_.spend(work_per_exchanged_edge +
                     static_cast<double>(2 * graph_.uses_of(open_[next]).size()));
    visit(open_[next]);
    for (const Item operand : {edge.a, edge.b}) {
      if (operand != 0 && goes_on(operand)) open_.push_back(chosen_[operand]);
    }
  }
  return true;
}

void Exchanges::try_exchange(EdgeId id) {
  const std::size_t first_term = terms_.size();
  const std::size_t first_replaced = replaced_.size();
  const auto is_new = [&](Item item) {
    kept_by_[item] = id;
    return is_in_derivation_[item] == 0;
  };
  const auto is_replaced = [&](Item item) { return kept_by_[item] != id; };
  const bool is_small = walk(id, is_new, [&](EdgeId edge) { add_amounts(edge, 1); }) &&
                        walk(chosen_[graph_.edges[id].result], is_replaced, [&](EdgeId edge) {
                          add_amounts(edge, -1);
                          replaced_.push_back(graph_.edges[edge].result);
                        });
  for (const std::uint32_t row : changed_rows_) {
    const double amount = std::exchange(change_[row], 0);
    if (is_small && amount != 0) terms_.push_back({row, amount});
  }
  changed_rows_.clear();
  if (!is_small) return replaced_.resize(first_replaced);
  all_.push_back(
      {id, static_cast<std::uint32_t>(first_term), static_cast<std::uint32_t>(terms_.size()),
       static_cast<std::uint32_t>(first_replaced), static_cast<std::uint32_t>(replaced_.size())});
}

bool Exchanges::may_flip(std::size_t number) const {
  return is_made(number) || std::ranges::none_of(replaced_by(number), [&](Item item) {
           return is_replaced_[item] != 0;
         });
}

void Exchanges::flip(std::size_t number) {
  const char is_made = is_made_[number] ^= 1;
  for (const Item item : replaced_by(number)) is_replaced_[item] = is_made;
}

Vector<EdgeId> Exchanges::chosen_after(const Marks& made) const {
  Vector<EdgeId> chosen = chosen_;
  for (std::size_t number = 0; number < all_.size(); ++number) {
    if (made[number] != 0) chosen[graph_.edges[all_[number].edge].result] = all_[number].edge;
  }
  return chosen;
}

}  // namespace tka::detail
