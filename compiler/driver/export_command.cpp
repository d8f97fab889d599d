#include <fmt/format.h>

#include "command/output_files.hpp"
#include "command/solve_command.hpp"
#include "command/solve_flags.hpp"
#include "driver/commands.hpp"
#include "driver/front_end.hpp"
#include "facade/compilation.hpp"
#include "formats/text.hpp"
#include "milp/formulate.hpp"

namespace tkac {

Exit export_command(Arguments arguments, const Console& console) {
  std::string file;
  std::string output;
  tka::command::InputRequest request;
  FrontEnd front_end(console);
  CommandLine line("tkac export", "Writes a model on a tree for a MILP solver.",
                   "Example:\n"
                   "  tkac export fish.tka river.csv -c 5000 -o model.lp && cbc model.lp solve");
  line.positional("FILE", file, "The constraint, a .tka file");
  add_input_flags(line, request);
  line.group("Results");
  line.option("-o,--output", "MODEL",
              "Write it here: .lp or .mps. Left out, LP goes to standard output",
              [&](const std::string& text) { output = text; });
  front_end.add_flags(line);
  if (!line.parse(arguments, console)) return Exit::yes;
  const std::string_view extension = tka::formats::extension_of(output);
  if (!tka::formats::is_one_of(extension, {"lp", "mps", ""})) {
    throw tka::InputError(fmt::format("-o {}: the name should end in .lp or .mps", output));
  }

  const tka::Model model = front_end.load(file);
  const tka::detail::Program& program = model.compilation().program();
  front_end.warn(model);
  const auto instances = read_and_warn(request, program, console);
  if (instances.size() != 1) {
    throw tka::InputError(
        fmt::format("{} holds {} trees, and a model is of one", request.tree, instances.size()));
  }
  if (!output.empty()) tka::command::check_output(output, input_files(request, model.files()));

  const tka::command::Instance& instance = instances[0];
  const Milp milp = naming_vertices(instance, [&] {
    return formulate(program, instance.table.tree, tka::command::InstanceData(instance, program),
                     request.capacity,
                     [&](tka::Vertex vertex) { return instance.table.id(vertex); });
  });
  const std::vector<tka::command::OutputFile> files{
      {output, tka::formats::same_word(extension, "mps") ? mps_text(milp) : lp_text(milp)}};
  if (output.empty()) {
    console.print(files[0].text);
  } else {
    write_files(files);
  }
  return Exit::yes;
}

}  // namespace tkac
