#include "formats/reading.hpp"

namespace tka::formats {

TEST_CASE("flat JSON is linked like a table and keeps its digits") {
  Reading reading(
      R"([{"ID": 2, "parent": 1.0, "v": 0.123456789012345678, "on": true, "at": [1, {}]},
                      {"ID": 1, "v": 9007199254740993, "on": null, "more": {"children": [{}]}},
                      {"ID": "\u00e9", "parent": "2", "v": "1.500", "children": []}])");
  CHECK(reading.shape() == "2<1 1 é<2");
  CHECK(reading.numbers("v") == "0.123456789012345678 9007199254740993 1.5");
  CHECK(reading.label("on") == "100");
  check_fails([&] { reading.numbers("at"); }, {"in:1", "'[...]'"});
  CHECK(Reading("{\"id\":\"a\"}\n\n{\"id\":\"b\",\"parent\":\"a\"}\n").shape() == "a b<a");
}

TEST_CASE("nested JSON takes ids, then names, then makes ids up") {
  Reading reading(
      R"({"children": [{"name": "x", "v": 1}, {"id": "k", "name": "x", "children": null},
                                   {"children": [{"name": "x"}, {"name": "k"}], "name": "solo"},
                                   {"name": "x#1"}], "v": 2})");
  CHECK(reading.shape() == "#1 x#1#2<#1 k<#1 solo<#1 x#2<solo k#1<solo x#1<#1");
  CHECK(reading.numbers("v") == "2 1 0 0 0 0 0");
  CHECK(Reading(R"([{"name": "a", "children": []}, {"name": "b"}])").shape() == "a b");
  CHECK(Reading(R"({"key": "a", "children": [{"key": "b"}]})", {.id_header = "key"}).shape() ==
        "a b<a");
  CHECK(Reading(R"({"name": "a", "parent": "null", "children": [{"name": "b", "parent": "a"}]})")
            .shape() == "a b<a");
}

TEST_CASE("branches under another key are never dropped in silence") {
  const std::string folded =
      R"({"name": "a", "children": [{"name": "b", "_children": [{"name": "c"}]}]})";
  check_says(Reading(folded).warned(), {"'_children'", "--children children --children _children"});
  const Reading whole(folded, {.children = {"children", "_children"}});
  CHECK(whole.shape() == "a b<a c<b");
  CHECK(whole.warned().empty());
  check_refused(R"({"name": "a", "parts": [{"name": "b"}]})", {"--children parts"});
}

TEST_CASE("JSON in a wrapper, GeoJSON, keyed children, inner objects and Python's NaN") {
  CHECK(Reading(R"({"count": 2, "data": {"rows": [{"id": "a"}, {"id": "b", "parent": "a"}]}})")
            .shape() == "a b<a");
  CHECK(Reading(R"({"type": "FeatureCollection", "features": [
      {"type": "Feature", "geometry": {"type": "Point"}, "properties": {"id": 1, "parent": null}},
      {"type": "Feature", "geometry": null, "properties": {"id": 2, "parent": 1}}]})")
            .shape() == "1 2<1");
  Reading keyed(R"({"name": "a", "data": {"cost": 1},
                    "children": {"b": {"data": {"cost": 2}}, "c": {"data": {"cost": NaN}}}})");
  CHECK(keyed.shape() == "a b<a c<a");
  CHECK(keyed.numbers("data.cost") == "1 2 0");
  check_refused(R"({"old": [{"id": 1, "parent": null}], "new": [{"id": 1, "parent": null}]})",
                {"'old'", "'new'"});
}

TEST_CASE("JSON that holds no tree says so") {
  check_says(Reading(R"({"animals": {"cats": {}, "dogs": {}}})").warned(), {"one vertex"});
  check_refused(R"({"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]})",
                {"GraphML"});
}

TEST_CASE("faulty JSON is refused with line and cause") {
  check_refused("[{\"id\": 1},\n{\"id\": nope}]", {"in:2", "not valid JSON"});
  check_refused("{\"children\": [{}", {"not valid JSON", "end of input"});
  check_refused("[{\"id\": 1}] x", {"not valid JSON"}, {.format = Format::json});
  check_refused("[]", {"empty"});
  check_refused("[[1, 2]]", {"expected an object"});
  check_refused(R"({"id": 1, "v": 1, "v": 2})", {"'v' is given twice"});
  check_refused("{\"id\": 1, \"children\": [\n{\"id\": 1}]}", {"in:2", "'1' is given twice"});
  check_refused(R"([{"id": 1}, {"id": 2, "up": 1}])", {"'parent'", "'up'", "--column"});
  check_refused(R"([{"id": 1, "children": [2]}, {"id": 2}])", {"array of objects"});
  check_refused(R"({"id": {"0": "a"}, "parent": {"0": null}})", {"records"});
  check_refused(R"([{"id": 1, "children": [{"id": 2}]}, {"id": 3, "parent": 2}])", {"one form"});
}

TEST_CASE("JSON of any depth is read, and its ids stay short") {
  constexpr std::size_t depth = 100000;
  const Reading reading(repeated(R"({"name":"n","children":[)", depth) + repeated("]}", depth));
  CHECK(reading.trees[0].id(depth - 1) == "n#100000");
  CHECK(reading.trees[0].tree.parents().back() == depth - 2);
  CHECK(
      Reading(R"([{"id":"a","x":)" + repeated("[", depth) + repeated("]", depth) + "}]").shape() ==
      "a");
}

TEST_CASE("a new key on every row meets a limit before it fills the memory") {
  std::string text;
  for (int row = 0; row < 8000; ++row)
    text.append("{\"k").append(std::to_string(row)).append("\":1}");
  check_refused<LimitError>(text, {"keys"});
}

}  // namespace tka::formats
