#include "core/presolve/presolve.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace tka::detail {
namespace {

/// Calls `visit(vertex, first, end)` with the terms of each vertex that has any in a form.
void for_vertices_of(const Form& form, const Choices& choices, auto visit) {
  Vertex vertex = 0;
  for (std::size_t first = 0, end = 0; first < form.size(); first = end) {
    const ChoiceId choice = form.choices[first];
    if (choices.end(vertex) <= choice && choices.end(++vertex) <= choice)
      vertex = choices.vertex_of(choice);
    while (end < form.size() && form.choices[end] < choices.end(vertex)) ++end;
    visit(vertex, first, end);
  }
}

/// By vertex. None if a choice changes them, or if they outgrow 64 bits: floating point then serves
/// better than exact profits with hundreds of digits.
std::optional<Fractions> constant_shares(const PathProduct& product, const Tree& tree,
                                         const Choices& choices) {
  for (Vertex vertex = 0; vertex < choices.top(); ++vertex) {
    if (choices.begin(vertex) == choices.end(vertex)) return {};
    for (ChoiceId id = choices.begin(vertex) + 1; id < choices.end(vertex); ++id) {
      if (!product.factors.are_equal(id, id - 1)) return {};
    }
  }
  Fractions shares(tree.size(), 1);
  for (const Vertex vertex : tree.top_down()) {
    const Vertex parent = tree.parents()[vertex];
    const Rational factor = product.factors[choices.begin(vertex)];
    shares.set(vertex, parent < 0 ? factor : factor * shares[parent]);
    if (!shares.is_narrow()) return {};
  }
  return shares;
}

void fold_constant_products(LinearModel& model, const Tree& tree, const Choices& choices,
                            Context& context) {
  std::erase_if(model.products, [&](PathProduct& product) {
    context.deadline.tick(20 * static_cast<double>(choices.size()));
    const std::optional<Fractions> shares = constant_shares(product, tree, choices);
    if (!shares) return false;
    context.count(Technique::constant_product);
    Form& earned = product.profit;
    Vector<std::uint32_t> vertices(earned.size());
    for_vertices_of(earned, choices, [&](Vertex vertex, std::size_t first, std::size_t end) {
      std::fill(vertices.data() + first, vertices.data() + end, vertex);
    });
    earned.amounts = std::move(earned.amounts) * shares->gathered(vertices);
    model.profit = std::move(model.profit) + std::move(earned);
    return true;
  });
}

/// Bounds what any choice within the capacity can use of a resource, with the constraint left out.
/// At a price t of weight, that is t times the capacity plus each vertex's best use less t times
/// its weight. A few prices around the mean ratio of use to weight are tried.
class Activity {
 public:
  Activity(const Form& weight, const Choices& choices, const Capacity& capacity)
      : choices_(choices), capacity_(capacity ? capacity->to_double() : 0) {
    if (!capacity) return;
    weights_.resize(choices.size());
    for (std::size_t term = 0; term < weight.size(); ++term)
      weights_[weight.choices[term]] = weight.amounts[term].to_double();
  }

  /// Where a limit lies between the least use, 0, and the greatest, 1. It is above 1 only if the
  /// limit surely cannot bind.
  double looseness_of(const UpperLimit& limit) const {
    const Form& form = limit.uses;
    double uses = 0;
    double weight = 0;
    for (std::size_t term = 0; term < form.size(); ++term) {
      uses += std::abs(form.amounts[term].to_double());
      weight += weight_of(form.choices[term]);
    }
    const double ratio = weight > 0 ? uses / weight : 0;
    const std::array prices{0.0, ratio, 2 * ratio, 4 * ratio};
    std::array<double, prices.size()> most{};
    double least = 0;
    for_vertices_of(form, choices_, [&](Vertex, std::size_t first, std::size_t end) {
      std::array<double, prices.size()> own{};
      double lowest = 0;
      for (std::size_t term = first; term < end; ++term) {
        const double use = form.amounts[term].to_double();
        lowest = std::min(lowest, use);
        for (std::size_t i = 0; i < prices.size(); ++i)
          own[i] = std::max(own[i], use - prices[i] * weight_of(form.choices[term]));
      }
      least += lowest;
      for (std::size_t i = 0; i < prices.size(); ++i) most[i] += own[i];
    });
    for (std::size_t i = 0; i < prices.size(); ++i) most[i] += prices[i] * capacity_;
    constexpr double rounding = 1e-6;  // of the uses: far more than sums of doubles can lose
    const double range = std::ranges::min(most) - least + rounding * uses + 1e-300;
    const double looseness = (limit.ceiling.value.to_double() - least) / range;
    return std::isfinite(range) && !std::isnan(looseness) ? looseness : 0;
  }

 private:
  double weight_of(ChoiceId id) const { return weights_.empty() ? 0 : weights_[id]; }

  const Choices& choices_;
  double capacity_;
  Vector<double> weights_;
};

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

}  // namespace

void add_upper_limits(LinearLimit limit, Vector<UpperLimit>& out) {
  const bool is_strict = limit.relation == Relation::less || limit.relation == Relation::greater;
  Form excess = std::move(limit.left) - std::move(limit.right);
  const Rational most = -std::exchange(excess.constant, 0);
  if (limit.relation >= Relation::equal) out.push_back({-excess, {-most, is_strict}});
  if (limit.relation <= Relation::equal) out.push_back({std::move(excess), {most, is_strict}});
}

Presolved presolve(LinearModel model, const Tree& tree, const Choices& choices,
                   const Capacity& highest_capacity, bool may_replace_weight, Context& context) {
  if (context.may_use(Technique::constant_product))
    fold_constant_products(model, tree, choices, context);
  Vector<UpperLimit> all;
  for (LinearLimit& limit : std::exchange(model.limits, {}))
    add_upper_limits(std::move(limit), all);
  Presolved out{std::move(model)};
  if (all.empty()) return out;

  const Activity activity(out.model.weight, choices, highest_capacity);
  Vector<double> looseness;
  for (UpperLimit& limit : all) {
    context.deadline.tick(10 * static_cast<double>(limit.uses.size()));
    const double own = activity.looseness_of(limit);
    if (own > 1 && context.may_use(Technique::redundant_limit)) {
      context.count(Technique::redundant_limit);
      continue;
    }
    looseness.push_back(own);
    out.limits.push_back(std::move(limit));
  }

  const bool has_budget = highest_capacity && !out.model.weight.is_constant();
  if (has_budget || !may_replace_weight || out.limits.empty() ||
      !context.may_use(Technique::budget_from_limit))
    return out;
  const auto tightest =
      out.limits.begin() + (std::ranges::min_element(looseness) - looseness.begin());
  *tightest = without_negative_uses(std::move(*tightest), choices);
  if (!tightest->ceiling.admits(0)) return out;  // nothing fits, which the search will tell
  context.count(Technique::budget_from_limit);
  out.true_weight = std::exchange(out.model.weight, std::move(tightest->uses));
  out.budget = tightest->ceiling;
  out.limits.erase(tightest);
  return out;
}

}  // namespace tka::detail
