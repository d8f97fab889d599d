#include "core/numbers/computed_problem.hpp"

#include <algorithm>
#include <cmath>

#include "core/numbers/scaled_form.hpp"

namespace tka::detail {
namespace {

constexpr int digits_of_a_rounded_profit = 18;

/// By choice.
template <class Int>
std::vector<Int> counts_of(const Form& form, const ScaledForm& scaled, const Choices& choices) {
  std::vector<Int> counts(choices.size());
  for (std::size_t i = 0; i < form.terms.size(); ++i) {
    if constexpr (IsWide<Int>) {
      counts[form.terms[i].choice] = scaled.counts[i];
    } else {
      counts[form.terms[i].choice] = scaled.counts[i].narrow().value_or(0);
    }
  }
  return counts;
}

struct Builder {
  const Request& request;
  const Rules& rules;
  const Choices& choices;
  Form weight;
  Form profit;
  std::vector<bool> is_too_heavy = std::vector<bool>(choices.size());
  bool profits_are_rounded = false;

  /// Such choices must not set the scale for the rest.
  void drop_too_heavy() {
    if (!request.capacity) return;
    const Rational capacity = Rational::of(*request.capacity);
    for (const auto& [choice, amount] : weight.terms) is_too_heavy[choice] = amount > capacity;
    const auto is_dropped = [&](const Form::Term& term) -> bool {
      return is_too_heavy[term.choice];
    };
    std::erase_if(weight.terms, is_dropped);
    std::erase_if(profit.terms, is_dropped);
  }

  template <class Int>
  BasicProblem<Int> build(const ScaledForm& weights, const ScaledForm& profits) const {
    const std::vector<Int> weight_of = counts_of<Int>(weight, weights, choices);
    const std::vector<Int> profit_of = counts_of<Int>(profit, profits, choices);
    const unsigned shown = (1U << request.telling_sets()) - 1;
    auto instance = choices.instance<Int>(request.tree, rules, [&](Vertex, ChoiceId id) {
      const auto [key, sets] = choices.letters[id];
      const BasicOption<Int> option{
          weight_of[id], profit_of[id], key, static_cast<Sets>(sets & shown),
          (sets & shown) != 0 && (weight_of[id] != 0 || profit_of[id] != 0)};
      return is_too_heavy[id] || key == dead ? std::nullopt : std::optional(option);
    });
    Wide capacity = extremes_of(instance).max_weight;
    if (request.capacity) {
      capacity = std::min(capacity, weights.scale.limit(*request.capacity, Rounding::down));
    }
    if constexpr (IsWide<Int>) {
      instance.capacity = capacity;
    } else {
      instance.capacity = capacity.narrow().value_or(0);
    }
    return {std::move(instance), weights.scale, profits.scale, profits.is_whole,
            profits_are_rounded};
  }
};

}  // namespace

std::optional<AnyProblem> make_computed_problem(const Request& request, const Rules& rules,
                                                const Choices& choices, const LinearModel& model,
                                                bool may_round, Context& context) {
  Builder builder{request, rules, choices, model.weight,
                  with_constant_at(model.profit, choices, 0)};
  builder.drop_too_heavy();
  const auto weights = scale_exactly(builder.weight, max_total_weight, context.deadline);
  auto profits = scale_exactly(builder.profit, infinity, context.deadline);
  if (!profits && may_round) {
    builder.profits_are_rounded = true;
    for (Form::Term& term : builder.profit.terms)
      term.amount = term.amount.to_digits(digits_of_a_rounded_profit);
    profits = scale_exactly(builder.profit, infinity, context.deadline);
  }
  if (!weights || !profits) return {};
  if (weights->total <= max_total_weight && profits->total <= infinity) {
    return builder.build<std::int64_t>(*weights, *profits);
  }
  return builder.build<Wide>(*weights, *profits);
}

}  // namespace tka::detail
