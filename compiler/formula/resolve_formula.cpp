// Connectives, relations and calls.

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "formula/condition.hpp"
#include "formula/resolve.hpp"

namespace tkac {
namespace {

using Syntax = syntax::Expression::Kind;

struct TreeRelation {
  std::string_view name;
  Formula::Op op;
  std::size_t vertices;
};

constexpr std::array<TreeRelation, 6> tree_relations{{{"parent", Formula::Op::parent, 2},
                                                      {"ancestor", Formula::Op::ancestor, 2},
                                                      {"root", Formula::Op::root, 1},
                                                      {"leaf", Formula::Op::leaf, 1},
                                                      {"next", Formula::Op::next, 2},
                                                      {"before", Formula::Op::before, 2}}};

constexpr std::array<std::pair<Syntax, Formula::Op>, 7> connective_ops{
    {{Syntax::truth, Formula::Op::truth},
     {Syntax::falsity, Formula::Op::falsity},
     {Syntax::negation, Formula::Op::negation},
     {Syntax::conjunction, Formula::Op::conjunction},
     {Syntax::disjunction, Formula::Op::disjunction},
     {Syntax::implication, Formula::Op::implication},
     {Syntax::equivalence, Formula::Op::equivalence}}};

/// Whether `in` is a connective. If so, `out` becomes the same one, with no operands yet.
bool copy_connective(const syntax::Expression& in, Formula& out) {
  out.span = in.span;
  for (const auto& [kind, op] : connective_ops) {
    if (kind != in.kind) continue;
    out.op = op;
    return true;
  }
  return false;
}

Relation relation_spelled(std::string_view text) {
  auto relation = Relation::less;
  while (spelling(relation) != text)
    relation = static_cast<Relation>(static_cast<int>(relation) + 1);
  return relation;
}

void negate_in_place(Formula& formula) {
  Formula negation{.op = Formula::Op::negation, .span = formula.span};
  negation.operands.push_back(std::move(formula));
  formula = std::move(negation);
}

}  // namespace

void Resolver::formula(const syntax::Expression& in, Formula& out) {
  nesting_ = std::max(nesting_, in.nesting);
  if (copy_connective(in, out)) {
    for (const auto& operand : in.operands) formula(operand, out.operands.emplace_back());
  } else if (in.kind == Syntax::forall || in.kind == Syntax::exists) {
    out.op = in.kind == Syntax::forall ? Formula::Op::forall : Formula::Op::exists;
    binder(in, Type::vertex, out);
  } else if (in.kind == Syntax::forall_set || in.kind == Syntax::exists_set) {
    out.op = in.kind == Syntax::forall_set ? Formula::Op::forall_set : Formula::Op::exists_set;
    binder(in, Type::set, out);
  } else if (in.kind == Syntax::relation) {
    relation(in, out);
  } else if (in.kind == Syntax::comparison) {
    comparison(in, out);
  } else if (in.kind == Syntax::count) {
    error(in.span, "this count must be compared with a number, as in 'count(u: F) <= 3'");
  } else {
    call(in, out);
  }
}

void Resolver::guard(const syntax::Expression& in, Formula& out) {
  if (copy_connective(in, out)) {
    for (const auto& operand : in.operands) guard(operand, out.operands.emplace_back());
  } else if (in.kind == Syntax::name) {
    value(in, Type::set, out);
  } else {
    error(in.span, "a guard combines names of sets with 'not', 'and' and 'or'");
  }
}

void Resolver::relation(const syntax::Expression& in, Formula& out) {
  const std::string_view symbol = in.head.text();
  out.operands.resize(2);
  if (symbol == "in" || symbol == "subset") {
    out.op = symbol == "in" ? Formula::Op::member : Formula::Op::subset;
    value(in.operands[0], symbol == "in" ? Type::vertex : Type::set, out.operands[0]);
    value(in.operands[1], Type::set, out.operands[1]);
    return;
  }
  const std::optional<Type> type = value(in.operands[0], out.operands[0]);
  if (!type) return;
  if (type == Type::integer) {
    error(in.span, "only a 'count' or a 'distance' can be compared with a number");
  } else if (symbol != "=" && symbol != "!=") {
    error(in.head, type == Type::set
                       ? "'{}' does not compare sets; use 'subset', '=' or '!='"
                       : "'{}' does not compare vertices; use 'before' or 'ancestor'");
  } else {
    out.op = type == Type::set ? Formula::Op::same_set : Formula::Op::same_vertex;
    value(in.operands[1], *type, out.operands[1]);
    if (symbol == "!=") negate_in_place(out);
  }
}

void Resolver::comparison(const syntax::Expression& in, Formula& out) {
  const syntax::Expression& measure = in.operands[0];
  const bool has_modulus = in.operands.size() == 3;
  if (measure.kind == Syntax::count && measure.head.text() == "count") {
    out.op = Formula::Op::count;
    out.operands.emplace_back().op = Formula::Op::comprehension;
    binder(measure, Type::vertex, out.operands.back());
  } else if (measure.kind == Syntax::call && measure.head.text() == "distance") {
    out.op = Formula::Op::distance;
    arguments(measure, {Type::vertex, Type::vertex}, out);
    if (has_modulus) error(in.operands[2].span, "only a count can be taken modulo a number");
  } else {
    error(measure.span, "only 'count(u: F)' and 'distance(u, v)' can be compared with a number");
    return;
  }
  out.relation = relation_spelled(in.head.text());
  value(in.operands[1], Type::integer, out.operands.emplace_back());
  if (!has_modulus) return;
  Formula& modulus = out.operands.emplace_back();
  value(in.operands[2], Type::integer, modulus);
  if (modulus.op == Formula::Op::integer && modulus.value < 1) {
    error(modulus.span, modulus_message(modulus.value));
  }
}

void Resolver::arguments(const syntax::Expression& in, const std::vector<Type>& types,
                         Formula& out) {
  if (in.operands.size() != types.size()) {
    std::string list;
    for (const Type type : types) {
      list += list.empty() ? " (" : ", ";
      list += type == Type::vertex ? "vertex" : type == Type::set ? "set" : "int";
    }
    error(in.head, fmt::format("'{{}}' takes {} argument{}{}{}, not {}", types.size(),
                               types.size() == 1 ? "" : "s", list, list.empty() ? "" : ")",
                               in.operands.size()));
    return;
  }
  for (std::size_t i = 0; i < types.size(); ++i) {
    value(in.operands[i], types[i], out.operands.emplace_back());
  }
}

void Resolver::call(const syntax::Expression& in, Formula& out) {
  if (in.head.text() == defining_) {
    error(in.head,
          "'{}' calls itself, but predicates cannot be recursive; 'ancestor', a set "
          "quantifier or an automaton can say the same");
    return;
  }
  const std::optional<Symbol> symbol = scope_->find(in.head);
  if (symbol && symbol->is_callable()) {
    out.value = symbol->value;
    if (symbol->kind == Symbol::Kind::automaton) {
      out.op = Formula::Op::run;
      arguments(in, std::vector(logic_->automata[out.index()].parameters, Type::set), out);
      return;
    }
    out.op = Formula::Op::call;
    nesting_ = std::max(nesting_, in.nesting + 1 + logic_->predicates[out.index()].nesting);
    if (nesting_ > max_nesting) report_nesting(in.span);
    // A copy, since an argument may bring more of the standard library into the list.
    arguments(in, std::vector(logic_->predicates[out.index()].parameters), out);
    return;
  }
  const auto* builtin = std::ranges::find(tree_relations, in.head.text(), &TreeRelation::name);
  if (builtin == tree_relations.end()) return report_not_callable(in);
  out.op = builtin->op;
  arguments(in, std::vector(builtin->vertices, Type::vertex), out);
}

void Resolver::report_not_callable(const syntax::Expression& in) {
  if (in.head.text() == "distance" || in.head.text() == "count") {
    error(in.span, "'{}' is not a formula; write 'distance(u, v) <= N' or 'count(u: F) <= N'");
    return;
  }
  Formula ignored;
  const std::optional<Type> type = named_value(in.head, ignored);
  if (type == Type::set) {
    error(in.head, "'{0}' is a set, not a predicate; write 'u in {0}'");
  } else if (type) {
    error(in.head, type == Type::vertex ? "'{}' is a vertex, not a formula"
                                        : "'{}' is an integer, not a formula");
  }
}

void Resolver::report_unknown(Span name) const {
  std::vector<std::string> others{"true", "false", "count", "distance"};
  for (const Local& local : locals_) others.emplace_back(local.name);
  for (const TreeRelation& relation : tree_relations) others.emplace_back(relation.name);
  scope_->report_unknown(name, std::move(others));
}

}  // namespace tkac
