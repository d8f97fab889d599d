#include "core/search/tree_fixing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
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
constexpr double more_work_with_limits = 4;  // their lists are longer, and so are the graph's
/// For each vertex, a core has the best option, and now and then one that ties with it. The others
/// are counted from a sample, which may be off by this factor.
constexpr double tied_options_per_vertex = 1.25;
constexpr double sampling_error = 2;

using TreeOracles = std::variant<std::monostate, TreePricer, HullPricer>;

TreeOracle& make_oracle(TreeOracles& place, const Instance& instance, const Plan& plan,
                        const Prices& prices, Allowance& allowance) {
  if (instance.side != nullptr && instance.side->has_shares)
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
  return !side.keeps_ratings(taken);
}

/// In options that do not tie.
double first_core_of(const Instance& instance) {
  return std::max(first_core_share * instance.vertices(), min_first_core);
}

void solve_cores(const Instance& instance, const OptionBounds& bounds, const Prices& prices,
                 Incumbent& incumbent, Allowance& allowance) {
  const double first_core = first_core_of(instance);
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
    if (static_cast<double>(std::ranges::count(core, 1)) >
        sampling_error * count + tied_options_per_vertex * instance.vertices())
      return;
    Prices own_prices = prices;
    Allowance part(allowance,
                   (is_costly ? more_work_with_limits : 1) *
                       (work_per_vertex * instance.vertices() + work_per_option * count));
    if (!part.covers([&] {
          search_instance(instance, {.allowed = &core, .is_core = true}, own_prices, in_core, part);
        }))
      return;
    incumbent.tighten_after_pruning(floor);
    if (incumbent.answer() && incumbent.cutoff() == last_cutoff && !is_costly) return;
  }
}

/// Whether there are limits, and none has a price. Small counts nearly always bind on a large tree.
bool may_leave_limits_out(const Instance& instance, const Prices& prices, const Context& context) {
  const auto of_limits = std::span(prices).subspan(std::min(prices.size(), first_side_resource));
  return instance.side != nullptr && instance.side->registers.empty() &&
         !has_small_counts_alone(instance) &&
         std::ranges::count(of_limits, 0) == std::ssize(of_limits) &&
         context.may_use(Technique::lazy_limits);
}

/// Prices the budget alone, by passes that are three times as quick, and the limits only if the
/// best derivation then breaks one.
std::optional<Dual> solve_dual_lazily(TreeOracle& pricer, DualOptions options,
                                      Allowance& allowance) {
  constexpr double near_the_capacity = 0.05;
  constexpr double change_by_a_limit = 0.03;  // of the price of weight: one step then brackets it
  allowance.context().count(Technique::lazy_limits);
  const Prices first = prices_in(pricer.resources().first(first_side_resource));
  options.start = first;
  std::optional<Dual> dual = solve_dual(pricer, options, allowance);
  if (!dual) return {};
  dual->prices.resize(pricer.resources().size());
  MasterColumn column = pricer.best(dual->prices).value();
  // Where many options tie, a derivation may weigh far from the capacity, and then tells nothing.
  const double excess = std::exchange(column.excess[weight_resource], 0);
  const auto capacity = static_cast<double>(pricer.resources()[weight_resource].limit);
  const bool is_typical =
      dual->prices[weight_resource] == 0 || std::abs(excess) <= near_the_capacity * capacity;
  if (is_typical && fits(column, pricer.resources())) return dual;
  options.start = dual->prices;
  options.expected_change = change_by_a_limit;
  return solve_dual(pricer, options, allowance);
}

/// None if the prices tell nothing.
std::optional<OptionBounds> bounds_on_the_tree(const Instance& instance, const Plan& plan,
                                               Prices& prices, Incumbent& incumbent,
                                               Allowance& allowance) {
  allowance.context().count(Technique::tree_fixing);
  Allowance for_passes(allowance.context(), Allowance::unlimited);  // their number is bounded
  TreeOracles place;
  TreeOracle& pricer = make_oracle(place, instance, plan, prices, for_passes);
  const double vertices = instance.vertices();
  // The core's reduced costs run to about its share of a mean profit.
  const double slack = pricer.profit_scale() / vertices * first_core_of(instance) / vertices / 2;
  const double impossible = -pricer.profit_scale();
  const DualOptions options{
      .slack = slack,
      .visit = [impossible](const MasterColumn&, double bound) { return bound >= impossible; }};
  const std::optional<Dual> dual = may_leave_limits_out(instance, prices, allowance.context())
                                       ? solve_dual_lazily(pricer, options, for_passes)
                                       : solve_dual(pricer, options, for_passes);
  if (!dual || dual->bound < impossible) return {};
  OptionBounds bounds = pricer.bound_options(dual->prices);
  incumbent.tighten(bounds.greatest);
  if (overloads_a_subtree(instance, bounds)) return {};
  prices = dual->prices;
  return bounds;
}

void search_by_bounds(const Instance& instance, const std::optional<OptionBounds>& bounds,
                      Prices& prices, Incumbent& incumbent, std::optional<Marks>& open,
                      Allowance& allowance) {
  if (bounds && !incumbent.is_settled() && !bounds->has_many_ties(instance)) {
    solve_cores(instance, *bounds, prices, incumbent, allowance);
    if (!incumbent.is_settled()) open = bounds->down_to(static_cast<double>(incumbent.cutoff()));
  }
  if (!incumbent.is_settled())
    search_instance(instance, {.allowed = open ? &*open : nullptr}, prices, incumbent, allowance);
}

// Lazy constraints. Limits with no price leave the reduced costs as they are, and a search with one
// resource is the quicker. Its bounds hold with the limits too, and so do the answers that keep
// them. A good answer that breaks one shows that they bind after all, and ends the attempt.
void search_without_limits(const Instance& instance, const std::optional<OptionBounds>& bounds,
                           Prices prices, Incumbent& incumbent, Allowance& allowance) {
  // The first answers of a dual are far from the bound, and tell little of the best.
  constexpr double near_the_bound = 0.02;
  struct LimitsBind {};
  const SideConstraints& side = *instance.side;
  const auto take_answer = [&](const RealAnswer& answer) {
    const Vector<ChoiceId> taken = side.choices->taken_by(answer.sets);
    if (side.keeps_limits(taken) && side.keeps_ratings(taken)) return incumbent.offer(answer);
    const Real bound = incumbent.upper_bound();
    if (bound - answer.profit <= near_the_bound * std::abs(bound)) throw LimitsBind{};
  };
  Incumbent unlimited =
      incumbent.with_listeners({take_answer, [&](Real bound) { incumbent.tighten(bound); }});
  unlimited.tighten(bounds.value().greatest);
  Instance relaxed = instance;
  relaxed.side = nullptr;
  allowance.context().count(Technique::lazy_limits);
  try {
    std::optional<Marks> open;
    search_by_bounds(relaxed, bounds, prices, unlimited, open, allowance);
  } catch (const LimitsBind&) {
    // The incumbent keeps what was found.
  }
}

}  // namespace

bool is_worth_fixing_on_the_tree(Vertex vertices, const Plan& plan, const Context& context) {
  return vertices >= min_vertices && !plan.lines.empty() && context.may_use(Technique::tree_fixing);
}

void fix_and_search(const Instance& instance, const Plan& plan, Prices& prices,
                    Incumbent& incumbent, std::optional<Marks>& open, Allowance& allowance) {
  Context& context = allowance.context();
  context.stats.method = has_one_budget(instance) ? "bound" : "limits";
  std::optional<OptionBounds> bounds;
  const SideConstraints* const side = instance.side;
  const bool needs_a_graph = side != nullptr && (side->has_hulls() || !side->scaled_uses.empty() ||
                                                 !side->penalty_list.empty());
  if (!instance.exact_weight && !needs_a_graph &&
      is_worth_fixing_on_the_tree(instance.vertices(), plan, context))
    bounds = bounds_on_the_tree(instance, plan, prices, incumbent, allowance);
  if (bounds && !incumbent.is_settled() && incumbent.ranks() == 0 &&
      may_leave_limits_out(instance, prices, context))
    search_without_limits(instance, bounds, prices, incumbent, allowance);
  search_by_bounds(instance, bounds, prices, incumbent, open, allowance);
}

}  // namespace tka::detail
