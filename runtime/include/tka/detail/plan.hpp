#pragma once

// The row operations that HLRecDP carries out for one constraint. Generated solvers spell these
// types out, so the rule of program.hpp holds here too.

#include <cstdint>
#include <span>

#include "tka/detail/program.hpp"

namespace tka::detail {

/// A row holds the best profit for each weight, over the part of the tree seen so far.
struct Row {
  int slot;
};

/// The rows that a call returns: one for each set of states that its demand wants.
struct Rows {
  int first;
  Row operator[](int index) const { return {first + index}; }
};

/// One step up a heavy path. Operations are recorded, then fused, tiled and run in batches.
class Step {
 public:
  /// The heavy side's row for a set of states, by its place in the heavy side's demand.
  Row heavy(int index) const { return {index}; }
  /// Extends `input` by the light side, once for each set of states that `demand` wants.
  virtual Rows light(Row input, int demand) = 0;
  virtual Row max(Row a, Row b) = 0;
  /// The row of no answers.
  virtual Row none() = 0;
  /// Hands over the row for the next set of states that is wanted of this step.
  virtual void give(Row row) = 0;

 protected:
  ~Step() = default;
};

/// What the light side of a step is: the vertex alone, a child, or the vertex with earlier
/// children.
enum class Light { vertex, child, elders };
inline constexpr int lights = 3;

/// It has no branch, since the kinds come in no predictable order.
constexpr Light light_of(bool heavy_is_left, bool light_is_leaf) {
  const int is_child = heavy_is_left ? 1 : 0;
  const int is_elders = (1 - is_child) & (light_is_leaf ? 0 : 1);
  return static_cast<Light>(is_child * static_cast<int>(Light::child) +
                            is_elders * static_cast<int>(Light::elders));
}
constexpr int move_number(int demand, Light light) {
  return lights * demand + static_cast<int>(light);
}

/// How a demand is met at one kind of step: by `run`, or else by interpreting `code`.
///
/// `code` is the number of calls; for each call its demand and its input; then each output. An
/// input or output is a count and that many slots to take the maximum of. Slots number the heavy
/// rows and then the rows that the calls return.
struct Move {
  int heavy = -1;  ///< the demand on the heavy side; -1 if no such step can meet this demand
  void (*run)(Step&) = nullptr;
  std::span<const std::int32_t> code{};
};

/// The sets of states that a caller wants rows for.
struct Demand {
  std::span<const State> wants;  ///< each set is followed by `dead`
  Move vertex;                   ///< the light side is the vertex alone, before its first child
  Move child;                    ///< the light side is a child
  Move elders;                   ///< the light side is the vertex with its earlier children
};

struct Passes;

struct Plan {
  std::span<const Demand> demands;
  int accepting = 0;    ///< the demand for the accepting states, as one set
  int every_state = 0;  ///< the demand for each state alone, in order; it is its own heavy demand
  /// States that leave no choice in the subtree below, and so need no call.
  std::span<const State> forced;
  /// The state of each *line*, by rising state and with the top's last: each option of any vertex
  /// can have a line of its own. Empty where the automaton is too large for passes.
  std::span<const State> lines{};
  const Passes* passes = nullptr;  ///< none: the runtime interprets the automaton and the moves
};

}  // namespace tka::detail
