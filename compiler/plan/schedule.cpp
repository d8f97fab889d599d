#include "plan/schedule.hpp"

#include <algorithm>
#include <map>

#include "tka/detail/instance_view.hpp"

namespace tkac {
namespace {

/// Covering with rectangles grows steeply with the states; past this it outlasts most solves.
constexpr int max_states_to_merge = 48;
/// Each demand takes a cover and up to three emitted functions, whose size grows with the states.
/// So their number times the states is capped, which keeps a solver quick to plan and to compile.
constexpr std::size_t max_demands_times_states = 1200;
/// Enough for the demands that a solve spends nearly all its calls on.
constexpr std::size_t demands_always_allowed = 16;
/// Passes try every line at each vertex, and every transition at each step. With more than these, a
/// graph of those that can happen is quicker.
constexpr std::size_t max_lines = 16;
constexpr std::size_t max_transitions_in_passes = 300;

std::vector<State> lines_of(const Machine& machine, const StateFacts& facts) {
  if (machine.states() > tka::detail::max_states_in_passes ||
      machine.transitions.size() > max_transitions_in_passes)
    return {};
  std::vector<State> lines;
  for (State state = 0; state < machine.states(); ++state) {
    lines.insert(lines.end(), static_cast<std::size_t>(facts.letters[state]), state);
  }
  if (lines.empty() || lines.size() > max_lines) return {};
  lines.push_back(machine.top);
  return lines;
}

class Scheduler {
 public:
  explicit Scheduler(const Machine& machine) : machine_(machine), facts_(facts_of(machine)) {
    for (State state = 0; state < machine.states(); ++state) {
      singletons_.push_back({state});
      if (facts_.forced[state]) schedule_.forced.push_back(state);
    }
  }

  Schedule run() && {
    schedule_.accepting = intern({machine_.accepting});
    schedule_.every_state = intern(singletons_);
    // What an ordinary solve needs comes first, so that it is never what the limit cuts off.
    plan_from(schedule_.accepting);
    plan_from(schedule_.every_state);
    const auto is_narrow = [](const Schedule::Demand& demand) {
      return demand.wants.size() <= tka::detail::max_states_in_passes;
    };
    if (std::ranges::all_of(schedule_.demands, is_narrow))
      schedule_.lines = lines_of(machine_, facts_);
    return std::move(schedule_);
  }

 private:
  /// A demand, and where in its rows each set that was asked for is.
  struct Expressed {
    int demand;
    std::map<StateSet, Schedule::Slots> slots;
  };

  bool merges() const { return machine_.states() <= max_states_to_merge; }
  std::size_t max_demands() const {
    return merges() ? demands_always_allowed + max_demands_times_states / singletons_.size() : 0;
  }

  int intern(const std::vector<StateSet>& wants) {
    const auto [known, is_new] = ids_.try_emplace(wants, static_cast<int>(ids_.size()));
    if (is_new) schedule_.demands.push_back({wants, {}});
    return known->second;
  }

  Expressed express(std::vector<StateSet> sets, bool by_single_states) {
    std::erase(sets, StateSet{});
    std::ranges::sort(sets);
    sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
    by_single_states = by_single_states || (!ids_.contains(sets) && ids_.size() >= max_demands());
    Expressed expressed{by_single_states ? schedule_.every_state : intern(sets), {}};
    for (std::size_t i = 0; i < sets.size(); ++i) {
      expressed.slots[sets[i]] = by_single_states ? sets[i] : Schedule::Slots{static_cast<int>(i)};
    }
    return expressed;
  }

  int width(int demand) const { return static_cast<int>(schedule_.demands[demand].wants.size()); }

  Schedule::Move merged_move(int demand, Light light) {
    const std::vector<StateSet> wants = schedule_.demands[demand].wants;
    const auto sides = merge_right_hand_sides(machine_, facts_, wants, light);
    const bool is_every_state = demand == schedule_.every_state;
    if (sides.empty() && !is_every_state) return {};
    std::vector<StateSet> heavy_sets;
    heavy_sets.reserve(sides.size());
    for (const RightHandSide& side : sides) heavy_sets.push_back(side.heavy);
    Expressed heavy = express(heavy_sets, is_every_state);

    Schedule::Move move{heavy.demand, {}, std::vector<Schedule::Slots>(wants.size())};
    int first_slot = width(heavy.demand);
    for (const RightHandSide& side : sides) {
      Expressed call = express(side.light, false);
      move.calls.push_back({call.demand, heavy.slots[side.heavy]});
      for (std::size_t set = 0; set < wants.size(); ++set) {
        for (const int slot : call.slots[side.light[set]])
          move.outputs[set].push_back(first_slot + slot);
      }
      first_slot += width(call.demand);
    }
    return move;
  }

  /// One call for each heavy state, straight from the transitions.
  Schedule::Move plain_move(int demand, Light kind) const {
    const std::vector<StateSet>& wants = schedule_.demands[demand].wants;
    std::vector<int> set_of(machine_.states(), -1);
    for (std::size_t set = 0; set < wants.size(); ++set) {
      for (const State state : wants[set]) set_of[state] = static_cast<int>(set);
    }
    Schedule::Move move{schedule_.every_state, {}, std::vector<Schedule::Slots>(wants.size())};
    std::vector<int> first_slot(machine_.states(), -1);
    for (const auto& [left, right, result] : machine_.transitions) {
      if (set_of[result] < 0 || (kind == Light::vertex && !facts_.initial[left])) continue;
      const State heavy = kind == Light::child ? left : right;
      if (first_slot[heavy] < 0) {
        move.calls.push_back({schedule_.every_state, {heavy}});
        first_slot[heavy] = static_cast<int>(move.calls.size()) * machine_.states();
      }
      move.outputs[set_of[result]].push_back(first_slot[heavy] +
                                             (kind == Light::child ? right : left));
    }
    return move;
  }

  /// Breadth first, through the demands that are called with states still open or are on a heavy
  /// side.
  void plan_from(int start) {
    std::vector<int> queue{start};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const int demand = queue[next];
      planned_.resize(schedule_.demands.size());
      if (planned_[demand]) continue;
      planned_[demand] = true;
      for (const Light light : every_light) {
        if (light == Light::elders && !machine_.order_matters) continue;
        Schedule::Move move = merges() ? merged_move(demand, light) : plain_move(demand, light);
        if (move.heavy >= 0) queue.push_back(move.heavy);
        for (const Schedule::Call& call : move.calls) {
          if (light != Light::vertex && !wants_only_forced(schedule_, call.demand))
            queue.push_back(call.demand);
        }
        schedule_.demands[demand].moves[static_cast<std::size_t>(light)] = std::move(move);
      }
    }
  }

  const Machine& machine_;
  StateFacts facts_;
  std::vector<StateSet> singletons_;
  std::map<std::vector<StateSet>, int> ids_;
  std::vector<bool> planned_;
  Schedule schedule_;
};

void append_slots(std::vector<std::int32_t>& code, const Schedule::Slots& slots) {
  code.push_back(static_cast<std::int32_t>(slots.size()));
  code.insert(code.end(), slots.begin(), slots.end());
}

}  // namespace

Schedule schedule(const Machine& machine) {
  return machine.states() == 0 ? Schedule{} : Scheduler(machine).run();
}

bool wants_only_forced(const Schedule& schedule, int demand) {
  return std::ranges::all_of(schedule.demands[demand].wants, [&](const StateSet& states) {
    return std::ranges::includes(schedule.forced, states);
  });
}

std::vector<bool> demands_of_a_solve(const Schedule& schedule) {
  std::vector<bool> reached(schedule.demands.size());
  std::vector<int> open(reached.empty() ? 0 : 1, schedule.accepting);
  while (!open.empty()) {
    const int demand = open.back();
    open.pop_back();
    if (demand < 0 || reached[demand]) continue;
    reached[demand] = true;
    for (const Light light : every_light) {
      const Schedule::Move& move = schedule.demands[demand].moves[static_cast<std::size_t>(light)];
      open.push_back(move.heavy);
      for (const Schedule::Call& call : move.calls) {
        if (light != Light::vertex && !wants_only_forced(schedule, call.demand))
          open.push_back(call.demand);
      }
    }
  }
  return reached;
}

std::vector<std::int32_t> encode(const std::vector<StateSet>& wants) {
  std::vector<std::int32_t> code;
  for (const StateSet& states : wants) {
    code.insert(code.end(), states.begin(), states.end());
    code.push_back(dead);
  }
  return code;
}

std::vector<std::int32_t> encode(const Schedule::Move& move) {
  std::vector<std::int32_t> code{static_cast<std::int32_t>(move.calls.size())};
  for (const auto& [demand, input] : move.calls) {
    code.push_back(demand);
    append_slots(code, input);
  }
  for (const Schedule::Slots& output : move.outputs) append_slots(code, output);
  return code;
}

}  // namespace tkac
