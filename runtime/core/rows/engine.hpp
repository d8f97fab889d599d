#pragma once

#include <optional>

#include "core/rows/axis.hpp"
#include "core/rows/divide.hpp"

namespace tka::detail {

/// The rows of one run of HLRecDP, and the machinery over them. Rows must not outlive it.
struct Engine {
  Engine(const Axis& axis, const Layout& layout, const Moves& moves, LightSubtrees& light_subtrees,
         Method method, bool dry, Allowance& allowance)
      : tape(layout, dry, allowance),
        algebra(*axis.instance.rules, tape),
        hlrec(axis.instance, moves, light_subtrees, algebra) {
    if (method == Method::divide) divide.emplace(hlrec, allowance.context());
  }

  Tape tape;
  Algebra algebra;
  Hlrec hlrec;
  std::optional<Divide> divide;
};

}  // namespace tka::detail
