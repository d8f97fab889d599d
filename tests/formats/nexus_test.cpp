#include "formats/reading.hpp"

namespace tka::formats {

TEST_CASE("NEXUS gives each tree of its trees block, translated") {
  Reading reading(R"(#NEXUS
Begin taxa; Taxlabels 'tree one = (x);' b; End;
[a comment; with a tree t = (y,z);]
Begin trees;
  Translate 1 'Ara macao', 2 Pica_pica;
  tree STATE_0 [&lnP=-1.5] = [&R] (1[&rate=0.5,range={1,2}]:1.5,2:2):0;
  TREE * last = (2,1);
End;)");
  CHECK(reading.shape() ==
        "Ara macao..Pica_pica Ara macao<Ara macao..Pica_pica "
        "Pica_pica<Ara macao..Pica_pica");
  CHECK(reading.numbers("length") == "0 1.5 2");
  CHECK(reading.numbers("rate") == "0 0.5 0");
  REQUIRE(reading.trees.size() == 2);
  CHECK(reading.trees[1].id(1) == "Pica_pica");
}

TEST_CASE("numbered tips are those of the taxa that the trees link to") {
  const std::string taxa =
      "#NEXUS\nbegin taxa; title 'The hosts'; taxlabels ash elm; end;\n"
      "begin taxa; title Moths; taxlabels one two; end;\nbegin trees; ";
  CHECK(Reading(taxa + "link taxa = the_hosts; tree t = (2,1)r;").shape() == "r elm<r ash<r");
  CHECK(Reading(taxa + "tree t = (2,1)r;").shape() == "r two<r one<r");
  check_refused(taxa + "link taxa = Birds; tree t = (2,1)r;", {"in:4", "'Birds'"});
}

TEST_CASE("with no list of taxa, the rows of a matrix number them") {
  for (const char* matrix : {"; matrix ash AC\nGT 'el m' A{CG}[note]G(AT);",
                             " interleave; matrix\nash AC\n'el m' AC\n\nash GT\n'el m' GT\n;",
                             " datatype=continuous; matrix ash 1.5 2 3 4 'el m' 1 2 3 4.5;"}) {
    CAPTURE(matrix);
    CHECK(Reading(std::string("#NEXUS begin data; dimensions ntax=2 nchar = 4; format gap=-") +
                  matrix + "end; begin trees; tree t = (2,1)r;")
              .shape() == "r el m<r ash<r");
  }
}

TEST_CASE("faulty NEXUS is refused with line and cause") {
  check_refused("#nexus begin taxa; taxlabels a b; end;\nbegin trees; tree t = (1,3);",
                {"in:2", "'3'", "taxon"});
  check_refused("#nexus\nbegin data; end;", {"NEXUS", "no tree"});
  check_refused("#nexus\nbegin trees;\ntree t = ((a,b);\nend;", {"in:3"});
}

TEST_CASE("Newick with double quotes, a count line, a wrapped label or a comma in a comment") {
  CHECK(Reading(R"(("a, b",c)r;)").shape() == "r a, b<r c<r");
  CHECK(Reading("2\n(a,b)r;\n(a,c)s;\n").trees.size() == 2);
  CHECK(Reading("(Ara_ma\ncao:1,b:2)r;").shape() == "r Ara_macao<r b<r");
  Reading noted(R"((a[&site="x, y",v=2])r;)");
  CHECK(noted.label("site", {"x, y"}) == "01");
  CHECK(noted.numbers("v") == "0 2");
}

}  // namespace tka::formats
