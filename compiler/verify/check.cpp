// Runs each requirement's automaton on the given choice. The hidden sets are not given, so a vertex
// has a set of outcomes: a state, and a value for each counter. Where the choice fixes the hidden
// sets, as it does for a plain count, each state has one outcome and the pass is linear.

#include "verify/check.hpp"

#include <algorithm>
#include <set>

#include "automaton/compile.hpp"

namespace tkac {
namespace {

struct Outcome {
  State state;
  std::vector<std::int64_t> counts;
};
using Outcomes = std::vector<Outcome>;

class ChoiceRun {
 public:
  ChoiceRun(const Compiled& compiled, const Memberships& labels, const Memberships& chosen)
      : automaton_(compiled.automaton), sizes_(compiled.sizes), labels_(labels), chosen_(chosen) {
    for (const SizeCondition& size : sizes_) {
      if (is_hidden(size.set)) counted_hidden_.insert(size.set);
    }
  }

  bool accepts(const tka::Tree& tree) const {
    if (automaton_.top == dead) return false;
    std::vector<Outcomes> finished(tree.size());
    const auto absorb_all = [&](Outcomes outcomes, std::span<const tka::Vertex> children) {
      for (const tka::Vertex child : children) {
        outcomes = absorb(outcomes, finished[child]);
        finished[child] = Outcomes();
      }
      return outcomes;
    };
    for (std::size_t i = tree.size(); i-- > 0;) {
      const tka::Vertex vertex = tree.top_down()[i];
      finished[vertex] = absorb_all(alone(vertex), tree.children(vertex));
    }
    const Outcome top{automaton_.top, std::vector<std::int64_t>(sizes_.size())};
    return std::ranges::any_of(absorb_all({top}, tree.roots()), [&](const Outcome& outcome) {
      for (std::size_t i = 0; i < sizes_.size(); ++i) {
        if (!sizes_[i].condition.holds(outcome.counts[i])) return false;
      }
      return automaton_.accepts(outcome.state);
    });
  }

 private:
  bool is_hidden(Variable variable) const {
    return variable >= std::ssize(chosen_) && variable < first_label_variable;
  }

  bool is_given_member(Variable set, tka::Vertex vertex) const {
    return set < first_label_variable ? chosen_[set][vertex]
                                      : labels_[set - first_label_variable][vertex];
  }

  Outcomes alone(tka::Vertex vertex) const {
    Outcomes outcomes;
    walk(root_of(automaton_.letters), vertex, static_cast<Variable>(chosen_.size()), 0, outcomes);
    return outcomes;
  }

  /// Tries both ways each hidden set from `undecided` on that the diagram or a counter reads.
  /// `members` has a bit for each of the earlier ones that holds the vertex.
  void walk(int at, tka::Vertex vertex, Variable undecided, unsigned members, Outcomes& out) const {
    Branch node = automaton_.letters[at];
    while (!is_leaf(node) && node.variable < undecided) {
      const bool is_member = is_hidden(node.variable) ? ((members >> node.variable) & 1U) != 0
                                                      : is_given_member(node.variable, vertex);
      node = automaton_.letters[at = is_member ? node.present : node.absent];
    }
    if (is_leaf(node) && node.absent == dead) return;
    const auto counted = counted_hidden_.lower_bound(undecided);
    Variable next = counted == counted_hidden_.end() ? element : *counted;
    if (!is_leaf(node)) next = std::min(next, node.variable);
    if (next == element) return keep(out, first_outcome(node.absent, vertex, members));
    walk(at, vertex, next + 1, members, out);
    if (is_hidden(next)) walk(at, vertex, next + 1, members | (1U << next), out);
  }

  Outcome first_outcome(State state, tka::Vertex vertex, unsigned members) const {
    Outcome outcome{state, {}};
    for (const SizeCondition& size : sizes_) {
      const bool is_member = is_hidden(size.set) ? ((members >> size.set) & 1U) != 0
                                                 : is_given_member(size.set, vertex);
      outcome.counts.push_back(is_member ? 1 : 0);
    }
    return outcome;
  }

  Outcomes absorb(const Outcomes& parents, const Outcomes& children) const {
    Outcomes joined;
    for (const Outcome& parent : parents) {
      for (const Outcome& child : children) {
        const State state = automaton_.step(parent.state, automaton_.view_of(child.state));
        if (state == dead) continue;
        Outcome both{state, parent.counts};
        for (std::size_t i = 0; i < sizes_.size(); ++i) {
          both.counts[i] = sizes_[i].condition.reduce(both.counts[i] + child.counts[i]);
        }
        keep(joined, std::move(both));
      }
    }
    return joined;
  }

  /// Whether `a` succeeds wherever `b` does.
  bool is_as_good(const Outcome& a, const Outcome& b) const {
    if (a.state != b.state) return false;
    for (std::size_t i = 0; i < sizes_.size(); ++i) {
      if (a.counts[i] == b.counts[i]) continue;
      const Condition& condition = sizes_[i].condition;
      const Relation helped = a.counts[i] < b.counts[i] ? Relation::at_most : Relation::at_least;
      if (condition.modulus != 0 || condition.relation != helped) return false;
    }
    return true;
  }

  void keep(Outcomes& outcomes, Outcome added) const {
    if (std::ranges::any_of(outcomes, [&](const Outcome& old) { return is_as_good(old, added); })) {
      return;
    }
    std::erase_if(outcomes, [&](const Outcome& old) { return is_as_good(added, old); });
    outcomes.push_back(std::move(added));
  }

  const Stepwise& automaton_;
  const std::vector<SizeCondition>& sizes_;
  const Memberships& labels_;
  const Memberships& chosen_;
  std::set<Variable> counted_hidden_;
};

}  // namespace

std::vector<FailedRequirement> failing_requirements(const Constraint& constraint,
                                                    const tka::Tree& tree,
                                                    const Memberships& labels,
                                                    const Memberships& chosen,
                                                    const Limits& limits) {
  const Logic& logic = *constraint.logic;
  std::vector<FailedRequirement> failures;
  const auto check = [&](Span statement) {
    Budget budget(limits);
    const Compiled compiled =
        compile_requirement(logic, statement, SetVariables::of(constraint.signature), budget);
    if (ChoiceRun(compiled, labels, chosen).accepts(tree)) return;
    failures.push_back({place(statement), one_line(statement)});
  };
  if (logic.subtrees) {
    check(logic.subtrees->span);
  } else {
    for (const Requirement& one : logic.requirements) check(one.span);
  }
  return failures;
}

}  // namespace tkac
