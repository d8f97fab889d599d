// The grammar and the meanings are Graphviz's. Its own parser keeps global state and prints its
// errors, and Boost.Graph's differs from it on subgraphs and lists of nodes.

#include "formats/dot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <unordered_map>
#include <utility>

#include "formats/dot_tokens.hpp"
#include "formats/expansion.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

constexpr std::size_t deepest_subgraph = 100;  // the parser recurses on them

/// The graph or a subgraph. One with a name may be opened again, and then has all this still.
struct Subgraph {
  Subgraph* parent = nullptr;
  std::size_t depth = 0;
  /// Its own. For any other key it sees what its parent has at the time.
  std::map<std::uint32_t, Graph::Text> node_defaults{};
  std::map<std::uint32_t, Graph::Text> edge_defaults{};
  std::map<std::string, Subgraph*> named{};
  /// Where its nodes are in the list of all mentions: a range for each time that it was open.
  std::vector<std::pair<std::size_t, std::size_t>> mentions{};
};

/// One side of an edge: `a, b`, or a subgraph.
struct EdgeEnd {
  std::vector<Vertex> nodes{};
  const Subgraph* subgraph = nullptr;
  std::uint32_t line = 0;
};

class DotParser {
 public:
  DotParser(std::string_view text, const std::string& file)
      : file_(file),
        lexer_(text, file),
        token_(lexer_.next()),
        limit_(file, text.size()),
        graph_(file) {}

  Graph read() {
    if (token_.is("")) throw InputError(file_ + ": the input is empty but for comments");
    is_strict_ = accept("strict");
    graph_.is_directed = accept("digraph");
    if (!graph_.is_directed) expect("graph");
    if (token_.is_id) name_ = take_id();
    read_body(subgraphs_.emplace_back());
    expect("");
    expand_labels();
    return std::move(graph_);
  }

 private:
  [[noreturn]] void fail_unexpected() const {
    if (token_.is(""))
      fail_at(file_, token_.line, "the DOT graph is cut short: expected a closing '}'");
    const bool is_edge = token_.is("->") || token_.is("--");
    fail_at(file_, token_.line,
            fmt::format("unexpected {} in the DOT graph{}", in_quotes(token_.text),
                        is_edge ? "; a digraph joins nodes with ->, a graph with --" : ""));
  }

  DotToken take() { return std::exchange(token_, lexer_.next()); }

  bool accept(std::string_view symbol) {
    if (!token_.is(symbol)) return false;
    take();
    return true;
  }

  void expect(std::string_view symbol) {
    if (!accept(symbol)) fail_unexpected();
  }

  std::string take_id() {
    if (!token_.is_id) fail_unexpected();
    return take().text;
  }

  void read_body(Subgraph& scope) {
    const std::size_t first = mentions_.size();
    expect("{");
    while (!accept("}")) {
      if (!accept(";")) read_statement(scope);
    }
    scope.mentions.emplace_back(first, mentions_.size());
  }

  void read_statement(Subgraph& scope) {
    if (token_.is("graph") || token_.is("node") || token_.is("edge")) return read_defaults(scope);
    std::vector<EdgeEnd> ends;
    if (token_.is_id) {
      const DotToken name = take();
      if (accept("=")) {
        take_id();
        return;
      }
      ends.push_back(read_nodes(name, scope));
    } else {
      ends.push_back(read_end(scope));
    }
    while (accept(graph_.is_directed ? "->" : "--")) ends.push_back(read_end(scope));
    const Graph::Attributes stated = read_attributes();
    if (ends.size() > 1) return add_edges(ends, stated, scope);
    for (const Vertex node : ends[0].nodes) append(graph_.nodes[node].attributes, stated);
  }

  void read_defaults(Subgraph& scope) {
    const DotToken kind = take();
    if (!token_.is("[")) fail_unexpected();
    for (const Graph::Attribute& attribute : read_attributes()) {
      if (kind.is("node")) scope.node_defaults[attribute.key] = attribute.value;
      if (kind.is("edge")) scope.edge_defaults[attribute.key] = attribute.value;
    }
  }

  Graph::Attributes read_attributes() {
    Graph::Attributes attributes;
    while (accept("[")) {
      while (!accept("]")) {
        const std::uint32_t line = token_.line;
        const std::string key = take_id();
        if (!accept("=")) {
          fail_at(
              file_, line,
              fmt::format("{} stands alone in a list of attributes; write key=value, with quotes "
                          "around a value that holds a comma or a space",
                          in_quotes(key)));
        }
        attributes.push_back({graph_.key_for(key), graph_.sheet.store(take_id())});
        if (!accept(",")) accept(";");
      }
    }
    return attributes;
  }

  EdgeEnd read_end(Subgraph& scope) {
    if (token_.is_id) return read_nodes(take(), scope);
    const std::uint32_t line = token_.line;
    if (scope.depth == deepest_subgraph) {
      throw LimitError(
          fmt::format("{}:{}: subgraphs nest more than {} deep; list the edges instead", file_,
                      line, deepest_subgraph));
    }
    Subgraph* anonymous = nullptr;
    Subgraph*& inner = accept("subgraph") && token_.is_id ? scope.named[take_id()] : anonymous;
    if (inner == nullptr) inner = &subgraphs_.emplace_back(Subgraph{&scope, scope.depth + 1});
    read_body(*inner);
    return {{}, inner, line};
  }

  EdgeEnd read_nodes(DotToken name, const Subgraph& scope) {
    EdgeEnd end{.line = name.line};
    while (true) {
      end.nodes.push_back(mention(name, scope));
      for (int parts = 0; parts < 2 && accept(":"); ++parts) take_id();  // a port and its side
      if (!accept(",")) return end;
      if (!token_.is_id) fail_unexpected();
      name = take();
    }
  }

  /// A node takes the defaults of the place where it is first named.
  Vertex mention(const DotToken& name, const Subgraph& scope) {
    const auto [entry, is_new] = vertex_of_.try_emplace(name.text, graph_.nodes.size());
    if (is_new) {
      graph_.nodes.push_back(
          {graph_.sheet.store(name.text), name.line, defaults_in(scope, &Subgraph::node_defaults)});
    }
    if (scope.parent != nullptr) mentions_.push_back(entry->second);
    return entry->second;
  }

  Graph::Attributes defaults_in(const Subgraph& scope,
                                std::map<std::uint32_t, Graph::Text> Subgraph::*kind) {
    Graph::Attributes defaults =
        scope.parent ? defaults_in(*scope.parent, kind) : Graph::Attributes();
    limit_.spend((scope.*kind).size(), token_.line);
    for (const auto& [key, value] : scope.*kind) defaults.push_back({key, value, true});
    return defaults;
  }

  void append(Graph::Attributes& attributes, const Graph::Attributes& more) {
    limit_.spend(more.size(), token_.line);
    attributes.insert(attributes.end(), more.begin(), more.end());
  }

  void list_members(EdgeEnd& end) {
    if (end.subgraph == nullptr) return;
    for (const auto& [first, last] : end.subgraph->mentions) {
      limit_.spend(last - first + 1, end.line);
      for (std::size_t at = first; at < last; ++at) end.nodes.push_back(mentions_[at]);
    }
    std::ranges::sort(end.nodes);
    end.nodes.erase(std::unique(end.nodes.begin(), end.nodes.end()), end.nodes.end());
  }

  void add_edges(std::vector<EdgeEnd>& ends, const Graph::Attributes& stated,
                 const Subgraph& scope) {
    const Graph::Attributes defaults = defaults_in(scope, &Subgraph::edge_defaults);
    for (EdgeEnd& end : ends) list_members(end);
    for (std::size_t i = 1; i < ends.size(); ++i) {
      for (const Vertex from : ends[i - 1].nodes) {
        for (const Vertex to : ends[i].nodes) {
          // These already prove that it is no forest, and all of them could be quadratically many.
          if (graph_.edges.size() > graph_.nodes.size()) return;
          append(edge_between(from, to, ends[i].line, defaults).attributes, stated);
        }
      }
    }
  }

  /// A new edge, unless the graph is strict and has one.
  Graph::Edge& edge_between(Vertex from, Vertex to, std::uint32_t line,
                            const Graph::Attributes& defaults) {
    limit_.spend(1, line);
    if (is_strict_) {
      const auto ends = graph_.is_directed || from < to ? std::pair(from, to) : std::pair(to, from);
      const auto [entry, is_new] = edge_of_.emplace(ends, graph_.edges.size());
      if (!is_new) return graph_.edges[entry->second];
    }
    Graph::Edge& edge = graph_.edges.emplace_back(Graph::Edge{from, to, line});
    append(edge.attributes, defaults);
    return edge;
  }

  /// In a node's label, `\N` is its name and `\G` the graph's.
  void expand_labels() {
    const std::uint32_t key = graph_.key_for("label");
    for (Graph::Node& node : graph_.nodes) {
      for (Graph::Attribute& attribute : node.attributes) {
        if (attribute.key != key) continue;
        const std::string_view label = graph_.sheet.text(attribute.value);
        limit_.spend(label.size(), node.line);
        if (label.find('\\') == std::string_view::npos) continue;
        std::string expanded;
        for (std::size_t at = 0; at < label.size();) {
          const std::string_view part = label.substr(at, label[at] == '\\' ? 2 : 1);
          const std::string_view meaning = part == "\\N"   ? graph_.sheet.text(node.name)
                                           : part == "\\G" ? std::string_view(name_)
                                                           : part;
          limit_.spend(meaning.size(), node.line);
          expanded += meaning;
          at += part.size();
        }
        attribute.value = graph_.sheet.store(expanded);
      }
    }
  }

  const std::string& file_;
  DotLexer lexer_;
  DotToken token_;
  ExpansionLimit limit_;
  Graph graph_;
  std::string name_;
  bool is_strict_ = false;
  std::deque<Subgraph> subgraphs_;
  std::vector<Vertex> mentions_;  // of nodes inside subgraphs
  std::unordered_map<std::string, Vertex> vertex_of_;
  std::map<std::pair<Vertex, Vertex>, std::size_t> edge_of_;
};

}  // namespace

Graph read_dot(std::string_view text, const std::string& file) {
  return DotParser(text, file).read();
}

}  // namespace tka::formats
