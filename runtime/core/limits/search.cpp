#include "core/limits/search.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "core/limits/branch.hpp"
#include "core/limits/ranges.hpp"

namespace tka::detail::limits {
namespace {

double knob(const char* name, double otherwise) {
  const char* t = getenv(name);
  return t ? atof(t) : otherwise;
}
const bool trace = getenv("TRACE");
#define LOG(...)                                                               \
  if (trace) {                                                                 \
    fprintf(stderr, "%8.2f ", 1000 * allowance_.context().deadline.seconds()); \
    fprintf(stderr, __VA_ARGS__);                                              \
    fprintf(stderr, "\n");                                                     \
  }

/// In edges that have a reduced cost.
const std::size_t first_core = knob("CORE", 48);
const double core_growth = knob("GROW", 2);
/// Cutting a core from a larger graph than this costs more than solving it, so its cores are a
/// share of it, and have cores of their own.
constexpr std::size_t large_graph = 3000;
constexpr std::size_t core_share = 16;

const std::size_t first_width = knob("WIDTH", 1000);
const std::size_t first_beam = knob("BEAM", 64);
const std::size_t first_nodes = knob("NODES", 200);
constexpr std::size_t max_width = 1 << 18;
/// Of a rated item, before there is any aim to prune by, and after.
const std::size_t unpruned_rated_width = knob("RW0", 32);
const std::size_t rated_width = knob("RW", 500);

/// Within a search, the last digits of a bound seldom decide anything.
constexpr double precision_in_a_branch = 0.02;

}  // namespace

Real Search::aim() const {
  const auto& answer = incumbent_.answer();
  if (!answer || is_enumerating()) return terms_.min_profit;
  if (terms_.any_answer_will_do || incumbent_.is_proven()) return -no_profit;
  const Real enough = std::max(answer->profit + terms_.tolerance * std::abs(answer->profit),
                               answer->profit / (1 - terms_.epsilon * (1 - 1e-9L)));
  return terms_.profits_are_whole ? std::floor(enough) + 1 : std::nextafter(enough, -no_profit);
}

std::vector<Sets> Search::sets_of(BigVector<Trail> trails) const {
  allowance_.context().deadline.tick(4.0 * terms_.vertices);
  std::vector<Sets> sets(static_cast<std::size_t>(terms_.vertices));
  trails_.unroll(std::move(trails), sets);
  if (terms_.vet) terms_.vet(sets);
  return sets;
}

void Search::offer(Real profit, BigVector<Trail> trails) {
  const auto& answer = incumbent_.answer();
  if (profit < terms_.min_profit || (answer && profit <= answer->profit)) return;
  LOG("incumbent %.4Lf", profit);
  incumbent_.offer({0, profit, sets_of(std::move(trails))});
}

void Search::publish(Real bound) {
  if (!is_enumerating()) incumbent_.tighten(terms_.profits_are_whole ? std::floor(bound) : bound);
}

std::optional<Dual> Search::bound(Graph& graph, Pricer& pricer, Real level, double precision) {
  if (!is_enumerating() && pricer.magnitudes().max_profit < aim(level)) return {};
  const auto offer_column = [&](const Column& column) {
    const auto& answer = incumbent_.answer();
    if (is_enumerating() || (answer && column.profit <= answer->profit)) return;
    BigVector<Trail> trails;
    for (const EdgeId edge : column.edges) trails.push_back(graph.edges[edge].trail);
    offer(column.profit, std::move(trails));
  };
  Dual dual = minimise(
      pricer, {[&] { return aim(level); }, offer_column, budget_price_.value_or(0), precision},
      allowance_);
  if (dual.bound < aim(std::max(level, pricer.magnitudes().min_profit))) return {};
  store_prices(dual.prices, graph);
  return dual;
}

Graph Search::part_of(const Graph& graph, Marks keep) {
  return simplified(restricted(graph, std::move(keep), trails_, allowance_), is_enumerating(),
                    trails_, allowance_);
}

Graph Search::pruned(Pricer& pricer, Real level) {
  pricer.pass_down();
  Marks keep(pricer.graph().edges.size());
  for (EdgeId edge = 0; edge < keep.size(); ++edge)
    keep[edge] = static_cast<char>(pricer.bound_through(edge) >= level);
  return part_of(pricer.graph(), std::move(keep));
}

Graph Search::with_lists(Pricer& pricer, Real level, std::size_t width) {
  const ListTerms terms{level, width, width, is_enumerating(), budget_price_.value_or(0)};
  return simplified(with_rated_lists(pricer, terms, trails_, allowance_), is_enumerating(), trails_,
                    allowance_);
}

bool Search::run_lists(Pricer& pricer, Real level, std::size_t width, std::size_t beam) {
  const std::size_t trails_before = trails_.size();
  const ListTerms terms{aim(level), width, beam, is_enumerating(), budget_price_.value_or(0)};
  const auto [answers, coordinates, is_complete] =
      answers_by_lists(pricer, terms, trails_, allowance_);
  for (std::size_t i = 0; i < answers.size(); ++i) {
    const auto [profit, trail] = answers.points[i];
    if (!is_enumerating()) {
      if (profit >= aim()) offer(profit, {trail});
    } else if (is_complete) {
      allowance_.context().make_room(found_, 1, "the frontier");
      if (terms_.vet) sets_of({trail});
      found_.push_back({answers.uses[i * coordinates], profit});
    }
  }
  trails_.truncate(trails_before);
  return is_complete;
}

bool Search::branch_and_bound(const Graph& core, Real level, const Effort& effort) {
  struct Node {
    Graph graph;
    std::size_t trails;  ///< later ones belong to nodes that are done
  };
  std::vector<Node> open{{core, trails_.size()}};
  for (std::size_t nodes = 0; !open.empty(); ++nodes) {
    if (nodes == effort.nodes) return false;
    Graph graph = std::move(open.back().graph);
    trails_.truncate(open.back().trails);
    open.pop_back();
    if (graph.empty()) continue;
    allowance_.context().memory.need(static_cast<double>(open.size()) * graph.bytes(),
                                     "the search");
    Pricer pricer(graph, allowance_);
    const std::optional<Dual> dual = bound(graph, pricer, level, precision_in_a_branch);
    if (!dual) continue;
    Graph smaller = pruned(pricer, aim(level));
    if (smaller.empty()) continue;
    Pricer of_smaller(smaller, allowance_);
    const bool done =
        run_lists(of_smaller, level, effort.width, std::min(first_beam, effort.width));
    LOG("  node %zu depth %zu edges %zu gap %.4Lf done %d pairs %lu", nodes, open.size(),
        smaller.edges.size(), dual->bound - aim(level), done, allowance_.context().stats.pairs);
    if (done) continue;
    // An answer that the lists found may prune further.
    for (std::array<Marks, 2> both = branches(pricer, *dual); const std::size_t side : {1, 0}) {
      for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
        if (pricer.bound_through(edge) < aim(level)) both[side][edge] = 0;
      }
      Graph part = part_of(graph, std::move(both[side]));
      open.push_back({std::move(part), trails_.size()});
    }
  }
  return true;
}

void Search::close_core(Graph core, Real level, bool is_alone) {
  if (core.empty()) return;
  Pricer pricer(core, allowance_);
  LOG("core edges %zu caps %zu level %.4Lf aim %.4Lf", core.edges.size(), core.caps.size(), level,
      aim());
  if (!core.caps.empty()) {
    Graph listed = with_lists(pricer, aim(level), rated_width);
    LOG("listed edges %zu caps %zu", listed.edges.size(), listed.caps.size());
    if (listed.caps.size() < core.caps.size()) return close(listed, level, is_alone);
  }
  for (Effort effort{first_width, first_nodes};;
       effort = {std::min(4 * effort.width, max_width), 2 * effort.nodes}) {
    // An answer below the level is no use to the proof, but it is to the caller and to later cores.
    const std::size_t beam = effort.width * first_beam / first_width;
    if (!is_enumerating() && run_lists(pricer, no_profit, beam, beam)) return;
    LOG("beam %zu", beam);
    const std::size_t found_before = found_.size();
    if (branch_and_bound(core, level, effort)) return;
    found_.resize(found_before);
  }
}

void Search::close_by_cores(Pricer& pricer, Real level, bool is_alone) {
  const Graph& graph = pricer.graph();
  pricer.pass_down();
  std::vector<double> bounds;
  for (EdgeId edge = 0; edge < graph.edges.size() && !is_enumerating(); ++edge) {
    const double bound = pricer.bound_through(edge);
    if (bound < pricer.bound() - 4 * pricer.margin() && bound >= aim(level))
      bounds.push_back(bound);
  }
  const bool is_large = bounds.size() > large_graph;
  for (auto count = is_large ? bounds.size() / core_share : first_core;;
       count = count * (is_large ? 4 : core_growth)) {
    Real core_level = aim(level);
    if (count + count / 4 < bounds.size()) {
      std::ranges::nth_element(bounds, bounds.begin() + static_cast<std::ptrdiff_t>(count),
                               std::greater());
      core_level = std::max<Real>(core_level, bounds[count]);
    }
    const std::size_t trails_before = trails_.size();
    Graph core = pruned(pricer, core_level);
    if (is_large && 2 * core.edges.size() < graph.edges.size()) {
      close(core, core_level, is_alone);
    } else {
      close_core(std::move(core), core_level, is_alone);
    }
    trails_.truncate(trails_before);
    if (core_level <= aim(level)) return;
    if (is_alone) publish(std::max(core_level, aim()));
  }
}

void Search::close_with_shares(Pricer& pricer, const Dual& dual, Real level, bool is_alone) {
  const Graph& graph = pricer.graph();
  // The first answers lose about one decision. The best loses the less, the more there are.
  const Real lowest = aim(std::max(level, pricer.magnitudes().min_profit));
  Real gap = (dual.bound - lowest) *
             std::min(knob("G0", 0.1), knob("G1", 100.0) / static_cast<double>(graph.items.size()));
  for (;; gap *= knob("G2", 3)) {
    const Real core_level = is_enumerating() ? level : aim(std::max(lowest, dual.bound - gap));
    const std::size_t trails_before = trails_.size();
    std::optional<Graph> core = pricer.expanded(static_cast<double>(core_level), trails_);
    LOG("expanded %zu of %zu gap %.5Lf", core ? core->edges.size() : 0, graph.edges.size(),
        dual.bound - core_level);
    if (!core) break;
    *core = simplified(std::move(*core), is_enumerating(), trails_, allowance_);
    close(*core, core_level, is_alone);
    trails_.truncate(trails_before);
    if (is_enumerating() || core_level <= aim(lowest)) return;
    if (is_alone) publish(std::max(core_level, aim()));
  }
  const std::size_t width = is_alone ? max_width / 4 : first_width;
  if (has_one_kind_of_profit(graph) && run_lists(pricer, level, width, 0)) return;
  for (Marks& keep : branches(pricer, dual)) {
    Graph part = part_of(graph, std::move(keep));
    close(part, level, false);
  }
}

void Search::close(Graph& graph, Real level, bool is_alone) {
  if (graph.empty()) return;
  Pricer pricer(graph, allowance_);
  const std::optional<Dual> dual = bound(graph, pricer, level, 0);
  LOG("dual edges %zu caps %zu bound %.4f aim %.4Lf", graph.edges.size(), graph.caps.size(),
      dual ? dual->bound : -1, aim(level));
  if (!dual) return;
  if (is_alone) publish(dual->bound);
  if (graph.products > 0) return close_with_shares(pricer, *dual, level, is_alone);
  close_by_cores(pricer, level, is_alone);
}

void Search::optimise(Graph& graph) {
  LOG("start edges %zu", graph.edges.size());
  Graph own = simplified(graph, is_enumerating(), trails_, allowance_);
  if (!own.empty() && !own.caps.empty() && own.products == 0) {
    Pricer pricer(own, allowance_);
    own = with_lists(pricer, no_profit, unpruned_rated_width);
  }
  LOG("simplified edges %zu caps %zu", own.edges.size(), own.caps.size());
  close(own, terms_.min_profit, true);
  for (std::size_t i = 0; i < graph.first_load; ++i)
    graph.resources[i].price = own.resources[i].price;
  LOG("end");
}

std::vector<Found> Search::enumerate(Graph graph, double budget_price, Real level) {
  budget_price_ = budget_price;
  terms_.min_profit = level;
  optimise(graph);
  return std::move(found_);
}

}  // namespace tka::detail::limits
