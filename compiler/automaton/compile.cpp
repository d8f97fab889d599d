#include "automaton/compile.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "automaton/atoms.hpp"
#include "automaton/pieces.hpp"
#include "automaton/project.hpp"
#include "automaton/translate.hpp"
#include "formula/separate.hpp"
#include "source/diagnostics.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

constexpr std::size_t max_named_automata = 4;

/// Drops the last hidden set if the automaton is no larger without it.
bool drop_last_hidden_set(Compiled& compiled, Variable first_hidden) {
  const int states = compiled.automaton.states();
  try {
    Budget budget = Budget::trial(8 * states);
    const Variable last = first_hidden + static_cast<int>(compiled.hidden_sets.size()) - 1;
    Stepwise without = project(compiled.automaton, last, budget);
    if (without.states() > states) return false;
    compiled.automaton = std::move(without);
    compiled.hidden_sets.pop_back();
    return true;
  } catch (const Overflow&) {
    return false;
  }
}

/// The states of `run` that are unions of the automaton's views.
void add_rule_states(Compiled& compiled, const Term& run, const RuleSet& rules,
                     Translator& translator) {
  try {
    Budget budget = Budget::trial(Limits{}.max_states);
    const DeterminisedRules user = translator.rules_of(run, budget);
    const auto pairs = views_together(compiled.automaton, user.automaton, budget);
    for (int state = 0; state < std::ssize(rules.states); ++state) {
      budget.spend(Budget::entry_cost * pairs.size());
      constexpr int can = 1;
      constexpr int cannot = 2;
      std::vector<int> verdicts(static_cast<std::size_t>(compiled.automaton.views));
      for (const auto& [view, own] : pairs) {
        const bool takes = own != dead && std::ranges::binary_search(user.rule_states[own], state);
        verdicts[view] |= takes ? can : cannot;
      }
      if (std::ranges::count(verdicts, can | cannot) > 0) continue;
      RuleStateViews named{rules.states[state], {}};
      for (int view = 0; view < compiled.automaton.views; ++view) {
        if (verdicts[view] == can) named.views.push_back(view);
      }
      if (!named.views.empty()) compiled.rule_states.push_back(std::move(named));
    }
  } catch (const Overflow&) {
    // Names are a courtesy, and not worth a long wait.
  }
}

class Compilation {
 public:
  Compilation(const Logic& logic, const SetVariables& variables, Budget& budget)
      : logic_(logic), variables_(variables), budget_(budget), translator_(logic, terms_, budget) {
    Separated separated = separate(logic, variables, terms_);
    conjuncts_ = std::move(separated.conjuncts);
    ties_ = std::move(separated.ties);
  }

  void keep_only(Span requirement) {
    ties_.clear();
    std::erase_if(conjuncts_, [&](const Conjunct& conjunct) {
      return !logic_.subtrees && (conjunct.requirement.file != requirement.file ||
                                  conjunct.requirement.begin != requirement.begin);
    });
  }

  Stepwise ties() { return translator_.all_of(ties_); }

  Compiled with_counters(int small_count) {
    const int room =
        tka::detail::max_chosen_sets - static_cast<int>(variables_.chosen.size() + ties_.size());
    Compiled compiled = logic_.subtrees ? pieces_with_counter(*logic_.subtrees, room, small_count)
                                        : whole_with_counters(room, small_count);
    compiled.hidden_sets.insert(compiled.hidden_sets.begin(), ties_.size(), "Summed");
    compiled.largest_requirement = translator_.largest_requirement();
    if (!logic_.subtrees) return compiled;
    if (compiled.largest_requirement.file == nullptr)
      compiled.largest_requirement = logic_.subtrees->span;
    compiled.automaton = with_ties(std::move(compiled.automaton));
    return compiled;
  }

  Stepwise states_only() {
    if (!logic_.subtrees) return with_ties(translator_.all_of(conjuncts_));
    const Subtrees& subtrees = *logic_.subtrees;
    const Stepwise any_number = pieces(subtrees);
    return with_ties(translator_.guarded(
        subtrees.span, "counting the pieces of an automaton", {&any_number}, [&] {
          const Stepwise few = limit_pieces(project(any_number, inside(), budget_), subtrees);
          return project(few, tops(), budget_);
        }));
  }

 private:
  Variable first_untied() const {
    return variables_.first_hidden + static_cast<Variable>(ties_.size());
  }
  Variable tops() const { return first_untied(); }
  Variable inside() const { return first_untied() + 1; }

  Stepwise with_ties(Stepwise automaton) {
    if (ties_.empty()) return automaton;
    const Stepwise tied = ties();
    return translator_.guarded(ties_[0].requirement, "the product of automata", {&automaton, &tied},
                               [&] { return product(automaton, tied, Accept::both, budget_); });
  }

  Compiled whole_with_counters(int room, int small_count) {
    LiftedCounts lifted = lift_counts(conjuncts_, first_untied(), room, small_count, terms_);
    lifted.conjuncts.insert(lifted.conjuncts.end(), ties_.begin(), ties_.end());
    Compiled compiled{translator_.all_of(lifted.conjuncts), lifted.hidden_sets, lifted.sizes, {}};
    std::size_t runs = 0;
    for (const Conjunct& conjunct : lifted.conjuncts) {
      const Term& term = terms_[conjunct.term];
      if (term.kind != Term::Kind::run || ++runs > max_named_automata) continue;
      add_rule_states(compiled, term, logic_.automata[term.index], translator_);
    }
    return compiled;
  }

  static Condition few_enough(const Subtrees& subtrees) {
    return Condition::of(Relation::at_most, subtrees.limit);
  }

  Stepwise pieces(const Subtrees& subtrees) {
    const Stepwise piece = translator_.all_of(conjuncts_);
    return translator_.guarded(subtrees.span, "marking the pieces for an automaton", {&piece}, [&] {
      return in_pieces(piece, variables_.chosen, tops(), inside(), budget_);
    });
  }

  Stepwise limit_pieces(const Stepwise& any_number, const Subtrees& subtrees) {
    return translator_.guarded(
        subtrees.span, "counting the pieces of an automaton", {&any_number}, [&] {
          const Stepwise few = counting(membership_diagram(tops()), few_enough(subtrees), budget_);
          return product(any_number, few, Accept::both, budget_);
        });
  }

  Compiled pieces_with_counter(const Subtrees& subtrees, int room, int small_count) {
    Compiled compiled{pieces(subtrees), {"PieceTop", "Piece"}, {}, {}};
    const bool only_tops_remain = drop_last_hidden_set(compiled, tops());
    if (is_worth_lifting(few_enough(subtrees), small_count)) {
      compiled.sizes.push_back({tops(), few_enough(subtrees)});
    } else {
      compiled.automaton = limit_pieces(compiled.automaton, subtrees);
      if (only_tops_remain) drop_last_hidden_set(compiled, tops());
    }
    if (std::ssize(compiled.hidden_sets) > room) {
      throw tka::LimitError(render(
          subtrees.span, "error",
          fmt::format("a constraint may have at most {} chosen sets, and 'subtrees' takes {} here",
                      tka::detail::max_chosen_sets, compiled.hidden_sets.size())));
    }
    return compiled;
  }

  const Logic& logic_;
  const SetVariables& variables_;
  Budget& budget_;
  Terms terms_;
  Translator translator_;
  std::vector<Conjunct> conjuncts_;
  std::vector<Conjunct> ties_;
};

}  // namespace

Compiled compile(const Logic& logic, const SetVariables& variables, Budget& budget,
                 int small_count) {
  return Compilation(logic, variables, budget).with_counters(small_count);
}

Compiled compile_requirement(const Logic& logic, Span requirement, const SetVariables& variables,
                             Budget& budget) {
  Compilation compilation(logic, variables, budget);
  compilation.keep_only(requirement);
  return compilation.with_counters(1);
}

Stepwise compile_ties(const Logic& logic, const SetVariables& variables, Budget& budget) {
  return Compilation(logic, variables, budget).ties();
}

Stepwise compile_to_states(const Logic& logic, const SetVariables& variables, Budget& budget) {
  return Compilation(logic, variables, budget).states_only();
}

}  // namespace tkac
