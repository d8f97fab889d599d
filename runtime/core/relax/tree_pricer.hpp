#pragma once

#include "core/relax/interpreted_steps.hpp"
#include "core/relax/option_bounds.hpp"
#include "core/relax/oracle.hpp"
#include "tka/detail/passes.hpp"

namespace tka::detail {

/// The oracle that runs the inside and outside passes on the tree itself, before any graph is
/// built. That is several times quicker, and a generated solver has the passes compiled. It needs a
/// plan with lines, and an instance with no counters and no side constraints.
///
/// Its sums are exact. Amounts with too many bits are first rounded, weights down and profits up,
/// so that bounds hold. A pass takes O(vertices x transitions).
class TreePricer final : public Oracle {
 public:
  /// `members` is the limit on members, if it has one.
  TreePricer(const Instance& instance, const Plan& plan, Resource members, Allowance& allowance);

  std::span<const Resource> resources() const override { return limits_.resources; }
  double profit_scale() const override { return limits_.profit_magnitude + 1; }
  double work() const override { return work_a_join_ * instance_.vertices(); }
  /// Its totals and its bound have about six digits. Counting the members takes a second pass.
  std::optional<MasterColumn> best(const Prices& prices) override;

  /// These are true bounds.
  OptionBounds bound_options(const Prices& prices);

 private:
  double magnitude_of(std::size_t resource) const { return limits_.resources[resource].magnitude; }
  void lay_out();
  PriceTable table_at(const Prices& prices) const;
  Priced best_at(const PriceTable& table) const;
  template <class Worth>
  Vector<Worth> first_slots() const;
  template <class Worth>
  Worth best_at_root(const Vector<Worth>& slots) const;
  template <class Worth>
  void run_up(const PriceTable& table, const Stretch<Worth>& stretch) const;

  const Instance& instance_;
  Graph limits_;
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
