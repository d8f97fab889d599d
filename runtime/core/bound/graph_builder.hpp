#pragma once

#include <limits>

#include "core/bound/graph.hpp"

namespace tka::detail {

/// What an item has become: another item, or the empty one, plus decided vertices.
struct Part {
  static constexpr Item gone = std::numeric_limits<Item>::max();

  Item item = gone;
  Trail trail = 0;
  std::int64_t weight = 0;
  std::int64_t profit = 0;
  std::int32_t members = 0;
  Key key = dead;
  double worth = 0;  ///< of its best derivation, under a LayerTest
};

inline constexpr Part nothing_chosen{.item = 0};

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
  Vector<Edge> edges_;
  std::size_t open_ = 0;
  Item next_ = 1;
};

}  // namespace tka::detail
