#pragma once

#include <cmath>
#include <cstdint>
#include <optional>

#include "core/control/allowance.hpp"
#include "core/model/instance.hpp"

namespace tka::detail {

/// A small 0-1 knapsack whose profits keep changing. It starts from the greedy answer, and keeps a
/// Pareto list of the changes to it on a core that expands from the critical object (Pisinger,
/// 1997). A list that grows too long leaves its bound instead, so every value is an upper bound,
/// but for rounding.
class Knapsack {
 public:
  struct Object {
    std::int64_t weight;   ///< above 0
    std::uint32_t number;  ///< the caller's
    double profit = -1;    ///< at least 0, once it is solved
    double ratio = 0;
    bool is_taken = false;
  };

  /// Each unit beyond the capacity costs `overflow_cost`. If that is infinite, the capacity is at
  /// least 0.
  Knapsack(Vector<Object> objects, std::int64_t capacity, double overflow_cost = HUGE_VAL)
      : objects_(std::move(objects)), capacity_(capacity), overflow_cost_(overflow_cost) {}

  std::span<const Object> objects() const { return objects_; }

  /// The best value with these profits, which are by number.
  double solve(std::span<const double> profits, Allowance& allowance);

  /// By object: how much less the best value is with the other decision on it. It is never too
  /// high, and is not looked into beyond `enough`.
  Vector<double> penalties(double enough, Allowance& allowance);

 private:
  /// The greedy answer, with the other decision on some objects.
  struct State {
    std::int64_t weight = 0;
    double profit = 0;
    std::uint64_t changes = 0;  ///< a bit for each object of `core_`
  };

  void sort_objects();
  /// What changing the greedy decision on an object adds.
  State change_of(std::size_t object) const;
  double value_of(const State& state) const;
  double dantzig_bound(const State& state) const;
  void expand(std::size_t object, double above, double below, double& floor);
  /// The best value from `start` on that leaves one object alone, or `floor` if that is more.
  double best_value(const State& start, std::size_t left_alone, double floor, Allowance& allowance);

  Vector<Object> objects_;  // by falling ratio
  std::int64_t capacity_;
  double overflow_cost_;
  std::size_t critical_ = 0;  // the first that the greedy answer leaves
  State greedy_;
  double value_ = 0;
  Vector<std::size_t> core_;
  Vector<State> states_;
  Vector<State> merged_;
  std::optional<std::uint64_t> best_changes_;
};

}  // namespace tka::detail
