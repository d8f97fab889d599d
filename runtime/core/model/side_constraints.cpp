#include "core/model/side_constraints.hpp"
#include <vector>

namespace tka::detail {

Real SideConstraints::real_profit_of(std::span<const Sets> sets) const {
  Real profit = real_profits_of(choices->begin(choices->top()))[0];
  std::vector<Real> shares(sets.size() * products());
  for (const Vertex vertex : tree->top_down()) {
    const ChoiceId id = choices->find(vertex, sets[vertex]);
    const Vertex parent = tree->parents()[vertex];
    profit += real_profits_of(id)[0];
    for (std::size_t i = 0; i < products(); ++i) {
      const Real share = factors_of(id)[i] * (parent < 0 ? 1 : shares[parent * products() + i]);
      shares[vertex * products() + i] = share;
      profit += share * real_profits_of(id)[1 + i];
    }
  }
  return profit;
}

Instance with_counts_in_keys(const Instance& instance) {
  const Rules& rules = *instance.side->counting_rules;
  Instance keyed = instance;
  keyed.rules = &rules;
  keyed.side = nullptr;
  for (Option& option : keyed.options)
    option.key = rules.key(instance.rules->state_of(option.key), rules.counters().of(option.sets));
  return keyed;
}

}  // namespace tka::detail
