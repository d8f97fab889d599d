#include "core/search/thresholds.hpp"

#include <algorithm>
#include <cmath>

#include "core/search/search_instance.hpp"

namespace tka::detail {
namespace {

/// A search that ends sooner needs no help.
constexpr double work_before_probes = 1e7;
constexpr double probing_per_searching = 2;
/// What the first probe may take: some duals, and the first answers.
constexpr double first_work = 3e6;
constexpr double first_work_per_option = 3e3;
/// After a probe with no verdict, the next has more work and aims nearer the best answer.
constexpr double growth_of_the_work = 2;

bool pays_the_profit(const Penalty& penalty) { return penalty.account == profit_account; }

/// The top's is the constant.
bool vertices_have_real_profits(const SideConstraints& side) {
  return side.has_real_profits() &&
         std::any_of(side.real_profits.begin(), side.real_profits.end() - 1,
                     [](Real profit) { return profit != 0; });
}

/// By resource: no answer uses less.
Vector<std::int64_t> least_uses(const SideConstraints& side) {
  Vector<std::int64_t> least(first_side_resource + side.limits.size() + side.ratings.size());
  Vector<std::int64_t> own(least.size());
  for (Vertex vertex = 0; vertex <= side.choices->top(); ++vertex) {
    const auto uses = std::span(side.uses)
                          .first(side.first_use[side.choices->end(vertex)])
                          .subspan(side.first_use[side.choices->begin(vertex)]);
    for (const auto [resource, amount] : uses) own[resource] = std::min(own[resource], amount);
    for (const Use& use : uses) least[use.resource] += std::exchange(own[use.resource], 0);
  }
  return least;
}

}  // namespace

std::optional<Thresholds> Thresholds::serving(const Instance& instance, Incumbent& incumbent,
                                              Allowance& allowance) {
  const SideConstraints* const side = instance.side;
  if (side == nullptr || std::ranges::none_of(side->penalty_list, pays_the_profit) ||
      !side->registers.empty() || instance.exact_weight || incumbent.ranks() > 0 ||
      !allowance.context().may_use(Technique::thresholds) || vertices_have_real_profits(*side) ||
      std::ranges::all_of(instance.options, [](const Option& own) { return own.weight == 0; }))
    return {};
  return Thresholds(instance, incumbent, allowance);
}

Thresholds::Thresholds(const Instance& instance, Incumbent& incumbent, Allowance& allowance)
    : instance_(instance),
      side_(*instance.side),
      incumbent_(incumbent),
      allowance_(allowance),
      start_(allowance.spent()),
      work_for_a_probe_(first_work +
                        first_work_per_option * static_cast<double>(instance.options.size())) {
  const Extremes extremes = extremes_of(instance);
  greatest_ =
      side_.has_real_profits() ? side_.real_profits.back() : static_cast<Real>(extremes.max_profit);
  bisects_ = extremes.min_profit == extremes.max_profit &&
             std::ranges::count_if(side_.penalty_list, pays_the_profit) == 1;
  set_aside_unavoidable_penalties();
}

// A group may be too small for its target.
void Thresholds::set_aside_unavoidable_penalties() {
  const Vector<std::int64_t> least = least_uses(side_);
  unavoidable_.resize(side_.limits.size());
  for (const auto [first, end, account] : side_.penalty_list) {
    if (account != profit_account) continue;
    std::int64_t units = 0;
    for (std::int32_t i = first; i < end; ++i)
      units = std::max(units, least[i] - side_.limits[i - first_side_resource]);
    for (std::int32_t i = first; i < end; ++i) unavoidable_[i - first_side_resource] = units;
    greatest_ -= side_.penalty_cost * static_cast<Real>(units);
  }
}

std::optional<std::int64_t> Thresholds::next_threshold() const {
  const auto units_at = [&](Real profit) {
    return std::clamp<Real>((greatest_ - profit) / side_.penalty_cost, -1, max_total_use);
  };
  const Real least = std::max<Real>(std::ceil(units_at(incumbent_.upper_bound())), 0);
  const Real most = std::floor(units_at(incumbent_.cutoff()));
  if (least > most) return {};
  if (!bisects_) return least == 0 ? std::optional(0) : std::nullopt;
  return static_cast<std::int64_t>(most - std::floor(reach_ * (most - least)));
}

SideConstraints Thresholds::hardened_at(std::int64_t threshold) const {
  SideConstraints hard = side_;
  for (const Penalty& penalty : side_.penalty_list) {
    for (std::int32_t i = penalty.first; pays_the_profit(penalty) && i < penalty.end; ++i)
      hard.limits[i - first_side_resource] += unavoidable_[i - first_side_resource] + threshold;
  }
  std::erase_if(hard.penalty_list, pays_the_profit);
  hard.real_profits.clear();
  return hard;
}

/// It has just the richest options of each vertex, which earn their weight, negated.
Instance Thresholds::by_weight(const SideConstraints& hard) const {
  Instance lightest = instance_.changed([&](Node node, Option& option) {
    return std::exchange(option.profit, -std::exchange(option.weight, 0)) ==
           extremes_at(instance_, node).max_profit;
  });
  lightest.capacity = 0;
  lightest.side = &hard;
  return lightest;
}

void Thresholds::offer(const Vector<Sets>& sets) {
  const Answer answer = answer_for(instance_, sets);
  const Real rest = side_.balance_of(side_.choices->taken_by(sets)).profit;
  incumbent_.offer(RealAnswer{answer.weight, static_cast<Real>(answer.profit) + rest, sets});
}

// Answers that are too heavy are kept too, since neighbourhoods make lighter ones of them.
Thresholds::Verdict Thresholds::probe(std::int64_t threshold) {
  struct IsTooHeavy {};
  allowance_.context().count(Technique::thresholds);
  const SideConstraints hard = hardened_at(threshold);
  const Instance lightest = by_weight(hard);
  const auto fitting = -static_cast<Real>(instance_.capacity);
  Incumbent own({.enough = fitting}, {.on_bound = [&](Real bound) {
                  if (bound < fitting) throw IsTooHeavy{};
                }});
  Allowance part(allowance_, work_for_a_probe_);
  Prices prices;
  try {
    part.covers([&] { search_instance(lightest, {}, prices, own, part); });
  } catch (const IsTooHeavy&) {
    return Verdict::is_too_heavy;
  }
  if (!own.answer() || own.answer()->profit < fitting) return Verdict::is_unknown;
  offer(own.answer()->sets);
  return Verdict::fits;
}

void Thresholds::probe_if_due() {
  const auto is_due = [&] {
    const double of_the_search = allowance_.spent() - start_ - spent_;
    return of_the_search >= work_before_probes + spent_ / probing_per_searching &&
           !incumbent_.is_settled();
  };
  while (is_due()) {
    const std::optional<std::int64_t> threshold = next_threshold();
    if (!threshold) return;
    const double before = allowance_.spent();
    const Verdict verdict = probe(*threshold);
    spent_ += allowance_.spent() - before;
    if (verdict == Verdict::is_unknown) {
      work_for_a_probe_ *= growth_of_the_work;
      reach_ /= 2;
    } else if (verdict == Verdict::fits) {
      reach_ = 0.5;
    } else {
      incumbent_.tighten(greatest_ - side_.penalty_cost * static_cast<Real>(*threshold + 1));
      // A proof costs about the same at any near threshold, so the next tries for the last one.
      reach_ = reach_ == 1 ? 0.5 : 0;
    }
  }
}

}  // namespace tka::detail
