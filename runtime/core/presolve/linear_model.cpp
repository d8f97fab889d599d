#include "core/presolve/linear_model.hpp"

#include <utility>

#include "core/input/batch.hpp"

namespace tka::detail {
namespace {

/// Appends a term for each binding of a batch.
void append(Form& form, const Batch& batch, Fractions amounts) {
  const std::size_t first = form.size();
  form.choices.resize(first + batch.size());
  for (std::size_t i = 0; i < batch.size(); ++i) form.choices[first + i] = batch.bindings()[i].id;
  form.amounts.append(std::move(amounts));
}

class Lineariser {
 public:
  Lineariser(Evaluator& evaluator, const Choices& choices)
      : evaluator_(evaluator),
        request_(evaluator.request()),
        model_(request_.model()),
        choices_(choices) {}

  LinearModel run() && {
    const auto sets = request_.program.signature.sets;
    for (std::size_t set = 0; set < sets.size(); ++set) add_amounts(set, sets[set]);
    for (const Factor& factor : model_.factors) out_.products.push_back({{}, factors_of(factor)});
    if (model_.objective >= 0) add_total(model_.objective, 1, out_.profit);
    for (PathProduct& product : out_.products) product.profit.sort_terms();
    for (const LimitRule& rule : model_.limits) add_limit(rule);
    return std::move(out_);
  }

 private:
  /// Shows `visit` the choices that are in all of `sets` and meet `condition`, in batches.
  void for_choices(std::int32_t slot, Sets sets, std::optional<Ref> condition, auto visit) {
    const auto bind = [&](Vertex vertex, Vector<Binding>& bindings) {
      ChoiceId id = choices_.begin(vertex);
      for (const Letter& letter : choices_.letters_of(vertex)) {
        if ((letter.sets & sets) == sets) bindings.push_back({vertex, id, letter.sets});
        ++id;
      }
    };
    Batch::for_each(evaluator_, slot, condition, bind, visit);
  }

  /// With room for a term for each vertex, unless the amount is 0.
  std::optional<Form> form_for(const Amount& amount) const {
    if (amount.expression < 0 && amount.column < 0 && amount.constant == 0) return {};
    Form form;
    form.choices.reserve(request_.tree.size());
    form.amounts.reserve(request_.tree.size());
    return form;
  }

  void add_amounts(std::size_t index, const ChosenSet& set) {
    std::optional<Form> weight = form_for(set.costs);
    std::optional<Form> profit = form_for(set.earns);
    if (!weight && !profit) return;
    for_choices(0, static_cast<Sets>(1U << index), {}, [&](const Batch& batch) {
      if (weight) append(*weight, batch, batch.weights(set));
      if (profit) append(*profit, batch, batch.amounts(set.earns));
    });
    if (weight) out_.weight = std::move(out_.weight) + std::move(*weight);
    if (profit) out_.profit = std::move(out_.profit) + std::move(*profit);
  }

  Fractions factors_of(const Factor& factor) {
    Fractions factors;
    factors.reserve(choices_.size());
    for_choices(factor.slot, 0, {},
                [&](const Batch& batch) { factors.append(batch.factors(factor)); });
    factors.append({1, 1});  // the top's
    return factors;
  }

  /// Adds `times` the terms of a sum. Those with a share go to their product, and the rest to
  /// `plain`.
  void add_terms(const Batch& batch, Ref ref, Fractions times, Form& plain) {
    const auto has_share = [&](Ref part) { return evaluator_.dependence(part).share; };
    if (!has_share(ref)) return append(plain, batch, std::move(times) * batch.numbers(ref));
    const auto [op, a, b, c] = evaluator_[ref];
    if (op == Op::add) {
      add_terms(batch, a, times, plain);
      add_terms(batch, b, std::move(times), plain);
    } else if (op == Op::negate) {
      add_terms(batch, a, -std::move(times), plain);
    } else if (op == Op::multiply) {
      const auto [shared, other] = has_share(a) ? std::pair(a, b) : std::pair(b, a);
      add_terms(batch, shared, std::move(times) * batch.numbers(other), plain);
    } else if (op == Op::conditional) {
      const Batch::Selection yes = batch.where(a);
      const Batch::Selection no = batch.all_but(yes);
      add_terms(batch.only(yes), b, times.gathered(yes), plain);
      add_terms(batch.only(no), c, times.gathered(no), plain);
    } else {
      append(out_.products[a].profit, batch, std::move(times));
    }
  }

  /// Adds `times` a linear combination of sums.
  void add_total(Ref ref, const Rational& times, Form& form) {
    const auto is_chosen = [&](Ref part) { return evaluator_.dependence(part).choice; };
    if (!is_chosen(ref)) return void(form.constant += times * evaluator_.number(ref));
    const Expression& own = evaluator_[ref];
    if (own.op == Op::add) {
      add_total(own.a, times, form);
      add_total(own.b, times, form);
    } else if (own.op == Op::negate) {
      add_total(own.a, -times, form);
    } else if (own.op == Op::multiply) {
      const auto [chosen, other] =
          is_chosen(own.a) ? std::pair(own.a, own.b) : std::pair(own.b, own.a);
      add_total(chosen, times * evaluator_.number(other), form);
    } else if (own.op == Op::conditional) {
      add_total(evaluator_.holds(own.a) ? own.b : own.c, times, form);
    } else {
      Form sum;
      for_choices(own.a, 0, own.b, [&](const Batch& batch) {
        add_terms(batch, own.c, {batch.size(), times}, sum);
      });
      sum.sort_terms();
      form = std::move(form) + std::move(sum);
    }
  }

  void add_limit(const LimitRule& rule) {
    const auto add = [&](std::optional<std::string_view> group) {
      LinearLimit limit{&rule, group, {}, rule.relation, {}};
      add_total(rule.left, 1, limit.left);
      add_total(rule.right, 1, limit.right);
      out_.limits.push_back(std::move(limit));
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
    const Expression& sum = evaluator_.subtree_sum(rule);
    for_choices(sum.a, 0, sum.b,
                [&](const Batch& batch) { append(limit.load, batch, batch.loads(rule)); });
    limit.load.sort_terms();
    limit.ratings.resize(choices_.size());
    for_choices(rule.subject, 0, {}, [&](const Batch& batch) {
      for (const auto& [vertex, id, sets] : batch.bindings()) {
        evaluator_.set_sets(vertex, sets);
        limit.ratings[id] = evaluator_.rating(rule, vertex);
      }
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

LinearModel linearise(Evaluator& evaluator, const Choices& choices) {
  return Lineariser(evaluator, choices).run();
}

Fractions subtree_loads(const Tree& tree, Fractions own_loads) {
  for (std::size_t i = tree.size(); i-- > 0;) {
    const Vertex vertex = tree.top_down()[i];
    if (const Vertex parent = tree.parents()[vertex]; parent >= 0)
      own_loads.set(parent, own_loads[parent] + own_loads[vertex]);
  }
  return own_loads;
}

LinearLimit count_limit(const Counter& counter, const Choices& choices) {
  Vector<ChoiceId> counted;
  for (Vertex vertex = 0; vertex < choices.top(); ++vertex) {
    ChoiceId id = choices.begin(vertex);
    for (const Letter& letter : choices.letters_of(vertex)) {
      if ((letter.sets >> counter.variable & 1) != 0) counted.push_back(id);
      ++id;
    }
  }
  return {nullptr,
          {},
          Form::uniform(std::move(counted), 1),
          counter.relation,
          Form{.constant = counter.bound}};
}

Vector<UpperLimit> upper_limits_of(LinearLimit limit) {
  const bool is_strict = limit.relation == Relation::less || limit.relation == Relation::greater;
  Form excess = std::move(limit.left) - std::move(limit.right);
  const Rational most = -std::exchange(excess.constant, 0);
  Vector<UpperLimit> limits;
  if (limit.relation >= Relation::equal) limits.push_back({-excess, {-most, is_strict}});
  if (limit.relation <= Relation::equal) limits.push_back({std::move(excess), {most, is_strict}});
  return limits;
}

}  // namespace tka::detail
