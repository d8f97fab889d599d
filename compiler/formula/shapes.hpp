#pragma once

#include <optional>
#include <vector>

#include "formula/expressions.hpp"

namespace tkac {

/// Recognises the shapes that a number which depends on the choice may have, and writes them into
/// the model. Any other is a tka::InputError that shows the nearest one.
class Shapes {
 public:
  Shapes(Terms& terms, ExpressionWriter& writer, NumericModel& out)
      : terms_(terms), writer_(writer), out_(out) {}

  /// Takes the limits out of one conjunct of a `require`. What is left is logic.
  TermId take_limits(TermId conjunct, Span requirement);
  /// Has a count that the automaton enforces reported too, if that is cheap.
  void report_count(TermId conjunct, Span requirement);
  void add_objective(TermId objective);

 private:
  /// A comparison, or a test of a size, as two numbers.
  struct Sides {
    TermId left;
    Relation relation;
    TermId right;
  };

  std::optional<Sides> sides_of(TermId test);
  tka::detail::LimitRule rule_for(const Term& test, Relation relation, Span requirement) const;
  void add_linear_limit(TermId test, const Term* groups, Span requirement);
  TermId take_subtree_limits(TermId conjunct, Span requirement);
  bool add_subtree_limit(TermId test, Variable top, TermId range, Span requirement);
  /// The condition of a sum or a product, without its link to `outer`; none if that is not `link`.
  std::optional<TermId> without_link(const Term& binder, Variable outer, TermId link);

  Ref linear(TermId id, bool may_have_products);
  Ref summand(TermId id, Variable vertex);
  Ref share(const Term& product, Variable vertex);
  bool has_product(TermId id);

  Terms& terms_;
  ExpressionWriter& writer_;
  NumericModel& out_;
  std::map<TermId, bool> has_product_;
};

}  // namespace tkac
