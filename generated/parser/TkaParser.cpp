
// Generated from Tka.g4 by ANTLR 4.7.2



#include "TkaParser.h"


using namespace antlrcpp;
using namespace tka_grammar;
using namespace antlr4;

TkaParser::TkaParser(TokenStream *input) : Parser(input) {
  _interpreter = new atn::ParserATNSimulator(this, _atn, _decisionToDFA, _sharedContextCache);
}

TkaParser::~TkaParser() {
  delete _interpreter;
}

std::string TkaParser::getGrammarFileName() const {
  return "Tka.g4";
}

const std::vector<std::string>& TkaParser::getRuleNames() const {
  return _ruleNames;
}

dfa::Vocabulary& TkaParser::getVocabulary() const {
  return _vocabulary;
}


//----------------- StatementContext ------------------------------------------------------------------

TkaParser::StatementContext::StatementContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::StatementContext::SEMICOLON() {
  return getToken(TkaParser::SEMICOLON, 0);
}

TkaParser::ImportingContext* TkaParser::StatementContext::importing() {
  return getRuleContext<TkaParser::ImportingContext>(0);
}

TkaParser::ParamContext* TkaParser::StatementContext::param() {
  return getRuleContext<TkaParser::ParamContext>(0);
}

TkaParser::LabelContext* TkaParser::StatementContext::label() {
  return getRuleContext<TkaParser::LabelContext>(0);
}

TkaParser::ChooseContext* TkaParser::StatementContext::choose() {
  return getRuleContext<TkaParser::ChooseContext>(0);
}

TkaParser::PredContext* TkaParser::StatementContext::pred() {
  return getRuleContext<TkaParser::PredContext>(0);
}

TkaParser::RequireContext* TkaParser::StatementContext::require() {
  return getRuleContext<TkaParser::RequireContext>(0);
}

TkaParser::SubtreesContext* TkaParser::StatementContext::subtrees() {
  return getRuleContext<TkaParser::SubtreesContext>(0);
}

TkaParser::ObjectiveContext* TkaParser::StatementContext::objective() {
  return getRuleContext<TkaParser::ObjectiveContext>(0);
}

TkaParser::AutomatonContext* TkaParser::StatementContext::automaton() {
  return getRuleContext<TkaParser::AutomatonContext>(0);
}


size_t TkaParser::StatementContext::getRuleIndex() const {
  return TkaParser::RuleStatement;
}


TkaParser::StatementContext* TkaParser::statement() {
  StatementContext *_localctx = _tracker.createInstance<StatementContext>(_ctx, getState());
  enterRule(_localctx, 0, TkaParser::RuleStatement);

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    setState(74);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::IMPORT:
      case TkaParser::PARAM:
      case TkaParser::LABEL:
      case TkaParser::CHOOSE:
      case TkaParser::PRED:
      case TkaParser::REQUIRE:
      case TkaParser::SUBTREES:
      case TkaParser::MAXIMISE:
      case TkaParser::MINIMISE: {
        enterOuterAlt(_localctx, 1);
        setState(68);
        _errHandler->sync(this);
        switch (_input->LA(1)) {
          case TkaParser::IMPORT: {
            setState(60);
            importing();
            break;
          }

          case TkaParser::PARAM: {
            setState(61);
            param();
            break;
          }

          case TkaParser::LABEL: {
            setState(62);
            label();
            break;
          }

          case TkaParser::CHOOSE: {
            setState(63);
            choose();
            break;
          }

          case TkaParser::PRED: {
            setState(64);
            pred();
            break;
          }

          case TkaParser::REQUIRE: {
            setState(65);
            require();
            break;
          }

          case TkaParser::SUBTREES: {
            setState(66);
            subtrees();
            break;
          }

          case TkaParser::MAXIMISE:
          case TkaParser::MINIMISE: {
            setState(67);
            objective();
            break;
          }

        default:
          throw NoViableAltException(this);
        }
        setState(70);
        match(TkaParser::SEMICOLON);
        break;
      }

      case TkaParser::AUTOMATON: {
        enterOuterAlt(_localctx, 2);
        setState(72);
        automaton();
        break;
      }

      case TkaParser::SEMICOLON: {
        enterOuterAlt(_localctx, 3);
        setState(73);
        match(TkaParser::SEMICOLON);
        break;
      }

    default:
      throw NoViableAltException(this);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ImportingContext ------------------------------------------------------------------

TkaParser::ImportingContext::ImportingContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::ImportingContext::IMPORT() {
  return getToken(TkaParser::IMPORT, 0);
}

TkaParser::NameContext* TkaParser::ImportingContext::name() {
  return getRuleContext<TkaParser::NameContext>(0);
}

tree::TerminalNode* TkaParser::ImportingContext::STRING() {
  return getToken(TkaParser::STRING, 0);
}


size_t TkaParser::ImportingContext::getRuleIndex() const {
  return TkaParser::RuleImporting;
}


TkaParser::ImportingContext* TkaParser::importing() {
  ImportingContext *_localctx = _tracker.createInstance<ImportingContext>(_ctx, getState());
  enterRule(_localctx, 2, TkaParser::RuleImporting);

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(76);
    match(TkaParser::IMPORT);
    setState(79);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::NAME:
      case TkaParser::IMPORT:
      case TkaParser::PARAM:
      case TkaParser::LABEL:
      case TkaParser::CHOOSE:
      case TkaParser::PRED:
      case TkaParser::REQUIRE:
      case TkaParser::SUBTREES:
      case TkaParser::MAXIMISE:
      case TkaParser::MINIMISE:
      case TkaParser::AUTOMATON:
      case TkaParser::COSTS:
      case TkaParser::EARNS:
      case TkaParser::THEN:
      case TkaParser::ELSE:
      case TkaParser::WHERE:
      case TkaParser::BY: {
        setState(77);
        name();
        break;
      }

      case TkaParser::STRING: {
        setState(78);
        match(TkaParser::STRING);
        break;
      }

    default:
      throw NoViableAltException(this);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ParamContext ------------------------------------------------------------------

TkaParser::ParamContext::ParamContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::ParamContext::PARAM() {
  return getToken(TkaParser::PARAM, 0);
}

TkaParser::NameContext* TkaParser::ParamContext::name() {
  return getRuleContext<TkaParser::NameContext>(0);
}

tree::TerminalNode* TkaParser::ParamContext::EQUAL() {
  return getToken(TkaParser::EQUAL, 0);
}

TkaParser::ExpressionContext* TkaParser::ParamContext::expression() {
  return getRuleContext<TkaParser::ExpressionContext>(0);
}


size_t TkaParser::ParamContext::getRuleIndex() const {
  return TkaParser::RuleParam;
}


TkaParser::ParamContext* TkaParser::param() {
  ParamContext *_localctx = _tracker.createInstance<ParamContext>(_ctx, getState());
  enterRule(_localctx, 4, TkaParser::RuleParam);

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(81);
    match(TkaParser::PARAM);
    setState(82);
    name();
    setState(83);
    match(TkaParser::EQUAL);
    setState(84);
    expression();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- LabelContext ------------------------------------------------------------------

TkaParser::LabelContext::LabelContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::LabelContext::LABEL() {
  return getToken(TkaParser::LABEL, 0);
}

TkaParser::NameContext* TkaParser::LabelContext::name() {
  return getRuleContext<TkaParser::NameContext>(0);
}

tree::TerminalNode* TkaParser::LabelContext::EQUAL() {
  return getToken(TkaParser::EQUAL, 0);
}

TkaParser::ExpressionContext* TkaParser::LabelContext::expression() {
  return getRuleContext<TkaParser::ExpressionContext>(0);
}

tree::TerminalNode* TkaParser::LabelContext::IN() {
  return getToken(TkaParser::IN, 0);
}

TkaParser::BracesContext* TkaParser::LabelContext::braces() {
  return getRuleContext<TkaParser::BracesContext>(0);
}


size_t TkaParser::LabelContext::getRuleIndex() const {
  return TkaParser::RuleLabel;
}


TkaParser::LabelContext* TkaParser::label() {
  LabelContext *_localctx = _tracker.createInstance<LabelContext>(_ctx, getState());
  enterRule(_localctx, 6, TkaParser::RuleLabel);

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(86);
    match(TkaParser::LABEL);
    setState(87);
    name();
    setState(92);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::EQUAL: {
        setState(88);
        match(TkaParser::EQUAL);
        setState(89);
        expression();
        break;
      }

      case TkaParser::IN: {
        setState(90);
        match(TkaParser::IN);
        setState(91);
        braces();
        break;
      }

      case TkaParser::SEMICOLON: {
        break;
      }

    default:
      break;
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ChooseContext ------------------------------------------------------------------

TkaParser::ChooseContext::ChooseContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::ChooseContext::CHOOSE() {
  return getToken(TkaParser::CHOOSE, 0);
}

TkaParser::NameContext* TkaParser::ChooseContext::name() {
  return getRuleContext<TkaParser::NameContext>(0);
}

std::vector<TkaParser::AmountContext *> TkaParser::ChooseContext::amount() {
  return getRuleContexts<TkaParser::AmountContext>();
}

TkaParser::AmountContext* TkaParser::ChooseContext::amount(size_t i) {
  return getRuleContext<TkaParser::AmountContext>(i);
}


size_t TkaParser::ChooseContext::getRuleIndex() const {
  return TkaParser::RuleChoose;
}


TkaParser::ChooseContext* TkaParser::choose() {
  ChooseContext *_localctx = _tracker.createInstance<ChooseContext>(_ctx, getState());
  enterRule(_localctx, 8, TkaParser::RuleChoose);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(94);
    match(TkaParser::CHOOSE);
    setState(95);
    name();
    setState(99);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == TkaParser::COSTS

    || _la == TkaParser::EARNS) {
      setState(96);
      amount();
      setState(101);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- AmountContext ------------------------------------------------------------------

TkaParser::AmountContext::AmountContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

TkaParser::ExpressionContext* TkaParser::AmountContext::expression() {
  return getRuleContext<TkaParser::ExpressionContext>(0);
}

tree::TerminalNode* TkaParser::AmountContext::COSTS() {
  return getToken(TkaParser::COSTS, 0);
}

tree::TerminalNode* TkaParser::AmountContext::EARNS() {
  return getToken(TkaParser::EARNS, 0);
}


size_t TkaParser::AmountContext::getRuleIndex() const {
  return TkaParser::RuleAmount;
}


TkaParser::AmountContext* TkaParser::amount() {
  AmountContext *_localctx = _tracker.createInstance<AmountContext>(_ctx, getState());
  enterRule(_localctx, 10, TkaParser::RuleAmount);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(102);
    _la = _input->LA(1);
    if (!(_la == TkaParser::COSTS

    || _la == TkaParser::EARNS)) {
    _errHandler->recoverInline(this);
    }
    else {
      _errHandler->reportMatch(this);
      consume();
    }
    setState(103);
    expression();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- PredContext ------------------------------------------------------------------

TkaParser::PredContext::PredContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::PredContext::PRED() {
  return getToken(TkaParser::PRED, 0);
}

TkaParser::NameContext* TkaParser::PredContext::name() {
  return getRuleContext<TkaParser::NameContext>(0);
}

tree::TerminalNode* TkaParser::PredContext::EQUAL() {
  return getToken(TkaParser::EQUAL, 0);
}

TkaParser::ExpressionContext* TkaParser::PredContext::expression() {
  return getRuleContext<TkaParser::ExpressionContext>(0);
}

TkaParser::ParametersContext* TkaParser::PredContext::parameters() {
  return getRuleContext<TkaParser::ParametersContext>(0);
}


size_t TkaParser::PredContext::getRuleIndex() const {
  return TkaParser::RulePred;
}


TkaParser::PredContext* TkaParser::pred() {
  PredContext *_localctx = _tracker.createInstance<PredContext>(_ctx, getState());
  enterRule(_localctx, 12, TkaParser::RulePred);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(105);
    match(TkaParser::PRED);
    setState(106);
    name();
    setState(108);
    _errHandler->sync(this);

    _la = _input->LA(1);
    if (_la == TkaParser::LPAREN) {
      setState(107);
      parameters();
    }
    setState(110);
    match(TkaParser::EQUAL);
    setState(111);
    expression();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- RequireContext ------------------------------------------------------------------

TkaParser::RequireContext::RequireContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::RequireContext::REQUIRE() {
  return getToken(TkaParser::REQUIRE, 0);
}

TkaParser::ExpressionContext* TkaParser::RequireContext::expression() {
  return getRuleContext<TkaParser::ExpressionContext>(0);
}


size_t TkaParser::RequireContext::getRuleIndex() const {
  return TkaParser::RuleRequire;
}


TkaParser::RequireContext* TkaParser::require() {
  RequireContext *_localctx = _tracker.createInstance<RequireContext>(_ctx, getState());
  enterRule(_localctx, 14, TkaParser::RuleRequire);

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(113);
    match(TkaParser::REQUIRE);
    setState(114);
    expression();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- SubtreesContext ------------------------------------------------------------------

TkaParser::SubtreesContext::SubtreesContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::SubtreesContext::SUBTREES() {
  return getToken(TkaParser::SUBTREES, 0);
}

TkaParser::ExpressionContext* TkaParser::SubtreesContext::expression() {
  return getRuleContext<TkaParser::ExpressionContext>(0);
}


size_t TkaParser::SubtreesContext::getRuleIndex() const {
  return TkaParser::RuleSubtrees;
}


TkaParser::SubtreesContext* TkaParser::subtrees() {
  SubtreesContext *_localctx = _tracker.createInstance<SubtreesContext>(_ctx, getState());
  enterRule(_localctx, 16, TkaParser::RuleSubtrees);

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(116);
    match(TkaParser::SUBTREES);
    setState(117);
    expression();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ObjectiveContext ------------------------------------------------------------------

TkaParser::ObjectiveContext::ObjectiveContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

TkaParser::ExpressionContext* TkaParser::ObjectiveContext::expression() {
  return getRuleContext<TkaParser::ExpressionContext>(0);
}

tree::TerminalNode* TkaParser::ObjectiveContext::MAXIMISE() {
  return getToken(TkaParser::MAXIMISE, 0);
}

tree::TerminalNode* TkaParser::ObjectiveContext::MINIMISE() {
  return getToken(TkaParser::MINIMISE, 0);
}


size_t TkaParser::ObjectiveContext::getRuleIndex() const {
  return TkaParser::RuleObjective;
}


TkaParser::ObjectiveContext* TkaParser::objective() {
  ObjectiveContext *_localctx = _tracker.createInstance<ObjectiveContext>(_ctx, getState());
  enterRule(_localctx, 18, TkaParser::RuleObjective);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(119);
    _la = _input->LA(1);
    if (!(_la == TkaParser::MAXIMISE

    || _la == TkaParser::MINIMISE)) {
    _errHandler->recoverInline(this);
    }
    else {
      _errHandler->reportMatch(this);
      consume();
    }
    setState(120);
    expression();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ParametersContext ------------------------------------------------------------------

TkaParser::ParametersContext::ParametersContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::ParametersContext::LPAREN() {
  return getToken(TkaParser::LPAREN, 0);
}

tree::TerminalNode* TkaParser::ParametersContext::RPAREN() {
  return getToken(TkaParser::RPAREN, 0);
}

std::vector<TkaParser::ParameterContext *> TkaParser::ParametersContext::parameter() {
  return getRuleContexts<TkaParser::ParameterContext>();
}

TkaParser::ParameterContext* TkaParser::ParametersContext::parameter(size_t i) {
  return getRuleContext<TkaParser::ParameterContext>(i);
}

std::vector<tree::TerminalNode *> TkaParser::ParametersContext::COMMA() {
  return getTokens(TkaParser::COMMA);
}

tree::TerminalNode* TkaParser::ParametersContext::COMMA(size_t i) {
  return getToken(TkaParser::COMMA, i);
}


size_t TkaParser::ParametersContext::getRuleIndex() const {
  return TkaParser::RuleParameters;
}


TkaParser::ParametersContext* TkaParser::parameters() {
  ParametersContext *_localctx = _tracker.createInstance<ParametersContext>(_ctx, getState());
  enterRule(_localctx, 20, TkaParser::RuleParameters);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(122);
    match(TkaParser::LPAREN);
    setState(131);
    _errHandler->sync(this);

    _la = _input->LA(1);
    if ((((_la & ~ 0x3fULL) == 0) &&
      ((1ULL << _la) & ((1ULL << TkaParser::NAME)
      | (1ULL << TkaParser::IMPORT)
      | (1ULL << TkaParser::PARAM)
      | (1ULL << TkaParser::LABEL)
      | (1ULL << TkaParser::CHOOSE)
      | (1ULL << TkaParser::PRED)
      | (1ULL << TkaParser::REQUIRE)
      | (1ULL << TkaParser::SUBTREES)
      | (1ULL << TkaParser::MAXIMISE)
      | (1ULL << TkaParser::MINIMISE)
      | (1ULL << TkaParser::AUTOMATON)
      | (1ULL << TkaParser::COSTS)
      | (1ULL << TkaParser::EARNS)
      | (1ULL << TkaParser::THEN)
      | (1ULL << TkaParser::ELSE)
      | (1ULL << TkaParser::WHERE)
      | (1ULL << TkaParser::BY)
      | (1ULL << TkaParser::SET))) != 0)) {
      setState(123);
      parameter();
      setState(128);
      _errHandler->sync(this);
      _la = _input->LA(1);
      while (_la == TkaParser::COMMA) {
        setState(124);
        match(TkaParser::COMMA);
        setState(125);
        parameter();
        setState(130);
        _errHandler->sync(this);
        _la = _input->LA(1);
      }
    }
    setState(133);
    match(TkaParser::RPAREN);
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ParameterContext ------------------------------------------------------------------

TkaParser::ParameterContext::ParameterContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::ParameterContext::SET() {
  return getToken(TkaParser::SET, 0);
}

std::vector<TkaParser::NameContext *> TkaParser::ParameterContext::name() {
  return getRuleContexts<TkaParser::NameContext>();
}

TkaParser::NameContext* TkaParser::ParameterContext::name(size_t i) {
  return getRuleContext<TkaParser::NameContext>(i);
}


size_t TkaParser::ParameterContext::getRuleIndex() const {
  return TkaParser::RuleParameter;
}


TkaParser::ParameterContext* TkaParser::parameter() {
  ParameterContext *_localctx = _tracker.createInstance<ParameterContext>(_ctx, getState());
  enterRule(_localctx, 22, TkaParser::RuleParameter);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    setState(141);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::SET: {
        enterOuterAlt(_localctx, 1);
        setState(135);
        match(TkaParser::SET);
        setState(136);
        name();
        break;
      }

      case TkaParser::NAME:
      case TkaParser::IMPORT:
      case TkaParser::PARAM:
      case TkaParser::LABEL:
      case TkaParser::CHOOSE:
      case TkaParser::PRED:
      case TkaParser::REQUIRE:
      case TkaParser::SUBTREES:
      case TkaParser::MAXIMISE:
      case TkaParser::MINIMISE:
      case TkaParser::AUTOMATON:
      case TkaParser::COSTS:
      case TkaParser::EARNS:
      case TkaParser::THEN:
      case TkaParser::ELSE:
      case TkaParser::WHERE:
      case TkaParser::BY: {
        enterOuterAlt(_localctx, 2);
        setState(137);
        name();
        setState(139);
        _errHandler->sync(this);

        _la = _input->LA(1);
        if ((((_la & ~ 0x3fULL) == 0) &&
          ((1ULL << _la) & ((1ULL << TkaParser::NAME)
          | (1ULL << TkaParser::IMPORT)
          | (1ULL << TkaParser::PARAM)
          | (1ULL << TkaParser::LABEL)
          | (1ULL << TkaParser::CHOOSE)
          | (1ULL << TkaParser::PRED)
          | (1ULL << TkaParser::REQUIRE)
          | (1ULL << TkaParser::SUBTREES)
          | (1ULL << TkaParser::MAXIMISE)
          | (1ULL << TkaParser::MINIMISE)
          | (1ULL << TkaParser::AUTOMATON)
          | (1ULL << TkaParser::COSTS)
          | (1ULL << TkaParser::EARNS)
          | (1ULL << TkaParser::THEN)
          | (1ULL << TkaParser::ELSE)
          | (1ULL << TkaParser::WHERE)
          | (1ULL << TkaParser::BY))) != 0)) {
          setState(138);
          name();
        }
        break;
      }

    default:
      throw NoViableAltException(this);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ExpressionContext ------------------------------------------------------------------

TkaParser::ExpressionContext::ExpressionContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

std::vector<TkaParser::OperandContext *> TkaParser::ExpressionContext::operand() {
  return getRuleContexts<TkaParser::OperandContext>();
}

TkaParser::OperandContext* TkaParser::ExpressionContext::operand(size_t i) {
  return getRuleContext<TkaParser::OperandContext>(i);
}

std::vector<TkaParser::InfixContext *> TkaParser::ExpressionContext::infix() {
  return getRuleContexts<TkaParser::InfixContext>();
}

TkaParser::InfixContext* TkaParser::ExpressionContext::infix(size_t i) {
  return getRuleContext<TkaParser::InfixContext>(i);
}


size_t TkaParser::ExpressionContext::getRuleIndex() const {
  return TkaParser::RuleExpression;
}


TkaParser::ExpressionContext* TkaParser::expression() {
  ExpressionContext *_localctx = _tracker.createInstance<ExpressionContext>(_ctx, getState());
  enterRule(_localctx, 24, TkaParser::RuleExpression);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(143);
    operand();
    setState(149);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while ((((_la & ~ 0x3fULL) == 0) &&
      ((1ULL << _la) & ((1ULL << TkaParser::ARROW)
      | (1ULL << TkaParser::IFF)
      | (1ULL << TkaParser::LESS)
      | (1ULL << TkaParser::AT_MOST)
      | (1ULL << TkaParser::EQUAL)
      | (1ULL << TkaParser::UNEQUAL)
      | (1ULL << TkaParser::AT_LEAST)
      | (1ULL << TkaParser::GREATER)
      | (1ULL << TkaParser::PLUS)
      | (1ULL << TkaParser::MINUS)
      | (1ULL << TkaParser::PERCENT)
      | (1ULL << TkaParser::STAR)
      | (1ULL << TkaParser::SLASH)
      | (1ULL << TkaParser::NOT)
      | (1ULL << TkaParser::AND)
      | (1ULL << TkaParser::OR)
      | (1ULL << TkaParser::IN)
      | (1ULL << TkaParser::SUBSET))) != 0)) {
      setState(144);
      infix();
      setState(145);
      operand();
      setState(151);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- InfixContext ------------------------------------------------------------------

TkaParser::InfixContext::InfixContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::InfixContext::AND() {
  return getToken(TkaParser::AND, 0);
}

tree::TerminalNode* TkaParser::InfixContext::OR() {
  return getToken(TkaParser::OR, 0);
}

tree::TerminalNode* TkaParser::InfixContext::ARROW() {
  return getToken(TkaParser::ARROW, 0);
}

tree::TerminalNode* TkaParser::InfixContext::IFF() {
  return getToken(TkaParser::IFF, 0);
}

tree::TerminalNode* TkaParser::InfixContext::IN() {
  return getToken(TkaParser::IN, 0);
}

tree::TerminalNode* TkaParser::InfixContext::NOT() {
  return getToken(TkaParser::NOT, 0);
}

tree::TerminalNode* TkaParser::InfixContext::SUBSET() {
  return getToken(TkaParser::SUBSET, 0);
}

tree::TerminalNode* TkaParser::InfixContext::LESS() {
  return getToken(TkaParser::LESS, 0);
}

tree::TerminalNode* TkaParser::InfixContext::AT_MOST() {
  return getToken(TkaParser::AT_MOST, 0);
}

tree::TerminalNode* TkaParser::InfixContext::EQUAL() {
  return getToken(TkaParser::EQUAL, 0);
}

tree::TerminalNode* TkaParser::InfixContext::UNEQUAL() {
  return getToken(TkaParser::UNEQUAL, 0);
}

tree::TerminalNode* TkaParser::InfixContext::AT_LEAST() {
  return getToken(TkaParser::AT_LEAST, 0);
}

tree::TerminalNode* TkaParser::InfixContext::GREATER() {
  return getToken(TkaParser::GREATER, 0);
}

tree::TerminalNode* TkaParser::InfixContext::PERCENT() {
  return getToken(TkaParser::PERCENT, 0);
}

tree::TerminalNode* TkaParser::InfixContext::PLUS() {
  return getToken(TkaParser::PLUS, 0);
}

tree::TerminalNode* TkaParser::InfixContext::MINUS() {
  return getToken(TkaParser::MINUS, 0);
}

tree::TerminalNode* TkaParser::InfixContext::STAR() {
  return getToken(TkaParser::STAR, 0);
}

tree::TerminalNode* TkaParser::InfixContext::SLASH() {
  return getToken(TkaParser::SLASH, 0);
}


size_t TkaParser::InfixContext::getRuleIndex() const {
  return TkaParser::RuleInfix;
}


TkaParser::InfixContext* TkaParser::infix() {
  InfixContext *_localctx = _tracker.createInstance<InfixContext>(_ctx, getState());
  enterRule(_localctx, 26, TkaParser::RuleInfix);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    setState(172);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::AND: {
        enterOuterAlt(_localctx, 1);
        setState(152);
        match(TkaParser::AND);
        break;
      }

      case TkaParser::OR: {
        enterOuterAlt(_localctx, 2);
        setState(153);
        match(TkaParser::OR);
        break;
      }

      case TkaParser::ARROW: {
        enterOuterAlt(_localctx, 3);
        setState(154);
        match(TkaParser::ARROW);
        break;
      }

      case TkaParser::IFF: {
        enterOuterAlt(_localctx, 4);
        setState(155);
        match(TkaParser::IFF);
        break;
      }

      case TkaParser::NOT:
      case TkaParser::IN: {
        enterOuterAlt(_localctx, 5);
        setState(157);
        _errHandler->sync(this);

        _la = _input->LA(1);
        if (_la == TkaParser::NOT) {
          setState(156);
          match(TkaParser::NOT);
        }
        setState(159);
        match(TkaParser::IN);
        break;
      }

      case TkaParser::SUBSET: {
        enterOuterAlt(_localctx, 6);
        setState(160);
        match(TkaParser::SUBSET);
        break;
      }

      case TkaParser::LESS: {
        enterOuterAlt(_localctx, 7);
        setState(161);
        match(TkaParser::LESS);
        break;
      }

      case TkaParser::AT_MOST: {
        enterOuterAlt(_localctx, 8);
        setState(162);
        match(TkaParser::AT_MOST);
        break;
      }

      case TkaParser::EQUAL: {
        enterOuterAlt(_localctx, 9);
        setState(163);
        match(TkaParser::EQUAL);
        break;
      }

      case TkaParser::UNEQUAL: {
        enterOuterAlt(_localctx, 10);
        setState(164);
        match(TkaParser::UNEQUAL);
        break;
      }

      case TkaParser::AT_LEAST: {
        enterOuterAlt(_localctx, 11);
        setState(165);
        match(TkaParser::AT_LEAST);
        break;
      }

      case TkaParser::GREATER: {
        enterOuterAlt(_localctx, 12);
        setState(166);
        match(TkaParser::GREATER);
        break;
      }

      case TkaParser::PERCENT: {
        enterOuterAlt(_localctx, 13);
        setState(167);
        match(TkaParser::PERCENT);
        break;
      }

      case TkaParser::PLUS: {
        enterOuterAlt(_localctx, 14);
        setState(168);
        match(TkaParser::PLUS);
        break;
      }

      case TkaParser::MINUS: {
        enterOuterAlt(_localctx, 15);
        setState(169);
        match(TkaParser::MINUS);
        break;
      }

      case TkaParser::STAR: {
        enterOuterAlt(_localctx, 16);
        setState(170);
        match(TkaParser::STAR);
        break;
      }

      case TkaParser::SLASH: {
        enterOuterAlt(_localctx, 17);
        setState(171);
        match(TkaParser::SLASH);
        break;
      }

    default:
      throw NoViableAltException(this);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- OperandContext ------------------------------------------------------------------

TkaParser::OperandContext::OperandContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

TkaParser::AtomContext* TkaParser::OperandContext::atom() {
  return getRuleContext<TkaParser::AtomContext>(0);
}

std::vector<TkaParser::PrefixContext *> TkaParser::OperandContext::prefix() {
  return getRuleContexts<TkaParser::PrefixContext>();
}

TkaParser::PrefixContext* TkaParser::OperandContext::prefix(size_t i) {
  return getRuleContext<TkaParser::PrefixContext>(i);
}


size_t TkaParser::OperandContext::getRuleIndex() const {
  return TkaParser::RuleOperand;
}


TkaParser::OperandContext* TkaParser::operand() {
  OperandContext *_localctx = _tracker.createInstance<OperandContext>(_ctx, getState());
  enterRule(_localctx, 28, TkaParser::RuleOperand);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(177);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while ((((_la & ~ 0x3fULL) == 0) &&
      ((1ULL << _la) & ((1ULL << TkaParser::MINUS)
      | (1ULL << TkaParser::IF)
      | (1ULL << TkaParser::NOT)
      | (1ULL << TkaParser::FORALL)
      | (1ULL << TkaParser::EXISTS))) != 0)) {
      setState(174);
      prefix();
      setState(179);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
    setState(180);
    atom();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- PrefixContext ------------------------------------------------------------------

TkaParser::PrefixContext::PrefixContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::PrefixContext::NOT() {
  return getToken(TkaParser::NOT, 0);
}

tree::TerminalNode* TkaParser::PrefixContext::MINUS() {
  return getToken(TkaParser::MINUS, 0);
}

std::vector<TkaParser::BindingContext *> TkaParser::PrefixContext::binding() {
  return getRuleContexts<TkaParser::BindingContext>();
}

TkaParser::BindingContext* TkaParser::PrefixContext::binding(size_t i) {
  return getRuleContext<TkaParser::BindingContext>(i);
}

tree::TerminalNode* TkaParser::PrefixContext::COLON() {
  return getToken(TkaParser::COLON, 0);
}

tree::TerminalNode* TkaParser::PrefixContext::FORALL() {
  return getToken(TkaParser::FORALL, 0);
}

tree::TerminalNode* TkaParser::PrefixContext::EXISTS() {
  return getToken(TkaParser::EXISTS, 0);
}

tree::TerminalNode* TkaParser::PrefixContext::SET() {
  return getToken(TkaParser::SET, 0);
}

std::vector<tree::TerminalNode *> TkaParser::PrefixContext::COMMA() {
  return getTokens(TkaParser::COMMA);
}

tree::TerminalNode* TkaParser::PrefixContext::COMMA(size_t i) {
  return getToken(TkaParser::COMMA, i);
}

TkaParser::GroupingContext* TkaParser::PrefixContext::grouping() {
  return getRuleContext<TkaParser::GroupingContext>(0);
}

tree::TerminalNode* TkaParser::PrefixContext::IF() {
  return getToken(TkaParser::IF, 0);
}

std::vector<TkaParser::ExpressionContext *> TkaParser::PrefixContext::expression() {
  return getRuleContexts<TkaParser::ExpressionContext>();
}

TkaParser::ExpressionContext* TkaParser::PrefixContext::expression(size_t i) {
  return getRuleContext<TkaParser::ExpressionContext>(i);
}

tree::TerminalNode* TkaParser::PrefixContext::THEN() {
  return getToken(TkaParser::THEN, 0);
}

tree::TerminalNode* TkaParser::PrefixContext::ELSE() {
  return getToken(TkaParser::ELSE, 0);
}


size_t TkaParser::PrefixContext::getRuleIndex() const {
  return TkaParser::RulePrefix;
}


TkaParser::PrefixContext* TkaParser::prefix() {
  PrefixContext *_localctx = _tracker.createInstance<PrefixContext>(_ctx, getState());
  enterRule(_localctx, 30, TkaParser::RulePrefix);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    setState(207);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::NOT: {
        enterOuterAlt(_localctx, 1);
        setState(182);
        match(TkaParser::NOT);
        break;
      }

      case TkaParser::MINUS: {
        enterOuterAlt(_localctx, 2);
        setState(183);
        match(TkaParser::MINUS);
        break;
      }

      case TkaParser::FORALL:
      case TkaParser::EXISTS: {
        enterOuterAlt(_localctx, 3);
        setState(184);
        _la = _input->LA(1);
        if (!(_la == TkaParser::FORALL

        || _la == TkaParser::EXISTS)) {
        _errHandler->recoverInline(this);
        }
        else {
          _errHandler->reportMatch(this);
          consume();
        }
        setState(186);
        _errHandler->sync(this);

        _la = _input->LA(1);
        if (_la == TkaParser::SET) {
          setState(185);
          match(TkaParser::SET);
        }
        setState(188);
        binding();
        setState(193);
        _errHandler->sync(this);
        _la = _input->LA(1);
        while (_la == TkaParser::COMMA) {
          setState(189);
          match(TkaParser::COMMA);
          setState(190);
          binding();
          setState(195);
          _errHandler->sync(this);
          _la = _input->LA(1);
        }
        setState(197);
        _errHandler->sync(this);

        _la = _input->LA(1);
        if (_la == TkaParser::BY) {
          setState(196);
          grouping();
        }
        setState(199);
        match(TkaParser::COLON);
        break;
      }

      case TkaParser::IF: {
        enterOuterAlt(_localctx, 4);
        setState(201);
        match(TkaParser::IF);
        setState(202);
        expression();
        setState(203);
        match(TkaParser::THEN);
        setState(204);
        expression();
        setState(205);
        match(TkaParser::ELSE);
        break;
      }

    default:
      throw NoViableAltException(this);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- BindingContext ------------------------------------------------------------------

TkaParser::BindingContext::BindingContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

TkaParser::NameContext* TkaParser::BindingContext::name() {
  return getRuleContext<TkaParser::NameContext>(0);
}

tree::TerminalNode* TkaParser::BindingContext::IN() {
  return getToken(TkaParser::IN, 0);
}

TkaParser::AtomContext* TkaParser::BindingContext::atom() {
  return getRuleContext<TkaParser::AtomContext>(0);
}


size_t TkaParser::BindingContext::getRuleIndex() const {
  return TkaParser::RuleBinding;
}


TkaParser::BindingContext* TkaParser::binding() {
  BindingContext *_localctx = _tracker.createInstance<BindingContext>(_ctx, getState());
  enterRule(_localctx, 32, TkaParser::RuleBinding);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(209);
    name();
    setState(212);
    _errHandler->sync(this);

    _la = _input->LA(1);
    if (_la == TkaParser::IN) {
      setState(210);
      match(TkaParser::IN);
      setState(211);
      atom();
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- GroupingContext ------------------------------------------------------------------

TkaParser::GroupingContext::GroupingContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::GroupingContext::BY() {
  return getToken(TkaParser::BY, 0);
}

std::vector<TkaParser::LiteralContext *> TkaParser::GroupingContext::literal() {
  return getRuleContexts<TkaParser::LiteralContext>();
}

TkaParser::LiteralContext* TkaParser::GroupingContext::literal(size_t i) {
  return getRuleContext<TkaParser::LiteralContext>(i);
}

std::vector<tree::TerminalNode *> TkaParser::GroupingContext::COMMA() {
  return getTokens(TkaParser::COMMA);
}

tree::TerminalNode* TkaParser::GroupingContext::COMMA(size_t i) {
  return getToken(TkaParser::COMMA, i);
}


size_t TkaParser::GroupingContext::getRuleIndex() const {
  return TkaParser::RuleGrouping;
}


TkaParser::GroupingContext* TkaParser::grouping() {
  GroupingContext *_localctx = _tracker.createInstance<GroupingContext>(_ctx, getState());
  enterRule(_localctx, 34, TkaParser::RuleGrouping);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(214);
    match(TkaParser::BY);
    setState(215);
    literal();
    setState(220);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == TkaParser::COMMA) {
      setState(216);
      match(TkaParser::COMMA);
      setState(217);
      literal();
      setState(222);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- AtomContext ------------------------------------------------------------------

TkaParser::AtomContext::AtomContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::AtomContext::TRUE() {
  return getToken(TkaParser::TRUE, 0);
}

tree::TerminalNode* TkaParser::AtomContext::FALSE() {
  return getToken(TkaParser::FALSE, 0);
}

tree::TerminalNode* TkaParser::AtomContext::INTEGER() {
  return getToken(TkaParser::INTEGER, 0);
}

tree::TerminalNode* TkaParser::AtomContext::DECIMAL() {
  return getToken(TkaParser::DECIMAL, 0);
}

tree::TerminalNode* TkaParser::AtomContext::STRING() {
  return getToken(TkaParser::STRING, 0);
}

tree::TerminalNode* TkaParser::AtomContext::LPAREN() {
  return getToken(TkaParser::LPAREN, 0);
}

TkaParser::ExpressionContext* TkaParser::AtomContext::expression() {
  return getRuleContext<TkaParser::ExpressionContext>(0);
}

tree::TerminalNode* TkaParser::AtomContext::RPAREN() {
  return getToken(TkaParser::RPAREN, 0);
}

TkaParser::BracesContext* TkaParser::AtomContext::braces() {
  return getRuleContext<TkaParser::BracesContext>(0);
}

TkaParser::NameContext* TkaParser::AtomContext::name() {
  return getRuleContext<TkaParser::NameContext>(0);
}

TkaParser::ArgumentsContext* TkaParser::AtomContext::arguments() {
  return getRuleContext<TkaParser::ArgumentsContext>(0);
}

tree::TerminalNode* TkaParser::AtomContext::DOT() {
  return getToken(TkaParser::DOT, 0);
}

TkaParser::LiteralContext* TkaParser::AtomContext::literal() {
  return getRuleContext<TkaParser::LiteralContext>(0);
}


size_t TkaParser::AtomContext::getRuleIndex() const {
  return TkaParser::RuleAtom;
}


TkaParser::AtomContext* TkaParser::atom() {
  AtomContext *_localctx = _tracker.createInstance<AtomContext>(_ctx, getState());
  enterRule(_localctx, 36, TkaParser::RuleAtom);

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    setState(239);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::TRUE: {
        enterOuterAlt(_localctx, 1);
        setState(223);
        match(TkaParser::TRUE);
        break;
      }

      case TkaParser::FALSE: {
        enterOuterAlt(_localctx, 2);
        setState(224);
        match(TkaParser::FALSE);
        break;
      }

      case TkaParser::INTEGER: {
        enterOuterAlt(_localctx, 3);
        setState(225);
        match(TkaParser::INTEGER);
        break;
      }

      case TkaParser::DECIMAL: {
        enterOuterAlt(_localctx, 4);
        setState(226);
        match(TkaParser::DECIMAL);
        break;
      }

      case TkaParser::STRING: {
        enterOuterAlt(_localctx, 5);
        setState(227);
        match(TkaParser::STRING);
        break;
      }

      case TkaParser::LPAREN: {
        enterOuterAlt(_localctx, 6);
        setState(228);
        match(TkaParser::LPAREN);
        setState(229);
        expression();
        setState(230);
        match(TkaParser::RPAREN);
        break;
      }

      case TkaParser::LBRACE: {
        enterOuterAlt(_localctx, 7);
        setState(232);
        braces();
        break;
      }

      case TkaParser::NAME:
      case TkaParser::IMPORT:
      case TkaParser::PARAM:
      case TkaParser::LABEL:
      case TkaParser::CHOOSE:
      case TkaParser::PRED:
      case TkaParser::REQUIRE:
      case TkaParser::SUBTREES:
      case TkaParser::MAXIMISE:
      case TkaParser::MINIMISE:
      case TkaParser::AUTOMATON:
      case TkaParser::COSTS:
      case TkaParser::EARNS:
      case TkaParser::THEN:
      case TkaParser::ELSE:
      case TkaParser::WHERE:
      case TkaParser::BY: {
        enterOuterAlt(_localctx, 8);
        setState(233);
        name();
        setState(237);
        _errHandler->sync(this);
        switch (_input->LA(1)) {
          case TkaParser::LPAREN: {
            setState(234);
            arguments();
            break;
          }

          case TkaParser::DOT: {
            setState(235);
            match(TkaParser::DOT);
            setState(236);
            literal();
            break;
          }

          case TkaParser::ARROW:
          case TkaParser::IFF:
          case TkaParser::LESS:
          case TkaParser::AT_MOST:
          case TkaParser::EQUAL:
          case TkaParser::UNEQUAL:
          case TkaParser::AT_LEAST:
          case TkaParser::GREATER:
          case TkaParser::PLUS:
          case TkaParser::MINUS:
          case TkaParser::PERCENT:
          case TkaParser::STAR:
          case TkaParser::SLASH:
          case TkaParser::COMMA:
          case TkaParser::COLON:
          case TkaParser::SEMICOLON:
          case TkaParser::RPAREN:
          case TkaParser::RBRACKET:
          case TkaParser::RBRACE:
          case TkaParser::COSTS:
          case TkaParser::EARNS:
          case TkaParser::THEN:
          case TkaParser::ELSE:
          case TkaParser::WHERE:
          case TkaParser::BY:
          case TkaParser::NOT:
          case TkaParser::AND:
          case TkaParser::OR:
          case TkaParser::IN:
          case TkaParser::SUBSET: {
            break;
          }

        default:
          break;
        }
        break;
      }

    default:
      throw NoViableAltException(this);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ArgumentsContext ------------------------------------------------------------------

TkaParser::ArgumentsContext::ArgumentsContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::ArgumentsContext::LPAREN() {
  return getToken(TkaParser::LPAREN, 0);
}

tree::TerminalNode* TkaParser::ArgumentsContext::RPAREN() {
  return getToken(TkaParser::RPAREN, 0);
}

std::vector<TkaParser::ExpressionContext *> TkaParser::ArgumentsContext::expression() {
  return getRuleContexts<TkaParser::ExpressionContext>();
}

TkaParser::ExpressionContext* TkaParser::ArgumentsContext::expression(size_t i) {
  return getRuleContext<TkaParser::ExpressionContext>(i);
}

tree::TerminalNode* TkaParser::ArgumentsContext::SET() {
  return getToken(TkaParser::SET, 0);
}

TkaParser::NameContext* TkaParser::ArgumentsContext::name() {
  return getRuleContext<TkaParser::NameContext>(0);
}

TkaParser::GroupingContext* TkaParser::ArgumentsContext::grouping() {
  return getRuleContext<TkaParser::GroupingContext>(0);
}

tree::TerminalNode* TkaParser::ArgumentsContext::COLON() {
  return getToken(TkaParser::COLON, 0);
}

std::vector<tree::TerminalNode *> TkaParser::ArgumentsContext::COMMA() {
  return getTokens(TkaParser::COMMA);
}

tree::TerminalNode* TkaParser::ArgumentsContext::COMMA(size_t i) {
  return getToken(TkaParser::COMMA, i);
}

tree::TerminalNode* TkaParser::ArgumentsContext::BY() {
  return getToken(TkaParser::BY, 0);
}

TkaParser::LiteralContext* TkaParser::ArgumentsContext::literal() {
  return getRuleContext<TkaParser::LiteralContext>(0);
}

tree::TerminalNode* TkaParser::ArgumentsContext::WHERE() {
  return getToken(TkaParser::WHERE, 0);
}


size_t TkaParser::ArgumentsContext::getRuleIndex() const {
  return TkaParser::RuleArguments;
}


TkaParser::ArgumentsContext* TkaParser::arguments() {
  ArgumentsContext *_localctx = _tracker.createInstance<ArgumentsContext>(_ctx, getState());
  enterRule(_localctx, 38, TkaParser::RuleArguments);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(241);
    match(TkaParser::LPAREN);
    setState(266);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::MINUS:
      case TkaParser::LPAREN:
      case TkaParser::LBRACE:
      case TkaParser::NAME:
      case TkaParser::INTEGER:
      case TkaParser::DECIMAL:
      case TkaParser::STRING:
      case TkaParser::IMPORT:
      case TkaParser::PARAM:
      case TkaParser::LABEL:
      case TkaParser::CHOOSE:
      case TkaParser::PRED:
      case TkaParser::REQUIRE:
      case TkaParser::SUBTREES:
      case TkaParser::MAXIMISE:
      case TkaParser::MINIMISE:
      case TkaParser::AUTOMATON:
      case TkaParser::COSTS:
      case TkaParser::EARNS:
      case TkaParser::IF:
      case TkaParser::THEN:
      case TkaParser::ELSE:
      case TkaParser::WHERE:
      case TkaParser::BY:
      case TkaParser::NOT:
      case TkaParser::FORALL:
      case TkaParser::EXISTS:
      case TkaParser::TRUE:
      case TkaParser::FALSE: {
        setState(242);
        expression();
        setState(247);
        _errHandler->sync(this);
        _la = _input->LA(1);
        while (_la == TkaParser::COMMA) {
          setState(243);
          match(TkaParser::COMMA);
          setState(244);
          expression();
          setState(249);
          _errHandler->sync(this);
          _la = _input->LA(1);
        }
        setState(258);
        _errHandler->sync(this);
        switch (_input->LA(1)) {
          case TkaParser::BY: {
            setState(250);
            match(TkaParser::BY);
            setState(251);
            literal();
            break;
          }

          case TkaParser::COLON:
          case TkaParser::WHERE: {
            setState(254);
            _errHandler->sync(this);

            _la = _input->LA(1);
            if (_la == TkaParser::WHERE) {
              setState(252);
              match(TkaParser::WHERE);
              setState(253);
              expression();
            }
            setState(256);
            match(TkaParser::COLON);
            setState(257);
            expression();
            break;
          }

          case TkaParser::RPAREN: {
            break;
          }

        default:
          break;
        }
        break;
      }

      case TkaParser::SET: {
        setState(260);
        match(TkaParser::SET);
        setState(261);
        name();
        setState(262);
        grouping();
        setState(263);
        match(TkaParser::COLON);
        setState(264);
        expression();
        break;
      }

      case TkaParser::RPAREN: {
        break;
      }

    default:
      break;
    }
    setState(268);
    match(TkaParser::RPAREN);
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- BracesContext ------------------------------------------------------------------

TkaParser::BracesContext::BracesContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::BracesContext::LBRACE() {
  return getToken(TkaParser::LBRACE, 0);
}

std::vector<TkaParser::LiteralContext *> TkaParser::BracesContext::literal() {
  return getRuleContexts<TkaParser::LiteralContext>();
}

TkaParser::LiteralContext* TkaParser::BracesContext::literal(size_t i) {
  return getRuleContext<TkaParser::LiteralContext>(i);
}

tree::TerminalNode* TkaParser::BracesContext::RBRACE() {
  return getToken(TkaParser::RBRACE, 0);
}

tree::TerminalNode* TkaParser::BracesContext::COLON() {
  return getToken(TkaParser::COLON, 0);
}

TkaParser::ExpressionContext* TkaParser::BracesContext::expression() {
  return getRuleContext<TkaParser::ExpressionContext>(0);
}

tree::TerminalNode* TkaParser::BracesContext::IN() {
  return getToken(TkaParser::IN, 0);
}

TkaParser::AtomContext* TkaParser::BracesContext::atom() {
  return getRuleContext<TkaParser::AtomContext>(0);
}

std::vector<tree::TerminalNode *> TkaParser::BracesContext::COMMA() {
  return getTokens(TkaParser::COMMA);
}

tree::TerminalNode* TkaParser::BracesContext::COMMA(size_t i) {
  return getToken(TkaParser::COMMA, i);
}


size_t TkaParser::BracesContext::getRuleIndex() const {
  return TkaParser::RuleBraces;
}


TkaParser::BracesContext* TkaParser::braces() {
  BracesContext *_localctx = _tracker.createInstance<BracesContext>(_ctx, getState());
  enterRule(_localctx, 40, TkaParser::RuleBraces);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(270);
    match(TkaParser::LBRACE);
    setState(271);
    literal();
    setState(285);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::COLON:
      case TkaParser::IN: {
        setState(274);
        _errHandler->sync(this);

        _la = _input->LA(1);
        if (_la == TkaParser::IN) {
          setState(272);
          match(TkaParser::IN);
          setState(273);
          atom();
        }
        setState(276);
        match(TkaParser::COLON);
        setState(277);
        expression();
        break;
      }

      case TkaParser::COMMA:
      case TkaParser::RBRACE: {
        setState(282);
        _errHandler->sync(this);
        _la = _input->LA(1);
        while (_la == TkaParser::COMMA) {
          setState(278);
          match(TkaParser::COMMA);
          setState(279);
          literal();
          setState(284);
          _errHandler->sync(this);
          _la = _input->LA(1);
        }
        break;
      }

    default:
      throw NoViableAltException(this);
    }
    setState(287);
    match(TkaParser::RBRACE);
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- LiteralContext ------------------------------------------------------------------

TkaParser::LiteralContext::LiteralContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

TkaParser::WordContext* TkaParser::LiteralContext::word() {
  return getRuleContext<TkaParser::WordContext>(0);
}

tree::TerminalNode* TkaParser::LiteralContext::STRING() {
  return getToken(TkaParser::STRING, 0);
}

tree::TerminalNode* TkaParser::LiteralContext::INTEGER() {
  return getToken(TkaParser::INTEGER, 0);
}

tree::TerminalNode* TkaParser::LiteralContext::DECIMAL() {
  return getToken(TkaParser::DECIMAL, 0);
}

tree::TerminalNode* TkaParser::LiteralContext::MINUS() {
  return getToken(TkaParser::MINUS, 0);
}


size_t TkaParser::LiteralContext::getRuleIndex() const {
  return TkaParser::RuleLiteral;
}


TkaParser::LiteralContext* TkaParser::literal() {
  LiteralContext *_localctx = _tracker.createInstance<LiteralContext>(_ctx, getState());
  enterRule(_localctx, 42, TkaParser::RuleLiteral);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    setState(295);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::NAME:
      case TkaParser::IMPORT:
      case TkaParser::PARAM:
      case TkaParser::LABEL:
      case TkaParser::CHOOSE:
      case TkaParser::PRED:
      case TkaParser::REQUIRE:
      case TkaParser::SUBTREES:
      case TkaParser::MAXIMISE:
      case TkaParser::MINIMISE:
      case TkaParser::AUTOMATON:
      case TkaParser::COSTS:
      case TkaParser::EARNS:
      case TkaParser::IF:
      case TkaParser::THEN:
      case TkaParser::ELSE:
      case TkaParser::WHERE:
      case TkaParser::BY:
      case TkaParser::SET:
      case TkaParser::NOT:
      case TkaParser::AND:
      case TkaParser::OR:
      case TkaParser::IN:
      case TkaParser::SUBSET:
      case TkaParser::FORALL:
      case TkaParser::EXISTS:
      case TkaParser::TRUE:
      case TkaParser::FALSE: {
        enterOuterAlt(_localctx, 1);
        setState(289);
        word();
        break;
      }

      case TkaParser::STRING: {
        enterOuterAlt(_localctx, 2);
        setState(290);
        match(TkaParser::STRING);
        break;
      }

      case TkaParser::MINUS:
      case TkaParser::INTEGER:
      case TkaParser::DECIMAL: {
        enterOuterAlt(_localctx, 3);
        setState(292);
        _errHandler->sync(this);

        _la = _input->LA(1);
        if (_la == TkaParser::MINUS) {
          setState(291);
          match(TkaParser::MINUS);
        }
        setState(294);
        _la = _input->LA(1);
        if (!(_la == TkaParser::INTEGER

        || _la == TkaParser::DECIMAL)) {
        _errHandler->recoverInline(this);
        }
        else {
          _errHandler->reportMatch(this);
          consume();
        }
        break;
      }

    default:
      throw NoViableAltException(this);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- AutomatonContext ------------------------------------------------------------------

TkaParser::AutomatonContext::AutomatonContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::AutomatonContext::AUTOMATON() {
  return getToken(TkaParser::AUTOMATON, 0);
}

TkaParser::NameContext* TkaParser::AutomatonContext::name() {
  return getRuleContext<TkaParser::NameContext>(0);
}

tree::TerminalNode* TkaParser::AutomatonContext::LBRACE() {
  return getToken(TkaParser::LBRACE, 0);
}

tree::TerminalNode* TkaParser::AutomatonContext::RBRACE() {
  return getToken(TkaParser::RBRACE, 0);
}

TkaParser::ParametersContext* TkaParser::AutomatonContext::parameters() {
  return getRuleContext<TkaParser::ParametersContext>(0);
}

std::vector<TkaParser::ProductionContext *> TkaParser::AutomatonContext::production() {
  return getRuleContexts<TkaParser::ProductionContext>();
}

TkaParser::ProductionContext* TkaParser::AutomatonContext::production(size_t i) {
  return getRuleContext<TkaParser::ProductionContext>(i);
}


size_t TkaParser::AutomatonContext::getRuleIndex() const {
  return TkaParser::RuleAutomaton;
}


TkaParser::AutomatonContext* TkaParser::automaton() {
  AutomatonContext *_localctx = _tracker.createInstance<AutomatonContext>(_ctx, getState());
  enterRule(_localctx, 44, TkaParser::RuleAutomaton);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(297);
    match(TkaParser::AUTOMATON);
    setState(298);
    name();
    setState(300);
    _errHandler->sync(this);

    _la = _input->LA(1);
    if (_la == TkaParser::LPAREN) {
      setState(299);
      parameters();
    }
    setState(302);
    match(TkaParser::LBRACE);
    setState(306);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while ((((_la & ~ 0x3fULL) == 0) &&
      ((1ULL << _la) & ((1ULL << TkaParser::NAME)
      | (1ULL << TkaParser::IMPORT)
      | (1ULL << TkaParser::PARAM)
      | (1ULL << TkaParser::LABEL)
      | (1ULL << TkaParser::CHOOSE)
      | (1ULL << TkaParser::PRED)
      | (1ULL << TkaParser::REQUIRE)
      | (1ULL << TkaParser::SUBTREES)
      | (1ULL << TkaParser::MAXIMISE)
      | (1ULL << TkaParser::MINIMISE)
      | (1ULL << TkaParser::AUTOMATON)
      | (1ULL << TkaParser::COSTS)
      | (1ULL << TkaParser::EARNS)
      | (1ULL << TkaParser::IF)
      | (1ULL << TkaParser::THEN)
      | (1ULL << TkaParser::ELSE)
      | (1ULL << TkaParser::WHERE)
      | (1ULL << TkaParser::BY)
      | (1ULL << TkaParser::SET)
      | (1ULL << TkaParser::NOT)
      | (1ULL << TkaParser::AND)
      | (1ULL << TkaParser::OR)
      | (1ULL << TkaParser::IN)
      | (1ULL << TkaParser::SUBSET)
      | (1ULL << TkaParser::FORALL)
      | (1ULL << TkaParser::EXISTS)
      | (1ULL << TkaParser::TRUE)
      | (1ULL << TkaParser::FALSE))) != 0)) {
      setState(303);
      production();
      setState(308);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
    setState(309);
    match(TkaParser::RBRACE);
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ProductionContext ------------------------------------------------------------------

TkaParser::ProductionContext::ProductionContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

std::vector<TkaParser::WordContext *> TkaParser::ProductionContext::word() {
  return getRuleContexts<TkaParser::WordContext>();
}

TkaParser::WordContext* TkaParser::ProductionContext::word(size_t i) {
  return getRuleContext<TkaParser::WordContext>(i);
}

tree::TerminalNode* TkaParser::ProductionContext::SEMICOLON() {
  return getToken(TkaParser::SEMICOLON, 0);
}

tree::TerminalNode* TkaParser::ProductionContext::ARROW() {
  return getToken(TkaParser::ARROW, 0);
}

TkaParser::PatternContext* TkaParser::ProductionContext::pattern() {
  return getRuleContext<TkaParser::PatternContext>(0);
}

std::vector<tree::TerminalNode *> TkaParser::ProductionContext::COMMA() {
  return getTokens(TkaParser::COMMA);
}

tree::TerminalNode* TkaParser::ProductionContext::COMMA(size_t i) {
  return getToken(TkaParser::COMMA, i);
}

tree::TerminalNode* TkaParser::ProductionContext::LBRACKET() {
  return getToken(TkaParser::LBRACKET, 0);
}

TkaParser::ExpressionContext* TkaParser::ProductionContext::expression() {
  return getRuleContext<TkaParser::ExpressionContext>(0);
}

tree::TerminalNode* TkaParser::ProductionContext::RBRACKET() {
  return getToken(TkaParser::RBRACKET, 0);
}


size_t TkaParser::ProductionContext::getRuleIndex() const {
  return TkaParser::RuleProduction;
}


TkaParser::ProductionContext* TkaParser::production() {
  ProductionContext *_localctx = _tracker.createInstance<ProductionContext>(_ctx, getState());
  enterRule(_localctx, 46, TkaParser::RuleProduction);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(311);
    word();
    setState(328);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::NAME:
      case TkaParser::IMPORT:
      case TkaParser::PARAM:
      case TkaParser::LABEL:
      case TkaParser::CHOOSE:
      case TkaParser::PRED:
      case TkaParser::REQUIRE:
      case TkaParser::SUBTREES:
      case TkaParser::MAXIMISE:
      case TkaParser::MINIMISE:
      case TkaParser::AUTOMATON:
      case TkaParser::COSTS:
      case TkaParser::EARNS:
      case TkaParser::IF:
      case TkaParser::THEN:
      case TkaParser::ELSE:
      case TkaParser::WHERE:
      case TkaParser::BY:
      case TkaParser::SET:
      case TkaParser::NOT:
      case TkaParser::AND:
      case TkaParser::OR:
      case TkaParser::IN:
      case TkaParser::SUBSET:
      case TkaParser::FORALL:
      case TkaParser::EXISTS:
      case TkaParser::TRUE:
      case TkaParser::FALSE: {
        setState(312);
        word();
        setState(317);
        _errHandler->sync(this);
        _la = _input->LA(1);
        while (_la == TkaParser::COMMA) {
          setState(313);
          match(TkaParser::COMMA);
          setState(314);
          word();
          setState(319);
          _errHandler->sync(this);
          _la = _input->LA(1);
        }
        break;
      }

      case TkaParser::ARROW:
      case TkaParser::LBRACKET: {
        setState(324);
        _errHandler->sync(this);

        _la = _input->LA(1);
        if (_la == TkaParser::LBRACKET) {
          setState(320);
          match(TkaParser::LBRACKET);
          setState(321);
          expression();
          setState(322);
          match(TkaParser::RBRACKET);
        }
        setState(326);
        match(TkaParser::ARROW);
        setState(327);
        pattern();
        break;
      }

    default:
      throw NoViableAltException(this);
    }
    setState(330);
    match(TkaParser::SEMICOLON);
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- PatternContext ------------------------------------------------------------------

TkaParser::PatternContext::PatternContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

std::vector<TkaParser::SequenceContext *> TkaParser::PatternContext::sequence() {
  return getRuleContexts<TkaParser::SequenceContext>();
}

TkaParser::SequenceContext* TkaParser::PatternContext::sequence(size_t i) {
  return getRuleContext<TkaParser::SequenceContext>(i);
}

std::vector<tree::TerminalNode *> TkaParser::PatternContext::BAR() {
  return getTokens(TkaParser::BAR);
}

tree::TerminalNode* TkaParser::PatternContext::BAR(size_t i) {
  return getToken(TkaParser::BAR, i);
}


size_t TkaParser::PatternContext::getRuleIndex() const {
  return TkaParser::RulePattern;
}


TkaParser::PatternContext* TkaParser::pattern() {
  PatternContext *_localctx = _tracker.createInstance<PatternContext>(_ctx, getState());
  enterRule(_localctx, 48, TkaParser::RulePattern);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(332);
    sequence();
    setState(337);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == TkaParser::BAR) {
      setState(333);
      match(TkaParser::BAR);
      setState(334);
      sequence();
      setState(339);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- SequenceContext ------------------------------------------------------------------

TkaParser::SequenceContext::SequenceContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

std::vector<TkaParser::RepetitionContext *> TkaParser::SequenceContext::repetition() {
  return getRuleContexts<TkaParser::RepetitionContext>();
}

TkaParser::RepetitionContext* TkaParser::SequenceContext::repetition(size_t i) {
  return getRuleContext<TkaParser::RepetitionContext>(i);
}


size_t TkaParser::SequenceContext::getRuleIndex() const {
  return TkaParser::RuleSequence;
}


TkaParser::SequenceContext* TkaParser::sequence() {
  SequenceContext *_localctx = _tracker.createInstance<SequenceContext>(_ctx, getState());
  enterRule(_localctx, 50, TkaParser::RuleSequence);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(341); 
    _errHandler->sync(this);
    _la = _input->LA(1);
    do {
      setState(340);
      repetition();
      setState(343); 
      _errHandler->sync(this);
      _la = _input->LA(1);
    } while ((((_la & ~ 0x3fULL) == 0) &&
      ((1ULL << _la) & ((1ULL << TkaParser::LPAREN)
      | (1ULL << TkaParser::NAME)
      | (1ULL << TkaParser::IMPORT)
      | (1ULL << TkaParser::PARAM)
      | (1ULL << TkaParser::LABEL)
      | (1ULL << TkaParser::CHOOSE)
      | (1ULL << TkaParser::PRED)
      | (1ULL << TkaParser::REQUIRE)
      | (1ULL << TkaParser::SUBTREES)
      | (1ULL << TkaParser::MAXIMISE)
      | (1ULL << TkaParser::MINIMISE)
      | (1ULL << TkaParser::AUTOMATON)
      | (1ULL << TkaParser::COSTS)
      | (1ULL << TkaParser::EARNS)
      | (1ULL << TkaParser::IF)
      | (1ULL << TkaParser::THEN)
      | (1ULL << TkaParser::ELSE)
      | (1ULL << TkaParser::WHERE)
      | (1ULL << TkaParser::BY)
      | (1ULL << TkaParser::SET)
      | (1ULL << TkaParser::NOT)
      | (1ULL << TkaParser::AND)
      | (1ULL << TkaParser::OR)
      | (1ULL << TkaParser::IN)
      | (1ULL << TkaParser::SUBSET)
      | (1ULL << TkaParser::FORALL)
      | (1ULL << TkaParser::EXISTS)
      | (1ULL << TkaParser::TRUE)
      | (1ULL << TkaParser::FALSE))) != 0));
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- RepetitionContext ------------------------------------------------------------------

TkaParser::RepetitionContext::RepetitionContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

TkaParser::WordContext* TkaParser::RepetitionContext::word() {
  return getRuleContext<TkaParser::WordContext>(0);
}

tree::TerminalNode* TkaParser::RepetitionContext::LPAREN() {
  return getToken(TkaParser::LPAREN, 0);
}

tree::TerminalNode* TkaParser::RepetitionContext::RPAREN() {
  return getToken(TkaParser::RPAREN, 0);
}

std::vector<TkaParser::RepeatContext *> TkaParser::RepetitionContext::repeat() {
  return getRuleContexts<TkaParser::RepeatContext>();
}

TkaParser::RepeatContext* TkaParser::RepetitionContext::repeat(size_t i) {
  return getRuleContext<TkaParser::RepeatContext>(i);
}

TkaParser::PatternContext* TkaParser::RepetitionContext::pattern() {
  return getRuleContext<TkaParser::PatternContext>(0);
}


size_t TkaParser::RepetitionContext::getRuleIndex() const {
  return TkaParser::RuleRepetition;
}


TkaParser::RepetitionContext* TkaParser::repetition() {
  RepetitionContext *_localctx = _tracker.createInstance<RepetitionContext>(_ctx, getState());
  enterRule(_localctx, 52, TkaParser::RuleRepetition);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(351);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::NAME:
      case TkaParser::IMPORT:
      case TkaParser::PARAM:
      case TkaParser::LABEL:
      case TkaParser::CHOOSE:
      case TkaParser::PRED:
      case TkaParser::REQUIRE:
      case TkaParser::SUBTREES:
      case TkaParser::MAXIMISE:
      case TkaParser::MINIMISE:
      case TkaParser::AUTOMATON:
      case TkaParser::COSTS:
      case TkaParser::EARNS:
      case TkaParser::IF:
      case TkaParser::THEN:
      case TkaParser::ELSE:
      case TkaParser::WHERE:
      case TkaParser::BY:
      case TkaParser::SET:
      case TkaParser::NOT:
      case TkaParser::AND:
      case TkaParser::OR:
      case TkaParser::IN:
      case TkaParser::SUBSET:
      case TkaParser::FORALL:
      case TkaParser::EXISTS:
      case TkaParser::TRUE:
      case TkaParser::FALSE: {
        setState(345);
        word();
        break;
      }

      case TkaParser::LPAREN: {
        setState(346);
        match(TkaParser::LPAREN);
        setState(348);
        _errHandler->sync(this);

        _la = _input->LA(1);
        if ((((_la & ~ 0x3fULL) == 0) &&
          ((1ULL << _la) & ((1ULL << TkaParser::LPAREN)
          | (1ULL << TkaParser::NAME)
          | (1ULL << TkaParser::IMPORT)
          | (1ULL << TkaParser::PARAM)
          | (1ULL << TkaParser::LABEL)
          | (1ULL << TkaParser::CHOOSE)
          | (1ULL << TkaParser::PRED)
          | (1ULL << TkaParser::REQUIRE)
          | (1ULL << TkaParser::SUBTREES)
          | (1ULL << TkaParser::MAXIMISE)
          | (1ULL << TkaParser::MINIMISE)
          | (1ULL << TkaParser::AUTOMATON)
          | (1ULL << TkaParser::COSTS)
          | (1ULL << TkaParser::EARNS)
          | (1ULL << TkaParser::IF)
          | (1ULL << TkaParser::THEN)
          | (1ULL << TkaParser::ELSE)
          | (1ULL << TkaParser::WHERE)
          | (1ULL << TkaParser::BY)
          | (1ULL << TkaParser::SET)
          | (1ULL << TkaParser::NOT)
          | (1ULL << TkaParser::AND)
          | (1ULL << TkaParser::OR)
          | (1ULL << TkaParser::IN)
          | (1ULL << TkaParser::SUBSET)
          | (1ULL << TkaParser::FORALL)
          | (1ULL << TkaParser::EXISTS)
          | (1ULL << TkaParser::TRUE)
          | (1ULL << TkaParser::FALSE))) != 0)) {
          setState(347);
          pattern();
        }
        setState(350);
        match(TkaParser::RPAREN);
        break;
      }

    default:
      throw NoViableAltException(this);
    }
    setState(356);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while ((((_la & ~ 0x3fULL) == 0) &&
      ((1ULL << _la) & ((1ULL << TkaParser::PLUS)
      | (1ULL << TkaParser::STAR)
      | (1ULL << TkaParser::QUESTION)
      | (1ULL << TkaParser::LBRACE))) != 0)) {
      setState(353);
      repeat();
      setState(358);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- RepeatContext ------------------------------------------------------------------

TkaParser::RepeatContext::RepeatContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::RepeatContext::STAR() {
  return getToken(TkaParser::STAR, 0);
}

tree::TerminalNode* TkaParser::RepeatContext::PLUS() {
  return getToken(TkaParser::PLUS, 0);
}

tree::TerminalNode* TkaParser::RepeatContext::QUESTION() {
  return getToken(TkaParser::QUESTION, 0);
}

tree::TerminalNode* TkaParser::RepeatContext::LBRACE() {
  return getToken(TkaParser::LBRACE, 0);
}

std::vector<TkaParser::ExpressionContext *> TkaParser::RepeatContext::expression() {
  return getRuleContexts<TkaParser::ExpressionContext>();
}

TkaParser::ExpressionContext* TkaParser::RepeatContext::expression(size_t i) {
  return getRuleContext<TkaParser::ExpressionContext>(i);
}

tree::TerminalNode* TkaParser::RepeatContext::RBRACE() {
  return getToken(TkaParser::RBRACE, 0);
}

tree::TerminalNode* TkaParser::RepeatContext::COMMA() {
  return getToken(TkaParser::COMMA, 0);
}


size_t TkaParser::RepeatContext::getRuleIndex() const {
  return TkaParser::RuleRepeat;
}


TkaParser::RepeatContext* TkaParser::repeat() {
  RepeatContext *_localctx = _tracker.createInstance<RepeatContext>(_ctx, getState());
  enterRule(_localctx, 54, TkaParser::RuleRepeat);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    setState(372);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::STAR: {
        enterOuterAlt(_localctx, 1);
        setState(359);
        match(TkaParser::STAR);
        break;
      }

      case TkaParser::PLUS: {
        enterOuterAlt(_localctx, 2);
        setState(360);
        match(TkaParser::PLUS);
        break;
      }

      case TkaParser::QUESTION: {
        enterOuterAlt(_localctx, 3);
        setState(361);
        match(TkaParser::QUESTION);
        break;
      }

      case TkaParser::LBRACE: {
        enterOuterAlt(_localctx, 4);
        setState(362);
        match(TkaParser::LBRACE);
        setState(363);
        expression();
        setState(368);
        _errHandler->sync(this);

        _la = _input->LA(1);
        if (_la == TkaParser::COMMA) {
          setState(364);
          match(TkaParser::COMMA);
          setState(366);
          _errHandler->sync(this);

          _la = _input->LA(1);
          if ((((_la & ~ 0x3fULL) == 0) &&
            ((1ULL << _la) & ((1ULL << TkaParser::MINUS)
            | (1ULL << TkaParser::LPAREN)
            | (1ULL << TkaParser::LBRACE)
            | (1ULL << TkaParser::NAME)
            | (1ULL << TkaParser::INTEGER)
            | (1ULL << TkaParser::DECIMAL)
            | (1ULL << TkaParser::STRING)
            | (1ULL << TkaParser::IMPORT)
            | (1ULL << TkaParser::PARAM)
            | (1ULL << TkaParser::LABEL)
            | (1ULL << TkaParser::CHOOSE)
            | (1ULL << TkaParser::PRED)
            | (1ULL << TkaParser::REQUIRE)
            | (1ULL << TkaParser::SUBTREES)
            | (1ULL << TkaParser::MAXIMISE)
            | (1ULL << TkaParser::MINIMISE)
            | (1ULL << TkaParser::AUTOMATON)
            | (1ULL << TkaParser::COSTS)
            | (1ULL << TkaParser::EARNS)
            | (1ULL << TkaParser::IF)
            | (1ULL << TkaParser::THEN)
            | (1ULL << TkaParser::ELSE)
            | (1ULL << TkaParser::WHERE)
            | (1ULL << TkaParser::BY)
            | (1ULL << TkaParser::NOT)
            | (1ULL << TkaParser::FORALL)
            | (1ULL << TkaParser::EXISTS)
            | (1ULL << TkaParser::TRUE)
            | (1ULL << TkaParser::FALSE))) != 0)) {
            setState(365);
            expression();
          }
        }
        setState(370);
        match(TkaParser::RBRACE);
        break;
      }

    default:
      throw NoViableAltException(this);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- NameContext ------------------------------------------------------------------

TkaParser::NameContext::NameContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

tree::TerminalNode* TkaParser::NameContext::NAME() {
  return getToken(TkaParser::NAME, 0);
}

tree::TerminalNode* TkaParser::NameContext::IMPORT() {
  return getToken(TkaParser::IMPORT, 0);
}

tree::TerminalNode* TkaParser::NameContext::PARAM() {
  return getToken(TkaParser::PARAM, 0);
}

tree::TerminalNode* TkaParser::NameContext::LABEL() {
  return getToken(TkaParser::LABEL, 0);
}

tree::TerminalNode* TkaParser::NameContext::CHOOSE() {
  return getToken(TkaParser::CHOOSE, 0);
}

tree::TerminalNode* TkaParser::NameContext::COSTS() {
  return getToken(TkaParser::COSTS, 0);
}

tree::TerminalNode* TkaParser::NameContext::EARNS() {
  return getToken(TkaParser::EARNS, 0);
}

tree::TerminalNode* TkaParser::NameContext::PRED() {
  return getToken(TkaParser::PRED, 0);
}

tree::TerminalNode* TkaParser::NameContext::REQUIRE() {
  return getToken(TkaParser::REQUIRE, 0);
}

tree::TerminalNode* TkaParser::NameContext::SUBTREES() {
  return getToken(TkaParser::SUBTREES, 0);
}

tree::TerminalNode* TkaParser::NameContext::AUTOMATON() {
  return getToken(TkaParser::AUTOMATON, 0);
}

tree::TerminalNode* TkaParser::NameContext::MAXIMISE() {
  return getToken(TkaParser::MAXIMISE, 0);
}

tree::TerminalNode* TkaParser::NameContext::MINIMISE() {
  return getToken(TkaParser::MINIMISE, 0);
}

tree::TerminalNode* TkaParser::NameContext::THEN() {
  return getToken(TkaParser::THEN, 0);
}

tree::TerminalNode* TkaParser::NameContext::ELSE() {
  return getToken(TkaParser::ELSE, 0);
}

tree::TerminalNode* TkaParser::NameContext::WHERE() {
  return getToken(TkaParser::WHERE, 0);
}

tree::TerminalNode* TkaParser::NameContext::BY() {
  return getToken(TkaParser::BY, 0);
}


size_t TkaParser::NameContext::getRuleIndex() const {
  return TkaParser::RuleName;
}


TkaParser::NameContext* TkaParser::name() {
  NameContext *_localctx = _tracker.createInstance<NameContext>(_ctx, getState());
  enterRule(_localctx, 56, TkaParser::RuleName);
  size_t _la = 0;

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(374);
    _la = _input->LA(1);
    if (!((((_la & ~ 0x3fULL) == 0) &&
      ((1ULL << _la) & ((1ULL << TkaParser::NAME)
      | (1ULL << TkaParser::IMPORT)
      | (1ULL << TkaParser::PARAM)
      | (1ULL << TkaParser::LABEL)
      | (1ULL << TkaParser::CHOOSE)
      | (1ULL << TkaParser::PRED)
      | (1ULL << TkaParser::REQUIRE)
      | (1ULL << TkaParser::SUBTREES)
      | (1ULL << TkaParser::MAXIMISE)
      | (1ULL << TkaParser::MINIMISE)
      | (1ULL << TkaParser::AUTOMATON)
      | (1ULL << TkaParser::COSTS)
      | (1ULL << TkaParser::EARNS)
      | (1ULL << TkaParser::THEN)
      | (1ULL << TkaParser::ELSE)
      | (1ULL << TkaParser::WHERE)
      | (1ULL << TkaParser::BY))) != 0))) {
    _errHandler->recoverInline(this);
    }
    else {
      _errHandler->reportMatch(this);
      consume();
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- WordContext ------------------------------------------------------------------

TkaParser::WordContext::WordContext(ParserRuleContext *outer, size_t state)
  : ParserRuleContext(outer, state) {
}

TkaParser::NameContext* TkaParser::WordContext::name() {
  return getRuleContext<TkaParser::NameContext>(0);
}

tree::TerminalNode* TkaParser::WordContext::IF() {
  return getToken(TkaParser::IF, 0);
}

tree::TerminalNode* TkaParser::WordContext::SET() {
  return getToken(TkaParser::SET, 0);
}

tree::TerminalNode* TkaParser::WordContext::NOT() {
  return getToken(TkaParser::NOT, 0);
}

tree::TerminalNode* TkaParser::WordContext::AND() {
  return getToken(TkaParser::AND, 0);
}

tree::TerminalNode* TkaParser::WordContext::OR() {
  return getToken(TkaParser::OR, 0);
}

tree::TerminalNode* TkaParser::WordContext::IN() {
  return getToken(TkaParser::IN, 0);
}

tree::TerminalNode* TkaParser::WordContext::SUBSET() {
  return getToken(TkaParser::SUBSET, 0);
}

tree::TerminalNode* TkaParser::WordContext::FORALL() {
  return getToken(TkaParser::FORALL, 0);
}

tree::TerminalNode* TkaParser::WordContext::EXISTS() {
  return getToken(TkaParser::EXISTS, 0);
}

tree::TerminalNode* TkaParser::WordContext::TRUE() {
  return getToken(TkaParser::TRUE, 0);
}

tree::TerminalNode* TkaParser::WordContext::FALSE() {
  return getToken(TkaParser::FALSE, 0);
}


size_t TkaParser::WordContext::getRuleIndex() const {
  return TkaParser::RuleWord;
}


TkaParser::WordContext* TkaParser::word() {
  WordContext *_localctx = _tracker.createInstance<WordContext>(_ctx, getState());
  enterRule(_localctx, 58, TkaParser::RuleWord);

  auto onExit = finally([=, this] {
    exitRule();
  });
  try {
    setState(388);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case TkaParser::NAME:
      case TkaParser::IMPORT:
      case TkaParser::PARAM:
      case TkaParser::LABEL:
      case TkaParser::CHOOSE:
      case TkaParser::PRED:
      case TkaParser::REQUIRE:
      case TkaParser::SUBTREES:
      case TkaParser::MAXIMISE:
      case TkaParser::MINIMISE:
      case TkaParser::AUTOMATON:
      case TkaParser::COSTS:
      case TkaParser::EARNS:
      case TkaParser::THEN:
      case TkaParser::ELSE:
      case TkaParser::WHERE:
      case TkaParser::BY: {
        enterOuterAlt(_localctx, 1);
        setState(376);
        name();
        break;
      }

      case TkaParser::IF: {
        enterOuterAlt(_localctx, 2);
        setState(377);
        match(TkaParser::IF);
        break;
      }

      case TkaParser::SET: {
        enterOuterAlt(_localctx, 3);
        setState(378);
        match(TkaParser::SET);
        break;
      }

      case TkaParser::NOT: {
        enterOuterAlt(_localctx, 4);
        setState(379);
        match(TkaParser::NOT);
        break;
      }

      case TkaParser::AND: {
        enterOuterAlt(_localctx, 5);
        setState(380);
        match(TkaParser::AND);
        break;
      }

      case TkaParser::OR: {
        enterOuterAlt(_localctx, 6);
        setState(381);
        match(TkaParser::OR);
        break;
      }

      case TkaParser::IN: {
        enterOuterAlt(_localctx, 7);
        setState(382);
        match(TkaParser::IN);
        break;
      }

      case TkaParser::SUBSET: {
        enterOuterAlt(_localctx, 8);
        setState(383);
        match(TkaParser::SUBSET);
        break;
      }

      case TkaParser::FORALL: {
        enterOuterAlt(_localctx, 9);
        setState(384);
        match(TkaParser::FORALL);
        break;
      }

      case TkaParser::EXISTS: {
        enterOuterAlt(_localctx, 10);
        setState(385);
        match(TkaParser::EXISTS);
        break;
      }

      case TkaParser::TRUE: {
        enterOuterAlt(_localctx, 11);
        setState(386);
        match(TkaParser::TRUE);
        break;
      }

      case TkaParser::FALSE: {
        enterOuterAlt(_localctx, 12);
        setState(387);
        match(TkaParser::FALSE);
        break;
      }

    default:
      throw NoViableAltException(this);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

// Static vars and initialization.
std::vector<dfa::DFA> TkaParser::_decisionToDFA;
atn::PredictionContextCache TkaParser::_sharedContextCache;

// We own the ATN which in turn owns the ATN states.
atn::ATN TkaParser::_atn;
std::vector<uint16_t> TkaParser::_serializedATN;

std::vector<std::string> TkaParser::_ruleNames = {
  "statement", "importing", "param", "label", "choose", "amount", "pred", 
  "require", "subtrees", "objective", "parameters", "parameter", "expression", 
  "infix", "operand", "prefix", "binding", "grouping", "atom", "arguments", 
  "braces", "literal", "automaton", "production", "pattern", "sequence", 
  "repetition", "repeat", "name", "word"
};

std::vector<std::string> TkaParser::_literalNames = {
  "", "'->'", "'<->'", "'<'", "'<='", "'='", "'!='", "'>='", "'>'", "'+'", 
  "'-'", "'%'", "'*'", "'/'", "'.'", "'?'", "'|'", "','", "':'", "';'", 
  "'('", "')'", "'['", "']'", "'{'", "'}'"
};

std::vector<std::string> TkaParser::_symbolicNames = {
  "", "ARROW", "IFF", "LESS", "AT_MOST", "EQUAL", "UNEQUAL", "AT_LEAST", 
  "GREATER", "PLUS", "MINUS", "PERCENT", "STAR", "SLASH", "DOT", "QUESTION", 
  "BAR", "COMMA", "COLON", "SEMICOLON", "LPAREN", "RPAREN", "LBRACKET", 
  "RBRACKET", "LBRACE", "RBRACE", "NAME", "INTEGER", "DECIMAL", "STRING", 
  "SPACE", "LINE_COMMENT", "BLOCK_COMMENT", "OPEN_STRING", "OPEN_COMMENT", 
  "STRAY", "IMPORT", "PARAM", "LABEL", "CHOOSE", "PRED", "REQUIRE", "SUBTREES", 
  "MAXIMISE", "MINIMISE", "AUTOMATON", "COSTS", "EARNS", "IF", "THEN", "ELSE", 
  "WHERE", "BY", "SET", "NOT", "AND", "OR", "IN", "SUBSET", "FORALL", "EXISTS", 
  "TRUE", "FALSE"
};

dfa::Vocabulary TkaParser::_vocabulary(_literalNames, _symbolicNames);

std::vector<std::string> TkaParser::_tokenNames;

TkaParser::Initializer::Initializer() {
	for (size_t i = 0; i < _symbolicNames.size(); ++i) {
		std::string name = _vocabulary.getLiteralName(i);
		if (name.empty()) {
			name = _vocabulary.getSymbolicName(i);
		}

		if (name.empty()) {
			_tokenNames.push_back("<INVALID>");
		} else {
      _tokenNames.push_back(name);
    }
	}

  _serializedATN = {
    0x3, 0x608b, 0xa72a, 0x8133, 0xb9ed, 0x417c, 0x3be7, 0x7786, 0x5964, 
    0x3, 0x40, 0x189, 0x4, 0x2, 0x9, 0x2, 0x4, 0x3, 0x9, 0x3, 0x4, 0x4, 
    0x9, 0x4, 0x4, 0x5, 0x9, 0x5, 0x4, 0x6, 0x9, 0x6, 0x4, 0x7, 0x9, 0x7, 
    0x4, 0x8, 0x9, 0x8, 0x4, 0x9, 0x9, 0x9, 0x4, 0xa, 0x9, 0xa, 0x4, 0xb, 
    0x9, 0xb, 0x4, 0xc, 0x9, 0xc, 0x4, 0xd, 0x9, 0xd, 0x4, 0xe, 0x9, 0xe, 
    0x4, 0xf, 0x9, 0xf, 0x4, 0x10, 0x9, 0x10, 0x4, 0x11, 0x9, 0x11, 0x4, 
    0x12, 0x9, 0x12, 0x4, 0x13, 0x9, 0x13, 0x4, 0x14, 0x9, 0x14, 0x4, 0x15, 
    0x9, 0x15, 0x4, 0x16, 0x9, 0x16, 0x4, 0x17, 0x9, 0x17, 0x4, 0x18, 0x9, 
    0x18, 0x4, 0x19, 0x9, 0x19, 0x4, 0x1a, 0x9, 0x1a, 0x4, 0x1b, 0x9, 0x1b, 
    0x4, 0x1c, 0x9, 0x1c, 0x4, 0x1d, 0x9, 0x1d, 0x4, 0x1e, 0x9, 0x1e, 0x4, 
    0x1f, 0x9, 0x1f, 0x3, 0x2, 0x3, 0x2, 0x3, 0x2, 0x3, 0x2, 0x3, 0x2, 0x3, 
    0x2, 0x3, 0x2, 0x3, 0x2, 0x5, 0x2, 0x47, 0xa, 0x2, 0x3, 0x2, 0x3, 0x2, 
    0x3, 0x2, 0x3, 0x2, 0x5, 0x2, 0x4d, 0xa, 0x2, 0x3, 0x3, 0x3, 0x3, 0x3, 
    0x3, 0x5, 0x3, 0x52, 0xa, 0x3, 0x3, 0x4, 0x3, 0x4, 0x3, 0x4, 0x3, 0x4, 
    0x3, 0x4, 0x3, 0x5, 0x3, 0x5, 0x3, 0x5, 0x3, 0x5, 0x3, 0x5, 0x3, 0x5, 
    0x5, 0x5, 0x5f, 0xa, 0x5, 0x3, 0x6, 0x3, 0x6, 0x3, 0x6, 0x7, 0x6, 0x64, 
    0xa, 0x6, 0xc, 0x6, 0xe, 0x6, 0x67, 0xb, 0x6, 0x3, 0x7, 0x3, 0x7, 0x3, 
    0x7, 0x3, 0x8, 0x3, 0x8, 0x3, 0x8, 0x5, 0x8, 0x6f, 0xa, 0x8, 0x3, 0x8, 
    0x3, 0x8, 0x3, 0x8, 0x3, 0x9, 0x3, 0x9, 0x3, 0x9, 0x3, 0xa, 0x3, 0xa, 
    0x3, 0xa, 0x3, 0xb, 0x3, 0xb, 0x3, 0xb, 0x3, 0xc, 0x3, 0xc, 0x3, 0xc, 
    0x3, 0xc, 0x7, 0xc, 0x81, 0xa, 0xc, 0xc, 0xc, 0xe, 0xc, 0x84, 0xb, 0xc, 
    0x5, 0xc, 0x86, 0xa, 0xc, 0x3, 0xc, 0x3, 0xc, 0x3, 0xd, 0x3, 0xd, 0x3, 
    0xd, 0x3, 0xd, 0x5, 0xd, 0x8e, 0xa, 0xd, 0x5, 0xd, 0x90, 0xa, 0xd, 0x3, 
    0xe, 0x3, 0xe, 0x3, 0xe, 0x3, 0xe, 0x7, 0xe, 0x96, 0xa, 0xe, 0xc, 0xe, 
    0xe, 0xe, 0x99, 0xb, 0xe, 0x3, 0xf, 0x3, 0xf, 0x3, 0xf, 0x3, 0xf, 0x3, 
    0xf, 0x5, 0xf, 0xa0, 0xa, 0xf, 0x3, 0xf, 0x3, 0xf, 0x3, 0xf, 0x3, 0xf, 
    0x3, 0xf, 0x3, 0xf, 0x3, 0xf, 0x3, 0xf, 0x3, 0xf, 0x3, 0xf, 0x3, 0xf, 
    0x3, 0xf, 0x3, 0xf, 0x5, 0xf, 0xaf, 0xa, 0xf, 0x3, 0x10, 0x7, 0x10, 
    0xb2, 0xa, 0x10, 0xc, 0x10, 0xe, 0x10, 0xb5, 0xb, 0x10, 0x3, 0x10, 0x3, 
    0x10, 0x3, 0x11, 0x3, 0x11, 0x3, 0x11, 0x3, 0x11, 0x5, 0x11, 0xbd, 0xa, 
    0x11, 0x3, 0x11, 0x3, 0x11, 0x3, 0x11, 0x7, 0x11, 0xc2, 0xa, 0x11, 0xc, 
    0x11, 0xe, 0x11, 0xc5, 0xb, 0x11, 0x3, 0x11, 0x5, 0x11, 0xc8, 0xa, 0x11, 
    0x3, 0x11, 0x3, 0x11, 0x3, 0x11, 0x3, 0x11, 0x3, 0x11, 0x3, 0x11, 0x3, 
    0x11, 0x3, 0x11, 0x5, 0x11, 0xd2, 0xa, 0x11, 0x3, 0x12, 0x3, 0x12, 0x3, 
    0x12, 0x5, 0x12, 0xd7, 0xa, 0x12, 0x3, 0x13, 0x3, 0x13, 0x3, 0x13, 0x3, 
    0x13, 0x7, 0x13, 0xdd, 0xa, 0x13, 0xc, 0x13, 0xe, 0x13, 0xe0, 0xb, 0x13, 
    0x3, 0x14, 0x3, 0x14, 0x3, 0x14, 0x3, 0x14, 0x3, 0x14, 0x3, 0x14, 0x3, 
    0x14, 0x3, 0x14, 0x3, 0x14, 0x3, 0x14, 0x3, 0x14, 0x3, 0x14, 0x3, 0x14, 
    0x3, 0x14, 0x5, 0x14, 0xf0, 0xa, 0x14, 0x5, 0x14, 0xf2, 0xa, 0x14, 0x3, 
    0x15, 0x3, 0x15, 0x3, 0x15, 0x3, 0x15, 0x7, 0x15, 0xf8, 0xa, 0x15, 0xc, 
    0x15, 0xe, 0x15, 0xfb, 0xb, 0x15, 0x3, 0x15, 0x3, 0x15, 0x3, 0x15, 0x3, 
    0x15, 0x5, 0x15, 0x101, 0xa, 0x15, 0x3, 0x15, 0x3, 0x15, 0x5, 0x15, 
    0x105, 0xa, 0x15, 0x3, 0x15, 0x3, 0x15, 0x3, 0x15, 0x3, 0x15, 0x3, 0x15, 
    0x3, 0x15, 0x5, 0x15, 0x10d, 0xa, 0x15, 0x3, 0x15, 0x3, 0x15, 0x3, 0x16, 
    0x3, 0x16, 0x3, 0x16, 0x3, 0x16, 0x5, 0x16, 0x115, 0xa, 0x16, 0x3, 0x16, 
    0x3, 0x16, 0x3, 0x16, 0x3, 0x16, 0x7, 0x16, 0x11b, 0xa, 0x16, 0xc, 0x16, 
    0xe, 0x16, 0x11e, 0xb, 0x16, 0x5, 0x16, 0x120, 0xa, 0x16, 0x3, 0x16, 
    0x3, 0x16, 0x3, 0x17, 0x3, 0x17, 0x3, 0x17, 0x5, 0x17, 0x127, 0xa, 0x17, 
    0x3, 0x17, 0x5, 0x17, 0x12a, 0xa, 0x17, 0x3, 0x18, 0x3, 0x18, 0x3, 0x18, 
    0x5, 0x18, 0x12f, 0xa, 0x18, 0x3, 0x18, 0x3, 0x18, 0x7, 0x18, 0x133, 
    0xa, 0x18, 0xc, 0x18, 0xe, 0x18, 0x136, 0xb, 0x18, 0x3, 0x18, 0x3, 0x18, 
    0x3, 0x19, 0x3, 0x19, 0x3, 0x19, 0x3, 0x19, 0x7, 0x19, 0x13e, 0xa, 0x19, 
    0xc, 0x19, 0xe, 0x19, 0x141, 0xb, 0x19, 0x3, 0x19, 0x3, 0x19, 0x3, 0x19, 
    0x3, 0x19, 0x5, 0x19, 0x147, 0xa, 0x19, 0x3, 0x19, 0x3, 0x19, 0x5, 0x19, 
    0x14b, 0xa, 0x19, 0x3, 0x19, 0x3, 0x19, 0x3, 0x1a, 0x3, 0x1a, 0x3, 0x1a, 
    0x7, 0x1a, 0x152, 0xa, 0x1a, 0xc, 0x1a, 0xe, 0x1a, 0x155, 0xb, 0x1a, 
    0x3, 0x1b, 0x6, 0x1b, 0x158, 0xa, 0x1b, 0xd, 0x1b, 0xe, 0x1b, 0x159, 
    0x3, 0x1c, 0x3, 0x1c, 0x3, 0x1c, 0x5, 0x1c, 0x15f, 0xa, 0x1c, 0x3, 0x1c, 
    0x5, 0x1c, 0x162, 0xa, 0x1c, 0x3, 0x1c, 0x7, 0x1c, 0x165, 0xa, 0x1c, 
    0xc, 0x1c, 0xe, 0x1c, 0x168, 0xb, 0x1c, 0x3, 0x1d, 0x3, 0x1d, 0x3, 0x1d, 
    0x3, 0x1d, 0x3, 0x1d, 0x3, 0x1d, 0x3, 0x1d, 0x5, 0x1d, 0x171, 0xa, 0x1d, 
    0x5, 0x1d, 0x173, 0xa, 0x1d, 0x3, 0x1d, 0x3, 0x1d, 0x5, 0x1d, 0x177, 
    0xa, 0x1d, 0x3, 0x1e, 0x3, 0x1e, 0x3, 0x1f, 0x3, 0x1f, 0x3, 0x1f, 0x3, 
    0x1f, 0x3, 0x1f, 0x3, 0x1f, 0x3, 0x1f, 0x3, 0x1f, 0x3, 0x1f, 0x3, 0x1f, 
    0x3, 0x1f, 0x3, 0x1f, 0x5, 0x1f, 0x187, 0xa, 0x1f, 0x3, 0x1f, 0x2, 0x2, 
    0x20, 0x2, 0x4, 0x6, 0x8, 0xa, 0xc, 0xe, 0x10, 0x12, 0x14, 0x16, 0x18, 
    0x1a, 0x1c, 0x1e, 0x20, 0x22, 0x24, 0x26, 0x28, 0x2a, 0x2c, 0x2e, 0x30, 
    0x32, 0x34, 0x36, 0x38, 0x3a, 0x3c, 0x2, 0x7, 0x3, 0x2, 0x30, 0x31, 
    0x3, 0x2, 0x2d, 0x2e, 0x3, 0x2, 0x3d, 0x3e, 0x3, 0x2, 0x1d, 0x1e, 0x5, 
    0x2, 0x1c, 0x1c, 0x26, 0x31, 0x33, 0x36, 0x2, 0x1c6, 0x2, 0x4c, 0x3, 
    0x2, 0x2, 0x2, 0x4, 0x4e, 0x3, 0x2, 0x2, 0x2, 0x6, 0x53, 0x3, 0x2, 0x2, 
    0x2, 0x8, 0x58, 0x3, 0x2, 0x2, 0x2, 0xa, 0x60, 0x3, 0x2, 0x2, 0x2, 0xc, 
    0x68, 0x3, 0x2, 0x2, 0x2, 0xe, 0x6b, 0x3, 0x2, 0x2, 0x2, 0x10, 0x73, 
    0x3, 0x2, 0x2, 0x2, 0x12, 0x76, 0x3, 0x2, 0x2, 0x2, 0x14, 0x79, 0x3, 
    0x2, 0x2, 0x2, 0x16, 0x7c, 0x3, 0x2, 0x2, 0x2, 0x18, 0x8f, 0x3, 0x2, 
    0x2, 0x2, 0x1a, 0x91, 0x3, 0x2, 0x2, 0x2, 0x1c, 0xae, 0x3, 0x2, 0x2, 
    0x2, 0x1e, 0xb3, 0x3, 0x2, 0x2, 0x2, 0x20, 0xd1, 0x3, 0x2, 0x2, 0x2, 
    0x22, 0xd3, 0x3, 0x2, 0x2, 0x2, 0x24, 0xd8, 0x3, 0x2, 0x2, 0x2, 0x26, 
    0xf1, 0x3, 0x2, 0x2, 0x2, 0x28, 0xf3, 0x3, 0x2, 0x2, 0x2, 0x2a, 0x110, 
    0x3, 0x2, 0x2, 0x2, 0x2c, 0x129, 0x3, 0x2, 0x2, 0x2, 0x2e, 0x12b, 0x3, 
    0x2, 0x2, 0x2, 0x30, 0x139, 0x3, 0x2, 0x2, 0x2, 0x32, 0x14e, 0x3, 0x2, 
    0x2, 0x2, 0x34, 0x157, 0x3, 0x2, 0x2, 0x2, 0x36, 0x161, 0x3, 0x2, 0x2, 
    0x2, 0x38, 0x176, 0x3, 0x2, 0x2, 0x2, 0x3a, 0x178, 0x3, 0x2, 0x2, 0x2, 
    0x3c, 0x186, 0x3, 0x2, 0x2, 0x2, 0x3e, 0x47, 0x5, 0x4, 0x3, 0x2, 0x3f, 
    0x47, 0x5, 0x6, 0x4, 0x2, 0x40, 0x47, 0x5, 0x8, 0x5, 0x2, 0x41, 0x47, 
    0x5, 0xa, 0x6, 0x2, 0x42, 0x47, 0x5, 0xe, 0x8, 0x2, 0x43, 0x47, 0x5, 
    0x10, 0x9, 0x2, 0x44, 0x47, 0x5, 0x12, 0xa, 0x2, 0x45, 0x47, 0x5, 0x14, 
    0xb, 0x2, 0x46, 0x3e, 0x3, 0x2, 0x2, 0x2, 0x46, 0x3f, 0x3, 0x2, 0x2, 
    0x2, 0x46, 0x40, 0x3, 0x2, 0x2, 0x2, 0x46, 0x41, 0x3, 0x2, 0x2, 0x2, 
    0x46, 0x42, 0x3, 0x2, 0x2, 0x2, 0x46, 0x43, 0x3, 0x2, 0x2, 0x2, 0x46, 
    0x44, 0x3, 0x2, 0x2, 0x2, 0x46, 0x45, 0x3, 0x2, 0x2, 0x2, 0x47, 0x48, 
    0x3, 0x2, 0x2, 0x2, 0x48, 0x49, 0x7, 0x15, 0x2, 0x2, 0x49, 0x4d, 0x3, 
    0x2, 0x2, 0x2, 0x4a, 0x4d, 0x5, 0x2e, 0x18, 0x2, 0x4b, 0x4d, 0x7, 0x15, 
    0x2, 0x2, 0x4c, 0x46, 0x3, 0x2, 0x2, 0x2, 0x4c, 0x4a, 0x3, 0x2, 0x2, 
    0x2, 0x4c, 0x4b, 0x3, 0x2, 0x2, 0x2, 0x4d, 0x3, 0x3, 0x2, 0x2, 0x2, 
    0x4e, 0x51, 0x7, 0x26, 0x2, 0x2, 0x4f, 0x52, 0x5, 0x3a, 0x1e, 0x2, 0x50, 
    0x52, 0x7, 0x1f, 0x2, 0x2, 0x51, 0x4f, 0x3, 0x2, 0x2, 0x2, 0x51, 0x50, 
    0x3, 0x2, 0x2, 0x2, 0x52, 0x5, 0x3, 0x2, 0x2, 0x2, 0x53, 0x54, 0x7, 
    0x27, 0x2, 0x2, 0x54, 0x55, 0x5, 0x3a, 0x1e, 0x2, 0x55, 0x56, 0x7, 0x7, 
    0x2, 0x2, 0x56, 0x57, 0x5, 0x1a, 0xe, 0x2, 0x57, 0x7, 0x3, 0x2, 0x2, 
    0x2, 0x58, 0x59, 0x7, 0x28, 0x2, 0x2, 0x59, 0x5e, 0x5, 0x3a, 0x1e, 0x2, 
    0x5a, 0x5b, 0x7, 0x7, 0x2, 0x2, 0x5b, 0x5f, 0x5, 0x1a, 0xe, 0x2, 0x5c, 
    0x5d, 0x7, 0x3b, 0x2, 0x2, 0x5d, 0x5f, 0x5, 0x2a, 0x16, 0x2, 0x5e, 0x5a, 
    0x3, 0x2, 0x2, 0x2, 0x5e, 0x5c, 0x3, 0x2, 0x2, 0x2, 0x5e, 0x5f, 0x3, 
    0x2, 0x2, 0x2, 0x5f, 0x9, 0x3, 0x2, 0x2, 0x2, 0x60, 0x61, 0x7, 0x29, 
    0x2, 0x2, 0x61, 0x65, 0x5, 0x3a, 0x1e, 0x2, 0x62, 0x64, 0x5, 0xc, 0x7, 
    0x2, 0x63, 0x62, 0x3, 0x2, 0x2, 0x2, 0x64, 0x67, 0x3, 0x2, 0x2, 0x2, 
    0x65, 0x63, 0x3, 0x2, 0x2, 0x2, 0x65, 0x66, 0x3, 0x2, 0x2, 0x2, 0x66, 
    0xb, 0x3, 0x2, 0x2, 0x2, 0x67, 0x65, 0x3, 0x2, 0x2, 0x2, 0x68, 0x69, 
    0x9, 0x2, 0x2, 0x2, 0x69, 0x6a, 0x5, 0x1a, 0xe, 0x2, 0x6a, 0xd, 0x3, 
    0x2, 0x2, 0x2, 0x6b, 0x6c, 0x7, 0x2a, 0x2, 0x2, 0x6c, 0x6e, 0x5, 0x3a, 
    0x1e, 0x2, 0x6d, 0x6f, 0x5, 0x16, 0xc, 0x2, 0x6e, 0x6d, 0x3, 0x2, 0x2, 
    0x2, 0x6e, 0x6f, 0x3, 0x2, 0x2, 0x2, 0x6f, 0x70, 0x3, 0x2, 0x2, 0x2, 
    0x70, 0x71, 0x7, 0x7, 0x2, 0x2, 0x71, 0x72, 0x5, 0x1a, 0xe, 0x2, 0x72, 
    0xf, 0x3, 0x2, 0x2, 0x2, 0x73, 0x74, 0x7, 0x2b, 0x2, 0x2, 0x74, 0x75, 
    0x5, 0x1a, 0xe, 0x2, 0x75, 0x11, 0x3, 0x2, 0x2, 0x2, 0x76, 0x77, 0x7, 
    0x2c, 0x2, 0x2, 0x77, 0x78, 0x5, 0x1a, 0xe, 0x2, 0x78, 0x13, 0x3, 0x2, 
    0x2, 0x2, 0x79, 0x7a, 0x9, 0x3, 0x2, 0x2, 0x7a, 0x7b, 0x5, 0x1a, 0xe, 
    0x2, 0x7b, 0x15, 0x3, 0x2, 0x2, 0x2, 0x7c, 0x85, 0x7, 0x16, 0x2, 0x2, 
    0x7d, 0x82, 0x5, 0x18, 0xd, 0x2, 0x7e, 0x7f, 0x7, 0x13, 0x2, 0x2, 0x7f, 
    0x81, 0x5, 0x18, 0xd, 0x2, 0x80, 0x7e, 0x3, 0x2, 0x2, 0x2, 0x81, 0x84, 
    0x3, 0x2, 0x2, 0x2, 0x82, 0x80, 0x3, 0x2, 0x2, 0x2, 0x82, 0x83, 0x3, 
    0x2, 0x2, 0x2, 0x83, 0x86, 0x3, 0x2, 0x2, 0x2, 0x84, 0x82, 0x3, 0x2, 
    0x2, 0x2, 0x85, 0x7d, 0x3, 0x2, 0x2, 0x2, 0x85, 0x86, 0x3, 0x2, 0x2, 
    0x2, 0x86, 0x87, 0x3, 0x2, 0x2, 0x2, 0x87, 0x88, 0x7, 0x17, 0x2, 0x2, 
    0x88, 0x17, 0x3, 0x2, 0x2, 0x2, 0x89, 0x8a, 0x7, 0x37, 0x2, 0x2, 0x8a, 
    0x90, 0x5, 0x3a, 0x1e, 0x2, 0x8b, 0x8d, 0x5, 0x3a, 0x1e, 0x2, 0x8c, 
    0x8e, 0x5, 0x3a, 0x1e, 0x2, 0x8d, 0x8c, 0x3, 0x2, 0x2, 0x2, 0x8d, 0x8e, 
    0x3, 0x2, 0x2, 0x2, 0x8e, 0x90, 0x3, 0x2, 0x2, 0x2, 0x8f, 0x89, 0x3, 
    0x2, 0x2, 0x2, 0x8f, 0x8b, 0x3, 0x2, 0x2, 0x2, 0x90, 0x19, 0x3, 0x2, 
    0x2, 0x2, 0x91, 0x97, 0x5, 0x1e, 0x10, 0x2, 0x92, 0x93, 0x5, 0x1c, 0xf, 
    0x2, 0x93, 0x94, 0x5, 0x1e, 0x10, 0x2, 0x94, 0x96, 0x3, 0x2, 0x2, 0x2, 
    0x95, 0x92, 0x3, 0x2, 0x2, 0x2, 0x96, 0x99, 0x3, 0x2, 0x2, 0x2, 0x97, 
    0x95, 0x3, 0x2, 0x2, 0x2, 0x97, 0x98, 0x3, 0x2, 0x2, 0x2, 0x98, 0x1b, 
    0x3, 0x2, 0x2, 0x2, 0x99, 0x97, 0x3, 0x2, 0x2, 0x2, 0x9a, 0xaf, 0x7, 
    0x39, 0x2, 0x2, 0x9b, 0xaf, 0x7, 0x3a, 0x2, 0x2, 0x9c, 0xaf, 0x7, 0x3, 
    0x2, 0x2, 0x9d, 0xaf, 0x7, 0x4, 0x2, 0x2, 0x9e, 0xa0, 0x7, 0x38, 0x2, 
    0x2, 0x9f, 0x9e, 0x3, 0x2, 0x2, 0x2, 0x9f, 0xa0, 0x3, 0x2, 0x2, 0x2, 
    0xa0, 0xa1, 0x3, 0x2, 0x2, 0x2, 0xa1, 0xaf, 0x7, 0x3b, 0x2, 0x2, 0xa2, 
    0xaf, 0x7, 0x3c, 0x2, 0x2, 0xa3, 0xaf, 0x7, 0x5, 0x2, 0x2, 0xa4, 0xaf, 
    0x7, 0x6, 0x2, 0x2, 0xa5, 0xaf, 0x7, 0x7, 0x2, 0x2, 0xa6, 0xaf, 0x7, 
    0x8, 0x2, 0x2, 0xa7, 0xaf, 0x7, 0x9, 0x2, 0x2, 0xa8, 0xaf, 0x7, 0xa, 
    0x2, 0x2, 0xa9, 0xaf, 0x7, 0xd, 0x2, 0x2, 0xaa, 0xaf, 0x7, 0xb, 0x2, 
    0x2, 0xab, 0xaf, 0x7, 0xc, 0x2, 0x2, 0xac, 0xaf, 0x7, 0xe, 0x2, 0x2, 
    0xad, 0xaf, 0x7, 0xf, 0x2, 0x2, 0xae, 0x9a, 0x3, 0x2, 0x2, 0x2, 0xae, 
    0x9b, 0x3, 0x2, 0x2, 0x2, 0xae, 0x9c, 0x3, 0x2, 0x2, 0x2, 0xae, 0x9d, 
    0x3, 0x2, 0x2, 0x2, 0xae, 0x9f, 0x3, 0x2, 0x2, 0x2, 0xae, 0xa2, 0x3, 
    0x2, 0x2, 0x2, 0xae, 0xa3, 0x3, 0x2, 0x2, 0x2, 0xae, 0xa4, 0x3, 0x2, 
    0x2, 0x2, 0xae, 0xa5, 0x3, 0x2, 0x2, 0x2, 0xae, 0xa6, 0x3, 0x2, 0x2, 
    0x2, 0xae, 0xa7, 0x3, 0x2, 0x2, 0x2, 0xae, 0xa8, 0x3, 0x2, 0x2, 0x2, 
    0xae, 0xa9, 0x3, 0x2, 0x2, 0x2, 0xae, 0xaa, 0x3, 0x2, 0x2, 0x2, 0xae, 
    0xab, 0x3, 0x2, 0x2, 0x2, 0xae, 0xac, 0x3, 0x2, 0x2, 0x2, 0xae, 0xad, 
    0x3, 0x2, 0x2, 0x2, 0xaf, 0x1d, 0x3, 0x2, 0x2, 0x2, 0xb0, 0xb2, 0x5, 
    0x20, 0x11, 0x2, 0xb1, 0xb0, 0x3, 0x2, 0x2, 0x2, 0xb2, 0xb5, 0x3, 0x2, 
    0x2, 0x2, 0xb3, 0xb1, 0x3, 0x2, 0x2, 0x2, 0xb3, 0xb4, 0x3, 0x2, 0x2, 
    0x2, 0xb4, 0xb6, 0x3, 0x2, 0x2, 0x2, 0xb5, 0xb3, 0x3, 0x2, 0x2, 0x2, 
    0xb6, 0xb7, 0x5, 0x26, 0x14, 0x2, 0xb7, 0x1f, 0x3, 0x2, 0x2, 0x2, 0xb8, 
    0xd2, 0x7, 0x38, 0x2, 0x2, 0xb9, 0xd2, 0x7, 0xc, 0x2, 0x2, 0xba, 0xbc, 
    0x9, 0x4, 0x2, 0x2, 0xbb, 0xbd, 0x7, 0x37, 0x2, 0x2, 0xbc, 0xbb, 0x3, 
    0x2, 0x2, 0x2, 0xbc, 0xbd, 0x3, 0x2, 0x2, 0x2, 0xbd, 0xbe, 0x3, 0x2, 
    0x2, 0x2, 0xbe, 0xc3, 0x5, 0x22, 0x12, 0x2, 0xbf, 0xc0, 0x7, 0x13, 0x2, 
    0x2, 0xc0, 0xc2, 0x5, 0x22, 0x12, 0x2, 0xc1, 0xbf, 0x3, 0x2, 0x2, 0x2, 
    0xc2, 0xc5, 0x3, 0x2, 0x2, 0x2, 0xc3, 0xc1, 0x3, 0x2, 0x2, 0x2, 0xc3, 
    0xc4, 0x3, 0x2, 0x2, 0x2, 0xc4, 0xc7, 0x3, 0x2, 0x2, 0x2, 0xc5, 0xc3, 
    0x3, 0x2, 0x2, 0x2, 0xc6, 0xc8, 0x5, 0x24, 0x13, 0x2, 0xc7, 0xc6, 0x3, 
    0x2, 0x2, 0x2, 0xc7, 0xc8, 0x3, 0x2, 0x2, 0x2, 0xc8, 0xc9, 0x3, 0x2, 
    0x2, 0x2, 0xc9, 0xca, 0x7, 0x14, 0x2, 0x2, 0xca, 0xd2, 0x3, 0x2, 0x2, 
    0x2, 0xcb, 0xcc, 0x7, 0x32, 0x2, 0x2, 0xcc, 0xcd, 0x5, 0x1a, 0xe, 0x2, 
    0xcd, 0xce, 0x7, 0x33, 0x2, 0x2, 0xce, 0xcf, 0x5, 0x1a, 0xe, 0x2, 0xcf, 
    0xd0, 0x7, 0x34, 0x2, 0x2, 0xd0, 0xd2, 0x3, 0x2, 0x2, 0x2, 0xd1, 0xb8, 
    0x3, 0x2, 0x2, 0x2, 0xd1, 0xb9, 0x3, 0x2, 0x2, 0x2, 0xd1, 0xba, 0x3, 
    0x2, 0x2, 0x2, 0xd1, 0xcb, 0x3, 0x2, 0x2, 0x2, 0xd2, 0x21, 0x3, 0x2, 
    0x2, 0x2, 0xd3, 0xd6, 0x5, 0x3a, 0x1e, 0x2, 0xd4, 0xd5, 0x7, 0x3b, 0x2, 
    0x2, 0xd5, 0xd7, 0x5, 0x26, 0x14, 0x2, 0xd6, 0xd4, 0x3, 0x2, 0x2, 0x2, 
    0xd6, 0xd7, 0x3, 0x2, 0x2, 0x2, 0xd7, 0x23, 0x3, 0x2, 0x2, 0x2, 0xd8, 
    0xd9, 0x7, 0x36, 0x2, 0x2, 0xd9, 0xde, 0x5, 0x2c, 0x17, 0x2, 0xda, 0xdb, 
    0x7, 0x13, 0x2, 0x2, 0xdb, 0xdd, 0x5, 0x2c, 0x17, 0x2, 0xdc, 0xda, 0x3, 
    0x2, 0x2, 0x2, 0xdd, 0xe0, 0x3, 0x2, 0x2, 0x2, 0xde, 0xdc, 0x3, 0x2, 
    0x2, 0x2, 0xde, 0xdf, 0x3, 0x2, 0x2, 0x2, 0xdf, 0x25, 0x3, 0x2, 0x2, 
    0x2, 0xe0, 0xde, 0x3, 0x2, 0x2, 0x2, 0xe1, 0xf2, 0x7, 0x3f, 0x2, 0x2, 
    0xe2, 0xf2, 0x7, 0x40, 0x2, 0x2, 0xe3, 0xf2, 0x7, 0x1d, 0x2, 0x2, 0xe4, 
    0xf2, 0x7, 0x1e, 0x2, 0x2, 0xe5, 0xf2, 0x7, 0x1f, 0x2, 0x2, 0xe6, 0xe7, 
    0x7, 0x16, 0x2, 0x2, 0xe7, 0xe8, 0x5, 0x1a, 0xe, 0x2, 0xe8, 0xe9, 0x7, 
    0x17, 0x2, 0x2, 0xe9, 0xf2, 0x3, 0x2, 0x2, 0x2, 0xea, 0xf2, 0x5, 0x2a, 
    0x16, 0x2, 0xeb, 0xef, 0x5, 0x3a, 0x1e, 0x2, 0xec, 0xf0, 0x5, 0x28, 
    0x15, 0x2, 0xed, 0xee, 0x7, 0x10, 0x2, 0x2, 0xee, 0xf0, 0x5, 0x2c, 0x17, 
    0x2, 0xef, 0xec, 0x3, 0x2, 0x2, 0x2, 0xef, 0xed, 0x3, 0x2, 0x2, 0x2, 
    0xef, 0xf0, 0x3, 0x2, 0x2, 0x2, 0xf0, 0xf2, 0x3, 0x2, 0x2, 0x2, 0xf1, 
    0xe1, 0x3, 0x2, 0x2, 0x2, 0xf1, 0xe2, 0x3, 0x2, 0x2, 0x2, 0xf1, 0xe3, 
    0x3, 0x2, 0x2, 0x2, 0xf1, 0xe4, 0x3, 0x2, 0x2, 0x2, 0xf1, 0xe5, 0x3, 
    0x2, 0x2, 0x2, 0xf1, 0xe6, 0x3, 0x2, 0x2, 0x2, 0xf1, 0xea, 0x3, 0x2, 
    0x2, 0x2, 0xf1, 0xeb, 0x3, 0x2, 0x2, 0x2, 0xf2, 0x27, 0x3, 0x2, 0x2, 
    0x2, 0xf3, 0x10c, 0x7, 0x16, 0x2, 0x2, 0xf4, 0xf9, 0x5, 0x1a, 0xe, 0x2, 
    0xf5, 0xf6, 0x7, 0x13, 0x2, 0x2, 0xf6, 0xf8, 0x5, 0x1a, 0xe, 0x2, 0xf7, 
    0xf5, 0x3, 0x2, 0x2, 0x2, 0xf8, 0xfb, 0x3, 0x2, 0x2, 0x2, 0xf9, 0xf7, 
    0x3, 0x2, 0x2, 0x2, 0xf9, 0xfa, 0x3, 0x2, 0x2, 0x2, 0xfa, 0x104, 0x3, 
    0x2, 0x2, 0x2, 0xfb, 0xf9, 0x3, 0x2, 0x2, 0x2, 0xfc, 0xfd, 0x7, 0x36, 
    0x2, 0x2, 0xfd, 0x105, 0x5, 0x2c, 0x17, 0x2, 0xfe, 0xff, 0x7, 0x35, 
    0x2, 0x2, 0xff, 0x101, 0x5, 0x1a, 0xe, 0x2, 0x100, 0xfe, 0x3, 0x2, 0x2, 
    0x2, 0x100, 0x101, 0x3, 0x2, 0x2, 0x2, 0x101, 0x102, 0x3, 0x2, 0x2, 
    0x2, 0x102, 0x103, 0x7, 0x14, 0x2, 0x2, 0x103, 0x105, 0x5, 0x1a, 0xe, 
    0x2, 0x104, 0xfc, 0x3, 0x2, 0x2, 0x2, 0x104, 0x100, 0x3, 0x2, 0x2, 0x2, 
    0x104, 0x105, 0x3, 0x2, 0x2, 0x2, 0x105, 0x10d, 0x3, 0x2, 0x2, 0x2, 
    0x106, 0x107, 0x7, 0x37, 0x2, 0x2, 0x107, 0x108, 0x5, 0x3a, 0x1e, 0x2, 
    0x108, 0x109, 0x5, 0x24, 0x13, 0x2, 0x109, 0x10a, 0x7, 0x14, 0x2, 0x2, 
    0x10a, 0x10b, 0x5, 0x1a, 0xe, 0x2, 0x10b, 0x10d, 0x3, 0x2, 0x2, 0x2, 
    0x10c, 0xf4, 0x3, 0x2, 0x2, 0x2, 0x10c, 0x106, 0x3, 0x2, 0x2, 0x2, 0x10c, 
    0x10d, 0x3, 0x2, 0x2, 0x2, 0x10d, 0x10e, 0x3, 0x2, 0x2, 0x2, 0x10e, 
    0x10f, 0x7, 0x17, 0x2, 0x2, 0x10f, 0x29, 0x3, 0x2, 0x2, 0x2, 0x110, 
    0x111, 0x7, 0x1a, 0x2, 0x2, 0x111, 0x11f, 0x5, 0x2c, 0x17, 0x2, 0x112, 
    0x113, 0x7, 0x3b, 0x2, 0x2, 0x113, 0x115, 0x5, 0x26, 0x14, 0x2, 0x114, 
    0x112, 0x3, 0x2, 0x2, 0x2, 0x114, 0x115, 0x3, 0x2, 0x2, 0x2, 0x115, 
    0x116, 0x3, 0x2, 0x2, 0x2, 0x116, 0x117, 0x7, 0x14, 0x2, 0x2, 0x117, 
    0x120, 0x5, 0x1a, 0xe, 0x2, 0x118, 0x119, 0x7, 0x13, 0x2, 0x2, 0x119, 
    0x11b, 0x5, 0x2c, 0x17, 0x2, 0x11a, 0x118, 0x3, 0x2, 0x2, 0x2, 0x11b, 
    0x11e, 0x3, 0x2, 0x2, 0x2, 0x11c, 0x11a, 0x3, 0x2, 0x2, 0x2, 0x11c, 
    0x11d, 0x3, 0x2, 0x2, 0x2, 0x11d, 0x120, 0x3, 0x2, 0x2, 0x2, 0x11e, 
    0x11c, 0x3, 0x2, 0x2, 0x2, 0x11f, 0x114, 0x3, 0x2, 0x2, 0x2, 0x11f, 
    0x11c, 0x3, 0x2, 0x2, 0x2, 0x120, 0x121, 0x3, 0x2, 0x2, 0x2, 0x121, 
    0x122, 0x7, 0x1b, 0x2, 0x2, 0x122, 0x2b, 0x3, 0x2, 0x2, 0x2, 0x123, 
    0x12a, 0x5, 0x3c, 0x1f, 0x2, 0x124, 0x12a, 0x7, 0x1f, 0x2, 0x2, 0x125, 
    0x127, 0x7, 0xc, 0x2, 0x2, 0x126, 0x125, 0x3, 0x2, 0x2, 0x2, 0x126, 
    0x127, 0x3, 0x2, 0x2, 0x2, 0x127, 0x128, 0x3, 0x2, 0x2, 0x2, 0x128, 
    0x12a, 0x9, 0x5, 0x2, 0x2, 0x129, 0x123, 0x3, 0x2, 0x2, 0x2, 0x129, 
    0x124, 0x3, 0x2, 0x2, 0x2, 0x129, 0x126, 0x3, 0x2, 0x2, 0x2, 0x12a, 
    0x2d, 0x3, 0x2, 0x2, 0x2, 0x12b, 0x12c, 0x7, 0x2f, 0x2, 0x2, 0x12c, 
    0x12e, 0x5, 0x3a, 0x1e, 0x2, 0x12d, 0x12f, 0x5, 0x16, 0xc, 0x2, 0x12e, 
    0x12d, 0x3, 0x2, 0x2, 0x2, 0x12e, 0x12f, 0x3, 0x2, 0x2, 0x2, 0x12f, 
    0x130, 0x3, 0x2, 0x2, 0x2, 0x130, 0x134, 0x7, 0x1a, 0x2, 0x2, 0x131, 
    0x133, 0x5, 0x30, 0x19, 0x2, 0x132, 0x131, 0x3, 0x2, 0x2, 0x2, 0x133, 
    0x136, 0x3, 0x2, 0x2, 0x2, 0x134, 0x132, 0x3, 0x2, 0x2, 0x2, 0x134, 
    0x135, 0x3, 0x2, 0x2, 0x2, 0x135, 0x137, 0x3, 0x2, 0x2, 0x2, 0x136, 
    0x134, 0x3, 0x2, 0x2, 0x2, 0x137, 0x138, 0x7, 0x1b, 0x2, 0x2, 0x138, 
    0x2f, 0x3, 0x2, 0x2, 0x2, 0x139, 0x14a, 0x5, 0x3c, 0x1f, 0x2, 0x13a, 
    0x13f, 0x5, 0x3c, 0x1f, 0x2, 0x13b, 0x13c, 0x7, 0x13, 0x2, 0x2, 0x13c, 
    0x13e, 0x5, 0x3c, 0x1f, 0x2, 0x13d, 0x13b, 0x3, 0x2, 0x2, 0x2, 0x13e, 
    0x141, 0x3, 0x2, 0x2, 0x2, 0x13f, 0x13d, 0x3, 0x2, 0x2, 0x2, 0x13f, 
    0x140, 0x3, 0x2, 0x2, 0x2, 0x140, 0x14b, 0x3, 0x2, 0x2, 0x2, 0x141, 
    0x13f, 0x3, 0x2, 0x2, 0x2, 0x142, 0x143, 0x7, 0x18, 0x2, 0x2, 0x143, 
    0x144, 0x5, 0x1a, 0xe, 0x2, 0x144, 0x145, 0x7, 0x19, 0x2, 0x2, 0x145, 
    0x147, 0x3, 0x2, 0x2, 0x2, 0x146, 0x142, 0x3, 0x2, 0x2, 0x2, 0x146, 
    0x147, 0x3, 0x2, 0x2, 0x2, 0x147, 0x148, 0x3, 0x2, 0x2, 0x2, 0x148, 
    0x149, 0x7, 0x3, 0x2, 0x2, 0x149, 0x14b, 0x5, 0x32, 0x1a, 0x2, 0x14a, 
    0x13a, 0x3, 0x2, 0x2, 0x2, 0x14a, 0x146, 0x3, 0x2, 0x2, 0x2, 0x14b, 
    0x14c, 0x3, 0x2, 0x2, 0x2, 0x14c, 0x14d, 0x7, 0x15, 0x2, 0x2, 0x14d, 
    0x31, 0x3, 0x2, 0x2, 0x2, 0x14e, 0x153, 0x5, 0x34, 0x1b, 0x2, 0x14f, 
    0x150, 0x7, 0x12, 0x2, 0x2, 0x150, 0x152, 0x5, 0x34, 0x1b, 0x2, 0x151, 
    0x14f, 0x3, 0x2, 0x2, 0x2, 0x152, 0x155, 0x3, 0x2, 0x2, 0x2, 0x153, 
    0x151, 0x3, 0x2, 0x2, 0x2, 0x153, 0x154, 0x3, 0x2, 0x2, 0x2, 0x154, 
    0x33, 0x3, 0x2, 0x2, 0x2, 0x155, 0x153, 0x3, 0x2, 0x2, 0x2, 0x156, 0x158, 
    0x5, 0x36, 0x1c, 0x2, 0x157, 0x156, 0x3, 0x2, 0x2, 0x2, 0x158, 0x159, 
    0x3, 0x2, 0x2, 0x2, 0x159, 0x157, 0x3, 0x2, 0x2, 0x2, 0x159, 0x15a, 
    0x3, 0x2, 0x2, 0x2, 0x15a, 0x35, 0x3, 0x2, 0x2, 0x2, 0x15b, 0x162, 0x5, 
    0x3c, 0x1f, 0x2, 0x15c, 0x15e, 0x7, 0x16, 0x2, 0x2, 0x15d, 0x15f, 0x5, 
    0x32, 0x1a, 0x2, 0x15e, 0x15d, 0x3, 0x2, 0x2, 0x2, 0x15e, 0x15f, 0x3, 
    0x2, 0x2, 0x2, 0x15f, 0x160, 0x3, 0x2, 0x2, 0x2, 0x160, 0x162, 0x7, 
    0x17, 0x2, 0x2, 0x161, 0x15b, 0x3, 0x2, 0x2, 0x2, 0x161, 0x15c, 0x3, 
    0x2, 0x2, 0x2, 0x162, 0x166, 0x3, 0x2, 0x2, 0x2, 0x163, 0x165, 0x5, 
    0x38, 0x1d, 0x2, 0x164, 0x163, 0x3, 0x2, 0x2, 0x2, 0x165, 0x168, 0x3, 
    0x2, 0x2, 0x2, 0x166, 0x164, 0x3, 0x2, 0x2, 0x2, 0x166, 0x167, 0x3, 
    0x2, 0x2, 0x2, 0x167, 0x37, 0x3, 0x2, 0x2, 0x2, 0x168, 0x166, 0x3, 0x2, 
    0x2, 0x2, 0x169, 0x177, 0x7, 0xe, 0x2, 0x2, 0x16a, 0x177, 0x7, 0xb, 
    0x2, 0x2, 0x16b, 0x177, 0x7, 0x11, 0x2, 0x2, 0x16c, 0x16d, 0x7, 0x1a, 
    0x2, 0x2, 0x16d, 0x172, 0x5, 0x1a, 0xe, 0x2, 0x16e, 0x170, 0x7, 0x13, 
    0x2, 0x2, 0x16f, 0x171, 0x5, 0x1a, 0xe, 0x2, 0x170, 0x16f, 0x3, 0x2, 
    0x2, 0x2, 0x170, 0x171, 0x3, 0x2, 0x2, 0x2, 0x171, 0x173, 0x3, 0x2, 
    0x2, 0x2, 0x172, 0x16e, 0x3, 0x2, 0x2, 0x2, 0x172, 0x173, 0x3, 0x2, 
    0x2, 0x2, 0x173, 0x174, 0x3, 0x2, 0x2, 0x2, 0x174, 0x175, 0x7, 0x1b, 
    0x2, 0x2, 0x175, 0x177, 0x3, 0x2, 0x2, 0x2, 0x176, 0x169, 0x3, 0x2, 
    0x2, 0x2, 0x176, 0x16a, 0x3, 0x2, 0x2, 0x2, 0x176, 0x16b, 0x3, 0x2, 
    0x2, 0x2, 0x176, 0x16c, 0x3, 0x2, 0x2, 0x2, 0x177, 0x39, 0x3, 0x2, 0x2, 
    0x2, 0x178, 0x179, 0x9, 0x6, 0x2, 0x2, 0x179, 0x3b, 0x3, 0x2, 0x2, 0x2, 
    0x17a, 0x187, 0x5, 0x3a, 0x1e, 0x2, 0x17b, 0x187, 0x7, 0x32, 0x2, 0x2, 
    0x17c, 0x187, 0x7, 0x37, 0x2, 0x2, 0x17d, 0x187, 0x7, 0x38, 0x2, 0x2, 
    0x17e, 0x187, 0x7, 0x39, 0x2, 0x2, 0x17f, 0x187, 0x7, 0x3a, 0x2, 0x2, 
    0x180, 0x187, 0x7, 0x3b, 0x2, 0x2, 0x181, 0x187, 0x7, 0x3c, 0x2, 0x2, 
    0x182, 0x187, 0x7, 0x3d, 0x2, 0x2, 0x183, 0x187, 0x7, 0x3e, 0x2, 0x2, 
    0x184, 0x187, 0x7, 0x3f, 0x2, 0x2, 0x185, 0x187, 0x7, 0x40, 0x2, 0x2, 
    0x186, 0x17a, 0x3, 0x2, 0x2, 0x2, 0x186, 0x17b, 0x3, 0x2, 0x2, 0x2, 
    0x186, 0x17c, 0x3, 0x2, 0x2, 0x2, 0x186, 0x17d, 0x3, 0x2, 0x2, 0x2, 
    0x186, 0x17e, 0x3, 0x2, 0x2, 0x2, 0x186, 0x17f, 0x3, 0x2, 0x2, 0x2, 
    0x186, 0x180, 0x3, 0x2, 0x2, 0x2, 0x186, 0x181, 0x3, 0x2, 0x2, 0x2, 
    0x186, 0x182, 0x3, 0x2, 0x2, 0x2, 0x186, 0x183, 0x3, 0x2, 0x2, 0x2, 
    0x186, 0x184, 0x3, 0x2, 0x2, 0x2, 0x186, 0x185, 0x3, 0x2, 0x2, 0x2, 
    0x187, 0x3d, 0x3, 0x2, 0x2, 0x2, 0x2f, 0x46, 0x4c, 0x51, 0x5e, 0x65, 
    0x6e, 0x82, 0x85, 0x8d, 0x8f, 0x97, 0x9f, 0xae, 0xb3, 0xbc, 0xc3, 0xc7, 
    0xd1, 0xd6, 0xde, 0xef, 0xf1, 0xf9, 0x100, 0x104, 0x10c, 0x114, 0x11c, 
    0x11f, 0x126, 0x129, 0x12e, 0x134, 0x13f, 0x146, 0x14a, 0x153, 0x159, 
    0x15e, 0x161, 0x166, 0x170, 0x172, 0x176, 0x186, 
  };

  atn::ATNDeserializer deserializer;
  _atn = deserializer.deserialize(_serializedATN);

  size_t count = _atn.getNumberOfDecisions();
  _decisionToDFA.reserve(count);
  for (size_t i = 0; i < count; i++) { 
    _decisionToDFA.emplace_back(_atn.getDecisionState(i), i);
  }
}

TkaParser::Initializer TkaParser::_init;
