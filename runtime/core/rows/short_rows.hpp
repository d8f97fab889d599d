#pragma once

#include <optional>

#include "core/control/allowance.hpp"
#include "core/model/goal.hpp"
#include "core/rows/forced_ways.hpp"
#include "core/rows/short_replay.hpp"
#include "tka/detail/plan.hpp"

namespace tka::detail {

/// HLRecDP by the recursion of tka/detail/short_rows.hpp, with a bit for each cell of each maximum
/// to find the sets by. It keeps its memory from one solve to the next. The plan has lines, and the
/// rules count nothing.
class ShortRun final : public ShortRows {
 public:
  static constexpr std::int64_t max_capacity = 4095;  // a few rows still fit the first-level cache
  /// The sizes of an answer's profits must add up to less.
  static constexpr std::int64_t max_profits = 1 << 29;

  ShortRun(const Curried& tree, const Rules& rules, const Plan& plan);
  ShortRun(const ShortRun&) = delete;
  ShortRun& operator=(const ShortRun&) = delete;
  ~ShortRun() = default;

  /// Whether rows of that length fit in memory, and are likely to take less than `work`.
  static bool may_finish(const Plan& plan, int states, Vertex vertices, std::int64_t capacity,
                         double work, Context& context);

  /// For the caller to fill: by vertex, with the top last, and then by line.
  std::span<Decision> lines() { return decisions_; }
  /// Makes later solves a ShortReplay, unless that is too long. For now no line weighs anything.
  void record(double work, Context& context);
  /// None if it would take more than `work`.
  std::optional<Solution> solve(std::int64_t capacity, bool exact_weight, const Goal& goal,
                                double work, Context& context);

 private:
  LineTable table() const { return {decisions_, plan_.lines.size()}; }
  double work_of_a_maximum() const;
  ShortRow first_row();
  ShortRow recurse(bool wants_sets);
  ShortRow replay(ShortReplay& recorded, bool wants_sets);
  Solution solution_in(const ShortRow& row, const Goal& goal) const;
  Vector<Sets> sets_behind(std::uint32_t at, std::size_t cell) const;

  void report_work() override;
  void prepare_buffer() override;
  void make_room_for_origins() override;
  void give_up() override;

  Instance limits_;  // it has no options
  const Plan& plan_;
  Allowance* allowance_ = nullptr;  // of the solve in hand
  Vector<Decision> decisions_;
  ForcedWays forced_;
  Vector<Wanted> wanted_;  // by demand, if the moves are interpreted
  Room<ShortRow> slots_;
  Room<PathStep> path_;
  Room<std::int32_t> buffers_;
  Room<Origin> origin_room_;
  Room<std::uint8_t> winner_room_;
  std::uint32_t maxima_reported_ = 0;
  std::optional<ShortReplay> replay_;
};

/// None if the rows are not short, or if it would take more than `work`.
std::optional<Solution> solve_by_short_rows(const Instance& instance, const Plan& plan,
                                            const Goal& goal, double work, Context& context);

}  // namespace tka::detail
