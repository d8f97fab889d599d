#include "core/relax/decomposition.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/wide.hpp"

namespace tka::detail {
namespace {

/// A limit that more choices use can be filled so nearly that its price says almost all. Where
/// many limits share each choice, their knapsacks disagree as much as prices do.
constexpr std::size_t most_objects = 400;
constexpr double most_copies_per_choice = 2.5;

/// Of the copies' plain prices. Where in this range a choice gives way tells what it is worth.
constexpr std::array price_factors{0.1, 0.3, 0.55, 0.75, 0.9, 1.0, 1.1, 1.3, 1.7, 2.5, 4.0, 8.0};

/// Of what a choice is worth beyond its price. A copy needs nearly all of it to choose well, and
/// the rest keeps the graph from tying.
constexpr double part_for_the_copy = 0.9;

}  // namespace

Decomposition::Decomposition(const Graph& graph, const EdgeChoices& choices,
                             const SideConstraints& side, std::span<const Sets> decided,
                             Allowance& allowance)
    : graph_(graph), choices_(choices), allowance_(allowance), is_whole_(graph.first_load) {
  allowance.spend(6 * graph.work() + static_cast<double>(10 * decided.size()));
  find_overflow_costs();
  Vector<std::int64_t> room = find_open_choices(side, decided);
  choose_whole_limits(side);
  make_knapsacks(std::move(room));
  if (!knapsacks_.empty()) price_copies_on_edges();
}

/// Gives each open choice a copy for each limit that it uses. Returns what each limit leaves them.
Vector<std::int64_t> Decomposition::find_open_choices(const SideConstraints& side,
                                                      std::span<const Sets> decided) {
  const Choices& all = *side.choices;
  Vector<ChoiceId> ids;
  for (const auto [vertex, sets] : choices_.all()) ids.push_back(all.find(vertex, sets));
  const Vector<Certainty> certainty = certainties(graph_, choices_, ids, all.size());
  Vector<std::int64_t> room;
  for (std::size_t i = 0; i < first_copy(); ++i) room.push_back(graph_.resources[i].limit);
  Vector<std::int32_t> numbers(all.size(), -1);
  Vector<Use> uses;
  for (Vertex vertex = 0; vertex < all.top(); ++vertex) {
    const std::span<const Letter> letters = all.letters_of(vertex);
    std::span<const Use> base;
    for (ChoiceId id = all.begin(vertex); id < all.end(vertex); ++id) {
      if (letters[id - all.begin(vertex)].sets == decided[vertex] ||
          certainty[id] == Certainty::always)
        base = side.uses_of(id);
    }
    for (const Use& use : base) {
      if (std::cmp_less(use.resource, first_copy())) room[use.resource] -= use.amount;
    }
    for (ChoiceId id = all.begin(vertex); id < all.end(vertex); ++id) {
      if (certainty[id] != Certainty::sometimes) continue;
      uses.assign(side.uses_of(id).begin(), side.uses_of(id).end());
      for (const Use& use : base) {
        const auto own = std::ranges::lower_bound(uses, use.resource, {}, &Use::resource);
        (own != uses.end() && own->resource == use.resource ? own
                                                            : uses.insert(own, {use.resource, 0}))
            ->amount -= use.amount;
      }
      numbers[id] = static_cast<std::int32_t>(open_.size());
      for (const Use& use : uses) {
        if (use.amount != 0 && std::cmp_less(use.resource, first_copy()) &&
            graph_.resources[use.resource].is_tracked)
          copies_.push_back({static_cast<std::uint32_t>(open_.size()), use});
      }
      open_.push_back({id});
    }
  }
  for (const ChoiceId id : ids) open_of_.push_back(numbers[id]);
  return room;
}

void Decomposition::find_overflow_costs() {
  overflow_costs_.assign(first_copy(), HUGE_VAL);
  for (const auto [first, end, account] : graph_.penalties.all) {
    const bool is_alone = end == first + 1 && account == profit_account;
    for (std::int32_t i = first; i < end; ++i) {
      const bool is_nearly_hard =
          account != profit_account && graph_.resources[i].leeway < max_total_use;
      overflow_costs_[i] = is_alone ? graph_.penalties.cost : is_nearly_hard ? HUGE_VAL : 0;
    }
    if (account != profit_account) overflow_costs_[account] = 0;
  }
}

/// Of two hard limits on the same sum, the second leaves the candidates.
void Decomposition::find_opposites(Vector<std::int32_t>& candidates,
                                   const Vector<Vector<Copy>>& copies) {
  opposites_.resize(first_copy());
  const auto are_opposite = [&](std::int32_t a, std::int32_t b) {
    const std::int64_t of_a = copies[a][0].use.amount;
    const std::int64_t of_b = copies[b][0].use.amount;
    return std::isinf(overflow_costs_[a]) && std::isinf(overflow_costs_[b]) &&
           (of_a > 0) != (of_b > 0) &&
           std::ranges::equal(copies[a], copies[b], [&](const Copy& x, const Copy& y) {
             return x.open == y.open && Int128{x.use.amount} * of_b == Int128{y.use.amount} * of_a;
           });
  };
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const std::int32_t own = candidates[i];
    for (std::size_t j = i + 1;
         j < candidates.size() && copies[candidates[j]].size() == copies[own].size() &&
         copies[candidates[j]][0].open == copies[own][0].open;
         ++j) {
      const std::int32_t other = candidates[j];
      if (!are_opposite(own, other)) continue;
      opposites_[own] = {other, std::abs(copies[other][0].use.amount),
                         std::abs(copies[own][0].use.amount)};
      candidates.erase(candidates.begin() + static_cast<std::ptrdiff_t>(j));
      break;
    }
  }
}

// A count has whole corners, so its price loses nothing. Of the rest, the sparsest come first.
void Decomposition::choose_whole_limits(const SideConstraints& side) {
  Vector<Vector<Copy>> copies(first_copy());
  for (const Copy& copy : copies_) copies[copy.use.resource].push_back(copy);
  Vector<std::int32_t> candidates;
  for (std::int32_t i = 0; std::cmp_less(i, first_copy()); ++i) {
    const bool is_a_count = std::ranges::all_of(copies[i], [&](const Copy& copy) {
      return std::abs(copy.use.amount) == std::abs(copies[i][0].use.amount);
    });
    if (!is_a_count && copies[i].size() <= most_objects && overflow_costs_[i] > 0 &&
        !side.has_uses_from_registers(i))
      candidates.push_back(i);
  }
  std::ranges::sort(candidates, {}, [&](std::int32_t i) {
    return std::tuple(copies[i].size(), copies[i][0].open, i);
  });
  find_opposites(candidates, copies);
  double left = most_copies_per_choice * static_cast<double>(open_.size());
  for (const std::int32_t resource : candidates)
    is_whole_[resource] =
        static_cast<char>((left -= static_cast<double>(copies[resource].size())) >= 0);
  std::erase_if(copies_, [&](const Copy& copy) { return is_whole_[copy.use.resource] == 0; });
  for (const std::int32_t resource : candidates) {
    if (opposites_[resource].resource >= 0)
      is_whole_[opposites_[resource].resource] = is_whole_[resource];
  }
}

// Where a choice gives room, the object is to go without it.
void Decomposition::make_knapsacks(Vector<std::int64_t> room) {
  Vector<Vector<Knapsack::Object>> objects(first_copy());
  Vector<std::int64_t> emptied(first_copy());  // what the choices use with no object taken
  for (std::uint32_t i = 0; i < copies_.size(); ++i) {
    const auto& [open, use] = copies_[i];
    if (std::exchange(open_[open].end_copy, i + 1) == 0) open_[open].first_copy = i;
    objects[use.resource].push_back(
        {std::abs(use.amount), static_cast<std::uint32_t>(first_copy()) + i});
    emptied[use.resource] += std::min<std::int64_t>(use.amount, 0);
  }
  for (std::size_t i = 0; i < first_copy(); ++i) {
    if (is_whole_[i] == 0) continue;
    has_soft_knapsacks_ = has_soft_knapsacks_ || graph_.resources[i].is_soft();
    if (std::isinf(overflow_costs_[i])) room[i] += graph_.resources[i].leeway;
  }
  for (std::size_t i = 0; i < first_copy(); ++i) {
    if (objects[i].empty()) continue;
    const std::int64_t capacity = room[i] - emptied[i];
    const auto [other, factor, divisor] = opposites_[i];
    Int128 least = 0;
    if (other >= 0) {
      const Int128 most = Int128{room[other]} * divisor;
      least = std::max<Int128>(-(most / factor - (most % factor < 0 ? 1 : 0)) - emptied[i], 0);
    }
    if (capacity < least && std::isinf(overflow_costs_[i])) {
      is_infeasible_ = true;
      knapsacks_.emplace_back(std::move(objects[i]), 0);
    } else if (other >= 0) {
      knapsacks_.push_back(
          Knapsack::range(std::move(objects[i]), static_cast<std::int64_t>(least), capacity));
    } else {
      knapsacks_.emplace_back(std::move(objects[i]), capacity, overflow_costs_[i]);
    }
  }
}

// The graph may take an object only if its knapsack does.
void Decomposition::price_copies_on_edges() {
  priced_ = graph_.blank();
  priced_.resources.resize(first_copy());
  for (std::size_t i = 0; i < first_copy(); ++i) {
    if (is_whole_[i] != 0) priced_.resources[i] = {.is_tracked = false};
  }
  for (const Copy& copy : copies_)
    priced_.resources.push_back(
        {.limit = copy.use.amount > 0 ? 0 : -1,
         .sense = is_in_a_range(copy) ? Resource::Sense::exactly : Resource::Sense::at_most,
         .leeway = std::isinf(overflow_costs_[copy.use.resource]) ? 0 : 1});
  for (const Penalty& penalty : graph_.penalties.all) {
    if (penalty.account != profit_account || penalty.first == penalty.end ||
        is_whole_[penalty.first] == 0)
      other_penalties_.push_back(penalty);
  }
  priced_.penalties.all = other_penalties_;
  priced_.first_load = priced_.resources.size();
  priced_.edges = graph_.edges;
  priced_.real_profits = graph_.real_profits;
  const std::int32_t* open = open_of_.data();
  for (EdgeId id = 0; id < graph_.edges.size(); ++id) {
    for (const Use& use : graph_.uses_of(id)) {
      if (is_whole_[use.resource] == 0) priced_.uses.push_back(use);
    }
    for (const std::int32_t* const end = open + choices_.of(id).size(); open != end; ++open) {
      if (*open < 0) continue;
      for (std::uint32_t i = open_[*open].first_copy; i < open_[*open].end_copy; ++i)
        priced_.uses.push_back(
            {static_cast<std::int32_t>(first_copy() + i), copies_[i].use.amount > 0 ? 1 : -1});
    }
    priced_.edges[id].uses_end = static_cast<std::uint32_t>(priced_.uses.size());
  }
  pricer_.emplace(priced_, allowance_);
}

bool Decomposition::has_overlaps() const {
  return std::ranges::any_of(
      open_, [](const OpenChoice& own) { return own.end_copy - own.first_copy > 1; });
}

double Decomposition::plain_price_of(const Copy& copy) const {
  const auto [other, factor, divisor] = opposites_[copy.use.resource];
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
  for (std::size_t i = 0; i < copies_.size(); ++i)
    own[first_copy() + i] = plain_price_of(copies_[i]);
  Vector<double> worth(copies_.size(), price_factors[0]);
  Prices scaled = own;

  for (std::size_t step = 1; step < price_factors.size(); ++step) {
    const double factor = (price_factors[step - 1] + price_factors[step]) / 2;
    for (std::size_t i = first_copy(); i < own.size(); ++i) scaled[i] = factor * own[i];
    const MasterColumn column = pricer_->best(scaled).value();
    for (std::size_t i = 0; i < copies_.size(); ++i) {
      const bool is_paid = (column.excess[first_copy() + i] > 0) == (own[first_copy() + i] > 0);
      worth[i] += is_paid ? price_factors[step] - price_factors[step - 1] : 0;
    }
  }
  for (std::size_t i = 0; i < copies_.size(); ++i)
    priced_.resources[first_copy() + i].price =
        std::min(own[first_copy() + i] * std::lerp(1.0, worth[i], part_for_the_copy),
                 overflow_costs_[copies_[i].use.resource] *
                     static_cast<double>(std::abs(copies_[i].use.amount)));
}

void Decomposition::start_from(std::span<const CopyPrice> known) {
  if (known.empty()) return guess_prices();
  for (std::size_t i = 0; i < copies_.size(); ++i) {
    const Copy& copy = copies_[i];
    const ChoiceId choice = open_[copy.open].id;
    while (!known.empty() && known[0].choice < choice) known = known.subspan(1);
    std::optional<double> price;
    for (auto own = known.begin(); own != known.end() && own->choice == choice; ++own) {
      if (own->resource == copy.use.resource) price = price.value_or(0) + own->price;
      if (own->resource == opposites_[copy.use.resource].resource)
        price = price.value_or(0) - own->price;
    }
    priced_.resources[first_copy() + i].price = price ? *price : plain_price_of(copy);
  }
}

double Decomposition::usual_price() const {
  double sum = 0;
  double count = 0;
  for (const Resource& copy : resources().subspan(first_copy())) {
    sum += std::abs(copy.price);
    count += copy.price != 0 ? 1 : 0;
  }
  return count > 0 ? sum / count : profit_scale() / static_cast<double>(open_.size());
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
    if (is_whole_[i] == 0) graph.resources[i].price = prices[i];
  }
}

Vector<CopyPrice> Decomposition::copy_prices(const Prices& prices) const {
  Vector<CopyPrice> all;
  all.reserve(copies_.size());
  const double* price = prices.data() + first_copy();
  for (const Copy& copy : copies_) {
    const ChoiceId choice = open_[copy.open].id;
    all.push_back({choice, copy.use.resource, std::max(*price, 0.0)});
    if (is_in_a_range(copy))
      all.push_back({choice, opposites_[copy.use.resource].resource, std::max(-*price, 0.0)});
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
  if (has_soft_knapsacks_) settle_true_penalties(column);
  for (const Knapsack& knapsack : knapsacks_) {
    std::int64_t weight = 0;
    for (const Knapsack::Object& object : knapsack.objects())
      weight += column.excess[object.number] > 0 ? object.weight : 0;
    column.is_ruled_out = column.is_ruled_out || !knapsack.admits(weight);
  }
  return column;
}

void Decomposition::pack(const Prices& prices, std::span<double> excess) {
  knapsack_values_ = knapsack_sizes_ = 0;
  for (Knapsack& knapsack : knapsacks_) {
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
  Vector<std::array<double, 2>> penalties(open_.size());  // without the choice, and with it
  for (Knapsack& knapsack : knapsacks_) {
    const Vector<double> own = knapsack.penalties(1.01 * gap, allowance_);
    for (std::size_t i = 0; i < own.size(); ++i) {
      const Knapsack::Object& object = knapsack.objects()[i];
      const Copy& copy = copies_[object.number - first_copy()];
      penalties[copy.open][object.is_taken == (copy.use.amount > 0) ? 0 : 1] += own[i];
    }
  }
  // The graph keeps the derivations that make the most of the choices that cannot be done without.
  Marks keep(graph_.edges.size());
  Vector<std::int32_t> needed(graph_.edges.size());
  Vector<std::int32_t> most(graph_.items(), -1);
  most[0] = 0;
  const std::int32_t* open = open_of_.data();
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
