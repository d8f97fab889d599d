#include "core/rows/by_rows.hpp"

#include <cmath>
#include <stdexcept>

#include "core/model/best_totals.hpp"
#include "core/rows/each.hpp"
#include "core/rows/engine.hpp"
#include "core/rows/rec.hpp"
#include "core/rows/trace.hpp"

namespace tka::detail {
namespace {

// In the units of Allowance.
constexpr double work_a_byte_moved = 0.004;
constexpr double work_a_step = 80;
constexpr double work_a_vertex = 400;
constexpr double share_for_sets = 1.6;
constexpr std::uint64_t steps_between_counts = 4096;

double row_bytes(const std::optional<Layout>& layout) {
  if (!layout) return Allowance::unlimited;
  return (static_cast<double>(layout->last_cell) + 1) * static_cast<double>(layout->cell_bytes);
}

}  // namespace

RowSolver::RowSolver(const Instance& instance, const Plan& plan, Index index, std::int64_t bound,
                     bool for_each, Context& context)
    : instance_(instance), plan_(plan), context_(context), extremes_(extremes_of(instance)) {
  const auto by_weight = layout_for(instance, extremes_, false, bound, for_each);
  const auto by_profit = layout_for(instance, extremes_, true, bound, for_each);
  by_profit_ = index == Index::automatic ? row_bytes(by_profit) < row_bytes(by_weight)
                                         : index == Index::profit;
  layout_ = by_profit_ ? by_profit : by_weight;
}

bool RowSolver::is_possible() const {
  return context_.memory.fits(4 * row_bytes(layout_) * instance_.rules->counters().layers());
}

double RowSolver::min_work() const {
  if (!is_possible()) return Allowance::unlimited;
  Vertex undecided = 0;
  for (Node node = 0; node < instance_.tree->size(); ++node) {
    if (instance_.options_at(node).size() > 1) ++undecided;
  }
  const double layers = std::max(1.0, instance_.rules->counters().layers() / 2.0);
  return work_a_vertex * instance_.vertices() +
         undecided * layers * row_bytes(layout_) * work_a_byte_moved;
}

bool RowSolver::is_surely_within(double work) {
  const double bytes_a_step = 3 * row_bytes(layout_) * instance_.rules->counters().layers();
  const double a_step = (work_a_step + bytes_a_step * work_a_byte_moved) * share_for_sets;
  if (2 * a_step * instance_.vertices() > work || !is_possible()) return false;
  prepare(false);
  ready_ = a_step * light_subtrees_->steps_of_path(instance_.tree->root(), plan_.accepting) <= work;
  return ready_;
}

void RowSolver::prepare(bool may_tabulate) {
  if (ready_) return;
  light_subtrees_.reset();
  if (!layout_) {
    throw LimitError(
        "rows with this index would need cells of more than 64 bits; try --method auto");
  }
  context_.memory.need(2 * row_bytes(layout_), "two rows alone");
  axis_ = make_axis(instance_, extremes_, by_profit_, *layout_);
  moves_.emplace(plan_, instance_.rules->states());
  light_subtrees_.emplace(axis_->instance, *moves_, may_tabulate, context_);
}

// The lightest optimum is nearly always within one vertex's weight of the capacity.
Window RowSolver::window_for(const Goal& goal) const {
  const std::int64_t last = layout_->last_cell;
  if (by_profit_ || !goal.is_plain()) return {0, last, 0};
  std::int64_t margin = 0;
  for (const Option& option : axis_->instance.options) margin = std::max(margin, option.weight);
  return {instance_.exact ? last : std::max<std::int64_t>(last - margin - 1, 0), last,
          light_subtrees_->reach(instance_.tree->root())};
}

RowSolver::Forecast RowSolver::forecast(const Goal& goal, double enough) {
  Engine engine(*axis_, *moves_, *light_subtrees_, true, context_);
  std::uint64_t steps = 0;
  const auto work = [&] {
    const double bytes = engine.tape.traffic() * static_cast<double>(layout_->cell_bytes);
    return (bytes * work_a_byte_moved + work_a_step * static_cast<double>(steps)) *
               (goal.sets ? share_for_sets : 1) +
           work_a_vertex * instance_.vertices();
  };
  Allowance allowance(context_, enough);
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
  const Forecast expected = forecast(goal, max_over_the_floor * min_work());
  return context_.memory.fits(expected.bytes) ? expected.work : Allowance::unlimited;
}

// A dry run is needed only where a generous count of the rows does not fit.
void RowSolver::check_memory(const Goal& goal) {
  const double depth = std::log2(instance_.tree->size()) + 1;
  const double rows = (goal.sets ? 12 : 3) * depth * instance_.rules->keys();
  if (context_.memory.fits(rows * row_bytes(layout_))) return;
  context_.memory.need(forecast(goal, Allowance::unlimited).bytes, "the rows");
}

std::optional<Solution> RowSolver::attempt(const Goal& goal, Method method, const Window& window) {
  Engine engine(*axis_, *moves_, *light_subtrees_, false, context_);
  const Node root = instance_.tree->root();
  Path path;
  engine.hlrec.find_path(root, plan_.accepting, path);
  if (path.size() == 0) return Solution{};
  const double all_steps =
      light_subtrees_->steps_of_path(root, plan_.accepting) * (goal.sets ? share_for_sets : 1);
  const double before = context_.progress.share();
  std::uint64_t steps = 0;
  engine.hlrec.after_step = [&] {
    if (++steps % 16 == 0)
      context_.progress.report(before + (0.99 - before) *
                                            std::min(static_cast<double>(steps) / all_steps, 1.0));
  };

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
      weight_is_known = layout_->exact || cell > window.first || cell == entry.plane.low;
      return true;
    });
  }
  Solution solution{.answer = {}, .frontier = totals.take_frontier()};
  const std::optional<Sums>& best = totals.best();
  if (!best) return solution;
  if (goal.sets) {
    solution.answer = answer_for(instance_, tracer.sets_for(path, std::move(checkpoints), target));
    const std::int64_t traced = by_profit_ ? -solution.answer->weight : solution.answer->profit;
    if (traced != target.profit) throw std::logic_error("tka: the sets miss the optimum");
  } else {
    if (!weight_is_known) return {};
    solution.answer = Answer{best->weight, best->profit, {}};
  }
  return solution;
}

Solution RowSolver::solve(const Goal& goal, Method method) {
  context_.stats.index = by_profit_ ? "profit" : "weight";
  prepare();
  check_memory(goal);
  if (auto solution = attempt(goal, method, window_for(goal))) return std::move(*solution);
  return attempt(goal, method, {0, layout_->last_cell, 0}).value_or(Solution{});
}

EachOptimum RowSolver::each(Each each) {
  context_.stats.index = by_profit_ ? "profit" : "weight";
  prepare();
  Engine engine(*axis_, *moves_, *light_subtrees_, false, context_);
  return each_by_rows(engine.hlrec, *axis_, instance_, each, context_);
}

}  // namespace tka::detail
