
// Generated from Tka.g4 by ANTLR 4.7.2

#pragma once


#include "antlr4-runtime.h"


namespace tka_grammar {


class  TkaLexer : public antlr4::Lexer {
public:
  enum {
    ARROW = 1, IFF = 2, LESS = 3, AT_MOST = 4, EQUAL = 5, UNEQUAL = 6, AT_LEAST = 7, 
    GREATER = 8, PLUS = 9, MINUS = 10, PERCENT = 11, STAR = 12, SLASH = 13, 
    DOT = 14, QUESTION = 15, BAR = 16, COMMA = 17, COLON = 18, SEMICOLON = 19, 
    LPAREN = 20, RPAREN = 21, LBRACKET = 22, RBRACKET = 23, LBRACE = 24, 
    RBRACE = 25, NAME = 26, INTEGER = 27, DECIMAL = 28, STRING = 29, SPACE = 30, 
    LINE_COMMENT = 31, BLOCK_COMMENT = 32, OPEN_STRING = 33, OPEN_COMMENT = 34, 
    STRAY = 35
  };

  TkaLexer(antlr4::CharStream *input);
  ~TkaLexer();

  virtual std::string getGrammarFileName() const override;
  virtual const std::vector<std::string>& getRuleNames() const override;

  virtual const std::vector<std::string>& getChannelNames() const override;
  virtual const std::vector<std::string>& getModeNames() const override;
  virtual const std::vector<std::string>& getTokenNames() const override; // deprecated, use vocabulary instead
  virtual antlr4::dfa::Vocabulary& getVocabulary() const override;

  virtual const std::vector<uint16_t> getSerializedATN() const override;
  virtual const antlr4::atn::ATN& getATN() const override;

private:
  static std::vector<antlr4::dfa::DFA> _decisionToDFA;
  static antlr4::atn::PredictionContextCache _sharedContextCache;
  static std::vector<std::string> _ruleNames;
  static std::vector<std::string> _tokenNames;
  static std::vector<std::string> _channelNames;
  static std::vector<std::string> _modeNames;

  static std::vector<std::string> _literalNames;
  static std::vector<std::string> _symbolicNames;
  static antlr4::dfa::Vocabulary _vocabulary;
  static antlr4::atn::ATN _atn;
  static std::vector<uint16_t> _serializedATN;


  // Individual action functions triggered by action() above.

  // Individual semantic predicate functions triggered by sempred() above.

  struct Initializer {
    Initializer();
  };
  static Initializer _init;
};

}  // namespace tka_grammar
