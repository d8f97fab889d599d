#pragma once

namespace tkac {

/// What HLRecDP takes on the worst tree: O(n^exponent (log n)^log_factors) passes over a row.
struct Cost {
  int demands = 0;
  int unmerged_diversity = 0;  ///< the calls that a step would make, one for each heavy state
  int diversity = 0;           ///< the most calls that one step makes into a light subtree
  double exponent = 1;
  int log_factors = 0;
  bool divides = false;  ///< that is by Theorem 2, and HLRecDP alone takes more
};

}  // namespace tkac
