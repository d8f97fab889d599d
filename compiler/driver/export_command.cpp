#include <fmt/format.h>

#include "command/instance.hpp"
#include "command/output_files.hpp"
#include "command/solve_flags.hpp"
#include "driver/commands.hpp"
#include "driver/front_end.hpp"
#include "formats/text.hpp"
#include "milp/formulate.hpp"
#include "plan/linked_program.hpp"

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

  const Constraint constraint = front_end.load(file);
  const LinkedProgram linked(front_end.build(constraint));
  const auto instances = read_instances(request, linked.program(), console);
  if (instances.size() != 1) {
    throw tka::InputError(
        fmt::format("{} holds {} trees, and a model is of one", request.tree, instances.size()));
  }
  if (!output.empty()) tka::command::check_output(output, input_files(request, constraint.files));

  const tka::command::Instance& instance = instances[0];
  const Milp milp = naming_vertices(instance, [&] {
    return formulate(linked.program(), instance.table.tree,
                     tka::command::InstanceData(instance, linked.program()), request.capacity,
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
