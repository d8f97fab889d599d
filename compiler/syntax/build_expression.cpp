// From ANTLR's parse tree to Expression: applies the precedence of operators, and counts nesting.
// A bracket, a `not`, an `if`, a bound variable, an arrow and a repeat are one level each, but `not
// (...)` and its like are one level together.
//
// Each function fills in a node that its caller owns, which keeps the recursion's frames small.

#include <array>
#include <utility>

#include "source/diagnostics.hpp"
#include "syntax/parse_tree.hpp"

namespace tkac::syntax {
namespace {

using Kind = Expression::Kind;

/// The infix operators, loosest first.
constexpr std::array operators{Kind::equivalence, Kind::implication, Kind::disjunction,
                               Kind::conjunction, Kind::relation,    Kind::remainder,
                               Kind::sum,         Kind::product};
constexpr std::size_t rank_of_relations = 4;
constexpr std::size_t rank_of_sums = 6;

Kind kind_of(const Parser::InfixContext* infix) {
  switch (infix->start->getType()) {
    case Parser::IFF:
      return Kind::equivalence;
    case Parser::ARROW:
      return Kind::implication;
    case Parser::OR:
      return Kind::disjunction;
    case Parser::AND:
      return Kind::conjunction;
    case Parser::PERCENT:
      return Kind::remainder;
    case Parser::PLUS:
    case Parser::MINUS:
      return Kind::sum;
    case Parser::STAR:
    case Parser::SLASH:
      return Kind::product;
    default:
      return Kind::relation;
  }
}

/// A place in a flat expression.
struct Cursor {
  std::vector<Parser::OperandContext*> operands;
  std::vector<Parser::InfixContext*> joints;
  std::size_t operand = 0;
  std::size_t prefix = 0;

  /// The operator that follows the operand that was read last, if it is of this kind.
  Parser::InfixContext* at(Kind kind) const {
    const bool is_there = operand < operands.size() && kind_of(joints[operand - 1]) == kind;
    return is_there ? joints[operand - 1] : nullptr;
  }
};

struct Depth {
  int levels = 0;
  bool free_bracket = false;
};

Expression& add_operand(Expression& parent) { return parent.operands.emplace_back(); }

/// Makes `node` the first operand of a new node in its place.
void wrap(Expression& node, Kind kind) {
  Expression outer{.kind = kind, .span = node.span};
  outer.operands.push_back(std::move(node));
  node = std::move(outer);
}

class ExpressionBuilder {
 public:
  explicit ExpressionBuilder(Locator locate) : locate_(locate) {}

  void build(Parser::ExpressionContext* expression, int levels, Expression& out) const {
    Cursor cursor{expression->operand(), expression->infix()};
    build_chain(cursor, 0, {levels}, out);
  }

  void build(Parser::BracesContext* braces, int levels, Expression& out) const {
    start(out, braces->COLON() != nullptr ? Kind::comprehension : Kind::values, braces, levels);
    if (out.kind == Kind::values) return add_strings(braces->literal(), levels, out);
    Parser::WordContext* variable = braces->literal(0)->word();
    if (variable == nullptr || variable->name() == nullptr) {
      throw SyntaxError{locate_(braces->literal(0)), "expected the name of a variable"};
    }
    out.variables.push_back(locate_(variable));
    if (braces->atom() != nullptr) build(braces->atom(), {levels + 1}, add_operand(out));
    build(braces->expression(), levels + 1, add_operand(out));
  }

  void build(Parser::PatternContext* pattern, int levels, Expression& out) const {
    start(out, Kind::choice, pattern, levels);
    for (Parser::SequenceContext* sequence : pattern->sequence()) {
      Expression& parts = add_operand(out);
      start(parts, Kind::sequence, sequence, levels);
      for (auto* repetition : sequence->repetition()) build(repetition, levels, add_operand(parts));
      unwrap_if_single(parts);
    }
    unwrap_if_single(out);
  }

 private:
  void start(Expression& out, Kind kind, const antlr4::ParserRuleContext* rule, int levels) const {
    out.kind = kind;
    out.nesting = levels;
    out.span = locate_(rule);
    out.head = locate_(rule->start);
    if (levels > max_nesting) report_nesting(out.span);
  }

  void add_strings(const std::vector<Parser::LiteralContext*>& literals, int levels,
                   Expression& out) const {
    for (Parser::LiteralContext* literal : literals) {
      start(add_operand(out), Kind::string, literal, levels);
      out.operands.back().text = build_literal(literal, locate_).text;
    }
  }

  void add_columns(Parser::GroupingContext* grouping, int levels, Expression& out) const {
    Expression& columns = add_operand(out);
    start(columns, Kind::values, grouping, levels);
    add_strings(grouping->literal(), levels, columns);
  }

  static void unwrap_if_single(Expression& node) {
    if (node.operands.size() != 1) return;
    Expression only = std::move(node.operands.front());
    node = std::move(only);
  }

  /// Reads operands for as long as operators at least as tight as `loosest` join them.
  void build_chain(Cursor& cursor, std::size_t loosest, Depth depth, Expression& out) const {
    build_operand(cursor, depth, out);
    for (std::size_t rank = operators.size(); rank-- > loosest;) {
      const Kind kind = operators[rank];
      Parser::InfixContext* const first = cursor.at(kind);
      if (first == nullptr) continue;
      wrap(out, kind);
      out.head = locate_(first->stop);
      for (Depth inner{depth.levels}; Parser::InfixContext* joint = cursor.at(kind);) {
        if (joint != first && (kind == Kind::relation || kind == Kind::remainder))
          report_chain(joint);
        if (kind == Kind::implication) inner = {inner.levels + 1, true};
        build_chain(cursor, rank + 1, inner, add_operand(out));
        if (joint->MINUS() != nullptr) wrap(out.operands.back(), Kind::minus);
        if (joint->SLASH() != nullptr) wrap(out.operands.back(), Kind::reciprocal);
      }
      out.span.end = out.operands.back().span.end;
      if (first->NOT() != nullptr) wrap(out, Kind::negation);
    }
  }

  [[noreturn]] void report_chain(Parser::InfixContext* joint) const {
    const bool is_doubled = joint->EQUAL() != nullptr;
    throw SyntaxError{locate_(joint), is_doubled
                                          ? "comparisons do not chain; for formulas, write '<->'"
                                          : "comparisons do not chain; join them with 'and'"};
  }

  void build_operand(Cursor& cursor, Depth depth, Expression& out) const {
    Parser::OperandContext* operand = cursor.operands[cursor.operand];
    auto* prefix = dynamic_cast<Parser::PrefixContext*>(operand->children[cursor.prefix++]);
    if (prefix == nullptr) {
      ++cursor.operand;
      cursor.prefix = 0;
      return build(operand->atom(), depth, out);
    }
    const Depth inner{depth.levels + 1, true};
    if (prefix->NOT() != nullptr) {
      start(out, Kind::negation, prefix, inner.levels);
      build_chain(cursor, rank_of_relations, inner, add_operand(out));
    } else if (prefix->MINUS() != nullptr) {
      start(out, Kind::minus, prefix, depth.levels);
      const bool is_last = cursor.prefix + 1 == operand->children.size();
      build_operand(cursor, is_last ? Depth{depth.levels} : inner, add_operand(out));
    } else if (prefix->IF() != nullptr) {
      start(out, Kind::conditional, prefix, inner.levels);
      for (auto* part : prefix->expression()) build(part, inner.levels, add_operand(out));
      build_chain(cursor, rank_of_sums, inner, add_operand(out));
    } else {
      const std::vector<Expression*> groups = build_quantifiers(prefix, depth.levels, out);
      Expression& body = add_operand(*groups.back());
      build_chain(cursor, 0, {groups.back()->nesting, true}, body);
      for (Expression* group : groups) group->span.end = body.span.end;
    }
    out.span.end = out.operands.back().span.end;
  }

  /// One node for each run of variables that share a range, each inside the one before.
  std::vector<Expression*> build_quantifiers(Parser::PrefixContext* prefix, int levels,
                                             Expression& out) const {
    const bool over_sets = prefix->SET() != nullptr;
    const Kind universal = over_sets ? Kind::forall_set : Kind::forall;
    const Kind existential = over_sets ? Kind::exists_set : Kind::exists;
    std::vector<Expression*> groups{&out};
    for (Parser::BindingContext* binding : prefix->binding()) {
      if (!groups.back()->operands.empty()) groups.push_back(&add_operand(*groups.back()));
      Expression& group = *groups.back();
      start(group, prefix->FORALL() != nullptr ? universal : existential, prefix, ++levels);
      group.variables.push_back(locate_(binding->name()));

      if (binding->atom() == nullptr) continue;
      if (over_sets) {
        throw SyntaxError{locate_(binding->IN()),
                          "a set variable has no range; say 'S subset T' in the body"};
      }
      build(binding->atom(), {levels}, add_operand(group));
    }
    if (Parser::GroupingContext* grouping = prefix->grouping()) {
      if (out.kind != Kind::forall_set || prefix->binding().size() > 1)
        throw SyntaxError{locate_(grouping->BY()), "groups are written 'forall set G by COLUMN:'"};
      out.kind = Kind::forall_group;
      add_columns(grouping, levels, out);
    }
    return groups;
  }

  static Kind kind_of_atom(const Parser::AtomContext* atom) {
    switch (atom->start->getType()) {
      case Parser::TRUE:
        return Kind::truth;
      case Parser::FALSE:
        return Kind::falsity;
      case Parser::INTEGER:
        return Kind::integer;
      case Parser::DECIMAL:
        return Kind::decimal;
      case Parser::STRING:
        return Kind::string;
      default:
        return Kind::name;
    }
  }

  void build(Parser::AtomContext* atom, Depth depth, Expression& out) const {
    const int levels = depth.levels;
    start(out, kind_of_atom(atom), atom, levels);
    if (atom->expression() != nullptr) {
      build(atom->expression(), depth.free_bracket ? levels : levels + 1, out);
    } else if (atom->braces() != nullptr) {
      build(atom->braces(), levels, out);
    } else if (atom->arguments() != nullptr) {
      build_call(atom->arguments(), levels, out);
    } else {
      build_text(atom, out);
    }
    out.span = locate_(atom);
  }

  void build_text(Parser::AtomContext* atom, Expression& out) const {
    if (out.kind == Kind::string) out.text = unquote(out.head).text;
    if (atom->DOT() == nullptr) return;
    out.span = out.head;
    wrap(out, Kind::cell);
    out.text = build_literal(atom->literal(), locate_).text;
  }

  void build_call(Parser::ArgumentsContext* arguments, int levels, Expression& out) const {
    const std::vector<Parser::ExpressionContext*> parts = arguments->expression();
    if (arguments->SET() != nullptr) {
      out.kind = Kind::group_aggregate;
      out.variables.push_back(locate_(arguments->name()));
      add_columns(arguments->grouping(), levels, out);
      return build(parts[0], levels + 1, add_operand(out));
    }
    const bool binds = arguments->COLON() != nullptr;
    out.kind = Kind::call;
    for (Parser::ExpressionContext* part : parts)
      build(part, levels + (binds ? 1 : 0), add_operand(out));
    if (arguments->BY() != nullptr) {
      out.text = build_literal(arguments->literal(), locate_).text;
      if (out.head.text() != "distance")
        throw SyntaxError{locate_(arguments->BY()),
                          "'by' names the lengths of a distance, as in 'distance(u, X by length)'"};
      if (out.text.empty())
        throw SyntaxError{locate_(arguments->literal()), "a column's name cannot be empty"};
    }
    if (binds && !arguments->COMMA().empty()) {
      if (out.head.text() != "sum" || arguments->COMMA().size() > 1)
        throw SyntaxError{locate_(arguments->COMMA().back()),
                          "only a sum can range over pairs, as in 'sum(u, v: a)'"};
      return make_pair_sum(out);
    }
    if (binds || (out.head.text() == "count" && parts.size() == 1 && has_range(out.operands[0]))) {
      make_aggregate(out);
    }
  }

  static bool has_range(const Expression& binding) {
    return binding.kind == Kind::relation && binding.head.text() == "in";
  }

  static Span variable_of(const Expression& binding) {
    const Expression& variable = has_range(binding) ? binding.operands[0] : binding;
    if (variable.kind != Kind::name)
      throw SyntaxError{variable.span, "expected the name of a variable"};
    return variable.head;
  }

  static void make_pair_sum(Expression& out) {
    std::vector<Expression> parts = std::exchange(out.operands, {});
    out.kind = Kind::pair_sum;
    out.variables = {variable_of(parts[0]), variable_of(parts[1])};
    Expression condition{.kind = Kind::conjunction, .span = out.span};
    for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
      if (i >= 2 || has_range(parts[i])) condition.operands.push_back(std::move(parts[i]));
    }
    out.operands.push_back(std::move(condition));
    out.operands.push_back(std::move(parts.back()));
  }

  /// The operands are what stands before `where`, between that and the colon, and after it.
  static void make_aggregate(Expression& out) {
    std::vector<Expression>& parts = out.operands;
    out.kind = Kind::aggregate;
    out.variables.push_back(variable_of(parts[0]));
    while (parts.size() < 3) parts.insert(parts.begin() + 1, Expression{.span = out.span});
    if (has_range(parts[0])) {
      Expression range = std::move(parts[0].operands[1]);
      parts[0] = std::move(range);
    } else {
      parts.erase(parts.begin());
    }
  }

  void build(Parser::RepetitionContext* repetition, int levels, Expression& out) const {
    const std::vector<Parser::RepeatContext*> repeats = repetition->repeat();
    const int inner = levels + static_cast<int>(repeats.size());
    start(out, repetition->word() != nullptr ? Kind::name : Kind::sequence, repetition, inner);
    if (repetition->word() != nullptr) out.span = out.head;
    if (repetition->pattern() != nullptr) {
      build(repetition->pattern(), repeats.empty() ? inner + 1 : inner, out);
    }
    for (Parser::RepeatContext* repeat : repeats) {
      wrap(out, Kind::repeat);
      out.span = locate_(repeat);
      out.head = repeat->COMMA() != nullptr ? locate_(repeat->COMMA()) : locate_(repeat->start);
      for (auto* bound : repeat->expression()) build(bound, levels, add_operand(out));
    }
  }

  Locator locate_;
};

template <class Context>
Expression build_outermost(Context* context, Locator locate) {
  Expression expression;
  ExpressionBuilder(locate).build(context, 0, expression);
  return expression;
}

}  // namespace

Expression build_expression(Parser::ExpressionContext* expression, Locator locate) {
  return build_outermost(expression, locate);
}

Expression build_expression(Parser::BracesContext* braces, Locator locate) {
  return build_outermost(braces, locate);
}

Expression build_expression(Parser::PatternContext* pattern, Locator locate) {
  return build_outermost(pattern, locate);
}

}  // namespace tkac::syntax
