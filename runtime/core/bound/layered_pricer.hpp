#pragma once

#include "core/bound/whole_tree_pricer.hpp"
#include "tka/detail/pricing.hpp"

namespace tka::detail {

/// Prices weight alone, and keeps the counters exact with a worth for each layer.
///
/// That is the bound of the instance's own graph, which has an item for each node and layer. This
/// takes its time, O(n K) a pass, but keeps only the open nodes, and on the way down a checkpoint
/// of them every few hundred nodes.
class LayeredPricer final : public WholeTreePricer {
 public:
  LayeredPricer(const Instance& instance, Allowance& allowance)
      : WholeTreePricer(instance), allowance_(allowance) {}

  std::optional<Totals> best(const Prices& prices, bool with_members) override;
  OptionBounds bound_options(const Prices& prices) override;

 private:
  /// By state, then by layer up to the highest that the node can have.
  using Worths = Vector<Vector<Priced>>;
  /// The nodes that a pass up has not yet joined.
  using Open = Vector<Worths>;

  void set_prices(const Prices& prices);
  Priced worth_of(const Option& option) const;
  Worths new_worths();
  void release(Worths& worths);
  template <class Visit>
  void for_each_sum(std::size_t lefts, std::size_t rights, Visit visit);
  /// If `sides` is given, the two sides of each step go there.
  void run_up(Node first, Node end, Open& open, Open* sides);
  Worths accepted_layers() const;
  Priced best_of(const Worths& inside, const Worths& outside) const;
  void step_down(Node step, Open& outside, Open& sides);

  Allowance& allowance_;
  const Rules& rules_ = *instance_.rules;
  double magnitude_ = 0;
  double per_weight_ = 0;
  double nudge_ = 0;
  Open spare_;  // keeps its storage
};

}  // namespace tka::detail
