#pragma once

#include <vector>

#include "automaton/stepwise.hpp"

namespace tkac {

/// `covers[p][q]`: wherever p leads to acceptance, so does q. Empty if that is not known.
using Covers = std::vector<std::vector<char>>;

struct Inclusion {
  Covers states;
  Covers views;
};

/// For a minimal automaton, where these are partial orders. It takes cubic time, so it gives up on
/// a large automaton and returns nothing.
Inclusion find_inclusion(const Stepwise& automaton, Budget& budget);

}  // namespace tkac
