#include "core/presolve/presolve.hpp"

#include <algorithm>
#include <utility>

#include "core/presolve/activity.hpp"
#include "core/presolve/constant_products.hpp"

namespace tka::detail {
namespace {

constexpr double work_per_term = 10;

/// The same limit with no negative use: each vertex's least use is taken off all its choices.
UpperLimit without_negative_uses(UpperLimit limit, const Choices& choices) {
  const Form& form = limit.uses;
  Form least;
  Vector<std::uint32_t> terms;
  for_vertices_of(form, choices, [&](Vertex vertex, std::size_t first, std::size_t end) {
    std::size_t lowest = first;
    for (std::size_t term = first + 1; term < end; ++term)
      lowest = form.amounts[term] < form.amounts[lowest] ? term : lowest;
    if (form.amounts.sign(lowest) >= 0) return;
    limit.ceiling.value += -form.amounts[lowest];
    for (ChoiceId id = choices.begin(vertex); id < choices.end(vertex); ++id)
      least.choices.push_back(id);
    terms.resize(least.size(), static_cast<std::uint32_t>(lowest));
  });
  least.amounts = form.amounts.gathered(terms);
  return {std::move(limit.uses) - std::move(least), std::move(limit.ceiling)};
}

/// No load is negative, so a whole tree that keeps this keeps every rating. None if it has none.
std::optional<Ceiling> least_rating(const SubtreeLimit& limit) {
  const std::optional<Rational>* least = nullptr;
  for (const std::optional<Rational>& rating : limit.ratings) {
    if (rating && (least == nullptr || rating < *least)) least = &rating;
  }
  if (least == nullptr) return {};
  return Ceiling{least->value(), limit.is_strict};
}

class Presolver {
 public:
  Presolver(LinearModel model, const Request& request, const Choices& choices,
            const Questions& questions, Context& context)
      : request_(request),
        choices_(choices),
        questions_(questions),
        context_(context),
        out_{std::move(model)} {}

  Presolved run() && {
    if (context_.may_use(Technique::constant_product))
      fold_constant_products(out_.model, request_.tree, choices_, context_);
    choose_pricing();
    gather_limits();
    if (context_.may_use(Technique::root_limit)) move_ratings_to_the_root();
    drop_implied_limits();
    if (context_.may_use(Technique::budget_from_limit) && moves_budget()) drop_implied_limits();
    hand_over_limits();
    return std::move(out_);
  }

 private:
  struct Limit : UpperLimit {
    const Counter* counter;
    std::size_t comparison;  ///< its number, which the two halves of an equality share
    bool is_half = false;
    double looseness = 0;
  };

  void choose_pricing() {
    const auto is_share = [](const RegisterSum& sum) {
      return sum.kind == Register::Kind::path_product;
    };
    out_.has_shares = !out_.model.registers.empty() &&
                      std::ranges::all_of(out_.model.registers, is_share) &&
                      context_.may_use(Technique::expansion);
    out_.has_shares ? context_.count(Technique::expansion) : separate_accounts();
  }

  /// A register that goes up as a hull pays into just one account.
  void separate_accounts() {
    std::vector<RegisterSum> separate;
    for (RegisterSum& sum : out_.model.registers) {
      for (const RegisterSum::Terms& terms : std::exchange(sum.of_limits, {})) {
        context_.memory.need(
            static_cast<double>((separate.size() + 1) * choices_.size() * 2 * sizeof(Real)),
            "the registers");
        separate.push_back(sum.paying(terms, choices_));
      }
      if (sum.has_starts) separate.push_back(std::move(sum));
    }
    out_.model.registers = std::move(separate);
  }

  void add(LinearLimit limit, const Counter* counter) {
    const bool is_equality = limit.relation == Relation::equal;
    for (UpperLimit& own : upper_limits_of(std::move(limit)))
      limits_.push_back({std::move(own), counter, comparisons_, is_equality});
    ++comparisons_;
  }

  void gather_limits() {
    for (LinearLimit& limit : std::exchange(out_.model.limits, {})) add(std::move(limit), nullptr);
    for (const Counter& counter : request_.program.automaton.counters) {
      if (is_linear(counter)) add(count_limit(counter, choices_), &counter);
    }
  }

  void hand_over_limits() {
    for (const Counter& counter : request_.program.automaton.counters) {
      if (!is_linear(counter) || std::ranges::count(limits_, &counter, &Limit::counter) > 0)
        out_.counters.push_back(counter);
    }
    for (Limit& limit : limits_) {
      (limit.counter != nullptr ? out_.count_limits : out_.limits)
          .push_back({std::move(limit.uses), limit.ceiling});
    }
  }

  /// The paper's methods are defined on the counts as they are written.
  bool must_stay(const Limit& limit) const {
    return limit.counter != nullptr && questions_.paper == Questions::Paper::wherever_possible;
  }

  /// No answer to any of the questions weighs more.
  std::optional<Ceiling> highest_weight() const {
    if (out_.has_moved_budget || !questions_.highest_capacity) return out_.budget.capacity;
    return Ceiling{Rational::of(*questions_.highest_capacity)}.within(out_.budget.capacity);
  }

  void move_ratings_to_the_root() {
    if (request_.tree.roots().size() != 1) return;
    const Vertex root = request_.tree.roots()[0];
    std::erase_if(out_.model.subtree_limits, [&](SubtreeLimit& limit) {
      const std::optional<Ceiling> least = least_rating(limit);
      const auto is_least = [&](const auto& rating) { return rating == least->value; };
      if (!least || !std::all_of(limit.ratings.begin() + choices_.begin(root),
                                 limit.ratings.begin() + choices_.end(root), is_least))
        return false;
      context_.count(Technique::root_limit);
      limits_.push_back({{std::move(limit.load), *least}, nullptr, comparisons_++});
      return true;
    });
  }

  void drop_implied_limits() {
    if (context_.may_use(Technique::parallel_limit)) merge_parallel_limits();
    if (limits_.empty() && out_.model.subtree_limits.empty()) return;
    const Activity activity(out_.model.weight, highest_weight(), choices_);
    const auto looseness_of = [&](const Form& uses, const Ceiling& ceiling) {
      context_.deadline.tick(work_per_term * static_cast<double>(uses.size()));
      return activity.looseness_of(uses, ceiling);
    };
    for (Limit& limit : limits_) limit.looseness = looseness_of(limit.uses, limit.ceiling);
    if (!context_.may_use(Technique::redundant_limit)) return;
    const auto is_redundant = [&](const Limit& limit) {
      return limit.looseness > 1 && !must_stay(limit);
    };
    const auto is_never_reached = [&](const SubtreeLimit& limit) {
      const std::optional<Ceiling> least = least_rating(limit);
      return !least || looseness_of(limit.load, *least) > 1;
    };
    context_.count(Technique::redundant_limit,
                   std::erase_if(limits_, is_redundant) +
                       std::erase_if(out_.model.subtree_limits, is_never_reached));
  }

  void merge_parallel_limits() {
    if (questions_.has_exact_weight || out_.budget.is_equality) return;
    const auto is_merged = [&](const Limit& limit) {
      // An equality may become the budget whole.
      if (must_stay(limit) || limit.is_half) return false;
      const std::optional<Rational> ratio = ratio_of(out_.model.weight, limit.uses);
      if (!ratio || ratio->sign() < 0) return false;
      out_.budget.capacity = Ceiling{limit.ceiling.value * *ratio, limit.ceiling.is_strict}.within(
          out_.budget.capacity);
      return true;
    };
    context_.count(Technique::parallel_limit, std::erase_if(limits_, is_merged));
  }

  /// Counts come last: with one budget, the paper's methods can still carry them.
  const Limit* tightest_limit() const {
    const auto rank = [](const Limit& limit) {
      return std::pair(limit.counter != nullptr, limit.looseness);
    };
    const Limit* tightest = nullptr;
    for (const Limit& limit : limits_) {
      // Taking negative uses off raises the ceiling by a sum over the whole tree. For a count, that
      // would make far longer rows than its few values do.
      const bool must_not_rise = questions_.is_about_parts || limit.counter != nullptr;
      if (must_stay(limit) || (must_not_rise && limit.uses.has_negative_terms()) ||
          (limit.is_half && questions_.has_rows_by_profit))
        continue;
      if (tightest == nullptr || rank(limit) < rank(*tightest)) tightest = &limit;
    }
    return tightest;
  }

  bool moves_budget() {
    const std::optional<Ceiling> capacity = highest_weight();
    const bool has_budget = capacity && !(out_.model.weight.is_constant() && capacity->admits(0));
    if (questions_.is_about_weights || (has_budget && questions_.has_lower_capacities))
      return false;
    const Limit* const tightest = tightest_limit();
    if (tightest == nullptr) return false;
    UpperLimit budget = without_negative_uses({tightest->uses, tightest->ceiling}, choices_);
    if (!budget.ceiling.admits(0)) return false;  // nothing fits, which the search will tell
    if (has_budget && Activity(budget.uses, budget.ceiling, choices_)
                              .looseness_of(out_.model.weight, *capacity) <= 1)
      return false;

    context_.count(Technique::budget_from_limit);
    const std::size_t halves =
        std::erase_if(limits_, [comparison = tightest->comparison](const Limit& limit) {
          return limit.comparison == comparison;
        });
    out_.budget = {budget.ceiling, halves == 2};
    out_.has_moved_budget = true;
    out_.true_weight = std::exchange(out_.model.weight, std::move(budget.uses));
    return true;
  }

  const Request& request_;
  const Choices& choices_;
  const Questions& questions_;
  Context& context_;
  Presolved out_;
  Vector<Limit> limits_;
  std::size_t comparisons_ = 0;
};

}  // namespace

Presolved presolve(LinearModel model, const Request& request, const Choices& choices,
                   const Questions& questions, Context& context) {
  return Presolver(std::move(model), request, choices, questions, context).run();
}

}  // namespace tka::detail
