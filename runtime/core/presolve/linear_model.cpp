#include "core/presolve/linear_model.hpp"

#include <algorithm>
#include <string>

namespace tka::detail {
namespace {

/// Sorts the terms, and adds up those of one choice.
void tidy(Form& form) {
  auto& terms = form.terms;
  if (!std::ranges::is_sorted(terms, {}, &Form::Term::choice)) {
    std::ranges::stable_sort(terms, {}, &Form::Term::choice);
  }
  std::size_t kept = 0;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (kept > 0 && terms[kept - 1].choice == terms[i].choice) {
      terms[kept - 1].amount += terms[i].amount;
    } else if (kept++ != i) {
      terms[kept - 1] = std::move(terms[i]);
    }
  }
  terms.resize(kept);
  std::erase_if(terms, [](const Form::Term& term) { return term.amount.sign() == 0; });
}

class Lineariser {
 public:
  Lineariser(Evaluator& evaluator, const Choices& choices)
      : evaluator_(evaluator),
        request_(evaluator.request()),
        model_(request_.model()),
        choices_(choices) {}

  LinearModel run() && {
    add_amounts();
    for (const Factor& factor : model_.factors) out_.products.push_back({{}, factors_of(factor)});
    if (model_.objective >= 0) add_sums(model_.objective, out_.profit);
    tidy(out_.weight);
    tidy(out_.profit);
    for (PathProduct& product : out_.products) tidy(product.profit);
    for (const LimitRule& rule : model_.limits) add_limit(rule);
    return std::move(out_);
  }

 private:
  template <class Visit>
  void for_choices(Vertex vertex, Visit visit) {
    for (ChoiceId id = choices_.begin(vertex); id < choices_.end(vertex); ++id) {
      evaluator_.set_sets(vertex, choices_.letters[id].sets);
      visit(id);
    }
  }

  void add_amounts() {
    const auto sets = request_.program.signature.sets;
    out_.weight.terms.reserve(request_.tree.size());
    out_.profit.terms.reserve(request_.tree.size());
    evaluator_.for_vertices(0, [&](Vertex vertex) {
      for_choices(vertex, [&](ChoiceId id) {
        for (std::size_t set = 0; set < sets.size(); ++set) {
          if ((choices_.letters[id].sets >> set & 1) == 0) continue;
          add_term(out_.weight, id, evaluator_.weight(sets[set], vertex));
          add_term(out_.profit, id, evaluator_.amount(sets[set].earns, vertex));
        }
      });
    });
  }

  static void add_term(Form& form, ChoiceId id, Rational amount) {
    if (amount.sign() != 0) form.terms.push_back({id, std::move(amount)});
  }

  Vector<Rational> factors_of(const Factor& factor) {
    Vector<Rational> factors(choices_.size(), 1);
    evaluator_.for_vertices(factor.slot, [&](Vertex vertex) {
      for_choices(vertex, [&](ChoiceId id) { factors[id] = evaluator_.factor(factor, vertex); });
    });
    return factors;
  }

  /// Takes `weight` times an expression apart, down to those that `varies` but are no linear
  /// combination. `add_atom(ref, weight)` gets those, and `add_rest(value)` all that does not vary.
  template <class AddAtom, class AddRest>
  void expand(Ref ref, const Rational& weight, bool Dependence::*varies, const AddAtom& add_atom,
              const AddRest& add_rest) {
    if (!(evaluator_.dependence(ref).*varies)) return add_rest(weight * evaluator_.number(ref));
    const auto go_on = [&](Ref part, const Rational& its_weight) {
      expand(part, its_weight, varies, add_atom, add_rest);
    };
    const auto [op, a, b, c] = evaluator_[ref];
    if (op == Op::add) {
      go_on(a, weight);
      go_on(b, weight);
    } else if (op == Op::negate) {
      go_on(a, -weight);
    } else if (op == Op::multiply) {
      const bool first_varies = evaluator_.dependence(a).*varies;
      go_on(first_varies ? a : b, weight * evaluator_.number(first_varies ? b : a));
    } else if (op == Op::conditional) {
      go_on(evaluator_.holds(a) ? b : c, weight);
    } else {
      add_atom(ref, weight);
    }
  }

  void add_sum(Ref ref, const Rational& weight, Form& form) {
    const Expression& sum = evaluator_[ref];
    evaluator_.for_candidates(sum.a, sum.b, [&](Vertex vertex) {
      for_choices(vertex, [&](ChoiceId id) {
        if (!evaluator_.holds(sum.b)) return;
        expand(
            sum.c, weight, &Dependence::share,
            [&](Ref share, const Rational& amount) {
              add_term(out_.products[evaluator_[share].a].profit, id, amount);
            },
            [&](Rational amount) { add_term(form, id, std::move(amount)); });
      });
      return true;
    });
  }

  void add_sums(Ref combination, Form& form) {
    expand(
        combination, 1, &Dependence::choice,
        [&](Ref sum, const Rational& weight) { add_sum(sum, weight, form); },
        [&](const Rational& value) { form.constant += value; });
  }

  Form form_of(Ref combination) {
    Form form;
    add_sums(combination, form);
    tidy(form);
    return form;
  }

  void add_limit(const LimitRule& rule) {
    const auto add = [&](std::optional<std::string_view> group) {
      out_.limits.push_back({&rule, group, form_of(rule.left), rule.relation, form_of(rule.right)});
    };
    if (rule.kind == LimitRule::Kind::whole) add({});
    if (rule.kind == LimitRule::Kind::each_subtree) add_subtree_limit(rule);
    if (rule.kind != LimitRule::Kind::each_group) return;
    for (const Group& group : evaluator_.groups_by(rule.subject)) {
      evaluator_.enter(group);
      add(group.name);
    }
  }

  void add_subtree_limit(const LimitRule& rule) {
    SubtreeLimit limit{
        &rule, {}, rule.relation == Relation::less || rule.relation == Relation::greater, {}};
    limit.ratings.resize(choices_.size());
    evaluator_.for_vertices(rule.subject, [&](Vertex vertex) {
      for_choices(vertex, [&](ChoiceId id) {
        add_term(limit.load, id, evaluator_.load(rule, vertex));
        limit.ratings[id] = evaluator_.rating(rule, vertex);
      });
    });
    out_.subtree_limits.push_back(std::move(limit));
  }

  Evaluator& evaluator_;
  const Request& request_;
  const Model& model_;
  const Choices& choices_;
  LinearModel out_;
};

}  // namespace

std::vector<Rational> Form::by_choice(const Choices& choices) const {
  std::vector<Rational> amounts(choices.size());
  for (const auto& [choice, amount] : terms) amounts[choice] = amount;
  return amounts;
}

Form Form::operator-() const {
  Form negated = *this;
  for (Term& term : negated.terms) term.amount = -term.amount;
  negated.constant = -constant;
  return negated;
}

Form operator+(Form a, const Form& b) {
  a.constant += b.constant;
  if (b.terms.empty()) return a;
  const std::ptrdiff_t own = std::ssize(a.terms);
  a.terms.insert(a.terms.end(), b.terms.begin(), b.terms.end());
  std::ranges::inplace_merge(a.terms, a.terms.begin() + own, {}, &Form::Term::choice);
  tidy(a);
  return a;
}

LinearModel linearise(Evaluator& evaluator, const Choices& choices) {
  return Lineariser(evaluator, choices).run();
}

std::vector<Rational> subtree_loads(const Tree& tree, std::vector<Rational> own_loads) {
  for (std::size_t i = tree.size(); i-- > 0;) {
    const Vertex vertex = tree.top_down()[i];
    if (const Vertex parent = tree.parents()[vertex]; parent >= 0)
      own_loads[parent] += own_loads[vertex];
  }
  return own_loads;
}

std::vector<LinearLimit> count_limits(const Automaton& automaton, const Choices& choices) {
  std::vector<LinearLimit> limits;
  for (const Counter& counter : automaton.counters) {
    if (!is_linear(counter)) continue;
    limits.push_back({nullptr, {}, {}, counter.relation, {{}, counter.bound}});
    for (ChoiceId id = 0; id < choices.size(); ++id) {
      if ((choices.letters[id].sets >> counter.variable & 1) != 0)
        limits.back().left.terms.push_back({id, 1});
    }
  }
  return limits;
}

Form with_constant_at(Form form, const Choices& choices, Vertex vertex) {
  if (form.constant.sign() == 0) return form;
  Form moved{{}, -form.constant};
  for (ChoiceId id = choices.begin(vertex); id < choices.end(vertex); ++id)
    moved.terms.push_back({id, form.constant});
  return std::move(form) + moved;
}

}  // namespace tka::detail
