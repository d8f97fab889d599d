#include "core/presolve/presolve.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace tka::detail {
namespace {

/// Calls `visit(vertex, terms)` for each vertex that has terms in a form.
void for_vertices_of(const Form& form, const Choices& choices, auto visit) {
  Vertex vertex = 0;
  for (auto first = form.terms.begin(), last = first; first != form.terms.end(); first = last) {
    if (choices.end(vertex) <= first->choice && choices.end(++vertex) <= first->choice)
      vertex = choices.vertex_of(first->choice);
    while (last != form.terms.end() && last->choice < choices.end(vertex)) ++last;
    visit(vertex, std::span(first, last));
  }
}

bool is_constant(const PathProduct& product, const Choices& choices) {
  for (Vertex vertex = 0; vertex < choices.top(); ++vertex) {
    for (ChoiceId id = choices.begin(vertex) + 1; id < choices.end(vertex); ++id) {
      if (product.factors[id] != product.factors[id - 1]) return false;
    }
  }
  return true;
}

void fold_constant_products(LinearModel& model, const Tree& tree, const Choices& choices,
                            Context& context) {
  std::erase_if(model.products, [&](PathProduct& product) {
    if (!is_constant(product, choices)) return false;
    context.count(Technique::constant_product);
    Vector<Rational> shares(tree.size());
    for (const Vertex vertex : tree.top_down()) {
      context.deadline.tick(100);
      const Vertex parent = tree.parents()[vertex];
      shares[vertex] = product.factors[choices.begin(vertex)] * (parent < 0 ? 1 : shares[parent]);
    }
    Form earned;
    earned.terms.reserve(product.profit.terms.size());
    for_vertices_of(product.profit, choices, [&](Vertex vertex, std::span<const Form::Term> terms) {
      if (shares[vertex].sign() == 0) return;
      for (const auto& [choice, amount] : terms)
        earned.terms.push_back({choice, amount * shares[vertex]});
    });
    model.profit = std::move(earned) + model.profit;
    return true;
  });
}

/// Bounds what any choice within the capacity can use of a resource, with the constraint left out.
/// At a price t of weight, that is t times the capacity plus each vertex's best use less t times
/// its weight. A few prices around the mean ratio of use to weight are tried.
class Activity {
 public:
  Activity(const LinearModel& model, const Choices& choices, const Capacity& capacity)
      : choices_(choices), capacity_(capacity ? capacity->to_double() : 0) {
    if (!capacity) return;
    weights_.resize(choices.size());
    for (const auto& [choice, amount] : model.weight.terms) weights_[choice] = amount.to_double();
  }

  /// The share of its range that a limit leaves; above 1 only if it surely cannot bind.
  double room_of(const UpperLimit& limit) const {
    double uses = 0;
    double weight = 0;
    for (const auto& [choice, amount] : limit.uses.terms) {
      uses += std::abs(amount.to_double());
      weight += weight_of(choice);
    }
    const double ratio = weight > 0 ? uses / weight : 0;
    const std::array prices{0.0, ratio, 2 * ratio, 4 * ratio};
    std::array<double, prices.size()> most{};
    double least = 0;
    for_vertices_of(limit.uses, choices_, [&](Vertex, std::span<const Form::Term> terms) {
      std::array<double, prices.size()> own{};
      double lowest = 0;
      for (const auto& [choice, amount] : terms) {
        const double use = amount.to_double();
        lowest = std::min(lowest, use);
        for (std::size_t i = 0; i < prices.size(); ++i)
          own[i] = std::max(own[i], use - prices[i] * weight_of(choice));
      }
      least += lowest;
      for (std::size_t i = 0; i < prices.size(); ++i) most[i] += own[i];
    });
    for (std::size_t i = 0; i < prices.size(); ++i) most[i] += prices[i] * capacity_;
    constexpr double rounding = 1e-6;  // of the uses: far more than sums of doubles can lose
    const double range = std::ranges::min(most) - least + rounding * uses + 1e-300;
    const double room = (limit.ceiling.value.to_double() - least) / range;
    return std::isfinite(range) && !std::isnan(room) ? room : 0;
  }

 private:
  double weight_of(ChoiceId id) const { return weights_.empty() ? 0 : weights_[id]; }

  const Choices& choices_;
  double capacity_;
  Vector<double> weights_;
};

/// The same limit with no negative use: each vertex's least use is taken off all its choices.
UpperLimit without_negative_uses(UpperLimit limit, const Choices& choices) {
  Form lift;
  for_vertices_of(limit.uses, choices, [&](Vertex vertex, std::span<const Form::Term> terms) {
    const Rational& least = std::ranges::min_element(terms, {}, &Form::Term::amount)->amount;
    if (least.sign() >= 0) return;
    limit.ceiling.value += -least;
    for (ChoiceId id = choices.begin(vertex); id < choices.end(vertex); ++id)
      lift.terms.push_back({id, -least});
  });
  return {std::move(limit.uses) + lift, std::move(limit.ceiling)};
}

}  // namespace

void add_upper_limits(LinearLimit limit, std::vector<UpperLimit>& out) {
  const bool is_strict = limit.relation == Relation::less || limit.relation == Relation::greater;
  Form excess = std::move(limit.left) + -limit.right;
  const Rational room = -std::exchange(excess.constant, 0);
  if (limit.relation >= Relation::equal) out.push_back({-excess, {-room, is_strict}});
  if (limit.relation <= Relation::equal) out.push_back({std::move(excess), {room, is_strict}});
}

std::optional<Counts> count_terms(const Form& form, std::int64_t max_total, Context& context) {
  const auto all = [&](auto visit) {
    std::size_t index = 0;
    return std::ranges::all_of(form.terms,
                               [&](const Form::Term& term) { return visit(index++, term.amount); });
  };
  return count_exactly(form.terms.size(), all, max_total, context);
}

Presolved presolve(LinearModel model, const Tree& tree, const Choices& choices,
                   const Capacity& highest_capacity, bool may_replace_weight, Context& context) {
  if (context.may_use(Technique::constant_product))
    fold_constant_products(model, tree, choices, context);
  std::vector<UpperLimit> all;
  for (LinearLimit& limit : std::exchange(model.limits, {}))
    add_upper_limits(std::move(limit), all);
  Presolved out{std::move(model)};
  if (all.empty()) return out;

  const Activity activity(out.model, choices, highest_capacity);
  std::vector<double> rooms;
  for (UpperLimit& limit : all) {
    context.deadline.tick(50 * static_cast<double>(limit.uses.terms.size()));
    const double room = activity.room_of(limit);
    if (room > 1 && context.may_use(Technique::redundant_limit)) {
      context.count(Technique::redundant_limit);
      continue;
    }
    rooms.push_back(room);
    out.limits.push_back(std::move(limit));
  }

  const bool has_budget = highest_capacity && !out.model.weight.terms.empty();
  if (has_budget || !may_replace_weight || rooms.empty() ||
      !context.may_use(Technique::budget_from_limit))
    return out;
  const auto tightest = out.limits.begin() + (std::ranges::min_element(rooms) - rooms.begin());
  *tightest = without_negative_uses(std::move(*tightest), choices);
  if (!tightest->ceiling.admits(0)) return out;  // nothing fits, which the search will tell
  context.count(Technique::budget_from_limit);
  out.true_weight = std::exchange(out.model.weight, std::move(tightest->uses));
  out.budget = tightest->ceiling;
  out.limits.erase(tightest);
  return out;
}

}  // namespace tka::detail
