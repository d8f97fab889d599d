#include "formula/lift_counts.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace tkac {
namespace {

struct LargeCount {
  const Term* size;
  Condition condition;
};

std::optional<LargeCount> as_large_count(TermId id, int small_count, const Terms& terms) {
  const bool is_negated = terms[id].kind == Term::Kind::negation;
  const Term& term = terms[is_negated ? terms[id].operands.front() : id];
  if (term.kind != Term::Kind::size || !is_worth_lifting(term.condition, small_count)) return {};
  return LargeCount{&term, is_negated ? term.condition.negated() : term.condition};
}

/// Whether a large count lies under at most `room` set quantifiers, and at least one.
bool hides_large_count(TermId id, int room, int small_count, const Terms& terms) {
  const Term& term = terms[id];
  if (room == 0 || term.kind != Term::Kind::exists || is_vertex_variable(term.first)) return false;
  return std::ranges::any_of(terms.conjuncts(term.operands.front()), [&](TermId part) {
    return as_large_count(part, small_count, terms) ||
           hides_large_count(part, room - 1, small_count, terms);
  });
}

/// Of two bounds from the same side on the same set, only the tighter is kept.
void add_size(std::vector<SizeCondition>& sizes, const SizeCondition& size) {
  const Condition& added = size.condition;
  for (auto& [set, known] : sizes) {
    if (set != size.set || known.relation != added.relation || known.modulus != added.modulus) {
      continue;
    }
    if (known.relation == Relation::at_most) {
      known.bound = std::min(known.bound, added.bound);
    } else if (known.relation == Relation::at_least) {
      known.bound = std::max(known.bound, added.bound);
    } else if (known.bound != added.bound) {
      continue;
    }
    return;
  }
  sizes.push_back(size);
}

}  // namespace

LiftedCounts lift_counts(std::vector<Conjunct> conjuncts, Variable first_hidden, int room,
                         int small_count, Terms& terms) {
  LiftedCounts lifted;
  std::map<TermId, Variable> variable_of_set;
  for (std::size_t next = 0; next < conjuncts.size(); ++next) {
    const Conjunct conjunct = conjuncts[next];
    const auto used = static_cast<int>(lifted.hidden_sets.size());
    const Variable fresh = first_hidden + used;
    if (hides_large_count(conjunct.term, room - used, small_count, terms)) {
      const Term& quantifier = terms[conjunct.term];
      const TermId body = terms.substitute(quantifier.operands.front(), quantifier.first, fresh);
      for (const TermId part : terms.conjuncts(body)) {
        conjuncts.push_back({part, conjunct.requirement});
      }
      lifted.hidden_sets.emplace_back("Hidden");
      continue;
    }
    const std::optional<LargeCount> count = as_large_count(conjunct.term, small_count, terms);
    if (!count) {
      lifted.conjuncts.push_back(conjunct);
      continue;
    }
    const TermId set = terms.substitute(count->size->operands.front(), count->size->first, element);
    if (terms[set].kind == Term::Kind::member && terms[set].second < first_label_variable) {
      add_size(lifted.sizes, {terms[set].second, count->condition});
    } else if (variable_of_set.contains(set)) {
      add_size(lifted.sizes, {variable_of_set[set], count->condition});
    } else if (used < room) {
      lifted.hidden_sets.emplace_back("Counted");
      variable_of_set[set] = fresh;
      terms.set_origin(count->size->origin);
      lifted.conjuncts.push_back({terms.same_set(terms.set_of(fresh), set), conjunct.requirement});
      add_size(lifted.sizes, {fresh, count->condition});
    } else {
      lifted.conjuncts.push_back(conjunct);
    }
  }
  std::ranges::stable_sort(lifted.sizes, {}, [](const SizeCondition& size) {
    return std::tuple(size.set, size.condition.modulus, size.condition.relation,
                      size.condition.bound);
  });
  return lifted;
}

}  // namespace tkac
