#pragma once

// A constraint as the user wrote it, but with names resolved and types checked.

#include <algorithm>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/rational.hpp"
#include "source/source_file.hpp"
#include "tka/detail/program.hpp"

namespace tkac {

using tka::detail::Relation;

/// An integer is a number that is known when the automaton is built.
enum class Type { vertex, set, integer, number, text };

/// A formula, or a value within one. Local variables live in numbered slots: first the parameters
/// of the definition, then the bound variables from the outside in.
struct Formula {
  enum class Op {
    truth,
    falsity,
    negation,
    conjunction,
    disjunction,
    implication,  ///< groups to the right
    equivalence,
    forall,  ///< binds `value` variables; operands: perhaps their range, then the body
    exists,
    forall_set,
    exists_set,
    forall_group,  ///< binds one set, to each group of the grouping `value`
    member,
    same_vertex,
    subset,
    same_set,
    parent,
    ancestor,
    root,
    leaf,
    next,
    before,
    same_tree,
    distance,  ///< operands: two vertices, the bound
    count,     ///< operands: a comprehension, the bound, perhaps the modulus
    compare,   ///< of two numbers
    has_text,  ///< operands: a cell. It holds text `value`
    call,      ///< of predicate number `value`
    run,       ///< of automaton number `value`

    local,          ///< slot number `value`
    chosen,         ///< set number `value` of the signature
    label,          ///< label number `value` of the signature
    comprehension,  ///< binds one variable; operands: perhaps its range, then the condition
    subtree,
    ancestry,
    route,

    integer,
    decimal,  ///< text `value`
    param,    ///< number `value`
    cell,     ///< operands: the vertex. The column is text `value`
    sum,
    minus,
    product,
    reciprocal,
    min,
    max,
    abs,
    conditional,
    group_sum,  ///< binds one set, as forall_group does
    group_min,
    group_max,
    sum_over,  ///< binds one variable; operands: perhaps its range, the condition, then the term
    product_over,
    set_distance,  ///< operands: a vertex and a set. Its lengths are in the column of text `value`,
                   ///< or 1 if that is -1
  };

  Op op = Op::truth;
  Relation relation = Relation::equal;  ///< of a distance, a count or a comparison
  std::int64_t value = 0;
  Span span{};
  std::vector<Formula> operands{};

  std::size_t index() const { return static_cast<std::size_t>(value); }
  /// Adds an operand of this sum or minus to `total`. False on overflow.
  bool accumulate(std::int64_t& total, std::int64_t operand) const {
    return !(op == Op::minus ? __builtin_sub_overflow(total, operand, &total)
                             : __builtin_add_overflow(total, operand, &total));
  }
};

// Integers are checked once they are known: when resolved, or else when their predicate is called.
inline constexpr std::string_view too_large_message = "this number does not fit in 64 bits";
inline std::string modulus_message(std::int64_t modulus) {
  return "a modulus must be at least 1, and this one is " + std::to_string(modulus);
}

struct Predicate {
  std::vector<Type> parameters;
  Formula body;
  int nesting = 0;  ///< with the calls in it written out
};

/// A regular expression over the states of an automaton.
struct Pattern {
  enum class Kind { state, sequence, choice, repeat };
  static constexpr std::int64_t unbounded = -1;

  Kind kind = Kind::sequence;
  int state = 0;
  std::int64_t min = 0;
  std::int64_t max = unbounded;
  std::vector<Pattern> parts{};
};

/// An `automaton` statement.
struct RuleSet {
  struct Rule {
    int state = 0;
    /// Connectives over sets, where a set stands for "the vertex is a member".
    Formula guard;
    Pattern children;
  };

  std::size_t parameters = 0;
  std::vector<std::string> states;
  Pattern roots;
  std::vector<Rule> rules;
};

struct Requirement {
  Span span;
  Formula formula;
};

struct Subtrees {
  Span span;
  std::int64_t limit = 0;
};

struct Param {
  std::string name;
  Formula definition;
  tka::detail::Rational value;
  bool shapes_automaton = false;
};

/// What a set costs or earns, where that is computed. Slot 0 is the vertex.
struct ComputedAmount {
  std::size_t set;
  bool is_cost;
  Formula value;
};

struct Objective {
  Span span;
  bool minimises;
  Formula value;
};

/// It is appended if it is new.
template <class Value>
std::int32_t place_in(std::vector<Value>& list, const auto& value) {
  const auto known = std::ranges::find(list, value) - list.begin();
  if (known == std::ssize(list)) list.emplace_back(value);
  return static_cast<std::int32_t>(known);
}

struct Logic {
  /// Every Span points into these.
  std::shared_ptr<std::deque<SourceFile>> sources = std::make_shared<std::deque<SourceFile>>();
  std::vector<Predicate> predicates;
  std::vector<RuleSet> automata;
  std::vector<Requirement> requirements;
  std::optional<Subtrees> subtrees;

  std::vector<std::string> texts;           ///< numerals, columns and strings, each once
  std::vector<std::vector<int>> groupings;  ///< the texts of their columns, each once
  std::vector<Param> params;
  std::vector<ComputedAmount> amounts;
  std::vector<Objective> objectives;

  std::int64_t text_number(std::string_view text) { return place_in(texts, text); }
};

}  // namespace tkac
