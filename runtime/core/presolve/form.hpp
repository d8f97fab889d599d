#pragma once

#include <optional>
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
  bool has_negative_terms() const;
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

/// Calls `visit(vertex, first, end)` with the terms of each vertex that has any in a form.
void for_vertices_of(const Form& form, const Choices& choices, auto visit) {
  Vertex vertex = 0;
  for (std::size_t first = 0, end = 0; first < form.size(); first = end) {
    const ChoiceId choice = form.choices[first];
    if (choices.end(vertex) <= choice && choices.end(++vertex) <= choice)
      vertex = choices.vertex_of(choice);
    while (end < form.size() && form.choices[end] < choices.end(vertex)) ++end;
    visit(vertex, first, end);
  }
}

/// The number other than 0 by which the terms of `b` multiply to those of `a`, if there is one. It
/// stops at the first term that tells them apart.
std::optional<Rational> ratio_of(const Form& a, const Form& b);

/// The form with its constant as a term of each choice of one vertex.
Form with_constant_at(Form form, const Choices& choices, Vertex vertex);

/// An upper limit on a sum, as it is written.
struct Ceiling {
  Rational value;
  bool is_strict = false;

  bool admits(const Rational& sum) const { return is_strict ? sum < value : sum <= value; }
  /// The tighter of the two.
  Ceiling within(const std::optional<Ceiling>& other) const {
    return other && !other->admits(value) ? *other : *this;
  }
};

/// A form with no constant, and its limit.
struct UpperLimit {
  Form uses;
  Ceiling ceiling;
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
