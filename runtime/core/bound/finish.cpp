#include "core/bound/finish.hpp"

#include "core/bound/core.hpp"
#include "core/bound/members.hpp"
#include "core/bound/pruned_lists.hpp"

namespace tka::detail {
namespace {

constexpr std::size_t beam_growth = 8;
constexpr std::size_t widest_beam_in_a_core = 256;
constexpr std::size_t widest_beam = 2048;  // after that, whole lists
/// Where profits tie, any answer that fills the capacity ends the search. Two beams find one among
/// as many weights as they have pairs, which covers amounts in cents, or of twelve digits.
constexpr std::size_t widest_beam_in_a_core_of_ties = 1 << 14;
constexpr std::size_t widest_beam_among_ties = 1 << 20;

/// About what pricing members takes: until that is tried, lists get no more.
double work_of_pricing_members(const Graph& graph) { return 1e5 + 400 * graph.size(); }

}  // namespace

void Finisher::prune(Subproblem& subproblem) {
  if (relaxation_.settles(subproblem)) return;
  Pricer pricer = relaxation_.pricer_for(subproblem.graph);
  subproblem.graph = relaxation_.pruned(subproblem, pricer);
  if (subproblem.graph.empty()) subproblem.upper_bound = minus_infinity;
}

/// Whether `work` was enough.
bool Finisher::try_lists(Subproblem& subproblem, double work) {
  Allowance part(relaxation_.allowance(), work);
  Trails& trails = relaxation_.trails();
  Pricer pricer = relaxation_.pricer_for(subproblem.graph);
  const std::size_t beam =
      subproblem.beam > (subproblem.has_ties ? widest_beam_among_ties : widest_beam)
          ? no_beam
          : subproblem.beam;
  const std::size_t trails_before = trails.size();
  ListResult result{};
  const bool enough = part.covers([&] {
    result = best_by_pruned_lists(pricer, subproblem.multipliers, relaxation_.aim(),
                                  relaxation_.terms().exact, beam, trails, part);
    subproblem.beam *= beam_growth;
  });
  trails.collect(trails_before, [&](const Trails::Visit& visit) {
    if (result.best) visit(result.best->trail);
  });
  if (const auto& found = result.best) {
    relaxation_.take({{found->weight, found->profit}, {found->trail}});
  }
  if (result.proven) subproblem.upper_bound = minus_infinity;
  if (result.best) prune(subproblem);
  return enough;
}

void Finisher::tighten_by_members(Subproblem& subproblem) {
  subproblem.members_tried = true;
  Pricer pricer = relaxation_.pricer_for(subproblem.graph);
  const std::optional<Dual> dual = relaxation_.bound(subproblem, pricer);
  if (!dual) return;
  const std::optional<Prices> prices = price_members(pricer, *dual, relaxation_);
  if (!prices) return;
  // A subproblem that came with a limit has had its core picked under both prices already.
  const bool had_limit = subproblem.member_limit().has_value();
  subproblem.multipliers = {dual->prices, *prices};
  pricer.settle_at(*prices);
  subproblem.upper_bound = std::min(subproblem.upper_bound, integer_bound(pricer.bound()));
  if (2 * pricer.bound() < dual->bound + static_cast<double>(relaxation_.aim()))
    members_matter_ = true;
  if (!relaxation_.settles(subproblem) && subproblem.graph.size() > Subproblem::tiny &&
      !had_limit && has_many_ties(pricer, *prices, *dual)) {
    search_ties_(subproblem, pricer, *dual);
  }
  prune(subproblem);
}

void Finisher::finish(Subproblem& subproblem, bool in_core) {
  bool members_next = members_matter_;
  while (!relaxation_.settles(subproblem)) {
    const bool members_remain = relaxation_.terms().may_price_members && !subproblem.members_tried;
    if (members_remain && members_next) {
      tighten_by_members(subproblem);
    } else if (in_core && subproblem.beam > (subproblem.has_ties ? widest_beam_in_a_core_of_ties
                                                                 : widest_beam_in_a_core)) {
      return;
    } else {
      const bool was_first_beam = subproblem.beam == Subproblem::first_beam;
      const bool enough =
          try_lists(subproblem, members_remain ? work_of_pricing_members(subproblem.graph)
                                               : Allowance::unlimited);
      members_next = !enough || !was_first_beam;
    }
  }
}

}  // namespace tka::detail
