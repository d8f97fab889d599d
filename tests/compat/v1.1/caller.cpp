// A program written against tka 1.1. It touches the names that were new, and exits 0 if all is
// well.

#include <iostream>
#include <string>
#include <tka/compiler.hpp>
#include <vector>

#include "passage.hpp"
#include "reach.hpp"

namespace {

using Vertices = std::vector<tka::Vertex>;

int failures = 0;

void expect(bool holds, const char* what) {
  if (holds) return;
  std::cerr << "wrong: " << what << '\n';
  ++failures;
}

void call_generated_solvers() {
  const tka::Tree tree({-1, 0, 0, 2});
  const std::vector cost{4, 2, 3, 1};
  const std::vector km{1, 6, 2, 8};
  const std::vector pass{0.5, 0.25, 0.0, 0.5};
  const std::vector<std::string> basin{"", "west", "east", "east"};

  const auto best =
      passage::solve(tree, {.cost = cost, .km = km, .pass = pass, .basin = basin, .cap = 3}, 5);
  expect(best->Fix == Vertices{1, 2} && best.objective->to_string() == "6.5", "a product");
  expect(best.shares[0][3] == 0.25 && best.limits[1].group == "east" &&
             best.limits[1].relation == tka::Relation::at_most,
         "shares and limits");

  reach::Solver solver(tree);
  const tka::StopSource stop;
  for (const auto method : {tka::Method::automatic, tka::Method::hlrec}) {
    const auto& again =
        solver.solve({.cost = cost, .km = km}, 4, {.method = method, .stop = stop.get_token()});
    expect(again->X == Vertices{2, 3} && tka::name_of(again.status) == "optimal", "solving again");
  }
}

void call_the_compiler() {
  using tka::Frame;
  const tka::Model model =
      tka::Model::compile("import std; param k = 1; require rooted(X) and count(u: u in X) <= k;",
                          {.params = {"k=2"}, .import_folders = {}, .max_states = 100}, "two.tka");
  model.build();
  expect(model.sets() == std::vector<std::string>{"X"} && model.warnings().empty() &&
             model.files()[0] == "two.tka" && model.text().starts_with("import"),
         "the model");
  expect(model.explain(tka::ExplainAs::json).starts_with("{") &&
             !model.emit({.header_name = "two.hpp", .name_space = "a", .with_main = true})
                  .source.empty(),
         "explaining and emitting");

  const Frame tree{{{"site", Frame::Strings{"a", "b", "c"}},
                    {"parent", Frame::Strings{"", "a", "a"}},
                    {"weight", Frame::Integers{1, 4, 2}}}};
  const Frame profits{
      {{"id", Frame::Strings{"a", "b", "c"}}, {"profit", Frame::Doubles{2.5, 5, 1}}}};
  const tka::Solution board = model.solve(
      tree,
      {.budgets = {3, 9}, .attributes = profits, .flags = {"--column=id=site"}, .poll = [] {}});
  const tka::Solution first = board.plans()[0];
  expect(board.result()->sets[0] == Vertices{0, 1} && first.result()->profit == 3.5 &&
             *first.capacity() == 3.0 && !first.options().frontier,
         "the plans");
  expect(first.tree().size() == 3 && first.id(2) == "c" && first.row(2) == 2U &&
             first.place_of_id(2)->column == 0 && first.keeps_cells(),
         "the vertices");
  expect(first.warnings().empty() && first.reason().empty() && first.json().starts_with("{") &&
             first.summary().starts_with("status") && !first.picture("dot").empty() &&
             std::get<Frame::Booleans>(first.table().columns.back().cells)[2] == true,
         "the outputs");
}

}  // namespace

int main() {
  call_generated_solvers();
  call_the_compiler();
  return failures;
}
