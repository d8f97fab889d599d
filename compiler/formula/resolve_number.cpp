// Arithmetic, cells and sums, and the folding of constants.

#include <algorithm>

#include "formula/resolve.hpp"

namespace tkac {
namespace {

using Op = Formula::Op;
using Written = syntax::Expression::Kind;
using tka::detail::Rational;

}  // namespace

bool Resolver::is_own_cell(const syntax::Expression& in) const {
  if (!has_own_vertex_ || in.kind == Written::string) return has_own_vertex_;
  if (in.kind != Written::name || is_local(in.head)) return false;
  const std::optional<Symbol> symbol = scope_->find(in.head);
  return !symbol || symbol->kind != Symbol::Kind::param;
}

void Resolver::cell(const syntax::Expression& in, Formula& out) {
  const std::string_view column = in.kind == Written::name ? in.head.text() : in.text;
  if (column.empty()) error(in.span, "a column's name cannot be empty");
  out = {.op = Op::cell, .value = logic_->text_number(column), .span = in.span};
  Formula& vertex = out.operands.emplace_back(Formula{.op = Op::local});
  if (in.kind == Written::cell) value(in.operands[0], Type::vertex, vertex);
}

bool Resolver::arithmetic(const syntax::Expression& in, Formula& out) {
  switch (in.kind) {
    case Written::integer:
    case Written::decimal:
      out.op = Op::decimal;
      out.value = logic_->text_number(in.head.text());
      if (tka::Number::parse(in.head.text())) return true;
      error(in.span, "this number is beyond the range of a double");
      return false;
    case Written::cell:
      cell(in, out);
      return true;
    case Written::sum:
    case Written::minus:
    case Written::product:
    case Written::reciprocal:
      out.op = in.kind == Written::sum       ? Op::sum
               : in.kind == Written::minus   ? Op::minus
               : in.kind == Written::product ? Op::product
                                             : Op::reciprocal;
      for (const auto& operand : in.operands) number(operand, out.operands.emplace_back());
      if (out.op == Op::reciprocal && out.operands[0].op == Op::decimal &&
          value_of(out.operands[0]) == 0) {
        error(in.span, "division by zero");
        out = {.op = Op::integer, .value = 1, .span = in.span};  // so that it is reported once
      }
      return true;
    case Written::conditional:
      out.op = Op::conditional;
      out.operands.resize(3);
      formula(in.operands[0], out.operands[0]);
      number(in.operands[1], out.operands[1]);
      number(in.operands[2], out.operands[2]);
      return true;
    case Written::aggregate:
      return aggregate(in, out);
    case Written::group_aggregate:
      return group_aggregate(in, out);
    case Written::pair_sum:
      pair_sum(in, out);
      return true;
    case Written::call:
      return function(in, out);
    case Written::remainder:
      error(in.span, "only a count can be taken modulo a number, as in 'count(u: F) % 2 = 1'");
      return false;
    case Written::values:
      error(in.span, "a list of values can only follow a cell, as in 'u.kind in {{\"dam\"}}'");
      return false;
    default:
      error(in.span,
            "this is a formula, but a value is needed here; 'if F then 1 else 0' is a number");
      return false;
  }
}

bool Resolver::function(const syntax::Expression& in, Formula& out) {
  const std::string_view name = in.head.text();
  if (name == "min" || name == "max" || name == "abs") {
    out.op = name == "min" ? Op::min : name == "max" ? Op::max : Op::abs;
    const std::size_t count = out.op == Op::abs ? 1 : std::max<std::size_t>(in.operands.size(), 2);
    arguments(in, std::vector(count, Type::number), out);
    return in.operands.size() == count;
  }
  if (is_distance_to_a_set(in)) {
    out.op = Op::set_distance;
    out.value = in.text.empty() ? -1 : logic_->text_number(in.text);
    arguments(in, {Type::vertex, Type::set}, out);
    return in.operands.size() == 2;
  }
  if (name == "sum" || name == "product" || name == "count") {
    error(in.head, "'{0}' binds a vertex, as in '{0}(u in S: ...)'");
  } else if (name == "distance") {
    error(in.span,
          "the distance between two vertices can only be compared with a constant, as in "
          "'distance(u, v) <= 2'; that to a set is a number, as in 'distance(u, X by length)'");
  } else {
    error(in.span,
          "'{}' is no number; the functions are 'min', 'max' and 'abs', and a formula F gives "
          "'if F then 1 else 0'");
  }
  return false;
}

bool Resolver::is_distance_to_a_set(const syntax::Expression& in) const {
  if (in.kind != Written::call || in.head.text() != "distance") return false;
  if (!in.text.empty() || in.operands.size() != 2) return !in.text.empty();
  const syntax::Expression& to = in.operands[1];
  if (to.kind != Written::name)
    return to.kind == Written::comprehension || to.kind == Written::call;
  const auto local =
      std::ranges::find(locals_.rbegin(), locals_.rend(), to.head.text(), &Local::name);
  return local != locals_.rend() ? local->type == Type::set : scope_->find(to.head).has_value();
}

/// It is a sum of sums, over the vertices of one tree.
void Resolver::pair_sum(const syntax::Expression& in, Formula& out) {
  const std::size_t outer = locals_.size();
  Formula together{.op = Op::same_tree, .span = in.span};
  for (const Span variable : in.variables) {
    together.operands.push_back({.op = Op::local, .value = std::ssize(locals_)});
    bind(variable, Type::vertex, outer);
  }
  Formula inner{.op = Op::sum_over, .span = in.span, .operands = {{}, {}}};
  formula(in.operands[0], inner.operands[0]);
  inner.operands[0].operands.push_back(std::move(together));
  number(in.operands[1], inner.operands[1]);
  locals_.resize(outer);
  out = {.op = Op::sum_over, .span = in.span, .operands = {{}}};
  out.operands.push_back(std::move(inner));
}

void Resolver::counted_set(const syntax::Expression& in, Formula& out) {
  const std::size_t condition = in.operands.size() - 2;
  out = {.op = Op::comprehension, .value = 1, .span = in.span};
  if (condition == 1) value(in.operands[0], Type::set, out.operands.emplace_back());
  bind(in.variables[0], Type::vertex, locals_.size());
  Formula& both = out.operands.emplace_back(Formula{.op = Op::conjunction, .span = in.span});
  for (const std::size_t part : {condition, condition + 1})
    formula(in.operands[part], both.operands.emplace_back());
  locals_.pop_back();
}

bool Resolver::aggregate(const syntax::Expression& in, Formula& out) {
  const std::string_view name = in.head.text();
  if (name == "count") {
    counted_set(in, out);
    out.op = Op::sum_over;
    out.operands.push_back({.op = Op::integer, .value = 1});
    return true;
  }
  if (name != "sum" && name != "product") {
    error(in.head, "only 'sum', 'product' and 'count' range over vertices" +
                       suggestion(name, {"sum", "product", "count"}));
    return false;
  }
  out.op = name == "sum" ? Op::sum_over : Op::product_over;
  const std::size_t condition = in.operands.size() - 2;
  if (condition == 1) value(in.operands[0], Type::set, out.operands.emplace_back());
  bind(in.variables[0], Type::vertex, locals_.size());
  formula(in.operands[condition], out.operands.emplace_back());
  number(in.operands.back(), out.operands.emplace_back());
  locals_.pop_back();
  return true;
}

bool Resolver::group_aggregate(const syntax::Expression& in, Formula& out) {
  const std::string_view name = in.head.text();
  if (name != "sum" && name != "min" && name != "max") {
    error(in.head, "only 'sum', 'min' and 'max' range over groups" +
                       suggestion(name, {"sum", "min", "max"}));
    return false;
  }
  out.op = name == "sum" ? Op::group_sum : name == "min" ? Op::group_min : Op::group_max;
  out.value = bind_group(in);
  number(in.operands[1], out.operands.emplace_back());
  locals_.pop_back();
  return true;
}

std::optional<Rational> Resolver::value_of(const Formula& number) const {
  if (number.op == Op::integer) return number.value;
  if (number.op == Op::param) return logic_->params[number.index()].value;
  if (number.op == Op::decimal)
    return Rational::of(tka::Number::parse(logic_->texts[number.index()]).value_or(1));
  if (number.op < Op::sum || number.op > Op::abs) return {};
  std::optional<Rational> all;
  for (const Formula& operand : number.operands) {
    const std::optional<Rational> next = value_of(operand);
    if (!next) return {};
    all = !all                       ? *next
          : number.op == Op::sum     ? *all + *next
          : number.op == Op::product ? *all * *next
          : number.op == Op::min     ? std::min(*all, *next)
                                     : std::max(*all, *next);
  }
  if (!all) return {};
  if (number.op == Op::reciprocal && all->sign() == 0) {
    error(number.span, "division by zero");
    return 1;
  }
  if (number.op == Op::reciprocal) return all->reciprocal();
  return number.op == Op::minus || (number.op == Op::abs && all->sign() < 0) ? -*all : *all;
}

void Resolver::fix_params(const Formula& number) {
  for (const Formula& operand : number.operands) fix_params(operand);
  if (number.op != Op::param ||
      std::exchange(logic_->params[number.index()].shapes_automaton, true))
    return;
  // A definition reads only earlier params, so one sweep reaches them all.
  const auto mark = [&](const auto& self, const Formula& part) -> void {
    if (part.op == Op::param) logic_->params[part.index()].shapes_automaton = true;
    for (const Formula& operand : part.operands) self(self, operand);
  };
  for (std::size_t i = number.index() + 1; i-- > 0;) {
    if (logic_->params[i].shapes_automaton) mark(mark, logic_->params[i].definition);
  }
}

bool Resolver::is_known_when_compiled(const Formula& number) const {
  const auto is_known = [&](const Formula& operand) { return is_known_when_compiled(operand); };
  if (number.op == Op::sum || number.op == Op::minus)
    return std::ranges::all_of(number.operands, is_known);
  return number.op == Op::local || value_of(number);
}

void Resolver::make_integer(Formula& number) {
  if (number.op == Op::local) return;
  const std::optional<Rational> constant = value_of(number);
  if (!constant && is_known_when_compiled(number)) {
    for (Formula& operand : number.operands) make_integer(operand);
    return;
  }
  std::optional<std::int64_t> whole;
  if (!constant) {
    error(number.span, "this must be an integer that is known without the tree");
  } else if (!constant->is_whole()) {
    error(number.span, "an integer is needed here, and this is " + constant->number().to_string());
  } else {
    whole = parse_integer(constant->whole(tka::detail::Rounding::down).to_string());
    if (!whole) error(number.span, too_large_message);
  }
  fix_params(number);
  number = {.op = Op::integer, .value = whole.value_or(1), .span = number.span};
}

}  // namespace tkac
