#pragma once

// From syntax to Logic, one definition at a time. Errors go to the scope's Diagnostics, and what is
// returned after one is only fit to let the checking go on.

#include <cstdint>
#include <string_view>
#include <vector>

#include "formula/logic.hpp"
#include "formula/scope.hpp"
#include "syntax/ast.hpp"

namespace tkac {

/// Resolves the expressions of one statement.
class Resolver {
 public:
  /// `defining` is the name of the predicate that the statement defines, if any.
  Resolver(const Scope& scope, Logic& logic, std::string_view defining = {})
      : scope_(&scope), logic_(&logic), defining_(defining) {}

  /// Brings them into sight, in the first slots.
  std::vector<Type> bind_parameters(const std::vector<syntax::Parameter>& parameters);

  /// Puts a nameless vertex in slot 0, whose cells are the bare words and strings from now on.
  void bind_own_vertex();

  /// Where a formula stands. At the top of a `require`, and of a group, a comparison is a limit.
  enum class Position { inside, top, group };
  void formula(const syntax::Expression& in, Formula& out, Position position = Position::inside);
  void number(const syntax::Expression& in, Formula& out) { value(in, Type::number, out); }
  void guard(const syntax::Expression& in, Formula& out);
  /// For where no `int` parameter is in sight.
  std::int64_t constant(const syntax::Expression& in);

  /// Of a number that reads only numerals and params.
  std::optional<tka::detail::Rational> value_of(const Formula& number) const;

  /// The deepest nesting so far, with calls written out.
  int nesting() const { return nesting_; }

 private:
  struct Local {
    std::string_view name;
    Type type;
  };

  /// Nothing after an error.
  std::optional<Type> value(const syntax::Expression& in, Formula& out);
  std::optional<Type> named_value(Span name, Formula& out);
  void value(const syntax::Expression& in, Type wanted, Formula& out);
  std::optional<Type> set_of_vertex(const syntax::Expression& in, Formula& out);
  void binder(const syntax::Expression& in, Type type, Formula& out);
  void bind(Span name, Type type, std::size_t first_of_list);
  bool is_local(Span name) const;

  // In resolve_number.cpp.
  bool arithmetic(const syntax::Expression& in, Formula& out);
  bool function(const syntax::Expression& in, Formula& out);
  bool aggregate(const syntax::Expression& in, Formula& out);
  bool group_aggregate(const syntax::Expression& in, Formula& out);
  void pair_sum(const syntax::Expression& in, Formula& out);
  bool is_distance_to_a_set(const syntax::Expression& in) const;
  void counted_set(const syntax::Expression& in, Formula& out);
  bool is_own_cell(const syntax::Expression& in) const;
  void cell(const syntax::Expression& in, Formula& out);
  /// Folds what is constant in a number, which leaves sums of `int` parameters.
  void make_integer(Formula& number);
  bool is_known_when_compiled(const Formula& number) const;
  void fix_params(const Formula& number);

  // In resolve_comparison.cpp.
  void relation(const syntax::Expression& in, Formula& out, Position position);
  bool text_test(const syntax::Expression& in, Formula& out);
  bool is_measure(const syntax::Expression& in) const;
  bool measure_test(const syntax::Expression& in, Formula& out, Position position);
  bool is_plain_integer(const Formula& number) const;
  void set_bound(Formula bound, Formula& out);

  /// Until the caller pops it. It returns the number of the grouping.
  std::int64_t bind_group(const syntax::Expression& in);
  void group(const syntax::Expression& in, Formula& out, Position position);
  void call(const syntax::Expression& in, Formula& out);
  void arguments(const syntax::Expression& in, const std::vector<Type>& types, Formula& out);
  void report_not_callable(const syntax::Expression& in);
  void report_unknown(Span name, std::string_view vertex = {}) const;
  /// `message` may have a `{}` for the text of `span`.
  void error(Span span, std::string_view message) const;

  const Scope* scope_;
  Logic* logic_;
  std::string_view defining_;
  std::vector<Local> locals_;
  bool has_own_vertex_ = false;
  int nesting_ = 0;
};

RuleSet resolve_rules(const syntax::Automaton& automaton, const Scope& scope, Logic& logic);

/// Nothing unless the whole of `text` is an integer that fits.
std::optional<std::int64_t> parse_integer(std::string_view text);

}  // namespace tkac
