#pragma once

#include <array>
#include <concepts>
#include <span>

#include "base/pages.hpp"
#include "core/tree/shape.hpp"
#include "tka/detail/plan.hpp"

namespace tka::detail {

/// Carries out a move, compiled or not. `step` must number its slots as `Move::code` does.
void run_move(const Move& move, std::derived_from<Step> auto& step) {
  if (move.run != nullptr) return move.run(step);
  auto word = move.code.begin();
  const auto maximum = [&] {
    const int count = *word++;
    Row row = count == 0 ? step.none() : Row{*word++};
    for (int i = 1; i < count; ++i) row = step.max(row, Row{*word++});
    return row;
  };
  for (int calls = *word++; calls > 0; --calls) {
    const int demand = *word++;
    step.light(maximum(), demand);
  }
  while (word != move.code.end()) step.give(maximum());
}

inline const Move& move_of(const Demand& demand, Light light) {
  return light == Light::child    ? demand.child
         : light == Light::vertex ? demand.vertex
                                  : demand.elders;
}

/// A plan, unpacked for look-up.
class Moves {
 public:
  using StateSet = std::span<const State>;
  struct Unpacked {
    const Move* move;
    Vector<int> calls;  ///< the demand of each call into the light side
  };

  /// `forced` is the plan's, or more where the instance has fewer options than the automaton.
  Moves(const Plan& plan, int states, std::span<const State> forced);

  const Plan& plan() const { return plan_; }
  std::span<const StateSet> wants(int demand) const { return demands_[demand].wants; }
  bool is_forced(State state) const { return forced_[state]; }
  bool wants_only_forced(int demand) const { return demands_[demand].only_forced; }

  const Unpacked& of(int demand, Light light) const {
    return demands_[demand].moves[static_cast<std::size_t>(light)];
  }
  const Unpacked& at(const Curried& tree, Node step, int demand) const {
    return of(demand, light_of(tree.heavy_is_left(step), tree.is_leaf(Curried::light(step))));
  }

 private:
  struct Entry {
    Vector<StateSet> wants;
    bool only_forced = true;
    std::array<Unpacked, lights> moves{};
  };

  Unpacked unpack(const Move& move) const;

  const Plan& plan_;
  Vector<bool> forced_;
  Vector<Entry> demands_;
};

}  // namespace tka::detail
