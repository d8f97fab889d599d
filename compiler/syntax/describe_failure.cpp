#include <fmt/format.h>

#include <array>
#include <utility>

#include "source/diagnostics.hpp"
#include "syntax/parse_tree.hpp"

namespace tkac::syntax {
namespace {

/// A message for a token that is a mistake wherever it stands, else nothing.
std::string describe_bad_token(std::size_t type, std::string_view text) {
  if (type == Parser::OPEN_COMMENT) return "this comment has no closing '*/'";
  if (type == Parser::OPEN_STRING) return "this string has no closing '\"' on its line";
  if (type != Parser::STRAY) return {};
  if (text == "'") return "strings take double quotes";
  if (text == "&") return "write 'and', not '&'";
  if (text == "!" || text == "~") return fmt::format("write 'not', not '{}'", text);
  if (text == "#") return "a comment starts with '//'";
  const auto byte = static_cast<unsigned char>(text.front());
  if (byte > 0x7F) return "outside quotes and comments, only ASCII is allowed";
  if (byte < ' ' || byte == 0x7F) return fmt::format("unexpected control character {:#04x}", byte);
  return fmt::format("unexpected character '{}'", text);
}

/// What a rule stands for, where one phrase is clearer than the tokens that can start it.
std::string_view describe_rule(std::size_t rule) {
  switch (rule) {
    case Parser::RuleStatement:
      return "a statement (import, param, label, choose, pred, automaton, require, subtrees, "
             "maximise or minimise)";
    case Parser::RuleLiteral:
      return "a name, a string or an integer";
    case Parser::RulePattern:
    case Parser::RuleSequence:
    case Parser::RuleRepetition:
      return "a state, or '()' for no children";
    default:
      return {};
  }
}

/// From the token before it.
std::string describe_operand(antlr4::Parser& parser) {
  const std::size_t previous = parser.getTokenStream()->LT(-1)->getType();
  for (const std::size_t type : {Parser::COSTS, Parser::EARNS}) {
    if (previous == type) return "a column or a number";
  }
  for (const std::size_t type :
       {Parser::PLUS, Parser::MINUS, Parser::STAR, Parser::SLASH, Parser::PERCENT, Parser::LESS,
        Parser::AT_MOST, Parser::AT_LEAST, Parser::GREATER, Parser::THEN, Parser::ELSE,
        Parser::SUBTREES, Parser::MAXIMISE, Parser::MINIMISE}) {
    if (previous == type) return "a number";
  }
  if (previous == Parser::IN || previous == Parser::SUBSET) return "a set";
  const bool may_be_a_value = previous == Parser::EQUAL || previous == Parser::UNEQUAL ||
                              previous == Parser::COMMA || previous == Parser::LPAREN;
  return may_be_a_value ? "a formula or a value" : "a formula";
}

std::string describe_expected(antlr4::Parser& parser) {
  const antlr4::ParserRuleContext* rule = parser.getContext();
  if (rule->start == parser.getCurrentToken()) {
    const std::string_view phrase = describe_rule(rule->getRuleIndex());
    if (!phrase.empty()) return std::string(phrase);
  }
  if (parser.getExpectedTokens().contains(std::size_t{Parser::DECIMAL}) &&
      parser.getExpectedTokens().contains(std::size_t{Parser::LPAREN})) {
    return describe_operand(parser);
  }
  // Where much could follow, what would close the construct is the best advice.
  const antlr4::misc::IntervalSet expected = parser.getExpectedTokens();
  static constexpr std::array<std::size_t, 10> by_preference{
      Parser::SEMICOLON, Parser::RPAREN, Parser::RBRACKET, Parser::COLON,  Parser::RBRACE,
      Parser::ARROW,     Parser::EQUAL,  Parser::NAME,     Parser::LBRACE, Parser::INTEGER};
  for (const std::size_t type : by_preference) {
    if (!expected.contains(type)) continue;
    if (type == Parser::NAME) return "a name";
    if (type == Parser::INTEGER) return "an integer";
    return std::string(parser.getVocabulary().getLiteralName(type));
  }
  if (expected.contains(std::size_t{Parser::THEN})) return "'then'";
  return expected.contains(std::size_t{Parser::ELSE}) ? "'else'" : "'in'";  // as after `u not`
}

/// The fix, for slips that come from other languages.
std::string advice(antlr4::Parser& parser, std::string_view found, std::string_view expected) {
  const antlr4::Token* previous = parser.getTokenStream()->LT(-1);
  const std::size_t type = parser.getCurrentToken()->getType();
  if (expected.starts_with("a statement")) {
    return suggestion(found, {"import", "param", "label", "choose", "pred", "automaton", "require",
                              "subtrees", "maximise", "minimise"});
  }
  if (expected == "a name" && type >= Parser::SET && type <= Parser::FALSE) {
    return ", which is a keyword";
  }
  if (type == Parser::BAR) return "; in a formula, write 'or'";
  if (type == Parser::EQUAL && previous->getType() == Parser::EQUAL) return "; equality is one '='";
  if (type == Parser::GREATER && previous->getType() == Parser::EQUAL) {
    return "; an arrow is written '->'";
  }
  if (type == Parser::DOT && parser.getTokenStream()->LA(2) == Parser::INTEGER) {
    return "; a decimal starts with a digit, as in 0.5";
  }
  if (previous != nullptr && previous->getText() == "if")
    return "; an 'if' needs a 'then' and an 'else'";
  if (type != Parser::NAME) return {};
  return suggestion(found, {"costs", "earns", "subset", "and", "not", "where", "then", "else"});
}

}  // namespace

SyntaxError describe_failure(antlr4::Parser& parser, Locator locate) {
  const antlr4::Token* token = parser.getCurrentToken();
  const Span span = locate(token);
  std::string message = describe_bad_token(token->getType(), span.text());
  if (!message.empty()) return {span, std::move(message)};

  const std::string expected = describe_expected(parser);
  const antlr4::Token* previous = parser.getTokenStream()->LT(-1);
  const bool at_end = token->getType() == antlr4::Token::EOF;
  // What is missing at the end of a line is reported there, not at the next token.
  if (previous != nullptr &&
      (at_end || (expected == "';'" && previous->getLine() < token->getLine()))) {
    const Span last = locate(previous);
    return {{last.file, last.end, last.end},
            fmt::format("expected {} after '{}'", expected, one_line(last))};
  }
  return {span, fmt::format("expected {}, not '{}'{}", expected, one_line(span),
                            advice(parser, span.text(), expected))};
}

}  // namespace tkac::syntax
