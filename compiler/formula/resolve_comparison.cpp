// Relations between vertices and sets, and comparisons of numbers and text.

#include <algorithm>

#include "formula/condition.hpp"
#include "formula/resolve.hpp"

namespace tkac {
namespace {

using Node = syntax::Expression;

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

bool is_count(const Node& in) {
  return in.kind == Node::Kind::aggregate && in.head.text() == "count";
}
bool is_distance(const Node& in) {
  return in.kind == Node::Kind::call && in.head.text() == "distance";
}

}  // namespace

bool Resolver::is_measure(const Node& in) const {
  const Node& inner = in.kind == Node::Kind::remainder ? in.operands[0] : in;
  return is_count(inner) || (is_distance(inner) && !is_distance_to_a_set(inner));
}

/// `u.kind = "dam"`, or `u.kind in {"dam", "weir"}`.
bool Resolver::text_test(const Node& in, Formula& out) {
  const std::string_view symbol = in.head.text();
  const auto is_cell = [&](const Node& side) {
    return side.kind == Node::Kind::cell || is_own_cell(side);
  };
  const bool is_mirrored =
      in.operands[0].kind == Node::Kind::string && in.operands[1].kind == Node::Kind::cell;
  const Node& subject = in.operands[is_mirrored ? 1 : 0];
  const Node& wanted = in.operands[is_mirrored ? 0 : 1];
  const bool fits = symbol == "in"
                        ? wanted.kind == Node::Kind::values
                        : wanted.kind == Node::Kind::string && (symbol == "=" || symbol == "!=");
  if (!fits || !is_cell(subject)) return false;
  out.op = Formula::Op::disjunction;
  for (const Node& text : symbol == "in" ? std::span(wanted.operands) : std::span(&wanted, 1)) {
    Formula test{
        .op = Formula::Op::has_text, .value = logic_->text_number(text.text), .span = in.span};
    cell(subject, test.operands.emplace_back());
    out.operands.push_back(std::move(test));
  }
  if (symbol == "!=") negate_in_place(out);
  return true;
}

/// Whole numerals and params, added and subtracted.
bool Resolver::is_plain_integer(const Formula& number) const {
  if (number.op == Formula::Op::sum || number.op == Formula::Op::minus) {
    return std::ranges::all_of(number.operands,
                               [&](const Formula& part) { return is_plain_integer(part); });
  }
  const auto constant = number.operands.empty() ? value_of(number) : std::nullopt;
  return constant && constant->is_whole();
}

/// A count or a distance is whole, so a bound between two integers moves to one of them.
void Resolver::set_bound(Formula bound, Formula& out) {
  using tka::detail::Rounding;
  if (const auto constant = value_of(bound); constant && !constant->is_whole()) {
    fix_params(bound);
    const bool goes_up = out.relation == Relation::less || out.relation == Relation::at_least;
    const bool never_meets = out.relation == Relation::equal || out.relation == Relation::unequal;
    const auto whole = constant->whole(goes_up ? Rounding::up : Rounding::down).narrow();
    bound = {.op = Formula::Op::integer,
             .value = never_meets ? -1 : whole.value_or(constant->sign() * INT64_MAX)};
  }
  make_integer(bound);
  out.operands.push_back(std::move(bound));
}

/// A count or a distance against a constant, which an automaton can test.
bool Resolver::measure_test(const Node& in, Formula& out, Position position) {
  const bool is_mirrored = !is_measure(in.operands[0]);
  const Node& whole = in.operands[is_mirrored ? 1 : 0];
  if (!is_measure(whole)) return false;
  const bool has_modulus = whole.kind == Node::Kind::remainder;
  const Node& measure = has_modulus ? whole.operands[0] : whole;
  Formula bound;
  number(in.operands[is_mirrored ? 0 : 1], bound);
  const bool is_constant = position == Position::inside
                               ? is_known_when_compiled(bound)
                               : position == Position::top && is_plain_integer(bound);
  if (is_count(measure) && !has_modulus && !is_constant) {
    out.op = Formula::Op::compare;
    out.operands.resize(2);
    out.operands[is_mirrored ? 0 : 1] = std::move(bound);
    number(measure, out.operands[is_mirrored ? 1 : 0]);
    return true;
  }

  if (is_mirrored) out.relation = mirrored(out.relation);
  if (is_count(measure)) {
    out.op = Formula::Op::count;
    counted_set(measure, out.operands.emplace_back());
  } else {
    out.op = Formula::Op::distance;
    arguments(measure, {Type::vertex, Type::vertex}, out);
    if (has_modulus) error(whole.operands[1].span, "only a count can be taken modulo a number");
  }
  set_bound(std::move(bound), out);
  if (!has_modulus) return true;
  Formula& modulus = out.operands.emplace_back();
  value(whole.operands[1], Type::integer, modulus);
  if (modulus.op == Formula::Op::integer && modulus.value < 1)
    error(modulus.span, modulus_message(modulus.value));
  return true;
}

void Resolver::relation(const Node& in, Formula& out, Position position) {
  const std::string_view symbol = in.head.text();
  if (text_test(in, out)) return;
  if (symbol == "in" || symbol == "subset") {
    out.op = symbol == "in" ? Formula::Op::member : Formula::Op::subset;
    out.operands.resize(2);
    value(in.operands[0], symbol == "in" ? Type::vertex : Type::set, out.operands[0]);
    value(in.operands[1], Type::set, out.operands[1]);
    return;
  }
  out.relation = relation_spelled(symbol);
  if (measure_test(in, out, position)) return;
  out.operands.resize(2);
  if (is_own_cell(in.operands[0])) cell(in.operands[0], out.operands[0]);
  const auto type =
      is_own_cell(in.operands[0]) ? Type::number : value(in.operands[0], out.operands[0]);
  if (!type) return;
  if (type == Type::number) {
    out.op = Formula::Op::compare;
    number(in.operands[1], out.operands[1]);
  } else if (type == Type::text) {
    error(in.span, "text can only be compared with a cell, as in 'u.kind = \"dam\"'");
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

}  // namespace tkac
