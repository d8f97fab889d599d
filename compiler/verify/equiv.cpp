#include "verify/equiv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "automaton/compile.hpp"
#include "automaton/translate.hpp"
#include "explain/declarations.hpp"
#include "source/names.hpp"
#include "tka/error.hpp"
#include "verify/smallest_forest.hpp"

namespace tkac {
namespace {

/// One variable for each name that either file gives to a set or a label.
class SharedSets {
 public:
  SharedSets(const Signature& first, const Signature& second) {
    for (const Signature* signature : {&first, &second}) {
      for (const auto& set : signature->sets) add(set.name, first_hidden_);
    }
    Variable next_label = first_label_variable;
    for (const Signature* signature : {&first, &second}) {
      for (const auto& label : signature->labels) add(label.name, next_label);
    }
    first_derived_label_ = next_label;
    for (const std::string& name : first.numbers.derived_label_names) add(name, next_label);
  }

  SetVariables variables_of(const Signature& signature) const {
    SetVariables variables{{}, {}, first_hidden_, first_derived_label_};
    for (const auto& set : signature.sets) variables.chosen.push_back(variables_.at(set.name));
    for (const auto& label : signature.labels)
      variables.labels.push_back(variables_.at(label.name));
    return variables;
  }

  const std::vector<std::pair<std::string, Variable>>& in_order() const { return in_order_; }

 private:
  void add(const std::string& name, Variable& next) {
    if (variables_.emplace(name, next).second) in_order_.emplace_back(name, next++);
  }

  std::map<std::string, Variable> variables_;
  std::vector<std::pair<std::string, Variable>> in_order_;
  Variable first_hidden_ = 0;
  Variable first_derived_label_ = 0;
};

/// How a file declares a name; empty if it does not.
struct Declared {
  std::string text;
  /// Equal for declarations that read the same data: headers match in any case.
  std::vector<std::string> meaning;
  bool is_label = false;
};

Declared find_declaration(const Signature& signature, const std::string& name) {
  const auto meaning = [&](const tka::detail::Amount& amount) {
    if (amount.expression >= 0) return "expression " + std::to_string(amount.expression);
    return amount.column < 0 ? std::to_string(amount.constant)
                             : "column " + lower_case(signature.columns[amount.column]);
  };
  for (const Signature::ChosenSet& set : signature.sets) {
    if (set.name != name) continue;
    return {declaration(signature, set), {meaning(set.costs), meaning(set.earns)}, false};
  }
  for (const Signature::Label& label : signature.labels) {
    if (label.name != name) continue;
    const std::set<std::string> values(label.values.begin(), label.values.end());
    Declared declared{declaration(label), {values.begin(), values.end()}, true};
    declared.meaning.push_back(lower_case(label.column));
    return declared;
  }
  return {};
}

std::vector<std::string> compare_declarations(const Signature& first, const Signature& second,
                                              const SharedSets& shared) {
  std::vector<std::string> sentences;
  for (const auto& [name, variable] : shared.in_order()) {
    const Declared a = find_declaration(first, name);
    const Declared b = find_declaration(second, name);
    if (a.text.empty() || b.text.empty()) {
      // A label of one file alone matters only through the requirements, and a witness shows that.
      if (a.is_label || b.is_label) continue;
      sentences.push_back(fmt::format("Only the {} file has '{}{}'",
                                      a.text.empty() ? "second" : "first", a.text, b.text));
    } else if (a.is_label != b.is_label || a.meaning != b.meaning) {
      sentences.push_back(
          fmt::format("The first file has '{}' but the second has '{}'", a.text, b.text));
    }
  }
  return sentences;
}

/// As they are written, but for their places.
bool have_the_same_numbers(const Signature& first, const Signature& second) {
  if (first.numbers.is_pure_logic && second.numbers.is_pure_logic) return true;
  const auto meaning = [](const Signature& signature) {
    using tka::detail::Op;
    NumericModel own = signature.numbers;
    for (auto& limit : own.limits) limit.line = limit.requirement = 0;
    for (auto& factor : own.factors) own.texts[factor.place].clear();
    for (auto& distance : own.distances) own.texts[distance.place].clear();
    for (const auto& [op, a, b, c] : own.expressions) {
      if (op >= Op::group_sum || (op >= Op::min && op <= Op::abs && c >= 0)) own.texts[c].clear();
      if (op == Op::reciprocal) own.texts[b].clear();
    }
    std::vector<std::string> names = signature.columns;
    for (const auto& set : signature.sets) names.push_back(set.name);
    for (const auto& label : signature.labels) names.push_back(label.name);
    return std::tuple(names, own.expressions, own.texts, own.text_columns, own.params,
                      own.derived_labels, own.factors, own.distances, own.groupings, own.limits,
                      own.objective, own.minimises);
  };
  return meaning(first) == meaning(second);
}

Witness make_witness(const MarkedForest& forest, const SharedSets& shared, bool first_holds) {
  Witness witness{forest.parents, {}, first_holds};
  for (const auto& [name, variable] : shared.in_order()) {
    Witness::Set set{name, variable >= first_label_variable, {}};
    for (const std::vector<Variable>& sets : forest.sets) {
      set.members.push_back(std::ranges::count(sets, variable) > 0);
    }
    witness.sets.push_back(std::move(set));
  }
  return witness;
}

std::optional<Witness> find_witness(const Constraint& first, const Constraint& second,
                                    const SharedSets& shared, const Limits& limits) {
  const auto with_counters = [&](const Constraint& constraint) {
    Budget budget(limits);
    return compile(*constraint.logic, shared.variables_of(constraint.signature), budget);
  };
  const Compiled a = with_counters(first);
  const Compiled b = with_counters(second);
  // This settles equal counts, however large, without turning them into states.
  if (a.sizes == b.sizes && same_language(a.automaton, b.automaton)) return {};

  const auto as_states = [&](const Constraint& constraint, const Compiled& compiled) {
    if (compiled.hidden_sets.empty() && compiled.sizes.empty()) return compiled.automaton;
    Budget budget(limits);
    return compile_to_states(*constraint.logic, shared.variables_of(constraint.signature), budget);
  };
  const Stepwise plain_a = as_states(first, a);
  const Stepwise plain_b = as_states(second, b);
  if (same_language(plain_a, plain_b)) return {};
  Budget budget(limits);
  try {
    const MarkedForest forest =
        smallest_forest(product(plain_a, plain_b, Accept::exactly_one, budget));
    return make_witness(forest, shared, accepts_forest(plain_a, forest));
  } catch (const Overflow& overflow) {
    throw tka::LimitError(
        "the constraints differ, but a witness is out of reach: " +
        describe_overflow(overflow, budget, "the product of automata", {&plain_a, &plain_b}));
  }
}

}  // namespace

std::optional<Difference> find_difference(const Constraint& first, const Constraint& second,
                                          const Limits& limits) {
  if (!have_the_same_numbers(first.signature, second.signature)) {
    throw tka::InputError(
        "equiv compares logic, so the files must state the same numbers, limits and comparisons of "
        "data, in the same order; these do not");
  }
  const SharedSets shared(first.signature, second.signature);
  Difference difference{compare_declarations(first.signature, second.signature, shared),
                        find_witness(first, second, shared, limits)};
  if (difference.declarations.empty() && !difference.witness) return {};
  return difference;
}

}  // namespace tkac
