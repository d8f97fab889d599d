#pragma once

#include <optional>

#include "core/bound/interpreted_steps.hpp"
#include "core/bound/whole_tree_pricer.hpp"
#include "tka/detail/passes.hpp"

namespace tka::detail {

/// For an instance with no counters and a plan with lines. Its passes are several times quicker
/// than a graph's, and a generated solver has them compiled.
///
/// Their sums are exact. Amounts with too many bits are first rounded, weights down and profits up,
/// so that bounds hold.
class TreePricer final : public WholeTreePricer {
 public:
  TreePricer(const Instance& instance, const Plan& plan, Allowance& allowance);

  std::optional<Totals> best(const Prices& prices, bool with_members) override;
  OptionBounds bound_options(const Prices& prices) override;

 private:
  void lay_out();
  PriceTable table_at(const Prices& prices) const;
  Priced best_at(const PriceTable& table) const;
  template <class Worth>
  Vector<Worth> first_slots() const;
  template <class Worth>
  Worth best_at_root(const Vector<Worth>& slots) const;
  template <class Worth>
  void run_up(const PriceTable& table, const Stretch<Worth>& stretch) const;

  const Plan& plan_;
  Allowance& allowance_;
  InterpretedSteps interpreted_;
  std::size_t states_;  // in a slot
  double work_a_join_;
  int profit_shift_ = 0;  // the low bits that the table drops
  int weight_shift_ = 0;
  Room<PriceTable::Line> lines_;
  Room<std::uint32_t> options_;
  Room<PriceTable::Join> joins_;
};

}  // namespace tka::detail
