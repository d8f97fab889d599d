#include "core/search/regroup.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "core/graph/graph_builder.hpp"

namespace tka::detail {
namespace {

/// Of the gap. Many decisions with no more regret can all go the other way at once.
constexpr double negligible_regret = 0.25;

/// An item of the new graph that has alternatives, or a rating.
struct OpenDecision {
  Item item;
  double regret;
  std::int64_t weight;    ///< the most by which its alternatives differ
  std::uint64_t touched;  ///< a bit for each priced resource that its alternatives differ in
};

/// An old item or edge, as decided vertices and independent decisions.
struct Factors {
  Part decided;
  Vector<OpenDecision> decisions{};
};

/// Regrets up to `negligible` count as equal.
void order_by_regret(std::span<OpenDecision> decisions, double negligible) {
  /// A limit that more of the decisions touch cannot be settled apart.
  constexpr double few_of_them = 0.7;
  const auto rank = [negligible](const OpenDecision& own) {
    return std::tuple(-std::max(own.regret, negligible), own.regret < negligible ? -own.weight : 0,
                      own.item);
  };
  const auto by_regret = [&](const OpenDecision& a, const OpenDecision& b) {
    return rank(a) < rank(b);
  };
  std::ranges::sort(decisions, by_regret);
  for (auto open = decisions.begin(); decisions.end() - open > 3;) {
    std::array<int, 64> counts{};
    for (auto decision = open; decision != decisions.end(); ++decision) {
      for (std::uint64_t rest = decision->touched; rest != 0; rest &= rest - 1)
        ++counts[std::countr_zero(rest)];
    }
    const auto rarest = std::ranges::min_element(
        counts, {}, [](int count) { return count == 0 ? INT32_MAX : count; });
    if (*rarest == 0 || *rarest + 1 > few_of_them * static_cast<double>(decisions.end() - open))
      return;
    const auto is_later = [bit = rarest - counts.begin()](const OpenDecision& own) {
      return (own.touched >> bit & 1) == 0;
    };
    std::sort(open, decisions.end(), [&](const OpenDecision& a, const OpenDecision& b) {
      return is_later(a) != is_later(b) ? is_later(b) : by_regret(a, b);
    });
    open += *rarest;
  }
}

class Regrouping {
 public:
  Regrouping(Pricer& pricer, double negligible, Trails& trails)
      : pricer_(pricer),
        negligible_(negligible),
        in_(pricer.graph()),
        builder_(in_.blank(), 2 * in_.edges.size(), trails, pricer.allowance().context()),
        factors_(in_.items(), {Part{}}),
        users_(in_.items()),
        bits_(in_.first_cap()) {
    std::uint64_t next = 1;
    for (std::size_t i = 0; i < in_.first_load; ++i) {
      if (in_.resources[i].price > 0) bits_[i] = std::exchange(next, next << 1);
    }
    for (const Edge& edge : in_.edges) {
      ++users_[edge.a];
      ++users_[edge.b];
    }
    factors_[0].decided = nothing_chosen;
  }

  Graph run() && {
    const Vector<EdgeId> first = in_.first_edges();
    for (Item item = 1; item <= in_.root(); ++item) factorise(item, first[item], first[item + 1]);
    const auto [a, b] = chained(factors_.back(), {});
    builder_.add(a, b);
    return std::move(builder_).finish();
  }

 private:
  Factors factors_of(EdgeId id) {
    const Edge& edge = in_.edges[id];
    if (factors_[edge.a].decided.is_gone() || factors_[edge.b].decided.is_gone()) return {Part{}};
    Factors all{builder_.own_part(in_, id)};
    for (const Item operand : {edge.a, edge.b}) {
      Factors& its = factors_[operand];
      all.decided = builder_.sum(all.decided, its.decided);
      if (--users_[operand] == 0 && its.decisions.size() > all.decisions.size())
        all.decisions.swap(its.decisions);
      all.decisions.insert(all.decisions.end(), its.decisions.begin(), its.decisions.end());
    }
    pricer_.allowance().spend(static_cast<double>(100 + 4 * all.decisions.size()));
    return all;
  }

  /// Joins all but the last decision, and returns the two operands that are left.
  std::pair<Part, Part> chained(Factors& factors, const Scope& scope) {
    order_by_regret(factors.decisions, negligible_);
    Part front = nothing_chosen;
    Part last = nothing_chosen;
    for (const OpenDecision& decision : factors.decisions) {
      builder_.add(front, last);
      front = builder_.close({scope.cap});
      last = {.item = decision.item};
    }
    return {factors.decided.is_gone() ? factors.decided : builder_.sum(front, factors.decided),
            last};
  }

  /// Takes the decisions that all the alternatives have out of them.
  Vector<OpenDecision> take_shared() {
    Vector<OpenDecision> shared;
    for (const Factors& alternative : alternatives_) {
      for (const OpenDecision& decision : alternative.decisions) {
        occurrences_.resize(std::max<std::size_t>(occurrences_.size(), decision.item + 1));
        occurrences_[decision.item] = 0;
      }
    }
    for (const Factors& alternative : alternatives_) {
      for (const OpenDecision& decision : alternative.decisions) {
        if (++occurrences_[decision.item] == alternatives_.size()) shared.push_back(decision);
      }
    }
    for (Factors& alternative : alternatives_) {
      std::erase_if(alternative.decisions, [&](const OpenDecision& decision) {
        return occurrences_[decision.item] == alternatives_.size();
      });
    }
    return shared;
  }

  std::uint64_t differences(const Part& a, const Part& b) const {
    std::uint64_t touched = a.weight != b.weight ? bits_[weight_resource] : 0;
    for (const auto& [own, other] : {std::pair{&a, &b}, std::pair{&b, &a}}) {
      for (const Use& use : builder_.uses_of(*own)) {
        if (!std::ranges::binary_search(builder_.uses_of(*other), use))
          touched |= bits_[use.resource];
      }
    }
    return touched;
  }

  void factorise(Item item, EdgeId first, EdgeId end) {
    const Scope scope = in_.scope_of(item);
    alternatives_.clear();
    OpenDecision own{0, HUGE_VAL, 0, 0};
    std::optional<std::size_t> best;
    for (EdgeId edge = first; edge < end; ++edge) {
      Factors factors = factors_of(edge);
      if (factors.decided.is_gone()) continue;
      if (const double shortfall = pricer_.shortfall(edge); shortfall == 0 && !best) {
        best = alternatives_.size();
      } else {
        own.regret = std::min(own.regret, shortfall);
      }
      alternatives_.push_back(std::move(factors));
    }
    if (alternatives_.empty()) return;
    if (alternatives_.size() == 1 && !scope.is_rated())
      return void(factors_[item] = std::move(alternatives_[0]));

    Vector<OpenDecision> decisions = scope.is_rated() ? Vector<OpenDecision>() : take_shared();
    operands_.clear();
    for (Factors& alternative : alternatives_) {
      own.touched |= differences(alternative.decided, alternatives_[0].decided);
      std::int64_t weight = std::abs(alternative.decided.weight - alternatives_[0].decided.weight);
      for (const OpenDecision& decision : alternative.decisions) {
        weight += decision.weight;
        own.touched |= decision.touched;
        if (operands_.size() == best) own.regret = std::min(own.regret, decision.regret);
      }
      own.weight = std::max(own.weight, weight);
      operands_.push_back(chained(alternative, scope));
    }
    for (const auto& [a, b] : operands_) builder_.add(a, b);
    const Part part = builder_.close(scope, false);
    if (part.is_gone()) return;
    own.item = part.item;
    decisions.push_back(own);
    factors_[item] = {nothing_chosen, std::move(decisions)};
  }

  Pricer& pricer_;
  double negligible_;
  const Graph& in_;
  GraphBuilder builder_;
  Vector<Factors> factors_;  // by old item
  Vector<std::uint32_t> users_;
  Vector<std::uint64_t> bits_;  // by resource
  Vector<Factors> alternatives_;
  Vector<std::pair<Part, Part>> operands_;
  Vector<std::size_t> occurrences_;  // by new item
};

}  // namespace

Graph regrouped(Pricer& pricer, Real level, Trails& trails) {
  pricer.pass_up(prices_in(pricer.resources()));
  // Within a gap of a few units all the decisions tie, and beams do better in the tree's order.
  const double negligible =
      pricer.graph().has_one_resource() && !pricer.graph().has_real_profits && level != no_profit
          ? negligible_regret * static_cast<double>(pricer.bound() - level) - 1
          : 0;
  return Regrouping(pricer, negligible, trails).run();
}

}  // namespace tka::detail
