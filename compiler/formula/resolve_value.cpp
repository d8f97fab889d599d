// Variables and sets, and the types of values.

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "formula/resolve.hpp"

namespace tkac {
namespace {

std::string_view with_article(Type type) {
  if (type == Type::vertex) return "a vertex";
  if (type == Type::set) return "a set";
  return type == Type::integer ? "an integer" : type == Type::number ? "a number" : "text";
}

}  // namespace

std::optional<std::int64_t> parse_integer(std::string_view text) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size()) return {};
  return number;
}

void Resolver::error(Span span, std::string_view message) const {
  scope_->diagnostics().error(span, fmt::format(fmt::runtime(message), one_line(span)));
}

void Resolver::bind(Span name, Type type, std::size_t first_of_list) {
  for (std::size_t slot = first_of_list; slot < locals_.size(); ++slot) {
    if (locals_[slot].name == name.text()) error(name, "'{}' is in this list twice");
  }
  locals_.push_back({name.text(), type});
}

std::vector<Type> Resolver::bind_parameters(const std::vector<syntax::Parameter>& parameters) {
  if (parameters.size() > max_nesting) report_nesting(parameters.back().name);
  std::vector<Type> types;
  for (const auto& [written, name] : parameters) {
    Type type = Type::vertex;
    if (written && written->text() == "set") {
      type = Type::set;
    } else if (written && written->text() == "int") {
      type = Type::integer;
    } else if (written) {
      error(*written, "'{}' is not a type; write 'set', 'int', or nothing for a vertex");
    }
    bind(name, type, 0);
    types.push_back(type);
  }
  return types;
}

void Resolver::bind_own_vertex() {
  locals_.push_back({"", Type::vertex});
  has_own_vertex_ = true;
}

bool Resolver::is_local(Span name) const {
  return std::ranges::count(locals_, name.text(), &Local::name) > 0;
}

void Resolver::binder(const syntax::Expression& in, Type type, Formula& out) {
  out.span = in.span;
  out.value = static_cast<std::int64_t>(in.variables.size());
  if (in.operands.size() == 2) value(in.operands.front(), Type::set, out.operands.emplace_back());
  const std::size_t outer = locals_.size();
  for (const Span variable : in.variables) bind(variable, type, outer);
  formula(in.operands.back(), out.operands.emplace_back());
  locals_.resize(outer);
}

std::optional<Type> Resolver::named_value(Span name, Formula& out) {
  for (std::size_t slot = locals_.size(); slot-- > 0;) {
    if (locals_[slot].name != name.text()) continue;
    out.op = Formula::Op::local;
    out.value = static_cast<std::int64_t>(slot);
    return locals_[slot].type == Type::integer ? Type::number : locals_[slot].type;
  }
  const std::optional<Symbol> symbol = scope_->find(name);
  if (!symbol) {
    report_unknown(name);
    return {};
  }
  if (symbol->is_callable()) {
    error(name, "'{0}' is a predicate, not a value; a set can be written {{u: {0}(u)}}");
    return {};
  }
  out.value = symbol->value;
  if (symbol->kind == Symbol::Kind::param) {
    out.op = Formula::Op::param;
    return Type::number;
  }
  if (symbol->kind == Symbol::Kind::derived_label) {
    Formula test{.op = Formula::Op::call, .value = symbol->value, .span = name};
    test.operands.push_back({.op = Formula::Op::local, .value = std::ssize(locals_)});
    out = {.op = Formula::Op::comprehension, .value = 1, .span = name, .operands = {test}};
    nesting_ = std::max(nesting_, 1 + logic_->predicates[test.index()].nesting);
    return Type::set;
  }
  out.op = symbol->kind == Symbol::Kind::chosen ? Formula::Op::chosen : Formula::Op::label;
  return Type::set;
}

std::optional<Type> Resolver::set_of_vertex(const syntax::Expression& in, Formula& out) {
  const std::string_view name = in.head.text();
  out.op = name == "subtree" ? Formula::Op::subtree
           : name == "route" ? Formula::Op::route
                             : Formula::Op::ancestry;
  arguments(in, std::vector(name == "route" ? 2 : 1, Type::vertex), out);
  return Type::set;
}

std::optional<Type> Resolver::value(const syntax::Expression& in, Formula& out) {
  using Kind = syntax::Expression::Kind;
  out.span = in.span;
  nesting_ = std::max(nesting_, in.nesting);
  if (in.kind == Kind::name) return named_value(in.head, out);
  if (in.kind == Kind::string) return Type::text;
  if (in.kind == Kind::comprehension) {
    out.op = Formula::Op::comprehension;
    binder(in, Type::vertex, out);
    return Type::set;
  }
  if (in.kind == Kind::call &&
      (in.head.text() == "subtree" || in.head.text() == "ancestry" || in.head.text() == "route")) {
    return set_of_vertex(in, out);
  }
  return arithmetic(in, out) ? std::optional(Type::number) : std::nullopt;
}

void Resolver::value(const syntax::Expression& in, Type wanted, Formula& out) {
  if (wanted == Type::number && is_own_cell(in)) return cell(in, out);
  const bool is_unknown_number = wanted == Type::number &&
                                 in.kind == syntax::Expression::Kind::name && !is_local(in.head) &&
                                 !scope_->find(in.head);
  if (is_unknown_number) {
    const auto vertex =
        std::ranges::find(locals_.rbegin(), locals_.rend(), Type::vertex, &Local::type);
    report_unknown(in.head, vertex == locals_.rend() ? "" : vertex->name);
  }
  const std::optional<Type> found = is_unknown_number ? std::nullopt : value(in, out);
  if (found == Type::number && wanted == Type::integer) return make_integer(out);
  if (!found || *found != wanted) out = {.op = Formula::Op::integer, .value = 1, .span = in.span};
  if (!found || *found == wanted) return;
  std::string message = fmt::format("'{{0}}' is {}, but {} is needed here", with_article(*found),
                                    with_article(wanted));
  if (*found == Type::vertex && wanted == Type::set) {
    message += "; a variable for a set is declared 'set {0}'";
  }
  if (*found != Type::set && wanted == Type::number)
    message += "; a vertex's cell is written 'u.column'";
  error(in.span, message);
}

std::int64_t Resolver::constant(const syntax::Expression& in) {
  Formula number;
  value(in, Type::integer, number);
  return number.op == Formula::Op::integer ? number.value : 1;
}

}  // namespace tkac
