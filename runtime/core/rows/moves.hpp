#pragma once

#include <span>
#include <vector>

#include "core/tree/shape.hpp"
#include "tka/detail/plan.hpp"

namespace tka::detail {

/// Carries out a move, compiled or not. `step` must number its slots as `Move::code` does.
void run_move(const Move& move, Step& step);

/// A plan, unpacked for look-up.
class Moves {
 public:
  using StateSet = std::span<const State>;
  struct Unpacked {
    const Move* move;
    std::vector<int> calls;  ///< the demand of each call into the light side
  };

  Moves(const Plan& plan, int states);

  const Plan& plan() const { return plan_; }
  std::span<const StateSet> wants(int demand) const { return demands_[demand].wants; }
  bool is_forced(State state) const { return forced_[state]; }
  bool wants_only_forced(int demand) const { return demands_[demand].only_forced; }

  const Unpacked& at(const Curried& tree, Node step, int demand) const {
    const Entry& entry = demands_[demand];
    if (tree.heavy_is_left(step)) return entry.child;
    return tree.is_leaf(Curried::light(step)) ? entry.vertex : entry.elders;
  }

 private:
  struct Entry {
    std::vector<StateSet> wants;
    bool only_forced = true;
    Unpacked vertex{};
    Unpacked child{};
    Unpacked elders{};
  };

  Unpacked unpack(const Move& move) const;

  const Plan& plan_;
  std::vector<bool> forced_;
  std::vector<Entry> demands_;
};

}  // namespace tka::detail
