#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "automaton/product.hpp"
#include "automaton/rules.hpp"
#include "formula/lower.hpp"

namespace tkac {

/// The message for an overflow in `operation` on these automata, with the flag that raises the
/// limit.
std::string describe_overflow(Overflow overflow, const Budget& budget, std::string_view operation,
                              std::initializer_list<const Stepwise*> inputs);

/// Builds the minimal automaton of each term once, from those of its operands, as MONA does. Such
/// an automaton reads only the term's free variables, and accepts only where each free vertex
/// variable marks exactly one vertex.
class Translator {
 public:
  Translator(const Logic& logic, Terms& terms, Budget& budget)
      : logic_(logic), terms_(terms), budget_(budget) {}

  Stepwise all_of(const std::vector<Conjunct>& conjuncts);
  /// Of the requirements so far, the one with the most states.
  Span largest_requirement() const { return largest_requirement_; }

  /// For a `run` term.
  DeterminisedRules rules_of(const Term& run, Budget& budget);

  /// Runs one construction. If it overflows, throws a tka::LimitError that points at `origin`.
  Stepwise guarded(Span origin, std::string_view operation,
                   std::initializer_list<const Stepwise*> inputs,
                   const std::function<Stepwise()>& construct) const;

 private:
  const Stepwise& automaton(TermId id);
  /// The terms whose automata `build` will ask for.
  std::vector<TermId> ingredients(TermId id);
  Stepwise build(TermId id);
  Stepwise build_conjunction(TermId id);
  TermId size_through_set(const Term& size);
  /// Requires one mark of each vertex variable of `term` that is not `settled`, and adds it there.
  void settle_vertices(Stepwise& automaton, const Term& term, std::vector<Variable>& settled);
  Stepwise multiply(Span origin, const Stepwise& a, const Stepwise& b, Accept accept);
  const Diagram& letter_test(TermId id);

  const Logic& logic_;
  Terms& terms_;
  Budget& budget_;
  Span requirement_;
  Span largest_requirement_;
  int largest_states_ = 0;
  std::map<TermId, Stepwise> automata_;
  std::map<TermId, Diagram> letter_tests_;
};

}  // namespace tkac
