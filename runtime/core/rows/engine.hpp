#pragma once

#include "core/rows/axis.hpp"
#include "core/rows/hlrec.hpp"

namespace tka::detail {

/// The rows of one run of HLRecDP, and the machinery over them. Rows must not outlive it.
struct Engine {
  Engine(const Axis& axis, const Moves& moves, LightSubtrees& light_subtrees, bool dry,
         Context& context)
      : tape(axis.layout, dry, context),
        algebra(*axis.instance.rules, tape),
        hlrec(axis.instance, moves, light_subtrees, algebra) {}

  Tape tape;
  Algebra algebra;
  Hlrec hlrec;
};

}  // namespace tka::detail
