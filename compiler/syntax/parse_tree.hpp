#pragma once

// Shared by the files of this folder that see ANTLR. No other folder includes it.

#include <string>

#include "TkaParser.h"
#include "syntax/ast.hpp"

namespace tkac::syntax {

using Parser = tka_grammar::TkaParser;

/// Ends the reading of one statement.
struct SyntaxError {
  Span span;
  std::string message;
};

/// Finds tokens and rules in the text that was parsed.
struct Locator {
  Span text;

  Span operator()(const antlr4::Token* token) const {
    if (token->getType() == antlr4::Token::EOF) return {text.file, text.end, text.end};
    return {text.file, text.begin + token->getStartIndex(), text.begin + token->getStopIndex() + 1};
  }
  Span operator()(antlr4::tree::TerminalNode* node) const { return (*this)(node->getSymbol()); }
  Span operator()(const antlr4::ParserRuleContext* rule) const {
    return join((*this)(rule->start), (*this)(rule->stop));
  }
};

/// Whether a token can be the last of an operand.
bool ends_operand(std::size_t type);

/// Gives each keyword its type, where it is one.
void mark_keywords(const std::vector<antlr4::Token*>& tokens, const Parser& parser, Locator locate);

/// Why the parser cannot take its current token, in the user's terms.
SyntaxError describe_failure(antlr4::Parser& parser, Locator locate);

// These throw SyntaxError for what the grammar lets through.
Literal unquote(Span quoted);
Literal build_literal(Parser::LiteralContext* literal, Locator locate);
Statement build_statement(Parser::StatementContext* statement, Locator locate);
Expression build_expression(Parser::ExpressionContext* expression, Locator locate);
Expression build_expression(Parser::BracesContext* braces, Locator locate);
Expression build_expression(Parser::PatternContext* pattern, Locator locate);

}  // namespace tkac::syntax
