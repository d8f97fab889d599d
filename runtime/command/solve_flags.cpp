#include "command/solve_flags.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "command/flag_values.hpp"
#include "tka/error.hpp"

namespace tka::command {
namespace {

using Text = const std::string&;

constexpr int most_plans = 10'000;
constexpr int most_differences = 1'000'000'000;

template <class Value>
void add_choice(CommandLine& line, Text name, Text placeholder, Text help, Value& value,
                const std::vector<std::pair<std::string_view, Value>>& choices) {
  std::vector<std::string_view> words;
  words.reserve(choices.size());
  for (const auto& choice : choices) words.push_back(choice.first);
  const std::string listed = fmt::to_string(fmt::join(words, ", "));
  line.option(name, placeholder, help + ": " + listed, [=, &value](Text text) {
    for (const auto& [word, meaning] : choices) {
      if (word != text) continue;
      value = meaning;
      return;
    }
    throw InputError(fmt::format("'{}' is not one of {}", text, listed));
  });
}

void add_question_flags(CommandLine& line, SolveRequest& request) {
  Options& options = request.options;
  line.group("Other questions");
  line.flag("--value-only", options.value_only, "Leave out the chosen sets");
  line.flag("--frontier", options.frontier, "Also every undominated (weight, profit) up to C");
  line.option("--budgets", "FROM:TO:STEP", "A whole answer for each of these budgets",
              [&](Text text) { request.budgets = parse_budgets(text); });
  add_choice(line, "--each", "PART", "Also solve a part for each vertex", options.each,
             {{"subtree", Each::subtree}, {"complement", Each::complement}});
  line.option("--min-profit", "P", "The lightest answer that earns at least P",
              [&](Text text) { options.min_profit = parse_number(text); });
  line.flag("--importance", options.importance, "Also what is lost without each chosen member");
  line.option("--plans", "K", "Up to K answers, the best first",
              [&](Text text) { request.plans = parse_count(text, 1, most_plans); });
  line.option("--differ", "D", "Each plan differs from every earlier one in D memberships",
              [&](Text text) { request.differ = parse_count(text, 1, most_differences); });
  line.flag("--exact-weight", options.exact_weight, "Weigh exactly C");
  line.option("--epsilon", "E", "Settle for (1 - E) of the optimum",
              [&](Text text) { options.epsilon = parse_non_negative(text).to_double(); });
}

void add_effort_flags(CommandLine& line, Options& options) {
  line.group("Method and limits");
  add_choice(line, "--method", "METHOD", "The algorithm", options.method,
             {{"auto", Method::automatic},
              {"hlrec", Method::hlrec},
              {"rec", Method::rec},
              {"standard", Method::standard},
              {"divide", Method::divide}});
  add_choice(line, "--index", "INDEX", "What indexes the rows", options.index,
             {{"auto", Index::automatic}, {"weight", Index::weight}, {"profit", Index::profit}});
  line.repeated("--without", "TECHNIQUE", "Do without a reduction or a heuristic", options.without);
  line.option("--threads", "N", "At most N threads; 0, the default, is one a usable core",
              [&](Text text) { options.threads = parse_count(text, 0, 4096); });
  line.option("--time-limit", "S", "Give the best answer so far after S seconds",
              [&](Text text) { options.time_limit = parse_positive(text); });
  line.option("--memory-limit", "SIZE", "Keep the solve within SIZE, such as 500M or 2G",
              [&](Text text) { options.memory_limit = parse_size(text); });
}

}  // namespace

void add_input_flags(CommandLine& line, InputRequest& request) {
  line.positional("TREE", request.tree, "A tree file, or - for standard input");
  line.option("-c,--capacity", "C", "The budget; left out, there is none",
              [&](Text text) { request.capacity = parse_non_negative(text); });

  formats::ReadOptions& reading = request.reading;
  line.group("Reading the tree");
  line.repeated("--column", "NAME=HEADER", "Read id, parent or the column NAME from HEADER",
                request.renamings);
  line.option("--attributes", "FILE", "Join a table to the tree by id",
              [&](Text text) { reading.attributes = text; });
  line.option("--attributes-id", "HEADER", "The column of that table that holds the ids",
              [&](Text text) { reading.attributes_id = text; });
  line.option("--root", "ID", "Make this vertex the root", [&](Text text) { reading.root = text; });
  line.option("--unknown-parents", "WHAT", "add a row for each parent that has none, or drop them",
              [&](Text text) { reading.unknown_parents = formats::parse_unknown_parents(text); });
  line.option("--path", "COLUMN", "Read the tree from paths such as a/b/c",
              [&](Text text) { reading.path = text; });
  line.option("--separator", "TEXT", "What joins the parts of a path; by default /",
              [&](Text text) { reading.separator = text; });
  line.option("--levels", "A,B,C", "Read the tree from a column for each level",
              [&](Text text) { reading.levels = formats::parse_levels(text); });
  line.flag("--no-header", reading.no_header, "The columns have no names, and are 1, 2, ...");
  line.repeated("--children", "KEY", "The key of children in JSON", reading.children);
  line.option("--sheet", "NAME", "The sheet of a workbook",
              [&](Text text) { reading.sheet = text; });
  line.option("--format", "FORMAT", "csv, tsv, xlsx, json, newick, nexus, dot or graphml",
              [&](Text text) { reading.format = formats::parse_format(text); });
  line.option("--delimiter", "MARK", "comma, semicolon, tab, space or one character",
              [&](Text text) { reading.delimiter = formats::parse_delimiter(text); });
  line.option("--decimal", "MARK", "point or comma",
              [&](Text text) { reading.decimal = formats::parse_decimal_mark(text); });
  line.option("--encoding", "NAME", "A character set, such as utf-8 or windows-1250",
              [&](Text text) { reading.encoding = formats::parse_encoding(text); });
}

void add_solve_flags(CommandLine& line, SolveRequest& request) {
  add_input_flags(line, request.input);
  add_question_flags(line, request);
  add_effort_flags(line, request.options);
  line.group("Results");
  line.flag("--json", request.json, "Print one line of JSON for each tree");
  line.option("-o,--output", "FILE", "Write the rows with a column for each set: .csv or .xlsx",
              [&](Text text) { request.output = text; });
  line.option("--draw", "FILE", "Write a picture: .svg, .html or .dot",
              [&](Text text) { request.draw = text; });
}

std::string solve_examples(const std::string& command) {
  return fmt::format(
      "Examples:\n"
      "  {0} tree.csv -c 5000 --draw plan.svg\n"
      "  {0} tree.csv -c 5000 --frontier --output curve.csv\n"
      "  {0} tree.csv --min-profit 80 --column id=Site --json\n\n"
      "Exit status: 0 an answer, 1 infeasible, 2 bad usage or input, 3 a limit was reached.",
      command);
}

}  // namespace tka::command
