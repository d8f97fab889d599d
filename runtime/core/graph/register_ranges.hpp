#pragma once

#include <array>

#include "core/graph/graph.hpp"

namespace tka::detail {

template <class T>
struct MinMax {
  T min = std::numeric_limits<T>::max();
  T max = std::numeric_limits<T>::lowest();

  bool empty() const { return min > max; }
  void take(T value) {
    min = std::min(min, value);
    max = std::max(max, value);
  }
  T size() const { return std::max(std::abs(min), std::abs(max)); }
};

/// The x that an edge makes of its operands', and all that it pays.
template <class T>
[[gnu::always_inline]] inline Transfer<T> along_edge(const Register& own, T a, T b, T start,
                                                     T step) {
  const Transfer<T> both = own.join(a, b);
  const Transfer<T> all = own.join(both.number, start);
  const Transfer<T> next = own.step(all.number, step);
  return {next.number, both.paid + all.paid + next.paid,
          both.is_allowed && all.is_allowed && next.is_allowed};
}

/// The context of an edge's two operands together, from that of its result.
template <class T>
Transfer<T> against_edge(const Register& own, T y, T start, T step, bool of_centre, T worth) {
  const Transfer<T> all = own.before_step(y, step, of_centre || own.is_centre(start), worth);
  const Transfer<T> both = own.before_join(all.number, start, of_centre, worth);
  return {both.number, all.paid + both.paid, both.is_allowed};
}

/// Slack that every context leaves unused makes no difference, so such numbers become one. It must
/// be one that steps can be taken off exactly; only "no demand" is greater than those.
template <class T>
T useful_part_of(T x, const Register& own, const MinMax<T>& contexts) {
  constexpr T exact_in_a_double = 0x1p53;
  if (!own.is_slack() || own.is_centre(x) || x + contexts.min <= 0 ||
      contexts.min <= -exact_in_a_double)
    return x;
  return contexts.min < 0 ? -contexts.min : 0;
}

/// For each item and register, the x that it can hand up and the contexts that it can meet, where
/// each unit paid is worth 1. Joins and steps are linear or monotone in each number, so the ends of
/// the ranges are enough. It takes a pass up and a pass down.
template <class T>
class RegisterRanges {
 public:
  struct Range {
    MinMax<T> numbers;
    MinMax<T> contexts;  ///< empty if no derivation uses the item
    // The most that a derivation of the item is paid, and that it pays.
    T gains = 0;
    T losses = 0;
  };

  /// Some registers on a graph's edges, as the graph holds its own.
  struct Numbers {
    std::span<const Register> registers;
    std::span<const T> starts;
    std::span<const T> steps;
  };

  RegisterRanges(const Graph& graph, const Numbers& all, Allowance& allowance);

  const Range* of(Item item) const { return ranges_.data() + item * width_; }

 private:
  void pass_up(const Graph& graph, const Numbers& all, std::size_t number);
  void pass_down(const Graph& graph, const Numbers& all, std::size_t number);

  std::size_t width_;
  Vector<Range> ranges_;
};

}  // namespace tka::detail
