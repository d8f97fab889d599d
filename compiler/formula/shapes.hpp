#pragma once

#include <optional>
#include <vector>

#include "formula/expressions.hpp"
#include "formula/total_writer.hpp"

namespace tkac {

/// Recognises the shapes that a number which depends on the choice may have, and writes them into
/// the model. Any other is a tka::InputError that shows the nearest one.
class Shapes {
 public:
  Shapes(Terms& terms, ExpressionWriter& writer, NumericModel& out)
      : terms_(terms), writer_(writer), out_(out), totals_(terms, writer, out) {}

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
  TermId take_vertex_limits(TermId conjunct, Span requirement);
  bool add_vertex_limit(TermId test, Variable top, TermId range, Span requirement);

  Terms& terms_;
  ExpressionWriter& writer_;
  NumericModel& out_;
  TotalWriter totals_;
};

}  // namespace tkac
