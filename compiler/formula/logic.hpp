#pragma once

// A constraint as the user wrote it, but with names resolved and types checked.

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "source/source_file.hpp"
#include "tka/detail/program.hpp"

namespace tkac {

using tka::detail::Relation;

enum class Type { vertex, set, integer };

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
    distance,  ///< operands: two vertices, the bound
    count,     ///< operands: a comprehension, the bound, perhaps the modulus
    call,      ///< of predicate number `value`
    run,       ///< of automaton number `value`

    local,          ///< slot number `value`
    chosen,         ///< set number `value` of the signature
    label,          ///< label number `value` of the signature
    comprehension,  ///< binds one variable; operands: perhaps its range, then the condition
    integer,
    sum,
    minus,
  };

  Op op = Op::truth;
  Relation relation = Relation::equal;  ///< of a distance or a count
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

struct Logic {
  std::deque<SourceFile> sources;  ///< every Span points into these
  std::vector<Predicate> predicates;
  std::vector<RuleSet> automata;
  std::vector<Requirement> requirements;
  std::optional<Subtrees> subtrees;
};

}  // namespace tkac
