#pragma once

#include <optional>
#include <span>

#include "core/model/side_constraints.hpp"
#include "core/presolve/account_units.hpp"
#include "core/presolve/linear_model.hpp"
#include "core/presolve/scaled_form.hpp"

namespace tka::detail {

/// The limits of a problem besides its budget, in integers. It keeps the limits, uses and ratings
/// of a SideConstraints up to date.
class ScaledLimits {
 public:
  /// The model, which has the other limits, and the units must outlive it.
  ScaledLimits(Vector<UpperLimit> limits, const LinearModel& model, ScaledRegisters& registers,
               const AccountUnits& units, SideConstraints& side, Context& context);

  /// Whether every answer whose integers keep these limits truly does.
  bool are_exact() const;
  /// Of the first limit.
  void set_first_ceiling(const std::optional<Ceiling>& ceiling);

  /// Adds a limit for good. It drops any cuts.
  void keep(UpperLimit limit);

  /// A *no-good cut* excludes an answer that is one only by rounding. Its form is 0 for that
  /// answer, and at most -1 for every answer that is still wanted.
  void add_cut(Form cut);
  void drop_cuts();
  /// For an answer that breaks a limit, if it does. `taken` is each vertex's choice.
  std::optional<Form> cut_for(std::span<const ChoiceId> taken) const;
  /// For one that uses too much of a resource: under `top`, or with -1 in all.
  Form cut_for(const ScaledForm& uses, std::span<const ChoiceId> taken, Vertex top = -1) const;

  /// Tells whether a choice could stand in for an answer's own, with the same uses, and a rating
  /// that its subtree keeps.
  class StandIns {
   public:
    StandIns(const ScaledLimits& owner, std::span<const ChoiceId> taken);
    bool has(Vertex vertex, ChoiceId id) const;

   private:
    const ScaledLimits& owner_;
    std::span<const ChoiceId> taken_;
    Vector<Fractions> loads_;
  };

 private:
  struct WholeLimit {
    ScaledForm uses;
    std::optional<Ceiling> ceiling;  ///< none for an account, which is tested apart
  };
  struct Load {
    ScaledForm uses;
    const SubtreeLimit* limit;

    bool admits(ChoiceId top, const Rational& load) const;
  };

  void add_limit(UpperLimit limit);
  void add_account(std::int32_t account, ScaledRegisters& registers);

  bool is_inexact_limit(std::int32_t account) const;
  std::optional<Form> cut_for_slack(std::span<const ChoiceId> taken) const;
  std::optional<Form> cut_for_accounts(std::span<const ChoiceId> taken) const;
  void add_load(const SubtreeLimit& limit);
  void lay_out_uses();
  Fractions loads_of(const Load& load, std::span<const ChoiceId> taken) const;

  const LinearModel& model_;
  const AccountUnits& units_;
  SideConstraints& side_;
  Context& context_;
  bool has_exact_slack_;
  Vector<WholeLimit> limits_;
  std::size_t first_account_;
  std::size_t own_limits_;  // the rest are cuts
  Vector<Load> loads_;
};

}  // namespace tka::detail
