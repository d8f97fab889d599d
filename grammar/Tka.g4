// The syntax of a .tka file, which is a sequence of statements. docs/language.md gives the meaning.
//
// Every decision takes one token of lookahead, so the generated parser is plain switches and never
// warms up ANTLR's adaptive prediction, which would cost more than most solves. Keep it so.
grammar Tka;

// Each keyword is one of these in lower case. The lexer reads it as a NAME and parse.cpp gives it
// its type: a lexer rule for each would double the lexer's start-up time.
tokens {
    IMPORT, PARAM, LABEL, CHOOSE, PRED, REQUIRE, SUBTREES, AUTOMATON, COSTS, EARNS,
    SET, NOT, AND, OR, IN, SUBSET, FORALL, EXISTS, TRUE, FALSE
}

statement
    : ( importing | param | label | choose | pred | require | subtrees ) SEMICOLON
    | automaton
    | SEMICOLON
    ;

importing : IMPORT (name | STRING) ;
param     : PARAM name EQUAL sum ;
label     : LABEL name (EQUAL literal)? (IN LBRACE values RBRACE)? ;
values    : literal (COMMA literal)* ;
choose    : CHOOSE name amount* ;
amount    : (COSTS | EARNS) literal ;
literal   : word | STRING | MINUS? INTEGER ;
pred      : PRED name parameters? EQUAL formula ;
require   : REQUIRE formula ;
subtrees  : SUBTREES sum ;

parameters : LPAREN (parameter (COMMA parameter)*)? RPAREN ;
parameter  : SET name | name name? ;  // `set S`, `u` or `int d`

// A formula is read flat, so only brackets recurse. Tightest first, the operators are `not`, `and`,
// `or`, `->` (which groups to the right) and `<->`. A quantifier reaches as far right as it can.
formula    : operand (connective operand)* ;
connective : AND | OR | ARROW | IFF ;
operand    : prefix* atom ;
prefix     : NOT | (FORALL | EXISTS) SET? binding (COMMA binding)* COLON ;
binding    : name (IN value)? ;

atom
    : TRUE
    | FALSE
    | LPAREN formula RPAREN
    | comprehension relation
    | name (arguments comparison? | relation)?
    ;

// The second form is that of `count(u: F)`.
arguments     : LPAREN (sum ((COMMA sum)* | condition))? RPAREN ;
comparison    : (PERCENT modulus = sum)? comparator bound = sum ;
relation      : (NOT? IN | SUBSET | comparator) value ;
comparator    : LESS | AT_MOST | EQUAL | UNEQUAL | AT_LEAST | GREATER ;
comprehension : LBRACE name condition RBRACE ;
condition     : (IN value)? COLON formula ;

sum     : summand ((PLUS | MINUS) summand)* ;
summand : MINUS? value ;
value   : name | INTEGER | comprehension | LPAREN sum RPAREN ;

automaton : AUTOMATON name parameters? LBRACE production* RBRACE ;
// The first form is that of `start a, b;`. `start` is no keyword: a state may have that name.
production : word (word (COMMA word)* | (LBRACKET formula RBRACKET)? ARROW pattern) SEMICOLON ;
pattern    : sequence (BAR sequence)* ;
sequence   : repetition+ ;
repetition : (word | LPAREN pattern? RPAREN) repeat* ;
repeat     : STAR | PLUS | QUESTION | LBRACE sum (COMMA sum?)? RBRACE ;

// The keywords of statements can also be names. States and columns can be any word.
name : NAME | IMPORT | PARAM | LABEL | CHOOSE | COSTS | EARNS | PRED | REQUIRE | SUBTREES | AUTOMATON ;
word : name | SET | NOT | AND | OR | IN | SUBSET | FORALL | EXISTS | TRUE | FALSE ;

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
STRING  : '"' STRING_BODY '"' ;

SPACE         : [ \t\r\n\f]+ -> skip ;
LINE_COMMENT  : '//' ~[\r\n]* -> skip ;
BLOCK_COMMENT : '/*' COMMENT_BODY '*'+ '/' -> skip ;

// Mistakes are tokens too, so that the lexer never fails and each gets a message of its own.
FRACTION     : [0-9]+ '.' [0-9]+ ;
OPEN_STRING  : '"' STRING_BODY ;
OPEN_COMMENT : '/*' COMMENT_BODY '*'* ;
STRAY        : . ;

fragment STRING_BODY  : (~["\\\r\n] | '\\' ~[\r\n])* ;
fragment COMMENT_BODY : (~'*' | '*'+ ~[*/])* ;
