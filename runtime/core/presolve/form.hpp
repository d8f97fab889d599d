#pragma once

#include <span>

#include "base/fractions.hpp"
#include "core/model/choices.hpp"

namespace tka::detail {

/// An exact linear function of the choices. A *term* is a choice with its amount.
struct Form {
  Vector<ChoiceId> choices{};  ///< by term, rising
  Fractions amounts{};         ///< by term; some may be 0
  Rational constant{};

  /// The same amount for each of some choices.
  static Form uniform(Vector<ChoiceId> choices, const Rational& amount);

  std::size_t size() const { return choices.size(); }
  /// Whether no choice changes it.
  bool is_constant() const;
  Rational amount_of(ChoiceId choice) const;
  /// The amounts of some rising choices.
  Fractions at(std::span<const ChoiceId> wanted) const;
  Fractions by_choice(const Choices& all) const;
  /// Restores the order of terms that were appended in any, and adds up those of one choice.
  void sort_terms();

  friend Form operator-(Form a);
  friend Form operator+(Form a, Form b);
  friend Form operator-(Form a, Form b) { return std::move(a) + -std::move(b); }
};

/// The index of a choice among some rising ones, or Fractions::zero.
std::uint32_t term_of(std::span<const ChoiceId> choices, ChoiceId wanted);
/// The same for each of some rising choices, in linear time.
Vector<std::uint32_t> terms_of(std::span<const ChoiceId> choices, std::span<const ChoiceId> wanted);

/// The form with its constant as a term of each choice of one vertex.
Form with_constant_at(Form form, const Choices& choices, Vertex vertex);

/// An upper limit on a sum, as it is written.
struct Ceiling {
  Rational value;
  bool is_strict = false;

  bool admits(const Rational& sum) const { return is_strict ? sum < value : sum <= value; }
};

/// A least profit, which is met or missed exactly.
struct ProfitTarget {
  Rational value;
  bool is_strict = false;

  bool is_met_by(const Rational& profit) const {
    return is_strict ? profit > value : profit >= value;
  }
};

}  // namespace tka::detail
