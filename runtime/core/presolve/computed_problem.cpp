#include "core/presolve/computed_problem.hpp"

#include <algorithm>
#include <cmath>

#include "core/presolve/counts.hpp"

namespace tka::detail {
namespace {

/// Of profits that have one sign, so that a sum is as accurate as its terms.
constexpr int digits_of_a_rounded_profit = 18;
/// With both signs, large terms may cancel. Each then keeps the place of this digit of the
/// smallest.
constexpr int digits_of_the_smallest_profit = 40;

/// Rounds the terms of one form to decimals.
class ProfitRounder {
 public:
  explicit ProfitRounder(const Form& profit) {
    for (const auto& [choice, amount] : profit.terms) {
      smallest_ = std::min(smallest_, std::abs(amount.real()));
      may_cancel_ = may_cancel_ || amount.sign() != profit.terms[0].amount.sign();
    }
  }

  Rational operator()(const Form::Term& term) const {
    if (!may_cancel_) return term.amount.to_digits(digits_of_a_rounded_profit);
    const Real span = std::log10(std::abs(term.amount.real())) - std::log10(smallest_);
    return term.amount.to_digits(digits_of_the_smallest_profit + static_cast<int>(std::ceil(span)));
  }

 private:
  Real smallest_ = HUGE_VALL;
  bool may_cancel_ = false;
};

/// By choice. `amount_of(term)` gives a term's number, and is not asked of those left out.
std::optional<Counts> count_by_choice(const Form& form, const Marks& is_left_out, auto amount_of,
                                      std::int64_t max_total, Context& context) {
  const auto all = [&](auto visit) {
    return std::ranges::all_of(form.terms, [&](const Form::Term& term) {
      return is_left_out[term.choice] != 0 || visit(term.choice, amount_of(term));
    });
  };
  return count_exactly(is_left_out.size(), all, max_total, context);
}

struct Builder {
  const Request& request;
  const Rules& rules;
  const Linearised& linear;
  const std::optional<Ceiling>& capacity;
  const Marks& is_too_heavy;

  template <class Int>
  BasicProblem<Int> build(const Counts& weights, const Counts& profits,
                          bool profits_are_rounded) const {
    const unsigned shown = (1U << request.telling_sets()) - 1;
    const bool has_counters = !rules.automaton().counters.empty();
    auto instance = linear.choices.instance<Int>(
        request.tree, rules,
        [&](Vertex, ChoiceId id) -> std::optional<BasicOption<Int>> {
          const auto [key, sets] = linear.choices.letters[id];
          const Layer layer = has_counters ? rules.counters().of(sets) : 0;
          if (is_too_heavy[id] != 0 || key == dead || layer == dead) return {};
          const Int weight = weights.at<Int>(id);
          const Int profit = profits.at<Int>(id);
          return BasicOption<Int>{weight, profit, rules.key(linear.rules.state_of(key), layer),
                                  static_cast<Sets>(sets & shown),
                                  (sets & shown) != 0 && (weight != 0 || profit != 0)};
        },
        {weights.narrow, profits.narrow});
    Wide most = extremes_of(instance).max_weight;
    if (capacity) most = std::min(most, capacity->on(weights.scale));
    if constexpr (IsWide<Int>) {
      instance.capacity = most;
    } else {
      instance.capacity = most.narrow().value_or(0);
    }
    return {std::move(instance), weights.scale, profits.scale,
            profits.are_whole && !profits_are_rounded, profits_are_rounded};
  }
};

}  // namespace

std::optional<AnyProblem> make_computed_problem(const Request& request, const Rules& rules,
                                                const Linearised& linear, const LinearModel& model,
                                                const std::optional<Ceiling>& capacity,
                                                bool may_round, Context& context) {
  // Such choices must not set the scale for the rest.
  Marks is_too_heavy(linear.choices.size());
  for (const auto& [choice, amount] : model.weight.terms)
    is_too_heavy[choice] = static_cast<char>(capacity && !capacity->admits(amount));
  std::optional<Form> with_constant;
  if (model.profit.constant.sign() != 0)
    with_constant = with_constant_at(model.profit, linear.choices, 0);
  const Form& profit = with_constant ? *with_constant : model.profit;

  const auto exact = [](const Form::Term& term) -> const Rational& { return term.amount; };

  const auto weights =
      count_by_choice(model.weight, is_too_heavy, exact, max_total_weight, context);
  auto profits = count_by_choice(profit, is_too_heavy, exact, max_total_profit, context);
  const bool rounds = !profits && may_round;
  if (rounds)
    profits =
        count_by_choice(profit, is_too_heavy, ProfitRounder(profit), max_total_profit, context);
  if (!weights || !profits) return {};
  const Builder builder{request, rules, linear, capacity, is_too_heavy};
  if (weights->are_narrow() && profits->are_narrow())
    return builder.build<std::int64_t>(*weights, *profits, rounds);
  return builder.build<Wide>(*weights, *profits, rounds);
}

}  // namespace tka::detail
