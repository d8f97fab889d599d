#include "core/presolve/linear_model.hpp"

#include <map>
#include <utility>

#include "core/presolve/choice_batches.hpp"
#include "core/presolve/register_terms.hpp"

namespace tka::detail {
namespace {

/// A total, as a plain form and what each expression with a register is multiplied by.
struct Terms {
  Form plain;
  std::map<Ref, Form> times{};
};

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
    if (model_.objective >= 0) {
      Terms profit{std::move(out_.profit)};
      add_total(model_.objective, 1, profit);
      out_.profit = with_registers(std::move(profit), Register::none);
    }
    for (const LimitRule& rule : model_.limits) add_limit(rule);
    return std::move(out_);
  }

 private:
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
    for_choices(evaluator_, choices_, 0, static_cast<Sets>(1U << index), {},
                [&](const Batch& batch) {
                  if (weight) append(*weight, batch, batch.weights(set));
                  if (profit) append(*profit, batch, batch.amounts(set.earns));
                });
    if (weight) out_.weight = std::move(out_.weight) + std::move(*weight);
    if (profit) out_.profit = std::move(out_.profit) + std::move(*profit);
  }

  /// The plain part of a total that is earned. The rest become register sums.
  Form with_registers(Terms total, std::int32_t limit) {
    for (auto& [ref, times] : total.times) {
      times.sort_terms();
      if (times.is_constant() && times.constant.sign() == 0) continue;
      out_.registers.push_back(register_sum_for(evaluator_, choices_, ref, times, total.plain));
      out_.registers.back().limit = limit;
    }
    return std::move(total.plain);
  }

  /// Adds `times` the terms of a sum: those with no register to `plain`, and the rest to `total`.
  void add_terms(const Batch& batch, Ref ref, Fractions times, Form& plain, Terms& total) {
    const auto has_register = [&](Ref part) { return evaluator_.dependence(part).has_register(); };
    if (!has_register(ref)) return append(plain, batch, std::move(times) * batch.numbers(ref));
    const auto [op, a, b, c] = evaluator_[ref];
    if (op == Op::add) {
      add_terms(batch, a, times, plain, total);
      add_terms(batch, b, std::move(times), plain, total);
    } else if (op == Op::negate) {
      add_terms(batch, a, -std::move(times), plain, total);
    } else if (op == Op::multiply) {
      const auto [reaching, other] = has_register(a) ? std::pair(a, b) : std::pair(b, a);
      add_terms(batch, reaching, std::move(times) * batch.numbers(other), plain, total);
    } else if (op == Op::conditional && has_register(a)) {
      Fractions if_not = times * batch.numbers(c);
      append(total.times[a], batch, std::move(times) * batch.numbers(b) + -if_not);
      append(plain, batch, std::move(if_not));
    } else if (op == Op::conditional) {
      const Batch::Selection yes = batch.where(a);
      const Batch::Selection no = batch.all_but(yes);
      add_terms(batch.only(yes), b, times.gathered(yes), plain, total);
      add_terms(batch.only(no), c, times.gathered(no), plain, total);
    } else {
      append(total.times[ref], batch, std::move(times));
    }
  }

  /// Adds `times` a linear combination of sums.
  void add_total(Ref ref, const Rational& times, Terms& total) {
    const auto is_chosen = [&](Ref part) { return evaluator_.dependence(part).choice; };
    if (!is_chosen(ref)) return void(total.plain.constant += times * evaluator_.number(ref));
    const Expression& own = evaluator_[ref];
    if (own.op == Op::add) {
      add_total(own.a, times, total);
      add_total(own.b, times, total);
    } else if (own.op == Op::negate) {
      add_total(own.a, -times, total);
    } else if (own.op == Op::multiply) {
      const auto [chosen, other] =
          is_chosen(own.a) ? std::pair(own.a, own.b) : std::pair(own.b, own.a);
      add_total(chosen, times * evaluator_.number(other), total);
    } else if (own.op == Op::conditional) {
      add_total(evaluator_.holds(own.a) ? own.b : own.c, times, total);
    } else if (own.op == Op::pairs) {
      total.times[ref].constant += times;
    } else {
      Form sum;
      for_choices(evaluator_, choices_, own.a, 0, own.b, [&](const Batch& batch) {
        add_terms(batch, own.c, {batch.size(), times}, sum, total);
      });
      sum.sort_terms();
      total.plain = std::move(total.plain) + std::move(sum);
    }
  }

  /// That `times` its left side is at most `times` its right.
  void add_register_limit(const LimitRule& rule, int times) {
    Terms room;
    add_total(rule.left, -times, room);
    add_total(rule.right, times, room);
    Form uses =
        -with_registers(std::move(room), static_cast<std::int32_t>(out_.register_limits.size()));
    const Ceiling ceiling{-std::exchange(uses.constant, 0),
                          rule.relation == Relation::less || rule.relation == Relation::greater};
    out_.register_limits.push_back({{std::move(uses), ceiling}, &rule});
  }

  void add_comparison(const LimitRule& rule, std::optional<std::string_view> group) {
    if (evaluator_.dependence(rule.left).has_register() ||
        evaluator_.dependence(rule.right).has_register()) {
      if (rule.relation <= Relation::equal) add_register_limit(rule, 1);
      if (rule.relation >= Relation::equal) add_register_limit(rule, -1);
      return;
    }
    Terms left;
    Terms right;
    add_total(rule.left, 1, left);
    add_total(rule.right, 1, right);
    out_.limits.push_back(
        {&rule, group, std::move(left.plain), rule.relation, std::move(right.plain)});
  }

  void add_limit(const LimitRule& rule) {
    if (rule.kind == LimitRule::Kind::whole) add_comparison(rule, {});
    if (rule.kind == LimitRule::Kind::each_path || rule.kind == LimitRule::Kind::each_distance)
      out_.registers.push_back(register_sum_for(evaluator_, choices_, rule));
    if (rule.kind == LimitRule::Kind::each_subtree) add_subtree_limit(rule);
    if (rule.kind != LimitRule::Kind::each_group) return;
    for (const Group& group : evaluator_.groups_by(rule.subject)) {
      evaluator_.enter(group);
      add_comparison(rule, group.name);
    }
  }

  void add_subtree_limit(const LimitRule& rule) {
    SubtreeLimit limit{
        &rule, {}, rule.relation == Relation::less || rule.relation == Relation::greater, {}};
    const Expression& sum = evaluator_.limited_side(rule);
    for_choices(evaluator_, choices_, sum.a, 0, sum.b,
                [&](const Batch& batch) { append(limit.load, batch, batch.loads(rule)); });
    limit.load.sort_terms();
    limit.ratings.resize(choices_.size());
    for_choices(evaluator_, choices_, rule.subject, 0, {}, [&](const Batch& batch) {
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
