#include "formats/reading.hpp"

namespace tka::formats {

TEST_CASE("parents with no row are added or dropped, as the error offers") {
  const std::string edges = "id,parent,v\nb,a,1\nc,a,2\ne,d,3\n";
  check_refused(edges, {"in:2", "--unknown-parents add", "--unknown-parents drop"});
  Reading added(edges, {.unknown_parents = UnknownParents::add});
  CHECK(added.shape() == "b<a c<a e<d a d");
  CHECK(added.numbers("v") == "1 2 3 0 0");
  CHECK(Reading(edges, {.unknown_parents = UnknownParents::drop}).shape() == "b c e");
  CHECK(Reading("id,parent\nb,a\nc,b\n", {.root = "a"}).shape() == "b<a c<b a");
  CHECK(Reading("id,parent\nb,a\nc,b\n", {.root = "b"}).shape() == "b c<b");
  CHECK(Reading(R"([{"id": "b", "parent": "a"}])", {.unknown_parents = UnknownParents::add})
            .shape() == "b<a a");
}

TEST_CASE("a parent 0 that is not added, and rows like subtotals, draw a warning") {
  check_says(Reading("id,parent\n1,0\n2,0\n", {.unknown_parents = UnknownParents::add}).warned(),
             {"in:2", "--root 0"});
  check_says(Reading("a,b\nN,x\nN Total,\nS,y\n", {.levels = {"a", "b"}}).warned(),
             {"in:3", "'N Total'"});
  check_says(Reading("id,parent\na,\nTotal,\nb,a\n").warned(), {"in:3", "totals"});
  CHECK(Reading("id,parent\nTotal,\na,Total\n").warned().empty());
}

TEST_CASE("paths get their missing ancestors") {
  const std::string files = "file,size\na/b/c,1\na/d,2\n";
  check_refused(files, {"--path file"});
  CHECK(Reading(files, {.path = "file"}).shape() == "a/b/c<a/b a/d<a a a/b<a");
  CHECK(Reading("p\n/x\n/y/\n", {.path = "p"}).shape() == "/x</ /y/</ /");
  CHECK(Reading(R"([{"p": "a > b"}])", {.path = "p", .separator = ">"}).shape() == "a > b<a a");
  check_refused("p,v\na/b,1\na/b/,2\n", {"in:3", "twice"}, {.path = "p"});
  check_refused("p,v\na,1\n,2\n", {"in:3", "empty"}, {.path = "p"});
}

TEST_CASE("levels are joined, and those left blank under a heading are filled down") {
  const std::string sites = "Region,Site,v\nN,a,1\nN,b,2\nS,NA,3\n";
  check_refused(sites, {"--levels Region,Site"});
  const ReadOptions levels{.levels = parse_levels("region,site")};
  CHECK(Reading(sites, levels).shape() == "N/a<N N/b<N S N");
  const Reading pivot("Region,Site\nN,a\n,b\n", levels);
  CHECK(pivot.shape() == "N/a<N N/b<N N");
  check_says(pivot.warned(), {"in:3", "row above"});
  check_refused("Region,Site\na/b,c\na,b/c\n", {"twice"}, levels);
}

TEST_CASE("a table with no header has numbered columns") {
  const std::string rows = "a,,5\nb,a,7\n";
  check_refused(rows, {"--no-header"});
  Reading reading(rows, {.no_header = true});
  CHECK(reading.shape() == "a b<a");
  CHECK(reading.numbers("3") == "5 7");
}

TEST_CASE("the error names the columns that would link the rows") {
  check_refused("reach,down,v\n1,0,5\n2,1,5\n3,1,6\n", {"--column id=reach --column parent=down"});
}

TEST_CASE("the error names no column that has a cycle") {
  check_refused("reach,lanes,down\n1,1,0\n2,3,1\n3,2,1\n4,1,2\n", {"parent=down"});
}

TEST_CASE("comments have no say in a table with no header") {
  Reading neuron(
      "# traced in 2030, in \"microns\n#\n#by,a,program\n1 1 0.5 -1\n#a, \"note\n2 3 1.5 1\n",
      {.parent_header = "4", .no_header = true});
  CHECK(neuron.shape() == "1 2<1");
  CHECK(neuron.numbers("3") == "0.5 1.5");
  CHECK(Reading("# a, b, c\n#ff0,\n#f00,#ff0\n", {.no_header = true}).shape() == "#ff0 #f00<#ff0");
}

TEST_CASE("a header of two rows gives each column the name that is read") {
  const std::string rows = "a,,1,2,3\nb,a,4,5,6\n";
  Reading grouped("id,parent,Figures,,km\n,,cost,gain,(upstream)\n" + rows,
                  {.value_headers = {"gain", "km"}});
  CHECK(grouped.numbers("gain") == "2 5");
  CHECK(grouped.numbers("km") == "3 6");
  CHECK(grouped.numbers("Figures cost") == "1 4");
  check_says(grouped.warned(), {"in:2", "header"});
  Reading years(",,2030,,2031\nid,parent,cost,gain,cost\n" + rows,
                {.value_headers = {"2031 cost"}});
  CHECK(years.numbers("2031 cost") == "3 6");
  CHECK(Reading("id,parent,\"Repair\r\ncost\"\na,,1\n").numbers("Repair cost") == "1");
  check_refused("id,parent,v\n,,1\nb,a,2\n", {"in:2", "the id is empty"});
}

TEST_CASE("a flag that the format has no use for is refused") {
  check_refused("(a)b;", {"--path"}, {.path = "p"});
  check_refused("id,parent\na,\n", {"--children"}, {.children = {"kids"}});
  check_refused("id,parent\na,\n", {"--sheet"}, {.sheet = "one"});
}

TEST_CASE("columns lined up with spaces, as R, pandas and psql print them") {
  for (const char* text :
       {"id   parent  v\na    NA      1\nb    a       2\n",
        "  id parent v\n1  a   <NA> 1\n2  b      a 2\n",
        "id  parent  v\na           1\nb   a       2\n",
        " id | parent | v\n----+--------+---\n a  |        | 1\n b  | a      | 2\n"
        "(2 rows)\n"}) {
    CAPTURE(text);
    Reading reading(text);
    CHECK(reading.shape() == "a b<a");
    CHECK(reading.numbers("v") == "1 2");
  }
}

TEST_CASE("a printed frame may have row names and ids of two words") {
  const Reading reading(
      "          id     parent  v\n0  Tide Gate        NaN  1\n1   Mill Dam  Tide Gate  2\n");
  CHECK(reading.shape() == "Tide Gate Mill Dam<Tide Gate");
}

TEST_CASE("a stray quote between tabs swallows no row") {
  CHECK(Reading("id\tparent\tnote\na\t\t\"old pipe\nb\ta\tfine\nc\ta\t12\" wide\n").shape() ==
        "a b<a c<a");
  const Reading doubtful("id\tparent\tnote\na\t\t\"old pipe\nb\ta\tfine\nc\ta\tis 12\"\n");
  CHECK((doubtful.trees[0].size() == 3 || !doubtful.warnings.empty()));
}

}  // namespace tka::formats
