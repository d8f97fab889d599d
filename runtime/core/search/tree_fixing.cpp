#include "core/search/tree_fixing.hpp"

#include <algorithm>

#include "core/relax/dual.hpp"
#include "core/relax/tree_pricer.hpp"
#include "core/search/by_bounds.hpp"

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
                 double weight_price, Incumbent& incumbent, Allowance& allowance) {
  const std::optional<Answer>& best = incumbent.answer();
  const double largest_core =
      std::max(static_cast<double>(instance.options.size()) * max_core_share, first_core);
  // A graph with counters is so much larger that a better answer is worth any core.
  const bool has_counters = instance.rules->counters().layers() > 1;
  for (double count = first_core; count <= largest_core && !incumbent.is_proven();
       count *= core_growth) {
    const double floor = bounds.floor_for(count);
    const std::int64_t last_aim = incumbent.aim();
    if (floor < static_cast<double>(last_aim)) return;

    // A core's bound says nothing of the rest.
    Incumbent in_core({}, {.on_answer = [&](const Answer& answer) { incumbent.offer(answer); }});
    if (best) in_core.offer({best->weight, best->profit, {}});
    const Marks core = bounds.down_to(floor);
    Allowance part(allowance, (has_counters ? 4 : 1) * (work_per_vertex * instance.vertices() +
                                                        work_per_option * count));
    if (!part.covers([&] {
          solve_by_bounds(instance, {.options = &core, .weight_price = weight_price}, in_core,
                          part);
        }))
      return;
    incumbent.tighten(integer_bound(floor));
    if (best && incumbent.aim() == last_aim && !has_counters) return;
  }
}

/// `relaxed` has the same options as `instance`, and no counters.
std::optional<Narrowed> fixed_by(const Instance& relaxed, const Resource& members,
                                 const Instance& instance, const Plan& plan, Incumbent& incumbent,
                                 Allowance& allowance) {
  Allowance for_passes(allowance.context(), Allowance::unlimited);  // their number is bounded
  std::optional<TreePricer> pricer(std::in_place, relaxed, plan, members, for_passes);
  const double vertices = instance.vertices();
  const double core = std::max(first_core_share * vertices, min_first_core);
  // The core's reduced costs run to about its share of a mean profit.
  const double slack = pricer->profit_scale() / vertices * core / vertices / 8;
  const std::optional<Dual> dual = solve_dual(*pricer, {.slack = slack}, for_passes);
  if (!dual || dual->bound < -pricer->profit_scale()) return {};
  const OptionBounds bounds = pricer->bound_options(dual->prices);
  pricer.reset();
  incumbent.tighten(integer_bound(bounds.greatest));
  if (incumbent.is_proven() || bounds.has_many_ties(instance)) return {};

  const double weight_price = dual->prices[weight_resource];
  solve_cores(instance, bounds, core, weight_price, incumbent, allowance);
  allowance.context().count(Technique::tree_fixing);
  if (incumbent.is_proven()) return {};
  return Narrowed{instance.only(bounds.down_to(static_cast<double>(incumbent.aim()))),
                  weight_price};
}

}  // namespace

bool is_worth_fixing_on_the_tree(const Instance& instance, const Plan& plan,
                                 const Context& context) {
  return instance.vertices() >= min_vertices && !instance.exact && !plan.lines.empty() &&
         context.may_use(Technique::tree_fixing);
}

std::optional<Narrowed> fixed_on_the_tree(const Instance& instance, const Plan& plan,
                                          Incumbent& incumbent, Allowance& allowance) {
  const Rules& rules = *instance.rules;
  if (rules.counters().layers() == 1)
    return fixed_by(instance, {}, instance, plan, incumbent, allowance);

  const Counters::Range counted = rules.counters().widest_counter();
  const Rules plain = rules.without_counters();
  Instance relaxed = instance.changed([&](Node, Option& option) {
    option.is_member = counted.counts(rules.layer_of(option.key));
    option.key = rules.state_of(option.key);
    return true;
  });
  relaxed.rules = &plain;
  using Sense = Resource::Sense;
  const Resource members = counted.min == counted.max ? Resource{counted.max, Sense::exactly}
                           : counted.min > 0          ? Resource{counted.min, Sense::at_least}
                                                      : Resource{counted.max};
  return fixed_by(relaxed, members, instance, plan, incumbent, allowance);
}

}  // namespace tka::detail
