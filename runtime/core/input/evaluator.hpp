#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "base/pages.hpp"
#include "base/rational.hpp"
#include "core/control/deadline.hpp"
#include "core/input/dependence.hpp"
#include "core/input/nearest.hpp"
#include "core/input/relations.hpp"
#include "core/input/request.hpp"
#include "tka/detail/instance_view.hpp"

namespace tka::detail {

bool agrees(std::strong_ordering order, Relation relation);
inline bool compares(const Rational& left, Relation relation, const Rational& right) {
  return agrees(left <=> right, relation);
}

/// The vertices that share one value of a text column.
struct Group {
  std::string_view name;
  std::vector<Vertex> members;
};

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
  /// By first appearance. An empty cell is in none.
  std::vector<Group> groups_by(std::int32_t text_column) const;
  /// It must last for as long as expressions that read it are evaluated.
  void enter(const Group& group);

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
      deadline_.tick(work_per_vertex);
      bind(slot, is_narrowed ? few[i] : static_cast<Vertex>(i));
      if (!visit(slots_[slot])) break;
    }
    slots_[slot] = outer;
  }

 private:
  static constexpr double work_per_vertex = 200;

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
  const Group* group_ = nullptr;
  int groups_entered_ = 0;
  std::vector<int> last_group_of_;
};

}  // namespace tka::detail
