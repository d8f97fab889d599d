#include "core/search/marked_search.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/search/branch.hpp"
#include "core/search/core.hpp"
#include "core/search/marked_lists.hpp"

namespace tka::detail {
namespace {

constexpr int most_rungs = 30;
/// Where every bound falls by this many gaps a rung, the next band is further off.
constexpr double steep_gain = 16;
constexpr double longest_stride = 8;

/// In gaps, from a bound to its first level.
constexpr double depth_of_a_level = 2;
constexpr double growth_of_a_level = 2;
constexpr std::size_t width_before_branching = 600;
/// Where there is nothing to branch on.
constexpr std::size_t growth_of_the_width = 8;
/// Of the stack. Each branching fixes a vertex that matters, so few searches come near it.
constexpr int deepest_branch = 100;
constexpr std::size_t chain_worth_halving = 8;

class MarkedSearch {
 public:
  MarkedSearch(std::span<MarkedAnswers> all, const MarkedSteps& steps, const AnswerBasis& basis,
               Trails& trails, Allowance& allowance)
      : all_(all), steps_(steps), basis_(basis), trails_(trails), allowance_(allowance) {}

  void search(const Graph& graph, int depth) {
    if (graph.empty()) return;
    Vector<std::pair<std::size_t, EdgeId>> edges;
    for (EdgeId id = 0; id < graph.edges.size(); ++id) {
      if (graph.edges[id].members != 0) edges.emplace_back(graph.edges[id].members - 1, id);
    }
    Vector<Real> aims;
    for (std::size_t mark = 0; mark < all_.size(); ++mark) aims.push_back(aim_of(mark));
    const Vector<Rung> rungs =
        climb_ladder(graph, edges, aims, steps_, Allowance::unlimited, allowance_);
    std::map<double, Vector<std::size_t>> by_price;
    for (std::size_t mark = 0; mark < all_.size(); ++mark) {
      if (rungs[mark].bound >= aims[mark]) by_price[rungs[mark].price].push_back(mark);
    }
    for (auto& [price, band] : by_price) {
      const std::size_t trails_before = trails_.size();
      search_band(graph, price, std::move(band), rungs, depth);
      trails_.truncate(trails_before);
    }
  }

 private:
  /// The least that is still looked for, with the mark's bonus.
  Real aim_of(std::size_t mark) const {
    return std::max<Real>(all_[mark].incumbent.cutoff() - all_[mark].floor, 0);
  }

  static void add_to_marks(Graph& graph, std::span<const Real> levels, int sign) {
    for (EdgeId id = 0; id < graph.edges.size(); ++id) {
      Edge& edge = graph.edges[id];
      if (edge.members == 0) continue;
      if (graph.has_real_profits) {
        graph.real_profits[id] += sign * levels[edge.members - 1];
      } else {
        edge.profit += sign * static_cast<std::int64_t>(levels[edge.members - 1]);
      }
    }
  }

  /// The answers with one of some marks that could reach its level. Each is that much lower in it.
  Graph core_of(Graph graph, std::span<const std::size_t> band, std::span<const Real> levels) {
    Marks is_wanted(all_.size() + 1);
    is_wanted[0] = 1;
    for (const std::size_t mark : band) is_wanted[mark + 1] = 1;
    const auto has_a_wanted_mark = [&](const Edge& edge) { return is_wanted[edge.members]; };
    if (!std::ranges::all_of(graph.edges, has_a_wanted_mark)) {
      Marks keep(graph.edges.size());
      std::ranges::transform(graph.edges, keep.begin(), has_a_wanted_mark);
      graph = restricted(graph, std::move(keep), trails_, allowance_);
    }
    if (graph.empty()) return graph;
    add_to_marks(graph, levels, -1);
    Pricer pricer(graph, allowance_);
    pricer.pass_up(prices_in(graph.resources));
    return restricted(graph, edges_that_reach(pricer, 0), trails_, allowance_);
  }

  /// What is left of a band's answers above their aims.
  Graph rest_of(const Graph& graph, double price, std::span<const std::size_t> band) {
    Vector<Real> aims(all_.size());
    for (const std::size_t mark : band) aims[mark] = aim_of(mark);
    Graph priced = graph;
    priced.resources[weight_resource].price = price;
    Graph rest = core_of(std::move(priced), band, aims);
    add_to_marks(rest, aims, 1);
    return rest;
  }

  bool lists_finish(const Graph& core, std::span<const Real> levels, std::size_t width) {
    if (core.empty()) return true;
    Pricer pricer(core, allowance_);
    const auto take = [&](std::int32_t number, const ListResult& result) {
      MarkedAnswers& own = all_[number - 1];
      ListResult::Answer answer = result.answers[0];
      answer.profit += own.floor + levels[number - 1];
      CoreSolver(basis_, own.incumbent, trails_, allowance_).offer(answer, result.rounding);
      own.is_sharp = own.is_sharp && answer.profit < own.incumbent.cutoff();
    };
    return answers_by_mark(pricer, {0, width}, trails_, take);
  }

  void search_band(const Graph& whole, double price, Vector<std::size_t> band,
                   std::span<const Rung> rungs, int depth) {
    Graph graph = rest_of(whole, price, band);
    Vector<Real> levels(all_.size());
    std::size_t width = width_before_branching;
    for (double gap = steps_.gap * depth_of_a_level; !band.empty() && !graph.empty();) {
      for (const std::size_t mark : band) {
        const Real level = rungs[mark].bound - gap;
        levels[mark] = std::max(aim_of(mark), graph.has_real_profits ? level : std::floor(level));
      }
      const bool finishes = lists_finish(core_of(graph, band, levels), levels, width);
      if (finishes) {
        const auto is_done = [&](std::size_t mark) { return levels[mark] <= aim_of(mark); };
        if (std::erase_if(band, is_done) > 0 && !band.empty()) graph = rest_of(graph, price, band);
        gap *= growth_of_a_level;
      } else if (depth < deepest_branch &&
                 branches(rest_of(graph, price, band), band[band.size() / 2], depth)) {
        return;
      } else {
        width *= growth_of_the_width;
      }
    }
  }

  /// On the relaxation of one mark. False if that is not divided on any vertex.
  bool branches(const Graph& graph, std::size_t mark, int depth) {
    if (graph.empty()) return true;
    const Graph one = rest_of(graph, graph.resources[weight_resource].price, {&mark, 1});
    if (one.empty()) return false;
    Pricer pricer(one, allowance_);
    const Dual dual = solve_dual(pricer, {}, allowance_).value();
    const Vector<Fractional> variables = fractional_variables(pricer, flows_in(one, dual), trails_);
    if (variables.empty()) return false;
    const double wanted = variables[0].size * (variables.size() < chain_worth_halving ? 1 : 0.5);
    const Fractional variable = *std::ranges::min_element(
        variables, {}, [&](const Fractional& own) { return std::abs(own.size - wanted); });
    std::array sides = branches_on(
        graph,
        EdgeChoices(graph, trails_, allowance_).edges_that_put(variable.vertex, variable.set));
    if (variable.flow > 0.5) std::swap(sides[0], sides[1]);
    for (Marks& side : sides)
      search(restricted(graph, std::move(side), trails_, allowance_), depth + 1);
    return true;
  }

  std::span<MarkedAnswers> all_;
  MarkedSteps steps_;
  AnswerBasis basis_;
  Trails& trails_;
  Allowance& allowance_;
};

}  // namespace

Vector<Rung> climb_ladder(const Graph& graph, std::span<const std::pair<std::size_t, EdgeId>> edges,
                          std::span<const Real> enough, const MarkedSteps& steps, double most_work,
                          Allowance& allowance) {
  Allowance part(allowance, most_work);
  std::optional<Pricer> pricer;
  Prices prices = prices_in(graph.resources);
  const double first = prices[weight_resource];
  Vector<Rung> rungs(enough.size());
  // A bound is convex in the price, so one that has stopped falling is left behind.
  Marks is_falling(rungs.size(), 1);
  // It returns the least that a bound has gained, or 0 if none has.
  const auto try_price = [&](double price) {
    prices[weight_resource] = price;
    pricer->pass_up(prices);
    Vector<EdgeId> wanted;
    for (const auto& [number, edge] : edges) {
      if (is_falling[number] != 0) wanted.push_back(edge);
    }
    const Vector<double> through = pricer->estimates_through(wanted);
    Vector<double> bounds(rungs.size(), -HUGE_VAL);
    for (const double* next = through.data(); const auto& [number, edge] : edges) {
      if (is_falling[number] != 0) bounds[number] = std::max(bounds[number], *next++);
    }
    double least = HUGE_VAL;
    for (std::size_t i = 0; i < rungs.size(); ++i) {
      is_falling[i] = static_cast<char>(is_falling[i] != 0 && rungs[i].bound >= enough[i] &&
                                        bounds[i] < rungs[i].bound - pricer->tie());
      if (is_falling[i] == 0) continue;
      if (bounds[i] >= enough[i] && bounds[i] > -HUGE_VAL)
        least = std::min(least, rungs[i].bound - bounds[i]);
      rungs[i] = {bounds[i], price};
    }
    return least == HUGE_VAL ? 0 : least;
  };
  part.covers([&] {
    pricer.emplace(graph, part);
    try_price(first);
    for (const double factor : {1 / steps.price, steps.price}) {
      std::ranges::transform(rungs, is_falling.begin(),
                             [first](const Rung& rung) { return rung.price == first; });
      double price = first;
      double stride = first > 0 ? 1 : 0;
      for (int rung = 0; rung < most_rungs && stride > 0; ++rung) {
        const double gain = try_price(price *= std::pow(factor, stride));
        stride = gain == 0                       ? 0
                 : gain > steep_gain * steps.gap ? std::min(2 * stride, longest_stride)
                                                 : 1;
      }
    }
  });
  return rungs;
}

void search_marks(const Graph& graph, std::span<MarkedAnswers> all, const MarkedSteps& steps,
                  const AnswerBasis& basis, Trails& trails, Allowance& allowance) {
  MarkedSearch(all, steps, basis, trails, allowance).search(graph, 0);
}

}  // namespace tka::detail
