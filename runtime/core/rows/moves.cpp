#include "core/rows/moves.hpp"

#include <algorithm>

namespace tka::detail {
namespace {

/// Notes the calls of a move, and does nothing.
class CallLog final : public Step {
 public:
  Vector<int> calls;

  Rows light(Row /*input*/, int demand) override {
    calls.push_back(demand);
    return {0};
  }
  Row max(Row a, Row /*b*/) override { return a; }
  Row none() override { return {0}; }
  void give(Row /*row*/) override {}
};

}  // namespace

Moves::Moves(const Plan& plan, int states, std::span<const State> forced)
    : plan_(plan), forced_(static_cast<std::size_t>(states)) {
  for (const State state : forced) forced_[state] = true;
  for (const Demand& demand : plan.demands) {
    Entry& entry = demands_.emplace_back();
    for (auto begin = demand.wants.begin(); begin != demand.wants.end();) {
      const auto end = std::find(begin, demand.wants.end(), dead);
      entry.wants.emplace_back(begin, end);
      entry.only_forced &= std::all_of(begin, end, [&](State state) { return is_forced(state); });
      begin = end + 1;
    }
    entry.moves = {unpack(demand.vertex), unpack(demand.child), unpack(demand.elders)};
  }
}

Moves::Unpacked Moves::unpack(const Move& move) const {
  CallLog log;
  if (move.heavy >= 0) run_move(move, log);
  return {&move, std::move(log.calls)};
}

}  // namespace tka::detail
