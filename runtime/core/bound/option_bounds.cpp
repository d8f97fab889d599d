#include "core/bound/option_bounds.hpp"

#include <algorithm>
#include <cmath>

#include "core/bound/by_bounds.hpp"

namespace tka::detail {
namespace {

constexpr double core_growth = 4;  // so the earlier cores cost less than the last
/// A core with more than this share of the options saves too little. Any instance gets the first.
constexpr double max_core_share = 1.0 / 8;
/// What a core may take. One that needs more is a hard knapsack of its own, and the whole instance
/// may well be easier: it has more ways to fill the capacity.
constexpr double work_per_vertex = 300;
constexpr double work_per_option = 2400;
constexpr std::size_t sample_size = 2048;

}  // namespace

Marks OptionBounds::down_to(double floor) const {
  const double gap = greatest - floor + 0x1p-50 * (std::abs(greatest) + std::abs(floor));
  const double highest = gap / unit * (1 + 0x1p-20);
  Marks marks(reduced_costs.size());
  std::ranges::transform(reduced_costs, marks.begin(),
                         [highest](float cost) { return cost <= highest; });
  return marks;
}

std::optional<LayerTest> OptionBounds::layer_test(double floor, const Instance& instance) const {
  if (instance.rules->counters().layers() == 1 || !without_counters) return {};
  return LayerTest{without_counters->per_weight, without_counters->per_member,
                   greatest - floor + 2 * error};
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
  return ties > instance.vertices() + instance.vertices() / 8 + 16;
}

std::optional<Narrowed> narrowed_by_cores(const Instance& instance, const OptionBounds& bounds,
                                          const OptionBounds* ranks, double first_core,
                                          Incumbent& incumbent, Allowance& allowance) {
  const std::optional<Answer>& best = incumbent.answer();
  const auto aim = [&] { return best ? best->profit + 1 : minus_infinity; };
  const double largest_core =
      std::max(static_cast<double>(instance.options.size()) * max_core_share, first_core);
  const OptionBounds& order = ranks != nullptr ? *ranks : bounds;
  // A graph with counters is so much larger that a better answer is worth any core.
  const bool is_patient = instance.rules->counters().layers() > 1;
  for (double count = first_core; count <= largest_core; count *= core_growth) {
    const double floor = order.floor_for(count);
    const std::int64_t last_aim = aim();
    if (ranks == nullptr && !reaches(floor, last_aim)) break;
    // A core's bound says nothing of the rest.
    Incumbent in_core({}, {.on_answer = [&](const Answer& answer) { incumbent.offer(answer); }});
    if (best) in_core.offer({best->weight, best->profit, {}});
    const Marks core = order.down_to(floor);
    // A good answer may take several options that are each just within the core.
    const double lowest = std::max(bounds.greatest - core_growth * (bounds.greatest - floor),
                                   static_cast<double>(last_aim));
    const auto layer_test =
        bounds.layer_test(ranks == nullptr ? lowest : static_cast<double>(last_aim), instance);
    Allowance part(allowance,
                   is_patient ? Allowance::unlimited
                              : work_per_vertex * instance.vertices() + work_per_option * count);
    if (!part.covers([&] { BoundSolver(instance, 0, in_core, part).solve(&core, layer_test); }))
      break;
    if (ranks == nullptr) incumbent.tighten(integer_bound(floor));
    if (incumbent.is_proven()) return {};
    if (best && aim() == last_aim && !is_patient) break;
  }
  const auto floor = static_cast<double>(aim());
  return Narrowed{instance.only(bounds.down_to(floor)), bounds.layer_test(floor, instance)};
}

}  // namespace tka::detail
