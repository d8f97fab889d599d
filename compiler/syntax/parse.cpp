#include "syntax/parse.hpp"

#include <algorithm>
#include <memory>

#include "TkaLexer.h"
#include "syntax/parse_tree.hpp"

namespace tkac::syntax {
namespace {

/// Stops at the first token that does not fit. ANTLR's own repairs guess, and its checks before
/// each decision are slow.
class StopAtFirstError : public antlr4::DefaultErrorStrategy {
 public:
  explicit StopAtFirstError(Locator locate) : locate_(locate) {}

  void sync(antlr4::Parser* /*parser*/) override {}
  antlr4::Token* recoverInline(antlr4::Parser* parser) override {
    throw describe_failure(*parser, locate_);
  }
  void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& /*why*/) override {
    throw describe_failure(*parser, locate_);
  }

 private:
  Locator locate_;
};

/// With one ASCII character for each byte, the lexer's positions are byte offsets, and no encoding
/// can upset it. Other bytes belong only in strings and comments, which are read from the original.
std::string as_ascii(std::string_view text) {
  std::string ascii(text);
  std::ranges::replace_if(
      ascii, [](char byte) { return static_cast<unsigned char>(byte) > 0x7F; }, '\x7f');
  return ascii;
}

/// The parser recurses once for each open bracket or `if`, so they are counted before it starts.
void check_brackets(const std::vector<antlr4::Token*>& tokens, Locator locate) {
  int depth = 0;
  int open_ifs = 0;
  std::size_t previous = Parser::SEMICOLON;
  for (const antlr4::Token* token : tokens) {
    const std::size_t type = token->getType();
    if (type == Parser::SEMICOLON) depth = open_ifs = 0;
    const bool ends_if = type == Parser::ELSE && open_ifs > 0 && ends_operand(previous);
    open_ifs += static_cast<int>(type == Parser::IF) - static_cast<int>(ends_if);
    if (type == Parser::RPAREN || type == Parser::RBRACE || ends_if) depth = std::max(depth - 1, 0);
    if (type == Parser::LPAREN || type == Parser::LBRACE || type == Parser::IF) ++depth;
    previous = type;
    // The exact count comes later. The body of an automaton and innermost arguments are no levels.
    if (depth > max_nesting + 2) report_nesting(locate(token));
  }
}

bool starts_statement(const antlr4::Token* token) {
  return token->getType() >= Parser::IMPORT && token->getType() <= Parser::AUTOMATON;
}

/// After an error, moves on to a keyword that opens a line or follows the end of a statement.
void skip_to_next_statement(antlr4::TokenStream& tokens, std::size_t failed_statement) {
  if (tokens.index() == failed_statement) tokens.consume();
  for (; tokens.LA(1) != antlr4::Token::EOF; tokens.consume()) {
    const antlr4::Token* previous = tokens.LT(-1);
    const bool at_break = previous->getType() == Parser::SEMICOLON ||
                          previous->getType() == Parser::RBRACE ||
                          previous->getLine() < tokens.LT(1)->getLine();
    if (at_break && starts_statement(tokens.LT(1))) return;
  }
}

}  // namespace

std::vector<Statement> parse(Span text, Diagnostics& diagnostics) {
  const Locator locate{text};
  antlr4::ANTLRInputStream input(as_ascii(text.text()));
  tka_grammar::TkaLexer lexer(&input);
  antlr4::CommonTokenStream tokens(&lexer);
  tokens.fill();

  Parser parser(&tokens);
  mark_keywords(tokens.getTokens(), parser, locate);
  check_brackets(tokens.getTokens(), locate);
  parser.setErrorHandler(std::make_shared<StopAtFirstError>(locate));
  std::vector<Statement> statements;
  while (tokens.LA(1) != antlr4::Token::EOF) {
    const std::size_t first_token = tokens.index();
    try {
      Parser::StatementContext* statement = parser.statement();
      if (statement->start->getType() == Parser::SEMICOLON) continue;
      statements.push_back(build_statement(statement, locate));
    } catch (const SyntaxError& error) {
      diagnostics.error(error.span, error.message);
      skip_to_next_statement(tokens, first_token);
    }
  }
  return statements;
}

}  // namespace tkac::syntax
