#include "formats/reading.hpp"

namespace tka::formats {
namespace {

std::string graphml_with(const std::string& body, const std::string& edges = "directed") {
  return "<graphml><key id='v'/><graph edgedefault='" + edges + "'>\n" + body +
         "</graph></graphml>";
}

}  // namespace

TEST_CASE("GraphML keys, defaults, entities and nested graphs") {
  Reading reading(R"(<?xml version="1.0"?><!DOCTYPE graphml SYSTEM "graphml.dtd"><!-- <a> -->
<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns">
  <g:key id="d0" for="node" attr.name="load" attr.type="double"><g:default>1.5</g:default></g:key>
  <g:key id="d1" for="edge" attr.name="cost" attr.type="long"/>
  <g:key id="d2" for="all" attr.name="on" attr.type="boolean"><g:default>true</g:default></g:key>
  <g:graph edgedefault="directed">
    <g:edge source="a&amp;&#xE9;" target="b>"><g:data key="d1"> <![CDATA[12345678901234567]]> </g:data></g:edge>
    <g:node id="a&amp;é"><g:data key="d0">2</g:data>
      <g:graph edgedefault="directed"><g:node id="b>"><g:data key="d2">false</g:data></g:node></g:graph>
    </g:node>
  </g:graph>
  <g:graph edgedefault="undirected"><g:node id="c"/></g:graph>
</g:graphml>)");
  CHECK(reading.shape() == "a&é b><a&é");
  CHECK(reading.numbers("load") == "2 1.5");
  CHECK(reading.numbers("cost") == "0 12345678901234567");
  CHECK(reading.label("on") == "10");
  CHECK(reading.shape(1) == "c");
}

TEST_CASE("GraphML declares its encoding and its directions") {
  const Reading latin("<?xml version='1.0' encoding='ISO-8859-2'?>" +
                      graphml_with("<node id='\xE8'/>"));
  CHECK(latin.shape() == "č");
  const std::string pair = "<node id='a'/><node id='b'/><edge source='b' target='a'";
  CHECK(Reading(graphml_with(pair + "/>", "undirected"), {.root = "a"}).shape() == "a b<a");
  CHECK(Reading(graphml_with(pair + " directed='true'/>", "undirected")).shape() == "a<b b");
  check_refused(graphml_with(pair + "/>", ""), {"undirected", "--root"});
  check_refused(graphml_with(pair + " directed='false'/>"), {"undirected", "--root"});
}

TEST_CASE("faulty GraphML is refused with line and cause") {
  check_refused(graphml_with("<node id='a'></edge>"), {"in:2", "not valid XML"});
  check_refused(graphml_with("<node id='a'/><edge source='a' target='z'/>"),
                {"in:2", "unknown target 'z'"});
  check_refused(graphml_with("<node id='a'/>\n<node id='a'/>"), {"in:3", "twice"});
  check_refused(graphml_with("<node id='a'><data key='q'/></node>"), {"in:2", "'q'"});
  check_refused(graphml_with("<node/>"), {"in:2", "id is empty"});
  check_refused(graphml_with("<hyperedge/>"), {"in:2", "hyperedge"});
  check_refused(graphml_with("<node id='&#xD800;'/>"), {"in:2", "character"});
  check_refused("<!DOCTYPE g [<!ENTITY a 'b'>]>" + graphml_with(""), {"DOCTYPE"});
  check_refused("<html></html>", {"not GraphML"});
}

TEST_CASE("XML of any depth is read") {
  const std::string deep = repeated("<a>", 100000) + repeated("</a>", 100000);
  CHECK(Reading(graphml_with("<node id='n'>" + deep + "</node>")).shape() == "n");
  check_refused(graphml_with(repeated("<a>", 100000)), {"not valid XML"});
}

TEST_CASE("yEd's text is the label, and an edge never renames a node") {
  const std::string text = R"(<graphml xmlns:y="http://www.yworks.com/xml/graphml">
    <key id="d6" for="node" yfiles.type="nodegraphics"/><key id="e" for="edge" attr.name="label"/>
    <graph edgedefault="directed">
      <node id="n0"><data key="d6"><y:ShapeNode><y:NodeLabel>Mouth<y:LabelModel/></y:NodeLabel>
        </y:ShapeNode></data></node>
      <node id="n1"><data key="d6"><y:ShapeNode><y:NodeLabel>Weir</y:NodeLabel></y:ShapeNode></data></node>
      <edge source="n0" target="n1"><data key="e">flows</data></edge>
    </graph></graphml>)";
  Reading reading(text, {.id_header = "label"});
  CHECK(reading.shape() == "Mouth Weir<Mouth");
  CHECK(reading.label("edge label", {"flows"}) == "01");
}

}  // namespace tka::formats
