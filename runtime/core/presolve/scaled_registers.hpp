#pragma once

#include "core/model/side_constraints.hpp"
#include "core/presolve/linear_model.hpp"
#include "core/presolve/register_extent.hpp"

namespace tka::detail {

/// A double holds every whole number up to twice this, and so every sum of two.
inline constexpr Real max_exact_units = 0x1p52L;

/// The least multiple of `known` that makes a column whole, after `times` has, if it is narrow.
std::optional<Wide> common_denominator_of(std::optional<Wide> known, const Fractions& column,
                                          const Wide& times = 1);

/// The registers of a problem, in floating point. It fills in those of a SideConstraints.
///
/// Lengths with slack are whole numbers, rounded down if they have too many digits, which is a
/// relaxation. What the registers earn goes into accounts, each of which has its unit.
class ScaledRegisters {
 public:
  /// The model must outlive it. Throws LimitError for too many different distances.
  ScaledRegisters(const LinearModel& model, bool has_shares, SideConstraints& side,
                  Context& context);

  /// Whether every answer that the slack allows truly keeps its limits, and is truly covered.
  bool has_exact_slack() const { return has_exact_slack_; }

  /// What they can pay into each account, from the profit up.
  Vector<RegisterExtent> extents(std::size_t accounts) const;
  /// A multiple of `units` in which all that they pay into an account is whole, if there is one.
  std::optional<Wide> whole_units_for(std::int32_t account, std::optional<Wide> units) const;
  /// Multiplies what they pay into an account. `resource` is that of a limit, and these rise.
  void scale(std::int32_t account, Real units, bool are_whole,
             std::int32_t resource = Register::none);
  /// Once every account has been scaled.
  void lay_out_scaled_uses();

 private:
  void add_families();
  void lay_out_numbers(std::size_t number);
  Vector<std::size_t> kin_of(std::size_t number) const;
  void lay_out_slack(std::span<const std::size_t> kin);
  void lay_out_services(std::size_t number);
  void end_at_roots(std::span<const std::size_t> kin);

  std::span<const RegisterSum> sums_;
  SideConstraints& side_;
  const Choices& choices_;
  bool has_exact_slack_ = true;
  Vector<std::pair<ChoiceId, ScaledUse>> scaled_uses_;
};

}  // namespace tka::detail
