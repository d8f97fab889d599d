#include "core/bound/layered_pricer.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace tka::detail {
namespace {

constexpr double work_a_sum = 0.7;
constexpr double work_a_pair_of_rows = 10;
/// Of the magnitude, for all the weight: far above rounding, and too little to change many choices.
constexpr double nudged_share = 0x1p-21;

const Priced no_way(Priced::Lanes{-Allowance::unlimited, -Allowance::unlimited});

bool is_possible(const Priced& worth) { return worth.lanes[0] > -Allowance::unlimited / 2; }

void improve(Priced& worth, const Priced& other) { worth = best(worth, other); }

}  // namespace

void LayeredPricer::set_prices(const Prices& prices) {
  per_weight_ = prices.per_weight;
  magnitude_ = 1 + magnitudes_.profit +
               per_weight_ * (magnitudes_.weight + static_cast<double>(instance_.capacity));
  nudge_ = nudged_share * magnitude_ / (magnitudes_.weight + 1);
}

Priced LayeredPricer::worth_of(const Option& option) const {
  const auto weight = static_cast<double>(option.weight);
  const double worth = static_cast<double>(option.profit) - per_weight_ * weight;
  return Priced(Priced::Lanes{worth, worth - nudge_ * weight});
}

LayeredPricer::Worths LayeredPricer::new_worths() {
  if (spare_.empty()) return Worths(static_cast<std::size_t>(rules_.states()));
  Worths worths = std::move(spare_.back());
  spare_.pop_back();
  for (Vector<Priced>& by_layer : worths) by_layer.clear();
  return worths;
}

void LayeredPricer::release(Worths& worths) { spare_.push_back(std::move(worths)); }

/// Calls `visit(left, right, sum)` for each pair of layers that has a sum.
template <class Visit>
void LayeredPricer::for_each_sum(std::size_t lefts, std::size_t rights, Visit visit) {
  allowance_.spend(work_a_pair_of_rows + work_a_sum * static_cast<double>(lefts * rights));
  const Counters& counters = rules_.counters();
  const auto run = [&](Layer few, Layer many, auto ordered) {
    for (Layer a = 0; a < few; ++a) {
      const Layer plain = std::clamp(counters.plain_sums() - a, 0, many);
      for (Layer b = 0; b < plain; ++b) ordered(a, b, a + b);
      for (Layer b = plain; b < many; ++b) {
        if (const Layer sum = counters.add(a, b); sum != dead) ordered(a, b, sum);
      }
    }
  };
  if (lefts <= rights) return run(static_cast<Layer>(lefts), static_cast<Layer>(rights), visit);
  run(static_cast<Layer>(rights), static_cast<Layer>(lefts),
      [visit](Layer a, Layer b, Layer sum) { visit(b, a, sum); });
}

void LayeredPricer::run_up(Node first, Node end, Open& open, Open* sides) {
  const Curried& tree = *instance_.tree;
  const auto layers = static_cast<std::size_t>(rules_.counters().layers());
  for (Node node = first; node < end; ++node) {
    Worths own = new_worths();
    for (const Option& option : instance_.options_at(node)) {
      Vector<Priced>& by_layer = own[rules_.state_of(option.key)];
      const auto layer = static_cast<std::size_t>(rules_.layer_of(option.key));
      by_layer.resize(std::max(by_layer.size(), layer + 1), no_way);
      improve(by_layer[layer], worth_of(option));
    }
    if (!tree.is_leaf(node)) {
      Worths& left = open.end()[tree.heavy_is_left(node) ? -2 : -1];
      Worths& right = open.end()[tree.heavy_is_left(node) ? -1 : -2];
      for (const auto& [l, r, result] : rules_.automaton().transitions) {
        if (left[l].empty() || right[r].empty()) continue;
        own[result].resize(
            std::max(own[result].size(), std::min(left[l].size() + right[r].size() - 1, layers)),
            no_way);
        for_each_sum(left[l].size(), right[r].size(),
                     [out = own[result].data(), x = left[l].data(), y = right[r].data()](
                         Layer a, Layer b, Layer sum) { improve(out[sum], x[a] + y[b]); });
      }
      for (Worths* side : {&left, &right})
        (sides != nullptr ? *sides : spare_).push_back(std::move(*side));
      open.resize(open.size() - 2);
    }
    open.push_back(std::move(own));
  }
}

LayeredPricer::Worths LayeredPricer::accepted_layers() const {
  Worths outside(static_cast<std::size_t>(rules_.states()));
  for (const State state : rules_.automaton().accepting) {
    for (Layer layer = 0; layer < rules_.counters().layers(); ++layer) {
      outside[state].push_back(rules_.counters().accepts(layer) ? Priced(0) : no_way);
    }
  }
  return outside;
}

Priced LayeredPricer::best_of(const Worths& inside, const Worths& outside) const {
  Priced top = no_way;
  for (const State state : rules_.automaton().accepting) {
    for (std::size_t layer = 0; layer < inside[state].size(); ++layer)
      improve(top, inside[state][layer] + outside[state][layer]);
  }
  return top;
}

std::optional<LayeredPricer::Totals> LayeredPricer::best(const Prices& prices,
                                                         bool /*with_members*/) {
  set_prices(prices);
  Open open;
  run_up(0, instance_.tree->size(), open, nullptr);
  const Priced top = best_of(open[0], accepted_layers());
  if (!is_possible(top)) return {};
  const double weight = std::round((top.lanes[0] - top.lanes[1]) / nudge_);
  return Totals{top.lanes[0] + per_weight_ * weight, weight, 0};
}

void LayeredPricer::step_down(Node step, Open& outside, Open& sides) {
  const Worths& left = sides.end()[-2];
  const Worths& right = sides.back();
  Worths to_left = new_worths();
  Worths to_right = new_worths();
  for (std::size_t state = 0; state < left.size(); ++state) {
    to_left[state].resize(left[state].size(), no_way);
    to_right[state].resize(right[state].size(), no_way);
  }
  for (const auto& [l, r, result] : rules_.automaton().transitions) {
    if (outside.back()[result].empty()) continue;
    for_each_sum(
        left[l].size(), right[r].size(),
        [rest = outside.back()[result].data(), x = left[l].data(), y = right[r].data(),
         of_x = to_left[l].data(), of_y = to_right[r].data()](Layer a, Layer b, Layer sum) {
          improve(of_x[a], rest[sum] + y[b]);
          improve(of_y[b], rest[sum] + x[a]);
        });
  }
  for (Open* from : {&outside, &sides, &sides}) {
    release(from->back());
    from->pop_back();
  }
  if (!instance_.tree->heavy_is_left(step)) std::swap(to_left, to_right);
  outside.push_back(std::move(to_left));
  outside.push_back(std::move(to_right));
}

OptionBounds LayeredPricer::bound_options(const Prices& prices) {
  set_prices(prices);
  const Curried& tree = *instance_.tree;
  const auto stretch = static_cast<Node>(std::sqrt(tree.size())) + 1;
  const double a_node =
      static_cast<double>(sizeof(Priced)) * rules_.states() * rules_.counters().layers();
  allowance_.context().memory.need(2 * a_node * stretch, "the bound");
  Vector<Open> checkpoints;
  Open open;
  for (Node first = 0; first < tree.size(); first += stretch) {
    checkpoints.push_back(open);
    run_up(first, std::min(first + stretch, tree.size()), open, nullptr);
  }
  Open outside{accepted_layers()};
  const double top = best_of(open[0], outside[0]).lanes[0];
  const double error = 0x1p-51 * magnitude_ * (tree.size() + 4);
  OptionBounds bounds{
      .reduced_costs = Vector<float>(instance_.options.size()),
      .greatest = top + per_weight_ * static_cast<double>(instance_.capacity) + error,
      .tie = tie() + error};

  for (Node end = tree.size(); !checkpoints.empty(); checkpoints.pop_back()) {
    const Node first = (end - 1) / stretch * stretch;
    Open sides;
    run_up(first, end, checkpoints.back(), &sides);
    while (end > first) {
      if (!tree.is_leaf(--end)) {
        step_down(end, outside, sides);
        continue;
      }
      for (const Option& option : instance_.options_at(end)) {
        const Priced through =
            outside.back()[rules_.state_of(option.key)][rules_.layer_of(option.key)] +
            worth_of(option);
        bounds.reduced_costs[static_cast<std::size_t>(&option - instance_.options.data())] =
            static_cast<float>(
                std::min<double>(top - through.lanes[0], std::numeric_limits<float>::max()));
      }
      release(outside.back());
      outside.pop_back();
    }
  }
  return bounds;
}

}  // namespace tka::detail
