#pragma once

#include "core/model/side_constraints.hpp"
#include "core/presolve/linear_model.hpp"

namespace tka::detail {

/// The registers of a problem, in floating point. It fills in those of a SideConstraints.
///
/// Lengths with slack are whole numbers, rounded down if they have too many digits, which is a
/// relaxation. What the registers earn goes into an *account*: the profit, or a register limit.
/// Each account is then put in its own unit.
class ScaledRegisters {
 public:
  /// The model must outlive it. Throws LimitError for too many different distances.
  ScaledRegisters(const LinearModel& model, SideConstraints& side, Context& context);

  /// Whether every answer that the slack allows truly keeps its limits, and is truly covered.
  bool has_exact_slack() const { return has_exact_slack_; }
  /// An account is a limit's number, or Register::none for the profit.
  bool pay_into(std::int32_t account) const;

  /// The sizes that rounding errors are in proportion to.
  struct Extent {
    Real gains = 0;  ///< the most that the positive terms of an answer add up to
    Real losses = 0;
    Real relative_error = 0;  ///< of the sizes of an answer's terms together
    Real lost_to_underflow = 0;
  };
  /// With the account's plain form. Throws InputError if a product could outgrow a Real.
  Extent extent_of(std::int32_t account, const Form& plain) const;
  /// The number of units to 1 in which all that the account adds up is whole, and exact in a
  /// double.
  std::optional<Wide> whole_units_for(std::int32_t account, const Form& plain,
                                      const Extent& extent) const;
  /// Multiplies what the account's registers pay. `resource` is that of a limit.
  void scale(std::int32_t account, Real units, bool are_whole,
             std::int32_t resource = Register::none);

 private:
  void add_families();
  void lay_out_numbers(std::size_t number);
  void lay_out_slack(std::size_t number);
  void lay_out_services(std::size_t number);
  void end_at_roots(std::size_t number);

  std::span<const RegisterSum> sums_;
  SideConstraints& side_;
  const Choices& choices_;
  bool has_exact_slack_ = true;
};

}  // namespace tka::detail
