#include "core/relax/option_bounds.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {
namespace {

constexpr std::size_t sample_size = 2048;  // a core need only be of about the right size

}  // namespace

Marks OptionBounds::down_to(double floor) const {
  const double gap = greatest - floor + 0x1p-50 * (std::abs(greatest) + std::abs(floor));
  const double highest = gap / unit * (1 + 0x1p-20);
  Marks marks(reduced_costs.size());
  std::ranges::transform(reduced_costs, marks.begin(),
                         [highest](float cost) { return cost <= highest; });
  return marks;
}

double OptionBounds::floor_for(double count) const {
  // A stride that shares no factor with the options of a vertex sees all kinds of them.
  const std::size_t stride = reduced_costs.size() / sample_size / 6 * 6 + 1;
  Vector<float> sample;
  sample.reserve(reduced_costs.size() / stride + 1);
  for (std::size_t i = 0; i < reduced_costs.size(); i += stride) {
    if (reduced_costs[i] * unit > tie) sample.push_back(reduced_costs[i]);
  }
  if (sample.empty()) return greatest - tie;
  const auto rank = std::min(static_cast<std::size_t>(count) / stride, sample.size() - 1);
  const auto nth = sample.begin() + static_cast<std::ptrdiff_t>(rank);
  std::ranges::nth_element(sample, nth);
  return greatest - *nth * unit;
}

bool OptionBounds::has_many_ties(const Instance& instance) const {
  const auto ties = std::ranges::count_if(
      reduced_costs,
      [highest = static_cast<float>(tie / unit)](float cost) { return cost <= highest; });
  return are_many_ties(ties - instance.vertices(), instance.vertices());
}

}  // namespace tka::detail
