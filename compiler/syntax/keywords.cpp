#include <map>

#include "source/names.hpp"
#include "syntax/parse_tree.hpp"

namespace tkac::syntax {
namespace {

using Tokens = std::vector<antlr4::Token*>;

void set_type(antlr4::Token* token, std::size_t type) {
  static_cast<antlr4::WritableToken*>(token)->setType(type);
}

bool opens_amount(std::size_t type) { return type == Parser::COSTS || type == Parser::EARNS; }
bool is_reserved(std::size_t type) { return type >= Parser::SET && type <= Parser::FALSE; }

/// After `costs`, `earns` and `label NAME =`, a word alone is a column, whichever it is.
void free_columns(const Tokens& tokens) {
  std::size_t start = 0;
  for (std::size_t at = 1; at + 1 < tokens.size(); ++at) {
    const std::size_t before = tokens[at - 1]->getType();
    const std::size_t after = tokens[at + 1]->getType();
    if (before == Parser::SEMICOLON ||
        (before == Parser::RBRACE && tokens[start]->getType() == Parser::AUTOMATON)) {
      start = at;
    }
    const bool is_column =
        tokens[start]->getType() == Parser::CHOOSE
            ? opens_amount(before) && (after == Parser::SEMICOLON || opens_amount(after))
            : tokens[start]->getType() == Parser::LABEL && at == start + 3 &&
                  before == Parser::EQUAL && (after == Parser::SEMICOLON || after == Parser::IN);
    if (is_column && is_reserved(tokens[at]->getType())) set_type(tokens[at], Parser::NAME);
  }
}

/// An `if` is a keyword only if a `then` answers it. No other name can follow an operand.
void free_unanswered_ifs(const Tokens& tokens) {
  std::vector<std::vector<antlr4::Token*>> waiting(1);  // by depth of brackets
  for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
    const std::size_t type = tokens[at]->getType();
    const std::size_t before = at == 0 ? std::size_t{Parser::SEMICOLON} : tokens[at - 1]->getType();
    const std::size_t after = tokens[at + 1]->getType();
    if (type == Parser::SEMICOLON) waiting.assign(1, {});
    if (type == Parser::LPAREN || type == Parser::LBRACE) waiting.emplace_back();
    if ((type == Parser::RPAREN || type == Parser::RBRACE) && waiting.size() > 1)
      waiting.pop_back();
    if (type == Parser::IF) {
      set_type(tokens[at], Parser::NAME);
      if (before != Parser::DOT && after != Parser::COMMA && after != Parser::DOT &&
          !opens_amount(after)) {
        waiting.back().push_back(tokens[at]);
      }
    }
    const bool follows_column = at > 1 && tokens[at - 2]->getType() == Parser::DOT;
    if (type == Parser::THEN && (ends_operand(before) || follows_column) &&
        !waiting.back().empty() && waiting.back().back() != tokens[at - 1]) {
      set_type(waiting.back().back(), Parser::IF);
      waiting.back().pop_back();
    }
  }
}

}  // namespace

bool ends_operand(std::size_t type) {
  return (type >= Parser::IMPORT && type <= Parser::EARNS) || type == Parser::WHERE ||
         type == Parser::BY || type == Parser::NAME || type == Parser::INTEGER ||
         type == Parser::DECIMAL || type == Parser::STRING || type == Parser::TRUE ||
         type == Parser::FALSE || type == Parser::RPAREN || type == Parser::RBRACE;
}

void mark_keywords(const Tokens& tokens, const Parser& parser, Locator locate) {
  static const auto keywords = [&] {
    std::map<std::string, std::size_t, std::less<>> types{{"maximize", Parser::MAXIMISE},
                                                          {"minimize", Parser::MINIMISE}};
    for (std::size_t type = Parser::IMPORT; type <= Parser::FALSE; ++type) {
      types.emplace(lower_case(parser.getVocabulary().getSymbolicName(type)), type);
    }
    return types;
  }();
  for (antlr4::Token* token : tokens) {
    const auto keyword = keywords.find(locate(token).text());
    if (keyword != keywords.end()) set_type(token, keyword->second);
  }
  free_columns(tokens);
  free_unanswered_ifs(tokens);
}

}  // namespace tkac::syntax
