#include "core/relax/tree_pricer.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "core/graph/unfold.hpp"
#include "core/model/lines.hpp"

namespace tka::detail {
namespace {

constexpr double work_a_join = 5;
constexpr double work_a_transition = 2;
/// The way down needs the sides of each join. Only a stretch's are kept, which fit in the cache.
constexpr std::size_t joins_a_stretch = 1 << 11;
/// What a nudge takes off all options together: far above the rounding of a sum of 2^58, and too
/// little to change many choices.
constexpr double nudged_worth = 0x1p37;
constexpr int bits_a_line = 29;
/// With more, the 58 bits of a worth would leave too few for the price.
constexpr int bits_of_a_sum = 44;

int shift_for(std::uint64_t all_bits, double total) {
  return std::max({static_cast<int>(std::bit_width(all_bits)) - bits_a_line,
                   std::ilogb(total + 1) + 1 - bits_of_a_sum, 0});
}

}  // namespace

TreePricer::TreePricer(const Instance& instance, const Plan& plan, Resource members,
                       Allowance& allowance)
    : instance_(instance),
      limits_(blank_graph(instance)),
      plan_(plan),
      allowance_(allowance),
      interpreted_(instance.rules->automaton(), plan),
      states_(plan.passes != nullptr ? instance.rules->states() : padded(instance.rules->states())),
      work_a_join_(work_a_join +
                   work_a_transition *
                       static_cast<double>(instance.rules->automaton().transitions.size())) {
  members.magnitude = magnitude_of(member_resource);
  limits_.resources[member_resource] = members;
  std::uint64_t profit_bits = 0;
  std::uint64_t weight_bits = 0;
  for (const Option& option : instance.options) {
    profit_bits |= static_cast<std::uint64_t>(std::abs(option.profit));
    weight_bits |= static_cast<std::uint64_t>(option.weight);
  }
  profit_shift_ = shift_for(profit_bits, limits_.profit_magnitude);
  weight_shift_ = shift_for(weight_bits, magnitude_of(weight_resource));
  lay_out();
}

void TreePricer::lay_out() {
  const Curried& tree = *instance_.tree;
  const auto vertices = static_cast<std::size_t>(instance_.vertices());
  const std::size_t width = plan_.lines.size() - 1;
  const std::size_t line_count = (vertices + 1 + PriceTable::lead) * width;
  allowance_.context().memory.need(static_cast<double>(2 * line_count * sizeof(PriceTable::Line)),
                                   "the bound");
  allowance_.spend(work_a_join * tree.size());
  lines_ = Room<PriceTable::Line>(line_count);
  options_ = Room<std::uint32_t>(line_count);
  joins_ = Room<PriceTable::Join>(vertices);
  PriceTable::Line* const table = lines_.data();
  std::fill_n(table, line_count, PriceTable::Line{});
  std::uint32_t* const options = options_.data();
  std::fill_n(options, line_count, instance_.options.size());
  PriceTable::Join* join = joins_.data();
  const Lines lines(plan_.lines);
  std::array<std::uint8_t, max_open_nodes> open{};
  std::size_t depth = 0;
  std::size_t leaf = 0;
  for (Node node = 0; node < tree.size(); ++node) {
    if (!tree.is_leaf(node)) {
      const std::size_t is_left = tree.heavy_is_left(node) ? 1 : 0;
      const std::size_t light = --depth;
      *join = {open[light - is_left], open[light - 1 + is_left],
               static_cast<std::uint8_t>(PriceTable::ring + light - 1)};
      open[light - 1] = join++->both;
    } else if (tree.vertex(node) == instance_.vertices()) {
      open[depth++] = PriceTable::top_slot;
      ++leaf;
    } else {
      lines.assign(instance_.options_at(node), [&](std::size_t line, const Option& option) {
        options[leaf * width + line] =
            static_cast<std::uint32_t>(&option - instance_.options.data());
        table[leaf * width + line] = {
            static_cast<std::int32_t>(-(-option.profit >> profit_shift_)),
            static_cast<std::int32_t>(2 * (option.weight >> weight_shift_) +
                                      (option.is_member ? 1 : 0))};
      });
      open[depth++] = static_cast<std::uint8_t>(leaf++ % PriceTable::ring);
    }
  }
}

PriceTable TreePricer::table_at(const Prices& prices) const {
  const double profits =
      limits_.profit_magnitude + std::ldexp(magnitude_of(member_resource), profit_shift_);
  const double weights =
      magnitude_of(weight_resource) + static_cast<double>(instance_.capacity) + 1;
  const double magnitude = profits + prices[weight_resource] * weights +
                           2 * std::abs(prices[member_resource]) * magnitude_of(member_resource);
  const double scale = std::ldexp(1.0, 58 - std::ilogb(magnitude));
  // Prices so high that a unit of profit would vanish are as good as any lower ones.
  return {joins_.data(),
          lines_.data(),
          options_.data(),
          std::max<std::int64_t>(static_cast<std::int64_t>(std::ldexp(scale, profit_shift_)), 1),
          static_cast<std::int64_t>(std::ldexp(scale * prices[weight_resource], weight_shift_)),
          static_cast<std::int64_t>(scale * prices[member_resource])};
}

template <class Worth>
Vector<Worth> TreePricer::first_slots() const {
  Vector<Worth> slots((PriceTable::top_slot + 1) * states_, Worth{no_choice});
  slots[PriceTable::top_slot * states_ +
        static_cast<std::size_t>(instance_.rules->automaton().top)] = Worth{0};
  return slots;
}

template <class Worth>
Worth TreePricer::best_at_root(const Vector<Worth>& slots) const {
  Worth top{no_choice};
  for (const State state : instance_.rules->automaton().accepting) {
    top = detail::best(top, slots[PriceTable::ring * states_ + static_cast<std::size_t>(state)]);
  }
  return top;
}

template <class Worth>
void TreePricer::run_up(const PriceTable& table, const Stretch<Worth>& stretch) const {
  allowance_.spend(work_a_join_ * static_cast<double>(stretch.end - stretch.first));
  if (plan_.passes == nullptr) {
    with_padded(interpreted_, states_, [&](const auto& steps) { price_up(steps, table, stretch); });
  } else if constexpr (std::same_as<Worth, Priced>) {
    plan_.passes->find_best(table, stretch);
  } else {
    plan_.passes->price_up(table, stretch);
  }
}

Priced TreePricer::best_at(const PriceTable& table) const {
  Vector<Priced> slots = first_slots<Priced>();
  for (std::size_t first = 0; first < joins_.size(); first += joins_a_stretch) {
    run_up<Priced>(table, {first, std::min(first + joins_a_stretch, joins_.size()), slots.data()});
  }
  return best_at_root(slots);
}

std::optional<MasterColumn> TreePricer::best(const Prices& prices) {
  const std::int64_t member_limit = limits_.resources[member_resource].limit;
  PriceTable table = table_at(prices);
  const double scale = std::ldexp(static_cast<double>(table.per_profit), -profit_shift_);
  const auto nudge_for = [](double total) {
    return 1 + static_cast<std::int64_t>(nudged_worth / (total + 1));
  };
  const std::int64_t a_weight = table.nudge_a_weight =
      nudge_for(std::ldexp(magnitude_of(weight_resource), -weight_shift_));
  const auto used = [](const Priced& top, std::int64_t nudge) {
    return std::round((top.lanes[0] - top.lanes[1]) / static_cast<double>(nudge));
  };
  const Priced top = best_at(table);
  if (top.lanes[0] < static_cast<double>(no_choice) / 2) return {};

  const double weight = used(top, a_weight);
  double members = 0;
  if (member_limit != no_limit) {
    table.nudge_a_weight = 0;
    table.nudge_a_member = nudge_for(magnitude_of(member_resource));
    members = used(best_at(table), table.nudge_a_member);
  }
  const double worth = top.lanes[0] + weight * static_cast<double>(table.per_weight) +
                       members * static_cast<double>(table.per_member);
  MasterColumn column{worth / scale,
                      0,
                      {std::ldexp(weight, weight_shift_) - static_cast<double>(instance_.capacity),
                       members - static_cast<double>(member_limit)}};
  column.bound = column.objective() - prices[weight_resource] * column.excess[weight_resource] -
                 prices[member_resource] * column.excess[member_resource];
  return column;
}

OptionBounds TreePricer::bound_options(const Prices& prices) {
  const PriceTable table = table_at(prices);
  const Room<std::int64_t> sides(2 * states_ * std::min(joins_a_stretch, joins_.size()));
  const auto stretch_at = [&](std::size_t number, Vector<std::int64_t>& slots) {
    const std::size_t first = number * joins_a_stretch;
    return Stretch<std::int64_t>{first, std::min(first + joins_a_stretch, joins_.size()),
                                 slots.data(), sides.data()};
  };
  Vector<Vector<std::int64_t>> checkpoints;
  Vector<std::int64_t> slots = first_slots<std::int64_t>();
  while (checkpoints.size() * joins_a_stretch < joins_.size()) {
    checkpoints.push_back(slots);
    run_up(table, stretch_at(checkpoints.size() - 1, slots));
  }
  const std::int64_t top = best_at_root(slots);

  const double unit = std::ldexp(1 / static_cast<double>(table.per_profit), profit_shift_);
  const std::int64_t greatest = top + table.per_weight * (instance_.capacity >> weight_shift_) +
                                table.per_member * limits_.resources[member_resource].limit;
  // The lines with no option all write to one spare entry.
  OptionBounds bounds{
      .reduced_costs = Vector<float>(instance_.options.size() + 1),
      .unit = unit,
      .greatest = static_cast<double>(greatest) * unit,
      // Prices are only near the best, so options that would tie there do not quite.
      .tie = 1e-6 * limits_.profit_magnitude / magnitude_of(member_resource)};
  bounds.greatest += 0x1p-50 * std::abs(bounds.greatest);

  std::ranges::fill(slots, no_choice);
  for (const State state : instance_.rules->automaton().accepting)
    slots[PriceTable::ring * states_ + static_cast<std::size_t>(state)] = 0;
  for (std::size_t number = checkpoints.size(); number-- > 0;) {
    if (number + 1 < checkpoints.size()) run_up(table, stretch_at(number, checkpoints[number]));
    if (plan_.passes != nullptr) {
      plan_.passes->price_down(table, stretch_at(number, slots), top, bounds.reduced_costs.data());
    } else {
      with_padded(interpreted_, states_, [&](const auto& steps) {
        price_down(steps, table, stretch_at(number, slots), top, bounds.reduced_costs.data());
      });
    }
  }
  bounds.reduced_costs.pop_back();
  return bounds;
}

}  // namespace tka::detail
