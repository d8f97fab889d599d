#include <fmt/format.h>

#include "source/diagnostics.hpp"
#include "syntax/parse_tree.hpp"

namespace tkac::syntax {
namespace {

std::vector<Parameter> build_parameters(Parser::ParametersContext* list, Locator locate) {
  std::vector<Parameter> parameters;
  if (list == nullptr) return parameters;
  for (const Parser::ParameterContext* parameter : list->parameter()) {
    parameters.push_back({{}, locate(parameter->stop)});
    if (parameter->start != parameter->stop) parameters.back().type = locate(parameter->start);
  }
  return parameters;
}

Import build_import(Parser::ImportingContext* importing, Locator locate) {
  const Span target = locate(importing->stop);
  if (importing->STRING() != nullptr) return {unquote(target)};
  return {{Literal::Kind::word, target, std::string(target.text())}};
}

Source source_of(Expression expression) {
  const auto is_bare = [](const Expression& atom) { return atom.span.begin == atom.head.begin; };
  const Span span = expression.span;
  if (expression.kind == Expression::Kind::string)
    return Literal{Literal::Kind::string, span, expression.text};
  if (expression.kind == Expression::Kind::name && is_bare(expression)) {
    return Literal{Literal::Kind::word, span, std::string(span.text())};
  }
  const bool is_negative = expression.kind == Expression::Kind::minus;
  const Expression& size = is_negative ? expression.operands[0] : expression;
  if (size.kind != Expression::Kind::integer) return expression;
  return Literal{Literal::Kind::integer, span,
                 fmt::format("{}{}", is_negative ? "-" : "", size.head.text())};
}

Label build_label(Parser::LabelContext* context, Locator locate) {
  Label label{locate(context->name()), {}, {}};
  std::optional<Expression> values;
  if (context->braces() != nullptr) values = build_expression(context->braces(), locate);
  if (context->expression() != nullptr) {
    Expression all = build_expression(context->expression(), locate);
    const bool lists_values = all.kind == Expression::Kind::relation && all.head.text() == "in" &&
                              all.operands[1].kind == Expression::Kind::values &&
                              std::holds_alternative<Literal>(source_of(all.operands[0]));
    if (lists_values) values = all.operands[1];
    label.source = source_of(lists_values ? all.operands[0] : all);
  }
  if (!values) return label;
  if (values->kind != Expression::Kind::values) {
    throw SyntaxError{values->span, R"(expected the values of a column, as in {"dam", "weir"})"};
  }
  for (const Expression& value : values->operands) label.values.push_back(value.text);
  return label;
}

Choose build_choose(Parser::ChooseContext* context, Locator locate) {
  Choose choose{locate(context->name()), {}, {}};
  for (Parser::AmountContext* amount : context->amount()) {
    std::optional<Source>& clause = amount->COSTS() != nullptr ? choose.costs : choose.earns;
    const Span keyword = locate(amount->start);
    if (clause) throw SyntaxError{keyword, fmt::format("'{}' is given twice", keyword.text())};
    clause = source_of(build_expression(amount->expression(), locate));
  }
  return choose;
}

Automaton build_automaton(Parser::AutomatonContext* context, Locator locate) {
  Automaton automaton{
      locate(context->name()), build_parameters(context->parameters(), locate), {}, {}};
  for (Parser::ProductionContext* production : context->production()) {
    const std::vector<Parser::WordContext*> words = production->word();
    const Span head = locate(words.front());
    if (production->pattern() != nullptr) {
      Rule& rule = automaton.rules.emplace_back();
      rule.state = head;
      if (production->expression() != nullptr) {
        rule.guard = build_expression(production->expression(), locate);
      }
      rule.children = build_expression(production->pattern(), locate);
    } else if (head.text() == "start") {
      for (std::size_t i = 1; i < words.size(); ++i) {
        automaton.start_states.push_back(locate(words[i]));
      }
    } else {
      throw SyntaxError{head, fmt::format("expected '[' or '->' after the state '{}'{}",
                                          head.text(), suggestion(head.text(), {"start"}))};
    }
  }
  return automaton;
}

}  // namespace

Literal unquote(Span quoted) {
  const std::string_view text = quoted.text();
  std::string plain;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    const Span here{quoted.file, quoted.begin + at, quoted.begin + at + 1};
    if (text[at] == '\\') {
      ++at;
      if (text[at] != '\\' && text[at] != '"') {
        throw SyntaxError{here, R"(the only escapes in a string are \" and \\)"};
      }
    } else if (static_cast<unsigned char>(text[at]) < ' ' && text[at] != '\t') {
      throw SyntaxError{here, "a string cannot hold a control character"};
    }
    plain += text[at];
  }
  return {Literal::Kind::string, quoted, plain};
}

Literal build_literal(Parser::LiteralContext* literal, Locator locate) {
  const Span span = locate(literal);
  if (literal->STRING() != nullptr) return unquote(span);
  if (literal->word() != nullptr) return {Literal::Kind::word, span, std::string(span.text())};
  return {Literal::Kind::integer, span, literal->getText()};
}

Statement build_statement(Parser::StatementContext* statement, Locator locate) {
  if (auto* importing = statement->importing()) return build_import(importing, locate);
  if (auto* label = statement->label()) return build_label(label, locate);
  if (auto* choose = statement->choose()) return build_choose(choose, locate);
  if (auto* automaton = statement->automaton()) return build_automaton(automaton, locate);
  if (auto* param = statement->param()) {
    return Param{locate(param->name()), build_expression(param->expression(), locate)};
  }
  if (auto* pred = statement->pred()) {
    return Pred{locate(pred->name()), build_parameters(pred->parameters(), locate),
                build_expression(pred->expression(), locate)};
  }
  if (auto* require = statement->require()) {
    return Require{locate(statement), build_expression(require->expression(), locate)};
  }
  if (auto* objective = statement->objective()) {
    return Objective{locate(statement), objective->MINIMISE() != nullptr,
                     build_expression(objective->expression(), locate)};
  }
  return Subtrees{locate(statement), build_expression(statement->subtrees()->expression(), locate)};
}

}  // namespace tkac::syntax
