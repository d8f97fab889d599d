#include "core/data/assess.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {
namespace {

constexpr int digits_of_a_product = 15;

// Here each vertex has one choice, so a choice's index is its vertex.

Assessment::Use use_of(const LimitRule& rule, const Rational& left, const Rational& right) {
  return {{rule.line, {}, {}, left.number(), rule.relation, right.number()},
          &rule,
          compares(left, rule.relation, right)};
}

void add_subtree_uses(const SubtreeLimit& limit, const Tree& tree,
                      std::vector<Assessment::Use>& uses) {
  std::vector<Rational> loads(tree.size());
  for (const auto& [vertex, amount] : limit.load.terms) loads[vertex] = amount;
  loads = subtree_loads(tree, std::move(loads));
  const LimitRule& rule = *limit.rule;
  for (Vertex vertex = 0; vertex < std::ssize(loads); ++vertex) {
    const auto& rating = limit.ratings[vertex];
    if (!rating) continue;
    uses.push_back(rule.relation < Relation::equal ? use_of(rule, loads[vertex], *rating)
                                                   : use_of(rule, *rating, loads[vertex]));
    uses.back().subtree = vertex;
  }
}

/// Returns what the product earns.
Real add_shares(const PathProduct& product, const Tree& tree, Assessment& out) {
  std::vector<Real> shares = product.factors;
  for (const Vertex vertex : tree.top_down()) {
    if (const Vertex parent = tree.parents()[vertex]; parent >= 0) shares[vertex] *= shares[parent];
  }
  out.shares.emplace_back(shares.begin(), shares.end() - 1);
  Real profit = 0;
  for (const auto& [vertex, amount] : product.profit.terms) {
    const Real term = amount.real() * shares[vertex];
    profit += term;
    out.size_of_profit += std::abs(static_cast<double>(term));
  }
  return profit;
}

Rational exact_profit_of(const PathProduct& product, const Factor& factor,
                         std::span<const Sets> sets, Evaluator& evaluator) {
  const Tree& tree = evaluator.request().tree;
  for (Vertex vertex = 0; vertex < std::ssize(sets); ++vertex)
    evaluator.set_sets(vertex, sets[vertex]);
  std::vector<Rational> shares(tree.size() + 1, 1);
  for (const Vertex vertex : tree.top_down()) {
    evaluator.bind(factor.slot, vertex);
    const Vertex parent = tree.parents()[vertex];
    shares[vertex] = evaluator.number(factor.value) * (parent < 0 ? 1 : shares[parent]);
  }
  Rational profit;
  for (const auto& [vertex, amount] : product.profit.terms) profit += amount * shares[vertex];
  return profit;
}

/// The profit to 15 digits of what the products earn, or of the whole if that is less.
Rational profit_with_products(const LinearModel& model, std::span<const Sets> sets,
                              Evaluator& evaluator, Assessment& out) {
  const double linear_size = out.size_of_profit;
  Real by_products = 0;
  for (const PathProduct& product : model.products)
    by_products += add_shares(product, evaluator.request().tree, out);
  Rational profit = out.profit + rounded_profit(by_products);
  // A net gain is a small difference of large sums, in which their errors would show.
  if (2 * std::abs(profit.real()) >= out.size_of_profit - linear_size) return profit;
  profit = out.profit;
  for (std::size_t i = 0; i < model.products.size(); ++i) {
    profit +=
        exact_profit_of(model.products[i], evaluator.request().model().factors[i], sets, evaluator);
  }
  return profit.to_digits(digits_of_a_product);
}

}  // namespace

std::vector<Rational> subtree_loads(const Tree& tree, std::vector<Rational> own_loads) {
  for (std::size_t i = tree.size(); i-- > 0;) {
    const Vertex vertex = tree.top_down()[i];
    if (const Vertex parent = tree.parents()[vertex]; parent >= 0)
      own_loads[parent] += own_loads[vertex];
  }
  return own_loads;
}

Rational rounded_profit(Real profit, Rounding rounding) {
  if (!std::isfinite(static_cast<double>(profit))) {
    throw InputError("the products along the path grow to more than a double can hold");
  }
  return Rational::of_real(profit).to_digits(digits_of_a_product, rounding);
}

std::vector<Assessment::Use> counted_uses(Evaluator& evaluator, std::span<const Sets> sets) {
  for (Vertex vertex = 0; vertex < std::ssize(sets); ++vertex)
    evaluator.set_sets(vertex, sets[vertex]);
  std::vector<Assessment::Use> uses;
  for (const LimitRule& rule : evaluator.request().model().limits) {
    if (rule.kind != LimitRule::Kind::counted) continue;
    uses.push_back(use_of(rule, evaluator.number(rule.left), evaluator.number(rule.right)));
  }
  return uses;
}

Assessment assess(Evaluator& evaluator, std::span<const Sets> sets) {
  const Tree& tree = evaluator.request().tree;
  const LinearModel model = linearise(evaluator, Choices::given(sets));
  Assessment out{model.weight.total(),
                 model.profit.total(),
                 std::abs(static_cast<double>(model.profit.constant.real())),
                 {},
                 {}};
  for (const auto& [vertex, amount] : model.profit.terms)
    out.size_of_profit += std::abs(static_cast<double>(amount.real()));
  if (!model.products.empty()) out.profit = profit_with_products(model, sets, evaluator, out);
  for (const LinearLimit& limit : model.limits) {
    out.limits.push_back(use_of(*limit.rule, limit.left.total(), limit.right.total()));
    if (limit.group) out.limits.back().group = *limit.group;
  }
  for (const SubtreeLimit& limit : model.subtree_limits) add_subtree_uses(limit, tree, out.limits);
  for (const Assessment::Use& use : counted_uses(evaluator, sets)) out.limits.push_back(use);
  if (!std::ranges::is_sorted(out.limits, {}, &Assessment::Use::rule)) {
    std::ranges::stable_sort(out.limits, {}, &Assessment::Use::rule);
  }
  return out;
}

std::vector<std::vector<std::uint8_t>> derived_labels(Evaluator& evaluator) {
  std::vector<std::vector<std::uint8_t>> labels;
  for (const Ref formula : evaluator.request().model().derived_labels) {
    std::vector<std::uint8_t>& members = labels.emplace_back();
    evaluator.for_vertices(0, [&](Vertex) { members.push_back(evaluator.holds(formula) ? 1 : 0); });
  }
  return labels;
}

}  // namespace tka::detail
