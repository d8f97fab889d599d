#include "core/rows/by_rows.hpp"

#include <cmath>

#include "base/assert.hpp"
#include "core/control/shortcut.hpp"
#include "core/labels/best_totals.hpp"
#include "core/rows/each.hpp"
#include "core/rows/engine.hpp"
#include "core/rows/rec.hpp"
#include "core/rows/trace.hpp"

namespace tka::detail {
namespace {

// In the units of Allowance.
constexpr double work_per_byte_moved = 0.004;
constexpr double work_per_step = 80;
constexpr double work_per_vertex_in_rows = 400;
constexpr double share_for_sets = 1.6;
constexpr std::uint64_t steps_between_counts = 4096;
/// Of the least that dense rows take. They are some 30 times as quick for each cell, so sparse rows
/// that turn dense run out early.
constexpr double share_for_sparse_rows = 0.5;
constexpr std::int64_t min_cells_for_sparse_rows = 1 << 16;
constexpr std::int64_t max_sparse_cell = std::int64_t{1} << 61;  // sums of two stay in range
/// Dividing never takes fewer than this.
constexpr double steps_per_vertex_to_divide = 100;

double row_bytes(const std::optional<Layout>& layout) {
  if (!layout) return Allowance::unlimited;
  return (static_cast<double>(layout->last_cell) + 1) * static_cast<double>(layout->cell_bytes);
}

}  // namespace

RowSolver::RowSolver(const Instance& instance, const Extremes& extremes, const Plan& plan,
                     Index index, std::int64_t bound, bool for_each, Context& context)
    : instance_(instance), plan_(plan), context_(context), extremes_(extremes), index_(index) {
  TKA_ASSERT(extremes.max_weight < infinity);
  const auto by_weight = layout_for(instance, extremes_, false, bound, for_each);
  const auto by_profit = layout_for(instance, extremes_, true, bound, for_each);
  // Where neither fits, rows by weight are the sparser: they drop dominated answers.
  const bool profit_is_shorter = row_bytes(by_profit) < row_bytes(by_weight) &&
                                 (!by_weight || context.memory.fits(4 * row_bytes(by_profit)));
  by_profit_ = index == Index::automatic ? profit_is_shorter : index == Index::profit;
  layout_ = by_profit_ ? by_profit : by_weight;
}

bool RowSolver::may_be_sparse() const {
  return index_ == Index::automatic && layout_ && layout_->last_cell <= max_sparse_cell;
}

double RowSolver::min_bytes() const {
  return 4 * row_bytes(layout_) * instance_.rules->counters().layers();
}

double RowSolver::min_work() const {
  if (!is_possible()) return Allowance::unlimited;
  const double undecided = std::min<double>(
      static_cast<double>(instance_.options.size()) - instance_.vertices(), instance_.vertices());
  const double layers = std::max(1.0, instance_.rules->counters().layers() / 2.0);
  return work_per_vertex_in_rows * instance_.vertices() +
         undecided * layers * row_bytes(layout_) * work_per_byte_moved;
}

void RowSolver::prepare(bool may_tabulate) {
  light_subtrees_.reset();
  if (!layout_) {
    throw LimitError(
        "rows with this index would need cells of more than 64 bits; try --method auto");
  }
  axis_ = make_axis(instance_, extremes_, by_profit_, *layout_);
  moves_.emplace(plan_, instance_.rules->states(), plan_.forced);
  light_subtrees_.emplace(axis_->instance, *moves_, may_tabulate, context_);
}

// The lightest optimum is nearly always within one vertex's weight of the capacity.
Window RowSolver::window_for(const Goal& goal) const {
  const std::int64_t last = layout_->last_cell;
  if (by_profit_ || !goal.is_plain()) return {0, last, 0};
  std::int64_t margin = 0;
  for (const Option& option : axis_->instance.options) margin = std::max(margin, option.weight);
  return {instance_.exact_weight ? last : std::max<std::int64_t>(last - margin - 1, 0), last,
          light_subtrees_->reach(instance_.tree->root())};
}

RowSolver::Forecast RowSolver::forecast(const Goal& goal, Method method, double enough) {
  Allowance allowance(context_, enough);
  Engine engine(*axis_, *layout_, *moves_, *light_subtrees_, method, true, allowance);
  std::uint64_t steps = 0;
  const auto work = [&] {
    const double bytes = engine.tape.traffic() * static_cast<double>(layout_->cell_bytes);
    return (bytes * work_per_byte_moved + work_per_step * static_cast<double>(steps)) *
               (goal.sets ? share_for_sets : 1) +
           work_per_vertex_in_rows * instance_.vertices();
  };
  double counted = 0;
  engine.hlrec.after_step = [&] {
    if (++steps % steps_between_counts == 0) {
      allowance.spend(work() - counted);
      counted = work();
    }
  };
  Path path;
  engine.hlrec.find_path(instance_.tree->root(), plan_.accepting, path);
  engine.algebra.aim_at(window_for(goal));
  // If it is cut short, the work is known to be more than enough.
  if (path.size() > 0) allowance.covers([&] { Tracer(engine.hlrec).run(path, goal.sets); });
  return {work(), engine.tape.pool().bytes() * (goal.sets ? 2 : 1)};
}

double RowSolver::work(const Goal& goal) {
  if (!is_possible()) return Allowance::unlimited;
  prepare(false);
  // Past this, lists would stand in for the calls that the dry run counts.
  constexpr double max_over_the_floor = 40;
  const Forecast expected = forecast(goal, Method::hlrec, max_over_the_floor * min_work());
  return context_.memory.fits(expected.bytes) ? expected.work : Allowance::unlimited;
}

// A dry run is needed only where a generous count of the rows does not fit.
void RowSolver::check_memory(const Goal& goal, Method method) {
  context_.memory.need(2 * row_bytes(layout_), "two rows alone");
  const double depth = std::log2(instance_.tree->size()) + 1;
  const double rows = (goal.sets ? 12 : 3) * depth * instance_.rules->keys();
  if (context_.memory.fits(rows * row_bytes(layout_))) return;
  context_.memory.need(forecast(goal, method, Allowance::unlimited).bytes, "the rows");
}

std::optional<Solution> RowSolver::attempt(const Layout& layout, const Goal& goal, Method method,
                                           const Window& window, Allowance& allowance) {
  Engine engine(*axis_, layout, *moves_, *light_subtrees_, method, false, allowance);
  const Node root = instance_.tree->root();
  Path path;
  engine.hlrec.find_path(root, plan_.accepting, path);
  if (path.size() == 0) return Solution{};
  const double all_steps = !context_.progress.is_heard()
                               ? 0
                               : light_subtrees_->steps_of_path(root, plan_.accepting) *
                                     (goal.sets ? share_for_sets : 1);
  const double before = context_.progress.share();
  std::uint64_t steps = 0;
  const auto report_progress = [&] {
    if (++steps % 16 != 0) return;
    context_.progress.report(before + (0.99 - before) *
                                          std::min(static_cast<double>(steps) / all_steps, 1.0));
  };
  if (all_steps > 0) engine.hlrec.after_step = report_progress;

  engine.algebra.aim_at(window);
  Tracer tracer(engine.hlrec);
  Checkpoints checkpoints;
  if (method != Method::rec || goal.sets) checkpoints = tracer.run(path, goal.sets);
  LazyRow row = method == Method::rec ? accepting_row_by_rec(engine.hlrec, context_)
                                      : checkpoints.back().rows[0];
  engine.algebra.compute(row);
  if (!row) return Solution{};

  BestTotals totals(instance_, goal);
  Target target{};
  bool weight_is_known = true;
  for (const auto& entry : row->planes) {
    if (!instance_.rules->counters().accepts(entry.layer)) continue;
    engine.tape.scan(entry.plane, window.first, window.last, [&](auto cell, auto value) {
      if (!totals.offer(axis_->totals(cell, value, axis_->offset))) return true;
      // A row that ends below the window repeats its last cell, but what led to it is not kept
      // there.
      target = {0, entry.layer, std::max(cell, window.first), value};
      weight_is_known = layout_->exact_weight || cell > window.first || cell == entry.plane.low;
      return true;
    });
  }
  Solution solution{.answer = {}, .frontier = totals.take_frontier()};
  const std::optional<Sums>& best = totals.best();
  if (!best) return solution;
  if (goal.sets) {
    solution.answer = answer_for(instance_, tracer.sets_for(path, std::move(checkpoints), target));
    const std::int64_t traced = by_profit_ ? -solution.answer->weight : solution.answer->profit;
    TKA_ASSERT(traced == target.profit);
  } else {
    if (!weight_is_known) return {};
    solution.answer = Answer{best->weight, best->profit, {}};
  }
  return solution;
}

Solution RowSolver::by_layout(const Layout& layout, const Goal& goal, Method method,
                              Allowance& allowance) {
  if (auto solution = attempt(layout, goal, method, window_for(goal), allowance))
    return std::move(*solution);
  return attempt(layout, goal, method, {0, layout.last_cell, 0}, allowance).value_or(Solution{});
}

std::optional<Solution> RowSolver::by_sparse_rows(const Goal& goal, Method method, double epsilon) {
  if (!may_be_sparse() || layout_->last_cell < min_cells_for_sparse_rows) return {};
  Layout layout = *layout_;
  layout.is_sparse = true;
  if (epsilon > 0 && !layout.exact_weight && !goal.sets && extremes_.losses == 0) {
    layout.max_trims = instance_.tree->size();
    layout.trim = epsilon / static_cast<double>(layout.max_trims);
  }
  Allowance allowance(context_, share_for_sparse_rows * min_work());
  std::optional<Solution> solution;
  shortcut_finishes(
      allowance, [&] { solution = by_layout(layout, goal, method, allowance); },
      [&] { return is_possible(); });
  return solution;
}

Method RowSolver::prepare_for(const Goal& goal, Method method) {
  prepare(method != Method::divide);
  if (method == Method::automatic) {
    method = Method::hlrec;
    const double steps =
        !Divide::serves(instance_.rules->automaton())
            ? 0
            : light_subtrees_->steps_of_path(instance_.tree->root(), plan_.accepting);
    if (steps > steps_per_vertex_to_divide * instance_.vertices()) {
      const double by_calls = steps / instance_.vertices() * min_work() / 2;
      if (forecast(goal, Method::divide, by_calls).work < by_calls) method = Method::divide;
    }
  }
  context_.stats.method = method == Method::divide ? "divide"
                          : method == Method::rec  ? "rec"
                                                   : "hlrec";
  context_.stats.index = by_profit_ ? "profit" : "weight";
  return method;
}

Solution RowSolver::solve(const Goal& goal, Method method, double epsilon) {
  method = prepare_for(goal, method);
  if (auto solution = by_sparse_rows(goal, method, epsilon)) return std::move(*solution);
  check_memory(goal, method);
  Allowance allowance(context_, Allowance::unlimited);
  return by_layout(*layout_, goal, method, allowance);
}

EachOptimum RowSolver::each(Each each, Method method) {
  method = prepare_for({.sets = false, .frontier = true},
                       method == Method::rec ? Method::hlrec : method);
  context_.memory.need(2 * row_bytes(layout_), "two rows alone");
  Allowance allowance(context_, Allowance::unlimited);
  Engine engine(*axis_, *layout_, *moves_, *light_subtrees_, method, false, allowance);
  return each_by_rows(engine.hlrec, *axis_, instance_, each, context_);
}

}  // namespace tka::detail
