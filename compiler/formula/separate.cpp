#include "formula/separate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formula/shapes.hpp"
#include "source/diagnostics.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

class Separation {
 public:
  Separation(const Logic& logic, const SetVariables& variables, Terms& terms, Signature& signature)
      : logic_(logic),
        variables_(variables),
        terms_(terms),
        signature_(signature),
        numbers_(signature.numbers),
        writer_(logic, variables, terms, signature),
        shapes_(terms, writer_, numbers_) {}

  Separated run() && {
    const Lowered lowered = lower(logic_, variables_, terms_);
    for (std::size_t i = 0; i < lowered.amounts.size(); ++i)
      add_amount(logic_.amounts[i], lowered.amounts[i]);
    for (std::size_t i = 0; i < lowered.objectives.size(); ++i) {
      shapes_.add_objective(lowered.objectives[i]);
      numbers_.minimises = logic_.objectives[i].minimises;
      numbers_.objective_texts.push_back(one_line(logic_.objectives[i].span));
    }
    numbers_.is_pure_logic = numbers_.expressions.empty();
    for (std::size_t i = 0; i < lowered.requirements.size(); ++i) {
      add_requirement(logic_.requirements[i].span, lowered.requirements[i]);
    }
    for (const TermId set : writer_.tied_sets()) {
      const Span origin = terms_[set].origin;
      const TermId formula = with_labels(set);
      terms_.set_origin(origin);
      const Variable hidden = variables_.first_hidden + static_cast<Variable>(out_.ties.size());
      out_.ties.push_back({terms_.same_set(terms_.set_of(hidden), formula), origin});
    }
    return std::move(out_);
  }

 private:
  void add_amount(const ComputedAmount& amount, TermId value) {
    if (terms_[value].reads_choice()) {
      reject(terms_[value],
             "what a vertex costs or earns is data; a profit that depends on the choice goes in "
             "'maximise', and such a cost in a limit");
    }
    const Ref expression = writer_.local(value, element);
    Signature::ChosenSet& set = signature_.sets[amount.set];
    (amount.is_cost ? set.costs : set.earns).expression = expression;
  }

  void add_requirement(Span span, TermId formula) {
    numbers_.requirements.push_back({ExpressionWriter::short_place(span), one_line(span)});
    for (const TermId conjunct : terms_.conjuncts(formula)) {
      if (terms_[conjunct].has_numbers) numbers_.is_pure_logic = false;
      const TermId logic = shapes_.take_limits(conjunct, span);
      if (logic_.subtrees && logic != conjunct) {
        reject(terms_[conjunct],
               "under 'subtrees' each piece must meet a 'require' on its own, which a limit "
               "on a sum cannot say; 'components(X, k)' allows k pieces and any limit");
      }
      if (!logic_.subtrees) shapes_.report_count(logic, span);
      for (const TermId part : terms_.conjuncts(with_labels(logic))) {
        out_.conjuncts.push_back({part, span});
        numbers_.requirements.back().is_in_automaton = true;
      }
    }
  }

  TermId with_labels(TermId id) {
    const Term& term = terms_[id];
    if (!term.has_numbers) return id;
    if (const auto known = with_labels_.find(id); known != with_labels_.end()) return known->second;
    terms_.set_origin(term.origin);
    if (term.kind == Term::Kind::within) {
      return terms_.disjunction({terms_.relation(Term::Kind::same, term.first, term.second),
                                 terms_.relation(Term::Kind::ancestor, term.first, term.second)});
    }
    if (term.kind > Term::Kind::within) return with_labels_[id] = label_for(id);
    std::vector<TermId> operands = term.operands;
    for (TermId& operand : operands) operand = with_labels(operand);
    return with_labels_[id] = terms_.rebuild(term, term.first, std::move(operands));
  }

  TermId label_for(TermId id) {
    const Term& test = terms_[id];
    const auto is_bound_set = [](Variable set) {
      return set > element && !is_vertex_variable(set);
    };
    if (test.reads_choice() || std::ranges::any_of(test.free, is_bound_set)) {
      reject(test,
             "a comparison of numbers that depend on the choice must be a limit: a 'require' of "
             "its own or "
             "one side of its outermost 'and', perhaps under 'forall set G by COLUMN:', or "
             "'forall u: sum(v in subtree(u) where F: a) <= b', or that with 'ancestry(u)', or "
             "'forall u: distance(u, X) <= b'. Elsewhere only a count can be "
             "compared, "
             "with a constant");
    }
    if (std::ranges::count_if(test.free, is_vertex_variable) > 1) {
      reject(
          test,
          "here a comparison can read the data of one vertex only, as in 'u.height > 3'; a sum can "
          "fetch a neighbour's, as in 'u.height > sum(v where parent(v, u): v.height)'");
    }
    const auto vertex = std::ranges::find_if(test.free, is_vertex_variable);
    const bool is_closed = vertex == test.free.end();
    const Ref formula =
        writer_.local(is_closed ? id : terms_.substitute(id, *vertex, element), element);
    const auto index =
        std::ranges::find(numbers_.derived_labels, formula) - numbers_.derived_labels.begin();
    if (index == std::ssize(numbers_.derived_labels)) add_label(formula, test.origin);
    terms_.set_origin(test.origin);
    const TermId member =
        terms_.relation(Term::Kind::member, is_closed ? element : *vertex,
                        variables_.first_derived_label + static_cast<Variable>(index));
    return is_closed ? terms_.forall(element, member) : member;
  }

  void add_label(Ref formula, Span origin) {
    if (variables_.labels.size() + numbers_.derived_labels.size() >= tka::detail::max_labels) {
      throw tka::LimitError(render(origin, "error",
                                   fmt::format("a constraint may have at most {} labels, and each "
                                               "comparison in a formula is one",
                                               tka::detail::max_labels)));
    }
    numbers_.derived_labels.push_back(formula);
    numbers_.derived_label_names.push_back(
        fmt::format("Comparison{}", numbers_.derived_labels.size()));
    numbers_.derived_label_texts.push_back(one_line(origin));
  }

  const Logic& logic_;
  const SetVariables& variables_;
  Terms& terms_;
  Signature& signature_;
  NumericModel& numbers_;
  ExpressionWriter writer_;
  Shapes shapes_;
  std::map<TermId, TermId> with_labels_;
  Separated out_;
};

}  // namespace

Separated separate(const Logic& logic, const SetVariables& variables, Terms& terms) {
  Signature unused;
  unused.sets.resize(variables.chosen.size());
  return Separation(logic, variables, terms, unused).run();
}

void add_numbers(const Logic& logic, Signature& signature) {
  signature.numbers = {};
  Terms terms;
  Separation(logic, SetVariables::of(signature), terms, signature).run();
}

}  // namespace tkac
