#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "formats/reading.hpp"

namespace tka::formats {
namespace {

Reading joined(const std::string& tree, const std::string& attributes, ReadOptions options = {}) {
  struct ScratchFile {
    std::filesystem::path path =
        std::filesystem::temp_directory_path() / ("tka-attributes-" + std::to_string(getpid()));
    ~ScratchFile() { std::remove(path.string().c_str()); }
  } const file;
  std::ofstream(file.path) << attributes;
  options.attributes = file.path.string();
  return Reading(tree, options);
}

}  // namespace

TEST_CASE("attributes join by id, with their own delimiter and decimal mark") {
  Reading reading =
      joined("(Pica_pica:1.5,'Mus musculus':2,c:3)r;(c:1)r;",
             "Costs\nname;cost;rare\nMus_musculus;2,5;x\nPica\u00A0pica;1.000;\nYeti;9;x\n");
  CHECK(reading.numbers("cost") == "0 1000 2.5 0");
  CHECK(reading.numbers("length") == "0 1.5 2 3");
  CHECK(reading.label("rare") == "0010");
  CHECK(reading.numbers("cost", Role::profit, 1) == "0 0");
  check_says(reading.warned(), {":5: no vertex has the id 'Yeti'", "no number for 1 vertex"});
}

TEST_CASE("attributes may be JSON, or have their ids in an unnamed first column") {
  CHECK(joined("(a)r;", R"([{"x": 1, "id": "a", "v": 4}])").numbers("v") == "0 4");
  Reading reading = joined("(a)r;", "species,v\na,4\n");
  CHECK(reading.numbers("v") == "0 4");
  check_says(reading.warned(), {"'species'"});
  CHECK(joined("(a)r;", "\"\",\"v\"\n\"a\",4\n").numbers("v") == "0 4");
}

TEST_CASE("the key may be named, and is otherwise the first that matches") {
  const std::string rows = "id,Site code,name,v\n1,a,r,4\n2,r,a,5\n";
  CHECK(joined("(a)r;", rows, {.attributes_id = "site code"}).numbers("v") == "5 4");
  CHECK(joined("(a)r;", rows).numbers("v") == "4 5");
  check_fails([&] { joined("(a)r;", rows, {.attributes_id = "Parcel"}); },
              {"'Parcel'", "'Site code'"});
  check_refused("(a)r;", {"--attributes-id"}, {.attributes_id = "name"});
}

TEST_CASE("a label finds its row with or without the quotes of Newick") {
  CHECK(joined("('Bell''s vireo',a_b)r;", "id,v\n'Bell''s vireo',1\n'a b',2\n").numbers("v") ==
        "0 1 2");
}

TEST_CASE("a leaf with no value is not lost among the clades that have none") {
  Reading reading = joined("((a,b)m,c)r;", "id,v\na,1\nb,1\n");
  reading.numbers("v");
  check_says(reading.warned(), {"2 vertices (1 leaf)", "'c'"});
}

TEST_CASE("a column in both files takes the attributes' values, with a warning") {
  Reading reading = joined("id,parent,v\na,,1\nb,a,2\nc,a,3\n", "id,V\nb,7\nc,\n");
  CHECK(reading.numbers("v") == "1 7 3");
  check_says(reading.warned(), {"'7' replaces '2' from in:3"});
}

TEST_CASE("faulty attributes are refused with their own file and line") {
  check_fails([] { joined("(a)r;", "id,v\nz,1\n"); }, {"no row matches", "'z'", "'a'"});
  check_fails([] { joined("(a)r;", "id,v\na,1\na,2\n"); }, {"tka-attributes", ":3:", "twice"});
  check_fails([] { joined("(a)r;", "id,v\n\na,x\n").numbers("v"); },
              {"tka-attributes", ":3:", "'x'"});
  check_fails([] { joined("(a)r;", "id,v\na,1\n").numbers("w"); },
              {"'w'", "'length'", "'v'", "--column"});
}

}  // namespace tka::formats
