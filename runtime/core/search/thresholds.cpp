#include "core/search/thresholds.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/search/search_instance.hpp"

namespace tka::detail {
namespace {

/// A search that ends sooner needs no help.
constexpr double work_before_probes = 1e7;
/// Of the search's work. Where it lacks only a first answer, it mostly finds one sooner by itself.
constexpr double share_for_thresholds = 2;
constexpr double share_for_any_answer = 0.25;
/// What the first probe may take: some duals, and the first answers.
constexpr double work_for_any_probe = 3e6;
constexpr double probing_per_option = 3e3;
/// After a probe with no verdict, the next has more work and aims nearer the best answer.
constexpr double growth_of_the_work = 2;

/// The last real profit is the top's, which holds the objective's constant.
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

/// Its options earn their weight, negated, and it has no budget.
Instance by_weight(const Instance& instance, const SideConstraints& side, bool only_the_richest) {
  Instance lightest = instance.changed([&](Node node, Option& option) {
    const std::int64_t profit = std::exchange(option.profit, -std::exchange(option.weight, 0));
    return !only_the_richest || profit == extremes_at(instance, node).max_profit;
  });
  lightest.capacity = 0;
  lightest.side = &side;
  return lightest;
}

}  // namespace

bool Thresholds::serve(const Instance& instance, const Incumbent& incumbent,
                       const Context& context) {
  return !has_one_budget(instance) && instance.side->registers.empty() && !instance.exact_weight &&
         incumbent.ranks() == 0 && context.may_use(Technique::thresholds);
}

Thresholds::Thresholds(const Instance& instance, Incumbent& incumbent, Allowance& allowance)
    : instance_(instance),
      side_(*instance.side),
      incumbent_(incumbent),
      allowance_(allowance),
      start_(allowance.spent()),
      work_for_a_probe_(work_for_any_probe +
                        probing_per_option * static_cast<double>(instance.options.size())) {}

Thresholds::Survey Thresholds::survey_of(const Instance& instance) {
  const SideConstraints& side = *instance.side;
  const Extremes extremes = extremes_of(instance);
  const std::span<const Penalty> penalties = side.penalties().of_the_profit();
  Survey survey{.has_weights = extremes.min_weight < extremes.max_weight &&
                               extremes.max_weight <= max_total_profit,
                .has_thresholds = !penalties.empty() && !vertices_have_real_profits(side),
                .bisects = penalties.size() == 1 && extremes.min_profit == extremes.max_profit,
                .greatest = side.has_real_profits() ? side.real_profits.back()
                                                    : static_cast<Real>(extremes.max_profit),
                .unavoidable = Vector<std::int64_t>(side.limits.size())};
  // A group may be too small for its target.
  const Vector<std::int64_t> least = least_uses(side);
  for (const auto [first, end, account] : penalties) {
    std::int64_t units = 0;
    for (std::int32_t i = first; i < end; ++i)
      units = std::max(units, least[i] - side.limits[i - first_side_resource]);
    for (std::int32_t i = first; i < end; ++i) survey.unavoidable[i - first_side_resource] = units;
    survey.greatest -= side.penalty_cost * static_cast<Real>(units);
  }
  return survey;
}

std::optional<std::int64_t> Thresholds::next_threshold() const {
  const auto units_at = [&](Real profit) {
    return std::clamp<Real>((survey_->greatest - profit) / side_.penalty_cost, -1, max_total_use);
  };
  const Real least = std::max<Real>(std::ceil(units_at(incumbent_.upper_bound())), 0);
  const Real most = std::floor(units_at(incumbent_.cutoff()));
  if (!survey_->has_thresholds || least > most) return {};
  if (!survey_->bisects) return least == 0 ? std::optional(0) : std::nullopt;
  return static_cast<std::int64_t>(most - std::floor(reach_ * (most - least)));
}

SideConstraints Thresholds::hardened_at(Threshold threshold) const {
  SideConstraints hard = side_;
  const std::span<const Penalty> hardened = side_.penalties().of_the_profit();
  for (const Penalty& penalty : hardened) {
    for (std::int32_t i = penalty.first; i < penalty.end; ++i) {
      const std::size_t own = i - first_side_resource;
      hard.limits[own] += threshold ? survey_->unavoidable[own] + *threshold : max_total_use;
    }
  }
  hard.penalty_list.erase(hard.penalty_list.begin(),
                          hard.penalty_list.begin() + std::ssize(hardened));
  hard.real_profits.clear();
  return hard;
}

void Thresholds::offer(const Vector<Sets>& sets) {
  const Answer answer = answer_for(instance_, sets);
  const Real rest = side_.balance_of(side_.choices->taken_by(sets)).profit;
  incumbent_.offer(RealAnswer{answer.weight, static_cast<Real>(answer.profit) + rest, sets});
}

// The probe's own incumbent takes answers that are too heavy, since neighbourhoods lighten them.
Thresholds::Verdict Thresholds::probe(Threshold threshold) {
  struct IsTooHeavy {};
  allowance_.context().count(Technique::thresholds);
  const SideConstraints hard = hardened_at(threshold);
  const Instance lightest = by_weight(instance_, hard, threshold.has_value());
  const auto fitting = -static_cast<Real>(instance_.capacity);
  const auto take_bound = [fitting](Real bound) {
    if (bound < fitting) throw IsTooHeavy{};
  };
  Incumbent own({.enough = fitting}, {.on_bound = take_bound});
  Allowance part(allowance_, work_for_a_probe_);
  Prices prices;
  try {
    part.covers([&] { search_instance(lightest, {}, prices, own, part); });
  } catch (const IsTooHeavy&) {
    return Verdict::is_too_heavy;
  }
  const std::optional<RealAnswer>& answer = own.answer();
  if (!answer || answer->profit < fitting) return Verdict::is_unknown;
  offer(answer->sets);
  return Verdict::fits;
}

void Thresholds::learn(Threshold threshold, Verdict verdict) {
  if (verdict == Verdict::is_unknown) work_for_a_probe_ *= growth_of_the_work;
  if (verdict == Verdict::is_too_heavy) {
    incumbent_.tighten(threshold ? survey_->greatest -
                                       side_.penalty_cost * static_cast<Real>(*threshold + 1)
                                 : no_profit);
  }
  if (!threshold) return;
  // A proof costs about the same at any near threshold. So after one, unless it was at the very
  // bound, the next probe tries to be the last.
  reach_ = verdict == Verdict::is_unknown            ? reach_ / 2
           : verdict == Verdict::fits || reach_ == 1 ? 0.5
                                                     : 0;
}

void Thresholds::probe_if_due() {
  const auto takes_any = [&] { return incumbent_.cutoff() == no_profit; };
  const auto is_due = [&] {
    const double of_the_search = allowance_.spent() - start_ - spent_;
    const double share = takes_any() ? share_for_any_answer : share_for_thresholds;
    return of_the_search >= work_before_probes &&
           spent_ + work_for_a_probe_ <= share * of_the_search;
  };
  while (is_due() && !incumbent_.is_settled()) {
    if (!survey_) survey_ = survey_of(instance_);
    const Threshold threshold = takes_any() ? std::nullopt : next_threshold();
    if (!survey_->has_weights || (!takes_any() && !threshold)) return;
    const double before = allowance_.spent();
    learn(threshold, probe(threshold));
    spent_ += allowance_.spent() - before;
  }
}

}  // namespace tka::detail
