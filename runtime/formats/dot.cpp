// Boost.Graph parses the statements and applies defaults and subgraphs. But it sorts nodes by name,
// reports no lines, recurses on subgraphs, and knows only part of the language's spelling. So it
// gets a plain rewrite of the file, in which every ID is the number of a token.

#include "formats/dot.hpp"

#include <fmt/format.h>

#include <boost/graph/graphviz.hpp>
#include <map>
#include <unordered_map>
#include <utility>

#include "formats/dot_tokens.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

constexpr std::size_t deepest_subgraph = 100;

/// The rewrite. An ID is a letter for its role, then the index of the first token with its text in
/// that role, padded so that names sort as they first appear.
class PlainDot {
 public:
  static constexpr char node_role = 'n';
  static constexpr char default_role = 'd';
  static constexpr char other_role = 't';

  PlainDot(const std::vector<DotToken>& tokens, const std::string& file)
      : tokens_(tokens), file_(file) {
    for (; at_ < tokens.size(); ++at_) {
      if (tokens[at_].is_id) {
        write_id();
      } else {
        write_symbol(tokens[at_]);
      }
      ends.push_back(text.size());
    }
  }

  static std::size_t token_of(const std::string& id) { return std::stoul(id.substr(1)); }

  std::string text;
  std::vector<std::size_t> ends;  ///< where each token's part of `text` ends
  bool is_strict = false;
  bool is_directed = false;

 private:
  struct Scope {
    std::size_t first_mention;
    bool has_edges;
  };

  bool follows(std::string_view symbol, std::size_t distance = 1) const {
    return at_ >= distance && tokens_[at_ - distance].is(symbol);
  }
  bool follows_id() const { return at_ > 0 && tokens_[at_ - 1].is_id; }

  void write(std::string_view word) { (text += word) += ' '; }

  void write_id() {
    const bool is_key = at_ + 1 < tokens_.size() && tokens_[at_ + 1].is("=");
    const bool is_node = !in_list_ && !scopes_.empty() && !is_key && !follows("=") &&
                         !follows(":") && !follows("subgraph");
    const char role = is_node                        ? node_role
                      : in_defaults_ && follows("=") ? default_role
                                                     : other_role;
    if (in_list_ && !is_key && !follows("=")) {
      fail_at(file_, tokens_[at_].line,
              fmt::format("{} stands alone in a list of attributes; write key=value, with quotes "
                          "around a value that holds a comma or a space",
                          in_quotes(tokens_[at_].text)));
    }
    if (in_list_ && follows_id()) write(",");
    auto& first_uses = is_node ? first_node_use_ : first_other_use_;
    const std::size_t first = first_uses.emplace(tokens_[at_].text, at_).first->second;
    std::string id = fmt::format("{}{:010}", role, first);
    write(id);
    if (is_node && scopes_.size() > 1) mentions_.push_back(std::move(id));
  }

  void write_symbol(const DotToken& token) {
    if (token.is("strict") && at_ == 0) {
      is_strict = true;  // Boost would drop the attributes of a repeated edge
      return;
    }
    if (token.is("digraph") && scopes_.empty()) is_directed = true;
    if (token.is("{")) open_scope(token);
    if (token.is("}") && !scopes_.empty()) close_scope();
    if ((token.is("->") || token.is("--")) && !scopes_.empty()) scopes_.back().has_edges = true;
    if (token.is("[") && !follows("]")) in_defaults_ = follows("node") || follows("edge");
    if (token.is("[") || token.is("]")) in_list_ = token.is("[");
    write(in_list_ && token.is(";") ? "," : token.text);
  }

  void open_scope(const DotToken& token) {
    if (scopes_.size() > deepest_subgraph) {
      throw LimitError(
          fmt::format("{}:{}: subgraphs nest more than {} deep; list the edges instead", file_,
                      token.line, deepest_subgraph));
    }
    const bool has_keyword = follows("subgraph") || (follows_id() && follows("subgraph", 2));
    if (!scopes_.empty() && !has_keyword) write("subgraph");
    scopes_.push_back({mentions_.size(), false});
  }

  /// Boost does not count the ends of an edge as members of the subgraph, so list them again.
  void close_scope() {
    const Scope scope = scopes_.back();
    scopes_.pop_back();
    if (scopes_.empty() || !scope.has_edges || follows("->") || follows("--") || follows("="))
      return;
    for (std::size_t i = scope.first_mention; i < mentions_.size(); ++i) write(mentions_[i]);
  }

  const std::vector<DotToken>& tokens_;
  const std::string& file_;
  std::size_t at_ = 0;
  bool in_list_ = false;
  bool in_defaults_ = false;
  std::vector<Scope> scopes_;
  std::vector<std::string> mentions_;
  std::unordered_map<std::string_view, std::size_t> first_node_use_;
  std::unordered_map<std::string_view, std::size_t> first_other_use_;
};

/// Receives all nodes, then all edges, each followed by its attributes.
class DotListener final : public boost::detail::graph::mutate_graph {
 public:
  using EdgeKey = boost::detail::graph::edge_t;

  DotListener(const std::vector<DotToken>& tokens, const PlainDot& plain)
      : tokens_(tokens), is_strict_(plain.is_strict), vertex_of_(tokens.size()) {
    graph.is_directed = plain.is_directed;
  }

  Graph graph;

  bool is_directed() const override { return graph.is_directed; }

  void do_add_vertex(const std::string& node) override {
    const std::size_t token = PlainDot::token_of(node);
    vertex_of_[token] = static_cast<Vertex>(graph.nodes.size());
    graph.nodes.push_back({tokens_[token].text, tokens_[token].line});
  }

  void do_add_edge(const EdgeKey& /*edge*/, const std::string& source,
                   const std::string& target) override {
    const Vertex from = vertex_of_[PlainDot::token_of(source)];
    const Vertex to = vertex_of_[PlainDot::token_of(target)];
    edge_ = graph.edges.size();
    if (is_strict_) {
      const auto ends = graph.is_directed || from < to ? std::pair(from, to) : std::pair(to, from);
      edge_ = edge_between_.emplace(ends, edge_).first->second;
    }
    if (edge_ == graph.edges.size()) graph.edges.push_back({from, to, graph.nodes[to].line});
  }

  void set_node_property(const std::string& key, const std::string& /*node*/,
                         const std::string& value) override {
    graph.nodes.back().attributes.push_back(attribute(key, value));
  }

  void set_edge_property(const std::string& key, const EdgeKey& /*edge*/,
                         const std::string& value) override {
    auto& attributes = graph.edges[edge_].attributes;
    Graph::Attribute added = attribute(key, value);
    const auto earlier = std::ranges::find(attributes, added.key, &Graph::Attribute::key);
    if (earlier == attributes.end()) {
      attributes.push_back(std::move(added));
    } else if (!added.is_default) {
      *earlier = std::move(added);
    }
  }

  void set_graph_property(const std::string& /*key*/, const std::string& /*value*/) override {}
  void finish_building_graph() override {}

 private:
  Graph::Attribute attribute(const std::string& key, const std::string& value) const {
    return {tokens_[PlainDot::token_of(key)].text, tokens_[PlainDot::token_of(value)].text,
            value[0] == PlainDot::default_role};
  }

  const std::vector<DotToken>& tokens_;
  bool is_strict_;
  std::vector<Vertex> vertex_of_;
  std::map<std::pair<Vertex, Vertex>, std::size_t> edge_between_;
  std::size_t edge_ = 0;
};

/// The bad token ends the shortest prefix that fails for another reason than ending early.
[[noreturn]] void report_syntax(const std::vector<DotToken>& tokens, const PlainDot& plain,
                                const std::string& file) {
  const auto is_sound = [&](std::size_t end) {
    try {
      DotListener listener(tokens, plain);
      return boost::detail::graph::read_graphviz_new(plain.text.substr(0, end), &listener);
    } catch (const boost::bad_graphviz_syntax& error) {
      return error.errmsg.find("<eof>") != std::string::npos;
    } catch (const boost::graph_exception&) {
      return false;
    }
  };
  const auto bad = std::ranges::partition_point(plain.ends, is_sound);
  if (bad == plain.ends.end()) {
    fail_at(file, tokens.back().line, "the DOT graph is cut short: expected a closing '}'");
  }
  const DotToken& token = tokens[static_cast<std::size_t>(bad - plain.ends.begin())];
  const bool is_edge = token.is("->") || token.is("--");
  fail_at(file, token.line,
          fmt::format("unexpected {} in the DOT graph{}", in_quotes(token.text),
                      is_edge ? "; a digraph joins nodes with ->, a graph with --" : ""));
}

}  // namespace

Graph read_dot(std::string_view text, const std::string& file) {
  const std::vector<DotToken> tokens = dot_tokens(text, file);
  if (tokens.empty()) throw InputError(file + ": the input is empty but for comments");
  const PlainDot plain(tokens, file);
  DotListener listener(tokens, plain);
  try {
    boost::detail::graph::read_graphviz_new(plain.text, &listener);
  } catch (const boost::graph_exception&) {
    report_syntax(tokens, plain, file);
  }
  return std::move(listener.graph);
}

}  // namespace tka::formats
