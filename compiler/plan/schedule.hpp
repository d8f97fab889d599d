#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "plan/merge.hpp"

namespace tkac {

/// The plan of row operations: the owner behind `tka::detail::Plan`, which explains the fields. The
/// interpreter and the emitter both start from it.
struct Schedule {
  /// Rows to take the maximum of. Slots number the heavy rows, then the rows that the calls return.
  using Slots = std::vector<int>;
  struct Call {
    int demand;
    Slots input;
  };
  struct Move {
    int heavy = -1;
    std::vector<Call> calls;
    std::vector<Slots> outputs;
  };
  struct Demand {
    std::vector<StateSet> wants;
    std::array<Move, 3>
        moves;  ///< by Light; none where only vertices alone are asked, or it is free
  };

  std::vector<Demand> demands;
  int accepting = 0;
  int every_state = 0;
  std::vector<State> forced;
  std::vector<State> lines;
};

inline constexpr std::array every_light{Light::vertex, Light::child, Light::elders};

/// Specialises each call on what its caller wants, starting from the accepting states. Past a limit
/// on their number, further demands are met from the rows of single states.
Schedule schedule(const Machine& machine);

/// Whether a call with this demand is free: it looks up a point and goes no deeper.
bool wants_only_forced(const Schedule& schedule, int demand);

/// Marks the demands whose moves an ordinary solve can run.
std::vector<bool> demands_of_a_solve(const Schedule& schedule);

/// The encodings of `tka::detail::Demand::wants` and `tka::detail::Move::code`.
std::vector<std::int32_t> encode(const std::vector<StateSet>& wants);
std::vector<std::int32_t> encode(const Schedule::Move& move);

}  // namespace tkac
