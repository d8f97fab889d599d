#pragma once

#include <map>
#include <optional>

#include "formula/expressions.hpp"

namespace tkac {

/// Writes *totals*: linear combinations of the sums that the runtime knows. Any other shape is a
/// tka::InputError that shows the nearest one.
class TotalWriter {
 public:
  TotalWriter(Terms& terms, ExpressionWriter& writer, NumericModel& out)
      : terms_(terms), writer_(writer), out_(out) {}

  Ref write(TermId id);

  /// Whether a term holds a product or a distance that depends on the choice.
  bool has_register(TermId id);
  /// The condition of a sum or a product without `link`, if it has that and nothing else of it
  /// reads the `outer` vertices.
  std::optional<TermId> without_link(const Term& binder, std::initializer_list<Variable> outer,
                                     TermId link);

 private:
  Ref sum(const Term& term);
  Ref summand(TermId id, Variable vertex);
  Ref either(TermId condition, TermId if_true, TermId if_false, Variable vertex);
  Ref test_of_distance(TermId test, Variable vertex);
  Ref distance(TermId id, Variable vertex);
  Ref share(const Term& product, Variable vertex);
  Ref pairs(const Term& outer, const Term& inner);
  std::int32_t factor(const Term& product, TermId condition, tka::detail::Factor::Range range);

  Terms& terms_;
  ExpressionWriter& writer_;
  NumericModel& out_;
  std::map<TermId, bool> has_register_;
};

}  // namespace tkac
