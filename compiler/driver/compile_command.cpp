#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "command/output_files.hpp"
#include "driver/depfile.hpp"
#include "driver/front_end.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

constexpr const char* overview = R"(Other commands, each with its own --help:
  tkac solve FILE TREE -c C          solve at once, with no C++ compiler
  tkac explain FILE                  the automaton, and what a solve will cost
  tkac check FILE TREE RESULT -c C   is this answer valid?
  tkac equiv FIRST SECOND            do two files state the same constraint?
  tkac export FILE TREE -c C -o M.lp  the model for a MILP solver

Examples:
  tkac solve fish.tka river.csv -c 5000 --draw plan.svg
  tkac fish.tka -D limit=5 -o fish.cpp
  tkac fish.tka -o solver.cpp --main
  c++ -std=c++20 -O2 solver.cpp $(pkg-config --cflags --libs tka-cli) -o solver)";

std::filesystem::path header_beside(const std::filesystem::path& source) {
  if (source.empty()) {
    throw tka::InputError(
        "name the file to write with -o solver.cpp, or solve at once with "
        "'tkac solve'; see 'tkac --help'");
  }
  constexpr std::array extensions = {".cpp", ".cc", ".cxx", ".c++", ".C"};
  if (std::ranges::find(extensions, source.extension().string()) == extensions.end()) {
    throw tka::InputError(
        fmt::format("-o {}: the name should end in .cpp, .cc or .cxx", source.string()));
  }
  return std::filesystem::path(source).replace_extension(".hpp");
}

}  // namespace

Exit compile_command(Arguments arguments, const Console& console) {
  std::string file;
  std::filesystem::path source;
  std::optional<std::filesystem::path> depfile;
  tka::EmitOptions options{};
  FrontEnd front_end(console);
  CommandLine line("tkac", "Compiles a constraint on trees into a knapsack solver in C++.",
                   overview);
  line.positional("FILE", file, "The constraint, a .tka file");
  line.option("-o,--output", "SOLVER.cpp", "Write the solver here, and its .hpp beside it",
              [&](const std::string& text) { source = text; });
  line.flag("--main", options.with_main, "Add a main() that works like 'tkac solve'");
  line.option("--namespace", "NAME", "The C++ namespace; the default follows FILE",
              [&](const std::string& text) { options.name_space = text; });
  line.option("--depfile", "FILE", "Write the files that were read, as a rule for Make or Ninja",
              [&](const std::string& text) { depfile = text; });
  front_end.add_flags(line);
  if (!line.parse(arguments, console)) return Exit::yes;
  const std::filesystem::path header = header_beside(source);
  options.header_name = header.filename().string();

  const tka::Model model = front_end.load(file);
  tka::Emitted code = model.emit(options);
  front_end.warn(model);

  std::vector<tka::command::OutputFile> files = {{header, std::move(code.header)},
                                                 {source, std::move(code.source)}};
  if (depfile) files.push_back({*depfile, depfile_text(source, model.files())});
  for (const auto& output : files) tka::command::check_output(output.path, model.files());
  write_files(files);
  return Exit::yes;
}

}  // namespace tkac
