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
    decimal,
    string,
    cell,  ///< operands: the vertex. `text` is the column
    sum,
    minus,
    product,
    reciprocal,
    remainder,
    conditional,
    values,           ///< operands: strings, as in `{"dam", "weir"}`
    comprehension,    ///< one variable; operands: perhaps its range, then the condition
    aggregate,        ///< likewise, then the term; `head` is the name before the parenthesis
    pair_sum,         ///< two variables; operands: the condition, with their ranges, and the term
    group_aggregate,  ///< one variable; operands: the columns as `values`, then the term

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
    forall_group,  ///< operands: the columns as `values`, then the body
    relation,      ///< two values around `in`, `subset` or a comparator
    call,          ///< operands: the arguments. `text` is the column after `by`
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
  std::string text{};  ///< of a string, without quotes and escapes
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

/// A column or a number on its own, or else more.
using Source = std::variant<Literal, Expression>;

struct Label {
  Span name;
  std::optional<Source> source;
  std::vector<std::string> values;
};

struct Choose {
  Span name;
  std::optional<Source> costs;
  std::optional<Source> earns;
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

struct Objective {
  Span span;
  bool minimises;
  Expression value;
};

using Statement =
    std::variant<Import, Param, Label, Choose, Pred, Automaton, Require, Subtrees, Objective>;

}  // namespace tkac::syntax
