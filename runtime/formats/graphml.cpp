// This uses the XML parser under boost::read_graphml, and not that function, which hands over
// neither the ids of nodes nor any line, and skips graphs inside nodes.

#include "formats/graphml.hpp"

#include <fmt/format.h>

#include <boost/property_tree/detail/rapidxml.hpp>
#include <map>
#include <unordered_map>
#include <utility>

#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

namespace xml = boost::property_tree::detail::rapidxml;
using Element = xml::xml_node<char>;

constexpr std::size_t deepest_element = 200;

/// Where the markup that starts `text` has its closing '>', or npos.
std::size_t end_of_markup(std::string_view text) {
  using Pair = std::pair<std::string_view, std::string_view>;
  for (const auto& [open, close] :
       {Pair{"<!--", "-->"}, Pair{"<![CDATA[", "]]>"}, Pair{"<?", "?>"}}) {
    if (!text.starts_with(open)) continue;
    const std::size_t at = text.find(close, open.size());
    return at == std::string_view::npos ? at : at + close.size() - 1;
  }
  // XML allows no '<' in a tag and no '=' in its name. The parser does, and would then see other
  // tags than we do.
  text = text.substr(0, text.find('<', 1));
  std::size_t at = text.find_first_of("=>");
  if (at < text.find_first_of(" \t\r\n>")) return std::string_view::npos;
  while (at != std::string_view::npos && text[at] == '=') {
    at = text.find_first_not_of(" \t\r\n", at + 1);
    if (at != std::string_view::npos && (text[at] == '"' || text[at] == '\'')) {
      at = text.find(text[at], at + 1);
    }
    at = text.find_first_of("=>", at);
  }
  return at;
}

/// The parser recurses on elements, and would pass over entities that a document type declares.
void refuse_unsafe_xml(std::string_view text, const std::string& file) {
  std::size_t depth = 0;
  for (std::size_t at = text.find('<'); at != std::string_view::npos; at = text.find('<', at)) {
    const std::size_t end = end_of_markup(text.substr(at));
    const auto line = [&] { return LineCounter(text).line_at(at); };
    const std::string_view tag = text.substr(at, end == std::string_view::npos ? end : end + 1);
    if (tag.starts_with("<!DOCTYPE") && tag.find('[') != std::string_view::npos) {
      fail_at(file, line(), "declarations inside a DOCTYPE are not read; remove them");
    }
    if (end == std::string_view::npos)
      fail_at(file, line(), "this is not valid XML: a tag is malformed or never closed");
    if (tag[1] == '/') {
      depth -= depth > 0 ? 1 : 0;
    } else if (tag[1] != '!' && tag[1] != '?' && !tag.ends_with("/>") &&
               ++depth > deepest_element) {
      throw LimitError(
          fmt::format("{}:{}: XML elements nest more than {} deep; list the edges instead", file,
                      line(), deepest_element));
    }
    at += tag.size();
  }
}

bool is_element(const Element& element, std::string_view wanted) {
  const std::string_view name(element.name(), element.name_size());
  return element.type() == xml::node_element && name.substr(name.find(':') + 1) == wanted;
}

std::vector<const Element*> elements_in(const Element& parent, std::string_view name) {
  std::vector<const Element*> found;
  for (const Element* child = parent.first_node(); child; child = child->next_sibling()) {
    if (is_element(*child, name)) found.push_back(child);
  }
  return found;
}

class GraphmlReader {
 public:
  GraphmlReader(std::string_view text, const std::string& file)
      : buffer_(text), file_(file), lines_(text) {}

  std::vector<Graph> read() {
    try {
      document_.parse<xml::parse_validate_closing_tags>(buffer_.data());
    } catch (const xml::parse_error& error) {
      fail_at(file_, line_of(error.where<char>()),
              fmt::format("this is not valid XML: {}", error.what()));
    }
    const auto tops = elements_in(document_, "graphml");
    if (tops.size() != 1) fail_at(file_, 1, "this is not GraphML: it needs one <graphml> element");
    for (const Element* key : elements_in(*tops[0], "key")) read_key(*key);
    std::vector<Graph> graphs;
    for (const Element* graph : elements_in(*tops[0], "graph"))
      graphs.push_back(read_graph(*graph));
    if (graphs.empty()) fail(*tops[0], "the file is empty: there is no <graph>");
    return graphs;
  }

 private:
  struct Link {
    const Element* edge;
    std::uint32_t line;
  };

  std::uint32_t line_of(const char* place) {
    return lines_.line_at(static_cast<std::size_t>(place - buffer_.data()));
  }
  [[noreturn]] void fail(const Element& element, const std::string& cause) {
    fail_at(file_, line_of(element.name()), cause);
  }

  std::string checked(const Element& element, std::string_view text) {
    if (valid_utf8_length(text) < text.size()) fail(element, "a &#...; names no character");
    return std::string(text);
  }

  std::string attribute(const Element& element, const char* name) {
    const auto* found = element.first_attribute(name);
    return found ? checked(element, {found->value(), found->value_size()}) : "";
  }

  std::string content(const Element& element) {
    std::string text;
    for (const Element* part = element.first_node(); part; part = part->next_sibling()) {
      if (part->type() != xml::node_element) text.append(part->value(), part->value_size());
    }
    return checked(element, trim(text));
  }

  void read_key(const Element& key) {
    const std::string id = attribute(key, "id");
    std::string name = attribute(key, "attr.name");
    if (name.empty()) name = id;
    const std::string domain = attribute(key, "for");
    // Some writers use one id for a node key and an edge key.
    for (const auto& [kind, keys] :
         {std::pair("node", &node_keys_), std::pair("edge", &edge_keys_)}) {
      if (domain != kind && domain != "all" && !domain.empty()) continue;
      const auto defaults = elements_in(key, "default");
      (*keys)[id] = {name, defaults.empty() ? "" : content(*defaults[0]), true};
    }
  }

  using Keys = std::map<std::string, Graph::Attribute>;

  std::vector<Graph::Attribute> read_data(const Element& owner, const Keys& keys) {
    std::vector<Graph::Attribute> attributes;
    for (const Element* data : elements_in(owner, "data")) {
      const std::string id = attribute(*data, "key");
      const auto key = keys.find(id);
      if (key == keys.end()) {
        fail(*data, fmt::format("no <key> declares {} for a <{}>", in_quotes(id), owner.name()));
      }
      attributes.push_back({key->second.key, content(*data)});
    }
    for (const auto& [id, fallback] : keys) {
      if (fallback.value.empty()) continue;
      if (std::ranges::count(attributes, fallback.key, &Graph::Attribute::key) == 0) {
        attributes.push_back(fallback);
      }
    }
    return attributes;
  }

  /// The depth is bounded by `refuse_unsafe_xml`.
  void collect(const Element& element, Graph& graph, std::vector<Link>& links) {
    const bool undirected_by_default = attribute(element, "edgedefault") != "directed";
    for (const Element* child = element.first_node(); child; child = child->next_sibling()) {
      if (is_element(*child, "node")) {
        graph.nodes.push_back(
            {attribute(*child, "id"), line_of(child->name()), read_data(*child, node_keys_)});
      } else if (is_element(*child, "edge")) {
        const std::string directed = attribute(*child, "directed");
        if (directed.empty() ? undirected_by_default : is_one_of(directed, {"false", "0"})) {
          graph.is_directed = false;
        }
        links.push_back({child, line_of(child->name())});
      } else if (is_element(*child, "hyperedge")) {
        fail(*child, "a <hyperedge> has no meaning in a tree");
      }
      for (const Element* inner : elements_in(*child, "graph")) collect(*inner, graph, links);
    }
  }

  Graph read_graph(const Element& element) {
    Graph graph;
    std::vector<Link> links;
    collect(element, graph, links);
    std::unordered_map<std::string_view, Vertex> vertex_of;
    for (const Graph::Node& node : graph.nodes) {
      if (!vertex_of.emplace(node.name, static_cast<Vertex>(vertex_of.size())).second) {
        fail_at(file_, node.line, fmt::format("the id {} is given twice", in_quotes(node.name)));
      }
    }
    for (const Link& link : links) {
      const auto end = [&](const char* which) {
        const std::string id = attribute(*link.edge, which);
        const auto found = vertex_of.find(id);
        if (found != vertex_of.end()) return found->second;
        fail(*link.edge, fmt::format("unknown {} {}: no <node> has this id", which, in_quotes(id)));
      };
      graph.edges.push_back(
          {end("source"), end("target"), link.line, read_data(*link.edge, edge_keys_)});
    }
    return graph;
  }

  std::string buffer_;  // parsed in place, so every name points to its place in the file
  const std::string& file_;
  LineCounter lines_;
  xml::xml_document<char> document_;
  Keys node_keys_;
  Keys edge_keys_;
};

}  // namespace

std::vector<Graph> read_graphml(std::string_view text, const std::string& file) {
  refuse_unsafe_xml(text, file);
  return GraphmlReader(text, file).read();
}

}  // namespace tka::formats
