#include <doctest/doctest.h>

#include <future>
#include <limits>
#include <stdexcept>

#include "tka/compiler.hpp"

namespace tka {
namespace {

using doctest::Contains;
using Vertices = std::vector<Vertex>;

constexpr double missing = std::numeric_limits<double>::quiet_NaN();

Model rooted() { return Model::compile("import std; require rooted(X);"); }

Frame river() {
  return {{{"id", Frame::Integers{100'000, 2, 3}},
           {"parent", Frame::Doubles{missing, 1e5, 1e5}},
           {"weight", Frame::Doubles{0.1, 0.2, 0.25}},
           {"profit", Frame::Strings{"2", "5", "6"}},
           {"depth", Frame::Doubles{1.5, missing, 3}}}};
}

template <class Cells>
Cells column_of(const Frame& frame, std::string_view header) {
  for (const Frame::Column& column : frame.columns) {
    if (column.header == header) return std::get<Cells>(column.cells);
  }
  throw std::out_of_range(std::string(header));
}

}  // namespace

TEST_CASE("a double means its shortest decimal, and a whole one is an id") {
  const Solution best = rooted().solve(river(), {.capacity = 0.3});
  CHECK(best.result()->sets[0] == Vertices{0, 1});
  CHECK(best.result()->weight.to_string() == "0.3");
  CHECK(best.id(0) == "100000");
  CHECK(best.reason().empty());
}

TEST_CASE("the table has the columns that the model did not read") {
  const Frame table = rooted().solve(river(), {.flags = {"-c", "0.35"}}).table();
  CHECK(column_of<Frame::Doubles>(table, "depth")[2] == 3);
  CHECK(column_of<Frame::Integers>(table, "profit") == Frame::Integers{2, 5, 6});
  CHECK(column_of<Frame::Booleans>(table, "X") == Frame::Booleans{true, false, true});
}

TEST_CASE("vertices know their rows past an empty one, and an added parent its cell") {
  const Frame edges{
      {{"parent", Frame::Strings{"a", "", "b"}}, {"id", Frame::Strings{"b", "", "c"}}}};
  const Solution all =
      Model::compile("choose X costs 1 earns 1;").solve(edges, {.flags = {"--root=a"}});
  REQUIRE(all.tree().size() == 3);
  CHECK(all.row(1) == 2);
  CHECK(!all.row(2));
  CHECK(all.place_of_id(1).value().column == 1);
  CHECK(all.place_of_id(2).value().column == 0);
  CHECK(all.place_of_id(2).value().row == 0);
}

TEST_CASE("each budget has a plan of its own") {
  const Solution board = rooted().solve(river(), {.budgets = {0.1, 0.3, 1}});
  const std::vector<Solution> plans = board.plans();
  REQUIRE(plans.size() == 3);
  CHECK(plans[1].result()->sets[0] == Vertices{0, 1});
  CHECK(column_of<Frame::Booleans>(plans[0].table(), "X") == Frame::Booleans{true, false, false});
  CHECK(column_of<Frame::Integers>(board.table(), "times_chosen") == Frame::Integers{3, 2, 1});
  CHECK_THROWS_WITH_AS(rooted().solve(river(), {.budgets = {2, 1}}), Contains("above"), InputError);
}

TEST_CASE("mistakes name their place") {
  CHECK_THROWS_WITH_AS(Model::compile("require nope(X);"), Contains("model.tka:1:9"), InputError);
  const auto refuses = [](const Frame::Cells& weights, const char* message) {
    Frame frame = river();
    frame.columns[2].cells = weights;
    CHECK_THROWS_WITH_AS(rooted().solve(frame), Contains(message), InputError);
  };
  refuses(Frame::Integers{1, -2, 3}, "<frame>:2: column 'weight'");
  refuses(Frame::Doubles{1, 2, std::numeric_limits<double>::infinity()}, "<frame>:3");
  refuses(Frame::Integers{1, 2}, "'weight' has 2 values");
  refuses(Frame::Strings{"1", "\xFF", "3"}, "not UTF-8");
  CHECK_THROWS_AS(rooted().solve({}), InputError);
  CHECK_THROWS_WITH_AS(rooted().solve(river(), {.flags = {"--fast"}}), Contains("--fast"),
                       InputError);
}

TEST_CASE("threads share a model that is not yet built") {
  const Model model = rooted();
  const auto profit = [&] {
    return model.solve(river(), {.capacity = 1}).result()->profit.digits();
  };
  auto other = std::async(std::launch::async, profit);
  CHECK(profit() == 13);
  CHECK(other.get() == 13);
}

TEST_CASE("what the poll throws stops the solve") {
  Frame::Integers ids;
  Frame::Integers parents;
  for (int v = 1; v <= 200; ++v) {
    ids.push_back(v);
    parents.push_back(v - 1);
  }
  // The recursive DP takes exponential time on a path.
  const Frame path{{{"id", ids}, {"parent", parents}, {"weight", ids}, {"profit", ids}}};
  const Query query{.capacity = 5000, .options = {.method = Method::rec}, .poll = [] {
                      throw std::domain_error("enough");
                    }};
  CHECK_THROWS_AS(Model::compile("import std; require independent(X);").solve(path, query),
                  std::domain_error);
}

TEST_CASE("building the automaton can be interrupted") {
  const Model model = Model::compile("import std; require separated(X, 60) and covering(X, 45);",
                                     {.max_states = 100'000'000});
  CHECK_THROWS_AS(model.build([] { throw std::domain_error("enough"); }), std::domain_error);
  const Frame vertex{{{"id", Frame::Integers{1}}, {"parent", Frame::Strings{""}}}};
  CHECK_THROWS_WITH_AS(model.solve(vertex, {.options = {.time_limit = 1e-6}}),
                       doctest::Contains("while the automaton was built"), LimitError);
}

}  // namespace tka
