#include "core/search/omissions.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/graph/marked_graph.hpp"
#include "core/graph/unfold.hpp"
#include "core/relax/dual.hpp"
#include "core/search/core.hpp"
#include "core/search/marked_search.hpp"
#include "core/search/search_instance.hpp"
#include "tka/error.hpp"

namespace tka::detail {
namespace {

/// A member whose own price lies between two rungs loses about an eighth of this many gaps by that.
/// A rung on the whole graph costs far more than one on a core.
constexpr double gaps_between_rungs = 16;
constexpr double gaps_between_rungs_of_a_core = 6;
constexpr double greatest_step = 1.5;
/// In the work of the first search. With several products, a low price can make a rung cost many
/// times the others.
constexpr double searches_for_any_ladder = 5;
constexpr double ladder_searches_for_a_member = 0.05;
/// The first gap, of what a member earns on average.
constexpr double least_gap = 0.02;
constexpr double greatest_gap = 0.1;
/// In first gaps, from a member's bound to the floor of its first core.
constexpr double depth_of_a_core = 3;
constexpr double growth_of_a_core = 1.5;
/// For each of its members, a core may take this many times the first search. Those that outlast
/// the first cores have the wider gaps, so their own searches are longer too.
constexpr double searches_for_a_member = 3;
/// Each member in hand holds an answer.
constexpr std::size_t most_at_once = 512;
/// Each member's subtree is expanded at a share of its own, and nearly all of that then folds away.
constexpr std::size_t most_expanded_edges = 600'000;
/// The prices start from those of the best answer.
constexpr double expected_change_of_prices = 0.01;

class OmissionSearch {
 public:
  OmissionSearch(const Instance& instance, std::span<const Membership> members,
                 const Cutoffs& cutoffs, Allowance& allowance)
      : instance_(instance),
        members_(members.size()),
        cutoffs_(cutoffs),
        allowance_(allowance),
        trails_(allowance.context()),
        no_sets_(static_cast<std::size_t>(instance.vertices())) {
    Vector<EdgeId> option_edges;
    graph_ = unfold(
        instance, trails_, allowance,
        {.option_edges = &option_edges, .has_counts_in_keys = has_small_counts_alone(instance)});
    std::multimap<Vertex, std::size_t> by_vertex;
    for (std::size_t i = 0; i < members.size(); ++i) by_vertex.emplace(members[i].vertex, i);
    instance.tree->for_each_leaf([&](Node leaf) {
      for (std::uint32_t at = instance.first_option[leaf]; at < instance.first_option[leaf + 1];
           ++at) {
        for (auto [own, end] = by_vertex.equal_range(instance.tree->vertex(leaf)); own != end;
             ++own) {
          if ((instance.options[at].sets & members[own->second].set) == 0)
            omitting_.emplace_back(own->second, option_edges[at]);
        }
      }
    });
  }

  void run(Real optimum, const Prices& prices, double work_for_one, const OmissionVisit& visit,
           Jobs& jobs) {
    start_from(prices, graph_.resources);
    bound_members(optimum, work_for_one);
    std::map<double, std::vector<std::size_t>, std::greater<>> by_price;
    for (std::size_t i = 0; i < members_; ++i) {
      if (std::isfinite(rungs_[i].bound)) by_price[rungs_[i].price].push_back(i);
    }
    std::vector<std::vector<std::size_t>> batches;
    for (const auto& [price, band] : by_price) {
      for (auto first = band.begin(); first != band.end();) {
        const auto end = first + std::min<std::ptrdiff_t>(most_at_once, band.end() - first);
        batches.emplace_back(std::exchange(first, end), end);
      }
    }
    // The threads finish together if the long jobs come first.
    std::ranges::stable_sort(batches, std::greater(), [](const auto& band) { return band.size(); });
    jobs.run(batches.size(), [&](std::size_t job, std::size_t thread, Allowance& allowance) {
      search_band(
          batches[job], work_for_one, allowance,
          [&](std::size_t member, const Incumbent& known) { visit(member, known, thread); });
    });
  }

 private:
  // These bounds only guide. One product has an exact outside pass as a hull. The hulls of several
  // are too loose, so those keep their shares.
  void bound_members(Real optimum, double work_for_one) {
    Graph guide = graph_;
    guide.has_shares = graph_.shares() > 1;
    Pricer pricer(guide, allowance_);
    const double slack = least_gap * pricer.profit_scale() / static_cast<double>(graph_.items());
    const Dual dual =
        solve_dual(pricer, {.slack = slack, .expected_change = expected_change_of_prices},
                   allowance_)
            .value();
    store_prices(dual.prices, graph_);
    store_prices(dual.prices, guide);
    const double budget = dual.prices[weight_resource] * static_cast<double>(graph_.capacity());
    const double a_member =
        std::max(budget > 0 ? budget : std::abs(static_cast<double>(optimum)), pricer.tie()) /
        static_cast<double>(members_);
    const double gap = std::clamp(dual.bound - static_cast<double>(optimum), least_gap * a_member,
                                  greatest_gap * a_member);
    // A bound is about quadratic in the price.
    const auto step_for = [&](double gaps) {
      return budget > 0 ? std::min(1 + std::sqrt(gaps * gap / budget), greatest_step) : 1;
    };
    steps_ = {gap, step_for(gaps_between_rungs_of_a_core)};
    rungs_ = climb_ladder(
        guide, omitting_, Vector<Real>(members_, no_profit), {gap, step_for(gaps_between_rungs)},
        (searches_for_any_ladder + ladder_searches_for_a_member * static_cast<double>(members_)) *
            work_for_one,
        allowance_);
  }

  void search_band(std::vector<std::size_t> band, double work_for_one, Allowance& allowance,
                   auto visit) const {
    std::vector<MarkedAnswers> open(band.size(), {Incumbent(cutoffs_)});
    const auto work_allowed = [&] {
      return searches_for_a_member * work_for_one * static_cast<double>(band.size());
    };
    double last_work = 0;
    for (double depth = depth_of_a_core * steps_.gap; growth_of_a_core * last_work < work_allowed();
         depth *= growth_of_a_core) {
      Allowance part(allowance, work_allowed());
      bool is_complete = false;
      part.covers([&] { is_complete = search_core(band, open, depth, part); });
      std::size_t kept = 0;
      for (std::size_t i = 0; i < band.size(); ++i) {
        Incumbent& incumbent = open[i].incumbent;
        const bool is_sure = is_complete && open[i].is_sharp;
        if (is_sure) incumbent.tighten_after_pruning(cutoffs_.just_below(open[i].floor));
        if (!is_sure || incumbent.is_settled()) {
          visit(band[i], incumbent);
        } else {
          std::swap(band[kept], band[i]);
          std::swap(open[kept++], open[i]);
        }
      }
      band.resize(kept);
      open.erase(open.begin() + static_cast<std::ptrdiff_t>(kept), open.end());
      last_work = part.spent();
    }
    for (std::size_t i = 0; i < band.size(); ++i) visit(band[i], open[i].incumbent);
  }

  /// The edges of the marked graph that could earn 0. None if they are too many.
  std::optional<Graph> core_for(std::span<const std::size_t> band,
                                std::span<const MarkedAnswers> open, Trails& trails,
                                Allowance& allowance) const {
    Vector<Mark> marks;
    for (const auto& [member, edge] : omitting_) {
      const auto place = std::ranges::lower_bound(band, member);
      if (place != band.end() && *place == member)
        marks.push_back({edge, static_cast<std::int32_t>(place - band.begin()) + 1,
                         -open[place - band.begin()].floor});
    }
    Graph marked = with_one_mark(graph_, marks, trails, allowance);
    marked.resources[weight_resource].price = rungs_[band[0]].price;
    if (marked.empty()) return marked;
    Pricer pricer(marked, allowance);
    pricer.pass_up(prices_in(marked.resources));
    if (marked.has_shares) return pricer.expanded(0, trails, most_expanded_edges);
    return restricted(marked, edges_that_reach(pricer, 0), trails, allowance);
  }

  /// Whether each incumbent has its best answer, if that reaches its floor.
  bool search_core(std::span<const std::size_t> band, std::span<MarkedAnswers> open, double depth,
                   Allowance& allowance) const {
    for (std::size_t i = 0; i < band.size(); ++i) {
      const Real floor = std::max<Real>(rungs_[band[i]].bound - depth, open[i].incumbent.cutoff());
      open[i].floor = cutoffs_.profits_are_whole ? std::floor(floor) : floor;
      if (std::abs(floor) > max_total_use) return false;
    }
    Trails trails(allowance.context(), trails_);
    const std::optional<Graph> core = core_for(band, open, trails, allowance);
    if (core) search_marks(*core, open, steps_, {no_sets_, instance_.side}, trails, allowance);
    return core.has_value();
  }

  const Instance& instance_;
  std::size_t members_;
  Cutoffs cutoffs_;
  Allowance& allowance_;
  Trails trails_;
  Vector<Sets> no_sets_;
  Graph graph_;                                      // with an edge for each option
  Vector<std::pair<std::size_t, EdgeId>> omitting_;  // each member with those edges, by rising edge
  Vector<Rung> rungs_;
  MarkedSteps steps_{};
};

}  // namespace

bool can_share_lists(const Instance& instance) {
  const SideConstraints* const side = instance.side;
  const Extremes extremes = extremes_of(instance);
  // A bonus must fit beside the profits.
  return !instance.exact_weight && extremes.gains - extremes.losses < max_total_use &&
         (side == nullptr || has_small_counts_alone(instance) ||
          (!side->has_hulls() && side->limits.empty() && side->ratings.empty()));
}

void search_omissions(const Instance& instance, std::span<const Membership> members,
                      const Cutoffs& cutoffs, Real optimum, const Prices& prices,
                      double work_for_one, const OmissionVisit& visit, Jobs& jobs,
                      Allowance& allowance) {
  try {
    OmissionSearch(instance, members, cutoffs, allowance)
        .run(optimum, prices, work_for_one, visit, jobs);
  } catch (const InputError&) {
    // The products are too large for hulls, which a search of its own does not need.
  }
}

}  // namespace tka::detail
