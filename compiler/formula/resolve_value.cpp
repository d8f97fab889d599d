// Variables, sets and integers.

#include <fmt/format.h>

#include <charconv>

#include "formula/resolve.hpp"

namespace tkac {
namespace {

std::string_view with_article(Type type) {
  if (type == Type::vertex) return "a vertex";
  return type == Type::set ? "a set" : "an integer";
}

/// Replaces a sum or a minus of integers by its value. False on overflow.
bool fold_constants(Formula& formula) {
  std::int64_t total = 0;
  for (const Formula& operand : formula.operands) {
    if (operand.op != Formula::Op::integer) return true;
    if (!formula.accumulate(total, operand.value)) return false;
  }
  formula = {.op = Formula::Op::integer, .value = total, .span = formula.span};
  return true;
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
    return locals_[slot].type;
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
    out.op = Formula::Op::integer;
    return Type::integer;
  }
  out.op = symbol->kind == Symbol::Kind::chosen ? Formula::Op::chosen : Formula::Op::label;
  return Type::set;
}

void Resolver::arithmetic(const syntax::Expression& in, Formula& out) {
  if (in.kind == syntax::Expression::Kind::integer) {
    const std::optional<std::int64_t> number = parse_integer(in.head.text());
    if (!number) error(in.span, too_large_message);
    out.op = Formula::Op::integer;
    out.value = number.value_or(1);
    return;
  }
  out.op = in.kind == syntax::Expression::Kind::sum ? Formula::Op::sum : Formula::Op::minus;
  for (const syntax::Expression& operand : in.operands) {
    value(operand, Type::integer, out.operands.emplace_back());
  }
  if (!fold_constants(out)) error(in.span, too_large_message);
}

std::optional<Type> Resolver::value(const syntax::Expression& in, Formula& out) {
  out.span = in.span;
  if (in.kind == syntax::Expression::Kind::name) return named_value(in.head, out);
  if (in.kind == syntax::Expression::Kind::comprehension) {
    out.op = Formula::Op::comprehension;
    binder(in, Type::vertex, out);
    return Type::set;
  }
  arithmetic(in, out);
  return Type::integer;
}

void Resolver::value(const syntax::Expression& in, Type wanted, Formula& out) {
  const std::optional<Type> found = value(in, out);
  if (!found || *found == wanted) return;
  std::string message = fmt::format("'{{0}}' is {}, but {} is needed here", with_article(*found),
                                    with_article(wanted));
  if (*found == Type::vertex && wanted == Type::set) {
    message += "; a variable for a set is declared 'set {0}'";
  }
  error(in.span, message);
}

std::int64_t Resolver::constant(const syntax::Expression& in) {
  Formula number;
  value(in, Type::integer, number);
  return number.op == Formula::Op::integer ? number.value : 1;
}

}  // namespace tkac
