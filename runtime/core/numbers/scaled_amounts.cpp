#include "core/numbers/scaled_amounts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tka::detail {
namespace {

constexpr double work_a_wide_entry = 50;

/// The entries of one kind of amount, by set and then vertex.
struct Entries {
  const Request& request;
  Amount ChosenSet::*kind;
  const Marks& unusable;

  /// Stops, and returns false, when `visit(index, number)` does.
  template <class Visit>
  bool all(Visit visit) const {
    std::size_t index = 0;
    const std::size_t vertices = request.tree.size();
    for (const ChosenSet& set : request.program.signature.sets) {
      for (std::size_t vertex = 0; vertex < vertices; ++vertex, ++index) {
        if (unusable[index] == 0 && !visit(index, request.amount_at(set.*kind, vertex)))
          return false;
      }
    }
    return true;
  }
};

/// Counts the entries in the last decimal that any has, and returns that. None if 64 bits are too
/// few.
std::optional<int> count_narrowly(const Entries& entries, Vector<std::int64_t>& counts) {
  int decimals = 0;
  const bool fits = entries.all([&](std::size_t index, const Number& number) {
    if (number.decimals() == decimals) {
      counts[index] = number.digits();
      return counts[index] != INT64_MIN;
    }
    if (number.decimals() > decimals) {
      for (std::int64_t& earlier : std::span(counts).first(index)) {
        const auto finer = times_power_of_ten(earlier, number.decimals() - decimals);
        if (!finer) return false;
        earlier = *finer;
      }
      decimals = number.decimals();
    }
    counts[index] = digits_at(number, decimals).value_or(INT64_MIN);
    return counts[index] != INT64_MIN;
  });
  return fits ? std::optional(decimals) : std::nullopt;
}

int count_widely(const Entries& entries, Vector<Wide>& counts, Context& context) {
  Vector<int> own_decimals(counts.size());
  entries.all([&](std::size_t index, const Number& number) {
    context.deadline.tick(work_a_wide_entry);
    Decimal value = Decimal::of(number);
    counts[index] = std::move(value.digits);
    own_decimals[index] = value.decimals;
    return true;
  });
  const int decimals = own_decimals.empty() ? 0 : std::ranges::max(own_decimals);
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    counts[i] = Decimal{counts[i], own_decimals[i]}.at(decimals);
    const std::size_t extra = counts[i].extra_bytes();
    context.deadline.tick(work_a_wide_entry + static_cast<double>(extra * extra));
    context.memory.need(static_cast<double>(bytes += sizeof(Wide) + extra), "the numbers");
  }
  return decimals;
}

/// Divides the counts by their greatest common divisor, and returns it.
std::int64_t divide_out(Vector<std::int64_t>& counts) {
  std::int64_t divisor = 0;
  for (const std::int64_t count : counts) {
    divisor = std::gcd(divisor, count);
    if (divisor == 1) return 1;
  }
  if (divisor == 0) return 1;
  for (std::int64_t& count : counts) count /= divisor;
  return divisor;
}

Wide total_size(const Vector<std::int64_t>& counts) {
  Int128 total = 0;
  for (const std::int64_t count : counts) total += std::abs(count);
  return Wide(static_cast<std::uint64_t>(std::min<Int128>(total, UINT64_MAX)));
}

}  // namespace

ScaledAmounts::ScaledAmounts(const Request& request, Amount ChosenSet::*kind, const Marks& unusable,
                             Context& context)
    : narrow_(unusable.size()) {
  const Entries entries{request, kind, unusable};
  const bool are_weights = kind == &ChosenSet::costs;
  const std::int64_t max_total = are_weights ? max_total_weight : infinity;
  if (const auto decimals = count_narrowly(entries, narrow_)) {
    are_whole_ = *decimals == 0;
    scale_ = Scale(*decimals, divide_out(narrow_));
    if (total_size(narrow_) <= max_total) return;
  }

  wide_.resize(unusable.size());
  const int decimals = count_widely(entries, wide_, context);
  are_whole_ = decimals == 0 && std::ranges::all_of(wide_, [](const Wide& count) {
                 return count >= INT64_MIN && count <= UINT64_MAX;
               });
  scale_ = Scale::closing_gaps(decimals, wide_, context.deadline);
  Wide total;
  for (const Wide& count : wide_) total += abs(count);
  if (!std::isfinite(scale_.number(total).to_double()) && !(are_weights && request.capacity)) {
    throw InputError("the numbers add up to more than a double can hold");
  }
  if (total > max_total) return;
  std::ranges::transform(wide_, narrow_.begin(),
                         [](const Wide& count) { return count.narrow().value_or(0); });
  wide_ = {};
}

}  // namespace tka::detail
