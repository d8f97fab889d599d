#include "core/numbers/scaled_form.hpp"

#include <algorithm>

namespace tka::detail {
namespace {

constexpr double work_a_term = 50;

Wide total_size(const std::vector<Wide>& counts) {
  Wide total;
  for (const Wide& count : counts) total += abs(count);
  return total;
}

}  // namespace

std::optional<ScaledForm> scale_exactly(const Form& form, const Wide& enough, Deadline& deadline) {
  Wide common = 1;
  for (const auto& [choice, amount] : form.terms) {
    deadline.tick(work_a_term);
    const std::optional<Fraction> fraction = amount.fraction();
    if (!fraction) return {};
    Wide larger = common_multiple(common, fraction->denominator);
    if (larger != common && !larger.narrow() && !decimal_factors(larger).other.narrow()) return {};
    common = std::move(larger);
  }
  auto [other, decimals] = decimal_factors(common);
  common = other * Wide::power_of_ten(decimals);

  ScaledForm scaled{.is_whole = true};
  scaled.counts.reserve(form.terms.size());
  for (const auto& [choice, amount] : form.terms) {
    deadline.tick(work_a_term);
    const auto [numerator, own] = amount.fraction().value_or(Fraction{});
    scaled.counts.push_back(own == common ? numerator
                                          : numerator * divided(common, own, Rounding::down));
    scaled.is_whole =
        scaled.is_whole && amount.is_whole() && amount.whole(Rounding::down).bits() <= 64;
  }
  const auto make = total_size(scaled.counts) > enough ? Scale::closing_gaps : Scale::linear;
  scaled.scale = make(decimals, scaled.counts, deadline).over(std::move(other));
  scaled.total = total_size(scaled.counts);
  return scaled;
}

Form with_constant_at(Form form, const Choices& choices, Vertex vertex) {
  if (form.constant.sign() == 0) return form;
  Form moved{{}, form.constant};
  for (ChoiceId id = choices.begin(vertex); id < choices.end(vertex); ++id) {
    moved.terms.push_back({id, -form.constant});
  }
  return form - moved;
}

}  // namespace tka::detail
