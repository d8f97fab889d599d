#pragma once

#include <functional>

namespace tkac {

struct Limits {
  /// The most states of any automaton on the way to the result: the flag `--max-states`.
  int max_states = 5000;
  /// Whether the result is to be written out as C++, which takes a line for a few transitions.
  bool is_for_source = false;
  /// If set, it is called every few hundredths of a second. What it throws ends the compilation.
  std::function<void()> poll{};
};

}  // namespace tkac
