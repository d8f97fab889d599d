#pragma once

#include <cstdint>
#include <span>

#include "core/model/choices.hpp"
#include "core/model/penalties.hpp"
#include "core/model/registers.hpp"

namespace tka::detail {

// A *resource* is anything that an answer adds up and a limit bounds. Every problem has the first
// two. The *side* resources follow, each with an upper limit: a lower limit has its signs turned,
// and an equality is two. The last are *loads*, which are never negative, and are limited on
// subtrees instead of in all.
inline constexpr std::size_t weight_resource = 0;
inline constexpr std::size_t member_resource = 1;  ///< the options with `is_member`
inline constexpr std::size_t first_side_resource = 2;

/// Above any sum of uses, with room to add one such sum to it.
inline constexpr std::int64_t no_limit = std::int64_t{1} << 62;

/// Shares that differ by less than this fraction count as one, as the same factors in another order
/// do.
inline constexpr Real same_share = 1e-17L;

/// Lists round real profits up. They are trusted where that adds at most this fraction.
inline constexpr Real list_rounding = 1e-12L;

struct Use {
  std::int32_t resource;
  std::int64_t amount;  ///< of either sign

  auto operator<=>(const Use&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// A use that is multiplied by the share of a product along the path. So the limits of any number
/// of groups need just one register.
struct ScaledUse {
  std::int32_t resource;
  std::int32_t product;  ///< its register
  Real amount;

  bool operator==(const ScaledUse&) const = default;
};

/// How one choice takes part in a register that has centres or slack. Where it may both be served
/// and go without, the search takes the better: that is how a cap or a radius is kept.
struct Service {
  Real if_served = 0;
  Real if_not = 0;
  bool may_be_served = true;
  bool may_go_without = false;

  bool operator==(const Service&) const = default;
};

/// What an instance has besides one budget and whole profits. An option finds its choice here by
/// its sets.
struct SideConstraints {
  const Tree* tree = nullptr;
  const Choices* choices = nullptr;
  /// If the limits are all counts and there is nothing else: the rules that keep them in the keys.
  const Rules* counting_rules = nullptr;

  Vector<std::int64_t> limits{};           ///< by side resource, up to the loads
  Vector<Vector<std::int64_t>> ratings{};  ///< by load, then choice at the subtree's top
  Vector<Use> uses{};                      ///< by choice, then rising resource
  Vector<std::uint32_t> first_use{};       ///< by choice, and one past the last

  /// By choice, where registers pay amounts that no unit makes whole. The options then earn 0.
  Vector<Real> real_profits{};

  Vector<Register> registers{};
  /// Whether they are all products along the path, and may be *expanded*. Their starts are then the
  /// terms of the profit, and those of limits are scaled uses.
  bool has_shares = false;
  /// By family: whether a tree whose vertices wait must have a centre. If not, the step of its root
  /// sees to those that are left.
  Marks needs_centre{};
  // By choice, then register.
  Vector<Real> starts{};
  Vector<Real> steps{};
  Vector<Service> services{};  ///< empty if no register has centres or slack
  /// What a choice uses if a register serves it. See presolve/shared_coverage.hpp.
  Vector<Use> served_uses{};
  Vector<std::uint32_t> first_served_use{};  ///< empty if there are none

  Vector<ScaledUse> scaled_uses{};           ///< by choice, then rising resource and product
  Vector<std::uint32_t> first_scaled_use{};  ///< empty if there are none

  Marks fed_by_registers{};  ///< by resource, short of the cuts and loads

  Vector<Penalty> penalty_list{};
  double penalty_cost = 1;

  Penalties penalties() const { return {penalty_list, penalty_cost}; }
  bool has_hulls() const { return !registers.empty() && !has_shares; }
  std::span<const ScaledUse> scaled_uses_of(ChoiceId id) const {
    if (scaled_uses.empty()) return {};
    return {scaled_uses.data() + first_scaled_use[id],
            scaled_uses.data() + first_scaled_use[id + 1]};
  }
  std::span<const Use> served_uses_of(ChoiceId id, std::size_t number) const {
    if (served_uses.empty()) return {};
    const std::size_t at = id * registers.size() + number;
    return {served_uses.data() + first_served_use[at],
            served_uses.data() + first_served_use[at + 1]};
  }
  bool has_real_profits() const { return !real_profits.empty(); }
  std::size_t shares() const { return has_shares ? registers.size() : 0; }
  std::span<const Use> uses_of(ChoiceId id) const {
    return {uses.data() + first_use[id], uses.data() + first_use[id + 1]};
  }
  std::span<const Real> starts_of(ChoiceId id) const {
    return std::span(starts).subspan(id * registers.size(), registers.size());
  }
  std::span<const Real> steps_of(ChoiceId id) const {
    return std::span(steps).subspan(id * registers.size(), registers.size());
  }
  /// Whether a limit has served or scaled uses. Those are on the edges, but are no choice's own.
  bool has_uses_from_registers(std::size_t resource) const {
    return resource < fed_by_registers.size() && fed_by_registers[resource] != 0;
  }
  /// Is called once, when all uses are laid out.
  void mark_uses_from_registers();
  /// Whether two choices of a vertex do the same to what lies below it: by steps and by ratings.
  bool act_alike_below(ChoiceId a, ChoiceId b) const;
  /// Whether nothing here tells two choices apart.
  bool are_alike(ChoiceId a, ChoiceId b) const;
  /// Whether the choices of an answer keep the limits on totals, and those on subtrees.
  bool keeps_limits(std::span<const ChoiceId> taken) const;
  bool keeps_ratings(std::span<const ChoiceId> taken) const;

  /// Of an answer, with its penalties.
  struct Balance {
    Real profit = 0;      ///< if profits are real
    Vector<Real> excess;  ///< by resource: of each side limit, the use beyond it
  };
  /// For an instance with no hulls. It takes a pass over the tree for each share.
  Balance balance_of(std::span<const ChoiceId> taken) const;
};

/// Whether it has just a budget and counts, so that the paper's algorithms apply.
inline bool has_one_budget(const Instance& instance) {
  return instance.side == nullptr || instance.side->counting_rules != nullptr;
}

/// The keys of an instance's options: as they are, or with its counts in them.
class OptionKeys {
 public:
  /// `with_counts` is for an instance that has one budget and side constraints.
  OptionKeys(const Instance& instance, bool with_counts)
      : own_(*instance.rules), rules_(with_counts ? *instance.side->counting_rules : own_) {}

  const Rules& rules() const { return rules_; }
  Key of(const Option& option) {
    if (&rules_ == &own_) return option.key;
    while (layers_.size() <= option.sets)
      layers_.push_back(rules_.counters().of(static_cast<Sets>(layers_.size())));
    return rules_.key(own_.state_of(option.key), layers_[option.sets]);
  }

 private:
  const Rules& own_;
  const Rules& rules_;
  Vector<Layer> layers_;  // by sets
};

/// For an instance with one budget and side constraints: the same options, with the counts in their
/// keys.
Instance with_counts_in_keys(const Instance& instance);

}  // namespace tka::detail
