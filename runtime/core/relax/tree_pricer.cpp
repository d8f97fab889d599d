#include "core/relax/tree_pricer.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "core/graph/unfold.hpp"
#include "core/model/lines.hpp"

namespace tka::detail {
namespace {

constexpr double work_per_join = 5;
constexpr double work_per_transition = 2;
/// The way down needs the sides of each join. Only a stretch's are kept, which fit in the cache.
constexpr std::size_t joins_per_stretch = 1 << 11;
/// What the step in price takes off all options together: far above the rounding of a sum of 2^58,
/// and too little to change many choices.
constexpr double worth_of_the_step = 0x1p37;
constexpr int bits_per_line = 30;
/// With more, the 58 bits of a worth would leave too few for the price.
constexpr int bits_of_a_sum = 44;

int shift_for(double greatest, double total) {
  return std::max(std::ilogb(greatest + 1) + 1 - bits_per_line,
                  std::ilogb(total + 1) + 1 - bits_of_a_sum);
}

}  // namespace

TreePricer::TreePricer(const Instance& instance, const Plan& plan, const Prices& prices,
                       Allowance& allowance)
    : instance_(instance),
      plan_(plan),
      allowance_(allowance),
      interpreted_(instance.rules->automaton(), plan),
      states_(plan.passes != nullptr ? instance.rules->states() : padded(instance.rules->states())),
      work_per_join_(work_per_join +
                     work_per_transition *
                         static_cast<double>(instance.rules->automaton().transitions.size())) {
  const Magnitudes magnitudes = magnitudes_of(instance);
  Graph limits = blank_graph(instance, magnitudes);
  profit_magnitude_ = table_magnitude_ = limits.profit_magnitude;
  resources_ = resources_on_the_tree(std::move(limits), prices);
  greatest_uses_.resize(resources_.size());
  charged_.assign(resources_.size(), -1);  // no true price, so the first pass picks a fine unit

  greatest_profit_ = static_cast<double>(magnitudes.profit_bits);
  profit_shift_ = std::max(shift_for(greatest_profit_, profit_magnitude_), 0);
  weight_shift_ = std::max(
      shift_for(static_cast<double>(magnitudes.weight_bits), resources_[weight_resource].magnitude),
      0);
  bits_of_a_weight_ = static_cast<int>(std::bit_width(magnitudes.weight_bits >> weight_shift_));
  lay_out_lines();
  lay_out_joins();
  if (has_side()) find_uses();
}

void TreePricer::lay_out_lines() {
  const Curried& tree = *instance_.tree;
  const auto vertices = static_cast<std::size_t>(instance_.vertices());
  const std::size_t width = plan_.lines.size() - 1;
  const std::size_t line_count = (vertices + 1 + PriceTable::lead) * width;
  allowance_.context().memory.need(static_cast<double>(2 * line_count * sizeof(PriceTable::Line)),
                                   "the bound");
  allowance_.spend(work_per_join * tree.size());
  lines_ = Room<PriceTable::Line>(line_count);
  options_ = Room<std::uint32_t>(line_count);
  PriceTable::Line* const table = lines_.data();
  std::fill_n(table, line_count, PriceTable::Line{});
  std::uint32_t* const options = options_.data();
  std::fill_n(options, line_count, instance_.options.size());
  const Lines lines(plan_.lines, instance_.rules->layer_bits());
  const Option* const first_option = instance_.options.data();
  std::size_t first_line = 0;
  std::size_t filled = 0;
  std::uint32_t with_amounts = 0;  // a bit for each line of a leaf
  tree.for_each_leaf([&, top = instance_.vertices(), profit_shift = profit_shift_,
                      weight_shift = weight_shift_](Node leaf) {
    const std::size_t first = std::exchange(first_line, first_line + width);
    if (tree.vertex(leaf) == top) return;
    lines.assign(instance_.options_at(leaf), [&](std::size_t line, const Option& option) {
      ++filled;
      with_amounts |= static_cast<std::uint32_t>((option.profit | option.weight) != 0) << line;
      options[first + line] = static_cast<std::uint32_t>(&option - first_option);
      table[first + line] = {static_cast<std::int32_t>(-(-option.profit >> profit_shift)),
                             static_cast<std::int32_t>(option.weight >> weight_shift)};
    });
  });
  has_gaps_ = filled < vertices * width;
  idle_lines_ = has_gaps_ ? 0 : ~with_amounts;
}

// A step's number and its node tell how many leaves and open nodes come before it. Only a step of
// two leaves has a leaf on its heavy side.
void TreePricer::lay_out_joins() {
  const Curried& tree = *instance_.tree;
  const Vertex top = instance_.vertices();
  joins_ = Room<PriceTable::Join>(static_cast<std::size_t>(top));
  PriceTable::Join* const joins = joins_.data();
  std::size_t number = 0;
  tree.for_each_step([&](Node step) {
    const std::size_t leaves = static_cast<std::size_t>(step) - number;
    const std::size_t both = PriceTable::ring + leaves - number - 2;
    const auto slot_of = [&](Node side, std::size_t leaf, std::size_t open) {
      return open + (leaf % PriceTable::ring - open) * static_cast<std::size_t>(tree.is_leaf(side));
    };
    auto [left, right] = tree.left_and_right(step, slot_of(tree.heavy(step), leaves - 2, both),
                                             slot_of(Curried::light(step), leaves - 1, both + 1));
    if (tree.vertex(step) == top && tree.is_leaf(tree.left(step))) left = PriceTable::top_slot;
    joins[number++] = {static_cast<std::uint8_t>(left), static_cast<std::uint8_t>(right),
                       static_cast<std::uint8_t>(both)};
  });
}

// The leaves come in any order of their vertices, so each look-up is a loop of its own, in which
// the cache misses overlap.
void TreePricer::find_uses() {
  const SideConstraints& side = *instance_.side;
  const std::size_t width = plan_.lines.size() - 1;
  uses_.reserve(side.uses.size());
  Vector<ChoiceId> choices;
  Vector<std::span<const Use>> lists;
  std::size_t first_line = 0;
  const auto has_option = [&](std::size_t line) {
    return options_[line] < instance_.options.size();
  };
  instance_.tree->for_batches_of_leaves([&](std::span<const Node> leaves) {
    for (const Node leaf : leaves) side.choices->prefetch(instance_.tree->vertex(leaf));
    choices.assign(leaves.size() * width, 0);
    for (std::size_t leaf = 0, i = 0; leaf < leaves.size(); ++leaf) {
      for (const std::size_t end = i + width; i < end; ++i) {
        if (!has_option(first_line + i)) continue;
        choices[i] = side.choices->find(instance_.tree->vertex(leaves[leaf]),
                                        instance_.options[options_[first_line + i]].sets);
        __builtin_prefetch(&side.first_use[choices[i]]);
      }
    }
    lists.resize(choices.size());
    for (std::size_t i = 0; i < choices.size(); ++i) {
      lists[i] = has_option(first_line + i) ? side.uses_of(choices[i]) : std::span<const Use>();
      __builtin_prefetch(lists[i].data());
    }
    for (const std::span<const Use> list : lists) add_uses(first_line++, list);
  });
}

void TreePricer::add_uses(std::size_t line, std::span<const Use> uses) {
  for (const auto [resource, amount] : uses) {
    if (resource >= std::ssize(resources_)) break;  // the loads
    idle_lines_ &= ~(1U << line % (plan_.lines.size() - 1));
    uses_.push_back({static_cast<std::uint32_t>(line), resource, amount,
                     static_cast<double>(instance_.options[options_[line]].profit)});
    const double size = std::abs(static_cast<double>(amount));
    resources_[resource].magnitude += size;
    greatest_uses_[resource] = std::max(greatest_uses_[resource], size);
  }
}

/// Rewrites the table's profits, in about the finest unit that these prices leave room for.
void TreePricer::charge_side(const Prices& prices) {
  if (std::equal(prices.begin() + first_side_resource, prices.end(),
                 charged_.begin() + first_side_resource))
    return;
  charged_ = prices;
  allowance_.spend(static_cast<double>(2 * (lines_.size() + uses_.size())));
  double greatest = greatest_profit_;
  table_magnitude_ = profit_magnitude_;
  for (std::size_t i = first_side_resource; i < prices.size(); ++i) {
    greatest += prices[i] * greatest_uses_[i];
    table_magnitude_ += prices[i] * resources_[i].magnitude;
  }
  // While the unit stays, so do the lines with no uses.
  constexpr int spare_bits = 2;
  const int needed = shift_for(greatest, table_magnitude_);
  const bool keeps_unit = std::exchange(is_charged_, true) && needed <= profit_shift_ &&
                          needed + spare_bits >= profit_shift_;
  if (!keeps_unit) profit_shift_ = needed + spare_bits / 2;
  const double per_unit = std::ldexp(1.0, -profit_shift_);
  // With a margin for the rounding of doubles, truncation then rounds up.
  const auto rounded_up = [](double units) {
    return static_cast<std::int32_t>(static_cast<std::int64_t>(units + (0x1p31 + 1.01)) -
                                     (std::int64_t{1} << 31));
  };
  const auto profit_of = [&](std::size_t line) {
    const std::size_t option =
        std::min<std::size_t>(options_.data()[line], instance_.options.size() - 1);
    return static_cast<double>(instance_.options[option].profit);
  };
  PriceTable::Line* const table = lines_.data();
  for (std::size_t line = 0; !keeps_unit && line < lines_.size(); ++line)
    table[line].profit = rounded_up(profit_of(line) * per_unit);
  for (auto use = uses_.begin(); use != uses_.end();) {
    const std::uint32_t line = use->line;
    double value = use->profit;
    for (; use != uses_.end() && use->line == line; ++use)
      value -= prices[use->resource] * static_cast<double>(use->amount);
    table[line].profit = rounded_up(value * per_unit);
  }
}

PriceTable TreePricer::table_at(const Prices& prices) {
  charge_side(prices);
  const double profits = table_magnitude_ + std::ldexp(2.0 * instance_.vertices(), profit_shift_);
  const double weights =
      resources_[weight_resource].magnitude + static_cast<double>(instance_.capacity) + 1;
  const double scale =
      std::ldexp(1.0, 58 - std::ilogb(profits + prices[weight_resource] * weights));
  // Prices so high that a unit of profit would vanish are as good as any lower ones.
  return {joins_.data(),
          lines_.data(),
          options_.data(),
          std::max<std::int64_t>(static_cast<std::int64_t>(std::ldexp(scale, profit_shift_)), 1),
          static_cast<std::int64_t>(std::ldexp(scale * prices[weight_resource], weight_shift_)),
          has_gaps_,
          idle_lines_};
}

template <class Worth>
Vector<Worth> TreePricer::first_slots() const {
  Vector<Worth> slots((PriceTable::top_slot + 1) * states_, Worth{no_choice});
  slots[PriceTable::top_slot * states_ +
        static_cast<std::size_t>(instance_.rules->automaton().top)] = Worth{0};
  return slots;
}

template <class Worth>
Worth TreePricer::best_at_the_root(const Vector<Worth>& slots) const {
  Worth top{no_choice};
  for (const State state : instance_.rules->automaton().accepting)
    top = detail::best(top, slots[PriceTable::ring * states_ + static_cast<std::size_t>(state)]);
  return top;
}

template <class Worth>
void TreePricer::run_up(const PriceTable& table, const Stretch<Worth>& stretch) const {
  allowance_.spend(work_per_join_ * static_cast<double>(stretch.end - stretch.first));
  if (plan_.passes == nullptr) {
    with_padded(interpreted_, states_, [&](const auto& steps) { price_up(steps, table, stretch); });
  } else if constexpr (std::same_as<Worth, Priced>) {
    plan_.passes->find_best(table, stretch);
  } else {
    plan_.passes->price_up(table, stretch);
  }
}

void TreePricer::run_down(const PriceTable& table, const Stretch<std::int64_t>& stretch,
                          std::int64_t best_worth, float* reduced_costs) const {
  if (plan_.passes != nullptr)
    return plan_.passes->price_down(table, stretch, best_worth, reduced_costs);
  with_padded(interpreted_, states_, [&](const auto& steps) {
    price_down(steps, table, stretch, best_worth, reduced_costs);
  });
}

template <class Worth>
void TreePricer::for_each_stretch(Vector<Worth>& slots, auto run) const {
  for (std::size_t first = 0; first < joins_.size(); first += joins_per_stretch)
    run(Stretch<Worth>{first, std::min(first + joins_per_stretch, joins_.size()), slots.data()});
}

std::optional<MasterColumn> TreePricer::by_finite_difference(PriceTable table) const {
  const double weights = std::ldexp(resources_[weight_resource].magnitude, -weight_shift_);
  std::int64_t step = 1 + static_cast<std::int64_t>(worth_of_the_step / (weights + 1));
  // Both prices drop their lowest bits, so that a double holds their products with any weight.
  const auto greatest = static_cast<std::uint64_t>(table.per_weight + step);
  const int spared =
      std::max(static_cast<int>(std::bit_width(greatest)) + bits_of_a_weight_ - 52, 0);
  step = (((step - 1) >> spared) + 1) << spared;
  table.per_weight = table.per_weight >> spared << spared;
  table.both_per_profit = Priced(table.per_profit);
  table.both_per_weight = {table.per_weight, table.per_weight + step};
  Vector<Priced> slots = first_slots<Priced>();
  for_each_stretch(slots, [&](const Stretch<Priced>& stretch) { run_up(table, stretch); });
  const Priced top = best_at_the_root(slots);
  if (top.lanes[0] < static_cast<double>(no_choice) / 2) return {};

  const double weight = std::round((top.lanes[0] - top.lanes[1]) / static_cast<double>(step));
  const double worth = top.lanes[0] + weight * static_cast<double>(table.per_weight);
  return MasterColumn{std::ldexp(worth / static_cast<double>(table.per_profit), profit_shift_),
                      0,
                      {std::ldexp(weight, weight_shift_), 0}};
}

/// Returns the root's state in the best choice, if there is one.
std::optional<State> TreePricer::find_winners(const PriceTable& table) {
  if (winners_.size() == 0) {
    allowance_.context().memory.need(
        static_cast<double>(joins_.size() * states_ * sizeof(std::uint16_t)), "the bound");
    winners_ = Room<std::uint16_t>(joins_.size() * states_);
  }
  Vector<std::int64_t> slots = first_slots<std::int64_t>();
  for_each_stretch(slots, [&](const Stretch<std::int64_t>& stretch) {
    allowance_.spend(2 * work_per_join_ * static_cast<double>(stretch.end - stretch.first));
    if (plan_.passes != nullptr) return plan_.passes->trace_up(table, stretch, winners_.data());
    with_padded(interpreted_, states_,
                [&](const auto& steps) { trace_up(steps, table, stretch, winners_.data()); });
  });
  const std::int64_t top = best_at_the_root(slots);
  if (top <= no_choice / 2) return {};
  return *std::ranges::find(instance_.rules->automaton().accepting, top, [&](State state) {
    return slots[PriceTable::ring * states_ + static_cast<std::size_t>(state)];
  });
}

std::optional<MasterColumn> TreePricer::by_tracing(PriceTable table) {
  // The prices spare some bits, so the column's bound may be a little low. It only guides the dual:
  // true bounds come from `bound_options`. Compiled or not, they spare the same bits, so that both
  // find the same sets.
  const std::int64_t spared = WinnerCode(padded(instance_.rules->states())).mask();
  table.per_profit = (table.per_profit + spared) & ~spared;
  table.per_weight &= ~spared;
  const std::optional<State> at_the_root = find_winners(table);
  if (!at_the_root) return {};

  const std::size_t width = plan_.lines.size() - 1;
  const Lines lines(plan_.lines);
  std::array<std::uint32_t, PriceTable::top_slot + 1> wanted{};  // by slot: the choice's state
  wanted[PriceTable::ring] = *at_the_root;
  Marks is_taken(lines_.size());
  std::int64_t profit = 0;
  std::int64_t weight = 0;
  const auto worth_of = [&](std::size_t line) {
    std::int64_t worth = 0;
    table.price(table.lines[line], worth);
    return worth;
  };
  const auto take_leaf = [&](std::size_t leaf) {
    const auto state = static_cast<State>(wanted[leaf % PriceTable::ring]);
    if (lines.count_of(state) == 0) return;  // the top
    const std::size_t first = leaf * width + lines.first_of(state);
    std::size_t taken = first;
    for (std::size_t line = first + 1; line < first + lines.count_of(state); ++line)
      taken = worth_of(line) > worth_of(taken) ? line : taken;
    const PriceTable::Line line = table.lines[taken];
    if (line.weight < 0) return;  // the top's leaf, or past the last
    is_taken[taken] = 1;
    profit += line.profit;
    weight += line.weight;
  };
  const WinnerCode code(states_);
  for (std::size_t i = joins_.size(); i-- > 0;) {
    const PriceTable::Join join = table.joins[i];
    const std::uint32_t winner = winners_[i * states_ + wanted[join.both]];
    wanted[join.left] = code.left_of(winner);
    wanted[join.right] = code.right_of(winner);
    take_leaf(i + PriceTable::lead);
  }
  for (std::size_t leaf = 0; leaf < PriceTable::lead; ++leaf) take_leaf(leaf);

  // The table's profits have the side's prices in them, and are rounded up by less than the margin.
  Vector<std::int64_t> totals(resources_.size());
  totals[weight_resource] = weight << weight_shift_;
  for (const LineUse& use : uses_) totals[use.resource] += is_taken[use.line] * use.amount;
  MasterColumn column{std::ldexp(static_cast<Real>(profit), profit_shift_), 0, {}};
  for (std::size_t i = 0; i < totals.size(); ++i) {
    column.excess.push_back(static_cast<double>(totals[i]));
    if (i >= first_side_resource) column.profit += charged_[i] * static_cast<Real>(totals[i]);
  }
  column.margin = std::ldexp(2.0 * instance_.vertices(), profit_shift_);
  return column;
}

std::optional<MasterColumn> TreePricer::best(const Prices& prices) {
  const PriceTable table = table_at(prices);
  std::optional<MasterColumn> column =
      prices.size() > first_side_resource ? by_tracing(table) : by_finite_difference(table);
  if (!column) return {};
  column->bound = column->objective() + column->margin;
  for (std::size_t i = 0; i < prices.size(); ++i)
    column->bound -= prices[i] * (column->excess[i] -= static_cast<double>(resources_[i].limit));
  return column;
}

OptionBounds TreePricer::bound_options(const Prices& prices) {
  const PriceTable table = table_at(prices);
  const std::span<const State> accepting = instance_.rules->automaton().accepting;
  // The lines with no option all write to one spare entry.
  OptionBounds bounds{.reduced_costs = Vector<float>(instance_.options.size() + 1),
                      .unit = std::ldexp(1 / static_cast<double>(table.per_profit), profit_shift_),
                      .tie = tie_on_the_tree * profit_magnitude_ / instance_.vertices()};
  const Room<std::int64_t> sides(2 * states_ * std::min(joins_per_stretch, joins_.size()));
  Vector<std::int64_t> slots = first_slots<std::int64_t>();
  Vector<std::pair<Stretch<std::int64_t>, Vector<std::int64_t>>> checkpoints;
  for_each_stretch(slots, [&](Stretch<std::int64_t> stretch) {
    stretch.sides = sides.data();
    checkpoints.emplace_back(stretch, slots);
    if (stretch.end < joins_.size()) stretch.sides = nullptr;
    run_up(table, stretch);
  });
  const std::span at_root = std::span(slots).subspan(PriceTable::ring * states_, states_);
  const std::int64_t top = best_at_the_root(slots);
  std::ranges::fill(at_root, no_choice);
  for (const State state : accepting) at_root[state] = 0;
  for (std::size_t number = checkpoints.size(); number-- > 0;) {
    auto& [stretch, before] = checkpoints[number];
    if (number + 1 < checkpoints.size())
      run_up<std::int64_t>(table, {stretch.first, stretch.end, before.data(), sides.data()});
    run_down(table, stretch, top, bounds.reduced_costs.data());
  }
  bounds.reduced_costs.pop_back();

  const std::int64_t with_budget = top + table.per_weight * (instance_.capacity >> weight_shift_);
  bounds.greatest = static_cast<double>(with_budget) * bounds.unit;
  double size = std::abs(bounds.greatest);
  for (std::size_t i = first_side_resource; i < prices.size(); ++i) {
    const double credit = prices[i] * static_cast<double>(resources_[i].limit);
    bounds.greatest += credit;
    size += std::abs(credit);
  }
  bounds.greatest += 0x1p-50 * static_cast<double>(prices.size()) * size;
  return bounds;
}

}  // namespace tka::detail
