#pragma once

#include "core/presolve/scaled_registers.hpp"

namespace tka::detail {

/// The sizes that an account's rounding errors are in proportion to.
struct AccountExtent {
  Real gains = 0;  ///< the most that the positive terms of an answer add up to
  Real losses = 0;
  Real relative_error = 0;  ///< of the sizes of an answer's terms together
  Real absolute_error = 0;

  Real size() const { return gains + losses; }
};

/// Measures the accounts that are more than a plain form, and gives each a unit. A soft limit has
/// that of the account which its penalty pays into, so a penalty needs no coefficient.
class AccountUnits {
 public:
  /// It moves the floor of each of the model's penalties to 0. Throws InputError if a product could
  /// outgrow a Real.
  AccountUnits(LinearModel& model, const ScaledRegisters& registers, std::size_t vertices);

  struct Unit {
    Rational per_one = 1;
    /// Whether all that the account adds up is whole in it, and exact in a double. If not, it is
    /// so fine that the account fills most of 64 bits.
    bool is_whole = true;
  };

  bool profit_is_plain() const { return profit_is_plain_; }
  /// Of a profit that is not plain: whether all its terms are whole numbers, however large.
  bool profit_has_whole_terms() const { return all_[0].whole_units == Wide(1); }
  /// Of the profit only if that is not plain.
  const AccountExtent& extent_of(std::int32_t account) const { return all_[account + 1].extent; }
  const Unit& unit_of(std::int32_t account) const { return all_[account + 1].unit; }
  /// In units that are not whole: by how many its limit is raised, so that it stays a relaxation.
  std::int64_t allowance_of(std::int32_t account) const;
  /// Then the most units by which the search may make an account look better than it is.
  Real doubt_of(std::int32_t account) const { return all_[account + 1].doubt; }

 private:
  struct Measured {
    AccountExtent extent;
    Real terms = 0;  // each of which may be rounded to a unit
    std::optional<Wide> whole_units = 1;
    Unit unit{};
    Real doubt = 0;
  };

  void measure(std::int32_t account, const Form& plain, const RegisterExtent& paid,
               std::size_t vertices);
  void move_floor(FlooredPenalty& penalty, LinearModel& model);
  void find_units(const LinearModel& model, const ScaledRegisters& registers);
  void find_doubts(const LinearModel& model);

  Vector<Measured> all_;  // from the profit up
  bool profit_is_plain_;
};

}  // namespace tka::detail
