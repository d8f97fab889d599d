#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/pages.hpp"
#include "base/rational.hpp"
#include "tka/detail/instance_view.hpp"
#include "tka/result.hpp"

namespace tka::detail {

struct ExactTotals {
  Rational weight;
  Rational profit;
};

/// What a search claims, in the caller's numbers. Only the Verifier turns it into a result.
struct Findings {
  std::optional<ExactTotals> answer{};
  /// By vertex, with the tied sets. It may be empty if only the value was asked for.
  Vector<Sets> sets{};
  bool is_proven = false;  ///< no answer is better, or there is none
  std::optional<Rational> bound{};
  bool profits_are_rounded = false;

  std::vector<ExactTotals> frontier{};
  std::vector<std::optional<Number>> each{};
  std::vector<std::vector<Loss>> importance{};  ///< each has been through the Verifier
  std::vector<Miss> missed{};
  std::optional<Number> least_capacity{};
  bool never_holds = false;

  Limit limit = Limit::none;
  std::string limit_reason{};
};

}  // namespace tka::detail
