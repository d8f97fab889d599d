#pragma once

// What a file says, before any name is looked up.

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "source/source_file.hpp"

namespace tkac::syntax {

/// A formula, a value or a pattern. A name, a number or an operator is the text of `head`.
struct Expression {
  enum class Kind {
    name,
    integer,
    sum,
    minus,
    comprehension,  ///< one variable; operands: perhaps its range, then the condition
    count,          ///< likewise; `head` is the name before the parenthesis
    truth,
    falsity,
    negation,
    conjunction,
    disjunction,
    implication,  ///< groups to the right
    equivalence,
    forall,  ///< operands: perhaps the range of the variables, then the body
    exists,
    forall_set,
    exists_set,
    relation,    ///< two values around `in`, `subset` or a comparator
    call,        ///< operands: the arguments
    comparison,  ///< operands: a call or a count, the bound, perhaps the modulus
    sequence,
    choice,
    repeat,  ///< `head` is `*`, `+`, `?`, `{` or `,`; operands: the pattern, then the bounds
  };

  Kind kind = Kind::truth;
  int nesting = 0;  ///< of a name or a call: the levels around it
  Span span{};
  Span head{};
  std::vector<Span> variables{};
  std::vector<Expression> operands{};
};

/// A column, a cell value or a file name.
struct Literal {
  enum class Kind { word, string, integer };
  Kind kind;
  Span span;
  std::string text;  ///< without quotes and escapes
};

struct Parameter {
  std::optional<Span> type;
  Span name;
};

struct Import {
  Literal target;
};

struct Param {
  Span name;
  Expression value;
};

struct Label {
  Span name;
  std::optional<Literal> column;
  std::vector<Literal> values;
};

struct Choose {
  Span name;
  std::optional<Literal> costs;
  std::optional<Literal> earns;
};

struct Pred {
  Span name;
  std::vector<Parameter> parameters;
  Expression body;
};

struct Rule {
  Span state;
  std::optional<Expression> guard;
  Expression children;
};

struct Automaton {
  Span name;
  std::vector<Parameter> parameters;
  std::vector<Span> start_states;
  std::vector<Rule> rules;  ///< `start -> ...;` is among them
};

struct Require {
  Span span;
  Expression formula;
};

struct Subtrees {
  Span span;
  Expression limit;
};

using Statement = std::variant<Import, Param, Label, Choose, Pred, Automaton, Require, Subtrees>;

}  // namespace tkac::syntax
