#include "formats/reading.hpp"

namespace tka::formats {
namespace {

Reading ending_in(const std::string& rows) {
  return Reading("id,parent,w,p,x\nash,,1,10,3\nelm,ash,2,20,4\noak,ash,4,30.5,5\n" + rows,
                 {.value_headers = {"w", "p"}});
}

}  // namespace

TEST_CASE("a last row that holds the sums is left out, in any language") {
  for (const char* row :
       {"Summe,,7,60.5,12", "合計,,7,60.5,4", "Total général,NA,,60.5,", ",,7,60.5,12",
        "Grand total,,1,1,1", "Summe,,7,20.17,", "Total (EUR),,1,1,1"}) {
    CAPTURE(row);
    const Reading reading = ending_in(row);
    CHECK(reading.shape() == "ash elm<ash oak<ash");
    check_says(reading.warned(), {"in:5", "left out"});
  }
  CHECK(Reading("id;parent;w\nash;;1.000,25 €\nelm;ash;2,25 €\nSomme;;1.002,51 €\n").shape() ==
        "ash elm<ash");
  CHECK(Reading("a,b,w\nN,x,1\nN,y,2\nTotaal,,3\n", {.levels = {"a", "b"}}).shape() ==
        "N/x<N N/y<N N");
  CHECK(Reading("f,w\nn/x,1\nn/y,2\nSuma,3\n", {.path = "f"}).shape() == "n/x<n n/y<n n");
}

TEST_CASE("a vertex is not taken for totals") {
  for (const char* row : {"yew,,7,9,12", "yew,-,7,60.5,12", "yew,ash,7,60.5,12", "yew,,0,0,12",
                          "Total,-,7,60.5,12", "Total,ash,1,1,1", "y,,7,60.5,12", "4,,7,60.5,12",
                          "fir,yew,0,0,0\nyew,,7,60.5,12", "v1,ash,0,0,0\nv2,,7,60.5,12"}) {
    CAPTURE(row);
    CHECK(ending_in(row).warned().empty());
  }
  CHECK(Reading("f,w\ntop/x,1\ntop/y,2\ntop,3\n", {.path = "f"}).warned().empty());
}

TEST_CASE("the same rule warns of totals that are not last") {
  const Reading footnote = ending_in("Summe,,7,60.5,12\nStand 2030,,,,");
  CHECK(footnote.trees[0].size() == 5);
  check_says(footnote.warned(), {"in:5", "'Summe' is read as a vertex"});
  for (const char* row : {"Total,0,7,60.5,12", "Total,Total,7,60.5,12", "Total,oak,7,60.5,12"})
    check_says(ending_in(row).warned(), {"in:5", "'Total' is read as a vertex"});
  const Reading nested =
      ending_in("Nord,,7,60.5,\nfir,,1,1,\nyew,fir,1,2,\nSüd,,2,3,\nGesamt,,9,63.5,");
  CHECK(nested.trees[0].size() == 7);
  check_says(nested.warned(),
             {"'Nord' is read as a vertex", "2 such rows", "'Gesamt', is left out"});
}

}  // namespace tka::formats
