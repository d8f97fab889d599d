#include "core/bound/search.hpp"

#include <algorithm>
#include <array>

#include "core/bound/branch.hpp"
#include "core/bound/core.hpp"

namespace tka::detail {
namespace {

constexpr double core_share = 1.0 / 8;    // of the edges
constexpr double worth_branching = 1000;  // edges
constexpr double hardly_smaller = 0.8;
constexpr int max_depth = 48;

}  // namespace

Search::Search(Relaxation& relaxation)
    : relaxation_(relaxation),
      finisher_(relaxation, [this](Subproblem& subproblem, Pricer& pricer, const Dual& dual) {
        search_core(subproblem, pricer, dual, true);
      }) {}

void Search::close_part(Subproblem& part) {
  ++depth_;
  close(part);
  --depth_;
}

Search::Cored Search::search_core(Subproblem& subproblem, Pricer& pricer, const Dual& dual,
                                  bool ties) {
  const Prices prices =
      ties ? tilted_prices(pricer, dual, subproblem.member_limit(), relaxation_.terms().exact,
                           relaxation_.offering_from(subproblem.graph))
           : dual.prices;
  Core core = least_decided(pricer, prices,
                            std::max(subproblem.graph.size() * core_share, Subproblem::tiny / 3));
  if (!ties && !reaches(core.floor, relaxation_.aim()))
    return Cored::no;  // pruning alone leaves less
  Subproblem part = relaxation_.part_of(subproblem, std::move(core.keep));
  if (part.graph.size() > hardly_smaller * subproblem.graph.size()) {
    return ties ? Cored::yes : search_core(subproblem, pricer, dual, true);
  }
  part.has_ties = subproblem.has_ties;
  ++cores_open_;
  close_part(part);
  --cores_open_;
  if (ties) return Cored::yes;
  if (!reaches(core.floor, relaxation_.aim()) && !part.graph.empty()) {
    subproblem = std::move(part);
    return Cored::is_all_that_is_left;
  }
  subproblem.upper_bound =
      std::min(subproblem.upper_bound, std::max(part.upper_bound, integer_bound(core.floor)));
  return Cored::yes;
}

void Search::branch(Subproblem& subproblem, Item item) {
  std::array parts{relaxation_.part_of(subproblem, edges_avoiding(subproblem.graph, item)),
                   relaxation_.part_of(subproblem, edges_through(subproblem.graph, item))};
  subproblem.graph = {};
  for (Subproblem& part : parts) relaxation_.bound(part);
  if (parts[0].upper_bound < parts[1].upper_bound) std::swap(parts[0], parts[1]);
  for (Subproblem& part : parts) {
    subproblem.upper_bound = std::max(parts[0].upper_bound, parts[1].upper_bound);
    if (!relaxation_.settles(part)) close_part(part);
    part.graph = {};
  }
  subproblem.upper_bound = std::max(parts[0].upper_bound, parts[1].upper_bound);
}

void Search::close(Subproblem& subproblem) {
  while (!subproblem.graph.empty()) {
    Pricer pricer = relaxation_.pricer_for(subproblem.graph);
    const std::optional<Dual> dual = relaxation_.bound(subproblem, pricer);
    if (!dual) return;
    const double size = subproblem.graph.size();
    std::optional<Item> jump;
    Cored cored = Cored::yes;
    if (size > Subproblem::tiny && depth_ < max_depth) {
      const bool ties = has_many_ties(pricer, subproblem.multipliers.back(), *dual);
      subproblem.has_ties = subproblem.has_ties || ties;
      if (size > worth_branching && !ties) jump = item_to_branch_on(subproblem.graph, *dual);
      cored = jump ? Cored::no : search_core(subproblem, pricer, *dual, ties);
    }
    if (relaxation_.settles(subproblem)) return;
    if (cored == Cored::is_all_that_is_left) return finish(subproblem);

    Graph smaller = relaxation_.pruned(subproblem, pricer);
    const bool stuck = smaller.size() > hardly_smaller * size;
    if (jump && stuck) return branch(subproblem, *jump);
    subproblem.graph = std::move(smaller);
    if (!subproblem.graph.empty() && (stuck || cored == Cored::yes)) return finish(subproblem);
  }
  subproblem.upper_bound = minus_infinity;
}

}  // namespace tka::detail
