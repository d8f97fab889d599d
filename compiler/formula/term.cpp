#include "formula/term.hpp"

#include <algorithm>

#include "source/diagnostics.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

// One level of nesting, with a quantifier and every connective in it, makes ten levels of terms.
constexpr int max_term_height = 12 * max_nesting;
// Counted in operands and variables, with a share for each term. About 200 MiB.
constexpr std::size_t max_total_size = 16'000'000;
constexpr std::size_t size_of_a_term = 32;

template <class Value>
void sort_and_deduplicate(std::vector<Value>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace

Terms::Terms() { branch(Term::Kind::negation, {branch(Term::Kind::conjunction, {})}); }

TermId Terms::intern(Term&& term) {
  std::vector<std::int64_t> key{static_cast<int>(term.kind),
                                term.first,
                                term.second,
                                term.index,
                                static_cast<int>(term.condition.relation),
                                term.condition.bound,
                                term.condition.modulus};
  key.insert(key.end(), term.operands.begin(), term.operands.end());
  const auto [entry, is_new] = ids_.emplace(std::move(key), static_cast<TermId>(terms_.size()));
  if (!is_new) return entry->second;

  term.origin = origin_;
  term.highest = std::max(term.first, term.second);
  term.is_local = term.kind <= Term::Kind::equivalence || term.kind == Term::Kind::member;
  term.has_numbers = term.kind >= Term::Kind::within;
  term.has_binder = term.binds();
  term.is_first_order = term.kind != Term::Kind::run &&
                        (term.kind != Term::Kind::exists || is_vertex_variable(term.first));
  for (const TermId id : term.operands) {
    const Term& operand = (*this)[id];
    term.free.insert(term.free.end(), operand.free.begin(), operand.free.end());
    term.highest = std::max(term.highest, operand.highest);
    term.height = std::max(term.height, operand.height + 1);
    term.is_local = term.is_local && operand.is_local;
    term.has_numbers = term.has_numbers || operand.has_numbers;
    term.has_binder = term.has_binder || operand.has_binder;
    term.is_first_order = term.is_first_order && operand.is_first_order;
  }
  total_size_ += size_of_a_term + term.operands.size() + term.free.size();
  sort_and_deduplicate(term.free);
  if (term.binds()) std::erase(term.free, term.first);

  if (term.kind == Term::Kind::has_text ||
      term.kind == Term::Kind::compare) {  // it will be a label
    term.is_local =
        !term.reads_choice() && std::ranges::count_if(term.free, is_vertex_variable) == 1;
  }
  if (term.height > max_term_height) report_nesting(origin_);
  if (total_size_ > max_total_size)
    throw tka::LimitError(render(origin_, "error", too_long_message));
  terms_.push_back(std::move(term));
  return entry->second;
}

TermId Terms::leaf(Term::Kind kind, Variable first, Variable second, Condition condition) {
  return intern({.kind = kind,
                 .first = first,
                 .second = second,
                 .condition = condition,
                 .free = {first, second}});
}

TermId Terms::branch(Term::Kind kind, std::vector<TermId> operands, Variable bound) {
  return intern({.kind = kind, .first = bound, .operands = std::move(operands)});
}

std::vector<TermId> Terms::conjuncts(TermId term) const {
  return (*this)[term].kind == Term::Kind::conjunction ? (*this)[term].operands : std::vector{term};
}

TermId Terms::negation(TermId operand) {
  if ((*this)[operand].kind == Term::Kind::negation) return (*this)[operand].operands.front();
  return branch(Term::Kind::negation, {operand});
}

TermId Terms::conjunction(const std::vector<TermId>& operands) {
  std::vector<TermId> flat;
  for (const TermId operand : operands) {
    if (operand == falsity) return falsity;
    const std::vector<TermId> parts = conjuncts(operand);
    flat.insert(flat.end(), parts.begin(), parts.end());
  }
  sort_and_deduplicate(flat);
  return flat.size() == 1 ? flat.front() : branch(Term::Kind::conjunction, std::move(flat));
}

TermId Terms::disjunction(std::vector<TermId> operands) {
  for (TermId& operand : operands) operand = negation(operand);
  return negation(conjunction(operands));
}

TermId Terms::equivalence(TermId a, TermId b) {
  if (a > b) std::swap(a, b);
  if (a == b) return truth;
  if (a == truth) return b;
  if (a == falsity) return negation(b);
  return branch(Term::Kind::equivalence, {a, b});
}

TermId Terms::exists(Variable variable, TermId body) {
  const auto known = quantified_.find({variable, body});
  if (known != quantified_.end()) return known->second;
  const TermId result = push_exists(variable, body);
  return quantified_[{variable, body}] = result;
}

TermId Terms::push_exists(Variable variable, TermId body) {
  const Term& term = (*this)[body];
  if (!term.mentions(variable)) {
    // Some set always exists, but a vertex only if the forest is not empty.
    if (!is_vertex_variable(variable)) return body;
    return conjunction({body, branch(Term::Kind::exists, {truth}, element)});
  }
  if (term.kind == Term::Kind::negation && !term.is_local) {
    std::vector<TermId> cases = conjuncts(term.operands.front());
    if (cases.size() > 1) {
      for (TermId& one : cases) one = exists(variable, negation(one));
      return disjunction(std::move(cases));
    }
  }
  std::vector<TermId> inside;
  std::vector<TermId> outside;
  for (const TermId part : conjuncts(body)) {
    ((*this)[part].mentions(variable) ? inside : outside).push_back(part);
  }
  if (outside.empty()) return branch(Term::Kind::exists, {body}, variable);
  outside.push_back(exists(variable, conjunction(inside)));
  return conjunction(outside);
}

TermId Terms::forall(Variable variable, TermId body) {
  return negation(exists(variable, negation(body)));
}

TermId Terms::relation(Term::Kind kind, Variable first, Variable second, Condition condition) {
  if (kind == Term::Kind::distance) {
    if (first == second) return condition.holds(0) ? truth : falsity;
    if (const auto constant = condition.constant()) return *constant ? truth : falsity;
  }
  if (first == second)
    return kind == Term::Kind::same || kind == Term::Kind::within ? truth : falsity;
  const bool is_symmetric = kind == Term::Kind::same || kind == Term::Kind::distance;
  if (is_symmetric && first > second) std::swap(first, second);
  return leaf(kind, first, second, condition);
}

TermId Terms::same_tree(Variable u, Variable v) {
  const Variable top = vertex_variable_above(std::max(u, v));
  return exists(top, conjunction({relation(Term::Kind::within, top, u),
                                  relation(Term::Kind::within, top, v)}));
}

TermId Terms::route(Variable edge, Variable u, Variable v) {
  const auto is_above_only = [&](Variable end, Variable other) {
    return conjunction({relation(Term::Kind::within, edge, end),
                        negation(relation(Term::Kind::within, edge, other))});
  };
  return conjunction({disjunction({is_above_only(u, v), is_above_only(v, u)}), same_tree(u, v)});
}

TermId Terms::size(Variable vertex, TermId body, Condition condition) {
  if (body == falsity) return condition.holds(0) ? truth : falsity;
  if (const auto constant = condition.constant()) return *constant ? truth : falsity;
  return intern(
      {.kind = Term::Kind::size, .first = vertex, .condition = condition, .operands = {body}});
}

TermId Terms::run(int automaton, Variable vertex, std::vector<TermId> guards) {
  return intern({.kind = Term::Kind::run,
                 .first = vertex,
                 .index = automaton,
                 .operands = std::move(guards)});
}

TermId Terms::numeric(Term term) {
  if (term.kind == Term::Kind::cell || term.kind == Term::Kind::has_text ||
      term.kind == Term::Kind::vertex)
    term.free = {term.first};
  return intern(std::move(term));
}

TermId Terms::rebuild(const Term& like, Variable bound, std::vector<TermId> operands) {
  origin_ = like.origin;
  switch (like.kind) {
    case Term::Kind::negation:
      return negation(operands.front());
    case Term::Kind::conjunction:
      return conjunction(operands);
    case Term::Kind::equivalence:
      return equivalence(operands.front(), operands.back());
    case Term::Kind::exists:
      return exists(bound, operands.front());
    case Term::Kind::size:
      return size(bound, operands.front(), like.condition);
    case Term::Kind::run:
      return run(like.index, bound, std::move(operands));
    default:
      return numeric({like.kind, bound, 0, like.index, like.condition, std::move(operands)});
  }
}

TermId Terms::substitute(TermId id, Variable from, Variable to) {
  const Term& term = (*this)[id];
  if (from == to || !term.mentions(from)) return id;
  if (term.operands.empty()) {
    if (term.kind > Term::Kind::within) return rebuild(term, to, {});
    origin_ = term.origin;
    return relation(term.kind, term.first == from ? to : term.first,
                    term.second == from ? to : term.second, term.condition);
  }
  const auto known = substituted_.find({id, from, to});
  if (known != substituted_.end()) return known->second;

  Variable bound = term.first;
  if (term.binds() && bound == to) {
    bound = is_vertex_variable(to) ? vertex_variable_above(term.highest)
                                   : set_variable_above(term.highest);
  }
  std::vector<TermId> operands = term.operands;
  for (TermId& operand : operands) {
    operand = substitute(substitute(operand, term.first, bound), from, to);
  }
  const TermId result = rebuild(term, bound, std::move(operands));
  return substituted_[{id, from, to}] = result;
}

}  // namespace tkac
