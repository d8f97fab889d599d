#pragma once

#include <cstdint>

#include "base/pages.hpp"
#include "core/control/context.hpp"
#include "core/model/counters.hpp"
#include "tka/detail/instance_view.hpp"
#include "tka/detail/program.hpp"

namespace tka::detail {

/// An automaton with its counters, in tables made for look-up.
class Rules {
 public:
  Rules(const Automaton& automaton, std::int64_t vertices, Context& context);

  const Automaton& automaton() const { return automaton_; }
  const Counters& counters() const { return counters_; }
  int states() const { return automaton_.states; }
  Key keys() const { return key(states(), 0); }

  int layer_bits() const { return layer_bits_; }
  Key key(State state, Layer layer) const { return state << layer_bits_ | layer; }
  State state_of(Key key) const { return key >> layer_bits_; }
  Layer layer_of(Key key) const { return key & ((1 << layer_bits_) - 1); }

  State next_state(State left, State right) const {
    return steps_[static_cast<std::size_t>(left) * static_cast<std::size_t>(states()) +
                  static_cast<std::size_t>(right)];
  }

  /// The key for `state` with the layers of two keys added, or `dead`.
  Key joined(State state, Key a, Key b) const {
    if (state == dead || layer_bits_ == 0) return state;
    const Layer layer = counters_.add(layer_of(a), layer_of(b));
    return layer == dead ? dead : key(state, layer);
  }

  Key next(Key left, Key right) const {
    return joined(next_state(state_of(left), state_of(right)), left, right);
  }

  /// Of the top, once it has absorbed every root.
  bool accepts(Key key) const {
    return accepting_[static_cast<std::size_t>(state_of(key))] && counters_.accepts(layer_of(key));
  }

  /// Of a vertex, were its subtree the whole input.
  bool accepts_as_root(Key root) const {
    const Key whole = next(key(automaton_.top, 0), root);
    return whole != dead && accepts(whole);
  }

 private:
  Automaton automaton_;
  Counters counters_;
  int layer_bits_;
  Vector<State> steps_;
  Vector<bool> accepting_;
};

}  // namespace tka::detail
