// From ANTLR's parse tree to Expression: applies the precedence of operators, and counts nesting.
// A bracket, a `not`, a bound variable, an arrow and a repeat are one level each, but `not (...)`
// and its like are one level together.
//
// Each function fills in a node that its caller owns, which keeps the recursion's frames small.

#include <array>
#include <utility>

#include "source/diagnostics.hpp"
#include "syntax/parse_tree.hpp"

namespace tkac::syntax {
namespace {

using Kind = Expression::Kind;

/// Loosest first.
constexpr std::array<std::pair<std::size_t, Kind>, 4> connectives{
    {{Parser::IFF, Kind::equivalence},
     {Parser::ARROW, Kind::implication},
     {Parser::OR, Kind::disjunction},
     {Parser::AND, Kind::conjunction}}};

/// A place in a flat formula.
struct Cursor {
  std::vector<Parser::OperandContext*> operands;
  std::vector<Parser::ConnectiveContext*> joints;
  std::size_t operand = 0;
  std::size_t prefix = 0;

  /// Whether this connective follows the operand that was read last.
  bool at(std::size_t token) const {
    return operand < operands.size() && joints[operand - 1]->start->getType() == token;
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

  void build(Parser::FormulaContext* formula, int levels, Expression& out) const {
    Cursor cursor{formula->operand(), formula->connective()};
    build_chain(cursor, 0, {levels}, out);
  }

  void build(Parser::SumContext* sum, int levels, Expression& out) const {
    start(out, Kind::sum, sum, levels);
    bool negative = false;
    for (antlr4::tree::ParseTree* child : sum->children) {
      auto* summand = dynamic_cast<Parser::SummandContext*>(child);
      if (summand == nullptr) {
        negative = child->getText() == "-";
        continue;
      }
      build(summand->value(), levels, add_operand(out));
      if (negative != (summand->MINUS() != nullptr)) wrap(out.operands.back(), Kind::minus);
    }
    unwrap_if_single(out);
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

  static void unwrap_if_single(Expression& node) {
    if (node.operands.size() != 1) return;
    Expression only = std::move(node.operands.front());
    node = std::move(only);
  }

  /// Reads operands for as long as connectives at least as tight as `loosest` join them.
  void build_chain(Cursor& cursor, std::size_t loosest, Depth depth, Expression& out) const {
    build_operand(cursor, depth, out);
    for (std::size_t rank = connectives.size(); rank-- > loosest;) {
      const auto [token, kind] = connectives[rank];
      if (!cursor.at(token)) continue;
      wrap(out, kind);
      for (Depth inner{depth.levels}; cursor.at(token);) {
        if (kind == Kind::implication) inner = {inner.levels + 1, true};
        build_chain(cursor, rank + 1, inner, add_operand(out));
      }
      out.span.end = out.operands.back().span.end;
    }
  }

  void build_operand(Cursor& cursor, Depth depth, Expression& out) const {
    Parser::OperandContext* operand = cursor.operands[cursor.operand];
    auto* prefix = dynamic_cast<Parser::PrefixContext*>(operand->children[cursor.prefix++]);
    if (prefix == nullptr) {
      ++cursor.operand;
      cursor.prefix = 0;
      build(operand->atom(), depth, out);
    } else if (prefix->NOT() != nullptr) {
      start(out, Kind::negation, prefix, depth.levels + 1);
      build_operand(cursor, {depth.levels + 1, true}, add_operand(out));
      out.span.end = out.operands.back().span.end;
    } else {
      const std::vector<Expression*> groups = build_quantifiers(prefix, depth.levels, out);
      Expression& body = add_operand(*groups.back());
      build_chain(cursor, 0, {groups.back()->nesting, true}, body);
      for (Expression* group : groups) group->span.end = body.span.end;
    }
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
      if (binding->value() == nullptr) continue;
      if (over_sets) {
        throw SyntaxError{locate_(binding->IN()),
                          "a set variable has no range; say 'S subset T' in the body"};
      }
      build(binding->value(), levels, add_operand(group));
    }
    return groups;
  }

  void build(Parser::AtomContext* atom, Depth depth, Expression& out) const {
    const int levels = depth.levels;
    start(out, atom->FALSE() != nullptr ? Kind::falsity : Kind::truth, atom, levels);
    if (atom->formula() != nullptr) {
      build(atom->formula(), depth.free_bracket ? levels : levels + 1, out);
    } else if (atom->comprehension() != nullptr) {
      build(atom->comprehension(), levels, out);
    } else if (atom->name() != nullptr) {
      start(out, Kind::name, atom->name(), levels);
    }
    if (atom->arguments() != nullptr) build_call(atom->arguments(), levels, out);
    if (atom->comparison() != nullptr) build_comparison(atom->comparison(), levels, out);
    if (atom->relation() != nullptr) build_relation(atom->relation(), levels, out);
    out.span = locate_(atom);
  }

  void build_call(Parser::ArgumentsContext* arguments, int levels, Expression& out) const {
    out.span.end = locate_(arguments).end;
    if (arguments->condition() == nullptr) {
      out.kind = Kind::call;
      for (Parser::SumContext* argument : arguments->sum())
        build(argument, levels, add_operand(out));
      return;
    }
    const Parser::SumContext* variable = arguments->sum(0);
    if (variable->start != variable->stop || variable->start->getType() == Parser::INTEGER) {
      throw SyntaxError{locate_(variable), "expected the name of a variable"};
    }
    out.kind = Kind::count;
    build_condition(locate_(variable), arguments->condition(), levels, out);
  }

  void build_comparison(Parser::ComparisonContext* comparison, int levels, Expression& out) const {
    wrap(out, Kind::comparison);
    out.head = locate_(comparison->comparator());
    build(comparison->bound, levels, add_operand(out));
    if (comparison->modulus != nullptr) build(comparison->modulus, levels, add_operand(out));
  }

  void build_relation(Parser::RelationContext* relation, int levels, Expression& out) const {
    wrap(out, Kind::relation);
    out.head = relation->IN() != nullptr ? locate_(relation->IN()) : locate_(relation->start);
    out.span.end = locate_(relation).end;
    build(relation->value(), levels, add_operand(out));
    if (relation->NOT() != nullptr) wrap(out, Kind::negation);
  }

  void build(Parser::ComprehensionContext* set, int levels, Expression& out) const {
    start(out, Kind::comprehension, set, levels);
    build_condition(locate_(set->name()), set->condition(), levels, out);
  }

  void build_condition(Span variable, Parser::ConditionContext* condition, int levels,
                       Expression& out) const {
    out.variables.push_back(variable);
    if (condition->value() != nullptr) build(condition->value(), levels + 1, add_operand(out));
    build(condition->formula(), levels + 1, add_operand(out));
  }

  void build(Parser::ValueContext* value, int levels, Expression& out) const {
    if (value->sum() != nullptr) {
      build(value->sum(), levels + 1, out);
    } else if (value->comprehension() != nullptr) {
      build(value->comprehension(), levels, out);
    } else {
      start(out, value->name() != nullptr ? Kind::name : Kind::integer, value, levels);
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
      for (Parser::SumContext* bound : repeat->sum()) build(bound, levels, add_operand(out));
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

Expression build_expression(Parser::FormulaContext* formula, Locator locate) {
  return build_outermost(formula, locate);
}

Expression build_expression(Parser::SumContext* sum, Locator locate) {
  return build_outermost(sum, locate);
}

Expression build_expression(Parser::PatternContext* pattern, Locator locate) {
  return build_outermost(pattern, locate);
}

}  // namespace tkac::syntax
