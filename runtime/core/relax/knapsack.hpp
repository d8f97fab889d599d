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
///
/// With a least weight as well, it is a *range*. Profits may then be negative. Where its list
/// is cut short, a table over all weights solves it exactly, if that is small enough.
class Knapsack {
 public:
  struct Object {
    std::int64_t weight;        ///< above 0
    std::uint32_t number;       ///< the caller's
    double profit = -HUGE_VAL;  ///< until it is solved
    double ratio = 0;
    bool is_taken = false;
  };

  /// Each unit beyond the capacity costs `overflow_cost`. If that is infinite, the capacity is at
  /// least 0.
  Knapsack(Vector<Object> objects, std::int64_t capacity, double overflow_cost = HUGE_VAL)
      : objects_(std::move(objects)), capacity_(capacity), overflow_cost_(overflow_cost) {}

  /// Its least weight is from 0 to its capacity.
  static Knapsack range(Vector<Object> objects, std::int64_t least_weight, std::int64_t capacity) {
    Knapsack own(std::move(objects), capacity);
    own.least_weight_ = least_weight;
    return own;
  }

  std::span<const Object> objects() const { return objects_; }
  bool admits(std::int64_t weight) const { return value_of({.weight = weight}) > -HUGE_VAL; }
  bool is_a_range() const { return least_weight_ >= 0; }
  /// Whether it is a range that few sets of objects hit.
  bool is_narrow() const;

  /// The best value with these profits, which are by number. Minus infinity proves that no objects
  /// add up to a weight in the range.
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

  /// What is left to take out has a ratio of at least `above`, and to put in at most `below`.
  struct Ratios {
    double above;
    double below;
  };

  void sort_objects();
  void pack_greedily();
  double cells_of_a_table() const;
  void solve_by_table(Allowance& allowance);
  /// What changing the greedy decision on an object adds.
  State change_of(std::size_t object) const;
  double value_of(const State& state) const;
  double dantzig_bound(const State& state) const;
  double bound_of(const State& state, Ratios left) const;
  void expand(std::size_t object, Ratios left, double& floor);
  void drop_states_between_better_ones();
  /// The best value from `start` on that leaves one object alone, or `floor` if that is more.
  double best_value(const State& start, std::size_t left_alone, double floor, Allowance& allowance);

  Vector<Object> objects_;  // by falling ratio
  std::int64_t least_weight_ = -no_limit;
  std::int64_t capacity_;
  double overflow_cost_;
  std::size_t critical_ = 0;  // the first that the greedy answer leaves
  State greedy_;
  double price_ = 0;  // of weight, at which the greedy answer is the best
  double value_ = 0;
  bool is_cut_short_ = false;  // the latest list, so that it gave only a bound
  Vector<std::size_t> core_;
  Vector<State> states_;
  Vector<State> merged_;
  std::optional<std::uint64_t> best_changes_;
};

}  // namespace tka::detail
