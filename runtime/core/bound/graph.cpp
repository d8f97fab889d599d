#include "core/bound/graph.hpp"

#include <algorithm>
#include <limits>

namespace tka::detail {
namespace {

/// What an item has become: another item, or the empty one, plus decided vertices.
struct Part {
  static constexpr Item gone = std::numeric_limits<Item>::max();

  Item item = gone;
  Trail trail = 0;
  std::int64_t weight = 0;
  std::int64_t profit = 0;
  std::int32_t members = 0;
  Key key = dead;
};

constexpr Part nothing_chosen{.item = 0};

/// Builds a graph item by item: `add` each alternative, then `close`.
class Folder {
 public:
  Folder(std::int64_t capacity, std::size_t expected_edges, Trails& trails, Governor& governor)
      : capacity_(capacity), trails_(trails), governor_(governor) {
    make_room(expected_edges);
  }

  void add(const Part& a, const Part& b) {
    if (a.item == Part::gone || b.item == Part::gone || a.weight > capacity_ - b.weight) return;
    if (edges_.size() == edges_.capacity()) make_room(2 * edges_.size() + 16);
    edges_.push_back({next_, a.item, b.item, trails_.join(a.trail, b.trail), a.weight + b.weight,
                      a.profit + b.profit, a.members + b.members});
  }

  /// Adds an old edge, whose operands have become `a` and `b`.
  void add(const Edge& edge, const Part& a, const Part& b) {
    if (a.item == Part::gone || a.weight > capacity_ - edge.weight) return;
    add({a.item, trails_.join(a.trail, edge.trail), a.weight + edge.weight, a.profit + edge.profit,
         a.members + edge.members},
        b);
  }

  Part close(bool may_fold = true) {
    if (edges_.size() == open_) return {};
    const Edge last = edges_.back();
    if (may_fold && edges_.size() == open_ + 1 && (last.a == 0 || last.b == 0)) {
      edges_.pop_back();
      return {last.a | last.b, last.trail, last.weight, last.profit, last.members};
    }
    open_ = edges_.size();
    return {.item = next_++};
  }

  std::size_t edges() const { return edges_.size(); }

  /// The alternatives added since the last `close` are the root's.
  Graph finish() {
    if (edges_.size() == open_) return {};
    return {std::move(edges_)};
  }

 private:
  void make_room(std::size_t edges) {
    if (edges >= Part::gone) throw std::bad_alloc();
    governor_.need_memory(2.0 * static_cast<double>(edges * sizeof(Edge)), "the bound");
    edges_.reserve(edges);
  }

  std::int64_t capacity_;
  Trails& trails_;
  Governor& governor_;
  BigVector<Edge> edges_;
  std::size_t open_ = 0;
  Item next_ = 1;
};

/// Groups the alternatives of a node by key, in time linear in their number.
class Alternatives {
 public:
  explicit Alternatives(const Rules& rules)
      : last_by_key_(static_cast<std::size_t>(rules.keys()), -1) {}

  void note(Key key, const Part& a, const Part& b) {
    if (last_by_key_[key] < 0) keys_.push_back(key);
    noted_.push_back({&a, &b, last_by_key_[key]});
    last_by_key_[key] = static_cast<std::int32_t>(noted_.size() - 1);
  }

  void close_all(Folder& folder, std::vector<Part>& parts) {
    parts.clear();
    for (const Key key : keys_) {
      for (auto i = std::exchange(last_by_key_[key], -1); i >= 0; i = noted_[i].earlier) {
        folder.add(*noted_[i].a, *noted_[i].b);
      }
      Part part = folder.close();
      part.key = key;
      if (part.item != Part::gone) parts.push_back(part);
    }
    keys_.clear();
    noted_.clear();
  }

 private:
  struct Noted {
    const Part* a;
    const Part* b;
    std::int32_t earlier;
  };
  std::vector<std::int32_t> last_by_key_;
  std::vector<Key> keys_;
  std::vector<Noted> noted_;
};

}  // namespace

Graph build_graph(const Instance& instance, Trails& trails, Allowance& allowance,
                  BigVector<std::uint32_t>* option_edges) {
  const Curried& tree = *instance.tree;
  const Rules& rules = *instance.rules;
  Folder folder(instance.capacity, 2 * instance.options.size(), trails, allowance.governor());
  Alternatives alternatives(rules);
  std::vector<std::vector<Part>> stack(Curried::max_open_nodes);
  std::size_t depth = 0;
  std::vector<Part> scratch;
  for (Node node = 0; node < tree.size(); ++node) {
    if (tree.is_leaf(node)) {
      scratch.clear();
      for (const Option& option : instance.options_at(node)) {
        Part part{0, trails.single(tree.vertex(node), option.sets), option.weight, option.profit,
                  option.is_member ? 1 : 0};
        if (option_edges != nullptr) {
          option_edges->push_back(static_cast<std::uint32_t>(folder.edges()));
          folder.add(part, nothing_chosen);
          part = folder.close(false);
        }
        part.key = option.key;
        scratch.push_back(part);
      }
      for (const Part& part : scratch) alternatives.note(part.key, part, nothing_chosen);
      alternatives.close_all(folder, stack[depth++]);
      continue;
    }
    const std::vector<Part>& light = stack[--depth];
    std::vector<Part>& heavy = stack[depth - 1];
    allowance.spend(static_cast<double>(40 + 8 * light.size() * heavy.size()));
    allowance.governor().need_memory(
        static_cast<double>(light.size() * heavy.size() * sizeof(Edge)), "the bound");
    const bool heavy_is_left = tree.heavy_is_left(node);
    for (const Part& left : heavy_is_left ? heavy : light) {
      for (const Part& right : heavy_is_left ? light : heavy) {
        const Key key = rules.next(left.key, right.key);
        if (key != dead) alternatives.note(key, left, right);
      }
    }
    alternatives.close_all(folder, scratch);
    heavy.swap(scratch);
  }
  for (const Part& part : stack[0]) {
    if (rules.accepts(part.key)) folder.add(part, nothing_chosen);
  }
  return folder.finish();
}

Instance with_options(const Instance& instance, std::span<const std::uint32_t> option_edges,
                      const Marks& keep) {
  std::size_t option = 0;
  return instance.changed([&](Node, const Option&) { return keep[option_edges[option++]] != 0; });
}

Graph restricted(const Graph& graph, Marks keep, std::int64_t capacity, Trails& trails,
                 Allowance& allowance) {
  allowance.spend(15 * graph.size());
  Marks used(graph.items());
  used.back() = 1;
  std::size_t kept = 0;
  for (std::size_t i = keep.size(); i-- > 0;) {
    const Edge& edge = graph.edges[i];
    keep[i] = static_cast<char>(keep[i] & used[edge.result]);
    used[edge.a] = static_cast<char>(used[edge.a] | keep[i]);
    used[edge.b] = static_cast<char>(used[edge.b] | keep[i]);
    kept += static_cast<std::size_t>(keep[i]);
  }

  Folder folder(capacity, kept, trails, allowance.governor());
  BigVector<Part> parts(graph.items());
  parts[0] = nothing_chosen;
  Item open = 0;
  for (std::size_t i = 0; i < keep.size(); ++i) {
    if (keep[i] == 0) continue;
    const Edge& edge = graph.edges[i];
    if (edge.result != open && open != 0) parts[open] = folder.close();
    open = edge.result;
    folder.add(edge, parts[edge.a], parts[edge.b]);
  }
  return folder.finish();
}

WeightRanges weight_ranges(const Graph& graph, Allowance& allowance) {
  allowance.spend(10 * graph.size());
  constexpr WeightRange unused{most, 0};
  WeightRanges ranges{BigVector<WeightRange>(graph.items(), unused),
                      BigVector<WeightRange>(graph.items(), unused)};
  auto& [inside, outside] = ranges;
  const auto widen = [](WeightRange& range, const WeightRange& a, const WeightRange& b,
                        const Edge& edge) {
    range.min = std::min(range.min, saturating_add(saturating_add(a.min, b.min), edge.weight));
    range.max = std::max(range.max, saturating_add(saturating_add(a.max, b.max), edge.weight));
  };
  inside.front() = {};
  for (const Edge& edge : graph.edges)
    widen(inside[edge.result], inside[edge.a], inside[edge.b], edge);
  outside.back() = {};
  for (std::size_t i = graph.edges.size(); i-- > 0;) {
    const Edge& edge = graph.edges[i];
    if (outside[edge.result].min > outside[edge.result].max) continue;
    widen(outside[edge.a], outside[edge.result], inside[edge.b], edge);
    widen(outside[edge.b], outside[edge.result], inside[edge.a], edge);
  }
  return ranges;
}

}  // namespace tka::detail
