#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/pages.hpp"
#include "base/rational.hpp"
#include "core/control/deadline.hpp"
#include "core/input/dependence.hpp"
#include "core/input/relations.hpp"
#include "core/input/request.hpp"
#include "tka/detail/instance_view.hpp"

namespace tka::detail {

bool compares(const Rational& left, Relation relation, const Rational& right);

/// The vertices that share one value of a text column.
struct Group {
  std::string_view name;
  std::vector<Vertex> members;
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

  void bind(std::int32_t slot, Vertex vertex) { slots_[slot] = vertex; }
  void set_sets(Vertex vertex, Sets sets) { sets_[vertex] = sets; }
  void set_sets(std::span<const Sets> all) { sets_.assign(all.begin(), all.end()); }
  /// By first appearance. An empty cell is in none.
  std::vector<Group> groups_by(std::int32_t text_column) const;
  /// It must last for as long as expressions that read it are evaluated.
  void enter(const Group& group);

  Rational number(Ref ref);
  bool holds(Ref ref);

  // The numbers of one vertex, in its present sets. Each throws VertexError for a negative value
  // that the language forbids.
  Rational amount(const Amount& amount, Vertex vertex) {
    if (amount.expression < 0) return Rational::of(request_.amount_at(amount, vertex));
    bind(0, vertex);
    return number(amount.expression);
  }
  Rational weight(const ChosenSet& set, Vertex vertex);
  Rational factor(const Factor& factor, Vertex vertex);
  /// For a limit on each subtree: the vertex's own term, and the limit on its subtree if it has
  /// one.
  Rational load(const LimitRule& rule, Vertex vertex);
  std::optional<Rational> rating(const LimitRule& rule, Vertex vertex);

  template <class Visit>
  void for_vertices(std::int32_t slot, Visit visit) {
    for (Vertex vertex = 0; vertex < std::ssize(sets_); ++vertex) {
      deadline_.tick(work_a_vertex);
      bind(slot, vertex);
      visit(vertex);
    }
  }

  /// Binds a slot to each vertex where `condition` might hold, until `visit(vertex)` is false.
  template <class Visit>
  void for_candidates(std::int32_t slot, Ref condition, Visit visit) {
    const Vertex outer = slots_[slot];
    std::vector<Vertex> few;
    const bool is_narrowed = add_candidates(slot, condition, true, few);
    const std::size_t count = is_narrowed ? few.size() : request_.tree.size();
    for (std::size_t i = 0; i < count; ++i) {
      deadline_.tick(work_a_vertex);
      bind(slot, is_narrowed ? few[i] : static_cast<Vertex>(i));
      if (!visit(slots_[slot])) break;
    }
    slots_[slot] = outer;
  }

 private:
  static constexpr double work_a_vertex = 200;

  Rational function(const Expression& expression);
  Rational remembered(Ref binder);
  Rational fold(const Expression& binder);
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

  Vector<Vertex> slots_;
  Vector<Sets> sets_;
  const Group* group_ = nullptr;
  int groups_entered_ = 0;
  std::vector<int> last_group_of_;
};

}  // namespace tka::detail
