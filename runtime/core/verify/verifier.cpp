#include "core/verify/verifier.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <string>

#include "core/verify/assess.hpp"
#include "tka/error.hpp"

namespace tka::detail {
namespace {

/// The tolerance that the manual gives an objective that is rounded.
constexpr Real profit_tolerance = 1e-9L;

[[noreturn]] void reject(const std::string& fault) {
  throw InternalError("the answer that was found failed its final check: " + fault);
}

std::string text_of(const Rational& value) { return value.number().to_string(); }

/// Whether `a` is above `b` by more than rounding explains.
bool exceeds(const Rational& a, const Rational& b, bool are_rounded, Real size) {
  if (!are_rounded) return a > b;
  return (a - b).real() > profit_tolerance * (size + std::abs(a.real()) + std::abs(b.real())) +
                              std::numeric_limits<double>::min();
}

std::vector<std::vector<Vertex>> members_of(std::span<const Sets> sets, std::size_t count,
                                            std::vector<std::vector<Vertex>>* storage) {
  std::vector<std::vector<Vertex>> members;
  if (storage != nullptr) members.swap(*storage);
  for (std::vector<Vertex>& spare : members) spare.clear();
  members.resize(std::max(count, members.size()));
  for (std::size_t set = 0; set < count; ++set) {
    std::vector<Vertex>& own = members[set];
    if (storage != nullptr) own.reserve(sets.size());
    own.resize(static_cast<std::size_t>(
        std::ranges::count_if(sets, [set](Sets all) { return (all >> set & 1) != 0; })));
    // With no branch on membership, which is unpredictable.
    for (std::size_t vertex = 0, found = 0; found < own.size(); ++vertex) {
      own[found] = static_cast<Vertex>(vertex);
      found += sets[vertex] >> set & 1U;
    }
  }
  return members;
}

}  // namespace

ExactTotals Verifier::checked_sets(const Findings& findings, Report& report) {
  const Request& request = evaluator_.request();
  const ExactTotals& stated = findings.answer.value();
  if (findings.sets.size() != request.tree.size()) {
    if (!options_.value_only) reject("it has no sets");
    if (options_.min_profit && stated.profit < Rational::of(*options_.min_profit))
      reject("it misses the minimum profit");
    return stated;
  }

  if (!(acceptor_ ? *acceptor_ : acceptor_.emplace(request)).accepts(findings.sets))
    reject("its sets break the constraint");
  Assessment actual;
  try {
    actual = assess(evaluator_, findings.sets, options_.min_profit);
  } catch (const InfiniteDistance& error) {
    reject(error.what());
  }
  for (const Assessment::Use& use : actual.limits) {
    if (!use.holds) reject("it breaks the limit on line " + std::to_string(use.line));
  }
  if (!actual.meets_target) reject("it misses the minimum profit");
  if (actual.weight != stated.weight)
    reject("its sets weigh " + text_of(actual.weight) + ", not " + text_of(stated.weight));
  size_of_profit_ = actual.size_of_profit;
  own_profit_is_rounded_ = actual.profit_is_rounded;
  const bool is_rounded = findings.profits_are_rounded || own_profit_is_rounded_;
  if (exceeds(actual.profit, stated.profit, is_rounded, size_of_profit_) ||
      exceeds(stated.profit, actual.profit, is_rounded, size_of_profit_))
    reject("its sets earn " + text_of(actual.profit) + ", not " + text_of(stated.profit));

  report.limits.assign(actual.limits.begin(), actual.limits.end());
  report.shares = std::move(actual.shares);
  report.centres = std::move(actual.centres);
  return {actual.weight, actual.profit};
}

void Verifier::check_weight(const Rational& weight, const Capacity& capacity) const {
  const Relation relation = options_.exact_weight ? Relation::equal : Relation::at_most;
  if (capacity && !compares(weight, relation, Rational::of(*capacity)))
    reject("it weighs " + text_of(weight) + ", but the capacity is " + capacity->to_string());
}

void Verifier::check_frontier(const Findings& findings, const Capacity& capacity) const {
  const std::vector<ExactTotals>& points = findings.frontier;
  if (points.empty()) return;
  const auto fails_to_rise = [](const ExactTotals& a, const ExactTotals& b) {
    return a.weight >= b.weight || a.profit >= b.profit;
  };
  if (std::ranges::adjacent_find(points, fails_to_rise) != points.end())
    reject("a point of its frontier is dominated");
  if (capacity && points.back().weight > Rational::of(*capacity))
    reject("its frontier goes past the capacity");
  if (options_.exact_weight || options_.min_profit) return;  // the frontier ignores these
  if (findings.bound ? exceeds(points.back().profit, *findings.bound, findings.profits_are_rounded,
                               size_of_profit_)
                     : findings.is_proven)
    reject("its frontier goes above its bound");
}

Result<Choice> Verifier::result_of(const Findings& findings, const Capacity& capacity,
                                   std::vector<std::vector<Vertex>>* storage) {
  const Request& request = evaluator_.request();
  Result<Choice> result = result_with_no_answer(findings.limit, findings.limit_reason);
  if (findings.is_proven) result.status = Status::infeasible;
  std::optional<Rational> bound = options_.min_profit ? std::nullopt : findings.bound;

  if (findings.answer) {
    const auto [weight, profit] = checked_sets(findings, result);
    profit_ = profit;
    check_weight(weight, capacity);
    if (bound && exceeds(profit, *bound, findings.profits_are_rounded || own_profit_is_rounded_,
                         size_of_profit_))
      reject("it earns " + text_of(profit) + ", which is above the bound " + text_of(*bound));
    if (bound) bound = std::max(*bound, profit);

    const std::size_t shown = options_.value_only ? 0 : request.program.signature.sets.size();
    result.answer =
        Choice{{weight.number(), profit.number()}, members_of(findings.sets, shown, storage)};
    result.objective = request.model().minimises ? (-profit).number() : result->profit;
    result.status = findings.is_proven ? Status::optimal : Status::feasible;
  }
  if (bound)
    result.bound = result && findings.is_proven ? result->profit : bound->number(Rounding::up);

  check_frontier(findings, capacity);
  result.frontier.reserve(findings.frontier.size());
  for (const auto& [weight, profit] : findings.frontier)
    result.frontier.push_back({weight.number(), profit.number()});
  result.each = findings.each;
  result.importance = findings.importance;
  result.missed = findings.missed;
  result.least_capacity = findings.least_capacity;
  result.never_holds = findings.never_holds;
  return result;
}

Rational Verifier::profit_of(const Findings& findings) {
  Report ignored;
  return checked_sets(findings, ignored).profit;
}

// Printed profits are rounded, so a loss is the difference of the exact ones.
Loss Verifier::loss_of(const Rational& most, std::size_t set, Vertex member,
                       const Findings& without, const Capacity& capacity) {
  const Result<Choice> rest = result_of(without, capacity);
  const auto loss_to = [&](const Rational& profit) {
    return std::max(most - profit, Rational()).number();
  };
  Loss loss{member, without.is_proven};
  if (rest.bound) loss.at_least = loss_to(Rational::of(*rest.bound));
  if (!rest) return loss;
  if (std::ranges::binary_search(rest->sets[set], member))
    reject("it has a member that was ruled out");
  if (exceeds(profit_, most, without.profits_are_rounded || own_profit_is_rounded_,
              size_of_profit_))
    reject("one without a member earns more");
  loss.at_most = loss_to(profit_);
  if (without.is_proven) loss.at_least = loss.at_most;
  return loss;
}

void Verifier::check_last_plan(std::span<const Findings> plans, int differ) const {
  const Findings& last = plans.back();
  for (const Findings& earlier : plans.first(last.answer ? plans.size() - 1 : 0)) {
    int differences = 0;
    for (std::size_t vertex = 0; vertex < last.sets.size(); ++vertex)
      differences += std::popcount(static_cast<Sets>((last.sets[vertex] ^ earlier.sets[vertex]) &
                                                     evaluator_.request().named_sets()));
    if (differences < differ) reject("it is too like an earlier plan");
    if (earlier.is_proven && exceeds(last.answer.value().profit, earlier.answer.value().profit,
                                     last.profits_are_rounded, size_of_profit_))
      reject("it earns more than an earlier plan");
  }
}

Result<Choice> result_with_no_answer(Limit limit, std::string reason) {
  Result<Choice> result;
  result.limit = limit;
  result.limit_reason = std::move(reason);
  return result;
}

}  // namespace tka::detail
