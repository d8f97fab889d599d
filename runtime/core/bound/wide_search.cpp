#include "core/bound/wide_search.hpp"

#include "core/bound/core.hpp"
#include "core/bound/pruned_lists.hpp"

namespace tka::detail {

WideSearch::WideSearch(const WideInstance& instance, const Instance& relaxed, const WideSums& unit,
                       std::optional<Wide> aim, Allowance& allowance)
    : instance_(instance),
      unit_(unit),
      aim_(std::move(aim)),
      options_(relaxed, allowance),
      relaxation_(SearchTerms::of(relaxed), options_.trails(), allowance),
      root_{std::move(options_.graph())} {
  relaxation_.bound(root_);
  // Where the richest answer fits there is no price to find, but profit alone still prunes.
  if (root_.multipliers.empty()) root_.multipliers.emplace_back();
}

std::int64_t WideSearch::rounded_aim() const {
  if (!aim_) return minus_infinity;
  const Wide aim = divided(*aim_, unit_.profit, Rounding::up);
  return aim.narrow().value_or(aim.sign() < 0 ? minus_infinity : infinity);
}

Marks WideSearch::open_options() {
  if (root_.graph.empty()) return Marks(instance_.options.size());
  Pricer pricer = relaxation_.pricer_for(root_.graph);
  return options_.options_of(edges_that_reach(pricer, root_.multipliers, rounded_aim()));
}

std::optional<Vector<Sets>> WideSearch::best_sets(Allowance& allowance) {
  if (root_.graph.empty()) return {};
  allowance.context().memory.need(root_.graph.size() * sizeof(WideSums), "the lists");
  WideEdges wide{Vector<WideSums>(root_.graph.edges.size()), instance_.capacity, unit_};
  for (std::size_t option = 0; option < instance_.options.size(); ++option) {
    const std::uint32_t edge = options_.option_edges()[option];
    if (edge == no_edge) continue;
    wide.sums[edge] = {instance_.options[option].weight, instance_.options[option].profit};
  }
  Pricer pricer = relaxation_.pricer_for(root_.graph);
  const auto best = best_by_wide_lists(pricer, root_.multipliers, rounded_aim(), instance_.exact,
                                       wide, options_.trails(), allowance);
  if (!best || (aim_ && best->profit < *aim_)) return {};
  Vector<Sets> sets(static_cast<std::size_t>(instance_.vertices()));
  options_.trails().unroll(best->trail, sets);
  return sets;
}

}  // namespace tka::detail
