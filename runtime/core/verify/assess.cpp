#include "core/verify/assess.hpp"

#include <algorithm>

#include "core/input/batch.hpp"
#include "core/verify/total.hpp"

namespace tka::detail {
namespace {

class Assessor {
 public:
  Assessor(Evaluator& evaluator, std::span<const Sets> sets)
      : evaluator_(evaluator),
        tree_(evaluator.request().tree),
        model_(evaluator.request().model()),
        products_(evaluator) {
    evaluator.set_sets(sets);
  }

  Assessment run(const std::optional<Number>& target) && {
    add_totals(target);
    for (const LimitRule& rule : model_.limits) add_uses(rule);
    for (std::int32_t i = 0; i < std::ssize(model_.factors); ++i) {
      if (model_.factors[i].range != Factor::Range::ancestry) continue;
      const Vector<Real>& shares = products_.of<Real>(i);
      out_.shares.emplace_back(shares.begin(), shares.end());
    }
    for (std::int32_t i = 0; i < std::ssize(model_.distances); ++i) {
      if (!evaluator_.dependence(model_.distances[i].is_centre).choice) continue;
      std::ranges::transform(evaluator_.nearest(i), std::back_inserter(out_.centres.emplace_back()),
                             &Nearest::centre);
    }
    return std::move(out_);
  }

 private:
  void add_totals(const std::optional<Number>& target) {
    Total profit(evaluator_, products_);
    const auto chosen = evaluator_.request().program.signature.sets;
    Batch::for_each(evaluator_, 0, {}, [&](const Batch& batch) {
      for (std::size_t set = 0; set < chosen.size(); ++set) {
        const Batch members = batch.only(batch.in_set(set));
        out_.weight += members.weights(chosen[set]).sum();
        profit.add(members.amounts(chosen[set].earns));
      }
    });
    if (model_.objective >= 0) profit.add_expression(model_.objective);
    out_.profit = profit.value();
    out_.size_of_profit = profit.size();
    out_.profit_is_rounded = profit.is_rounded();
    if (!target) return;
    Total wanted(evaluator_, products_);
    wanted.add(Rational::of(*target));
    out_.meets_target = std::is_gteq(profit.compared_with(wanted));
    // A profit that meets its target is not shown below it.
    if (out_.meets_target) out_.profit = std::max(out_.profit, wanted.value());
  }

  void add_use(const LimitRule& rule, const Rational& left, const Rational& right,
               std::strong_ordering order) {
    out_.limits.push_back({{rule.line, {}, {}, left.number(), rule.relation, right.number()},
                           &rule,
                           agrees(order, rule.relation)});
  }

  void add_comparison(const LimitRule& rule) {
    if (!evaluator_.dependence(rule.left).product && !evaluator_.dependence(rule.right).product) {
      const Rational left = evaluator_.number(rule.left);
      const Rational right = evaluator_.number(rule.right);
      return add_use(rule, left, right, left <=> right);
    }
    Total left(evaluator_, products_);
    Total right(evaluator_, products_);
    left.add_expression(rule.left);
    right.add_expression(rule.right);
    add_use(rule, left.value(), right.value(), left.compared_with(right));
  }

  /// By vertex: the sum over its subtree, or over its ancestry.
  std::vector<Rational> loads_of(const LimitRule& rule) {
    std::vector<Rational> loads(tree_.size());
    const Expression& sum = evaluator_.limited_side(rule);
    Batch::for_each(evaluator_, sum.a, sum.b, [&](const Batch& batch) {
      const Fractions terms = batch.loads(rule);
      for (std::size_t i = 0; i < batch.size(); ++i) loads[batch.bindings()[i].vertex] = terms[i];
    });
    const bool goes_up = rule.kind == LimitRule::Kind::each_subtree;
    for (std::size_t at = 0; at < tree_.size(); ++at) {
      const Vertex vertex = tree_.top_down()[goes_up ? tree_.size() - 1 - at : at];
      const Vertex parent = tree_.parents()[vertex];
      if (parent >= 0) loads[goes_up ? parent : vertex] += loads[goes_up ? vertex : parent];
    }
    return loads;
  }

  void add_uses_by_vertex(const LimitRule& rule) {
    const bool is_distance = rule.kind == LimitRule::Kind::each_distance;
    const bool load_is_left = rule.relation < Relation::equal;
    const std::vector<Rational> loads = is_distance ? std::vector<Rational>() : loads_of(rule);
    for (Vertex vertex = 0; vertex < std::ssize(tree_.parents()); ++vertex) {
      const std::optional<Rational> rating = evaluator_.rating(rule, vertex);
      if (!rating) continue;
      const Rational load =
          is_distance ? evaluator_.number(load_is_left ? rule.left : rule.right) : loads[vertex];
      load_is_left ? add_use(rule, load, *rating, load <=> *rating)
                   : add_use(rule, *rating, load, *rating <=> load);
      out_.limits.back().vertex = vertex;
      if (rule.kind == LimitRule::Kind::each_subtree) out_.limits.back().subtree = vertex;
    }
  }

  void add_uses(const LimitRule& rule) {
    if (rule.kind == LimitRule::Kind::whole || rule.kind == LimitRule::Kind::counted)
      return add_comparison(rule);
    if (rule.kind != LimitRule::Kind::each_group) return add_uses_by_vertex(rule);
    evaluator_.for_groups(rule, [&](const Group& group) {
      add_comparison(rule);
      out_.limits.back().group = group.name;
    });
  }

  Evaluator& evaluator_;
  const Tree& tree_;
  const Model& model_;
  Products products_;
  Assessment out_;
};

}  // namespace

Assessment assess(Evaluator& evaluator, std::span<const Sets> sets,
                  const std::optional<Number>& target) {
  return Assessor(evaluator, sets).run(target);
}

}  // namespace tka::detail
