// Connectives, quantifiers and calls.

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

}  // namespace

void Resolver::formula(const syntax::Expression& in, Formula& out, Position position) {
  nesting_ = std::max(nesting_, in.nesting);
  if (copy_connective(in, out)) {
    if (in.kind != Syntax::conjunction) position = Position::inside;
    for (const auto& operand : in.operands) formula(operand, out.operands.emplace_back(), position);
  } else if (in.kind == Syntax::forall || in.kind == Syntax::exists) {
    out.op = in.kind == Syntax::forall ? Formula::Op::forall : Formula::Op::exists;
    binder(in, Type::vertex, out);
  } else if (in.kind == Syntax::forall_set || in.kind == Syntax::exists_set) {
    out.op = in.kind == Syntax::forall_set ? Formula::Op::forall_set : Formula::Op::exists_set;
    binder(in, Type::set, out);
  } else if (in.kind == Syntax::forall_group) {
    group(in, out, position);
  } else if (in.kind == Syntax::relation) {
    relation(in, out, position);
  } else if (in.kind == Syntax::name || in.kind == Syntax::call) {
    call(in, out);
  } else if (in.kind == Syntax::aggregate && in.head.text() == "count") {
    error(in.span, "this count must be compared with a number, as in 'count(u: F) <= 3'");
  } else if (const std::optional<Type> type = value(in, out)) {
    error(in.span, type == Type::number
                       ? "'{}' is a number, not a formula; compare it, as with '> 0'"
                       : "'{}' is not a formula");
  }
}

std::int64_t Resolver::bind_group(const syntax::Expression& in) {
  bind(in.variables[0], Type::set, locals_.size());
  std::vector<int> columns;
  for (const syntax::Expression& column : in.operands[0].operands) {
    if (column.text.empty()) error(column.span, "a column's name cannot be empty");
    columns.push_back(static_cast<int>(logic_->text_number(column.text)));
  }
  return place_in(logic_->groupings, columns);
}

void Resolver::group(const syntax::Expression& in, Formula& out, Position position) {
  if (position != Position::top) {
    error(in.span,
          "a limit for each group must be a 'require' of its own, or one side of its 'and'");
  }
  out.op = Formula::Op::forall_group;
  out.value = bind_group(in);
  formula(in.operands[1], out.operands.emplace_back(), Position::group);
  locals_.pop_back();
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

void Resolver::arguments(const syntax::Expression& in, const std::vector<Type>& types,
                         Formula& out) {
  if (in.operands.size() != types.size()) {
    std::string list;
    for (const Type type : types) {
      list += list.empty() ? " (" : ", ";
      list += type == Type::vertex    ? "vertex"
              : type == Type::set     ? "set"
              : type == Type::integer ? "int"
                                      : "number";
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
  const auto builtin = std::ranges::find(tree_relations, in.head.text(), &TreeRelation::name);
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
                                        : "'{}' is a number, not a formula");
  }
}

void Resolver::report_unknown(Span name, std::string_view vertex) const {
  std::vector<std::string> others{"true",     "false", "count", "distance", "subtree",
                                  "ancestry", "route", "min",   "max",      "abs"};
  for (const Local& local : locals_) others.emplace_back(local.name);
  for (const TreeRelation& relation : tree_relations) others.emplace_back(relation.name);
  scope_->report_unknown(name, std::move(others), vertex);
}

}  // namespace tkac
