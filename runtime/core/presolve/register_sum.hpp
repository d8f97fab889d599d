#pragma once

#include <optional>

#include "core/model/registers.hpp"
#include "core/presolve/form.hpp"

namespace tka::detail {

/// A sum whose terms reach across the tree, or a limit on each path or distance, in exact numbers.
/// Its columns are by choice, and model/registers.hpp says what they mean for each kind.
struct RegisterSum {
  Register::Kind kind;
  /// What it earns goes to the profit, or else counts against the uses of this register limit.
  std::int32_t limit = Register::none;
  std::int32_t line = 0;  ///< of a limit on each path or distance
  Fractions starts{};
  Fractions steps{};
  Rational constant{};  ///< of pairs

  // The rest are for distances and slack.
  std::int32_t distance = Register::none;  ///< the model's, if it has centres
  Marks is_centre{};
  Marks is_client{};  ///< whether its start counts
  /// Whether a client may go without. It then earns its amount, or with slack it loses it.
  bool is_optional = false;
  bool is_strict = false;  ///< some slack must be left
  Fractions amounts{};

  bool has_services() const {
    return kind == Register::Kind::distance || kind == Register::Kind::slack;
  }
  /// Whether it may earn or lose anything.
  bool pays() const { return kind != Register::Kind::slack || is_optional; }
  /// Whether two choices of a vertex have the same numbers.
  bool are_alike(ChoiceId a, ChoiceId b) const;
  /// None if the answer breaks it, or makes it infinite. `taken` is each vertex's choice.
  std::optional<Rational> earnings_of(const Tree& tree, std::span<const ChoiceId> taken) const;
};

}  // namespace tka::detail
