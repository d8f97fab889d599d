// `embed_predicates IN.tka OUT.inc` parses a file of predicates, and writes its text and its syntax
// trees as C++. So tkac need not parse its standard library each time it starts.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdio>
#include <fstream>

#include "syntax/parse.hpp"

namespace {

using tkac::Span;
using namespace tkac::syntax;

std::string spelt(const Span& span) {
  return span.file == nullptr ? "{}" : fmt::format("{{&file, {}, {}}}", span.begin, span.end);
}

std::string spelt(const Parameter& parameter) {
  return fmt::format("{{{}, {}}}", parameter.type ? "Span" + spelt(*parameter.type) : "{}",
                     spelt(parameter.name));
}

std::string spelt(const Expression& expression);

template <class Part>
std::string spelt(const std::vector<Part>& parts) {
  std::vector<std::string> texts;
  texts.reserve(parts.size());
  for (const Part& part : parts) texts.push_back(spelt(part));
  return fmt::format("{{{}}}", fmt::join(texts, ", "));
}

std::string spelt(const Expression& expression) {
  return fmt::format("Expression{{Expression::Kind{{{}}}, {}, {}, {}, {}, {}, R\"tka({})tka\"}}",
                     static_cast<int>(expression.kind), expression.nesting, spelt(expression.span),
                     spelt(expression.head), spelt(expression.variables),
                     spelt(expression.operands), expression.text);
}

std::string embedded(const char* path) {
  const tkac::SourceFile file{std::filesystem::path(path).filename().string(),
                              tkac::read_source_text(path)};
  tkac::Diagnostics diagnostics;
  const std::vector<Statement> statements = parse({&file, 0, file.text.size()}, diagnostics);
  diagnostics.throw_if_failed();
  std::string code = fmt::format("static const SourceFile file{{\"{}\", R\"tka({})tka\"}};\n",
                                 file.name, file.text);
  for (const Statement& statement : statements) {
    const auto& [name, parameters, body] = std::get<Pred>(statement);
    code += fmt::format("predicates.push_back({{{}, {}, {}}});\n", spelt(name), spelt(parameters),
                        spelt(body));
  }
  return code;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 3) throw std::invalid_argument("usage: embed_predicates IN.tka OUT.inc");
    const std::string code = embedded(argv[1]);
    std::ofstream out(argv[2], std::ios::binary);
    out.exceptions(std::ios::failbit | std::ios::badbit);
    out << code << std::flush;
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
