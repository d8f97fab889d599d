#include "formats/reading.hpp"

namespace tka::formats {

TEST_CASE("a table reads the same however it was saved") {
  for (const char* text : {
           "id,parent,kw\ntop,,5\nmid,top,6\nend,mid,7\n",
           "id,parent,kw\r\ntop,,5\rmid,top,6\nend,mid,7",
           "\xEF\xBB\xBFid;parent;kw\ntop;;5\nmid;top;6\nend;mid;7\n\x1A",
           "kw\tparent\tid\n5\t\ttop\n6\ttop\tmid\n7\tmid\tend\n",
           "id|parent|kw\ntop||5\nmid|top|6\nend|mid|7\n",
           "sep=:\r\nid:parent:kw\ntop::5\nmid:top:6\nend:mid:7\n",
           " Id ,\u00A0PARENT, KW\n top ,  , 5\nmid\u00A0, \"top\" ,\" 6 \"\n\tend,mid,7\n",
           "The 6\" main; 2,,\n\"draft\n# a\n,,\nid,parent,kw\ntop,,5\nmid,top,6\nend,mid,7\n",
           "[draft] (2)\nid,parent,kw\ntop,,5\n\n  \n,,\n# a remark\nmid,top,6\nend,mid,7\n,,\n",
           "Graph of {mains}\n,id,,parent,kw,\n0,top,,,5,\n1,mid,,top,6\n2,end,,mid,7,,,\n",
           "id,parent,kw,note\ntop,,5,\"a,\r\n\"\"b\"\"\"\nmid,top,6,\"Big\" c\nend,mid,7,6\" d\n",
       }) {
    CAPTURE(std::string(text));
    Reading reading(text);
    CHECK(reading.shape() == "top mid<top end<mid");
    CHECK(reading.numbers("kw") == "5 6 7");
    CHECK(reading.warned().empty());
  }
}

TEST_CASE("row names with no header are skipped, with a warning") {
  Reading reading("\"id\" \"parent\" \"kw\"\n\"1\" \"top\" NA 5\n\"2\" \"mid\" \"top\" 6\n",
                  {.delimiter = ' '});
  CHECK(reading.shape() == "top mid<top");
  CHECK(reading.numbers("kw") == "5 6");
  check_says(reading.warned(), {"in:2", "row name"});
}

TEST_CASE("a last row of totals is no vertex, unless it is part of the tree") {
  const Reading summed("id,parent,kw\na,,1\nb,a,2\nTotal,,3\n");
  CHECK(summed.shape() == "a b<a");
  check_says(summed.warned(), {"in:4", "totals"});
  CHECK(Reading("id,parent\na,Total\nb,a\nTotal,\n").shape() == "a<Total b<a Total");
  CHECK(Reading("id,parent\na,\nb,a\nTotal,-\n").shape() == "a b<a Total");
}

TEST_CASE("root marks count only where no row has them as its id") {
  CHECK(Reading("id,parent\na,na\nb,Null\nc,None\nd,-\ne,-1\nf,0\ng,g\nh,-1.0\n").shape() ==
        "a b c d e f g h");
  CHECK(Reading("id,parent\nb,0\n0,NA\nNA,\n").shape() == "b<0 0<NA NA");
}

TEST_CASE("ids keep their spelling, and whole numbers match as floats") {
  CHECK(Reading("id,parent\n01,\n1,01\n2,1.0\n100000,2.00\n5,1e+05\n").shape() ==
        "01 1<01 2<1 100000<2 5<100000");
  CHECK(Reading("id,parent\n1.0,\n1,1.0\n3.0,1\n4,3\n").shape() == "1.0 1<1.0 3.0<1 4<3.0");
  CHECK(Reading("id,parent\n\" a\"\"\",\nb,\" a\"\"\"\n").shape() == " a\" b< a\"");
  check_refused("id,parent\n1.1,\n2,1.10\n", {"in:3", "unknown parent '1.10'"});
  check_refused("id,parent\n7,\n2,007\n", {"unknown parent '007'"});
  check_refused("id;parent\n1;\n2;1.000\n", {"unknown parent '1.000'"});
}

TEST_CASE("headers can be mapped, and match in any case") {
  const ReadOptions options{.id_header = "größe", .parent_header = "Выше"};
  CHECK(Reading("id,GRÖßE,ВЫШЕ\nx,a,\nx,b,a\n", options).shape() == "a b<a");
  CHECK(Reading("id,parent,kW,KW\na,,1,2\n").numbers("KW") == "2");
  check_fails([] { Reading("id,parent,kW,KW\na,,1,2\n").numbers("kw"); }, {"'kw' is there twice"});
}

TEST_CASE("a faulty table is refused with line and cause") {
  check_refused(" \r\n", {"empty"});
  check_refused("id,parent\n", {"empty"});
  check_refused("Survey\nid;above;kw\na;;1\n", {"'parent'", "'above'", "--column parent="});
  check_refused("node;above\na;\n", {"'id'", "'node', 'above'", "--column id="});
  check_refused("id,parent,note\na,,\"x\ny\"\nb,a,\nb,a,\n",
                {"in:5", "'b' is given twice", "line 4"});
  check_refused("id,parent\n1,\n1,\n", {"in:3", "'1' is given twice"});
  check_refused("id,parent\na,\n,a\n", {"in:3", "id is empty"});
  check_refused("id,parent\r\ra,\rb,c\r", {"in:4", "unknown parent 'c'"});
  check_refused("id,parent\nr,\nleaf,x\nx,y\ny,x\n", {"in:4", "cycle: 'x' -> 'y' -> 'x'"});
  check_refused("id,parent,kw\na,,1,5\n", {"in:2", "4 cells", "has 3"});
  check_refused("id,parent\na,\nSource: a survey\n", {"in:3", "1 cell"});
  check_refused("id,parent\na,\n\"b,a\n", {"in:3", "never closed"});
  check_refused("id,parent\n\"a,\n\"b\",a\n", {"in:2", "closing quote"});
  check_refused("id,parent\na,\x1B[31m\n", {"'\\x1B[31m'"});
}

TEST_CASE("--root turns a table's tree around") {
  Reading reading("id,parent,kw\na,,1\nb,a,2\nc,b,3\nd,a,4\n", {.root = "c"});
  CHECK(reading.shape() == "a<b b<c c d<a");
  CHECK(reading.numbers("kw") == "1 2 3 4");
  check_refused("id,parent\na,\n", {"--root", "'z'"}, {.root = "z"});
  check_refused("id,parent\na,b\nb,a\n", {"cycle"}, {.root = "a"});
}

TEST_CASE("many ids of every kind find their rows") {
  constexpr int count = 30000;
  const auto id = [](int v) {
    return std::to_string(v % 3 == 1 ? v : 7 * v + count) + (v % 3 == 0 ? "v" : "");
  };
  std::string text = "id,parent\n";
  for (int v = 0; v < count; ++v) text += id(v) + ',' + (v + 1 < count ? id(v + 1) : "") + '\n';
  const Reading reading(text);
  int linked = 0;
  for (int v = 0; v < count; ++v) linked += reading.trees[0].tree.parents()[v] == v + 1 ? 1 : 0;
  CHECK(linked == count - 1);
}

}  // namespace tka::formats
