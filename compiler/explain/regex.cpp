// State elimination, taking first the node whose removal copies the least text.

#include "explain/regex.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "source/diagnostics.hpp"

namespace tkac {
namespace {

constexpr std::size_t max_pattern_length = 20'000;

/// A pattern's text. With no text, it matches only the empty word.
struct Regex {
  enum class Shape { choice, sequence, repeat, atom };  // loosest first

  std::string text{};
  Shape shape = Shape::atom;
  bool is_optional = false;  ///< a `?` that is yet to be written
  int depth = 0;

  /// As an operand that must bind at least as tightly as `context`.
  std::string within(Shape context) const {
    if (!is_optional) return shape < context ? '(' + text + ')' : text;
    if (shape != Shape::repeat) return (shape == Shape::atom ? text : '(' + text + ')') + '?';
    return text.substr(0, text.size() - 1) + '*';
  }
};

Regex either(const Regex& a, const Regex& b) {
  Regex result = a.text.empty() ? b : a;
  if (!a.text.empty() && !b.text.empty()) {
    result = {a.text + " | " + b.text, Regex::Shape::choice, false, std::max(a.depth, b.depth)};
  }
  result.is_optional = a.is_optional || b.is_optional || a.text.empty() || b.text.empty();
  return result;
}

Regex then(const Regex& a, const Regex& b) {
  if (a.text.empty()) return b;
  if (b.text.empty()) return a;
  const auto depth = [](const Regex& part) {
    return part.depth + (part.is_optional || part.shape == Regex::Shape::choice ? 1 : 0);
  };
  if (!a.is_optional && b.text == a.within(Regex::Shape::atom) + '*') {
    return {a.within(Regex::Shape::atom) + '+', Regex::Shape::repeat, false, b.depth};
  }
  return {a.within(Regex::Shape::sequence) + ' ' + b.within(Regex::Shape::sequence),
          Regex::Shape::sequence, false, std::max(depth(a), depth(b))};
}

Regex any_number_of(Regex part) {
  if (part.text.empty()) return part;
  part.is_optional = false;
  return {part.within(Regex::Shape::atom) + '*', Regex::Shape::repeat, false, part.depth + 1};
}

class Elimination {
 public:
  Elimination(const WordGraph& graph, Budget& budget)
      : nodes_(static_cast<int>(graph.is_final.size())),
        out_(graph.is_final.size() + 2),
        in_(graph.is_final.size() + 2),
        budget_(budget) {
    add(entry(), 0, {});
    for (int node = 0; node < nodes_; ++node) {
      if (graph.is_final[node]) add(node, exit(), {});
    }
    for (const WordGraph::Edge& edge : graph.edges) {
      for (const std::string& symbol : edge.symbols) add(edge.from, edge.to, {symbol});
    }
  }

  std::string run() {
    std::set<int> left;
    for (int node = 0; node < nodes_; ++node) left.insert(node);
    while (!left.empty()) {
      const int cheapest = *std::min_element(left.rbegin(), left.rend(), [&](int a, int b) {
        return copied_text(a) < copied_text(b);
      });
      eliminate(cheapest);
      left.erase(cheapest);
    }
    const Regex& whole = out_[entry()].at(exit());
    return whole.text.empty() ? "()" : whole.within(Regex::Shape::choice);
  }

 private:
  int entry() const { return nodes_; }
  int exit() const { return nodes_ + 1; }

  void add(int from, int to, const Regex& regex) {
    const auto [edge, is_new] = out_[from].try_emplace(to, regex);
    if (!is_new) edge->second = either(edge->second, regex);
    in_[to].insert(from);
    budget_.spend(Budget::node_cost + edge->second.text.size());
    if (edge->second.text.size() > max_pattern_length || edge->second.depth >= max_nesting) {
      throw Overflow{Overflow::Cause::work};
    }
  }

  std::size_t copied_text(int node) const {
    const std::size_t loops = in_[node].count(node);
    const std::size_t ins = in_[node].size() - loops;
    const std::size_t outs = out_[node].size() - loops;
    budget_.spend(Budget::entry_cost * (ins + outs));
    std::size_t copied = 0;
    for (const int from : in_[node]) {
      copied += out_[from].at(node).text.size() * ((from == node ? ins * outs : outs) - 1);
    }
    for (const auto& [to, regex] : out_[node]) {
      if (to != node) copied += regex.text.size() * (ins - 1);
    }
    return copied;
  }

  void eliminate(int node) {
    const Regex loop = any_number_of(out_[node][node]);
    out_[node].erase(node);
    in_[node].erase(node);
    for (const int from : in_[node]) {
      const Regex arrival = then(out_[from].at(node), loop);
      out_[from].erase(node);
      for (const auto& [to, departure] : out_[node]) add(from, to, then(arrival, departure));
    }
    for (const auto& edge : out_[node]) in_[edge.first].erase(node);
  }

  int nodes_;
  std::vector<std::map<int, Regex>> out_;
  std::vector<std::set<int>> in_;
  Budget& budget_;
};

}  // namespace

std::string pattern_text(const WordGraph& graph, Budget& budget) {
  return Elimination(graph, budget).run();
}

}  // namespace tkac
