#include "core/search/branch.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace tka::detail {
namespace {

/// A flow this near to 0 or 1 is whole.
constexpr double whole_flow = 1e-6;
constexpr double work_per_sorted_choice = 60;

bool is_divided(double flow) { return flow > whole_flow && flow < 1 - whole_flow; }

std::array<double, 2> flow_moved_by(const Fractional& variable) {
  return {variable.flow, 1 - variable.flow};
}

/// The price of all that an edge uses, whatever the signs.
double own_size(const Pricer& pricer, EdgeId id) {
  const Graph& graph = pricer.graph();
  const Edge& edge = graph.edges[id];
  double size =
      std::abs(graph.resources[weight_resource].price) * static_cast<double>(edge.weight) +
      std::abs(graph.resources[member_resource].price) * edge.members;
  for (const auto& [resource, amount] : graph.uses_of(id)) {
    const double price =
        std::cmp_less(resource, graph.first_load)
            ? graph.resources[resource].price
            : pricer.load_prices(graph.scope_of(edge.result).cap)[resource - graph.first_load];
    size += price * std::abs(static_cast<double>(amount));
  }
  return size;
}

}  // namespace

Vector<double> flows_in(const Graph& graph, const Dual& dual) {
  Vector<double> flows(graph.edges.size());
  for (const auto& [coefficient, column] : dual.mix) {
    for (const EdgeId edge : column.edges) flows[edge] += coefficient;
  }
  return flows;
}

Fractional variable_for(const SharedRoom& room) {
  const auto halvings_left = std::bit_width(static_cast<std::uint64_t>(room.room()));
  return {-1 - room.account(), static_cast<Sets>(halvings_left), 0.5, 0};
}

Vector<Fractional> fractional_variables(const Pricer& pricer, std::span<const double> flows,
                                        const Trails& trails) {
  const Graph& graph = pricer.graph();
  pricer.allowance().spend(graph.work());
  struct Divided {
    double flow = 0;
    double size = 0;  // times the flow
  };
  Vector<Divided> items(graph.items());
  Vector<Fractional> all;
  Vector<Trail> open;
  for (EdgeId id = 0; id < flows.size(); ++id) {
    if (!is_divided(flows[id])) continue;
    const Edge& edge = graph.edges[id];
    double size = own_size(pricer, id);
    for (const Item operand : {edge.a, edge.b})
      size += is_divided(items[operand].flow) ? items[operand].size / items[operand].flow : 0;
    items[edge.result].flow += flows[id];
    items[edge.result].size += flows[id] * size;
    open.push_back(edge.trail);
    trails.for_each(open, [&](Vertex vertex, Sets sets) {
      for (unsigned rest = sets; rest != 0; rest &= rest - 1)
        all.push_back({vertex, static_cast<Sets>(rest & -rest), flows[id], flows[id] * size});
    });
  }
  pricer.allowance().spend(work_per_sorted_choice * static_cast<double>(all.size()));
  std::ranges::stable_sort(all, {},
                           [](const Fractional& own) { return std::pair(own.vertex, own.set); });
  Vector<Fractional> variables;
  for (const Fractional& part : all) {
    if (variables.empty() || variables.back().vertex != part.vertex ||
        variables.back().set != part.set)
      variables.push_back({part.vertex, part.set, 0, 0});
    variables.back().flow += part.flow;
    variables.back().size += part.size;
  }
  std::erase_if(variables, [](const Fractional& own) { return !is_divided(own.flow); });
  for (Fractional& variable : variables)
    variable.size = variable.size / variable.flow + negligible_share * pricer.profit_scale();
  const auto numbers = [](const Fractional& own) { return std::pair(own.size, own.flow); };
  std::ranges::stable_sort(variables, std::greater(), numbers);
  variables.erase(std::unique(variables.begin(), variables.end(),
                              [&](const Fractional& a, const Fractional& b) {
                                return numbers(a) == numbers(b);
                              }),
                  variables.end());
  return variables;
}

void PseudoCosts::Sums::add(const Sums& other) {
  for (std::size_t side = 0; side < 2; ++side) {
    falls[side] += other.falls[side];
    moved[side] += other.moved[side];
  }
}

void PseudoCosts::note(const Fractional& variable, const std::array<double, 2>& falls) {
  const std::array moved = flow_moved_by(variable);
  for (Table* const table : {&all_, &news_}) {
    table->by_variable[{variable.vertex, variable.set}].add({falls, moved});
    if (variable.size > 0)
      table->by_size.add({falls, {moved[0] * variable.size, moved[1] * variable.size}});
  }
}

void PseudoCosts::add_news_of(const PseudoCosts& other) {
  for (const auto& [variable, sums] : other.news_.by_variable) all_.by_variable[variable].add(sums);
  all_.by_size.add(other.news_.by_size);
}

std::array<double, 2> PseudoCosts::expected_falls(const Fractional& variable) const {
  const auto own = all_.by_variable.find({variable.vertex, variable.set});
  const bool is_known = own != all_.by_variable.end();
  const Sums& sums = is_known ? own->second : all_.by_size;
  std::array falls = flow_moved_by(variable);
  for (std::size_t side = 0; side < 2; ++side) {
    if (!is_known) falls[side] *= variable.size;
    if (sums.falls[side] > 0)
      falls[side] *= sums.falls[side] / sums.moved[side];
    else if (is_known)
      falls[side] = 0;
  }
  return falls;
}

// A side that does not fall at all still lets the other side count.
double score_of(const std::array<double, 2>& falls) {
  constexpr double greatest_ratio = 100;
  const auto [low, high] = std::minmax(falls[0], falls[1]);
  return std::sqrt(std::max(low, high / greatest_ratio)) * std::sqrt(high);
}

std::optional<Bisection> bisecting_item(const Graph& graph, const Dual& dual) {
  constexpr int shortest_chain = 8;  // lists cope with the few cases of a shorter one
  if (dual.mix.size() < 2) return {};
  const auto [light, heavy] = std::ranges::minmax_element(
      dual.mix, {}, [](const Dual::Part& part) { return part.column.weight; });
  Marks is_in_light(graph.items());
  for (const EdgeId edge : light->column.edges) is_in_light[graph.edges[edge].result] = 1;

  // The weight under each item that the heavy column has from items of its own.
  Vector<double> own(graph.items());
  int chain = 0;
  for (std::size_t at = heavy->column.edges.size(); at-- > 0;) {
    const Edge& edge = graph.edges[heavy->column.edges[at]];
    const double weight = is_in_light[edge.result] != 0 ? 0 : static_cast<double>(edge.weight);
    own[edge.result] = own[edge.a] + own[edge.b] + weight;
    chain += weight > 0 ? 1 : 0;
  }
  if (chain < shortest_chain) return {};

  const double half = own.back() / 2;
  Item best = 0;
  constexpr double most_uneven = 0.8;  // each side keeps a tenth, so the depth is logarithmic
  double off_by = most_uneven * half;
  for (Item item = 1; item < graph.root(); ++item) {
    if (is_in_light[item] != 0 || std::abs(own[item] - half) >= off_by) continue;
    off_by = std::abs(own[item] - half);
    best = item;
  }
  if (best == 0) return {};
  const Vector<EdgeId> first = graph.first_edges();
  return Bisection{first[best], first[best + 1], heavy->coefficient, chain};
}

}  // namespace tka::detail
