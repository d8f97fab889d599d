#include "core/rows/short_rows.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <string>

#include "core/control/allowance.hpp"
#include "core/kernel/kernel.hpp"
#include "core/model/best_totals.hpp"
#include "core/model/lines.hpp"
#include "core/rows/forced_ways.hpp"
#include "core/rows/moves.hpp"
#include "tka/detail/passes.hpp"

namespace tka::detail {
namespace {

constexpr std::int64_t max_capacity = 4095;  // a few rows still fit the first-level cache
constexpr std::size_t cells_a_vector = 16;   // of the widest target
constexpr int max_buffers = 64;              // with more, long rows take over
constexpr std::size_t slots = 4096;          // the same
/// A cell with no answer starts here, and all profits together move it by less than half as much.
constexpr std::int32_t no_answer = -(1 << 30);

// In the units of Allowance.
constexpr double work_a_short_step = 20;
constexpr double work_a_maximum = 6;
constexpr double work_a_short_cell = 0.025;
constexpr double visits_unless_linear = 5;  // to each vertex, on a large tree that branches
constexpr int steps_a_report = 512;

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

std::size_t row_length(const Instance& instance) {
  return (static_cast<std::size_t>(instance.capacity) / cells_a_vector + 1) * cells_a_vector;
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

class ShortRun final : public ShortRows {
 public:
  ShortRun(const Instance& instance, const Plan& plan, const Goal& goal, Allowance& allowance)
      : whole_(instance),
        plan_(plan),
        goal_(goal),
        allowance_(allowance),
        forced_(instance, bits_of(plan.forced), allowance.context()) {
    instance_ = view_of(instance);
    forced_states_ = bits_of(plan.forced);
    forced_ways_ = forced_.ways.data();
    forced_stride_ = forced_.stride;
    lay_out_lines();
    last_cell_ = static_cast<std::int32_t>(instance.capacity);
    length_ = row_length(instance);
    buffer_bits_ = static_cast<int>(std::bit_width(2 * length_ - 1));
    buffers_ = Room<std::int32_t>(std::size_t{max_buffers} << buffer_bits_);
    cells_ = buffers_.data();
    last_slot_ = slots_.data() + slots - 2 * std::size_t{max_states_in_passes};
    steps_to_report_ = steps_a_report;
    if (goal.sets) make_room_for_origins();
  }
  ShortRun(const ShortRun&) = delete;
  ShortRun& operator=(const ShortRun&) = delete;
  virtual ~ShortRun() = default;

  Solution solve() {
    prepare_buffer();
    buffers_in_use_ = 1;
    const ShortRow unit{static_cast<std::int32_t>(length_), 0, 0, 0};
    std::fill_n(cells_ + unit.start, length_, whole_.exact ? no_answer : 0);
    cells_[unit.start] = 0;
    const Room<PathStep> path(static_cast<std::size_t>(whole_.vertices()));
    const Node root = whole_.tree->root();
    if (plan_.passes != nullptr && plan_.passes->short_rows != nullptr) {
      plan_.passes->short_rows(*this, root, plan_.accepting, unit, slots_.data(), path.data());
    } else {
      interpret(unit, path.data());
    }
    Stats& stats = allowance_.context().stats;
    stats.passes += maxima_;
    stats.cells += maxima_ * length_;
    return solution_in(slots_[0]);
  }

 private:
  void lay_out_lines() {
    const Curried& tree = *whole_.tree;
    const std::size_t width = plan_.lines.size();
    decisions_.resize((static_cast<std::size_t>(whole_.vertices()) + 1) * width);
    lines_ = decisions_.data();
    const Lines lines(plan_.lines);
    tree.for_each_leaf([&](Node node) {
      lines.assign(whole_.options_at(node), [&](std::size_t line, const Option& option) {
        decisions_[static_cast<std::size_t>(tree.vertex(node)) * width + line] = {
            static_cast<std::int32_t>(option.profit), static_cast<std::uint16_t>(option.weight),
            option.sets};
      });
    });
  }

  void interpret(const ShortRow& unit, PathStep* path) {
    Vector<Wanted> wanted;
    wanted.reserve(plan_.demands.size());
    for (const Demand& demand : plan_.demands) wanted.push_back(wanted_by(demand, forced_states_));
    apply(InterpretedMoves{plan_, plan_.lines, wanted}, whole_.tree->root(), plan_.accepting, unit,
          slots_.data(), path);
  }

  void report_work() override {
    const double a_maximum = work_a_maximum + work_a_short_cell * static_cast<double>(length_);
    allowance_.spend(work_a_short_step * steps_a_report +
                     a_maximum * (maxima_ - std::exchange(maxima_reported_, maxima_)));
    steps_to_report_ = steps_a_report;
  }

  void prepare_buffer() override {
    if (buffers_ready_ == max_buffers) give_up();
    std::fill_n(cells_ + (buffers_ready_++ << buffer_bits_), length_, no_answer);
  }

  void make_room_for_origins() override {
    const std::size_t maxima =
        std::max<std::size_t>(2 * std::size_t{maxima_room_}, 4 * whole_.options.size());
    const std::size_t origins = 3 * maxima;
    const std::size_t winners = maxima * length_ / 8;
    const auto bytes = static_cast<double>(origins * sizeof(Origin) + winners);
    if (origins > INT32_MAX || !allowance_.context().memory.fits(2 * bytes)) give_up();
    origins_ = enlarged(origin_room_, origins, origins_ == nullptr ? 0 : origins_used_);
    winners_ = enlarged(winner_room_, winners, maxima_ * length_ / 8);
    origins_room_ = static_cast<std::uint32_t>(origins);
    maxima_room_ = static_cast<std::uint32_t>(maxima);
  }

  template <class T>
  static T* enlarged(Room<T>& room, std::size_t size, std::size_t used) {
    Room<T> larger(size);
    if (used > 0) std::copy_n(room.data(), used, larger.data());
    room = std::move(larger);
    return room.data();
  }

  void give_up() override { allowance_.spend(2 * Allowance::unlimited); }

  Solution solution_in(const ShortRow& row) const {
    BestTotals totals(whole_, goal_);
    std::int32_t to_beat = no_answer / 2;
    std::int32_t first = goal_.is_plain() ? std::max(last_cell_, row.low) : row.low;
    while (!whole_.exact && first > row.low &&
           cells_[row.start + first - 1] == cells_[row.start + first])
      --first;
    for (std::int32_t cell = first; cell <= last_cell_; ++cell) {
      const std::int32_t profit = cells_[row.start + cell] + row.add;
      if (profit <= to_beat) continue;
      totals.offer({cell, profit});
      if (!whole_.exact) to_beat = profit;
    }
    Solution solution{{}, totals.take_frontier()};
    if (const auto best = totals.best()) {
      solution.answer = {best->weight, best->profit, {}};
      if (goal_.sets)
        solution.answer->sets = sets_behind(row.origin, static_cast<std::size_t>(best->weight));
    }
    return solution;
  }

  Vector<Sets> sets_behind(std::uint32_t at, std::size_t cell) const {
    const Curried& tree = *whole_.tree;
    Vector<Sets> sets(static_cast<std::size_t>(whole_.vertices()));
    while (at != 0) {
      const Origin& origin = origins_[at];
      at = origin.earlier;
      if (origin.subject < 0) {
        const std::size_t bit = static_cast<std::size_t>(~origin.subject) * length_ + cell;
        if ((winners_[bit / 8] >> bit % 8 & 1) != 0) at = origin.other;
        continue;
      }
      cell -= origin.weight;
      for (Node node = tree.first(origin.subject); node <= origin.subject; ++node) {
        if (tree.vertex(node) < whole_.vertices()) sets[tree.vertex(node)] = origin.sets;
      }
    }
    return sets;
  }

  const Instance& whole_;
  const Plan& plan_;
  const Goal& goal_;
  Allowance& allowance_;
  ForcedWays forced_;
  Vector<Decision> decisions_;
  Room<std::int32_t> buffers_;
  Room<ShortRow> slots_{slots};
  Room<Origin> origin_room_;
  Room<std::uint8_t> winner_room_;
  std::uint32_t maxima_reported_ = 0;
};

}  // namespace

std::optional<Solution> solve_by_short_rows(const Instance& instance, const Plan& plan,
                                            const Goal& goal, double work, Context& context) {
  const Rules& rules = *instance.rules;
  if (instance.capacity > max_capacity || rules.counters().layers() > 1 ||
      !rules.counters().accepts(0) || plan.lines.empty())
    return {};
  const double a_visit =
      instance.vertices() * (work_a_short_step + work_a_maximum +
                             work_a_short_cell * static_cast<double>(instance.capacity));
  if (a_visit > work ||
      (visits_unless_linear * a_visit > work && !visits_each_vertex_once(plan, rules.states())))
    return {};
  const auto bytes =
      static_cast<double>(row_length(instance) * sizeof(std::int32_t) * 4 * max_buffers);
  const Extremes extremes = extremes_of(instance);
  if (extremes.gains >= -no_answer / 2 + extremes.losses || !context.memory.fits(bytes)) return {};

  Allowance allowance(context, work);
  std::optional<Solution> solution;
  if (allowance.covers([&] { solution = ShortRun(instance, plan, goal, allowance).solve(); })) {
    context.stats.method = "hlrec";
    context.stats.index = "weight";
    context.stats.kernel = std::string(best_kernels().target) + " int32";
  }
  return solution;
}

}  // namespace tka::detail
