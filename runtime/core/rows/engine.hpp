#pragma once

#include "core/rows/axis.hpp"
#include "core/rows/hlrec.hpp"

namespace tka::detail {

/// The rows of one run of HLRecDP, and the machinery over them. Rows must not outlive it.
struct Engine {
  Engine(const Axis& axis, const Moves& moves, Lights& lights, bool dry, Governor& governor)
      : tape(axis.layout, dry, governor),
        algebra(*axis.instance.rules, tape),
        hlrec(axis.instance, moves, lights, algebra) {}

  Tape tape;
  Algebra algebra;
  Hlrec hlrec;
};

}  // namespace tka::detail
