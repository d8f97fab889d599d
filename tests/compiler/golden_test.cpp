// Each case in golden/*.txt is a title, a constraint, and all that the front end says about it:
//
//   === title
//   the constraint
//   ---
//   its diagnostics, or its warnings and printed rules
//
// With TKA_UPDATE_GOLDEN set, the files are rewritten instead of compared.

#include <doctest/doctest.h>

#include <cstdlib>
#include <fstream>

#include "compiler/run_machine.hpp"
#include "explain/print_rules.hpp"
#include "source/source_file.hpp"

namespace tkac::testing {
namespace {

std::string front_end_output(const std::string& source) {
  try {
    const Constraint constraint = load_constraint_text(source, {}, "case.tka");
    std::string output;
    for (const std::string& warning : constraint.warnings) output += warning + '\n';
    return output + print_rules(build_machine(constraint)).value_or("(too long)\n");
  } catch (const tka::InputError& error) {
    return std::string(error.what()) + "\n(bad input)\n";
  } catch (const tka::LimitError& error) {
    return std::string(error.what()) + "\n(limit)\n";
  }
}

void compare_with_golden(const std::string& name) {
  const std::string path = TKA_SOURCE_DIR "/tests/compiler/golden/" + name;
  const std::string golden = read_source_text(path);
  const bool update = std::getenv("TKA_UPDATE_GOLDEN") != nullptr;
  REQUIRE(golden.starts_with("=== "));
  std::string updated;
  for (std::size_t title = 0; title < golden.size();) {
    const std::size_t source = golden.find('\n', title) + 1;
    const std::size_t rule = golden.find("\n---\n", title);
    REQUIRE(rule != std::string::npos);
    const std::size_t end = std::min(golden.find("\n=== ", rule), golden.size() - 1) + 1;
    const std::string actual = golden.substr(title, rule + 5 - title) +
                               front_end_output(golden.substr(source, rule + 1 - source));
    if (!update) CHECK(actual == golden.substr(title, end - title));
    updated += actual;
    title = end;
  }
  if (update) std::ofstream(path) << updated;
}

TEST_CASE("syntax errors") { compare_with_golden("syntax_errors.txt"); }
TEST_CASE("errors of names and types") { compare_with_golden("name_errors.txt"); }
TEST_CASE("numbers of the wrong shape") { compare_with_golden("number_errors.txt"); }
TEST_CASE("state explosions") { compare_with_golden("explosions.txt"); }
TEST_CASE("printed rules") { compare_with_golden("rules.txt"); }

}  // namespace
}  // namespace tkac::testing
