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
class GraphBuilder {
 public:
  GraphBuilder(std::int64_t capacity, std::size_t expected_edges, Trails& trails, Context& context)
      : capacity_(capacity), trails_(trails), context_(context) {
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
    context_.memory.need(2.0 * static_cast<double>(edges * sizeof(Edge)), "the bound");
    context_.reserve(edges_, edges, "the bound");
  }

  std::int64_t capacity_;
  Trails& trails_;
  Context& context_;
  BigVector<Edge> edges_;
  std::size_t open_ = 0;
  Item next_ = 1;
};

/// Groups the alternatives of a node by key, in time linear in their number.
class Alternatives {
 public:
  Alternatives(const Rules& rules, Context& context) : context_(context) {
    context.memory.need(static_cast<double>(rules.keys()) * sizeof(std::int32_t), "the bound");
    last_by_key_.assign(static_cast<std::size_t>(rules.keys()), -1);
  }

  void note(Key key, const Part& a, const Part& b) {
    if (last_by_key_[key] < 0) keys_.push_back(key);
    context_.make_room(noted_, 1, "the bound");
    noted_.push_back({&a, &b, last_by_key_[key]});
    last_by_key_[key] = static_cast<std::int32_t>(noted_.size() - 1);
  }

  void close_all(GraphBuilder& builder, std::vector<Part>& parts) {
    constexpr double work_a_far_alternative = 100;
    const bool is_long = noted_.size() > 4096;
    parts.clear();
    for (const Key key : keys_) {
      for (auto i = std::exchange(last_by_key_[key], -1); i >= 0; i = noted_[i].earlier) {
        if (is_long) context_.deadline.tick(work_a_far_alternative);
        builder.add(*noted_[i].a, *noted_[i].b);
      }
      Part part = builder.close();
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
  Context& context_;
  BigVector<std::int32_t> last_by_key_;
  std::vector<Key> keys_;
  BigVector<Noted> noted_;
};

}  // namespace

Graph build_graph(const Instance& instance, Trails& trails, Allowance& allowance,
                  BigVector<std::uint32_t>* option_edges) {
  const Curried& tree = *instance.tree;
  const Rules& rules = *instance.rules;
  GraphBuilder builder(instance.capacity, 2 * instance.options.size(), trails, allowance.context());
  Alternatives alternatives(rules, allowance.context());
  std::vector<std::vector<Part>> stack(Curried::max_open_nodes);
  std::size_t depth = 0;
  std::vector<Part> scratch;
  for (Node node = 0; node < tree.size(); ++node) {
    if (tree.is_leaf(node)) {
      scratch.clear();
      for (const Option& option : instance.options_at(node)) {
        Part part{0, trails.single(tree.vertex(node), option.sets), option.weight, option.profit,
                  option.is_member ? 1 : 0};
        if (option_edges != nullptr && instance.options_at(node).size() == 1) {
          option_edges->push_back(no_edge);
        } else if (option_edges != nullptr) {
          option_edges->push_back(static_cast<std::uint32_t>(builder.edges()));
          builder.add(part, nothing_chosen);
          part = builder.close(false);
        }
        part.key = option.key;
        scratch.push_back(part);
      }
      for (const Part& part : scratch) alternatives.note(part.key, part, nothing_chosen);
      alternatives.close_all(builder, stack[depth++]);
      continue;
    }
    const std::vector<Part>& light = stack[--depth];
    std::vector<Part>& heavy = stack[depth - 1];
    allowance.spend(static_cast<double>(40 + 8 * light.size() * heavy.size()));
    allowance.context().memory.need(static_cast<double>(light.size() * heavy.size() * sizeof(Edge)),
                                    "the bound");
    const bool heavy_is_left = tree.heavy_is_left(node);
    for (const Part& left : heavy_is_left ? heavy : light) {
      allowance.context().deadline.tick(static_cast<double>(light.size() + heavy.size()));
      for (const Part& right : heavy_is_left ? light : heavy) {
        const Key key = rules.next(left.key, right.key);
        if (key != dead) alternatives.note(key, left, right);
      }
    }
    alternatives.close_all(builder, scratch);
    heavy.swap(scratch);
  }
  for (const Part& part : stack[0]) {
    if (rules.accepts(part.key)) builder.add(part, nothing_chosen);
  }
  return builder.finish();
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

  GraphBuilder builder(capacity, kept, trails, allowance.context());
  BigVector<Part> parts(graph.items());
  parts[0] = nothing_chosen;
  Item open = 0;
  for (std::size_t i = 0; i < keep.size(); ++i) {
    if (keep[i] == 0) continue;
    const Edge& edge = graph.edges[i];
    if (edge.result != open && open != 0) parts[open] = builder.close();
    open = edge.result;
    builder.add(edge, parts[edge.a], parts[edge.b]);
  }
  return builder.finish();
}

WeightRanges weight_ranges(const Graph& graph, Allowance& allowance) {
  allowance.spend(10 * graph.size());
  constexpr WeightRange unused{infinity, 0};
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
