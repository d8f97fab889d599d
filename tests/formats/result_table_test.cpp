#include "formats/write_csv.hpp"

#include <array>

#include "formats/reading.hpp"

namespace tka::formats {
namespace {

/// The output for sets X and Y, where X holds the first vertex of each tree.
std::string written(const std::string& text, bool has_answer = true) {
  const Reading reading(text);
  Result<detail::Choice> result;
  if (has_answer) result.answer.emplace().sets = {{0}, {}};
  std::vector<Solved> solved(reading.trees.size());
  for (std::size_t i = 0; i < solved.size(); ++i) solved[i] = {&reading.trees[i], {&result, 1}};
  const std::array<detail::ChosenSet, 2> sets{{{"X", {}, {}}, {"Y", {}, {}}}};
  return sets_csv(solved, {"test", {}, sets, {}});
}

}  // namespace

TEST_CASE("the input rows come back with a column for each set") {
  CHECK(written("Title\nparent\tid\tx\t\nNA\ta\t\"1,\"\"2\"\t\na\tb\t\t\n") ==
        "parent,id,x,X_chosen,Y\nNA,a,\"1,\"\"2\",yes,no\na,b,,no,no\n");
  CHECK(written("id;parent;v\na;;1.500\n", false) == "id;parent;v;X;Y\na;;1.500;;\n");
}

TEST_CASE("nested trees become one table with ids and parents") {
  CHECK(written("(a:1)r;(b[&k=2])s;") ==
        "tree,id,parent,name,length,k,X,Y\n"
        "1,r,,r,,,yes,no\n1,a,r,a,1,,no,no\n2,s,,s,,,yes,no\n2,b,s,b,,2,no,no\n");
  CHECK(written(R"({"id": "a", " parent": "", "children": [{}]})") ==
        "id,parent,X,Y\na,,yes,no\n#2,a,no,no\n");
}

TEST_CASE("formulas stay text, and numbers stay numbers") {
  CHECK(written("id,parent,@a,b,c,d,e\n=1+1,-,+A1,-2+3,\" =x\",-2.5,a;=b\n") ==
        "id,parent,'@a,b,c,d,e,X,Y\n'=1+1,-,'+A1,'-2+3,\"' =x\",-2.5,\"a;=b\",yes,no\n");
}

TEST_CASE("the frontier and the optima by vertex are tables") {
  const Reading reading("id,parent\n=a,\nb,=a\n");
  Result<detail::Choice> result;
  result.frontier = {{0, -1}, {0.5, 2}};
  result.each = {Number(-1.5), std::nullopt};
  const std::array<Solved, 1> solved{{{reading.trees.data(), {&result, 1}}}};
  CHECK(frontier_csv(solved) == "weight,profit\n0,-1\n0.5,2\n");
  CHECK(each_csv(solved) == "id,profit\n'=a,-1.5\nb,\n");
}

}  // namespace tka::formats
