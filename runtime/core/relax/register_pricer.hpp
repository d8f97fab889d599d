#pragma once

#include "core/labels/point_sets.hpp"
#include "core/relax/priced_registers.hpp"

namespace tka::detail {

/// The inside and outside passes for a graph with registers. A priced item is a hull: the points
/// (x, value) that are the best in some context. The outside pass finds the contexts likewise, and
/// the two together bound every label. An edge takes time linear in its operands' points, or in
/// their pairs where they are multiplied or there are several registers.
///
/// Values are doubles, whose error the Pricer adds to its margin.
class RegisterPricer {
 public:
  /// `own_values` are by edge, without what registers pay; they may change between passes. Throws
  /// InputError if a register could outgrow a double.
  RegisterPricer(const Graph& graph, const Vector<double>& own_values, Allowance& allowance);

  /// What the registers can pay into a resource, or with Register::none into the profit.
  PricedRegisters::Payments payments_into(std::int32_t resource) const;

  /// The greatest value, or -inf if the registers allow no derivation. `choice` gets the edges of
  /// one that has it, or of a good one where PointSets give only a bound.
  double pass_up(const Prices& prices, Vector<EdgeId>& choice);
  /// Adds what the registers pay to a column whose edges come each before those under it. That is
  /// in doubles, so an answer needs `profit_of_derivation`. `excess` is by resource.
  void add_payments(MasterColumn& column, std::span<Real> excess) const;

  // The rest are at the prices of the latest pass up.
  /// Finds the contexts in which some derivation has at least this value.
  void pass_down(double level);
  /// The greatest value of a derivation that takes the edge, if that reaches the level; else -inf.
  double value_through(EdgeId edge) const { return through_[edge]; }
  /// The same for the rest of a derivation, around an item that hands up these numbers.
  double value_outside(Item item, const double* numbers) const {
    return outside_.best_with(outside_.of(item),
                              priced_.are_combined() ? priced_.combined(numbers) : numbers);
  }
  double own_value(EdgeId edge) const { return own_values_[edge]; }
  /// Of each unit that a register pays.
  double worth(std::size_t number) const { return priced_.price_of(number); }

 private:
  /// A context that waits for its item's turn.
  struct Arrival {
    double value;
    std::uint32_t earlier;
  };

  void with_width(auto run);
  template <Register::Kind kind>
  void find_hulls();
  [[gnu::always_inline]] inline double offer_hull(EdgeId id, const Register& own);
  void find_point_sets();
  void offer_pairs(EdgeId id);
  void add_free_arrival();
  void take_arrivals(Item item);
  void hand_down(EdgeId id, std::uint32_t context, double level, auto width);
  void hand_to(Item item, Item other, double value, EdgeId id, double level, auto width);

  const Graph& graph_;
  const Vector<double>& own_values_;
  Allowance& allowance_;
  PricedRegisters priced_;
  // Of those.
  std::span<const Register> registers_ = priced_.registers();
  std::span<const double> worths_ = priced_.worths();
  std::span<const double> starts_ = priced_.starts();
  std::span<const double> steps_ = priced_.steps();
  const RegisterRanges<double>& ranges_ = priced_.ranges();

  PointSets inside_;
  PointSets outside_;
  Vector<double> through_;

  Vector<Arrival> arrivals_;
  Vector<double> arriving_;       // by arrival, then register
  Vector<std::uint32_t> latest_;  // by item
  std::uint32_t first_free_ = 0;  // of the arrivals that have been taken, which are used again

  // By register.
  Vector<MinMax<double>> other_side_;
  Vector<double> numbers_;
  Vector<double> of_both_;
};

/// With what its registers pay. The edges come each before those under it.
Real profit_of_derivation(const Graph& graph, std::span<const EdgeId> edges);

}  // namespace tka::detail
