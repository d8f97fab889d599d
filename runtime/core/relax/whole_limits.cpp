#include "core/relax/whole_limits.hpp"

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

/// Of a limit, for its opposite to use no more than `room`.
Int128 least_use(const WholeLimits::Opposite& opposite, std::int64_t room) {
  const Int128 scaled = -Int128{room} * opposite.divisor;
  return scaled / opposite.factor + (scaled % opposite.factor > 0 ? 1 : 0);
}

class WholeLimitsBuilder {
 public:
  WholeLimitsBuilder(const Graph& graph, const SideConstraints& side)
      : graph_(graph), side_(side), limits_(graph.first_load) {}

  WholeLimits run(const EdgeChoices& choices, std::span<const Sets> decided) && {
    find_overflow_costs();
    Vector<std::int64_t> room = find_open_choices(choices, decided);
    choose_whole_limits();
    make_knapsacks(std::move(room));
    return std::move(whole_);
  }

 private:
  using Copy = WholeLimits::Copy;

  Vector<std::int64_t> find_open_choices(const EdgeChoices& choices, std::span<const Sets> decided);
  void find_overflow_costs();
  void find_opposites(Vector<std::int32_t>& candidates, const Vector<Vector<Copy>>& copies);
  void choose_whole_limits();
  void make_knapsacks(Vector<std::int64_t> room);

  const Graph& graph_;
  const SideConstraints& side_;
  std::size_t limits_;
  WholeLimits whole_;
};

/// Gives each open choice a copy for each limit that it uses. Returns what each limit leaves them.
Vector<std::int64_t> WholeLimitsBuilder::find_open_choices(const EdgeChoices& choices,
                                                           std::span<const Sets> decided) {
  const Choices& all = *side_.choices;
  Vector<ChoiceId> ids;
  for (const auto [vertex, sets] : choices.all()) ids.push_back(all.find(vertex, sets));
  const Vector<Certainty> certainty = certainties(graph_, choices, ids, all.size());
  Vector<std::int64_t> room;
  for (std::size_t i = 0; i < limits_; ++i) room.push_back(graph_.resources[i].limit);
  Vector<std::int32_t> numbers(all.size(), -1);
  Vector<Use> uses;
  for (Vertex vertex = 0; vertex < all.top(); ++vertex) {
    const std::span<const Letter> letters = all.letters_of(vertex);
    std::span<const Use> base;
    for (ChoiceId id = all.begin(vertex); id < all.end(vertex); ++id) {
      if (letters[id - all.begin(vertex)].sets == decided[vertex] ||
          certainty[id] == Certainty::always)
        base = side_.uses_of(id);
    }
    for (const Use& use : base) {
      if (std::cmp_less(use.resource, limits_)) room[use.resource] -= use.amount;
    }
    for (ChoiceId id = all.begin(vertex); id < all.end(vertex); ++id) {
      if (certainty[id] != Certainty::sometimes) continue;
      uses.assign(side_.uses_of(id).begin(), side_.uses_of(id).end());
      for (const Use& use : base) {
        const auto own = std::ranges::lower_bound(uses, use.resource, {}, &Use::resource);
        (own != uses.end() && own->resource == use.resource ? own
                                                            : uses.insert(own, {use.resource, 0}))
            ->amount -= use.amount;
      }
      numbers[id] = static_cast<std::int32_t>(whole_.open.size());
      for (const Use& use : uses) {
        if (use.amount != 0 && std::cmp_less(use.resource, limits_) &&
            graph_.resources[use.resource].is_tracked)
          whole_.copies.push_back({static_cast<std::uint32_t>(whole_.open.size()), use});
      }
      whole_.open.push_back({id});
    }
  }
  for (const ChoiceId id : ids) whole_.open_of.push_back(numbers[id]);
  return room;
}

// A limit that a penalty pays into is never a knapsack. It may be a soft limit itself, but then its
// own penalty comes earlier.
void WholeLimitsBuilder::find_overflow_costs() {
  whole_.overflow_costs.assign(limits_, HUGE_VAL);
  for (const auto [first, end, account] : graph_.penalties.all) {
    const bool is_alone = end == first + 1 && account == profit_account;
    for (std::int32_t i = first; i < end; ++i) {
      const bool is_nearly_hard =
          account != profit_account && graph_.resources[i].leeway < max_total_use;
      whole_.overflow_costs[i] = is_alone ? graph_.penalties.cost : is_nearly_hard ? HUGE_VAL : 0;
    }
    if (account != profit_account) whole_.overflow_costs[account] = 0;
  }
}

/// Of two hard limits on the same sum, the second leaves the candidates.
void WholeLimitsBuilder::find_opposites(Vector<std::int32_t>& candidates,
                                        const Vector<Vector<Copy>>& copies) {
  whole_.opposites.resize(limits_);
  const auto are_opposite = [&](std::int32_t a, std::int32_t b) {
    const std::int64_t of_a = copies[a][0].use.amount;
    const std::int64_t of_b = copies[b][0].use.amount;
    return std::isinf(whole_.overflow_costs[a]) && std::isinf(whole_.overflow_costs[b]) &&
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
      whole_.opposites[own] = {other, std::abs(copies[other][0].use.amount),
                               std::abs(copies[own][0].use.amount)};
      candidates.erase(candidates.begin() + static_cast<std::ptrdiff_t>(j));
      break;
    }
  }
}

// A count has whole corners, so its price loses nothing. Of the rest, the sparsest come first.
void WholeLimitsBuilder::choose_whole_limits() {
  Vector<Vector<Copy>> copies(limits_);
  for (const Copy& copy : whole_.copies) copies[copy.use.resource].push_back(copy);
  Vector<std::int32_t> candidates;
  for (std::int32_t i = 0; std::cmp_less(i, limits_); ++i) {
    const bool is_a_count = std::ranges::all_of(copies[i], [&](const Copy& copy) {
      return std::abs(copy.use.amount) == std::abs(copies[i][0].use.amount);
    });
    if (!is_a_count && copies[i].size() <= most_objects && whole_.overflow_costs[i] > 0 &&
        !side_.has_uses_from_registers(i))
      candidates.push_back(i);
  }
  std::ranges::sort(candidates, {}, [&](std::int32_t i) {
    return std::tuple(copies[i].size(), copies[i][0].open, i);
  });
  find_opposites(candidates, copies);
  whole_.is_whole.resize(limits_);
  double left = most_copies_per_choice * static_cast<double>(whole_.open.size());
  for (const std::int32_t resource : candidates)
    whole_.is_whole[resource] =
        static_cast<char>((left -= static_cast<double>(copies[resource].size())) >= 0);
  std::erase_if(whole_.copies,
                [&](const Copy& copy) { return whole_.is_whole[copy.use.resource] == 0; });
  for (const std::int32_t resource : candidates) {
    if (whole_.opposites[resource].resource >= 0)
      whole_.is_whole[whole_.opposites[resource].resource] = whole_.is_whole[resource];
  }
}

// Where a choice gives room, the object is to go without it.
void WholeLimitsBuilder::make_knapsacks(Vector<std::int64_t> room) {
  Vector<Vector<Knapsack::Object>> objects(limits_);
  Vector<std::int64_t> emptied(limits_);  // what the choices use with no object taken
  for (std::uint32_t i = 0; i < whole_.copies.size(); ++i) {
    const auto& [open, use] = whole_.copies[i];
    if (std::exchange(whole_.open[open].end_copy, i + 1) == 0) whole_.open[open].first_copy = i;
    objects[use.resource].push_back(
        {std::abs(use.amount), static_cast<std::uint32_t>(limits_) + i});
    emptied[use.resource] += std::min<std::int64_t>(use.amount, 0);
  }
  for (std::size_t i = 0; i < limits_; ++i) {
    if (whole_.is_whole[i] == 0) continue;
    whole_.has_soft_knapsacks = whole_.has_soft_knapsacks || graph_.resources[i].is_soft();
    if (std::isinf(whole_.overflow_costs[i])) room[i] += graph_.resources[i].leeway;
  }
  for (std::size_t i = 0; i < limits_; ++i) {
    if (objects[i].empty()) continue;
    const std::int64_t capacity = room[i] - emptied[i];
    const WholeLimits::Opposite& other = whole_.opposites[i];
    const Int128 least =
        other.resource < 0
            ? 0
            : std::max<Int128>(least_use(other, room[other.resource]) - emptied[i], 0);
    if (capacity < least && std::isinf(whole_.overflow_costs[i])) {
      whole_.is_infeasible = true;
      whole_.knapsacks.emplace_back(std::move(objects[i]), 0);
    } else if (other.resource >= 0) {
      whole_.knapsacks.push_back(
          Knapsack::range(std::move(objects[i]), static_cast<std::int64_t>(least), capacity));
    } else {
      whole_.knapsacks.emplace_back(std::move(objects[i]), capacity, whole_.overflow_costs[i]);
    }
  }
}

}  // namespace

WholeLimits WholeLimits::of(const Graph& graph, const EdgeChoices& choices,
                            const SideConstraints& side, std::span<const Sets> decided) {
  return WholeLimitsBuilder(graph, side).run(choices, decided);
}

bool WholeLimits::has_ranges() const {
  return std::ranges::any_of(knapsacks, &Knapsack::is_a_range);
}

std::size_t WholeLimits::narrow_ranges() const {
  return static_cast<std::size_t>(std::ranges::count_if(knapsacks, &Knapsack::is_narrow));
}

bool WholeLimits::has_overlaps() const {
  return std::ranges::any_of(
      open, [](const OpenChoice& own) { return own.end_copy - own.first_copy > 1; });
}

}  // namespace tka::detail
