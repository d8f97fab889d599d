#include "core/search/tree_fixing.hpp"

#include <algorithm>
#include <variant>

#include "core/relax/dual.hpp"
#include "core/relax/hull_pricer.hpp"
#include "core/relax/tree_pricer.hpp"
#include "core/search/search_instance.hpp"

namespace tka::detail {
namespace {

/// On fewer, laying out the tree for the passes costs more than they save.
constexpr Vertex min_vertices = 800;
/// With this share of the vertices, a core takes about as long as the passes, and usually settles
/// everything.
constexpr double first_core_share = 1.0 / 128;
constexpr double min_first_core = 64;
constexpr double core_growth = 4;  // so the earlier cores cost less than the last
/// A core with more than this share of the options saves too little. Any instance gets the first.
constexpr double max_core_share = 1.0 / 8;
/// What a core may take. One that needs more is a hard knapsack of its own, and the whole instance
/// may well be easier: it has more ways to fill the capacity.
constexpr double work_per_vertex = 300;
constexpr double work_per_option = 2400;

using TreeOracles = std::variant<std::monostate, TreePricer, HullPricer>;

TreeOracle& make_oracle(TreeOracles& place, const Instance& instance, const Plan& plan,
                        const Prices& prices, Allowance& allowance) {
  if (instance.side != nullptr && instance.side->products() > 0)
    return place.emplace<HullPricer>(instance, plan, prices, allowance);
  return place.emplace<TreePricer>(instance, plan, prices, allowance);
}

/// Whether the options of the least reduced costs break a limit on a subtree. Those have no price
/// here, so the bounds would then be too loose to be worth a core.
bool overloads_a_subtree(const Instance& instance, const OptionBounds& bounds) {
  if (instance.side == nullptr || instance.side->ratings.empty()) return false;
  const SideConstraints& side = *instance.side;
  Vector<ChoiceId> taken(side.tree->size() + 1);
  instance.tree->for_each_leaf([&](Node leaf) {
    const auto costs = bounds.reduced_costs.begin();
    const auto least = std::min_element(costs + instance.first_option[leaf],
                                        costs + instance.first_option[leaf + 1]);
    const Vertex vertex = instance.tree->vertex(leaf);
    taken[vertex] = side.choices->find(vertex, instance.options[least - costs].sets);
  });
  for (std::size_t load = 0; load < side.ratings.size(); ++load) {
    Vector<std::int64_t> below(taken.size());  // from vertex -1 up
    for (std::size_t at = side.tree->size(); at-- > 0;) {
      const Vertex vertex = side.tree->top_down()[at];
      for (const auto [resource, amount] : side.uses_of(taken[vertex])) {
        if (std::cmp_equal(resource, first_side_resource + side.limits.size() + load))
          below[vertex + 1] += amount;
      }
      if (below[vertex + 1] > side.ratings[load][taken[vertex]]) return true;
      below[side.tree->parents()[vertex] + 1] += below[vertex + 1];
    }
  }
  return false;
}

void solve_cores(const Instance& instance, const OptionBounds& bounds, double first_core,
                 const Prices& prices, Incumbent& incumbent, Allowance& allowance) {
  const double largest_core =
      std::max(static_cast<double>(instance.options.size()) * max_core_share, first_core);
  // A graph with counts or further limits costs so much more that a better answer is worth any
  // core.
  const bool is_costly = instance.side != nullptr || instance.rules->counters().layers() > 1;
  for (double count = first_core; count <= largest_core && !incumbent.is_settled();
       count *= core_growth) {
    const double floor = bounds.floor_for(count);
    const Real last_cutoff = incumbent.cutoff();
    if (floor < last_cutoff) return;

    Incumbent in_core = incumbent.for_a_part();
    const Marks core = bounds.down_to(floor);
    // Reduced costs may be known only up to some value, which all the rest then have.
    if (static_cast<double>(std::ranges::count(core, 1)) > 2 * count + 1.25 * instance.vertices())
      return;
    Prices own_prices = prices;
    Allowance part(allowance, (is_costly ? 4 : 1) * (work_per_vertex * instance.vertices() +
                                                     work_per_option * count));
    if (!part.covers([&] {
          search_instance(instance, {.allowed = &core, .is_core = true}, own_prices, in_core, part);
        }))
      return;
    incumbent.tighten_after_pruning(floor);
    if (incumbent.answer() && incumbent.cutoff() == last_cutoff && !is_costly) return;
  }
}

}  // namespace

bool is_worth_fixing_on_the_tree(Vertex vertices, const Plan& plan, const Context& context) {
  return vertices >= min_vertices && !plan.lines.empty() && context.may_use(Technique::tree_fixing);
}

std::optional<Marks> fixed_on_the_tree(const Instance& instance, const Plan& plan, Prices& prices,
                                       Incumbent& incumbent, Allowance& allowance) {
  Allowance for_passes(allowance.context(), Allowance::unlimited);  // their number is bounded
  TreeOracles place;
  TreeOracle& pricer = make_oracle(place, instance, plan, prices, for_passes);
  const double vertices = instance.vertices();
  const double core = std::max(first_core_share * vertices, min_first_core);
  // The core's reduced costs run to about its share of a mean profit.
  const double slack = pricer.profit_scale() / vertices * core / vertices / 2;
  const double impossible = -pricer.profit_scale();
  const DualOptions options{
      .slack = slack,
      .visit = [impossible](const MasterColumn&, double bound) { return bound >= impossible; }};
  const std::optional<Dual> dual = solve_dual(pricer, options, for_passes);
  if (!dual || dual->bound < impossible) return {};
  const OptionBounds bounds = pricer.bound_options(dual->prices);
  place.emplace<std::monostate>();  // its memory is better spent on the cores
  incumbent.tighten(bounds.greatest);
  if (overloads_a_subtree(instance, bounds)) return {};
  prices = dual->prices;
  if (incumbent.is_settled() || bounds.has_many_ties(instance)) return {};

  solve_cores(instance, bounds, core, prices, incumbent, allowance);
  allowance.context().count(Technique::tree_fixing);
  if (incumbent.is_settled()) return {};
  return bounds.down_to(static_cast<double>(incumbent.cutoff()));
}

}  // namespace tka::detail
