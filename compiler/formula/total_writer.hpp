#pragma once

#include <map>
#include <optional>

#include "formula/expressions.hpp"

namespace tkac {

/// Which way a total should go, for the objective or to keep a limit. In an equality it is neither,
/// and under a factor that is data, the runtime tells.
enum class Better { more, less, neither, unknown };

inline Better opposite(Better way) {
  return way == Better::more ? Better::less : way == Better::less ? Better::more : way;
}

/// Writes *totals*: linear combinations of the sums that the runtime knows, and their *extremes*,
/// which are `min` where more is better, and `max` and `abs` where less is. Any other shape is a
/// tka::InputError that shows the nearest one.
class TotalWriter {
 public:
  TotalWriter(Terms& terms, ExpressionWriter& writer, NumericModel& out)
      : terms_(terms), writer_(writer), out_(out) {}

  Ref write(TermId id, Better way);
  bool has_written_extremes() const { return has_written_extremes_; }

  /// Whether a term holds a product or a distance that depends on the choice.
  bool has_register(TermId id);
  /// The condition of a sum or a product without `link`, if it has that and nothing else of it
  /// reads the `outer` vertices.
  std::optional<TermId> without_link(const Term& binder, std::initializer_list<Variable> outer,
                                     TermId link);

 private:
  Better way_under(const Term& product, Better way) const;
  Ref extreme(const Term& term, Better way);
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
  bool has_written_extremes_ = false;
};

}  // namespace tkac
