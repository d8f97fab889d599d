#include "core/bound/presolve.hpp"

#include <algorithm>

#include "core/bound/counts.hpp"
#include "core/bound/layered_pricer.hpp"
#include "core/bound/tree_dual.hpp"
#include "core/bound/tree_pricer.hpp"

namespace tka::detail {
namespace {

constexpr Vertex min_vertices = 800;
/// With this share of the vertices, a core takes about as long as the passes, and usually settles
/// everything.
constexpr double first_core_share = 1.0 / 128;
constexpr double min_first_core = 64;
/// A graph with an item for each of this many open options and layers takes hundreds of megabytes.
constexpr double many_layered_items = 1e6;
/// Where a count's price leaves this share of the options open, the rest of its layers are too.
constexpr double share_left_by_a_jump = 0.2;

std::optional<Narrowed> narrowed_by(WholeTreePricer& pricer,
                                    const std::optional<Counters::Range>& counted,
                                    const Instance& instance, Incumbent& incumbent,
                                    Allowance& allowance) {
  const double vertices = instance.vertices();
  const double core = std::max(first_core_share * vertices, min_first_core);
  // The core's reduced costs run to about its share of a mean profit.
  const double slack = pricer.magnitudes().profit / vertices * core / vertices / 8;
  const auto prices = find_prices(pricer, counted, slack, allowance);
  if (!prices) return {};
  const OptionBounds bounds = pricer.bound_options(*prices);
  incumbent.tighten(integer_bound(bounds.greatest));
  if (incumbent.is_proven() || bounds.has_many_ties(instance)) return {};
  return narrowed_by_cores(instance, bounds, nullptr, core, incumbent, allowance);
}

}  // namespace

bool is_worth_presolving(const Instance& instance, const Plan& plan) {
  return instance.vertices() >= min_vertices && !instance.exact && !plan.lines.empty();
}

std::optional<Narrowed> presolved(const Instance& instance, const Plan& plan, Incumbent& incumbent,
                                  Allowance& allowance) {
  Allowance for_passes(allowance.context(), Allowance::unlimited);  // their number is bounded
  const double layers = instance.rules->counters().layers();
  if (layers == 1) {
    TreePricer pricer(instance, plan, for_passes);
    return narrowed_by(pricer, {}, instance, incumbent, allowance);
  }
  const WithoutCounters relaxed(instance);
  TreePricer pricer(relaxed.instance, plan, for_passes);
  std::optional<Narrowed> narrowed =
      narrowed_by(pricer, relaxed.counted, instance, incumbent, allowance);
  if (!narrowed) return {};
  // On a deep tree a price cannot stand for a count: its relaxation mixes a short and a long reach.
  const auto open = static_cast<double>(narrowed->instance.options.size()) - instance.vertices();
  if (open < share_left_by_a_jump * instance.vertices() || open * layers < many_layered_items)
    return narrowed;
  LayeredPricer exact(narrowed->instance, allowance);
  std::optional<Narrowed> narrower =
      narrowed_by(exact, {}, narrowed->instance, incumbent, allowance);
  if (incumbent.is_proven()) return {};
  if (narrower) narrowed->instance = std::move(narrower->instance);
  return narrowed;
}

}  // namespace tka::detail
