#include "core/input/batch.hpp"

#include <algorithm>
#include <string>

namespace tka::detail {

bool Batch::varies(Ref ref) const {
  return std::ranges::binary_search(evaluator_.dependence(ref).slots, slot_);
}

/// Where `test(position)` holds. It has no branch, since the outcome is unpredictable.
Batch::Selection Batch::selected(auto test) const {
  Selection selection(size());
  std::size_t count = 0;
  for (std::uint32_t i = 0; i < size(); ++i) {
    selection[count] = i;
    count += test(i) ? 1 : 0;
  }
  selection.resize(count);
  return selection;
}

/// An enclosing expression may use the same slot, so it gets its vertex back.
auto Batch::at(const Binding& binding, auto evaluate) const {
  const Vertex outer = evaluator_.bind(slot_, binding.vertex);
  evaluator_.set_sets(binding.vertex, binding.sets);
  auto value = evaluate();
  evaluator_.bind(slot_, outer);
  return value;
}

Batch::Selection Batch::in_set(std::size_t set) const {
  return selected([&](std::uint32_t i) { return (bindings_[i].sets >> set & 1) != 0; });
}

Batch::Selection Batch::all_but(const Selection& selection) const {
  Vector<char> is_selected(size());
  for (const std::uint32_t i : selection) is_selected[i] = 1;
  return selected([&](std::uint32_t i) { return is_selected[i] == 0; });
}

Batch Batch::only(const Selection& selection) const {
  Vector<Binding> kept(selection.size());
  std::ranges::transform(selection, kept.begin(), [&](std::uint32_t i) { return bindings_[i]; });
  return {evaluator_, slot_, std::move(kept)};
}

Batch::Selection Batch::where(Ref formula) const {
  if (size() == 0) return {};
  if (!varies(formula)) return evaluator_.holds(formula) ? all_but({}) : Selection();
  const Expression& own = evaluator_[formula];
  if (own.op == Op::in_set) return in_set(static_cast<std::size_t>(own.a));
  if (own.op == Op::negation) return all_but(where(own.a));
  if (own.op == Op::conjunction) {
    const Selection first = where(own.a);
    Selection both = only(first).where(own.b);
    for (std::uint32_t& i : both) i = first[i];
    return both;
  }
  return selected(
      [&](std::uint32_t i) { return at(bindings_[i], [&] { return evaluator_.holds(formula); }); });
}

Fractions Batch::column(std::int32_t index) const {
  Vector<Vertex> vertices(size());
  std::ranges::transform(bindings_, vertices.begin(), &Binding::vertex);
  const Numbers& cells = evaluator_.request().data.columns[index];
  Fractions whole(size(), 0);
  const std::size_t count = cells.read_whole(vertices, whole.numerators().data());
  if (count == size()) return whole;
  Vector<Number> numbers(size());
  std::copy_n(whole.numerators().begin(), count, numbers.begin());
  for (std::size_t i = count; i < size(); ++i) numbers[i] = cells[vertices[i]];
  return Fractions(numbers);
}

Fractions Batch::either(const Expression& conditional) const {
  const Selection yes = where(conditional.a);
  const Selection no = all_but(yes);
  Fractions values = only(yes).numbers(conditional.b);
  values.append(only(no).numbers(conditional.c));
  Selection places(size());
  std::uint32_t next = 0;
  for (const Selection* side : {&yes, &no}) {
    for (const std::uint32_t i : *side) places[i] = next++;
  }
  return values.gathered(places);
}

Fractions Batch::numbers(Ref ref) const {
  if (size() == 0) return {};
  if (!varies(ref)) return {size(), evaluator_.number(ref)};
  evaluator_.deadline().tick(static_cast<double>(10 * size()));
  const Expression& own = evaluator_[ref];
  if (own.op == Op::cell) return column(own.a);
  if (own.op == Op::negate) return -numbers(own.a);
  if (own.op == Op::conditional) return either(own);
  if (own.op == Op::add || (own.op == Op::multiply && !evaluator_.dependence(ref).distance)) {
    Fractions a = numbers(own.a);  // first, so that the same fault is reported by every build
    return own.op == Op::add ? std::move(a) + numbers(own.b) : std::move(a) * numbers(own.b);
  }
  Fractions values(size(), 0);
  for (std::size_t i = 0; i < size(); ++i)
    values.set(i, at(bindings_[i], [&] { return evaluator_.number(ref); }));
  return values;
}

Fractions Batch::amounts(const Amount& amount) const {
  if (amount.expression >= 0) return numbers(amount.expression);
  return amount.column >= 0 ? column(amount.column) : Fractions(size(), amount.constant);
}

/// `message()` leads up to the number.
Fractions Batch::not_negative(Fractions values, auto message) const {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values.sign(i) < 0)
      throw VertexError(message() + values[i].number().to_string(), bindings_[i].vertex);
  }
  return values;
}

Fractions Batch::weights(const ChosenSet& set) const {
  return not_negative(amounts(set.costs), [&] {
    const auto columns = evaluator_.request().program.signature.columns;
    const bool is_a_column = set.costs.expression < 0 && set.costs.column >= 0;
    return "'" + std::string(is_a_column ? columns[set.costs.column] : set.name) +
           "' has the negative weight ";
  });
}

Fractions Batch::factors(const Factor& factor) const {
  return not_negative(numbers(factor.value), [&] {
    return std::string(evaluator_.request().model().texts[factor.place]) +
           ": error: a factor cannot be negative, but it is ";
  });
}

Fractions Batch::lengths(const Distance& distance) const {
  return not_negative(numbers(distance.length), [&] {
    return std::string(evaluator_.request().model().texts[distance.place]) +
           ": error: a length cannot be negative, but it is ";
  });
}

Fractions Batch::loads(const LimitRule& rule) const {
  return not_negative(numbers(evaluator_.limited_side(rule).c), [&] {
    return std::string(evaluator_.request().model().requirements[rule.requirement].place) +
           ": error: the terms of a limit on each " +
           (rule.kind == LimitRule::Kind::each_path ? "path" : "subtree") +
           " cannot be negative, but one is ";
  });
}

}  // namespace tka::detail
