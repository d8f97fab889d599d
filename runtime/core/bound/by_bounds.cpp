#include "core/bound/by_bounds.hpp"

#include "core/bound/core.hpp"
#include "core/bound/option_graph.hpp"
#include "core/bound/search.hpp"

namespace tka::detail {

BoundSolver::BoundSolver(const Instance& instance, double epsilon, Incumbent& incumbent,
                         Allowance& allowance)
    : instance_(instance),
      incumbent_(incumbent),
      trails_(allowance.context()),
      relaxation_(SearchTerms::of(instance, epsilon), trails_, allowance) {
  if (const auto& known = incumbent.answer())
    relaxation_.take({{known->weight, known->profit}, {}});
}

void BoundSolver::solve(const Marks* options, const std::optional<LayerTest>& layer_test) {
  run({.allowed = options, .layer_test = layer_test}, [&] { Search(relaxation_).close(root_); });
}

void BoundSolver::find_first_answer() {
  run({}, [&] { relaxation_.bound(root_); });
}

void BoundSolver::run(GraphOptions options, const std::function<void()>& method) {
  try {
    decided_.resize(static_cast<std::size_t>(instance_.vertices()));
    options.decided = &decided_;
    root_.graph = build_graph(instance_, trails_, relaxation_.allowance(), options);
    method();
  } catch (...) {
    publish();
    throw;
  }
  publish();
}

void BoundSolver::publish() {
  root_.graph = {};
  const auto& best = relaxation_.best();
  if (const auto& known = incumbent_.answer(); best && (!known || richer(best->sums, *known))) {
    Vector<Sets> sets = std::move(decided_);
    trails_.unroll(best->trails, sets);
    incumbent_.offer({best->sums.weight, best->sums.profit, std::move(sets)});
  }
  if (root_.upper_bound == minus_infinity) {
    incumbent_.prove();
  } else if (root_.upper_bound < infinity || relaxation_.settles(root_)) {
    incumbent_.tighten(root_.upper_bound);
  }
}

Instance BoundSolver::narrowed() const {
  if (!relaxation_.best() || root_.multipliers.empty()) return instance_;
  Allowance allowance(relaxation_.allowance().context(), Allowance::unlimited);
  OptionGraph options(instance_, allowance);
  Pricer pricer(options.graph(), instance_.capacity, relaxation_.terms().magnitudes, allowance);
  return instance_.only(
      options.options_of(edges_that_reach(pricer, root_.multipliers, relaxation_.aim())));
}

}  // namespace tka::detail
