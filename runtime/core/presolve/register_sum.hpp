#pragma once

#include <optional>
#include <vector>

#include "core/model/penalties.hpp"
#include "core/model/registers.hpp"
#include "core/presolve/form.hpp"

namespace tka::detail {

/// A sum whose terms reach across the tree, or a limit on each path or distance, in exact numbers.
/// Its columns are by choice, and model/registers.hpp says what they mean for each kind.
struct RegisterSum {
  Register::Kind kind;
  std::int32_t account = profit_account;  ///< that it pays into
  std::int32_t line = 0;                  ///< of a limit on each path or distance
  Fractions starts{};
  Fractions steps{};
  Rational constant{};  ///< of pairs

  /// Of a product along the path, which serves all the accounts that have its factor.
  struct Terms {
    std::int32_t account;
    Form starts;
  };
  std::vector<Terms> of_limits{};  ///< by rising account; its own starts are the profit's
  bool has_starts = true;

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
  /// Whether it may earn or lose anything for its own account.
  bool pays() const { return kind == Register::Kind::slack ? is_optional : has_starts; }
  /// Null if it has none for that account.
  const Terms* terms_for(std::int32_t limit) const;
  /// The same product, with just those terms.
  RegisterSum paying(const Terms& terms, const Choices& choices) const;
  /// Whether two choices of a vertex have the same numbers.
  bool are_alike(ChoiceId a, ChoiceId b) const;
  /// None if the answer breaks it, or makes it infinite. `taken` is each vertex's choice.
  std::optional<Rational> earnings_of(const Tree& tree, std::span<const ChoiceId> taken) const;
};

}  // namespace tka::detail
