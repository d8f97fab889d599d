#pragma once

#include <array>
#include "core/relax/hulls.hpp"
#include "core/relax/interpreted_steps.hpp"
#include "core/relax/tree_oracle.hpp"

namespace tka::detail {

/// The oracle on the tree for an instance with products along the path. The inside pass joins hulls
/// by the same `Steps` as TreePricer joins numbers. On the way down the shares are known, so there
/// each worth is a number again. A pass takes O(vertices x transitions x pieces of a hull).
///
/// Shares count as parts of the greatest that can arrive at their vertex, so they fit a double.
/// Hulls are in doubles, and bounds are raised by the most that rounding could have taken off.
class HullPricer final : public TreeOracle {
 public:
  HullPricer(const Instance& instance, const Plan& plan, const Prices& prices,
             Allowance& allowance);

  std::span<const Resource> resources() const override { return resources_; }
  double profit_scale() const override { return profit_magnitude_; }
  double work() const override;
  /// Where hulls are only bounds, the column may fall short of its bound. Its margin includes that.
  std::optional<MasterColumn> best(const Prices& prices) override;
  OptionBounds bound_options(const Prices& prices) override;

 private:
  /// Vertices have *places* in breadth-first order from the top, so siblings are adjacent.
  using Place = std::uint32_t;
  using Worths = std::array<std::int64_t, max_states_in_passes>;
  struct Line {
    double profit;  ///< the plain one
    std::int64_t weight;
    std::uint32_t option;
    ChoiceId choice;
    State state;
  };
  class OutsidePass;

  void lay_out();
  void add_lines(Vertex vertex, Node leaf, Real* greatest);
  std::size_t children_of(Place place) const {
    return first_child_[place + 1] - first_child_[place];
  }
  const double* slopes_of(std::size_t line) const { return &slopes_[line * products_]; }
  const double* factors_of(std::size_t line) const { return &factors_[line * products_]; }

  void set_prices(const Prices& prices);
  void pass_up(const Prices& prices);
  void find_hulls(Place place);
  std::int64_t fixed(double worth) const { return static_cast<std::int64_t>(worth * scale_); }
  /// What a line's own vertex earns of the products, and the shares that get past it.
  double pass_through(std::size_t line, const double* shares, double* past) const;
  /// The vertex's worth in each state. The sides of each join are left in `sides_`.
  Worths absorb_children(Place place, std::size_t line, const double* shares);
  /// The top's greatest worth, and its state for that.
  std::pair<std::int64_t, State> best_at_the_top() const;
  double bound_for(std::int64_t worth) const {
    return static_cast<double>(worth) / scale_ + credit_;
  }

  const Instance& instance_;
  const SideConstraints& side_;
  const Passes* passes_;
  Allowance& allowance_;
  InterpretedSteps interpreted_;
  std::size_t states_;
  std::size_t products_;
  Vector<Resource> resources_;
  double profit_magnitude_ = 1e-200;

  Vector<Place> first_child_;  // by place, and one past the last
  Vector<std::uint32_t> first_line_{0};
  Vector<Line> lines_;      // of each vertex, by state
  Vector<double> slopes_;   // by line, then product
  Vector<double> factors_;  // likewise

  Prices prices_;
  Vector<double> own_worths_;  // by line, without the products
  double scale_ = 1;
  double margin_ = 0;
  double credit_ = 0;     // the prices times the limits, and the margin
  double shortfall_ = 0;  // of the latest column
  Hulls hulls_;
  Vector<Hull> inside_;  // by place, then state
  Vector<std::int64_t> sides_;
};

}  // namespace tka::detail
