#include <fmt/format.h>

#include "source/diagnostics.hpp"
#include "syntax/parse_tree.hpp"

namespace tkac::syntax {
namespace {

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

Label build_label(Parser::LabelContext* context, Locator locate) {
  Label label{locate(context->name()), {}, {}};
  if (context->literal() != nullptr) label.column = build_literal(context->literal(), locate);
  if (context->values() == nullptr) return label;
  for (Parser::LiteralContext* value : context->values()->literal()) {
    label.values.push_back(build_literal(value, locate));
  }
  return label;
}

Choose build_choose(Parser::ChooseContext* context, Locator locate) {
  Choose choose{locate(context->name()), {}, {}};
  for (Parser::AmountContext* amount : context->amount()) {
    std::optional<Literal>& clause = amount->COSTS() != nullptr ? choose.costs : choose.earns;
    const Span keyword = locate(amount->start);
    if (clause) throw SyntaxError{keyword, fmt::format("'{}' is given twice", keyword.text())};
    clause = build_literal(amount->literal(), locate);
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
      if (production->formula() != nullptr) {
        rule.guard = build_expression(production->formula(), locate);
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

Statement build_statement(Parser::StatementContext* statement, Locator locate) {
  if (auto* importing = statement->importing()) return build_import(importing, locate);
  if (auto* label = statement->label()) return build_label(label, locate);
  if (auto* choose = statement->choose()) return build_choose(choose, locate);
  if (auto* automaton = statement->automaton()) return build_automaton(automaton, locate);
  if (auto* param = statement->param()) {
    return Param{locate(param->name()), build_expression(param->sum(), locate)};
  }
  if (auto* pred = statement->pred()) {
    return Pred{locate(pred->name()), build_parameters(pred->parameters(), locate),
                build_expression(pred->formula(), locate)};
  }
  if (auto* require = statement->require()) {
    return Require{locate(statement), build_expression(require->formula(), locate)};
  }
  return Subtrees{locate(statement), build_expression(statement->subtrees()->sum(), locate)};
}

}  // namespace tkac::syntax
