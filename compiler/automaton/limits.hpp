#pragma once

namespace tkac {

struct Limits {
  /// The most states of any automaton on the way to the result: the flag `--max-states`.
  int max_states = 5000;
};

}  // namespace tkac
