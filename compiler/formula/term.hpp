#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <tuple>
#include <vector>

#include "formula/condition.hpp"
#include "formula/variable.hpp"
#include "source/source_file.hpp"

namespace tkac {

using TermId = int;

/// A formula in the few forms that have an automaton construction, or a number, with every call
/// written out.
struct Term {
  enum class Kind {
    negation,
    conjunction,  ///< of no terms: true
    equivalence,
    exists,  ///< binds `first`
    member,  ///< vertex `first` is in set `second`
    same,
    parent,
    ancestor,
    next,
    before,
    distance,
    size,  ///< binds `first`: the number of vertices where the operand holds meets the condition
    run,   ///< binds `first`: automaton number `index`, with the guard of each rule as operands

    // No automaton reads the rest: `separate` takes them out. A column is an index of a text.
    within,      ///< `first` is `second` or its ancestor
    has_text,    ///< column `index` of vertex `first` holds the text `condition.bound`
    compare,     ///< two numbers, by `condition.relation`
    each_group,  ///< binds the set `first` to each group of the grouping `index`
    vertex,      ///< `first`, as an operand

    integer,  ///< `condition.bound`
    decimal,  ///< text `index`
    param,
    cell,  ///< column `index` of vertex `first`
    sum,
    minus,
    product,
    reciprocal,
    min,
    max,
    abs,
    conditional,
    group_sum,  ///< binds as each_group does
    group_min,
    group_max,
    sum_over,  ///< binds `first`; operands: the condition and the term
    product_over,
    set_distance,  ///< binds `first`; operands: whether that is a centre, its length, and a
                   ///< `vertex`
  };

  Kind kind = Kind::conjunction;
  Variable first = 0;
  Variable second = 0;
  int index = 0;
  Condition condition{};
  std::vector<TermId> operands{};

  // These follow from the above.
  std::vector<Variable> free{};  ///< sorted
  Variable highest = 0;          ///< free or bound
  int height = 0;
  bool is_local = false;     ///< connectives over memberships, and nothing else
  bool has_numbers = false;  ///< or anything else that no automaton reads
  bool has_binder = false;
  bool is_first_order = true;  ///< no set quantifier, and no automaton
  Span origin{};               ///< where it was first met

  bool binds() const {
    return kind == Kind::exists || kind == Kind::size || kind == Kind::run ||
           kind == Kind::each_group || kind >= Kind::group_sum;
  }
  bool is_over_groups() const { return kind >= Kind::group_sum && kind <= Kind::group_max; }
  /// Whether it takes more than the input to evaluate it directly.
  bool reads_choice() const {
    return !is_first_order || (!free.empty() && free[0] < first_label_variable);
  }
  bool mentions(Variable variable) const { return std::ranges::binary_search(free, variable); }
  /// Whether the letter of this one vertex settles the term.
  bool is_letter_test(Variable vertex) const {
    return is_local && std::ranges::all_of(
                           free, [&](Variable v) { return v == vertex || !is_vertex_variable(v); });
  }
};

inline constexpr std::string_view too_long_message =
    "with its predicates written out, the constraint is too large";

/// Makes terms. Equal terms are one term, constants are folded, and quantifiers are pushed as far
/// in as they go, so that each automaton reads few variables and is built once.
class Terms {
 public:
  static constexpr TermId truth = 0;
  static constexpr TermId falsity = 1;

  Terms();

  /// The reference stays valid.
  const Term& operator[](TermId id) const { return terms_[static_cast<std::size_t>(id)]; }
  /// New terms will say that they come from here.
  void set_origin(Span origin) { origin_ = origin; }

  TermId negation(TermId operand);
  TermId conjunction(const std::vector<TermId>& operands);
  TermId disjunction(std::vector<TermId> operands);
  TermId equivalence(TermId a, TermId b);
  TermId exists(Variable variable, TermId body);
  TermId forall(Variable variable, TermId body);
  /// One of the kinds from `member` to `distance`, or `within`.
  TermId relation(Term::Kind kind, Variable first, Variable second, Condition condition = {});
  TermId size(Variable vertex, TermId body, Condition condition);
  TermId run(int automaton, Variable vertex, std::vector<TermId> guards);

  /// A term of a kind from `has_text` on, with just its own fields set.
  TermId numeric(Term term);
  /// Like `like`, with other operands, and with `bound` if it binds.
  TermId rebuild(const Term& like, Variable bound, std::vector<TermId> operands);

  /// The set that a set variable stands for.
  TermId set_of(Variable set) { return relation(Term::Kind::member, element, set); }
  TermId same_set(TermId a, TermId b) { return forall(element, equivalence(a, b)); }
  TermId same_tree(Variable u, Variable v);
  /// Whether the edge above `edge` is on the path between two vertices.
  TermId route(Variable edge, Variable u, Variable v);
  /// `body`, where the variable `set` stands for {vertex: condition}.
  TermId with_set(Variable set, Variable vertex, TermId condition, TermId body) {
    const TermId member = relation(Term::Kind::member, vertex, set);
    return exists(set, conjunction({forall(vertex, equivalence(member, condition)), body}));
  }
  /// `term` with `to` for each free `from`. Bound variables step aside.
  TermId substitute(TermId term, Variable from, Variable to);
  /// The operands of a conjunction; any other term alone.
  std::vector<TermId> conjuncts(TermId term) const;

 private:
  TermId intern(Term&& term);
  TermId leaf(Term::Kind kind, Variable first, Variable second, Condition condition);
  TermId branch(Term::Kind kind, std::vector<TermId> operands, Variable bound = 0);
  TermId push_exists(Variable variable, TermId body);

  std::deque<Term> terms_;
  std::map<std::vector<std::int64_t>, TermId> ids_;
  std::map<std::tuple<TermId, Variable, Variable>, TermId> substituted_;
  std::map<std::pair<Variable, TermId>, TermId> quantified_;
  std::size_t total_size_ = 0;
  Span origin_;
};

}  // namespace tkac
