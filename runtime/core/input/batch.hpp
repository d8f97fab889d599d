#pragma once

#include <optional>
#include <span>

#include "base/fractions.hpp"
#include "core/input/evaluator.hpp"

namespace tka::detail {

/// A vertex, in some sets. `id` is the caller's own.
struct Binding {
  Vertex vertex;
  std::uint32_t id;
  Sets sets;
};

/// Evaluates expressions for many bindings of one slot at once, a column at a time. That spreads
/// the cost of interpreting over the batch. What has no column form goes to the Evaluator, binding
/// by binding. As there, a branch is evaluated only where it is taken.
class Batch {
 public:
  /// Positions in a batch, rising.
  using Selection = Vector<std::uint32_t>;

  Batch(Evaluator& evaluator, std::int32_t slot, Vector<Binding> bindings = {})
      : evaluator_(evaluator), slot_(slot), bindings_(std::move(bindings)) {}

  /// Shows `visit` the vertices that meet `condition`, in order, in batches that fit the cache.
  /// `bind(vertex, bindings)` appends those of a vertex.
  static void for_each(Evaluator& evaluator, std::int32_t slot, std::optional<Ref> condition,
                       auto bind, auto visit) {
    Batch batch(evaluator, slot);
    batch.bindings_.reserve(2 * std::min(evaluator.request().tree.size(), full_size));
    const auto flush = [&] {
      condition ? visit(batch.only(batch.where(*condition))) : visit(std::as_const(batch));
      batch.bindings_.clear();
    };
    evaluator.for_candidates(slot, condition, [&](Vertex vertex) {
      bind(vertex, batch.bindings_);
      if (batch.size() >= full_size) flush();
      return true;
    });
    flush();
  }
  /// The same with each vertex in the sets that the evaluator has for it.
  static void for_each(Evaluator& evaluator, std::int32_t slot, std::optional<Ref> condition,
                       auto visit) {
    const auto bind = [&](Vertex vertex, Vector<Binding>& bindings) {
      bindings.push_back({vertex, 0, evaluator.sets_of(vertex)});
    };
    for_each(evaluator, slot, condition, bind, visit);
  }

  std::size_t size() const { return bindings_.size(); }
  std::span<const Binding> bindings() const { return bindings_; }
  Selection where(Ref formula) const;
  Selection in_set(std::size_t set) const;
  Selection all_but(const Selection& selection) const;
  Batch only(const Selection& selection) const;

  Fractions numbers(Ref ref) const;
  /// Slot 0 must be the batch's.
  Fractions amounts(const Amount& amount) const;
  // Each of these throws VertexError for a negative value.
  Fractions weights(const ChosenSet& set) const;
  Fractions factors(const Factor& factor) const;
  Fractions lengths(const Distance& distance) const;
  /// For a limit on each subtree or path: the terms of its sum.
  Fractions loads(const LimitRule& rule) const;

 private:
  static constexpr std::size_t full_size = 512;  // a few columns fit the first-level cache

  bool varies(Ref ref) const;
  Selection selected(auto test) const;
  auto at(const Binding& binding, auto evaluate) const;
  Fractions column(std::int32_t index) const;
  Fractions either(const Expression& conditional) const;
  Fractions not_negative(Fractions values, auto message) const;

  Evaluator& evaluator_;
  std::int32_t slot_;
  Vector<Binding> bindings_;
};

}  // namespace tka::detail
