// Writes solvers for seeded constraints into one file, with a list of them, as the build's own
// input.

#include <fmt/format.h>

#include <fstream>
#include <iostream>

#include "emit/emit.hpp"
#include "formula/load.hpp"
#include "solver/constraints.hpp"

namespace {

constexpr std::uint64_t solver_count = 57;

constexpr auto adapter = R"(
    {{{0}, [](const Input& in, const tka::Capacity& capacity, const tka::Options& options) {{
       auto typed = s{0}::solve(in.tree, {{{1}}}, capacity, options);
       Outcome outcome;
       if (typed) {{
         const auto& [weight, profit] = static_cast<const tka::Totals&>(*typed);
         outcome.answer = tka::detail::Choice{{{{weight, profit}}, {{{2}}}}};
       }}
       static_cast<tka::Report&>(outcome) = typed;
       return outcome;
     }}}},)";

std::string adapter_for(std::uint64_t seed, const tkac::Signature& signature) {
  std::string input;
  for (std::size_t i = 0; i < signature.columns.size(); ++i)
    input += fmt::format("in.columns[{}], ", i);
  for (std::size_t i = 0; i < signature.labels.size(); ++i)
    input += fmt::format("in.labels[{}], ", i);
  std::string sets;
  for (const auto& set : signature.sets) sets += fmt::format("typed->{}, ", set.name);
  return fmt::format(adapter, seed, input, sets);
}

void write_solvers(const std::string& stem) {
  std::ofstream header(stem + ".hpp");
  std::ofstream source(stem + ".cpp");
  std::string adapters;
  for (std::uint64_t seed = 0; seed < solver_count; ++seed) {
    try {
      const auto constraint = tkac::load_constraint_text(tkac::testing::constraint_for(seed));
      const tkac::Machine machine = tkac::testing::machine_for(constraint);
      const tkac::Emitted emitted = tkac::emit(machine, {stem + ".hpp", fmt::format("s{}", seed)});
      header << emitted.header;
      source << emitted.source;
      adapters += adapter_for(seed, machine.signature);
    } catch (const tka::LimitError&) {
      continue;  // a random constraint may be too large
    }
  }
  source << "#include \"solver/compiled.hpp\"\n"
         << "std::map<std::uint64_t, tkac::testing::Solver> tkac::testing::compiled_solvers() {\n"
         << "  return {" << adapters << "};\n}\n";
  source.exceptions(std::ios::failbit | std::ios::badbit);
  header.exceptions(std::ios::failbit | std::ios::badbit);
}

}  // namespace

int main() {
  try {
    write_solvers("seeded_solvers");
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
