#include "core/presolve/linear_model.hpp"

#include <deque>
#include <map>
#include <utility>

#include "core/presolve/choice_batches.hpp"
#include "core/presolve/register_terms.hpp"
#include "core/presolve/total_terms.hpp"

namespace tka::detail {
namespace {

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
      TotalTerms profit{std::move(out_.profit)};
      add_total(evaluator_, choices_, model_.objective, 1, profit);
      fill_account(profit_account, std::move(profit));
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

  bool is_path_product(const Expression& own) const {
    return own.op == Op::share && model_.factors[own.a].range == Factor::Range::ancestry;
  }

  void add_path_product(Ref ref, Form times, std::int32_t account) {
    const auto [known, is_new] = products_.try_emplace(ref, out_.registers.size());
    if (is_new) {
      Form unused;
      out_.registers.push_back(register_sum_for(
          evaluator_, choices_, ref, account == profit_account ? times : Form(), unused));
      out_.registers.back().has_starts = account == profit_account;
    }
    if (account != profit_account)
      out_.registers[known->second].of_limits.push_back({account, std::move(times)});
  }

  /// The profit comes first. Soft limits wait their turn, so that all are filled in order.
  void fill_account(std::int32_t account, TotalTerms total) {
    std::deque<TotalTerms> waiting;
    for (waiting.push_back(std::move(total)); !waiting.empty(); waiting.pop_front(), ++account) {
      TotalTerms& own = waiting.front();
      for (auto& [ref, times] : own.times) {
        times.sort_terms();
        if (times.is_constant() && times.constant.sign() == 0) continue;
        if (is_path_product(evaluator_[ref])) {
          add_path_product(ref, std::move(times), account);
        } else {
          own.sums.push_back(register_sum_for(evaluator_, choices_, ref, times, own.plain));
        }
      }
      for (RegisterSum& sum : own.sums)
        out_.registers.emplace_back(std::move(sum)).account = account;
      for (std::vector<TotalTerms>& cases : own.minima)
        add_penalty(account, std::move(cases), waiting);
      out_.plain_part_of(account) = std::move(own.plain);
    }
  }

  /// The least of some cases is minus the greatest excess of the limits that each is at least 0.
  void add_penalty(std::int32_t account, std::vector<TotalTerms> cases,
                   std::deque<TotalTerms>& waiting) {
    const auto first = static_cast<std::int32_t>(out_.accounts.size());
    FlooredPenalty penalty{{first, first, account}, {}};
    for (TotalTerms& own : cases) {
      if (own.is_plain() && own.plain.is_constant()) {
        penalty.floor = std::max(-own.plain.constant, penalty.floor.value_or(-own.plain.constant));
      } else {
        waiting.push_back(std::move(own));
        ++penalty.end;
      }
    }
    out_.accounts.resize(static_cast<std::size_t>(penalty.end));
    out_.penalties.push_back(std::move(penalty));
  }

  /// That `times` its left side is at most `times` its right. A minimum is at least 0 if each of
  /// its cases is.
  void add_inequality(const LimitRule& rule, int times) {
    const bool is_strict = is_strict_order(rule.relation);
    TotalTerms room;
    add_total(evaluator_, choices_, rule.left, -times, room);
    add_total(evaluator_, choices_, rule.right, times, room);
    for (TotalTerms& own : cases_of(std::move(room))) {
      if (own.is_plain()) {
        out_.limits.push_back(
            {&rule, -std::move(own.plain), is_strict ? Relation::less : Relation::at_most});
      } else {
        out_.accounts.push_back({{}, is_strict, &rule});
        fill_account(static_cast<std::int32_t>(out_.accounts.size()) - 1, std::move(own));
      }
    }
  }

  void add_comparison(const LimitRule& rule) {
    if (rule.relation != Relation::equal)
      return add_inequality(rule, rule.relation < Relation::equal ? 1 : -1);
    TotalTerms excess;
    add_total(evaluator_, choices_, rule.left, 1, excess);
    add_total(evaluator_, choices_, rule.right, -1, excess);
    if (excess.is_plain())
      return out_.limits.push_back({&rule, std::move(excess.plain), Relation::equal});
    for (const int times : {1, -1}) add_inequality(rule, times);
  }

  void add_limit(const LimitRule& rule) {
    if (rule.kind == LimitRule::Kind::whole) add_comparison(rule);
    if (rule.kind == LimitRule::Kind::each_path || rule.kind == LimitRule::Kind::each_distance)
      out_.registers.push_back(register_sum_for(evaluator_, choices_, rule));
    if (rule.kind == LimitRule::Kind::each_subtree) add_subtree_limit(rule);
    if (rule.kind == LimitRule::Kind::each_group)
      evaluator_.for_groups(rule, [&](const Group&) { add_comparison(rule); });
  }

  void add_subtree_limit(const LimitRule& rule) {
    SubtreeLimit limit{&rule, {}, is_strict_order(rule.relation), {}};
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
  std::map<Ref, std::size_t> products_;  // their places among the registers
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
  Form excess = Form::uniform(std::move(counted), 1);
  excess.constant = -Rational(counter.bound);
  return {nullptr, std::move(excess), counter.relation};
}

Vector<UpperLimit> upper_limits_of(LinearLimit limit) {
  const bool is_strict = is_strict_order(limit.relation);
  Form& excess = limit.excess;
  const Rational most = -std::exchange(excess.constant, 0);
  Vector<UpperLimit> limits;
  if (limit.relation >= Relation::equal) limits.push_back({-excess, {-most, is_strict}});
  if (limit.relation <= Relation::equal) limits.push_back({std::move(excess), {most, is_strict}});
  return limits;
}

}  // namespace tka::detail
