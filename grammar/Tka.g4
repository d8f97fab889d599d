// The syntax of a .tka file, which is a sequence of statements. docs/language.md gives the meaning.
//
// Every decision takes one token of lookahead, so the generated parser is plain switches and never
// warms up ANTLR's adaptive prediction, which would cost more than most solves. Keep it so.
grammar Tka;

// Each keyword is one of these in lower case. The lexer reads it as a NAME and keywords.cpp gives it
// its type: a lexer rule for each would double the lexer's start-up time.
tokens {
    IMPORT, PARAM, LABEL, CHOOSE, PRED, REQUIRE, SUBTREES, MAXIMISE, MINIMISE, AUTOMATON,
    COSTS, EARNS, IF, THEN, ELSE, WHERE, BY,
    SET, NOT, AND, OR, IN, SUBSET, FORALL, EXISTS, TRUE, FALSE
}

statement
    : ( importing | param | label | choose | pred | require | subtrees | objective ) SEMICOLON
    | automaton
    | SEMICOLON
    ;

importing : IMPORT (name | STRING) ;
param     : PARAM name EQUAL expression ;
label     : LABEL name (EQUAL expression | IN braces)? ;
choose    : CHOOSE name amount* ;
amount    : (COSTS | EARNS) expression ;
pred      : PRED name parameters? EQUAL expression ;
require   : REQUIRE expression ;
subtrees  : SUBTREES expression ;
objective : (MAXIMISE | MINIMISE) expression ;

parameters : LPAREN (parameter (COMMA parameter)*)? RPAREN ;
parameter  : SET name | name name? ;  // `set S`, `u` or `int d`

// Formulas, numbers and sets have one syntax, and types tell them apart. It is read flat, so only
// brackets and `if` recurse. Tightest first, the operators are a sign, `*` and `/`, `+` and `-`, `%`,
// the relations, `not`, `and`, `or`, `->` (which groups to the right) and `<->`. A quantifier reaches
// as far right as it can, and an `else` as far as arithmetic goes.
expression : operand (infix operand)* ;
infix
    : AND | OR | ARROW | IFF
    | NOT? IN | SUBSET | LESS | AT_MOST | EQUAL | UNEQUAL | AT_LEAST | GREATER
    | PERCENT | PLUS | MINUS | STAR | SLASH
    ;
operand : prefix* atom ;
prefix
    : NOT
    | MINUS
    | (FORALL | EXISTS) SET? binding (COMMA binding)* grouping? COLON
    | IF expression THEN expression ELSE
    ;
binding  : name (IN atom)? ;
grouping : BY literal (COMMA literal)* ;

atom
    : TRUE
    | FALSE
    | INTEGER
    | DECIMAL
    | STRING
    | LPAREN expression RPAREN
    | braces
    | name (arguments | DOT literal)?
    ;

// `by` is that of `distance(u, S by length)`. With a colon it is `sum(u in S where F: a)`, whose
// first expression is `u in S`. With `set` it is `sum(set G by basin: a)`.
arguments
    : LPAREN
      ( expression (COMMA expression)* (BY literal | (WHERE expression)? COLON expression)?
      | SET name grouping COLON expression
      )?
      RPAREN
    ;
// A set, as `{u in S: F}`, or the values of a cell.
braces    : LBRACE literal ((IN atom)? COLON expression | (COMMA literal)*) RBRACE ;
literal   : word | STRING | MINUS? (INTEGER | DECIMAL) ;

automaton : AUTOMATON name parameters? LBRACE production* RBRACE ;
// The first form is that of `start a, b;`. `start` is no keyword: a state may have that name.
production : word (word (COMMA word)* | (LBRACKET expression RBRACKET)? ARROW pattern) SEMICOLON ;
pattern    : sequence (BAR sequence)* ;
sequence   : repetition+ ;
repetition : (word | LPAREN pattern? RPAREN) repeat* ;
repeat     : STAR | PLUS | QUESTION | LBRACE expression (COMMA expression?)? RBRACE ;

// The keywords of statements and of numbers can also be names. States and columns can be any word.
name
    : NAME | IMPORT | PARAM | LABEL | CHOOSE | COSTS | EARNS | PRED | REQUIRE | SUBTREES | AUTOMATON
    | MAXIMISE | MINIMISE | THEN | ELSE | WHERE | BY
    ;
word : name | IF | SET | NOT | AND | OR | IN | SUBSET | FORALL | EXISTS | TRUE | FALSE ;

ARROW     : '->' ;
IFF       : '<->' ;
LESS      : '<' ;
AT_MOST   : '<=' ;
EQUAL     : '=' ;
UNEQUAL   : '!=' ;
AT_LEAST  : '>=' ;
GREATER   : '>' ;
PLUS      : '+' ;
MINUS     : '-' ;
PERCENT   : '%' ;
STAR      : '*' ;
SLASH     : '/' ;
DOT       : '.' ;
QUESTION  : '?' ;
BAR       : '|' ;
COMMA     : ',' ;
COLON     : ':' ;
SEMICOLON : ';' ;
LPAREN    : '(' ;
RPAREN    : ')' ;
LBRACKET  : '[' ;
RBRACKET  : ']' ;
LBRACE    : '{' ;
RBRACE    : '}' ;

NAME    : [A-Za-z_] [A-Za-z0-9_]* ;
INTEGER : [0-9]+ ;
DECIMAL : [0-9]+ ('.' [0-9]+)? ([eE] [-+]? [0-9]+)? ;
STRING  : '"' STRING_BODY '"' ;

SPACE         : [ \t\r\n\f]+ -> skip ;
LINE_COMMENT  : '//' ~[\r\n]* -> skip ;
BLOCK_COMMENT : '/*' COMMENT_BODY '*'+ '/' -> skip ;

// Mistakes are tokens too, so that the lexer never fails and each gets a message of its own.
OPEN_STRING  : '"' STRING_BODY ;
OPEN_COMMENT : '/*' COMMENT_BODY '*'* ;
STRAY        : . ;

fragment STRING_BODY  : (~["\\\r\n] | '\\' ~[\r\n])* ;
fragment COMMENT_BODY : (~'*' | '*'+ ~[*/])* ;
