#include "core/model/side_constraints.hpp"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

namespace tka::detail {

void SideConstraints::mark_uses_from_registers() {
  fed_by_registers.assign(first_side_resource + limits.size(), 0);
  for (const ScaledUse& use : scaled_uses) fed_by_registers[use.resource] = 1;
  for (const Use& use : served_uses) fed_by_registers[use.resource] = 1;
}

bool SideConstraints::act_alike_below(ChoiceId a, ChoiceId b) const {
  return std::ranges::equal(steps_of(a), steps_of(b)) &&
         std::ranges::all_of(ratings, [&](const auto& own) { return own[a] == own[b]; });
}

bool SideConstraints::are_alike(ChoiceId a, ChoiceId b) const {
  const std::size_t count = registers.size();
  const auto services_of = [&](ChoiceId id) {
    return std::span(services).subspan(id * count, count);
  };
  for (std::size_t number = 0; number < count; ++number) {
    if (!std::ranges::equal(served_uses_of(a, number), served_uses_of(b, number))) return false;
  }
  return std::ranges::equal(starts_of(a), starts_of(b), is_the_same_number) &&
         act_alike_below(a, b) && std::ranges::equal(uses_of(a), uses_of(b)) &&
         std::ranges::equal(scaled_uses_of(a), scaled_uses_of(b)) &&
         (services.empty() || std::ranges::equal(services_of(a), services_of(b))) &&
         (!has_real_profits() || real_profits[a] == real_profits[b]);
}

bool SideConstraints::keeps_limits(std::span<const ChoiceId> taken) const {
  Vector<std::int64_t> totals(limits.size() + ratings.size());
  for (const ChoiceId id : taken) {
    for (const auto [resource, amount] : uses_of(id))
      totals[resource - first_side_resource] += amount;
  }
  return std::equal(limits.begin(), limits.end(), totals.begin(), std::greater_equal());
}

bool SideConstraints::keeps_ratings(std::span<const ChoiceId> taken) const {
  for (std::size_t load = 0; load < ratings.size(); ++load) {
    Vector<std::int64_t> below(tree->size() + 1);  // from vertex -1 up
    for (std::size_t at = tree->size(); at-- > 0;) {
      const Vertex vertex = tree->top_down()[at];
      for (const auto [resource, amount] : uses_of(taken[vertex])) {
        if (std::cmp_equal(resource, first_side_resource + limits.size() + load))
          below[vertex + 1] += amount;
      }
      if (below[vertex + 1] > ratings[load][taken[vertex]]) return false;
      below[tree->parents()[vertex] + 1] += below[vertex + 1];
    }
  }
  return true;
}

SideConstraints::Balance SideConstraints::balance_of(std::span<const ChoiceId> taken) const {
  Balance balance{has_real_profits() ? real_profits[choices->begin(choices->top())] : 0,
                  Vector<Real>(first_side_resource + limits.size() + ratings.size())};

  const std::size_t count = shares();
  std::vector<Real> past(taken.size() * count);
  for (const Vertex vertex : tree->top_down()) {
    const ChoiceId id = taken[vertex];
    const Vertex parent = tree->parents()[vertex];
    if (has_real_profits()) balance.profit += real_profits[id];
    for (std::size_t i = 0; i < count; ++i) {
      const Real share = steps_of(id)[i] * (parent < 0 ? 1 : past[parent * count + i]);
      past[vertex * count + i] = share;
      balance.profit += share * starts_of(id)[i];
    }
    for (const auto [resource, amount] : uses_of(id))
      balance.excess[resource] += static_cast<Real>(amount);
    for (const auto& [resource, product, amount] : scaled_uses_of(id))
      balance.excess[resource] += amount * past[vertex * count + product];
  }
  for (std::size_t i = 0; i < limits.size(); ++i)
    balance.excess[first_side_resource + i] -= static_cast<Real>(limits[i]);
  balance.profit -= penalty_cost * penalties().settle(std::span(balance.excess));
  return balance;
}

Instance with_counts_in_keys(const Instance& instance) {
  OptionKeys keys(instance, true);
  Instance keyed = instance;
  keyed.rules = &keys.rules();
  keyed.side = nullptr;
  for (Option& option : keyed.options) option.key = keys.of(option);
  return keyed;
}

}  // namespace tka::detail
