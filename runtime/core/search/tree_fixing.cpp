#include "core/search/tree_fixing.hpp"

#include <algorithm>

#include "core/relax/dual.hpp"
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

    // A core's bound says nothing of the rest.
    Incumbent in_core = incumbent.with_listeners(
        {.on_answer = [&](const RealAnswer& answer) { incumbent.offer(answer); }});
    const Marks core = bounds.down_to(floor);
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

bool is_worth_fixing_on_the_tree(const Instance& instance, const Plan& plan,
                                 const Context& context) {
  const SideConstraints* const side = instance.side;
  return instance.vertices() >= min_vertices && !instance.exact && !plan.lines.empty() &&
         (side == nullptr || (side->real_width == 0 && side->ratings.empty())) &&
         context.may_use(Technique::tree_fixing);
}

std::optional<Marks> fixed_on_the_tree(const Instance& instance, const Plan& plan, Prices& prices,
                                       Incumbent& incumbent, Allowance& allowance) {
  Allowance for_passes(allowance.context(), Allowance::unlimited);  // their number is bounded
  std::optional<TreePricer> pricer(std::in_place, instance, plan, prices, for_passes);
  const double vertices = instance.vertices();
  const double core = std::max(first_core_share * vertices, min_first_core);
  // The core's reduced costs run to about its share of a mean profit.
  const double slack = pricer->profit_scale() / vertices * core / vertices / 2;
  const double impossible = -pricer->profit_scale();
  const DualOptions options{
      .slack = slack,
      .visit = [impossible](const MasterColumn&, double bound) { return bound >= impossible; }};
  const std::optional<Dual> dual = solve_dual(*pricer, options, for_passes);
  if (!dual || dual->bound < impossible) return {};
  prices = dual->prices;
  const OptionBounds bounds = pricer->bound_options(prices);
  pricer.reset();
  incumbent.tighten(bounds.greatest);
  if (incumbent.is_settled() || bounds.has_many_ties(instance)) return {};

  solve_cores(instance, bounds, core, prices, incumbent, allowance);
  allowance.context().count(Technique::tree_fixing);
  if (incumbent.is_settled()) return {};
  return bounds.down_to(static_cast<double>(incumbent.cutoff()));
}

}  // namespace tka::detail
