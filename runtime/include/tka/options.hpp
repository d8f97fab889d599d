#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tka/number.hpp"
#include "tka/stop.hpp"

namespace tka {

enum class Method {
  automatic,  ///< bound and prune, then lists or HLRecDP on what is left
  hlrec,      ///< the heavy-light recursive DP, with no pruning by bounds
  rec,        ///< the recursive DP: exponential in the depth, a baseline
  standard,   ///< the textbook DP: quadratic in the capacity, a baseline
  divide,     ///< divide and conquer on a count, such as that of `subtrees k`
};

/// What the rows are indexed by.
enum class Index { automatic, weight, profit };

/// Also solve, for every vertex u, the subtree of u or the forest without it.
enum class Each { none, subtree, complement };

/// The budget, or `std::nullopt` for none.
using Capacity = std::optional<Number>;

/// Where the search for the best answer stands. The final check has yet to see these numbers.
struct Standing {
  std::optional<Number> profit;  ///< of the best answer so far
  std::optional<Number> bound;   ///< no answer earns more
  double seconds = 0;            ///< since the solve began

  /// How far the bound is above the profit, as a share of the larger in size.
  std::optional<double> gap() const;
};

struct Options {
  bool value_only = false;  ///< leave the chosen sets out
  bool frontier = false;    ///< also find every undominated (weight, profit) up to the capacity
  Each each = Each::none;
  std::optional<Number> min_profit{};  ///< find the lightest answer that earns at least this
  bool exact_weight = false;           ///< weigh exactly the capacity
  double epsilon = 0;                  ///< earn at least (1 - epsilon) of the optimum

  Method method = Method::automatic;
  Index index = Index::automatic;
  int threads = 0;                 ///< 0: one for each core that the process may use
  double time_limit = 0;           ///< seconds; 0: none
  std::uint64_t memory_limit = 0;  ///< bytes; 0: what the machine, cgroup and ulimit allow
  StopToken stop{};
  /// Called now and then on the solving thread, with the share of the work done, from 0 to 1.
  std::function<void(double)> progress{};

  /// The names of reductions and heuristics to do without, for measuring and for finding faults.
  std::vector<std::string> without{};
  /// Called on the solving thread whenever the best answer or its bound improves.
  std::function<void(const Standing&)> standing{};

  bool importance = false;  ///< also find what is lost without each member of the best answer
};

/// Asks for several answers. Each is the best that differs from every earlier one in at least
/// `differ` memberships.
struct Plans {
  int count = 1;
  int differ = 1;
};

}  // namespace tka
