#pragma once

#include <limits>
#include <span>

#include "core/graph/graph.hpp"
#include "core/graph/side_terms.hpp"

namespace tka::detail {

/// An item of the new graph, or the empty one, together with some decided vertices.
struct Part {
  static constexpr Item gone = std::numeric_limits<Item>::max();

  Item item = gone;
  Trail trail = 0;
  std::int64_t weight = 0;
  std::int64_t profit = 0;
  std::int32_t members = 0;
  std::uint32_t side = 0;  ///< the builder's number for its uses, real profit and x; 0 is none

  bool is_gone() const { return item == gone; }
};

inline constexpr Part nothing_chosen{.item = 0};

/// Builds a graph item by item: `add` each alternative, then `close`. Every graph is made here, so
/// all of them fold decided vertices, and drop edges that alone exceed the capacity.
class GraphBuilder {
 public:
  /// `blank` has the limits, and no edges.
  GraphBuilder(Graph blank, std::size_t expected_edges, Trails& trails, Context& context);

  /// A number for Part::side. `uses` are by rising resource.
  std::uint32_t side_of(std::span<const Use> uses, Real real_profit,
                        std::span<const Real> starts = {},
                        std::span<const ScaledUse> scaled_uses = {});
  /// Adds what a register pays to a part whose side is the latest.
  void pay(Part& part, const Register& from, Real paid);
  /// Adds a use to the latest side.
  void add_use(const Use& use) { side_uses_.add_to_latest(use); }
  /// The same part with a side of its own, which is the latest.
  Part with_new_side(Part part);
  std::span<const Use> uses_of(const Part& part) const { return side_uses_.of(part.side); }
  /// What an edge of another graph decides on the spot. Its starts count if this one has registers.
  Part own_part(const Graph& graph, EdgeId id) {
    const Edge& edge = graph.edges[id];
    Part part{0, edge.trail, edge.weight, edge.profit, edge.members};
    if (has_side_)
      part.side = side_of(graph.uses_of(id), graph.has_real_profits ? graph.real_profits[id] : 0,
                          graph_.has_registers() ? graph.starts_of(id) : std::span<const Real>(),
                          graph.scaled_uses_of(id));
    return part;
  }
  /// Of two parts that are not gone, and of which at most one has an item. It is gone if a register
  /// does not allow it.
  Part sum(const Part& a, const Part& b) {
    Part both = a;
    add_to(both, b);
    return both;
  }
  void add_to(Part& part, const Part& other) {
    part.item |= other.item;
    part.trail = trails_.join(part.trail, other.trail);
    part.weight += other.weight;
    part.profit += other.profit;
    part.members += other.members;
    if (part.side != 0 && other.side != 0) return add_sides(part.side, other.side, part);
    part.side |= other.side;
  }

  /// An alternative of the next item. With no `steps`, the registers stay as they are.
  void add(const Part& a, const Part& b, std::span<const Real> steps = {}) {
    if (a.is_gone() || b.is_gone() || a.weight > capacity_ - b.weight) return;
    if (graph_.edges.size() == graph_.edges.capacity()) make_room(2 * graph_.edges.size() + 16);
    const Part both = sum(a, b);
    if (both.is_gone()) return;
    // Until the graph is finished, `uses_end` holds the side.
    graph_.edges.push_back(
        {next_, a.item, b.item, both.trail, both.weight, both.profit, both.members, both.side});
    if (graph_.has_registers()) add_steps(steps);
  }

  /// Adds an edge of another graph, whose items have become `parts`.
  void copy(const Graph& graph, EdgeId id, std::span<const Part> parts) {
    const Edge& edge = graph.edges[id];
    if (parts[edge.a].is_gone() || parts[edge.b].is_gone()) return;
    add(sum(own_part(graph, id), parts[edge.a]), parts[edge.b], graph.steps_of(id));
  }

  /// The part that stands for the alternatives added since the last call. It is gone if there are
  /// none.
  Part close(const Scope& scope = {}, bool may_fold = true) {
    if (graph_.edges.size() == open_) return {};
    const Edge& last = graph_.edges.back();
    if (may_fold && graph_.edges.size() == open_ + 1 && (last.a == 0 || last.b == 0)) {
      Part part{last.a | last.b, last.trail, last.weight, last.profit, last.members, last.uses_end};
      if (!has_side_ || folds_with_side(scope, part)) {
        graph_.edges.pop_back();
        return part;
      }
    }
    Part part{.item = next_++};
    if (graph_.has_hulls())
      is_neutral_.push_back(static_cast<char>(may_fold && hoists_numbers(part)));
    open_ = graph_.edges.size();
    if (!graph_.caps.empty()) graph_.scopes.push_back(scope);
    return part;
  }

  /// Where a part is the latest item's only one, and has no x of its own, that item's edges can
  /// take its steps, which spares an item. False, and nothing is done, if it has one or is not
  /// that.
  bool hands_steps_down(const Part& part, std::span<const Real> steps);

  std::size_t edges() const { return graph_.edges.size(); }

  /// The alternatives added since the last `close` are the root's.
  Graph finish() &&;

 private:
  void make_room(std::size_t edges);
  void add_sides(std::uint32_t a, std::uint32_t b, Part& both);
  void add_steps(std::span<const Real> steps);
  std::uint32_t close_side();
  void add_uses_of(std::uint32_t a, std::uint32_t b);
  bool are_identities(std::span<const Real> numbers) const;
  bool folds_with_side(const Scope& scope, Part& part);
  bool is_neutral(Item item) const {
    return item == 0 || (graph_.has_hulls() && is_neutral_[item] != 0);
  }
  bool take_steps(Part& part, std::span<const Real> steps);
  bool finds_constants(EdgeId id, Vector<Real>& numbers) const;
  bool hoists_numbers(Part& part);
  void write_sides();

  Graph graph_;
  std::int64_t capacity_;
  bool has_side_;
  Trails& trails_;
  Context& context_;
  std::size_t open_ = 0;
  Item next_ = 1;

  SideTerms<Use> side_uses_;
  SideTerms<ScaledUse> side_scaled_uses_;  // unused unless the graph has any
  Vector<Real> side_profits_;              // empty unless profits are real
  Vector<Real> side_starts_;               // by side, then register
  /// By item, with hulls: whether it always hands up the identity, so that steps pass it by.
  Marks is_neutral_{1};
  Vector<Real> constants_;
  Vector<Real> other_constants_;
};

}  // namespace tka::detail
