#include "core/relax/decomposition.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tka::detail {
namespace {

/// Of the copies' plain prices. Where in this range a choice gives way tells what it is worth.
constexpr std::array price_factors{0.1, 0.3, 0.55, 0.75, 0.9, 1.0, 1.1, 1.3, 1.7, 2.5, 4.0, 8.0};

/// Of what a choice is worth beyond its price. A copy needs nearly all of it to choose well, and
/// the rest keeps the graph from tying.
constexpr double part_for_the_copy = 0.9;

/// A limit that leaves its choices almost no freedom may have any price, however large.
constexpr double medians_of_an_outlier = 100;

}  // namespace

Decomposition::Decomposition(const Graph& graph, const EdgeChoices& choices,
                             const SideConstraints& side, std::span<const Sets> decided,
                             Allowance& allowance)
    : graph_(graph),
      choices_(choices),
      allowance_(allowance),
      whole_(WholeLimits::of(graph, choices, side, decided)) {
  allowance.spend(6 * graph.work() + static_cast<double>(10 * decided.size()));
  if (!whole_.knapsacks.empty()) price_copies_on_edges();
}

// The graph may take an object only if its knapsack does.
void Decomposition::price_copies_on_edges() {
  priced_ = graph_.blank();
  priced_.resources.resize(first_copy());
  for (std::size_t i = 0; i < first_copy(); ++i) {
    if (whole_.is_whole[i] != 0) priced_.resources[i] = {.is_tracked = false};
  }
  for (const Copy& copy : whole_.copies)
    priced_.resources.push_back(
        {.limit = copy.use.amount > 0 ? 0 : -1,
         .sense = whole_.is_in_a_range(copy) ? Resource::Sense::exactly : Resource::Sense::at_most,
         .leeway = std::isinf(whole_.overflow_costs[copy.use.resource]) ? 0 : 1});
  for (const Penalty& penalty : graph_.penalties.all) {
    if (penalty.account != profit_account || penalty.first == penalty.end ||
        whole_.is_whole[penalty.first] == 0)
      other_penalties_.push_back(penalty);
  }
  priced_.penalties.all = other_penalties_;
  priced_.first_load = priced_.resources.size();
  priced_.edges = graph_.edges;
  priced_.real_profits = graph_.real_profits;
  const std::int32_t* open = whole_.open_of.data();
  for (EdgeId id = 0; id < graph_.edges.size(); ++id) {
    for (const Use& use : graph_.uses_of(id)) {
      if (whole_.is_whole[use.resource] == 0) priced_.uses.push_back(use);
    }
    for (const std::int32_t* const end = open + choices_.of(id).size(); open != end; ++open) {
      if (*open < 0) continue;
      for (std::uint32_t i = whole_.open[*open].first_copy; i < whole_.open[*open].end_copy; ++i)
        priced_.uses.push_back({static_cast<std::int32_t>(first_copy() + i),
                                whole_.copies[i].use.amount > 0 ? 1 : -1});
    }
    priced_.edges[id].uses_end = static_cast<std::uint32_t>(priced_.uses.size());
  }
  pricer_.emplace(priced_, allowance_);
}

double Decomposition::plain_price_of(const Copy& copy) const {
  const auto [other, factor, divisor] = whole_.opposites[copy.use.resource];
  double price = graph_.resources[copy.use.resource].price;
  if (other >= 0)
    price -=
        graph_.resources[other].price * static_cast<double>(factor) / static_cast<double>(divisor);
  return price * static_cast<double>(std::abs(copy.use.amount));
}

// At the graph's own prices all objects of a knapsack would tie. So each gets a part of what it is
// worth beyond that, and no more than a soft limit would charge.
void Decomposition::guess_prices() {
  Prices own = prices_in(priced_.resources);
  for (std::size_t i = 0; i < whole_.copies.size(); ++i)
    own[first_copy() + i] = plain_price_of(whole_.copies[i]);
  Vector<double> worth(whole_.copies.size(), price_factors[0]);
  Prices scaled = own;

  for (std::size_t step = 1; step < price_factors.size(); ++step) {
    const double factor = (price_factors[step - 1] + price_factors[step]) / 2;
    for (std::size_t i = first_copy(); i < own.size(); ++i) scaled[i] = factor * own[i];
    const MasterColumn column = pricer_->best(scaled).value();
    for (std::size_t i = 0; i < whole_.copies.size(); ++i) {
      const bool is_paid = (column.excess[first_copy() + i] > 0) == (own[first_copy() + i] > 0);
      worth[i] += is_paid ? price_factors[step] - price_factors[step - 1] : 0;
    }
  }
  for (std::size_t i = 0; i < whole_.copies.size(); ++i)
    priced_.resources[first_copy() + i].price =
        std::min(own[first_copy() + i] * std::lerp(1.0, worth[i], part_for_the_copy),
                 whole_.overflow_costs[whole_.copies[i].use.resource] *
                     static_cast<double>(std::abs(whole_.copies[i].use.amount)));
}

void Decomposition::start_from(std::span<const CopyPrice> known) {
  if (known.empty()) return guess_prices();
  for (std::size_t i = 0; i < whole_.copies.size(); ++i) {
    const Copy& copy = whole_.copies[i];
    const ChoiceId choice = whole_.open[copy.open].id;
    while (!known.empty() && known[0].choice < choice) known = known.subspan(1);
    std::optional<double> price;
    for (auto own = known.begin(); own != known.end() && own->choice == choice; ++own) {
      if (own->resource == copy.use.resource) price = price.value_or(0) + own->price;
      if (own->resource == whole_.opposites[copy.use.resource].resource)
        price = price.value_or(0) - own->price;
    }
    priced_.resources[first_copy() + i].price = price ? *price : plain_price_of(copy);
  }
}

double Decomposition::usual_price() const {
  Vector<double> sizes;
  for (const Resource& copy : resources().subspan(first_copy())) {
    if (copy.price != 0) sizes.push_back(std::abs(copy.price));
  }
  if (sizes.empty()) return profit_scale() / static_cast<double>(whole_.open.size());
  const auto median = sizes.begin() + std::ssize(sizes) / 2;
  std::ranges::nth_element(sizes, median);
  const double highest = medians_of_an_outlier * *median;
  std::erase_if(sizes, [highest](double size) { return size > highest; });
  return std::accumulate(sizes.begin(), sizes.end(), 0.0) / static_cast<double>(sizes.size());
}

// A limit that is no knapsack has many uses, so its price is far surer than a copy's.
Vector<double> Decomposition::first_steps(double share) const {
  constexpr double for_a_limit = 0.2;
  Vector<double> steps(resources().size(), share * usual_price());
  for (std::size_t i = 0; i < first_copy(); ++i) {
    const Resource& limit = pricer_->resources()[i];
    steps[i] = for_a_limit * share *
               (limit.price != 0 ? std::abs(limit.price)
                                 : profit_scale() / std::max(limit.magnitude, 1.0));
  }
  return steps;
}

void Decomposition::store_other_prices(const Prices& prices, Graph& graph) const {
  for (std::size_t i = 0; i < first_copy(); ++i) {
    if (whole_.is_whole[i] == 0) graph.resources[i].price = prices[i];
  }
}

// A price below 0 is one of the opposite limit, which a branch may keep without this one.
Vector<CopyPrice> Decomposition::copy_prices(const Prices& prices) const {
  Vector<CopyPrice> all;
  all.reserve(whole_.copies.size());
  const double* price = prices.data() + first_copy();
  for (const Copy& copy : whole_.copies) {
    const ChoiceId choice = whole_.open[copy.open].id;
    all.push_back({choice, copy.use.resource, std::max(*price, 0.0)});
    if (whole_.is_in_a_range(copy))
      all.push_back({choice, whole_.opposites[copy.use.resource].resource, std::max(-*price, 0.0)});
    ++price;
  }
  return all;
}

void Decomposition::settle_true_penalties(MasterColumn& column) const {
  allowance_.spend(static_cast<double>(2 * column.edges.size()));
  Vector<std::int64_t> totals(first_copy());
  for (const EdgeId id : column.edges) {
    for (const auto& [resource, amount] : graph_.uses_of(id)) totals[resource] += amount;
  }
  Vector<Real> excess(first_copy());
  for (std::size_t i = first_side_resource; i < first_copy(); ++i)
    excess[i] = static_cast<Real>(totals[i] - graph_.resources[i].limit);

  settle_penalties(graph_, excess, column);
}

MasterColumn Decomposition::derive(const Prices& prices) {
  MasterColumn column = pricer_->best(prices).value();
  if (whole_.has_soft_knapsacks) settle_true_penalties(column);
  for (const Knapsack& knapsack : whole_.knapsacks) {
    std::int64_t weight = 0;
    for (const Knapsack::Object& object : knapsack.objects())
      weight += column.excess[object.number] > 0 ? object.weight : 0;
    column.is_ruled_out = column.is_ruled_out || !knapsack.admits(weight);
  }
  return column;
}

void Decomposition::pack(const Prices& prices, std::span<double> excess) {
  knapsack_values_ = knapsack_sizes_ = 0;
  for (Knapsack& knapsack : whole_.knapsacks) {
    const double value = knapsack.solve(prices, allowance_);
    knapsack_values_ += value;
    knapsack_sizes_ += std::max(-value, 0.0);
    for (const Knapsack::Object& object : knapsack.objects()) {
      excess[object.number] -= object.is_taken ? 1 : 0;
      knapsack_sizes_ += std::abs(object.profit);
    }
  }
}

std::optional<MasterColumn> Decomposition::best(const Prices& prices) {
  MasterColumn column = derive(prices);
  pack(prices, column.excess);
  // A search adds and takes off some thousands of profits.
  knapsack_margin_ = std::isinf(knapsack_values_)
                         ? 0
                         : 0x1p-36 * knapsack_sizes_ + 0x1p-50 * std::abs(column.bound);
  column.bound += knapsack_values_ + knapsack_margin_;
  column.margin += knapsack_margin_;
  return column;
}

// An answer that reaches the level does so with any copies that agree with it, and the copies of a
// choice are in different knapsacks. So their penalties add to the reduced cost of its edges.
Marks Decomposition::edges_that_reach(Real level) {
  pricer_->pass_down();
  const double lowest = static_cast<double>(level) - knapsack_values_ - 3 * knapsack_margin_;
  const double gap = pricer_->bound() - lowest;
  Vector<std::array<double, 2>> penalties(whole_.open.size());  // without the choice, and with it
  for (Knapsack& knapsack : whole_.knapsacks) {
    const Vector<double> own = knapsack.penalties(1.01 * gap, allowance_);
    for (std::size_t i = 0; i < own.size(); ++i) {
      const Knapsack::Object& object = knapsack.objects()[i];
      const Copy& copy = whole_.copies[object.number - first_copy()];
      penalties[copy.open][object.is_taken == (copy.use.amount > 0) ? 0 : 1] += own[i];
    }
  }
  // The graph keeps the derivations that make the most of the choices that cannot be done without.
  Marks keep(graph_.edges.size());
  Vector<std::int32_t> needed(graph_.edges.size());
  Vector<std::int32_t> most(graph_.items(), -1);
  most[0] = 0;
  const std::int32_t* open = whole_.open_of.data();
  for (EdgeId id = 0; id < keep.size(); ++id) {
    const Edge& edge = graph_.edges[id];
    double penalty = 0;
    needed[id] = most[edge.a] + most[edge.b];
    for (const std::int32_t* const end = open + choices_.of(id).size(); open != end; ++open) {
      if (*open < 0) continue;
      penalty = std::max(penalty, penalties[*open][1]);
      needed[id] += penalties[*open][0] > gap ? 1 : 0;
    }
    keep[id] = static_cast<char>(most[edge.a] >= 0 && most[edge.b] >= 0 &&
                                 pricer_->bound_through(id) - penalty >= lowest);
    if (keep[id] != 0) most[edge.result] = std::max(most[edge.result], needed[id]);
  }
  const bool has_all = most.back() == std::ranges::count_if(
                                          penalties, [&](const auto& own) { return own[0] > gap; });
  for (EdgeId id = 0; id < keep.size(); ++id)
    keep[id] =
        static_cast<char>(has_all && keep[id] != 0 && needed[id] == most[graph_.edges[id].result]);
  return keep;
}

}  // namespace tka::detail
