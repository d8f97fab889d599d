#include <doctest/doctest.h>

#include "compiler/run_machine.hpp"
#include "source/source_file.hpp"

namespace tkac::testing {
namespace {

TEST_CASE("every tka snippet in the manual compiles, with no warning, and can be satisfied") {
  const std::filesystem::path root = TKA_SOURCE_DIR;
  int snippets = 0;
  for (const auto& folder : {root, root / "docs"}) {
    for (const auto& page : std::filesystem::directory_iterator(folder)) {
      if (page.path().extension() != ".md") continue;
      const std::string text = read_source_text(page);
      const std::string fence = "```tka\n";
      for (auto at = text.find(fence); at != std::string::npos; at = text.find(fence, at)) {
        at += fence.size();
        const std::string snippet = text.substr(at, text.find("```", at) - at);
        CAPTURE(snippet);
        const Constraint constraint = load_constraint_text(snippet, {}, page.path());
        CHECK(constraint.warnings.empty());
        CHECK(build_machine(constraint).states() > 0);
        ++snippets;
      }
    }
  }
  CHECK(snippets > 5);
}

}  // namespace
}  // namespace tkac::testing
