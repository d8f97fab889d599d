#include "core/presolve/problem.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "core/presolve/exact_account.hpp"
#include "core/presolve/shared_coverage.hpp"

namespace tka::detail {
namespace {

/// Several counts with more values than this together are left to the search alone: rows with a
/// layer for each would not finish.
constexpr double most_layers_for_rows = 2000;

/// Reads the coefficients of a form, by rising choice.
class CoefficientReader {
 public:
  explicit CoefficientReader(const ScaledForm& form)
      : choices_(form.choices()), coefficients_(form.coefficients()) {}

  std::int64_t next(ChoiceId id) {
    return term_ < choices_.size() && choices_[term_] == id ? coefficients_[term_++] : 0;
  }

 private:
  std::span<const ChoiceId> choices_;
  std::span<const std::int64_t> coefficients_;
  std::size_t term_ = 0;
};

}  // namespace

Problem::Problem(Evaluator& evaluator, const Questions& questions, Context& context)
    : questions_(questions),
      linear_(evaluator, context),
      presolved_(
          presolve(std::move(linear_.model), evaluator.request(), choices(), questions, context)),
      highest_(budget_for(questions.highest_capacity, false).capacity),
      has_constant_(presolved_.model.profit.constant.sign() != 0),
      is_too_heavy_(drop_heavy_choices()),
      side_{&evaluator.request().tree, &choices()},
      weights_(std::move(presolved_.model.weight), max_total_use, Rounding::down, context),
      registers_(presolved_.model, presolved_.has_shares, side_, context),
      units_(presolved_.model, registers_, side_.tree->size()),
      profits_(presolved_.model, registers_, units_, side_, context),
      obstacle_(find_obstacle(questions)) {
  if (!highest_ && !weights_.fits_a_double())
    throw InputError("the numbers add up to more than a double can hold");
  add_side(questions, context);
  share_coverages(side_, context);
  side_.mark_uses_from_registers();
  lay_out_options(evaluator.request().deciding_sets(), context);
}

/// They must not set the scale for the rest. The marks are by choice, or empty if there is none.
Marks Problem::drop_heavy_choices() {
  Marks is_too_heavy;
  LinearModel& model = presolved_.model;
  if (!highest_ || model.weight.size() == 0 || highest_->admits(model.weight.amounts.max()))
    return is_too_heavy;
  for (std::size_t term = 0; term < model.weight.size(); ++term) {
    if (highest_->admits(model.weight.amounts[term])) continue;
    is_too_heavy.resize(choices().size());
    is_too_heavy[model.weight.choices[term]] = 1;
  }
  for (Form* form : {&model.weight, &model.profit}) {
    for (std::size_t term = 0; term < form->size(); ++term) {
      if (is_too_heavy[form->choices[term]] != 0) form->amounts.set(term, 0);
    }
  }
  return is_too_heavy;
}

/// With the counters that presolve has left.
Automaton Problem::counting_automaton() const {
  Automaton automaton = linear_.rules.automaton();
  automaton.counters = presolved_.counters;
  return automaton;
}

const char* Problem::find_obstacle(const Questions& questions) const {
  if (has_registers()) {
    constexpr std::array names{"a product along the path", "a product over a subtree",
                               "a sum over pairs", "a distance", "a limit on paths or distances"};
    return names.at(static_cast<std::size_t>(side_.registers[0].kind));
  }
  if (!presolved_.model.penalties.empty()) return "a min, a max or an abs of totals";
  if (questions.paper == Questions::Paper::never || !presolved_.limits.empty() ||
      !presolved_.model.subtree_limits.empty() || !presolved_.model.accounts.empty())
    return "further limits";
  if (weights_.has_quotients() || (profits_.scaled().has_quotients() && questions.has_target))
    return "quotients with no common denominator";
  if (has_constant_ && choices().top() == 0) return "no vertices";
  const bool counts_are_beyond_rows =
      questions.paper == Questions::Paper::where_quick &&
      std::ranges::count_if(presolved_.counters, is_linear) > 1 &&
      layers_of_linear_counts(counting_automaton(), choices().top()) > most_layers_for_rows;
  return counts_are_beyond_rows ? "several large counts" : nullptr;
}

// Counts are limits like any other. With one budget, they can also go back into the keys.
void Problem::add_side(const Questions& questions, Context& context) {
  Vector<UpperLimit> limits = std::move(presolved_.limits);
  for (UpperLimit& count : presolved_.count_limits) limits.push_back(std::move(count));
  if (has_one_budget() && limits.empty()) return;
  if (has_one_budget())
    side_.counting_rules = &counting_rules_.emplace(counting_automaton(), choices().top(), context);

  // Labels with several resources know only upper limits.
  has_lower_weight_limit_ =
      (questions.has_exact_weight || presolved_.budget.is_equality) && !has_one_budget();
  if (has_lower_weight_limit_) {
    const Vector<ChoiceId> all(weights_.choices().begin(), weights_.choices().end());
    Form negated = Form::uniform(all, 0);
    for (std::size_t term = 0; term < all.size(); ++term)
      negated.amounts.set(term, -weights_.amount_of(all[term]));
    limits.insert(limits.begin(), {std::move(negated), {0}});
  }
  limits_.emplace(std::move(limits), presolved_.model, registers_, units_, side_, context);
}

void Problem::lay_out_options(Sets deciding_sets, Context& context) {
  CoefficientReader weights(weights_);
  CoefficientReader profits(profits_.scaled());
  const Sets may_earn = has_registers() ? deciding_sets : 0;
  std::int64_t heaviest = 0;
  bool has_exceptions = false;
  whole_ =
      choices().instance(*side_.tree, linear_.rules, context, [&](ChoiceId id, Option& option) {
        heaviest = std::max(heaviest, option.weight = weights.next(id));
        option.profit = profits.next(id);
        option.is_member =
            option.weight != 0 || option.profit != 0 || (option.sets & may_earn) != 0;
        has_exceptions |= option.is_member != ((option.sets & deciding_sets) != 0);
        if (!is_too_heavy_.empty() && is_too_heavy_[id] != 0) option.key = dead;
      });
  heaviest_option_ = heaviest;
  members_show_in_totals_ =
      !has_exceptions && !has_registers() && std::has_single_bit(deciding_sets);
  whole_.side = limits_ ? &side_ : nullptr;

  const auto is_usable = [&](const Option& option) {
    return option.key != dead &&
           (!counting_rules_ || counting_rules_->counters().of(option.sets) != dead);
  };
  if ((counting_rules_ || !is_too_heavy_.empty()) &&
      !std::ranges::all_of(whole_.options, is_usable))
    whole_ = whole_.changed([&](Node, const Option& option) { return is_usable(option); });
}

Budget Problem::budget_for(const Capacity& capacity, bool is_equality) const {
  if (has_moved_budget() || !capacity) return presolved_.budget;
  return {Ceiling{Rational::of(*capacity)}.within(presolved_.budget.capacity), is_equality};
}

Rational Problem::true_weight_of(std::span<const Sets> sets) const {
  return has_true_weights() ? presolved_.true_weight.at(choices().taken_by(sets)).sum() : 0;
}

// A choice counts against its vertex's choice of no set, which keeps the form sparse.
void Problem::keep_apart_from(std::span<const Sets> sets, Sets shown, int differ) {
  Form agreement;
  Vector<Number> amounts;
  std::int64_t members = 0;
  for (Vertex vertex = 0; vertex < choices().top(); ++vertex) {
    const int own = std::popcount(static_cast<Sets>(sets[vertex] & shown));
    members += own;
    ChoiceId id = choices().begin(vertex);
    for (const Letter& letter : choices().letters_of(vertex)) {
      if (const int gained =
              own - std::popcount(static_cast<Sets>((letter.sets ^ sets[vertex]) & shown));
          gained != 0) {
        agreement.choices.push_back(id);
        amounts.emplace_back(gained);
      }
      ++id;
    }
  }
  agreement.amounts = Fractions(amounts);
  limits_.value().keep({std::move(agreement), {members - differ}});
}

const Instance* Problem::instance_within(const Budget& budget) {
  std::int64_t capacity = weights_.total();
  if (budget.capacity) capacity = std::min(capacity, weights_.limit(*budget.capacity));
  // Rounded weights say nothing of an exact one, so there each answer is tested.
  const bool is_exact = budget.is_equality && weights_.is_exact();
  if (capacity < 0 || linear_.rules.states() == 0 ||
      (is_exact && weights_.value(capacity) != budget.capacity.value().value))
    return nullptr;

  if (has_lower_weight_limit_) {
    limits_.value().set_first_ceiling(
        budget.is_equality ? std::optional(Ceiling{-budget.capacity.value().value}) : std::nullopt);
  }
  whole_.capacity = capacity;
  whole_.exact_weight = is_exact && !has_lower_weight_limit_;
  const Vertex vertex = forbidden_.first;
  const Sets sets = forbidden_.second;
  if (capacity >= heaviest_option_ && sets == 0) return &whole_;
  smaller_ = whole_.changed([&](Node node, const Option& option) {
    return option.weight <= capacity &&
           ((option.sets & sets) == 0 || whole_.tree->vertex(node) != vertex);
  });
  return &smaller_;
}

WideInstance Problem::widened(const Instance& instance, const Budget& budget) const {
  if (instance.side != nullptr) return widened(with_counts_in_keys(instance), budget);
  Wide capacity;
  for (const ChoiceId id : weights_.choices()) capacity += weights_.wide_coefficient_of(id);
  if (budget.capacity) capacity = std::min(capacity, weights_.wide_limit(*budget.capacity));
  const bool has_none =
      budget.is_equality && weights_.wide_value(capacity) != budget.capacity.value().value;
  WideInstance wide = instance.converted(capacity, [&](Node node, const Option& option) {
    const ChoiceId id = choices().find(instance.tree->vertex(node), option.sets);
    BasicOption<Wide> own{weights_.wide_coefficient_of(id),
                          profits_.scaled().wide_coefficient_of(id), option.key, option.sets,
                          option.is_member};
    return own.weight <= capacity && !has_none ? std::optional(std::move(own)) : std::nullopt;
  });
  wide.exact_weight = budget.is_equality;
  return wide;
}

Rational Problem::profit_of(std::span<const ChoiceId> taken) const {
  if (profits_.are_plain()) return profits_.scaled().sum_over(taken);
  return ExactAccount(*side_.tree, choices(), presolved_.model, taken).value();
}

bool Problem::fits(std::span<const ChoiceId> taken, const Budget& budget) const {
  if (budget.capacity && !weights_.is_exact()) {
    const Rational weight = weights_.sum_over(taken);
    if (budget.is_equality ? weight != budget.capacity->value : !budget.capacity->admits(weight))
      return false;
  }
  return !limits_ || !limits_->cut_for(taken);
}

void Problem::cut_off(std::span<const ChoiceId> taken, const Budget& budget) {
  ScaledLimits& limits = limits_.value();
  if (std::optional<Form> cut = limits.cut_for(taken)) return limits.add_cut(std::move(*cut));
  if (!fits(taken, budget)) return limits.add_cut(limits.cut_for(weights_, taken));
  if (!profits_.are_plain())
    return limits.add_cut(ExactAccount(*side_.tree, choices(), presolved_.model, taken).cut());
  Vector<ChoiceId> richer_choices;
  for (Vertex vertex = 0; vertex < choices().top(); ++vertex) {
    const Rational own = profits_.scaled().amount_of(taken[vertex]);
    for (ChoiceId id = choices().begin(vertex); id < choices().end(vertex); ++id) {
      if (profits_.scaled().amount_of(id) > own) richer_choices.push_back(id);
    }
  }
  limits.add_cut(Form::uniform(std::move(richer_choices), -1));
}

void Problem::drop_cuts() {
  if (limits_) limits_->drop_cuts();
}

bool Problem::are_alike(ChoiceId a, ChoiceId b) const {
  const auto is_same = [&](const auto& form) { return form.amount_of(a) == form.amount_of(b); };
  return is_same(weights_) &&
         (profits_.are_plain() ? is_same(profits_.scaled()) : is_same(presolved_.model.profit)) &&
         std::ranges::all_of(presolved_.model.registers,
                             [&](const RegisterSum& sum) { return sum.are_alike(a, b); });
}

}  // namespace tka::detail
