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
  Resolver(const Scope& scope, const Logic& logic, std::string_view defining = {})
      : scope_(&scope), logic_(&logic), defining_(defining) {}

  /// Brings them into sight, in the first slots.
  std::vector<Type> bind_parameters(const std::vector<syntax::Parameter>& parameters);

  void formula(const syntax::Expression& in, Formula& out);
  void guard(const syntax::Expression& in, Formula& out);
  /// For where no `int` parameter is in sight.
  std::int64_t constant(const syntax::Expression& in);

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
  void arithmetic(const syntax::Expression& in, Formula& out);
  void binder(const syntax::Expression& in, Type type, Formula& out);
  void bind(Span name, Type type, std::size_t first_of_list);
  void relation(const syntax::Expression& in, Formula& out);
  void comparison(const syntax::Expression& in, Formula& out);
  void call(const syntax::Expression& in, Formula& out);
  void arguments(const syntax::Expression& in, const std::vector<Type>& types, Formula& out);
  void report_not_callable(const syntax::Expression& in);
  void report_unknown(Span name) const;
  /// `message` may have a `{}` for the text of `span`.
  void error(Span span, std::string_view message) const;

  const Scope* scope_;
  const Logic* logic_;
  std::string_view defining_;
  std::vector<Local> locals_;
  int nesting_ = 0;
};

RuleSet resolve_rules(const syntax::Automaton& automaton, const Scope& scope, const Logic& logic);

/// Nothing unless the whole of `text` is an integer that fits.
std::optional<std::int64_t> parse_integer(std::string_view text);

}  // namespace tkac
