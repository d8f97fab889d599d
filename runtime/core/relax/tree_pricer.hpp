#pragma once

#include "core/relax/interpreted_steps.hpp"
#include "core/relax/tree_oracle.hpp"

namespace tka::detail {

/// The oracle on the tree for an instance with no products, where each worth is a number.
///
/// Its sums are exact. Amounts with too many bits are first rounded, weights down and profits up,
/// so that bounds hold. A pass takes O(vertices x transitions).
class TreePricer final : public TreeOracle {
 public:
  /// `prices` are by resource, to start from; there may be fewer.
  TreePricer(const Instance& instance, const Plan& plan, const Prices& prices,
             Allowance& allowance);

  std::span<const Resource> resources() const override { return resources_; }
  double profit_scale() const override { return profit_magnitude_ + 1; }
  double work() const override { return work_per_join_ * instance_.vertices(); }
  /// With one resource, it is one pass up, and its totals have about six digits. With more, it also
  /// traces the choice back down.
  std::optional<MasterColumn> best(const Prices& prices) override;

  OptionBounds bound_options(const Prices& prices) override;

 private:
  /// A use of a side resource by the option of a line.
  struct LineUse {
    std::uint32_t line;
    std::int32_t resource;
    std::int64_t amount;
    double profit;  ///< the option's
  };

  bool has_side() const { return resources_.size() > first_side_resource; }
  void lay_out_lines();
  void lay_out_joins();
  void find_uses();
  void add_uses(std::size_t line, std::span<const Use> uses);
  void charge_side(const Prices& prices);
  PriceTable table_at(const Prices& prices);
  template <class Worth>
  Vector<Worth> first_slots() const;
  /// After a pass up: the worth of the best accepting state.
  template <class Worth>
  Worth best_at_the_root(const Vector<Worth>& slots) const;
  template <class Worth>
  void run_up(const PriceTable& table, const Stretch<Worth>& stretch) const;
  void run_down(const PriceTable& table, const Stretch<std::int64_t>& stretch,
                std::int64_t best_worth, float* reduced_costs) const;
  /// Calls `run(stretch)` for each, from the leaves up.
  template <class Worth>
  void for_each_stretch(Vector<Worth>& slots, auto run) const;
  std::optional<MasterColumn> by_finite_difference(PriceTable table) const;
  std::optional<State> find_winners(const PriceTable& table);
  std::optional<MasterColumn> by_tracing(PriceTable table);

  const Instance& instance_;
  const Plan& plan_;
  Allowance& allowance_;
  Vector<Resource> resources_;
  double profit_magnitude_;
  InterpretedSteps interpreted_;
  std::size_t states_;  // in a slot
  double work_per_join_;
  double greatest_profit_ = 0;  // in size
  double table_magnitude_ = 0;  // of the table's profits, which have the side's prices in them
  int profit_shift_ = 0;        // a profit in the table counts this power of two
  int weight_shift_ = 0;
  int bits_of_a_weight_ = 0;  // in the table
  bool has_gaps_ = true;
  std::uint32_t idle_lines_ = 0;
  Room<PriceTable::Line> lines_;
  Room<std::uint32_t> options_;
  Room<PriceTable::Join> joins_;
  Room<std::uint16_t> winners_;   // by join and state, of the latest pass that traced
  bool is_charged_ = false;       // whether `charge_side` has written the table's profits
  Vector<LineUse> uses_;          // by line
  Vector<double> greatest_uses_;  // by resource, in size
  Prices charged_;                // the side's prices that are in the table
};

}  // namespace tka::detail
