#include "core/presolve/scaled_registers.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tka::detail {
namespace {

/// Each makes three times as many items.
constexpr std::size_t max_families = 8;

/// More than any slack, and less than no demand at all.
constexpr Real endless_step = 0x1p100L;
constexpr double work_per_choice = 30;

}  // namespace

std::optional<Wide> common_denominator_of(std::optional<Wide> known, const Fractions& column,
                                          const Wide& times) {
  if (!known || !column.is_narrow()) return {};
  return common_multiple(*known, times * column.denominator());
}

ScaledRegisters::ScaledRegisters(const LinearModel& model, bool has_shares, SideConstraints& side,
                                 Context& context)
    : sums_(model.registers), side_(side), choices_(*side.choices) {
  const std::size_t size = choices_.size() * sums_.size();
  const bool has_services = std::ranges::any_of(sums_, &RegisterSum::has_services);
  context.memory.need(
      static_cast<double>(size * (2 * sizeof(Real) + (has_services ? sizeof(Service) : 0))),
      "the registers");
  side.starts.resize(size);
  side.steps.resize(size);
  side.services.resize(has_services ? size : 0);
  for (const RegisterSum& sum : sums_)
    side.registers.push_back({.kind = sum.kind, .constant = sum.constant.real()});
  add_families();
  for (std::size_t number = 0; number < sums_.size(); ++number) {
    const Vector<std::size_t> kin = kin_of(number);
    if (kin[0] != number) continue;
    if (sums_[number].kind == Register::Kind::slack) lay_out_slack(kin);
    for (const std::size_t own : kin) {
      context.deadline.tick(work_per_choice * choices_.size());
      if (sums_[own].kind != Register::Kind::slack) lay_out_numbers(own);
      if (sums_[own].has_services()) lay_out_services(own);
    }
    if (sums_[number].distance != Register::none) end_at_roots(kin);
  }
  side.has_shares = has_shares;
}

void ScaledRegisters::add_families() {
  Vector<std::int32_t> distances;
  for (std::size_t number = 0; number < sums_.size(); ++number) {
    const RegisterSum& sum = sums_[number];
    if (sum.distance == Register::none) continue;
    const auto family = std::ranges::find(distances, sum.distance) - distances.begin();
    if (family == std::ssize(distances)) distances.push_back(sum.distance);
    side_.registers[number].family = static_cast<std::int32_t>(family);
    side_.needs_centre.resize(distances.size());
    if (sum.kind == Register::Kind::distance && !sum.is_optional) side_.needs_centre[family] = 1;
  }
  if (distances.size() > max_families)
    throw LimitError("a model may measure distances to at most " + std::to_string(max_families) +
                     " different chosen sets");
}

// Lengths are made whole where they can be, so that a unit can make all that is paid whole.
void ScaledRegisters::lay_out_numbers(std::size_t number) {
  const RegisterSum& sum = sums_[number];
  const bool counts_lengths = sum.kind == Register::Kind::distance && sum.steps.is_narrow();
  const Rational per_length = counts_lengths ? sum.steps.denominator() : 1;
  const Real length_unit = 1 / per_length.real();
  for (ChoiceId id = 0; id < choices_.size(); ++id) {
    side_.starts[id * sums_.size() + number] = length_unit * sum.starts[id].real();
    side_.steps[id * sums_.size() + number] =
        counts_lengths ? std::round(sum.steps[id].real() / length_unit) : sum.steps[id].real();
  }
}

/// The registers of one kind that have the same centres as one, or just that if it has none.
Vector<std::size_t> ScaledRegisters::kin_of(std::size_t number) const {
  const RegisterSum& sum = sums_[number];
  Vector<std::size_t> kin;
  for (std::size_t other = 0; other < sums_.size(); ++other) {
    if (other == number || (sum.distance != Register::none && sums_[other].kind == sum.kind &&
                            sums_[other].distance == sum.distance))
      kin.push_back(other);
  }
  return kin;
}

// They all get the same unit and steps, so that they can share a register. But one long radius must
// not make the others coarse.
void ScaledRegisters::lay_out_slack(std::span<const std::size_t> kin) {
  const RegisterSum& first = sums_[kin[0]];
  Real reach = 0;
  std::optional<Wide> denominator = common_denominator_of(1, first.steps);
  for (const std::size_t number : kin) {
    const Fractions& starts = sums_[number].starts;
    for (ChoiceId id = 0; id < choices_.size(); ++id) reach = std::max(reach, starts[id].real());
    denominator = common_denominator_of(denominator, starts);
  }
  const bool is_exact = denominator && Rational(*denominator).real() * reach < max_exact_units;
  if (!is_exact && kin.size() > 1) {
    for (const std::size_t& number : kin) lay_out_slack({&number, 1});
    return;
  }
  has_exact_slack_ = has_exact_slack_ && is_exact;
  const Real units = is_exact ? Rational(*denominator).real()
                              : std::ldexp(max_exact_units / 4, reach > 0 ? -std::ilogb(reach) : 0);
  reach = std::ceil(reach * units) + 2;
  // A Real is within a small part of a unit, so a margin of a half makes each rounding safe.
  const auto in_units = [&](const Rational& length, Real margin) {
    const Real near = std::min(length.real() * units, reach + 1);
    return std::floor(near + (is_exact ? 0.5L : margin));
  };
  // A centre that is out of reach may still serve another register of its family.
  const bool are_alone =
      first.distance == Register::none ||
      std::ranges::count(sums_, first.distance, &RegisterSum::distance) == std::ssize(kin);
  for (const std::size_t number : kin) {
    const RegisterSum& sum = sums_[number];
    for (ChoiceId id = 0; id < choices_.size(); ++id) {
      const bool has_no_room = sum.starts.sign(id) < (sum.is_strict ? 1 : 0);
      side_.starts[id * sums_.size() + number] =
          has_no_room ? -1 : in_units(sum.starts[id], 0.5L) - (sum.is_strict && is_exact ? 1 : 0);
      side_.steps[id * sums_.size() + number] = std::max<Real>(in_units(sum.steps[id], -0.5L), 0);
    }
    side_.registers[number].constant = are_alone ? reach : Register::no_demand;
  }
}

void ScaledRegisters::lay_out_services(std::size_t number) {
  const RegisterSum& sum = sums_[number];
  const Register& own = side_.registers[number];
  for (ChoiceId id = 0; id < choices_.size(); ++id) {
    Real& start = side_.starts[id * sums_.size() + number];
    Service& service = side_.services[id * sums_.size() + number];
    if (sum.is_client[id] == 0) {
      start = own.identity();
    } else {
      service.may_be_served = start >= 0;
      service.may_go_without = sum.is_optional;
      if (sum.is_optional)
        (own.is_slack() ? service.if_served : service.if_not) = sum.amounts[id].real();
    }
    if (sum.is_centre[id] == 0) continue;
    // A centre serves itself, and must stay a centre even if that earns nothing.
    start = -0.0L;
    if (service.may_go_without)
      service = {service.may_be_served ? std::max(service.if_served, service.if_not)
                                       : service.if_not};
  }
}

// What still waits at a root takes a step so long that it would rather go without.
void ScaledRegisters::end_at_roots(std::span<const std::size_t> kin) {
  const bool is_slack = side_.registers[kin[0]].is_slack();
  Real step = is_slack ? endless_step : 0;
  for (ChoiceId id = 0; !is_slack && id < choices_.size(); ++id) {
    for (const std::size_t number : kin) {
      const std::size_t at = id * sums_.size() + number;
      if (side_.starts[at] > 0)
        step = std::max(step, std::ceil(-side_.services[at].if_not / side_.starts[at]) + 1);
    }
  }
  for (const Vertex root : side_.tree->roots()) {
    for (ChoiceId id = choices_.begin(root); id < choices_.end(root); ++id) {
      for (const std::size_t number : kin) side_.steps[id * sums_.size() + number] = step;
    }
  }
}

Vector<RegisterExtent> ScaledRegisters::extents(std::size_t accounts) const {
  Vector<RegisterExtent> all(accounts + 1);
  for (std::size_t number = 0; number < sums_.size(); ++number) {
    const RegisterSum& sum = sums_[number];
    const RegisterExtent own = register_extent(side_, number);
    if (sum.pays()) all[sum.account + 1] += own;
    if (sum.of_limits.empty()) continue;
    const Vector<Real> shares = greatest_shares(side_, number);
    for (const auto& [account, starts] : sum.of_limits) {
      RegisterExtent part{.factors = own.factors, .registers = 1};
      Real size = 1;
      for (std::size_t term = 0; term < starts.size(); ++term) {
        const Real amount = starts.amounts[term].real();
        (amount > 0 ? part.gains : part.losses) += std::abs(amount) * shares[starts.choices[term]];
        size += std::abs(amount);
      }
      part.lost_to_underflow = own.lost_to_underflow * size;
      all[account + 1] += part;
    }
  }
  return all;
}

std::optional<Wide> ScaledRegisters::whole_units_for(std::int32_t account,
                                                     std::optional<Wide> units) const {
  for (const RegisterSum& sum : sums_) {
    if (sum.terms_for(account) != nullptr) return {};
    if (sum.account != account || !sum.pays()) continue;
    if (!sum.has_services() ||
        (sum.kind == Register::Kind::slack ? !has_exact_slack_ : !sum.steps.is_narrow()))
      return {};
    if (sum.is_optional) units = common_denominator_of(units, sum.amounts);
    if (sum.kind == Register::Kind::distance)
      units = common_denominator_of(units, sum.starts, sum.steps.denominator());
  }

  return units;
}

void ScaledRegisters::scale(std::int32_t account, Real units, bool are_whole,
                            std::int32_t resource) {
  const auto scale = [&](Real& amount) {
    amount = are_whole ? std::round(amount * units) : amount * units;
  };
  for (std::size_t number = 0; number < sums_.size(); ++number) {
    Register& own = side_.registers[number];
    if (const RegisterSum::Terms* const terms = sums_[number].terms_for(account)) {
      for (std::size_t term = 0; term < terms->starts.size(); ++term) {
        if (const Real amount = terms->starts.amounts[term].real(); amount != 0)
          scaled_uses_.push_back({terms->starts.choices[term],
                                  {resource, static_cast<std::int32_t>(number), -amount * units}});
      }
    }
    if (sums_[number].account != account || !sums_[number].pays()) continue;
    own.resource = resource;
    if (own.kind == Register::Kind::pairs) scale(own.constant);
    for (std::size_t at = number; own.kind != Register::Kind::pairs && at < side_.starts.size();
         at += sums_.size()) {
      if (!own.is_slack())
        scale(own.kind == Register::Kind::subtree_product ? side_.steps[at] : side_.starts[at]);
      if (!sums_[number].has_services()) continue;
      scale(side_.services[at].if_served);
      scale(side_.services[at].if_not);
    }
  }
}

void ScaledRegisters::lay_out_scaled_uses() {
  if (scaled_uses_.empty()) return;
  Vector<std::uint32_t>& first = side_.first_scaled_use;
  first.assign(choices_.size() + 1, 0);
  for (const auto& [id, use] : scaled_uses_) ++first[id];
  std::partial_sum(first.begin(), first.end(), first.begin());
  side_.scaled_uses.resize(scaled_uses_.size());
  for (; !scaled_uses_.empty(); scaled_uses_.pop_back())
    side_.scaled_uses[--first[scaled_uses_.back().first]] = scaled_uses_.back().second;
}

}  // namespace tka::detail
