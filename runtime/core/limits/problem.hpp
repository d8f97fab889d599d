#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/data/choices.hpp"

namespace tka::detail::limits {

/// Above any sum of uses, with room to add one such sum to it.
inline constexpr std::int64_t no_limit = std::int64_t{1} << 62;
/// The sizes of all the uses of one resource add up to at most this.
inline constexpr std::int64_t max_total_use = no_limit / 4;

/// Shares that differ by less than this part count as one, as the same factors in another order do.
inline constexpr Real same_share = 1e-17L;

struct Use {
  std::int32_t resource;
  std::int64_t amount;  ///< of either sign

  bool operator==(const Use&) const = default;
};

/// Take one choice at each vertex, as the automaton allows, so that no resource is overused.
///
/// The budget, a count and a limit are all resources with an upper limit: a lower limit has its
/// signs turned, and an equality is two. Resource 0 is the budget. The last resources are *loads*,
/// which are never negative, and are limited on subtrees instead of in all.
struct Problem {
  const Tree* tree = nullptr;
  const Rules* rules = nullptr;
  const Choices* choices = nullptr;

  std::vector<Real> profits;  ///< by choice
  std::vector<Use> uses;
  std::vector<std::uint32_t> first_use;  ///< by choice, and one past the last

  std::vector<std::int64_t> limits;                ///< by resource, up to the loads
  std::vector<std::vector<std::int64_t>> ratings;  ///< by load, then choice at the top

  /// By choice, then product: what it lets through, and what it earns of the share past it.
  std::size_t products = 0;
  std::vector<Real> factors;
  std::vector<Real> scaled_profits;

  std::span<const Use> uses_of(ChoiceId id) const {
    return {uses.data() + first_use[id], uses.data() + first_use[id + 1]};
  }
  std::span<const Real> factors_of(ChoiceId id) const {
    return std::span(factors).subspan(id * products, products);
  }
  std::span<const Real> scaled_profits_of(ChoiceId id) const {
    return std::span(scaled_profits).subspan(id * products, products);
  }
};

}  // namespace tka::detail::limits
