#include "ProbeLexer.h"
#include "ProbeParser.h"

int main() {
  antlr4::ANTLRInputStream input(std::string("tree"));
  ProbeLexer lexer(&input);
  antlr4::CommonTokenStream tokens(&lexer);
  ProbeParser parser(&tokens);
  parser.word();
  return static_cast<int>(parser.getNumberOfSyntaxErrors());
}
