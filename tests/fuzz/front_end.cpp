// Any text either compiles or throws a tka::Error; and what compiles prints as rules that mean the
// same. front_end.dict holds the language's words, for libFuzzer's -dict.

#include <cstdint>
#include <stdexcept>

#include "automaton/build_machine.hpp"
#include "explain/print_rules.hpp"
#include "formula/load.hpp"
#include "verify/equiv.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr tkac::Limits limits{.max_states = 60};
  const std::string text(data, data + size);
  // The text may import only the standard library, not the files of this machine.
  if (const auto import = text.rfind("import"); import != std::string::npos) {
    if (text.find("import") != import || text.compare(import, 11, "import std;") != 0) return -1;
  }
  std::optional<std::string> rules;
  try {
    const tkac::Constraint constraint = tkac::load_constraint_text(text);
    rules = tkac::print_rules(tkac::build_machine(constraint, limits));
    if (rules && tkac::find_difference(constraint, tkac::load_constraint_text(*rules), limits)) {
      throw std::logic_error("the printed rules mean something else");
    }
  } catch (const tka::InputError&) {
    if (rules) throw;
  } catch (const tka::LimitError&) {
    return 0;
  }
  return 0;
}
