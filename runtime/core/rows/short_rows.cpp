#include "core/rows/short_rows.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <string>

#include "core/kernel/kernel.hpp"
#include "core/labels/best_totals.hpp"
#include "core/model/lines.hpp"
#include "core/rows/moves.hpp"
#include "tka/detail/passes.hpp"

namespace tka::detail {
namespace {

constexpr std::size_t cells_per_vector = 16;  // of the widest target
constexpr int max_buffers = 64;               // with more, long rows take over
constexpr std::size_t slots = 4096;           // the same
/// A cell with no answer starts here, and all profits together move it by less than half as much.
constexpr std::int32_t no_answer = -2 * ShortRun::max_profits;

// In the units of Allowance.
constexpr double work_per_short_step = 20;
constexpr double work_per_maximum = 6;
constexpr double work_per_short_cell = 0.025;
constexpr double visits_unless_linear = 5;  // to each vertex, on a large tree that branches
constexpr int steps_per_report = 512;
/// A replay does not look at the deadline, and a longer one would not fit the cache.
constexpr double max_recorded_work = 1e6;

/// Runs moves that name rows by their slots, on a frame that takes the rows themselves.
template <class Frame>
class BySlots final : public Step {
 public:
  BySlots(Frame& frame, int heavy_rows)
      : frame_(frame), heavy_rows_(heavy_rows), results_(frame.free_slots) {}

  Rows light(Row input, int demand) override {
    return {heavy_rows_ + static_cast<int>(frame_.light(at(input), demand) - results_)};
  }
  Row max(Row a, Row b) override {
    if (!frame_.rows.has_answers(at(a))) return b;
    if (!frame_.rows.has_answers(at(b))) return a;
    const ShortRow row = frame_.max(at(a), at(b));
    maxima_[made_] = row;  // each has a buffer of its own
    return {-1 - static_cast<int>(made_++)};
  }
  Row none() override { return {no_row}; }
  void give(Row row) override { frame_.give(at(row)); }

 private:
  static constexpr int no_row = -1 - max_buffers;

  ShortRow at(Row row) const {
    if (row.slot >= 0)
      return row.slot < heavy_rows_ ? frame_.heavy(row.slot) : results_[row.slot - heavy_rows_];
    return row.slot == no_row ? no_short_row : maxima_[static_cast<std::size_t>(-1 - row.slot)];
  }

  Frame& frame_;
  int heavy_rows_;
  const ShortRow* results_;
  std::size_t made_ = 0;
  std::array<ShortRow, max_buffers> maxima_;
};

struct InterpretedMoves {
  const Plan& plan;
  std::span<const State> lines;
  std::span<const Wanted> wanted;

  template <class Frame>
  void move(int number, Frame& frame) const {
    const Move& move = move_of(plan.demands[static_cast<std::size_t>(number / lights)],
                               static_cast<Light>(number % lights));
    BySlots step(frame, wanted[static_cast<std::size_t>(move.heavy)].width);
    run_move(move, step);
  }
};

std::size_t row_length(std::int64_t capacity) {
  return (static_cast<std::size_t>(capacity) / cells_per_vector + 1) * cells_per_vector;
}

/// Whether no step that a solve can reach makes more than one call.
bool visits_each_vertex_once(const Plan& plan, int states) {
  const Moves moves(plan, states, plan.forced);
  Vector<int> demands{plan.accepting};
  const auto reach = [&](int demand) {
    if (demand >= 0 && std::ranges::count(demands, demand) == 0) demands.push_back(demand);
  };
  // NOLINTNEXTLINE(modernize-loop-convert): it grows
  for (std::size_t next = 0; next < demands.size(); ++next) {
    reach(moves.of(demands[next], Light::vertex).move->heavy);
    for (const Light light : {Light::child, Light::elders}) {
      const auto& [move, calls] = moves.of(demands[next], light);
      int deep_calls = 0;
      for (const int call : calls) {
        if (moves.wants_only_forced(call)) continue;
        reach(call);
        ++deep_calls;
      }
      if (deep_calls > 1) return false;
      reach(move->heavy);
    }
  }
  return true;
}

template <class T>
void enlarge(Room<T>& room, std::size_t size, std::size_t used) {
  if (room.size() >= size) return;
  Room<T> larger(size);
  if (used > 0) std::copy_n(room.data(), used, larger.data());
  room = std::move(larger);
}

}  // namespace

ShortRun::ShortRun(const Curried& tree, const Rules& rules, const Plan& plan)
    : limits_{&tree, &rules, 0, false, {}, {}},
      plan_(plan),
      decisions_((static_cast<std::size_t>(limits_.vertices()) + 1) * plan.lines.size()),
      slots_(slots),
      path_(static_cast<std::size_t>(limits_.vertices())) {
  instance_ = view_of(limits_);
  lines_ = decisions_.data();
  forced_states_ = bits_of(plan.forced);
  last_slot_ = slots_.data() + slots - 2 * std::size_t{max_states_in_passes};
  if (plan.passes != nullptr && plan.passes->short_rows != nullptr) return;
  for (const Demand& demand : plan.demands) wanted_.push_back(wanted_by(demand, forced_states_));
}

bool ShortRun::may_finish(const Plan& plan, int states, Vertex vertices, std::int64_t capacity,
                          double work, Context& context) {
  const double a_visit = vertices * (work_per_short_step + work_per_maximum +
                                     work_per_short_cell * static_cast<double>(capacity));
  return capacity <= max_capacity && a_visit <= work &&
         (visits_unless_linear * a_visit <= work || visits_each_vertex_once(plan, states)) &&
         context.memory.fits(
             static_cast<double>(row_length(capacity) * sizeof(std::int32_t) * 4 * max_buffers +
                                 vertices * plan.lines.size() * sizeof(Decision)));
}

/// That of the empty choice, in the first buffer.
ShortRow ShortRun::first_row() {
  last_cell_ = static_cast<std::int32_t>(limits_.capacity);
  if (const std::size_t length = row_length(limits_.capacity); length != length_) {
    const auto bits = static_cast<int>(std::bit_width(2 * length - 1));
    enlarge(buffers_, std::size_t{max_buffers} << bits, 0);
    cells_ = buffers_.data();
    length_ = length;
    buffer_bits_ = bits;
    buffers_ready_ = 0;
    prepare_buffer();
  }
  const ShortRow row{static_cast<std::int32_t>(length_), 0, 0, 0};
  std::fill_n(cells_ + row.start, length_, limits_.exact_weight ? no_answer : 0);
  cells_[row.start] = 0;
  return row;
}

ShortRow ShortRun::recurse(bool wants_sets) {
  forced_.find(limits_, plan_, decisions_, allowance_->context());
  forced_ways_ = forced_.ways.data();
  forced_stride_ = forced_.stride;
  const ShortRow input = first_row();
  buffers_in_use_ = 1;
  steps_to_report_ = steps_per_report;
  maxima_ = maxima_reported_ = maxima_room_ = 0;
  origins_used_ = 1;
  origins_ = nullptr;
  if (wants_sets) make_room_for_origins();

  const Node root = limits_.tree->root();
  if (wanted_.empty()) {
    plan_.passes->short_rows(*this, root, plan_.accepting, input, slots_.data(), path_.data());
  } else {
    apply(InterpretedMoves{plan_, plan_.lines, wanted_}, root, plan_.accepting, input,
          slots_.data(), path_.data());
  }
  return slots_[0];
}

/// The origins and the count of maxima are still those of the recording.
ShortRow ShortRun::replay(ShortReplay& recorded, bool wants_sets) {
  first_row();
  allowance_->spend(work_of_a_maximum() * static_cast<double>(recorded.maxima()));
  while (buffers_ready_ < recorded.buffers()) prepare_buffer();
  if (wants_sets) {
    const std::size_t bytes = maxima_ * length_ / 8;
    if (!allowance_->context().memory.fits(static_cast<double>(bytes))) give_up();
    enlarge(winner_room_, bytes, 0);
    winners_ = winner_room_.data();
  }
  return recorded.run(decisions_, cells_, length_, buffer_bits_, wants_sets ? winners_ : nullptr);
}

void ShortRun::record(double work, Context& context) {
  limits_.capacity = 0;
  Allowance allowance(context, std::min(work, max_recorded_work));
  allowance_ = &allowance;
  ShortRow row = no_short_row;
  if (allowance.covers([&] { row = recurse(true); }) && has_answers(row))
    replay_.emplace(std::span(origins_, row.origin + 1), *limits_.tree, table());
}

std::optional<Solution> ShortRun::solve(std::int64_t capacity, bool exact_weight, const Goal& goal,
                                        double work, Context& context) {
  limits_.capacity = capacity;
  limits_.exact_weight = exact_weight;
  Allowance allowance(context, work);
  allowance_ = &allowance;
  ShortRow row = no_short_row;
  if (!allowance.covers([&] { row = replay_ ? replay(*replay_, goal.sets) : recurse(goal.sets); }))
    return {};
  static const std::string kernel = std::string(best_kernels().target) + " int32";
  context.count(Technique::short_rows);
  context.stats.passes += maxima_;
  context.stats.cells += maxima_ * length_;
  context.stats.method = "hlrec";
  context.stats.index = "weight";
  context.stats.kernel = kernel;
  return solution_in(row, goal);
}

double ShortRun::work_of_a_maximum() const {
  return work_per_maximum + work_per_short_cell * static_cast<double>(length_);
}

void ShortRun::report_work() {
  allowance_->spend(work_per_short_step * steps_per_report +
                    work_of_a_maximum() * (maxima_ - std::exchange(maxima_reported_, maxima_)));
  steps_to_report_ = steps_per_report;
}

void ShortRun::prepare_buffer() {
  if (buffers_ready_ == max_buffers) give_up();
  std::fill_n(cells_ + (buffers_ready_++ << buffer_bits_), length_, no_answer);
}

void ShortRun::make_room_for_origins() {
  const std::size_t maxima = std::max(2 * std::size_t{maxima_room_}, 3 * decisions_.size());
  const std::size_t origins = 3 * maxima;
  const std::size_t winners = maxima * length_ / 8;
  const auto bytes = static_cast<double>(origins * sizeof(Origin) + winners);
  if (origins > INT32_MAX || !allowance_->context().memory.fits(2 * bytes)) give_up();
  enlarge(origin_room_, origins, origins_ == nullptr ? 0 : origins_used_);
  enlarge(winner_room_, winners, maxima_ * length_ / 8);
  origins_ = origin_room_.data();
  winners_ = winner_room_.data();
  origins_room_ = static_cast<std::uint32_t>(origins);
  maxima_room_ = static_cast<std::uint32_t>(maxima);
}

void ShortRun::give_up() { allowance_->spend(2 * Allowance::unlimited); }

Solution ShortRun::solution_in(const ShortRow& row, const Goal& goal) const {
  BestTotals totals(limits_, goal);
  std::int32_t to_beat = no_answer / 2;
  std::int32_t first = goal.is_plain() ? std::max(last_cell_, row.low) : row.low;
  while (!limits_.exact_weight && first > row.low &&
         cells_[row.start + first - 1] == cells_[row.start + first])
    --first;
  for (std::int32_t cell = first; cell <= last_cell_; ++cell) {
    const std::int32_t profit = cells_[row.start + cell] + row.add;
    if (profit <= to_beat) continue;
    totals.offer({cell, profit});
    if (!limits_.exact_weight) to_beat = profit;
  }
  Solution solution{{}, totals.take_frontier()};
  if (const auto best = totals.best()) {
    solution.answer = {best->weight, best->profit, {}};
    if (goal.sets)
      solution.answer->sets = sets_behind(row.origin, static_cast<std::size_t>(best->weight));
  }
  return solution;
}

Vector<Sets> ShortRun::sets_behind(std::uint32_t at, std::size_t cell) const {
  const Curried& tree = *limits_.tree;
  Vector<Sets> sets(static_cast<std::size_t>(limits_.vertices()));
  while (at != 0) {
    const Origin& origin = origins_[at];
    at = origin.earlier;
    if (origin.is_maximum()) {
      const std::size_t bit = origin.number() * length_ + cell;
      if ((winners_[bit / 8] >> bit % 8 & 1) != 0) at = origin.other;
      continue;
    }
    for (Node node = tree.first(origin.subject); node <= origin.subject; ++node) {
      const Vertex vertex = tree.vertex(node);
      if (!tree.is_leaf(node) || std::cmp_equal(vertex, sets.size())) continue;
      sets[vertex] = origin.sets;
      cell -= decisions_[table().find(vertex, origin.sets)].weight;
    }
  }
  return sets;
}

std::optional<Solution> solve_by_short_rows(const Instance& instance, const Plan& plan,
                                            const Goal& goal, double work, Context& context) {
  const Rules& rules = *instance.rules;
  if (rules.counters().layers() > 1 || !rules.counters().accepts(0) || plan.lines.empty() ||
      !ShortRun::may_finish(plan, rules.states(), instance.vertices(), instance.capacity, work,
                            context))
    return {};
  if (const Extremes extremes = extremes_of(instance);
      extremes.gains >= ShortRun::max_profits + extremes.losses)
    return {};

  const Curried& tree = *instance.tree;
  ShortRun run(tree, rules, plan);
  const Lines lines(plan.lines);
  tree.for_each_leaf([&](Node node) {
    lines.assign(instance.options_at(node), [&](std::size_t line, const Option& option) {
      run.lines()[static_cast<std::size_t>(tree.vertex(node)) * plan.lines.size() + line] = {
          static_cast<std::int32_t>(option.profit), static_cast<std::uint16_t>(option.weight),
          option.sets};
    });
  });
  return run.solve(instance.capacity, instance.exact_weight, goal, work, context);
}

}  // namespace tka::detail
