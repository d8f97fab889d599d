#include "plan/cost.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <set>

#include "plan/schedule.hpp"

namespace tkac {
namespace {

/// How the passes for a demand depend on others.
struct Recurrence {
  struct Split {
    int heavy;
    std::vector<int> calls;
  };
  std::vector<Split> splits;  // the worst step halves the tree
  std::vector<int> heavies;   // a step with a tiny light side costs what its heavy side does
};

/// For the demands that an ordinary solve reaches; the others get none.
std::vector<Recurrence> recurrences_of(const Schedule& steps) {
  std::vector<Recurrence> recurrences(steps.demands.size());
  const std::vector<bool> is_reached = demands_of_a_solve(steps);
  for (std::size_t demand = 0; demand < recurrences.size(); ++demand) {
    if (!is_reached[demand]) continue;
    for (const Light light : every_light) {
      const Schedule::Move& move = steps.demands[demand].moves[static_cast<std::size_t>(light)];
      if (move.heavy < 0) continue;
      recurrences[demand].heavies.push_back(move.heavy);
      if (light == Light::vertex) continue;
      Recurrence::Split split{move.heavy, {}};
      for (const Schedule::Call& call : move.calls) {
        if (!wants_only_forced(steps, call.demand)) split.calls.push_back(call.demand);
      }
      recurrences[demand].splits.push_back(std::move(split));
    }
  }
  return recurrences;
}

constexpr int levels = 240;

/// By how many bits the passes grow from a tree of 2^levels vertices to one of twice as many
/// levels, counting only the demands that are `inside`.
double growth_in_bits(const std::vector<Recurrence>& recurrences, const std::vector<bool>& inside) {
  std::vector<double> passes(inside.begin(), inside.end());
  double bits = 0;
  for (int level = 0; level < 2 * levels; ++level) {
    std::vector<double> next = passes;
    for (std::size_t demand = 0; demand < passes.size(); ++demand) {
      for (const auto& [heavy, calls] : recurrences[demand].splits) {
        double sum = passes[heavy];
        for (const int call : calls) sum += passes[call];
        if (inside[demand]) next[demand] = std::max(next[demand], sum);
      }
    }
    for (bool changed = true; std::exchange(changed, false);) {
      for (std::size_t demand = 0; demand < passes.size(); ++demand) {
        for (const int heavy : recurrences[demand].heavies) {
          if (!inside[demand] || next[heavy] <= next[demand]) continue;
          next[demand] = next[heavy];
          changed = true;
        }
      }
    }
    const double largest = std::ranges::max(next);
    for (double& value : next) value /= largest;
    if (level >= levels) bits += std::log2(largest);
    passes = std::move(next);
  }
  return bits;
}

using Arcs = std::vector<std::vector<int>>;

/// Appends what `start` reaches and is not yet `seen`, each after all that it was first to reach.
void append_post_order(const Arcs& arcs, int start, std::vector<bool>& seen,
                       std::vector<int>& order) {
  if (seen[start]) return;
  seen[start] = true;
  for (std::vector<std::pair<int, std::size_t>> path{{start, 0}}; !path.empty();) {
    auto& [from, taken] = path.back();
    if (taken == arcs[from].size()) {
      order.push_back(from);
      path.pop_back();
    } else if (const int to = arcs[from][taken++]; !seen[to]) {
      seen[to] = true;
      path.emplace_back(to, 0);
    }
  }
}

/// By Kosaraju's two searches.
std::vector<std::vector<int>> strong_components(const Arcs& arcs) {
  Arcs reversed(arcs.size());
  std::vector<bool> seen(arcs.size());
  std::vector<int> order;
  for (int from = 0; from < std::ssize(arcs); ++from) {
    for (const int to : arcs[from]) reversed[to].push_back(from);
    append_post_order(arcs, from, seen, order);
  }
  std::vector<std::vector<int>> components;
  for (seen.flip(); !order.empty(); order.pop_back()) {
    if (!seen[order.back()])
      append_post_order(reversed, order.back(), seen, components.emplace_back());
  }
  return components;
}

/// Within a strong component growth is purely exponential; chains of components add the logarithms.
double fastest_component(const std::vector<Recurrence>& recurrences) {
  Arcs calls;
  for (const Recurrence& recurrence : recurrences) {
    std::vector<int>& own =
        calls.emplace_back(recurrence.heavies.begin(), recurrence.heavies.end());
    for (const auto& split : recurrence.splits)
      own.insert(own.end(), split.calls.begin(), split.calls.end());
  }
  double bits = 0;
  for (const std::vector<int>& component : strong_components(calls)) {
    std::vector<bool> inside(recurrences.size());
    for (const int demand : component) inside[demand] = true;
    bits = std::max(bits, growth_in_bits(recurrences, inside));
  }
  return bits;
}

}  // namespace

Cost cost_of(const Machine& machine) {
  if (machine.states() == 0) return {};
  const std::vector<Recurrence> recurrences = recurrences_of(schedule(machine));
  Cost cost{.unmerged_diversity = 1, .diversity = 1};
  for (const Recurrence& recurrence : recurrences) {
    if (!recurrence.heavies.empty()) ++cost.demands;
    for (const auto& split : recurrence.splits) {
      cost.diversity = std::max(cost.diversity, static_cast<int>(split.calls.size()));
    }
  }
  std::set<State> of_vertices;
  for (const auto& transition : machine.transitions) of_vertices.insert(transition.right);
  cost.unmerged_diversity = std::max(cost.diversity, static_cast<int>(of_vertices.size()));

  const double bits = fastest_component(recurrences);
  if (bits < levels * 0.999) return cost;  // visiting every vertex once costs more
  cost.exponent = std::round(1000 * bits / levels) / 1000;
  // A factor (log n)^k adds k bits when log n doubles.
  const double all = growth_in_bits(recurrences, std::vector<bool>(recurrences.size(), true));
  cost.log_factors = static_cast<int>(std::lround(all - bits));
  return cost;
}

Cost least_cost_of(const Machine& machine) {
  constexpr std::int64_t max_small_count = 64;  // past this, the logarithms outgrow any real tree
  Cost cost = cost_of(machine);
  const tka::detail::Counter* lowest = nullptr;
  for (const auto& counter : machine.counters) {
    if (has_upper_limit(counter) && (lowest == nullptr || counter.bound < lowest->bound))
      lowest = &counter;
  }
  if (lowest == nullptr || lowest->bound > max_small_count) return cost;

  Machine uncounted = machine;
  uncounted.letters.push_back({tka::detail::Branch::leaf, dead, 0});
  const auto none = static_cast<std::int32_t>(machine.letters.size());
  uncounted.letters.push_back({lowest->variable, none - 1, none});
  const Cost base = cost_of(uncounted);
  if (base.exponent >= cost.exponent) return cost;
  cost.exponent = base.exponent;
  cost.log_factors = base.log_factors +
                     static_cast<int>(std::bit_width(static_cast<std::uint64_t>(lowest->bound)));
  cost.divides = true;
  return cost;
}

}  // namespace tkac
