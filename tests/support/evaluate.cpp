#include "support/evaluate.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <limits>
#include <numeric>
#include <set>
#include <stdexcept>

#include "formula/logic.hpp"

namespace tkac::testing {
namespace {

/// A set of vertices. Slots hold these, vertices and integers alike.
using Mask = std::int64_t;
using Slots = std::vector<std::int64_t>;
using Op = Formula::Op;

Mask bit(std::int64_t vertex) { return Mask{1} << vertex; }
bool has(Mask set, std::int64_t vertex) { return (set & bit(vertex)) != 0; }

bool compare(std::int64_t number, Relation relation, std::int64_t bound) {
  switch (relation) {
    case Relation::less:
      return number < bound;
    case Relation::at_most:
      return number <= bound;
    case Relation::equal:
      return number == bound;
    case Relation::unequal:
      return number != bound;
    case Relation::at_least:
      return number >= bound;
    default:
      return number > bound;
  }
}

/// The forest that the vertices of `universe` induce, with its sets.
struct World {
  const Logic& logic;
  const tka::Tree& tree;
  const std::vector<Mask>& labels;
  const std::vector<Mask>& sets;
  Mask universe;

  std::int64_t parent(std::int64_t v) const {
    const tka::Vertex above = tree.parents()[v];
    return above >= 0 && has(universe, above) ? above : -1;
  }

  /// Those of -1 are the roots.
  Slots children(std::int64_t above) const {
    Slots list;
    for (std::int64_t v = 0; v < std::ssize(tree); ++v) {
      if (has(universe, v) && parent(v) == above) list.push_back(v);
    }
    return list;
  }

  Mask path_to_root(std::int64_t v) const { return v < 0 ? 0 : bit(v) | path_to_root(parent(v)); }

  bool satisfies_requirements() const {
    return std::ranges::all_of(logic.requirements, [&](const Requirement& requirement) {
      Slots slots;
      return value(requirement.formula, slots) != 0;
    });
  }

  /// A truth value is 0 or 1.
  std::int64_t value(const Formula& f, Slots& slots) const {
    const auto operand = [&](std::size_t i) { return value(f.operands[i], slots); };
    const auto is_true = [&](const Formula& part) { return value(part, slots) != 0; };
    switch (f.op) {
      case Op::truth:
        return 1;
      case Op::falsity:
        return 0;
      case Op::negation:
        return operand(0) == 0;
      case Op::conjunction:
        return std::ranges::all_of(f.operands, is_true);
      case Op::disjunction:
        return std::ranges::any_of(f.operands, is_true);
      case Op::implication:
        return !std::all_of(f.operands.begin(), f.operands.end() - 1, is_true) ||
               is_true(f.operands.back());
      case Op::equivalence:
        return (std::ssize(f.operands) - std::ranges::count_if(f.operands, is_true)) % 2 == 0;
      case Op::forall:
      case Op::exists:
      case Op::forall_set:
      case Op::exists_set:
        return quantify(f, f.value, range(f, slots), slots);
      case Op::comprehension:
        return members(f, slots);
      case Op::local:
        return slots[f.index()];
      case Op::chosen:
        return sets[f.index()] & universe;
      case Op::label:
        return labels[f.index()] & universe;
      case Op::integer:
        return f.value;
      default:
        Slots arguments;
        for (std::size_t i = 0; i < f.operands.size(); ++i) arguments.push_back(operand(i));
        return apply(f, arguments);
    }
  }

  std::int64_t apply(const Formula& f, Slots& a) const {
    switch (f.op) {
      case Op::member:
        return has(a[1], a[0]);
      case Op::subset:
        return (a[0] & ~a[1]) == 0;
      case Op::parent:
        return parent(a[1]) == a[0];
      case Op::ancestor:
        return has(path_to_root(parent(a[1])), a[0]);
      case Op::root:
        return parent(a[0]) < 0;
      case Op::leaf:
        return children(a[0]).empty();
      case Op::before:
        return parent(a[0]) == parent(a[1]) && a[0] < a[1];
      case Op::next: {
        const Slots siblings = children(parent(a[0]));
        const auto after = std::ranges::upper_bound(siblings, a[0]);
        return after != siblings.end() && *after == a[1];
      }
      case Op::distance: {
        const auto up = static_cast<std::uint64_t>(path_to_root(a[0]));
        const auto down = static_cast<std::uint64_t>(path_to_root(a[1]));
        if ((up & down) == 0) return compare(1, f.relation, 0);  // above every bound
        return compare(std::popcount(up ^ down), f.relation, a[2]);
      }
      case Op::count: {
        const int size = std::popcount(static_cast<std::uint64_t>(a[0]));
        return compare(a.size() == 3 ? size % a[2] : size, f.relation, a[1]);
      }
      case Op::call:
        return value(logic.predicates[f.index()].body, a);
      case Op::run:
        return accepts(logic.automata[f.index()], a);
      case Op::minus:
        return -a[0];
      case Op::sum:
        return std::accumulate(a.begin(), a.end(), std::int64_t{0});
      default:
        return a[0] == a[1];
    }
  }

  Mask range(const Formula& f, Slots& slots) const {
    return f.operands.size() == 2 ? value(f.operands[0], slots) : universe;
  }

  Mask members(const Formula& f, Slots& slots) const {
    const Mask candidates = range(f, slots);
    Mask set = 0;
    for (std::int64_t v = 0; v < std::ssize(tree); ++v) {
      slots.push_back(v);
      if (has(candidates, v) && value(f.operands.back(), slots) != 0) set |= bit(v);
      slots.pop_back();
    }
    return set;
  }

  bool quantify(const Formula& f, std::int64_t unbound, Mask candidates, Slots& slots) const {
    if (unbound == 0) return value(f.operands.back(), slots) != 0;
    const bool is_universal = f.op == Op::forall || f.op == Op::forall_set;
    const bool over_sets = f.op == Op::forall_set || f.op == Op::exists_set;
    for (std::int64_t x = 0; x < (over_sets ? candidates + 1 : std::ssize(tree)); ++x) {
      if (over_sets ? (x & ~candidates) != 0 : !has(candidates, x)) continue;
      slots.push_back(x);
      const bool result = quantify(f, unbound - 1, candidates, slots);
      slots.pop_back();
      if (result != is_universal) return result;
    }
    return is_universal;
  }

  bool passes(const Formula& guard, std::int64_t vertex, Slots& arguments) const {
    // Cut down to one vertex, every set is empty or not, as a truth value is.
    Slots alone;
    for (const Mask set : arguments) alone.push_back(set & bit(vertex));
    return World{logic, tree, labels, sets, bit(vertex)}.value(guard, alone) != 0;
  }

  using StateSets = std::vector<std::set<int>>;

  StateSets states_of_children(const RuleSet& rules, std::int64_t above, Slots& arguments) const {
    StateSets all;
    for (const std::int64_t child : children(above)) {
      const StateSets below = states_of_children(rules, child, arguments);
      all.emplace_back();
      for (const RuleSet::Rule& rule : rules.rules) {
        if (passes(rule.guard, child, arguments) &&
            ends(rule.children, {0}, below).contains(below.size())) {
          all.back().insert(rule.state);
        }
      }
    }
    return all;
  }

  bool accepts(const RuleSet& rules, Slots& arguments) const {
    const StateSets roots = states_of_children(rules, -1, arguments);
    return ends(rules.roots, {0}, roots).contains(roots.size());
  }

  /// Where in `word` a match can end, if it starts at one of `starts`.
  static std::set<std::size_t> ends(const Pattern& pattern, std::set<std::size_t> starts,
                                    const StateSets& word) {
    std::set<std::size_t> result;
    if (pattern.kind == Pattern::Kind::state) {
      for (const std::size_t at : starts) {
        if (at < word.size() && word[at].contains(pattern.state)) result.insert(at + 1);
      }
    } else if (pattern.kind == Pattern::Kind::sequence) {
      for (const Pattern& part : pattern.parts) starts = ends(part, starts, word);
      result = starts;
    } else if (pattern.kind == Pattern::Kind::choice) {
      for (const Pattern& part : pattern.parts) result.merge(ends(part, starts, word));
    } else {
      const std::int64_t max = pattern.max < 0 ? pattern.min + std::ssize(word) : pattern.max;
      for (std::int64_t copies = 0; copies <= max; ++copies) {
        if (copies >= pattern.min) result.insert(starts.begin(), starts.end());
        starts = ends(pattern.parts[0], starts, word);
      }
    }
    return result;
  }
};

/// Whether at most `count` pieces among the `free` vertices hold all of `chosen`.
bool can_cover(const World& whole, Mask chosen, Mask free, std::int64_t count) {
  if (chosen == 0) return true;
  if (count == 0) return false;
  const Mask lowest = chosen & -chosen;
  for (Mask vertices = free; vertices != 0; vertices = (vertices - 1) & free) {
    if ((vertices & lowest) == 0) continue;
    const World piece{whole.logic, whole.tree, whole.labels, whole.sets, vertices};
    if (piece.children(-1).size() == 1 && piece.satisfies_requirements() &&
        can_cover(whole, chosen & ~vertices, free & ~vertices, count - 1)) {
      return true;
    }
  }
  return false;
}

std::vector<Mask> as_masks(const Memberships& sets) {
  std::vector<Mask> masks;
  for (const std::vector<bool>& set : sets) {
    masks.push_back(0);
    for (std::int64_t v = 0; v < std::ssize(set); ++v) masks.back() |= set[v] ? bit(v) : 0;
  }
  return masks;
}

}  // namespace

bool holds(const Constraint& constraint, const tka::Tree& tree, const Memberships& labels,
           const Memberships& sets) {
  if (tree.size() > 63) throw std::invalid_argument("the direct evaluator takes 63 vertices");
  const std::vector<Mask> label_masks = as_masks(labels);
  const std::vector<Mask> set_masks = as_masks(sets);
  const Mask all = std::numeric_limits<Mask>::max() >> (63 - tree.size());
  const World world{*constraint.logic, tree, label_masks, set_masks, all};
  if (!world.logic.subtrees) return world.satisfies_requirements();
  const Mask chosen = std::accumulate(set_masks.begin(), set_masks.end(), Mask{0}, std::bit_or());
  return can_cover(world, chosen, all, world.logic.subtrees->limit);
}

}  // namespace tkac::testing
