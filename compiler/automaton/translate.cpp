#include "automaton/translate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "automaton/atoms.hpp"
#include "automaton/project.hpp"
#include "source/diagnostics.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

/// The one vertex whose letter settles a term, if there is one.
std::optional<Variable> tested_vertex(const Term& term) {
  const auto vertex = std::ranges::find_if(term.free, is_vertex_variable);
  if (vertex == term.free.end() || !term.is_letter_test(*vertex)) return {};
  return *vertex;
}

TermId without_negation(TermId id, const Terms& terms) {
  return terms[id].kind == Term::Kind::negation ? terms[id].operands.front() : id;
}

}  // namespace

std::string describe_overflow(Overflow overflow, const Budget& budget, std::string_view operation,
                              std::initializer_list<const Stepwise*> inputs) {
  std::string message(operation);
  for (const auto* const* input = inputs.begin(); input != inputs.end(); ++input) {
    message += fmt::format(" {} {}", input == inputs.begin() ? "of" : "and", (*input)->states());
  }
  if (inputs.size() > 0) message += " states";
  const std::string_view outcome = overflow.cause == Overflow::Cause::states ? "gives more than"
                                   : overflow.cause == Overflow::Cause::letters
                                       ? "tells more mixes of sets apart than suits"
                                       : "takes more work than suits";
  return fmt::format("{} {} {} states; {}", message, outcome, budget.max_states(),
                     budget.max_states() < Budget::max_states_ever
                         ? "--max-states raises this limit"
                         : "--max-states can raise this limit no further");
}

Stepwise Translator::guarded(Span origin, std::string_view operation,
                             std::initializer_list<const Stepwise*> inputs,
                             const std::function<Stepwise()>& construct) const {
  try {
    return construct();
  } catch (const Overflow& overflow) {
    if (origin.file == nullptr) origin = requirement_;
    std::string message = render(origin, "error",
                                 "the automaton for this is too large: " +
                                     describe_overflow(overflow, budget_, operation, inputs));
    if (requirement_.file != nullptr &&
        (origin.file != requirement_.file || origin.begin < requirement_.begin)) {
      message += '\n' + render(requirement_, "note", "required from here");
    }
    throw tka::LimitError(message);
  }
}

Stepwise Translator::all_of(const std::vector<Conjunct>& conjuncts) {
  std::optional<Stepwise> all;
  for (const Conjunct& conjunct : conjuncts) {
    requirement_ = conjunct.requirement;
    const Stepwise& next = automaton(conjunct.term);
    if (next.states() > largest_states_) {
      largest_states_ = next.states();
      largest_requirement_ = requirement_;
    }
    all = all ? multiply(requirement_, *all, next, Accept::both) : next;
  }
  requirement_ = {};
  if (all) return std::move(*all);
  Budget ample{Limits{}};
  return everything(ample);
}

// Terms can be thousands deep, so this keeps a stack of its own.
const Stepwise& Translator::automaton(TermId id) {
  for (std::vector<TermId> wanted{id}; !wanted.empty();) {
    const TermId next = wanted.back();
    const std::size_t waiting = wanted.size();
    if (!automata_.contains(next)) {
      for (const TermId part : ingredients(next)) {
        if (!automata_.contains(part)) wanted.push_back(part);
      }
      if (wanted.size() > waiting) continue;
      automata_[next] =
          guarded(terms_[next].origin, "building it", {}, [&] { return build(next); });
    }
    wanted.pop_back();
  }
  return automata_.at(id);
}

std::vector<TermId> Translator::ingredients(TermId id) {
  const Term& term = terms_[id];
  if (tested_vertex(term) || term.kind == Term::Kind::run) return {};
  if (term.kind == Term::Kind::size) {
    if (terms_[term.operands.front()].is_letter_test(term.first)) return {};
    return {size_through_set(term)};
  }
  std::vector<TermId> parts = term.operands;
  if (term.kind != Term::Kind::conjunction) return parts;
  for (TermId& part : parts) {
    if (!tested_vertex(terms_[part])) part = without_negation(part, terms_);
  }
  return parts;
}

/// Counting reads letters, so any other condition is first given a set variable.
TermId Translator::size_through_set(const Term& size) {
  const Variable helper = set_variable_above(size.highest);
  terms_.set_origin(size.origin);
  const TermId count = terms_.size(element, terms_.set_of(helper), size.condition);
  return terms_.with_set(helper, size.first, size.operands.front(), count);
}

Stepwise Translator::build(TermId id) {
  const Term& term = terms_[id];
  if (const auto vertex = tested_vertex(term)) return one_vertex(*vertex, letter_test(id), budget_);
  switch (term.kind) {
    case Term::Kind::negation:
    case Term::Kind::conjunction:
      return build_conjunction(id);
    case Term::Kind::equivalence: {
      Stepwise result = multiply(term.origin, automata_.at(term.operands.front()),
                                 automata_.at(term.operands.back()), Accept::both_or_neither);
      std::vector<Variable> settled;
      settle_vertices(result, term, settled);
      return result;
    }
    case Term::Kind::exists: {
      const TermId body = term.operands.front();
      const Stepwise& inner = body == Terms::truth
                                  ? one_vertex(term.first, constant_diagram(1), budget_)
                                  : automata_.at(body);
      return guarded(term.origin, "the subset construction on an automaton", {&inner},
                     [&] { return project(inner, term.first, budget_); });
    }
    case Term::Kind::size: {
      const std::vector<TermId> through_set = ingredients(id);
      if (!through_set.empty()) return automata_.at(through_set.front());
      return guarded(term.origin, "counting", {}, [&] {
        return counting(letter_test(term.operands.front()), term.condition, budget_);
      });
    }
    case Term::Kind::run:
      return guarded(term.origin, "running its rules from the bottom up", {},
                     [&] { return minimise(rules_of(term, budget_).automaton, budget_); });
    default:
      return vertex_relation(term, budget_);
  }
}

// A negated operand is subtracted, which needs no complement. Those come last, when the vertex
// variables are most likely settled already.
Stepwise Translator::build_conjunction(TermId id) {
  const Term& term = terms_[id];
  const std::vector<TermId> written = terms_.conjuncts(id);
  const std::vector<TermId> built = ingredients(id);
  std::vector<std::tuple<bool, int, TermId>> factors;
  for (std::size_t i = 0; i < built.size(); ++i) {
    factors.emplace_back(built[i] != written[i], automata_.at(built[i]).states(), built[i]);
  }
  std::ranges::sort(factors);

  std::optional<Stepwise> result;
  std::vector<Variable> settled;
  for (const auto& [is_negated, size, part] : factors) {
    const Stepwise& factor = automata_.at(part);
    if (is_negated) {
      if (!result) result = everything(budget_);
      settle_vertices(*result, terms_[part], settled);
    } else {
      settled.insert(settled.end(), terms_[part].free.begin(), terms_[part].free.end());
    }
    const Accept accept = is_negated ? Accept::first_only : Accept::both;
    result = result ? multiply(term.origin, *result, factor, accept) : factor;
  }
  return result ? std::move(*result) : everything(budget_);
}

void Translator::settle_vertices(Stepwise& automaton, const Term& term,
                                 std::vector<Variable>& settled) {
  for (const Variable variable : term.free) {
    if (!is_vertex_variable(variable) || std::ranges::count(settled, variable) > 0) continue;
    settled.push_back(variable);
    automaton = multiply(term.origin, automaton, one_vertex(variable, constant_diagram(1), budget_),
                         Accept::both);
  }
}

Stepwise Translator::multiply(Span origin, const Stepwise& a, const Stepwise& b, Accept accept) {
  return guarded(origin, "the product of automata", {&a, &b},
                 [&] { return product(a, b, accept, budget_); });
}

DeterminisedRules Translator::rules_of(const Term& run, Budget& budget) {
  std::vector<Diagram> guards;
  guards.reserve(run.operands.size());
  for (const TermId guard : run.operands) guards.push_back(letter_test(guard));
  return determinise_rules(logic_.automata[run.index], guards, budget);
}

const Diagram& Translator::letter_test(TermId id) {
  if (const auto known = letter_tests_.find(id); known != letter_tests_.end()) return known->second;
  const Term& term = terms_[id];
  Diagram test = term.kind == Term::Kind::member
                     ? membership_diagram(term.second)
                     : constant_diagram(term.kind == Term::Kind::negation ? 0 : 1);
  // A negation is an equivalence with false.
  const LeafJoin join = [&term](int a, int b) {
    return term.kind == Term::Kind::conjunction ? a & b : static_cast<int>(a == b);
  };
  for (const TermId operand : term.operands)
    test = combine(test, letter_test(operand), join, budget_);
  return letter_tests_[id] = std::move(test);
}

}  // namespace tkac
