#pragma once

#include <cstdint>
#include <span>

#include "base/pages.hpp"
#include "tka/detail/program.hpp"

namespace tka::detail {

/// The second index of the rows: the values of all counters, as one mixed-radix number.
using Layer = std::int32_t;

inline constexpr std::int64_t max_layers = 1 << 22;

/// Whether a counter can be a limit instead of a part of the automaton's keys.
inline bool is_linear(const Counter& counter) {
  return counter.modulus == 0 && counter.relation != Relation::unequal;
}

/// The values of all such counters together, on a tree of a given size.
double layers_of_linear_counts(const Automaton& automaton, std::int64_t vertices);

/// The arithmetic of layers on a tree of a given size. Each counter keeps only the values that its
/// condition tells apart there. Layer 0 counts nothing.
class Counters {
 public:
  Counters(std::span<const Counter> counters, std::int64_t vertices);

  Layer layers() const { return layers_; }
  /// The layer of one vertex that is in these sets, or `dead`.
  Layer of(std::uint32_t sets) const;
  bool accepts(Layer layer) const;

  /// One counter, and the least and the greatest count that it accepts.
  struct Range {
    Layer place = 1;
    Layer radix = 1;
    std::int64_t min = 0;
    std::int64_t max = 0;

    /// Whether it counts a vertex that has this layer.
    bool counts(Layer of_vertex) const { return count_in(of_vertex) != 0; }
    Layer count_in(Layer layer) const { return layer / place % radix; }
  };
  /// Of those that have an upper limit on this tree, the one whose greatest count is least.
  Range lowest_counter() const;

  /// Two layers whose sum is below this add as numbers do.
  Layer plain_sums() const { return digits_.size() == 1 ? layers_ : 0; }
  /// `dead` when the sum can never be accepted.
  Layer add(Layer a, Layer b) const {
    if (a == 0 || b == 0) return a + b;
    return digits_.size() == 1 ? digits_[0].reduce(a + b) : add_digits(a, b);
  }

 private:
  enum class Overflow { dies, saturates, wraps };
  struct Digit {
    Counter counter;
    Layer radix;
    Overflow overflow;

    Layer reduce(Layer value) const {
      if (value < radix) return value;
      if (overflow == Overflow::dies) return dead;
      return overflow == Overflow::wraps ? value - radix : radix - 1;
    }
  };

  static Digit digit_for(const Counter& counter, std::int64_t vertices);
  Range range_of(const Digit& digit, Layer place) const;
  Layer add_digits(Layer a, Layer b) const;

  Vector<Digit> digits_;
  std::int64_t vertices_;
  Layer layers_ = 1;
};

}  // namespace tka::detail
