#include "core/verify/assess.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "core/input/batch.hpp"

namespace tka::detail {
namespace {

Assessment::Use use_of(const LimitRule& rule, const Rational& left, const Rational& right) {
  return {{rule.line, {}, {}, left.number(), rule.relation, right.number()},
          &rule,
          compares(left, rule.relation, right)};
}

class Assessor {
 public:
  Assessor(Evaluator& evaluator, std::span<const Sets> sets)
      : evaluator_(evaluator),
        tree_(evaluator.request().tree),
        model_(evaluator.request().model()) {
    evaluator.set_sets(sets);
  }

  Assessment run(const std::optional<Number>& target) && {
    add_amounts();
    if (model_.objective >= 0) add_to_profit(model_.objective, 1, outside_sums);
    if (!model_.factors.empty()) {
      add_products(target);
    } else if (target) {
      out_.meets_target = out_.profit >= Rational::of(*target);
    }
    for (const LimitRule& rule : model_.limits) add_uses(rule);
    return std::move(out_);
  }

 private:
  static constexpr Vertex outside_sums = -1;

  struct ScaledTerm {
    std::int32_t product;
    Vertex vertex;
    Rational amount;
  };

  void add_term(const Rational& term) {
    out_.profit += term;
    out_.size_of_profit += std::abs(term.to_double());
  }

  void add_amounts() {
    const auto chosen = evaluator_.request().program.signature.sets;
    Batch::for_each(evaluator_, 0, {}, [&](const Batch& batch) {
      for (std::size_t set = 0; set < chosen.size(); ++set) {
        const Batch members = batch.only(batch.in_set(set));
        out_.weight += members.weights(chosen[set]).sum();
        const Fractions profits = members.amounts(chosen[set].earns);
        out_.profit += profits.sum();
        for (std::size_t i = 0; i < profits.size(); ++i)
          out_.size_of_profit += std::abs(profits[i].to_double());
      }
    });
  }

  /// Adds `times` an expression. `vertex` is that of the enclosing sum.
  void add_to_profit(Ref ref, const Rational& times, Vertex vertex) {
    const auto must_open = [&](Ref part) {
      const Dependence& on = evaluator_.dependence(part);
      return vertex == outside_sums ? on.choice : on.share;
    };
    if (!must_open(ref)) return add_term(times * evaluator_.number(ref));
    const Expression& own = evaluator_[ref];
    switch (own.op) {
      case Op::add:
        add_to_profit(own.a, times, vertex);
        return add_to_profit(own.b, times, vertex);
      case Op::negate:
        return add_to_profit(own.a, -times, vertex);
      case Op::multiply:
        return must_open(own.a) ? add_to_profit(own.a, times * evaluator_.number(own.b), vertex)
                                : add_to_profit(own.b, times * evaluator_.number(own.a), vertex);
      case Op::conditional:
        return add_to_profit(evaluator_.holds(own.a) ? own.b : own.c, times, vertex);
      case Op::share:
        return scaled_terms_.push_back({own.a, vertex, times});
      default:
        Batch::for_each(evaluator_, own.a, own.b, [&](const Batch& batch) {
          for (const Binding& member : batch.bindings()) {
            evaluator_.bind(own.a, member.vertex);
            add_to_profit(own.c, times, member.vertex);
          }
        });
    }
  }

  /// By product, then vertex. `convert` turns a factor into a `Share`.
  template <class Share>
  std::vector<Vector<Share>> shares_as(auto convert) {
    std::vector<Vector<Share>> all;
    for (const Factor& factor : model_.factors) {
      Fractions factors;
      factors.reserve(tree_.size());
      Batch::for_each(evaluator_, factor.slot, {},
                      [&](const Batch& batch) { factors.append(batch.factors(factor)); });
      Vector<Share>& shares = all.emplace_back(tree_.size());
      for (const Vertex vertex : tree_.top_down()) {
        const Vertex parent = tree_.parents()[vertex];
        shares[vertex] = convert(factors[vertex], parent < 0 ? Share(1) : shares[parent]);
      }
    }
    return all;
  }

  Rational exact_profit() {
    const auto shares = shares_as<Rational>(std::multiplies());
    Rational profit = out_.profit;
    for (const auto& [product, vertex, amount] : scaled_terms_)
      profit += amount * shares[product][vertex];
    return profit;
  }

  /// Floating point serves, unless its error could show in the digits or decide the target.
  void add_products(const std::optional<Number>& target) {
    bool has_underflow = false;
    const auto shares = shares_as<Real>([&](const Rational& factor, Real above) {
      const Real share = factor.real() * above;
      has_underflow |= !std::isnormal(share) && above != 0 && factor.sign() != 0;
      return share;
    });
    for (const Vector<Real>& own : shares) out_.shares.emplace_back(own.begin(), own.end());
    Real scaled = 0;
    Real size = 0;
    for (const auto& [product, vertex, amount] : scaled_terms_) {
      const Real term = amount.real() * shares[product][vertex];
      scaled += term;
      size += std::abs(term);
    }
    if (!std::isfinite(static_cast<double>(size)))
      throw InputError("the products along the path grow to more than a double can hold");
    out_.size_of_profit += static_cast<double>(size);
    out_.profit_is_rounded = true;

    Rational profit = out_.profit + Rational::of_real(scaled).to_digits(digits_of_a_product);
    const Real operations = static_cast<Real>(scaled_terms_.size() + 8 * tree_.size());
    const Real error = size * (1e-14L + operations * std::numeric_limits<Real>::epsilon());
    const Rational wanted = Rational::of(target.value_or(0));
    const bool cancels = 2 * std::abs(profit.real()) < size;
    out_.meets_target = !target || profit >= wanted;
    if (has_underflow || cancels || (target && std::abs((profit - wanted).real()) <= error)) {
      const Rational exact = exact_profit();
      if (has_underflow || cancels) profit = exact.to_digits(digits_of_a_product);
      out_.meets_target = !target || exact >= wanted;
      // A profit that meets its target is not shown below it.
      if (target && out_.meets_target) profit = std::max(profit, wanted);
    }
    out_.profit = std::move(profit);
  }

  void add_subtree_uses(const LimitRule& rule) {
    std::vector<Rational> loads(tree_.size());
    const Expression& sum = evaluator_.subtree_sum(rule);
    Batch::for_each(evaluator_, sum.a, sum.b, [&](const Batch& batch) {
      const Fractions terms = batch.loads(rule);
      for (std::size_t i = 0; i < batch.size(); ++i) loads[batch.bindings()[i].vertex] = terms[i];
    });
    for (std::size_t i = tree_.size(); i-- > 0;) {
      const Vertex vertex = tree_.top_down()[i];

      if (const Vertex parent = tree_.parents()[vertex]; parent >= 0)
        loads[parent] += loads[vertex];
    }
    for (Vertex vertex = 0; vertex < std::ssize(loads); ++vertex) {
      const std::optional<Rational> rating = evaluator_.rating(rule, vertex);
      if (!rating) continue;
      out_.limits.push_back(rule.relation < Relation::equal ? use_of(rule, loads[vertex], *rating)
                                                            : use_of(rule, *rating, loads[vertex]));
      out_.limits.back().subtree = vertex;
    }
  }

  void add_uses(const LimitRule& rule) {
    const auto add = [&] {
      out_.limits.push_back(
          use_of(rule, evaluator_.number(rule.left), evaluator_.number(rule.right)));
    };
    if (rule.kind == LimitRule::Kind::each_subtree) return add_subtree_uses(rule);
    if (rule.kind != LimitRule::Kind::each_group) return add();
    for (const Group& group : evaluator_.groups_by(rule.subject)) {
      evaluator_.enter(group);
      add();
      out_.limits.back().group = group.name;
    }
  }

  Evaluator& evaluator_;
  const Tree& tree_;
  const Model& model_;

  Vector<ScaledTerm> scaled_terms_;
  Assessment out_;
};

}  // namespace

Assessment assess(Evaluator& evaluator, std::span<const Sets> sets,
                  const std::optional<Number>& target) {
  return Assessor(evaluator, sets).run(target);
}

}  // namespace tka::detail
