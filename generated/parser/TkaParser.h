
// Generated from Tka.g4 by ANTLR 4.7.2

#pragma once


#include "antlr4-runtime.h"


namespace tka_grammar {


class  TkaParser : public antlr4::Parser {
public:
  enum {
    ARROW = 1, IFF = 2, LESS = 3, AT_MOST = 4, EQUAL = 5, UNEQUAL = 6, AT_LEAST = 7, 
    GREATER = 8, PLUS = 9, MINUS = 10, PERCENT = 11, STAR = 12, SLASH = 13, 
    DOT = 14, QUESTION = 15, BAR = 16, COMMA = 17, COLON = 18, SEMICOLON = 19, 
    LPAREN = 20, RPAREN = 21, LBRACKET = 22, RBRACKET = 23, LBRACE = 24, 
    RBRACE = 25, NAME = 26, INTEGER = 27, DECIMAL = 28, STRING = 29, SPACE = 30, 
    LINE_COMMENT = 31, BLOCK_COMMENT = 32, OPEN_STRING = 33, OPEN_COMMENT = 34, 
    STRAY = 35, IMPORT = 36, PARAM = 37, LABEL = 38, CHOOSE = 39, PRED = 40, 
    REQUIRE = 41, SUBTREES = 42, MAXIMISE = 43, MINIMISE = 44, AUTOMATON = 45, 
    COSTS = 46, EARNS = 47, IF = 48, THEN = 49, ELSE = 50, WHERE = 51, BY = 52, 
    SET = 53, NOT = 54, AND = 55, OR = 56, IN = 57, SUBSET = 58, FORALL = 59, 
    EXISTS = 60, TRUE = 61, FALSE = 62
  };

  enum {
    RuleStatement = 0, RuleImporting = 1, RuleParam = 2, RuleLabel = 3, 
    RuleChoose = 4, RuleAmount = 5, RulePred = 6, RuleRequire = 7, RuleSubtrees = 8, 
    RuleObjective = 9, RuleParameters = 10, RuleParameter = 11, RuleExpression = 12, 
    RuleInfix = 13, RuleOperand = 14, RulePrefix = 15, RuleBinding = 16, 
    RuleGrouping = 17, RuleAtom = 18, RuleArguments = 19, RuleBraces = 20, 
    RuleLiteral = 21, RuleAutomaton = 22, RuleProduction = 23, RulePattern = 24, 
    RuleSequence = 25, RuleRepetition = 26, RuleRepeat = 27, RuleName = 28, 
    RuleWord = 29
  };

  TkaParser(antlr4::TokenStream *input);
  ~TkaParser();

  virtual std::string getGrammarFileName() const override;
  virtual const antlr4::atn::ATN& getATN() const override { return _atn; };
  virtual const std::vector<std::string>& getTokenNames() const override { return _tokenNames; }; // deprecated: use vocabulary instead.
  virtual const std::vector<std::string>& getRuleNames() const override;
  virtual antlr4::dfa::Vocabulary& getVocabulary() const override;


  class StatementContext;
  class ImportingContext;
  class ParamContext;
  class LabelContext;
  class ChooseContext;
  class AmountContext;
  class PredContext;
  class RequireContext;
  class SubtreesContext;
  class ObjectiveContext;
  class ParametersContext;
  class ParameterContext;
  class ExpressionContext;
  class InfixContext;
  class OperandContext;
  class PrefixContext;
  class BindingContext;
  class GroupingContext;
  class AtomContext;
  class ArgumentsContext;
  class BracesContext;
  class LiteralContext;
  class AutomatonContext;
  class ProductionContext;
  class PatternContext;
  class SequenceContext;
  class RepetitionContext;
  class RepeatContext;
  class NameContext;
  class WordContext; 

  class  StatementContext : public antlr4::ParserRuleContext {
  public:
    StatementContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *SEMICOLON();
    ImportingContext *importing();
    ParamContext *param();
    LabelContext *label();
    ChooseContext *choose();
    PredContext *pred();
    RequireContext *require();
    SubtreesContext *subtrees();
    ObjectiveContext *objective();
    AutomatonContext *automaton();

   
  };

  StatementContext* statement();

  class  ImportingContext : public antlr4::ParserRuleContext {
  public:
    ImportingContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *IMPORT();
    NameContext *name();
    antlr4::tree::TerminalNode *STRING();

   
  };

  ImportingContext* importing();

  class  ParamContext : public antlr4::ParserRuleContext {
  public:
    ParamContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *PARAM();
    NameContext *name();
    antlr4::tree::TerminalNode *EQUAL();
    ExpressionContext *expression();

   
  };

  ParamContext* param();

  class  LabelContext : public antlr4::ParserRuleContext {
  public:
    LabelContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *LABEL();
    NameContext *name();
    antlr4::tree::TerminalNode *EQUAL();
    ExpressionContext *expression();
    antlr4::tree::TerminalNode *IN();
    BracesContext *braces();

   
  };

  LabelContext* label();

  class  ChooseContext : public antlr4::ParserRuleContext {
  public:
    ChooseContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *CHOOSE();
    NameContext *name();
    std::vector<AmountContext *> amount();
    AmountContext* amount(size_t i);

   
  };

  ChooseContext* choose();

  class  AmountContext : public antlr4::ParserRuleContext {
  public:
    AmountContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    ExpressionContext *expression();
    antlr4::tree::TerminalNode *COSTS();
    antlr4::tree::TerminalNode *EARNS();

   
  };

  AmountContext* amount();

  class  PredContext : public antlr4::ParserRuleContext {
  public:
    PredContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *PRED();
    NameContext *name();
    antlr4::tree::TerminalNode *EQUAL();
    ExpressionContext *expression();
    ParametersContext *parameters();

   
  };

  PredContext* pred();

  class  RequireContext : public antlr4::ParserRuleContext {
  public:
    RequireContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *REQUIRE();
    ExpressionContext *expression();

   
  };

  RequireContext* require();

  class  SubtreesContext : public antlr4::ParserRuleContext {
  public:
    SubtreesContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *SUBTREES();
    ExpressionContext *expression();

   
  };

  SubtreesContext* subtrees();

  class  ObjectiveContext : public antlr4::ParserRuleContext {
  public:
    ObjectiveContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    ExpressionContext *expression();
    antlr4::tree::TerminalNode *MAXIMISE();
    antlr4::tree::TerminalNode *MINIMISE();

   
  };

  ObjectiveContext* objective();

  class  ParametersContext : public antlr4::ParserRuleContext {
  public:
    ParametersContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *LPAREN();
    antlr4::tree::TerminalNode *RPAREN();
    std::vector<ParameterContext *> parameter();
    ParameterContext* parameter(size_t i);
    std::vector<antlr4::tree::TerminalNode *> COMMA();
    antlr4::tree::TerminalNode* COMMA(size_t i);

   
  };

  ParametersContext* parameters();

  class  ParameterContext : public antlr4::ParserRuleContext {
  public:
    ParameterContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *SET();
    std::vector<NameContext *> name();
    NameContext* name(size_t i);

   
  };

  ParameterContext* parameter();

  class  ExpressionContext : public antlr4::ParserRuleContext {
  public:
    ExpressionContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    std::vector<OperandContext *> operand();
    OperandContext* operand(size_t i);
    std::vector<InfixContext *> infix();
    InfixContext* infix(size_t i);

   
  };

  ExpressionContext* expression();

  class  InfixContext : public antlr4::ParserRuleContext {
  public:
    InfixContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *AND();
    antlr4::tree::TerminalNode *OR();
    antlr4::tree::TerminalNode *ARROW();
    antlr4::tree::TerminalNode *IFF();
    antlr4::tree::TerminalNode *IN();
    antlr4::tree::TerminalNode *NOT();
    antlr4::tree::TerminalNode *SUBSET();
    antlr4::tree::TerminalNode *LESS();
    antlr4::tree::TerminalNode *AT_MOST();
    antlr4::tree::TerminalNode *EQUAL();
    antlr4::tree::TerminalNode *UNEQUAL();
    antlr4::tree::TerminalNode *AT_LEAST();
    antlr4::tree::TerminalNode *GREATER();
    antlr4::tree::TerminalNode *PERCENT();
    antlr4::tree::TerminalNode *PLUS();
    antlr4::tree::TerminalNode *MINUS();
    antlr4::tree::TerminalNode *STAR();
    antlr4::tree::TerminalNode *SLASH();

   
  };

  InfixContext* infix();

  class  OperandContext : public antlr4::ParserRuleContext {
  public:
    OperandContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    AtomContext *atom();
    std::vector<PrefixContext *> prefix();
    PrefixContext* prefix(size_t i);

   
  };

  OperandContext* operand();

  class  PrefixContext : public antlr4::ParserRuleContext {
  public:
    PrefixContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *NOT();
    antlr4::tree::TerminalNode *MINUS();
    std::vector<BindingContext *> binding();
    BindingContext* binding(size_t i);
    antlr4::tree::TerminalNode *COLON();
    antlr4::tree::TerminalNode *FORALL();
    antlr4::tree::TerminalNode *EXISTS();
    antlr4::tree::TerminalNode *SET();
    std::vector<antlr4::tree::TerminalNode *> COMMA();
    antlr4::tree::TerminalNode* COMMA(size_t i);
    GroupingContext *grouping();
    antlr4::tree::TerminalNode *IF();
    std::vector<ExpressionContext *> expression();
    ExpressionContext* expression(size_t i);
    antlr4::tree::TerminalNode *THEN();
    antlr4::tree::TerminalNode *ELSE();

   
  };

  PrefixContext* prefix();

  class  BindingContext : public antlr4::ParserRuleContext {
  public:
    BindingContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    NameContext *name();
    antlr4::tree::TerminalNode *IN();
    AtomContext *atom();

   
  };

  BindingContext* binding();

  class  GroupingContext : public antlr4::ParserRuleContext {
  public:
    GroupingContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *BY();
    std::vector<LiteralContext *> literal();
    LiteralContext* literal(size_t i);
    std::vector<antlr4::tree::TerminalNode *> COMMA();
    antlr4::tree::TerminalNode* COMMA(size_t i);

   
  };

  GroupingContext* grouping();

  class  AtomContext : public antlr4::ParserRuleContext {
  public:
    AtomContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *TRUE();
    antlr4::tree::TerminalNode *FALSE();
    antlr4::tree::TerminalNode *INTEGER();
    antlr4::tree::TerminalNode *DECIMAL();
    antlr4::tree::TerminalNode *STRING();
    antlr4::tree::TerminalNode *LPAREN();
    ExpressionContext *expression();
    antlr4::tree::TerminalNode *RPAREN();
    BracesContext *braces();
    NameContext *name();
    ArgumentsContext *arguments();
    antlr4::tree::TerminalNode *DOT();
    LiteralContext *literal();

   
  };

  AtomContext* atom();

  class  ArgumentsContext : public antlr4::ParserRuleContext {
  public:
    ArgumentsContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *LPAREN();
    antlr4::tree::TerminalNode *RPAREN();
    std::vector<ExpressionContext *> expression();
    ExpressionContext* expression(size_t i);
    antlr4::tree::TerminalNode *SET();
    NameContext *name();
    GroupingContext *grouping();
    antlr4::tree::TerminalNode *COLON();
    std::vector<antlr4::tree::TerminalNode *> COMMA();
    antlr4::tree::TerminalNode* COMMA(size_t i);
    antlr4::tree::TerminalNode *BY();
    LiteralContext *literal();
    antlr4::tree::TerminalNode *WHERE();

   
  };

  ArgumentsContext* arguments();

  class  BracesContext : public antlr4::ParserRuleContext {
  public:
    BracesContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *LBRACE();
    std::vector<LiteralContext *> literal();
    LiteralContext* literal(size_t i);
    antlr4::tree::TerminalNode *RBRACE();
    antlr4::tree::TerminalNode *COLON();
    ExpressionContext *expression();
    antlr4::tree::TerminalNode *IN();
    AtomContext *atom();
    std::vector<antlr4::tree::TerminalNode *> COMMA();
    antlr4::tree::TerminalNode* COMMA(size_t i);

   
  };

  BracesContext* braces();

  class  LiteralContext : public antlr4::ParserRuleContext {
  public:
    LiteralContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    WordContext *word();
    antlr4::tree::TerminalNode *STRING();
    antlr4::tree::TerminalNode *INTEGER();
    antlr4::tree::TerminalNode *DECIMAL();
    antlr4::tree::TerminalNode *MINUS();

   
  };

  LiteralContext* literal();

  class  AutomatonContext : public antlr4::ParserRuleContext {
  public:
    AutomatonContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *AUTOMATON();
    NameContext *name();
    antlr4::tree::TerminalNode *LBRACE();
    antlr4::tree::TerminalNode *RBRACE();
    ParametersContext *parameters();
    std::vector<ProductionContext *> production();
    ProductionContext* production(size_t i);

   
  };

  AutomatonContext* automaton();

  class  ProductionContext : public antlr4::ParserRuleContext {
  public:
    ProductionContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    std::vector<WordContext *> word();
    WordContext* word(size_t i);
    antlr4::tree::TerminalNode *SEMICOLON();
    antlr4::tree::TerminalNode *ARROW();
    PatternContext *pattern();
    std::vector<antlr4::tree::TerminalNode *> COMMA();
    antlr4::tree::TerminalNode* COMMA(size_t i);
    antlr4::tree::TerminalNode *LBRACKET();
    ExpressionContext *expression();
    antlr4::tree::TerminalNode *RBRACKET();

   
  };

  ProductionContext* production();

  class  PatternContext : public antlr4::ParserRuleContext {
  public:
    PatternContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    std::vector<SequenceContext *> sequence();
    SequenceContext* sequence(size_t i);
    std::vector<antlr4::tree::TerminalNode *> BAR();
    antlr4::tree::TerminalNode* BAR(size_t i);

   
  };

  PatternContext* pattern();

  class  SequenceContext : public antlr4::ParserRuleContext {
  public:
    SequenceContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    std::vector<RepetitionContext *> repetition();
    RepetitionContext* repetition(size_t i);

   
  };

  SequenceContext* sequence();

  class  RepetitionContext : public antlr4::ParserRuleContext {
  public:
    RepetitionContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    WordContext *word();
    antlr4::tree::TerminalNode *LPAREN();
    antlr4::tree::TerminalNode *RPAREN();
    std::vector<RepeatContext *> repeat();
    RepeatContext* repeat(size_t i);
    PatternContext *pattern();

   
  };

  RepetitionContext* repetition();

  class  RepeatContext : public antlr4::ParserRuleContext {
  public:
    RepeatContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *STAR();
    antlr4::tree::TerminalNode *PLUS();
    antlr4::tree::TerminalNode *QUESTION();
    antlr4::tree::TerminalNode *LBRACE();
    std::vector<ExpressionContext *> expression();
    ExpressionContext* expression(size_t i);
    antlr4::tree::TerminalNode *RBRACE();
    antlr4::tree::TerminalNode *COMMA();

   
  };

  RepeatContext* repeat();

  class  NameContext : public antlr4::ParserRuleContext {
  public:
    NameContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    antlr4::tree::TerminalNode *NAME();
    antlr4::tree::TerminalNode *IMPORT();
    antlr4::tree::TerminalNode *PARAM();
    antlr4::tree::TerminalNode *LABEL();
    antlr4::tree::TerminalNode *CHOOSE();
    antlr4::tree::TerminalNode *COSTS();
    antlr4::tree::TerminalNode *EARNS();
    antlr4::tree::TerminalNode *PRED();
    antlr4::tree::TerminalNode *REQUIRE();
    antlr4::tree::TerminalNode *SUBTREES();
    antlr4::tree::TerminalNode *AUTOMATON();
    antlr4::tree::TerminalNode *MAXIMISE();
    antlr4::tree::TerminalNode *MINIMISE();
    antlr4::tree::TerminalNode *THEN();
    antlr4::tree::TerminalNode *ELSE();
    antlr4::tree::TerminalNode *WHERE();
    antlr4::tree::TerminalNode *BY();

   
  };

  NameContext* name();

  class  WordContext : public antlr4::ParserRuleContext {
  public:
    WordContext(antlr4::ParserRuleContext *parent, size_t invokingState);
    virtual size_t getRuleIndex() const override;
    NameContext *name();
    antlr4::tree::TerminalNode *IF();
    antlr4::tree::TerminalNode *SET();
    antlr4::tree::TerminalNode *NOT();
    antlr4::tree::TerminalNode *AND();
    antlr4::tree::TerminalNode *OR();
    antlr4::tree::TerminalNode *IN();
    antlr4::tree::TerminalNode *SUBSET();
    antlr4::tree::TerminalNode *FORALL();
    antlr4::tree::TerminalNode *EXISTS();
    antlr4::tree::TerminalNode *TRUE();
    antlr4::tree::TerminalNode *FALSE();

   
  };

  WordContext* word();


private:
  static std::vector<antlr4::dfa::DFA> _decisionToDFA;
  static antlr4::atn::PredictionContextCache _sharedContextCache;
  static std::vector<std::string> _ruleNames;
  static std::vector<std::string> _tokenNames;

  static std::vector<std::string> _literalNames;
  static std::vector<std::string> _symbolicNames;
  static antlr4::dfa::Vocabulary _vocabulary;
  static antlr4::atn::ATN _atn;
  static std::vector<uint16_t> _serializedATN;


  struct Initializer {
    Initializer();
  };
  static Initializer _init;
};

}  // namespace tka_grammar
