// The least grammar that shows whether a generated lexer and parser work with a runtime.
grammar Probe;
word : WORD EOF ;
WORD : [a-z]+ ;
