#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/data/choices.hpp"
#include "core/input/evaluator.hpp"

namespace tka::detail {

// A model on one input, as exact linear functions of the choices. Solving and exporting start from
// here; the verifier does not.

struct Form {
  struct Term {
    ChoiceId choice;
    Rational amount;
  };

  std::vector<Term> terms;  ///< by rising choice; none is 0
  Rational constant;

  std::vector<Rational> by_choice(const Choices& choices) const;
  Form operator-() const;
  friend Form operator-(const Form& a, const Form& b);
};

/// A limit on the whole tree, or on one group.
struct LinearLimit {
  const LimitRule* rule;  ///< none for a counter
  std::optional<std::string_view> group;
  Form left;
  Relation relation;
  Form right;
};

/// A limit on the load of each subtree.
struct SubtreeLimit {
  const LimitRule* rule;
  Form load;
  bool is_strict;
  std::vector<std::optional<Rational>> ratings;  ///< by choice of the vertex at the top
};

/// Profits that count by the share that gets to their vertex and past it.
struct PathProduct {
  Form profit;
  std::vector<Rational> factors;  ///< by choice
};

struct LinearModel {
  Form weight;
  Form profit;
  std::vector<PathProduct> products;
  std::vector<LinearLimit> limits;
  std::vector<SubtreeLimit> subtree_limits;
};

/// Throws VertexError for a negative weight, load or factor, or a division by zero.
LinearModel linearise(Evaluator& evaluator, const Choices& choices);

/// By vertex: the sum over its subtree.
std::vector<Rational> subtree_loads(const Tree& tree, std::vector<Rational> own_loads);

/// Whether a counter can be a limit instead of a part of the automaton's keys.
inline bool is_linear(const Counter& counter) {
  return counter.modulus == 0 && counter.relation != Relation::unequal;
}
LinearLimit limit_for(const Counter& counter, const Choices& choices);

}  // namespace tka::detail
