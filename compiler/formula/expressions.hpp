#pragma once

#include <map>
#include <vector>

#include "formula/logic.hpp"
#include "formula/term.hpp"
#include "model/signature.hpp"

namespace tkac {

using tka::detail::Ref;

/// Writes terms as the expressions that the runtime evaluates. Equal ones are written once.
class ExpressionWriter {
 public:
  /// It adds to the signature's numbers and columns.
  ExpressionWriter(const Logic& logic, const SetVariables& variables, Terms& terms,
                   Signature& signature)
      : logic_(logic),
        variables_(variables),
        terms_(terms),
        signature_(signature),
        out_(signature.numbers) {}

  /// A first-order term as it stands, with every set that it reads.
  Ref direct(TermId id);

  /// A term on `vertex` that may read the choice. Each part that reads more of it than the vertex's
  /// own sets gets a hidden set. Throws tka::InputError for a part that cannot have one.
  Ref local(TermId id, Variable vertex);
  /// The set of vertices, as a term on `element`, that each such hidden set stands for.
  const std::vector<TermId>& tied_sets() const { return tied_sets_; }

  /// A number from its operands, each of which goes through `write`.
  template <class Write>
  Ref combined(const Term& term, Write write) {
    std::vector<Ref> operands;
    operands.reserve(term.operands.size());
    for (const TermId operand : term.operands) operands.push_back(write(operand));
    return combine(term, std::move(operands));
  }

  /// A `set_distance` term, whose set may read the choice as `local` allows.
  Ref distance(const Term& term);
  /// `a` compared with `b`. Where one is a distance, the test also holds or fails if that is
  /// infinite.
  Ref comparison(Ref a, Relation relation, Ref b);
  /// The least of some numbers. A distance among them is capped by the rest, and so is finite.
  Ref least_of(std::vector<Ref> operands);

  Ref add(tka::detail::Expression expression);
  Ref constant(const std::string& numeral);
  std::int32_t text(const std::string& text);
  std::int32_t text_column(int name);
  /// For a term that binds a group.
  std::int32_t grouping(const Term& binder);
  /// The text of where a term was written.
  std::int32_t place(const Term& term) { return text(short_place(term.origin)); }
  /// Of at least one operand, or with none the truth.
  Ref balanced(tka::detail::Op op, std::vector<Ref> operands, std::int32_t place = 0);
  /// "file:line", without the folder, which would make generated code differ from place to place.
  static std::string short_place(Span span);
  /// Of a vertex, or of a group.
  static std::int32_t slot_of(Variable bound) { return (bound - element) / 2; }

 private:
  Ref combine(const Term& term, std::vector<Ref> operands);

  bool is_bare_distance(Ref ref) const;
  Ref leaf(const Term& term);
  Ref size_test(const Term& term);
  Ref distance_test(const Term& term);
  Ref param(std::size_t index);
  Ref param_definition(const Formula& number);
  Ref tied(const Term& term, TermId id, Variable vertex);

  const Logic& logic_;
  const SetVariables& variables_;
  Terms& terms_;
  Signature& signature_;
  NumericModel& out_;
  std::map<tka::detail::Expression, Ref> refs_;
  std::map<TermId, Ref> direct_;
  std::map<std::pair<TermId, Variable>, Ref> local_;
  std::map<std::size_t, Ref> params_;
  std::vector<TermId> tied_sets_;
};

/// Throws the tka::InputError for a term of the wrong shape.
[[noreturn]] void reject(const Term& term, std::string_view message);

}  // namespace tkac
