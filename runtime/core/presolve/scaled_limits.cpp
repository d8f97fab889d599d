#include "core/presolve/scaled_limits.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/presolve/exact_account.hpp"
#include "core/tree/shape.hpp"

namespace tka::detail {
namespace {

/// A term that alone breaks the limit, whatever else is taken, must not set the unit for the rest.
ScaledForm scaled_uses(Form form, const Rational& highest, Context& context) {
  Real reach = std::abs(highest.real());
  Real greatest = 0;
  for (std::size_t term = 0; term < form.size(); ++term) {
    const Real amount = form.amounts[term].real();
    reach -= std::min<Real>(amount, 0);
    greatest = std::max(greatest, amount);
  }
  if (greatest > 2 * reach) {
    const Rational forbidden =
        reach == 0 ? 1 : Rational::of_real(2 * reach).to_digits(1, Rounding::up);
    for (std::size_t term = 0; term < form.size(); ++term)
      form.amounts.set(term, std::min(form.amounts[term], forbidden));
  }
  return {std::move(form), max_total_use, Rounding::down, context};
}

}  // namespace

ScaledLimits::ScaledLimits(Vector<UpperLimit> limits, const LinearModel& model,
                           ScaledRegisters& registers, const AccountUnits& units,
                           SideConstraints& side, Context& context)
    : model_(model),
      units_(units),
      side_(side),
      context_(context),
      has_exact_slack_(registers.has_exact_slack()),
      first_account_(limits.size()),
      own_limits_(limits.size() + model.accounts.size()) {
  for (UpperLimit& limit : limits) add_limit(std::move(limit));
  for (std::int32_t i = 0; i < std::ssize(model.accounts); ++i) add_account(i, registers);
  registers.lay_out_scaled_uses();
  const auto offset = static_cast<std::int32_t>(first_side_resource + first_account_);
  for (const Penalty& own : model.penalties)
    side.penalty_list.push_back(
        {offset + own.first, offset + own.end,
         own.account == profit_account ? own.account : offset + own.account});
  for (const SubtreeLimit& limit : model.subtree_limits) add_load(limit);
  lay_out_uses();
}

void ScaledLimits::add_limit(UpperLimit limit) {
  limits_.push_back(
      {scaled_uses(std::move(limit.uses), limit.ceiling.value, context_), limit.ceiling});
  side_.limits.push_back(limits_.back().uses.limit(limit.ceiling));
}

void ScaledLimits::add_account(std::int32_t account, ScaledRegisters& registers) {
  const auto& [room, is_strict, rule] = model_.accounts[account];
  const auto& [per_one, is_whole] = units_.unit_of(account);
  registers.scale(account, per_one.real(), is_whole,
                  static_cast<std::int32_t>(first_side_resource + limits_.size()));
  // A soft limit lies within its penalty's reach, which is part of the size of what that pays into.
  const Real reach = units_.extent_of(account).size() +
                     (rule == nullptr ? std::max<Real>(-room.constant.real(), 0) : 0);
  const std::int64_t allowance = units_.allowance_of(account);
  limits_.push_back(
      {{-room, per_one, integer_bound(reach * per_one.real()) + 2 * allowance + 1, is_whole}, {}});
  side_.limits.push_back(limits_.back().uses.limit(Ceiling{room.constant, is_strict}) + allowance);
}

/// A soft limit is part of another account, so it needs no test of its own.
bool ScaledLimits::is_inexact_limit(std::int32_t account) const {
  return model_.accounts[account].rule != nullptr && !units_.unit_of(account).is_whole;
}

void ScaledLimits::add_load(const SubtreeLimit& limit) {
  Rational highest;
  for (const auto& rating : limit.ratings) {
    if (rating && *rating > highest) highest = *rating;
  }
  loads_.push_back({scaled_uses(limit.load, highest, context_), &limit});
  Vector<std::int64_t>& ratings = side_.ratings.emplace_back();
  for (const auto& rating : limit.ratings) {
    context_.deadline.tick(100);
    ratings.push_back(rating ? loads_.back().uses.limit(Ceiling{*rating, limit.is_strict})
                             : no_limit);
  }
}

void ScaledLimits::lay_out_uses() {
  const auto for_uses_backwards = [&](auto visit) {
    for (std::size_t i = limits_.size() + loads_.size(); i-- > 0;) {
      const ScaledForm& form =
          i < limits_.size() ? limits_[i].uses : loads_[i - limits_.size()].uses;
      const auto resource = static_cast<std::int32_t>(first_side_resource + i);
      for (std::size_t term = 0; term < form.coefficients().size(); ++term) {
        if (form.coefficients()[term] != 0)
          visit(form.choices()[term], Use{resource, form.coefficients()[term]});
      }
    }
  };
  Vector<std::uint32_t>& first = side_.first_use;
  first.assign(side_.choices->size() + 1, 0);
  for_uses_backwards([&](ChoiceId id, const Use&) { ++first[id]; });
  std::partial_sum(first.begin(), first.end(), first.begin());
  side_.uses.resize(first.back());
  for_uses_backwards([&](ChoiceId id, const Use& use) { side_.uses[--first[id]] = use; });
}

bool ScaledLimits::are_exact() const {
  for (std::size_t i = 0; i < limits_.size(); ++i) {
    const bool is_account = i >= first_account_ && i < first_account_ + model_.accounts.size();
    if (is_account ? is_inexact_limit(static_cast<std::int32_t>(i - first_account_))
                   : !limits_[i].uses.is_exact())
      return false;
  }
  const auto is_exact = [](const Load& load) { return load.uses.is_exact(); };
  return has_exact_slack_ && std::ranges::all_of(loads_, is_exact);
}

void ScaledLimits::set_first_ceiling(const std::optional<Ceiling>& ceiling) {
  limits_[0].ceiling = ceiling;
  side_.limits[0] = ceiling ? limits_[0].uses.limit(*ceiling) : limits_[0].uses.total() + 1;
}

void ScaledLimits::keep(UpperLimit limit) {
  drop_cuts();
  add_limit(std::move(limit));
  ++own_limits_;
  lay_out_uses();
}

void ScaledLimits::add_cut(Form cut) {
  add_limit({std::move(cut), {-1}});
  lay_out_uses();
}

void ScaledLimits::drop_cuts() {
  if (limits_.size() == own_limits_) return;
  limits_.resize(own_limits_);
  side_.limits.resize(own_limits_);
  lay_out_uses();
}

bool ScaledLimits::Load::admits(ChoiceId top, const Rational& load) const {
  const std::optional<Rational>& rating = limit->ratings[top];
  return !rating || Ceiling{*rating, limit->is_strict}.admits(load);
}

Fractions ScaledLimits::loads_of(const Load& load, std::span<const ChoiceId> taken) const {
  return subtree_loads(*side_.tree, load.limit->load.at(taken));
}

// Some vertex must use less than it does now.
Form ScaledLimits::cut_for(const ScaledForm& uses, std::span<const ChoiceId> taken,
                           Vertex top) const {
  const Marks is_under = subtree_marks(*side_.tree, top);
  Vector<ChoiceId> lighter_choices;
  for (Vertex vertex = 0; vertex < std::ssize(taken); ++vertex) {
    if (is_under[vertex] == 0) continue;
    for (ChoiceId id = side_.choices->begin(vertex); id < side_.choices->end(vertex); ++id) {
      if (uses.amount_of(id) < uses.amount_of(taken[vertex])) lighter_choices.push_back(id);
    }
  }
  return Form::uniform(std::move(lighter_choices), -1);
}

// Some vertex must take a choice with other numbers.
std::optional<Form> ScaledLimits::cut_for_slack(std::span<const ChoiceId> taken) const {
  for (const RegisterSum& sum : model_.registers) {
    if (has_exact_slack_ || sum.pays() || sum.earnings_of(*side_.tree, taken)) continue;
    Vector<ChoiceId> others;
    for (Vertex vertex = 0; vertex < std::ssize(taken); ++vertex) {
      for (ChoiceId id = side_.choices->begin(vertex); id < side_.choices->end(vertex); ++id) {
        if (!sum.are_alike(id, taken[vertex])) others.push_back(id);
      }
    }
    return Form::uniform(std::move(others), -1);
  }
  return {};
}

// Exact products are slow, so floating point decides where it can.
std::optional<Form> ScaledLimits::cut_for_accounts(std::span<const ChoiceId> taken) const {
  Vector<Real> excess;
  for (std::int32_t account = 0; account < std::ssize(model_.accounts); ++account) {
    if (!is_inexact_limit(account)) continue;
    if (excess.empty() && !side_.has_hulls()) excess = side_.balance_of(taken).excess;
    if (!excess.empty() &&
        excess[first_side_resource + first_account_ + account] < -units_.doubt_of(account))
      continue;
    const ExactAccount exact(*side_.tree, *side_.choices, model_, taken, account);
    if (!Ceiling{exact.value(), model_.accounts[account].is_strict}.admits(0)) return exact.cut();
  }
  return {};
}

std::optional<Form> ScaledLimits::cut_for(std::span<const ChoiceId> taken) const {
  if (std::optional<Form> cut = cut_for_slack(taken)) return cut;
  if (std::optional<Form> cut = cut_for_accounts(taken)) return cut;
  for (const auto& [uses, ceiling] : limits_) {
    if (!uses.is_exact() && ceiling && !ceiling->admits(uses.sum_over(taken)))
      return cut_for(uses, taken);
  }
  for (const Load& load : loads_) {
    if (load.uses.is_exact()) continue;
    const Fractions loads = loads_of(load, taken);
    for (Vertex vertex = 0; vertex < std::ssize(taken); ++vertex) {
      if (load.admits(taken[vertex], loads[vertex])) continue;
      // Another choice at the top may have another rating.
      Vector<ChoiceId> others;
      for (ChoiceId id = side_.choices->begin(vertex); id < side_.choices->end(vertex); ++id) {
        if (load.limit->ratings[id] != load.limit->ratings[taken[vertex]]) others.push_back(id);
      }
      return cut_for(load.uses, taken, vertex) - Form::uniform(std::move(others), 1);
    }
  }
  return {};
}

ScaledLimits::StandIns::StandIns(const ScaledLimits& owner, std::span<const ChoiceId> taken)
    : owner_(owner), taken_(taken) {
  for (const Load& load : owner.loads_) loads_.push_back(owner.loads_of(load, taken));
}

bool ScaledLimits::StandIns::has(Vertex vertex, ChoiceId id) const {
  const ChoiceId own = taken_[vertex];
  const auto is_alike = [&](const auto& limit) {
    return limit.uses.is_exact() || limit.uses.amount_of(id) == limit.uses.amount_of(own);
  };
  for (std::size_t i = 0; i < loads_.size(); ++i) {
    if (!owner_.loads_[i].admits(id, loads_[i][vertex]) ||
        owner_.loads_[i].limit->load.amount_of(id) != owner_.loads_[i].limit->load.amount_of(own))
      return false;
  }
  return std::ranges::equal(owner_.side_.uses_of(id), owner_.side_.uses_of(own)) &&
         std::ranges::all_of(owner_.limits_, is_alike);
}

}  // namespace tka::detail
