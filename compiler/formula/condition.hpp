#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <string_view>

#include "tka/detail/program.hpp"

namespace tkac {

using tka::detail::Relation;

inline std::string_view spelling(Relation relation) {
  constexpr std::array<std::string_view, 6> spellings{"<", "<=", "=", "!=", ">=", ">"};
  return spellings[static_cast<std::size_t>(relation)];
}

/// With its sides swapped.
inline Relation mirrored(Relation relation) {
  const bool is_symmetric = relation == Relation::equal || relation == Relation::unequal;
  return is_symmetric ? relation
                      : static_cast<Relation>(static_cast<int>(Relation::greater) -
                                              static_cast<int>(relation));
}

/// A test of a number that is never negative: a size or a distance. The relation is never strict.
struct Condition {
  Relation relation = Relation::equal;
  std::int64_t bound = 0;
  std::int64_t modulus = 0;  ///< 0 for none

  static Condition of(Relation relation, std::int64_t bound, std::int64_t modulus = 0) {
    // No tree is near this size, and so a bound can move by one without overflow.
    bound = std::clamp(bound, std::int64_t{-1}, std::int64_t{1} << 62);
    if (relation == Relation::less) return {Relation::at_most, bound - 1, modulus};
    if (relation == Relation::greater) return {Relation::at_least, bound + 1, modulus};
    return {relation, bound, modulus};
  }

  bool holds(std::int64_t number) const {
    if (modulus != 0) number %= modulus;
    if (relation == Relation::at_most) return number <= bound;
    if (relation == Relation::at_least) return number >= bound;
    return (number == bound) == (relation == Relation::equal);
  }

  Condition negated() const {
    if (relation == Relation::at_most) return of(Relation::greater, bound, modulus);
    if (relation == Relation::at_least) return of(Relation::less, bound, modulus);
    return {relation == Relation::equal ? Relation::unequal : Relation::equal, bound, modulus};
  }

  /// The largest number that must be told from all smaller ones.
  std::int64_t largest() const {
    if (modulus != 0) return modulus - 1;
    return std::max<std::int64_t>(relation == Relation::at_least ? bound : bound + 1, 0);
  }

  /// A number up to `largest()` that behaves as `number` does, whatever is added to it.
  std::int64_t reduce(std::int64_t number) const {
    return modulus != 0 ? number % modulus : std::min(number, largest());
  }

  /// The outcome, if it is the same for every number.
  std::optional<bool> constant() const {
    const bool at_bound = holds(std::clamp<std::int64_t>(bound, 0, largest()));
    if (holds(0) == at_bound && holds(largest()) == at_bound) return at_bound;
    return {};
  }

  bool operator==(const Condition&) const = default;
};

}  // namespace tkac
