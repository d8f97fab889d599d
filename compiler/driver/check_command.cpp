#include <fmt/format.h>

#include "command/solve_flags.hpp"
#include "driver/audit.hpp"
#include "driver/front_end.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

std::vector<tka::command::Instance> read_trees_for(const Signature& signature,
                                                   const tka::command::InputRequest& request,
                                                   const Console& console) {
  const std::vector<std::string_view> columns(signature.columns.begin(), signature.columns.end());
  std::vector<tka::detail::ChosenSet> sets;
  sets.reserve(signature.sets.size());
  for (const auto& set : signature.sets) sets.push_back({set.name, set.costs, set.earns});
  std::vector<std::vector<std::string_view>> values;
  std::vector<tka::detail::Label> labels;
  for (const auto& label : signature.labels) {
    values.emplace_back(label.values.begin(), label.values.end());
    labels.push_back({label.name, label.column, values.back()});
  }
  return read_instances(request, {signature.name, columns, sets, labels}, console);
}

}  // namespace

Exit check_command(Arguments arguments, const Console& console) {
  std::string file;
  std::string result_file;
  tka::command::InputRequest request;
  FrontEnd front_end(console);
  CommandLine line("tkac check",
                   "Judges an answer by the constraint, the capacity and its stated totals.",
                   "Example:\n"
                   "  tkac solve fish.tka river.csv -c 5000 --json > plan.json\n"
                   "  tkac check fish.tka river.csv plan.json -c 5000\n\n"
                   "Exit status: 0 valid, 1 invalid, 2 bad input, 3 a limit was reached.");
  line.positional("FILE", file, "The constraint, a .tka file");
  add_input_flags(line, request);
  line.positional("RESULT", result_file,
                  "What 'tkac solve --json' prints, or - for standard input");
  front_end.add_flags(line);
  if (!line.parse(arguments, console)) return Exit::yes;
  if (request.tree == "-" && result_file == "-") {
    throw tka::InputError("the tree and the result cannot both come from standard input");
  }

  const Constraint constraint = front_end.load(file);
  const auto instances = read_trees_for(constraint.signature, request, console);
  const std::vector<Claim> claims = read_claims(result_file);
  if (claims.size() != instances.size()) {
    throw tka::InputError(fmt::format("{} should hold a result for each tree: it has {} for {}",
                                      result_file, claims.size(), instances.size()));
  }

  Exit status = Exit::yes;
  for (std::size_t tree = 0; tree < claims.size(); ++tree) {
    const std::string subject = claims.size() > 1 ? fmt::format("tree {}: ", tree + 1) : "";
    const auto [faults, totals] =
        audit(claims[tree], constraint, instances[tree], request.capacity, front_end.limits());
    if (faults.empty()) {
      console.print(fmt::format("{}valid: profit {}, weight {}\n", subject,
                                totals.profit.to_string(), totals.weight.to_string()));
    } else {
      console.print(subject + "invalid\n");
      for (const std::string& fault : faults) console.note(subject + fault);
      status = Exit::no;
    }
  }
  return status;
}

}  // namespace tkac
