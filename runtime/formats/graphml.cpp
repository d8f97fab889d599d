#include "formats/graphml.hpp"

#include <fmt/format.h>

#include <map>
#include <unordered_map>
#include <utility>

#include "formats/expansion.hpp"
#include "formats/parents.hpp"
#include "formats/text.hpp"
#include "formats/xml.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

/// The file's elements, before keys and the ends of edges are looked up: they come in any order.
struct GraphmlFile {
  struct Key {
    std::string name;
    std::string fallback{};
    bool is_drawing = false;  ///< yEd's, which holds elements and no value
  };
  struct Data {
    std::string key;
    std::uint32_t line;
    std::string value{};
  };
  struct Item {
    std::string id;  ///< of a node, or of an edge's source
    std::string target;
    std::uint32_t line;
    std::vector<Data> data{};
    std::string drawn_label{};
  };
  struct Top {
    std::vector<Item> nodes;
    std::vector<Item> edges;
    bool is_directed = true;
  };
  using Keys = std::map<std::string, Key>;

  // Some writers use one id for a node key and an edge key.
  Keys node_keys;
  Keys edge_keys;
  std::vector<Top> graphs;
};

class GraphmlParser final : public XmlReader {
 public:
  explicit GraphmlParser(const std::string& file) : XmlReader(file, "UTF-8") {}

  GraphmlFile parsed;

 private:
  enum class Role { file, key, fallback, graph, node, edge, data, drawing, label, other };
  struct Open {
    Role role;
    bool is_edge = false;     // of the innermost node or edge
    std::size_t item = 0;     // which that is
    bool is_directed = true;  // the default of the innermost graph
  };

  GraphmlFile::Item& item(const Open& at) {
    return (at.is_edge ? parsed.graphs.back().edges : parsed.graphs.back().nodes)[at.item];
  }

  void open(std::string_view element, const XmlAttributes& attributes) override {
    if (open_.empty()) {
      if (element != "graphml") fail("this is not GraphML: it needs one <graphml> element");
      return open_.push_back({Role::file});
    }
    Open entered = open_.back();
    entered.role = enter(element, attributes, entered);
    open_.push_back(entered);
  }

  /// `at` starts as the parent's.
  Role enter(std::string_view element, const XmlAttributes& attributes, Open& at) {
    const bool in_item = at.role == Role::node || at.role == Role::edge;
    if (element == "graph" && (in_item || at.role == Role::file)) {
      if (!in_item) parsed.graphs.emplace_back();
      at.is_directed = attributes["edgedefault"] == "directed";
      return Role::graph;
    }
    if (at.role == Role::graph) return enter_item(element, attributes, at);
    if (element == "key" && at.role == Role::file) {
      key_id_ = attributes["id"];
      key_domain_ = attributes["for"];
      const std::string_view name = attributes["attr.name"];
      key_ = {name.empty() ? key_id_ : std::string(name), "", !attributes["yfiles.type"].empty()};
      return Role::key;
    }
    if (element == "default" && at.role == Role::key) return Role::fallback;
    if (element == "data" && in_item) {
      item(at).data.push_back({std::string(attributes["key"]), line()});
      return Role::data;
    }
    if (at.role != Role::data && at.role != Role::drawing && at.role != Role::label)
      return Role::other;
    const bool is_label = is_one_of(element, {"NodeLabel", "EdgeLabel", "Label", "Label.Text"});
    if (!is_label || !trim(item(at).drawn_label).empty()) return Role::drawing;
    item(at).drawn_label = attributes["Text"];
    return Role::label;
  }

  Role enter_item(std::string_view element, const XmlAttributes& attributes, Open& at) {
    if (element == "hyperedge") fail("a <hyperedge> has no meaning in a tree");
    if (element != "node" && element != "edge") return Role::other;
    GraphmlFile::Top& graph = parsed.graphs.back();
    at.is_edge = element == "edge";
    auto& items = at.is_edge ? graph.edges : graph.nodes;
    at.item = items.size();
    items.push_back({std::string(attributes[at.is_edge ? "source" : "id"]),
                     std::string(attributes["target"]), line()});
    if (!at.is_edge) return Role::node;
    const std::string_view directed = attributes["directed"];
    if (directed.empty() ? !at.is_directed : is_one_of(directed, {"false", "0"}))
      graph.is_directed = false;
    return Role::edge;
  }

  void close(std::string_view /*element*/) override {
    if (open_.back().role == Role::key) {
      const bool is_for_all = key_domain_.empty() || key_domain_ == "all";
      if (is_for_all || key_domain_ == "node") parsed.node_keys[key_id_] = key_;
      if (is_for_all || key_domain_ == "edge") parsed.edge_keys[key_id_] = key_;
    }
    open_.pop_back();
  }

  void text(std::string_view part) override {
    const Open& at = open_.back();
    if (at.role == Role::fallback) key_.fallback += part;
    if (at.role == Role::data) item(at).data.back().value += part;
    if (at.role == Role::label) item(at).drawn_label += part;
  }

  std::vector<Open> open_;
  std::string key_id_;
  std::string key_domain_;
  GraphmlFile::Key key_;
};

class GraphmlLinker {
 public:
  GraphmlLinker(const GraphmlFile& parsed, const std::string& file, ExpansionLimit& limit)
      : parsed_(parsed), file_(file), limit_(limit), graph_(file) {}

  Graph link(const GraphmlFile::Top& top, const ReadOptions& options) {
    graph_.is_directed = top.is_directed;
    const Graph::Attributes node_defaults = defaults_of(parsed_.node_keys);
    const Graph::Attributes edge_defaults = defaults_of(parsed_.edge_keys);
    for (const GraphmlFile::Item& node : top.nodes) {
      if (vertex_of_.contains(node.id))
        fail_at(file_, node.line, fmt::format("the id {} is given twice", in_quotes(node.id)));
      add_node(node.id, node.line).attributes =
          attributes_of(node, "node", parsed_.node_keys, node_defaults);
    }
    for (const GraphmlFile::Item& edge : top.edges) {
      if (vertex_of_.contains(edge.id)) continue;
      const std::string complaint = unknown("source", edge.id, edge.line);
      if (treatment_of(edge.id, edge.target, options, complaint) == UnknownParents::add)
        add_node(edge.id, edge.line);
    }
    for (const GraphmlFile::Item& edge : top.edges) {
      if (!vertex_of_.contains(edge.target))
        throw InputError(unknown("target", edge.target, edge.line));
      if (!vertex_of_.contains(edge.id)) continue;
      graph_.edges.push_back({vertex_of_[edge.id], vertex_of_[edge.target], edge.line,
                              attributes_of(edge, "edge", parsed_.edge_keys, edge_defaults)});
    }
    return std::move(graph_);
  }

 private:
  std::string unknown(std::string_view end, const std::string& id, std::uint32_t line) const {
    return fmt::format("{}:{}: unknown {} {}: no <node> has this id", file_, line, end,
                       in_quotes(id));
  }

  Graph::Node& add_node(const std::string& id, std::uint32_t line) {
    vertex_of_.emplace(id, graph_.nodes.size());
    return graph_.nodes.emplace_back(Graph::Node{graph_.sheet.store(id), line});
  }

  Graph::Attribute attribute(const std::string& key, std::string_view value) {
    return {graph_.key_for(key), graph_.sheet.store(trim(value))};
  }

  Graph::Attributes defaults_of(const GraphmlFile::Keys& keys) {
    Graph::Attributes defaults;
    for (const auto& [id, key] : keys) {
      limit_.spend(1 + key.name.size() + key.fallback.size(), 1);
      if (!trim(key.fallback).empty())
        defaults.emplace_back(attribute(key.name, key.fallback)).is_default = true;
    }
    return defaults;
  }

  Graph::Attributes attributes_of(const GraphmlFile::Item& item, std::string_view kind,
                                  const GraphmlFile::Keys& keys, Graph::Attributes attributes) {
    limit_.spend(attributes.size(), item.line);
    if (!trim(item.drawn_label).empty()) attributes.push_back(attribute("label", item.drawn_label));
    for (const auto& [id, line, value] : item.data) {
      const auto key = keys.find(id);
      if (key == keys.end())
        fail_at(file_, line, fmt::format("no <key> declares {} for a <{}>", in_quotes(id), kind));
      limit_.spend(key->second.name.size(), line);
      if (!key->second.is_drawing) attributes.push_back(attribute(key->second.name, value));
    }
    return attributes;
  }

  const GraphmlFile& parsed_;
  const std::string& file_;
  ExpansionLimit& limit_;
  Graph graph_;
  std::unordered_map<std::string_view, Vertex> vertex_of_;
};

}  // namespace

std::vector<Graph> read_graphml(std::string_view text, const std::string& file,
                                const ReadOptions& options) {
  GraphmlParser parser(file);
  parser.feed(text);
  parser.finish();
  if (parser.parsed.graphs.empty()) fail_at(file, 1, "the file is empty: there is no <graph>");
  ExpansionLimit limit(file, text.size());
  std::vector<Graph> graphs;
  for (const GraphmlFile::Top& top : parser.parsed.graphs)
    graphs.push_back(GraphmlLinker(parser.parsed, file, limit).link(top, options));
  return graphs;
}

}  // namespace tka::formats
