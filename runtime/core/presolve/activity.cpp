#include "core/presolve/activity.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace tka::detail {

Activity::Activity(const Form& weight, const std::optional<Ceiling>& capacity,
                   const Choices& choices)
    : choices_(choices), capacity_(capacity ? std::max(capacity->value.to_double(), 0.0) : 0) {
  if (!capacity) return;
  weights_.resize(choices.size());
  for (std::size_t term = 0; term < weight.size(); ++term)
    weights_[weight.choices[term]] = weight.amounts.to_double(term);
}

double Activity::looseness_of(const Form& uses, const Ceiling& ceiling) const {
  double size = 0;
  double weight = 0;
  for (std::size_t term = 0; term < uses.size(); ++term) {
    size += std::abs(uses.amounts.to_double(term));
    weight += weight_of(uses.choices[term]);
  }
  const double ratio = weight > 0 ? size / weight : 0;
  // The options that use the most within a budget have more than the mean ratio.
  const std::array prices{0.0, ratio, 2 * ratio, 4 * ratio};
  std::array<double, prices.size()> most{};
  double least = 0;
  for_vertices_of(uses, choices_, [&](Vertex, std::size_t first, std::size_t end) {
    std::array<double, prices.size()> own{};
    double lowest = 0;
    for (std::size_t term = first; term < end; ++term) {
      const double use = uses.amounts.to_double(term);
      lowest = std::min(lowest, use);
      for (std::size_t i = 0; i < prices.size(); ++i)
        own[i] = std::max(own[i], use - prices[i] * weight_of(uses.choices[term]));
    }
    least += lowest;
    for (std::size_t i = 0; i < prices.size(); ++i) most[i] += own[i];
  });
  for (std::size_t i = 0; i < prices.size(); ++i) most[i] += prices[i] * capacity_;
  constexpr double rounding = 1e-6;  // of the size: far more than sums of doubles can lose
  const double range = std::ranges::min(most) - least + rounding * size + 1e-300;
  const double looseness = (ceiling.value.to_double() - least) / range;
  return std::isfinite(range) && !std::isnan(looseness) ? looseness : 0;
}

}  // namespace tka::detail
