#pragma once

#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "base/pages.hpp"
#include "base/rational.hpp"
#include "core/control/deadline.hpp"
#include "core/input/dependence.hpp"
#include "core/input/groups.hpp"
#include "core/input/nearest.hpp"
#include "core/input/relations.hpp"
#include "core/input/request.hpp"
#include "tka/detail/instance_view.hpp"

namespace tka::detail {

bool agrees(std::strong_ordering order, Relation relation);
inline bool compares(const Rational& left, Relation relation, const Rational& right) {
  return agrees(left <=> right, relation);
}
inline bool is_strict_order(Relation relation) {
  return relation == Relation::less || relation == Relation::greater;
}

/// A `min` or a `max` has no group to range over.
class NoGroups : public InputError {
 public:
  using InputError::InputError;
};

/// Whether an expression is the least of its cases, or else the greatest; neither if it has none.
inline bool is_minimum(Op op) { return op == Op::min || op == Op::group_min; }
inline bool is_maximum(Op op) { return op == Op::max || op == Op::abs || op == Op::group_max; }

/// An answer has no centre in the tree of a vertex whose distance counts.
class InfiniteDistance : public VertexError {
 public:
  using VertexError::VertexError;
};

/// Evaluates a model's expressions on one input, exactly. Throws VertexError for a division by
/// zero.
///
/// A sum or a quantifier visits only the vertices that a relation in its condition allows, and is
/// remembered if it depends on at most one vertex. Sums over every subtree or every ancestry take
/// one pass together.
class Evaluator {
 public:
  Evaluator(const Request& request, Deadline& deadline);

  const Request& request() const { return request_; }
  const Expression& operator[](Ref ref) const { return model_.expressions[ref]; }
  const Dependence& dependence(Ref ref) const { return dependences_[ref]; }

  Deadline& deadline() const { return deadline_; }

  /// Returns the vertex that the slot held.
  Vertex bind(std::int32_t slot, Vertex vertex) { return std::exchange(slots_[slot], vertex); }
  Sets sets_of(Vertex vertex) const { return sets_[vertex]; }
  void set_sets(Vertex vertex, Sets sets) { sets_[vertex] = sets; }
  void set_sets(std::span<const Sets> all);

  /// Enters each group of a limit, or of a sum over groups, and calls `visit(group)`.
  void for_groups(const LimitRule& rule, auto visit) {
    for_groups(rule.grouping < 0 ? Grouping{0, rule.subject} : model_.groupings[rule.grouping],
               visit);
  }
  void for_groups(const Expression& binder, auto visit) {
    const Grouping& grouping = model_.groupings[binder.a];
    if (binder.op != Op::group_sum && groups_of(grouping).all.empty()) report_no_groups(binder);
    for_groups(grouping, visit);
  }
  /// Calls `visit(ref, sign)` for each case of a minimum or a maximum, with its group entered.
  void for_cases(const Expression& extreme, auto visit) {
    if (extreme.op >= Op::group_sum)
      return for_groups(extreme, [&](const Group&) { visit(extreme.b, 1); });
    visit(extreme.a, 1);
    extreme.op == Op::abs ? visit(extreme.a, -1) : visit(extreme.b, 1);
  }

  Rational number(Ref ref);
  bool holds(Ref ref);

  /// By vertex, for one of the model's distances. Throws VertexError for a negative length.
  const Vector<Nearest>& nearest(std::int32_t distance);
  Fractions lengths_of(const Distance& distance);

  /// For a limit on each vertex: its sum or distance, and one vertex's limit if that has one.
  const Expression& limited_side(const LimitRule& rule) const {
    return (*this)[rule.relation < Relation::equal ? rule.left : rule.right];
  }
  std::optional<Rational> rating(const LimitRule& rule, Vertex vertex);

  /// Binds a slot to each vertex where `condition` might hold, until `visit(vertex)` is false.
  template <class Visit>
  void for_candidates(std::int32_t slot, std::optional<Ref> condition, Visit visit) {
    const Vertex outer = slots_[slot];
    std::vector<Vertex> few;
    const bool is_narrowed = condition && add_candidates(slot, *condition, true, few);
    const std::size_t count = is_narrowed ? few.size() : request_.tree.size();
    for (std::size_t i = 0; i < count; ++i) {
      if (i % vertices_per_tick == 0)
        deadline_.tick(work_per_vertex *
                       static_cast<double>(std::min(vertices_per_tick, count - i)));
      bind(slot, is_narrowed ? few[i] : static_cast<Vertex>(i));
      if (!visit(slots_[slot])) break;
    }
    slots_[slot] = outer;
  }

 private:
  static constexpr double work_per_vertex = 200;
  static constexpr std::size_t vertices_per_tick = 64;

  /// What a group slot holds.
  struct Entered {
    const Groups* groups = nullptr;
    std::int32_t number = 0;
  };

  void for_groups(const Grouping& grouping, auto visit) {
    const Entered outer = entered_[grouping.slot];
    const Groups& groups = groups_of(grouping);
    for (std::int32_t number = 0; number < std::ssize(groups.all); ++number) {
      enter(grouping.slot, {&groups, number});
      visit(groups.all[number]);
    }
    enter(grouping.slot, outer);
  }
  const Groups& groups_of(const Grouping& grouping);
  void enter(std::int32_t slot, Entered group);
  [[noreturn]] void report_no_groups(const Expression& binder) const;
  Rational over_groups(const Expression& binder);

  Rational function(const Expression& expression);
  Rational product(Ref a, Ref b);
  Rational distance(const Expression& expression);
  bool is_served(const Expression& test);
  Rational remembered(Ref binder);
  Rational fold(const Expression& binder);
  Rational whole_sum(const Expression& sum);
  void fold_along_paths(Ref binder, std::int32_t outer);
  void add_conjuncts(Ref formula, std::vector<Ref>& out) const;
  /// False, with nothing added, if the formula being `wanted` does not narrow the slot.
  bool add_candidates(std::int32_t slot, Ref formula, bool wanted, std::vector<Vertex>& out);
  const Relations& relations();

  const Request& request_;
  const Model& model_;
  Deadline& deadline_;
  std::vector<Dependence> dependences_;
  std::optional<Relations> relations_;
  /// By expression: its one value, or one for each vertex.
  std::vector<std::vector<std::optional<Rational>>> known_;

  std::vector<Vector<Nearest>> nearest_;  // by distance; empty until it is needed
  Vector<Vertex> slots_;
  Vector<Sets> sets_;
  std::map<std::pair<std::int32_t, std::int32_t>, Groups> groups_;  // by `column` and `within`
  std::vector<Entered> entered_;                                    // by group slot
};

}  // namespace tka::detail
